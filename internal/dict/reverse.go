package dict

import (
	"context"
	"slices"
)

// The reversed words' automaton can be exponentially larger than the
// dictionary's own. Past these multiples of the dictionary's arcs, which word
// lists stay far below, it is given up.
const (
	reversedArcsPerArc    = 16
	reversedMembersPerArc = 128
	reversedAllowance     = 1 << 16 // arcs counted on top, for small dictionaries
)

// A reverser makes the minimal automaton of the reversed words by the subset
// construction (Brzozowski). The work follows the size of the graph, not of
// the list, and nothing is sorted: the graph is deterministic, so a subset is
// collected without repeats, and it is hashed regardless of order.
type reverser struct {
	forward *graph
	letters []letterUse
	// The arcs into state s are incoming[firstIncoming[s]:firstIncoming[s+1]].
	firstIncoming []uint32
	incoming      []incomingArc

	members   []uint32 // the subsets, one after another
	bounds    []int    // subset i is members[bounds[i]:bounds[i+1]]
	singleton []uint32 // 1 + the subset that holds only this state
	larger    map[uint64]uint32
	marks     []uint32
	mark      uint32
}

type incomingArc struct {
	letter uint32 // an index into letters
	source uint32
}

// reverse returns nil if the result would be out of proportion. Its states
// are in breadth-first order, from the root.
func reverse(ctx context.Context, g *graph, letters []letterUse) (*graph, error) {
	r := newReverser(g, letters)
	var finals []uint32
	for s, st := range g.states {
		if st.final != 0 {
			finals = append(finals, uint32(s))
		}
	}
	if len(finals) > 0 {
		r.subsetFor(finals)
	}
	size := int64(len(g.arcs) + reversedAllowance)
	out := &graph{arcs: make([]arc, 0, len(g.arcs)*3/2), states: make([]state, 0, len(g.states)*3/2)}
	sources := make([][]uint32, len(letters))
	var used []uint32
	for i := 0; i+1 < len(r.bounds); i++ {
		if i%cancelStride == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if int64(len(out.arcs)) > min(size*reversedArcsPerArc, maxArcs) || int64(len(r.members)) > size*reversedMembersPerArc {
			return nil, nil //nolint:nilnil // having no index is a valid outcome
		}
		final := uint32(0)
		used = used[:0]
		for _, s := range r.members[r.bounds[i]:r.bounds[i+1]] {
			if s == g.root {
				final = 1
			}
			for _, in := range r.incoming[r.firstIncoming[s]:r.firstIncoming[s+1]] {
				if len(sources[in.letter]) == 0 {
					used = append(used, in.letter)
				}
				sources[in.letter] = append(sources[in.letter], in.source)
			}
		}
		slices.Sort(used)
		for _, l := range used {
			out.arcs = append(out.arcs, arc{letter: letters[l].letter, target: r.subsetFor(sources[l])})
			sources[l] = sources[l][:0]
		}
		out.states = append(out.states, state{uint32(len(out.arcs)), final})
	}
	return out, nil
}

func newReverser(g *graph, letters []letterUse) *reverser {
	r := &reverser{
		forward: g, letters: letters,
		firstIncoming: make([]uint32, len(g.states)+2),
		incoming:      make([]incomingArc, len(g.arcs)),
		bounds:        []int{0},
		singleton:     make([]uint32, len(g.states)),
		larger:        make(map[uint64]uint32, len(g.states)/2),
		marks:         make([]uint32, len(g.states)),
	}
	index := letterIndex(letters)
	for _, a := range g.arcs {
		r.firstIncoming[a.target+2]++
	}
	for s := 2; s < len(r.firstIncoming); s++ {
		r.firstIncoming[s] += r.firstIncoming[s-1]
	}
	for s := range g.states {
		for _, a := range g.arcsOf(uint32(s)) {
			r.incoming[r.firstIncoming[a.target+1]] = incomingArc{index[a.letter], uint32(s)}
			r.firstIncoming[a.target+1]++
		}
	}
	return r
}

// letterIndex returns a table from each letter to its place among letters.
func letterIndex(letters []letterUse) []uint32 {
	if len(letters) == 0 {
		return nil
	}
	index := make([]uint32, letters[len(letters)-1].letter+1)
	for i, use := range letters {
		index[use.letter] = uint32(i)
	}
	return index
}

func (r *reverser) subsetFor(states []uint32) uint32 {
	if len(states) == 1 {
		known := &r.singleton[states[0]]
		if *known == 0 {
			*known = 1 + r.addSubset(states)
		}
		return *known - 1
	}
	var hash uint64
	for _, s := range states {
		h := uint64(s+1) * hashMultiplier
		hash += (h ^ h>>32) * hashMultiplier
	}
	for ; ; hash++ {
		subset, ok := r.larger[hash]
		if !ok {
			subset = r.addSubset(states)
			r.larger[hash] = subset
			return subset
		}
		if r.sameStates(r.members[r.bounds[subset]:r.bounds[subset+1]], states) {
			return subset
		}
	}
}

func (r *reverser) addSubset(states []uint32) uint32 {
	r.members = append(r.members, states...)
	r.bounds = append(r.bounds, len(r.members))
	return uint32(len(r.bounds) - 2)
}

func (r *reverser) sameStates(a, b []uint32) bool {
	if len(a) != len(b) {
		return false
	}
	r.mark++
	for _, s := range a {
		r.marks[s] = r.mark
	}
	for _, s := range b {
		if r.marks[s] != r.mark {
			return false
		}
	}
	return true
}
