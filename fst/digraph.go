package fst

import "slices"

// A digraph is the bare shape of a machine: the successors of q are
// to[first[q]:first[q+1]].
type digraph struct {
	first []int32
	to    []State
}

func (t *Transducer) digraph() digraph {
	to := make([]State, len(t.arcs))
	for i, arc := range t.arcs {
		to[i] = arc.To
	}
	return digraph{t.first, to}
}

func (g digraph) states() State { return State(len(g.first) - 1) }

func (g digraph) successors(q State) []State { return g.to[g.first[q]:g.first[q+1]] }

func (g digraph) reversed() digraph {
	from := make([]State, len(g.to))
	for q := range g.states() {
		for i := g.first[q]; i < g.first[q+1]; i++ {
			from[i] = q
		}
	}
	first, to := groupByState(g.states(), g.to, from)
	return digraph{first, to}
}

// search goes breadth first from the seeds. It returns for each state the one
// before it on a shortest path: itself for a seed, NoState if there is no path.
func (g digraph) search(seeds []State) (parents []State) {
	parents = slices.Repeat([]State{NoState}, int(g.states()))
	queue := append(make([]State, 0, len(parents)), seeds...)
	for _, q := range seeds {
		parents[q] = q
	}
	for i := 0; i < len(queue); i++ {
		for _, next := range g.successors(queue[i]) {
			if parents[next] == NoState {
				parents[next] = queue[i]
				queue = append(queue, next)
			}
		}
	}
	return parents
}

// reachable marks the states that the seeds lead to. Going depth first, it reads
// a chain of states in one run, where search would miss the cache at each.
func (g digraph) reachable(seeds []State) []bool {
	reached := make([]bool, g.states())
	for _, q := range seeds {
		reached[q] = true
	}
	for stack := slices.Clone(seeds); len(stack) > 0; {
		q := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, next := range g.successors(q) {
			if !reached[next] {
				reached[next], stack = true, append(stack, next)
			}
		}
	}
	return reached
}

// pathToSeed follows the parents that search found, from q to a seed.
func pathToSeed(parents []State, q State) []State {
	path := []State{q}
	for ; parents[q] != q; q = parents[q] {
		path = append(path, parents[q])
	}
	return path
}

// pathFromSeed is pathToSeed backwards.
func pathFromSeed(parents []State, q State) []State {
	path := pathToSeed(parents, q)
	slices.Reverse(path)
	return path
}

// components numbers the strongly connected components so that no edge leads to
// a higher number (Tarjan's algorithm, without recursion).
func (g digraph) components() []State {
	type frame struct {
		q           State
		edge, index int32
	}
	var count State
	component := slices.Repeat([]State{NoState}, int(g.states()))
	low := make([]int32, g.states()) // 0 until a state is visited
	var frames []frame
	var open []State
	var visited int32
	enter := func(q State) {
		visited++
		low[q] = visited
		frames, open = append(frames, frame{q, g.first[q], visited}), append(open, q)
	}
	for root := range g.states() {
		if low[root] == 0 {
			enter(root)
		}
		for len(frames) > 0 {
			f := &frames[len(frames)-1]
			if f.edge < g.first[f.q+1] {
				next := g.to[f.edge]
				if low[next] == 0 {
					enter(next) // the edge is looked at again on return
					continue
				}
				if component[next] == NoState {
					low[f.q] = min(low[f.q], low[next])
				}
				f.edge++
				continue
			}
			if low[f.q] == f.index {
				for component[f.q] == NoState {
					component[open[len(open)-1]] = count
					open = open[:len(open)-1]
				}
				count++
			}
			frames = frames[:len(frames)-1]
		}
	}
	return component
}

// A stateSet is a set of states that is emptied in constant time.
type stateSet struct {
	stamps []uint64
	now    uint64
}

func newStateSet(states State) stateSet { return stateSet{make([]uint64, states), 1} }

func (s *stateSet) clear() { s.now++ }

// add reports whether q is new to the set.
func (s *stateSet) add(q State) bool {
	fresh := s.stamps[q] != s.now
	s.stamps[q] = s.now
	return fresh
}
