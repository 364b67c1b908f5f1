package rules

import (
	"encoding/binary"
	"slices"
	"sort"

	"github.com/lexctl/lexctl/fst"
)

// A set is the number of a set of threads, or of a set of such sets.
type set int32

const (
	none   set = 0  // the empty set
	broken set = -1 // demands of which one can no longer be met
)

// A watch is a deterministic automaton that reads one side of a transducer's path.
type watch struct {
	automaton *fst.Automaton
	onOutput  bool
	then      set // the threads that start where it accepts
}

// A thread is a watch under way: its number above its state.
type thread uint64

func newThread(watch int, q fst.State) thread { return thread(watch)<<32 | thread(q) }
func (t thread) watch() int                   { return int(t >> 32) }
func (t thread) state() fst.State             { return fst.State(uint32(t)) }

// A cell is one step of a path: what is read and what is written.
type cell struct{ in, out fst.Label }

type move struct {
	from set
	cell
}

// Estimates of the memory that the tables take for each entry.
const (
	setBytes    = 96
	memberBytes = 16
	memoBytes   = 32
)

// A setTable numbers sorted sets from 1; 0 is the empty one.
type setTable[T thread | set] struct {
	members [][]T
	numbers map[string]set
	key     []byte
	bytes   int64
}

func newSetTable[T thread | set]() setTable[T] {
	return setTable[T]{members: [][]T{nil}, numbers: map[string]set{"": none}}
}

// number takes over members, which may come in any order.
func (t *setTable[T]) number(members []T) set {
	slices.Sort(members)
	members = slices.Compact(members)
	t.key = t.key[:0]
	for _, m := range members {
		t.key = binary.LittleEndian.AppendUint64(t.key, uint64(m))
	}
	s, known := t.numbers[string(t.key)]
	if !known {
		s = set(len(t.members))
		t.numbers[string(t.key)] = s
		t.members = append(t.members, members)
		t.bytes += int64(setBytes + memberBytes*cap(members))
	}
	return s
}

// A tracker runs sets of threads: a subset construction over all the watches of
// a rule, made only as far as the rule's paths lead. Each step is computed once.
//
// A demand is a set of threads of which one must accept sooner or later.
type tracker struct {
	watches []watch
	threads setTable[thread]
	accepts []bool // by set of threads: one of them is in a final state
	steps   map[move]set
	unions  map[[2]set]set
	sequels map[set]set

	demands     setTable[set]
	demandSteps map[move]set
}

func newTracker() *tracker {
	return &tracker{
		threads:     newSetTable[thread](),
		accepts:     []bool{false},
		steps:       map[move]set{},
		unions:      map[[2]set]set{},
		sequels:     map[set]set{},
		demands:     newSetTable[set](),
		demandSteps: map[move]set{},
	}
}

func (t *tracker) bytes() int64 {
	return t.threads.bytes + t.demands.bytes + memoBytes*int64(len(t.steps)+len(t.unions)+len(t.sequels)+len(t.demandSteps))
}

// add registers a watch and returns its first thread, or nothing if its
// automaton is empty. Watches are numbered in the order of adding.
func (t *tracker) add(w watch) []thread {
	t.watches = append(t.watches, w)
	if w.automaton.NumStates() == 0 {
		return nil
	}
	return []thread{newThread(len(t.watches)-1, w.automaton.Starts()[0])}
}

func (t *tracker) setOf(threads []thread) set {
	s := t.threads.number(threads)
	if int(s) == len(t.accepts) {
		t.accepts = append(t.accepts, slices.ContainsFunc(t.threads.members[s], t.isFinal))
	}
	return s
}

func (t *tracker) isFinal(th thread) bool { return t.watches[th.watch()].automaton.IsFinal(th.state()) }

// accepting returns the numbers of the watches that accept in s.
func (t *tracker) accepting(s set) []int {
	var watches []int
	for _, th := range t.threads.members[s] {
		if t.isFinal(th) {
			watches = append(watches, th.watch())
		}
	}
	return watches
}

// step moves every thread over a cell, and drops those that cannot read it.
func (t *tracker) step(s set, c cell) set {
	if s == none {
		return none
	}
	next, known := t.steps[move{s, c}]
	if known {
		return next
	}
	var moved []thread
	for _, th := range t.threads.members[s] {
		w, label := t.watches[th.watch()], c.in
		if w.onOutput {
			label = c.out
		}
		if label == fst.Epsilon {
			moved = append(moved, th)
			continue
		}
		arcs := w.automaton.Arcs(th.state())
		if i := sort.Search(len(arcs), func(i int) bool { return arcs[i].In >= label }); i < len(arcs) && arcs[i].In == label {
			moved = append(moved, newThread(th.watch(), arcs[i].To))
		}
	}
	next = t.setOf(moved)
	t.steps[move{s, c}] = next
	return next
}

func (t *tracker) union(a, b set) set {
	if a == none || b == none || a == b {
		return max(a, b)
	}
	u, known := t.unions[[2]set{a, b}]
	if !known {
		u = t.setOf(slices.Concat(t.threads.members[a], t.threads.members[b]))
		t.unions[[2]set{a, b}] = u
	}
	return u
}

// sequel returns the threads that start because watches accept in s.
func (t *tracker) sequel(s set) set {
	if !t.accepts[s] {
		return none
	}
	next, known := t.sequels[s]
	if !known {
		var started []thread
		for _, w := range t.accepting(s) {
			started = append(started, t.threads.members[t.watches[w].then]...)
		}
		next = t.setOf(started)
		t.sequels[s] = next
	}
	return next
}

// demand adds to a set of demands that one of the threads must accept.
func (t *tracker) demand(demands, threads set) set {
	switch {
	case demands == broken || threads == none:
		return broken
	case t.accepts[threads]:
		return demands
	}
	return t.demands.number(append(slices.Clone(t.demands.members[demands]), threads))
}

// stepDemands moves demands over a cell, and drops those that it meets.
func (t *tracker) stepDemands(demands set, c cell) set {
	if demands == none {
		return none
	}
	next, known := t.demandSteps[move{demands, c}]
	if known {
		return next
	}
	var open []set
	for _, threads := range t.demands.members[demands] {
		if threads = t.step(threads, c); !t.accepts[threads] {
			open = append(open, threads)
		}
	}
	if next = broken; !slices.Contains(open, none) {
		next = t.demands.number(open)
	}
	t.demandSteps[move{demands, c}] = next
	return next
}
