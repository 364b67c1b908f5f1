package dict

import (
	"context"
	"math/bits"
	"slices"
)

// The reversed words' automaton can be exponentially larger than the
// dictionary's own. Past these multiples of the dictionary's arcs, which word
// lists stay far below, it is given up.
const (
	reversedArcsPerArc    = 16
	reversedMembersPerArc = 128
	reversedAllowance     = 1 << 16 // arcs counted on top, for small dictionaries

	// reversalBatch is about how many members are expanded together. Each stage
	// of a batch is a loop of independent loads, whose cache misses overlap.
	reversalBatch = 1 << 10
)

// A reverser makes the minimal automaton of the reversed words by the subset
// construction (Brzozowski). The work follows the size of the graph, not of
// the list, and no subset is sorted: the graph is deterministic, so a subset
// is collected without repeats, and it is hashed regardless of order.
type reverser struct {
	forward, out *graph
	letters      []letterUse
	// The arcs into state s are incoming[firstIncoming[s]:firstIncoming[s+1]].
	firstIncoming []uint32
	incoming      []incomingArc

	members   []uint32 // the subsets, one after another
	bounds    []int    // subset i is members[bounds[i]:bounds[i+1]]
	singleton []uint32 // 1 + the subset that holds only this state
	larger    register
	marks     []uint32
	mark      uint32

	// The scratch of a batch.
	ranges   []arcRange // by member
	gathered []incomingArc
	counts   []int32 // by letter
	used     []uint32
	sources  []uint32 // the subsets that the batch's arcs lead to
	targets  []target // by arc
	touched  uint64   // keeps loads that only warm the cache
}

type incomingArc struct {
	letter uint32 // an index into letters
	source uint32
}

type arcRange struct{ from, to uint32 }

type target struct {
	hash uint64
	end  int // in sources
}

// reverse returns nil if the result would be out of proportion. Its states
// are in breadth-first order, from the root.
func reverse(ctx context.Context, g *graph, letters []letterUse) (*graph, error) {
	r := newReverser(g, letters)
	for s, st := range g.states {
		if st.final != 0 {
			r.members = append(r.members, uint32(s))
		}
	}
	// No arc leads back to this subset, since the graph has no cycle.
	if len(r.members) > 0 {
		r.bounds = append(r.bounds, len(r.members))
	}
	size := int64(len(g.arcs) + reversedAllowance)
	for from := 0; from+1 < len(r.bounds); {
		if ctx.Err() != nil || int64(len(r.out.arcs)) > min(size*reversedArcsPerArc, maxArcs) || int64(len(r.members)) > size*reversedMembersPerArc {
			return nil, ctx.Err()
		}
		to := from + 1
		for to+1 < len(r.bounds) && r.bounds[to]-r.bounds[from] < reversalBatch {
			to++
		}
		r.expand(from, to)
		from = to
	}
	return r.out, nil
}

func newReverser(g *graph, letters []letterUse) *reverser {
	// Room that is never used costs no memory, while growing copies.
	r := &reverser{
		forward: g, letters: letters,
		out:           &graph{arcs: make([]arc, 0, 2*len(g.arcs)), states: make([]state, 0, 2*len(g.states))},
		firstIncoming: make([]uint32, len(g.states)+2),
		incoming:      make([]incomingArc, len(g.arcs)+1),
		members:       make([]uint32, 0, min(12*len(g.arcs), 1<<25)),
		bounds:        make([]int, 1, 2*len(g.states)+1),
		singleton:     make([]uint32, len(g.states)),
		marks:         make([]uint32, len(g.states)),
		counts:        make([]int32, len(letters)),
	}
	r.larger.resize(2 << bits.Len(uint(min(len(g.states), 1<<20))))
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

// expand adds the states for some subsets.
func (r *reverser) expand(from, to int) {
	r.ranges, r.sources, r.targets = r.ranges[:0], r.sources[:0], r.targets[:0]
	touched := uint64(0)
	for _, s := range r.members[r.bounds[from]:r.bounds[to]] {
		r.ranges = append(r.ranges, arcRange{r.firstIncoming[s], r.firstIncoming[s+1]})
	}
	for _, in := range r.ranges {
		touched += uint64(r.incoming[in.from].letter)
	}
	firstArc := len(r.out.arcs)
	for i := from; i < to; i++ {
		r.addState(r.ranges[r.bounds[i]-r.bounds[from] : r.bounds[i+1]-r.bounds[from]])
	}
	for _, t := range r.targets {
		touched += r.larger.cells[t.hash>>32&uint64(len(r.larger.cells)-1)] + uint64(r.singleton[r.sources[t.end-1]])
	}
	r.touched += touched
	start := 0
	for i, t := range r.targets {
		r.out.arcs[firstArc+i].target = r.subsetFor(r.sources[start:t.end], t.hash)
		start = t.end
	}
}

// addState sorts the arcs into a subset's members by letter. It adds a state
// with an arc per letter, and leaves each arc's subset in targets.
func (r *reverser) addState(members []arcRange) {
	gathered, used, counts, final := r.gathered[:0], r.used[:0], r.counts, uint32(0)
	for _, in := range members {
		if in.to-in.from == 1 {
			gathered = append(gathered, r.incoming[in.from])
		} else if gathered = append(gathered, r.incoming[in.from:in.to]...); in.from == in.to {
			final = 1 // only the root has no arc into it
		}
	}
	used = slices.Grow(used, len(counts)+1)[:len(counts)+1]
	distinct := 0
	for _, in := range gathered {
		if used[distinct] = in.letter; counts[in.letter] == 0 {
			distinct++
		}
		counts[in.letter]++
	}
	used = used[:distinct]
	slices.Sort(used)

	start, end := len(r.sources), int32(0)
	for _, letter := range used {
		counts[letter], end = end, end+counts[letter]
	}
	r.sources = slices.Grow(r.sources, len(gathered))[:start+len(gathered)]
	sources := r.sources[start:]
	for _, in := range gathered {
		sources[counts[in.letter]] = in.source
		counts[in.letter]++
	}
	end = 0
	for _, letter := range used {
		r.targets = append(r.targets, target{hashOfSet(sources[end:counts[letter]]), start + int(counts[letter])})
		r.out.arcs = append(r.out.arcs, arc{letter: r.letters[letter].letter})
		counts[letter], end = 0, counts[letter]
	}
	r.out.states = append(r.out.states, state{uint32(len(r.out.arcs)), final})
	r.gathered, r.used = gathered, used
}

func hashOfSet(states []uint32) (hash uint64) {
	if len(states) == 1 {
		return 0 // not looked up by hash
	}
	for _, s := range states {
		h := uint64(s+1) * hashMultiplier
		hash += (h ^ h>>32) * hashMultiplier
	}
	return hash
}

func (r *reverser) subsetFor(states []uint32, hash uint64) uint32 {
	next := uint32(len(r.bounds) - 1)
	var subset uint32
	if len(states) > 1 {
		subset = r.larger.number(hash, next, func(i uint32) bool { return r.sameStates(r.members[r.bounds[i]:r.bounds[i+1]], states) })
	} else {
		known := &r.singleton[states[0]]
		if *known == 0 {
			*known = 1 + next
		}
		subset = *known - 1
	}
	if subset == next {
		r.members = append(r.members, states...)
		r.bounds = append(r.bounds, len(r.members))
	}
	return subset
}

func (r *reverser) sameStates(a, b []uint32) bool {
	if len(a) != len(b) || slices.Equal(a, b) {
		return len(a) == len(b)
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
