package minimize

import (
	"context"
	"slices"
)

// A graph is a partial deterministic automaton with coloured states (Mihov
// 3.6), to which every minimization reduces its machine. Colours and
// labels are small numbers that are not negative.
type graph struct {
	colour    []int32 // by state
	first     []int32 // the arcs of state q are those from first[q] up to first[q+1]
	label, to []int32 // by arc
}

func newGraph(states, arcs int) *graph {
	return &graph{
		colour: make([]int32, 0, states), first: make([]int32, 1, states+1),
		label: make([]int32, 0, arcs), to: make([]int32, 0, arcs),
	}
}

// addArc adds an arc to the state that the next call of endState closes.
func (g *graph) addArc(label, to int32) { g.label, g.to = append(g.label, label), append(g.to, to) }

func (g *graph) endState(colour int32) {
	g.colour, g.first = append(g.colour, colour), append(g.first, int32(len(g.to)))
}

// pollInterval is the number of steps between two looks at a context.
const pollInterval = 1 << 12

// refine finds the coarsest classes of states such that the states of a class
// have one colour, and for each label either all lack an arc or all lead into
// one class. The classes are numbered from 0 to count-1.
//
// It is Hopcroft's algorithm. Each block in its turn splits the others by which
// of their states lead into it, label by label. When a block that has had its
// turn is split, only the smaller half needs another, so an arc is looked at
// O(log n) times. A partial automaton gives every initial block a turn, where a
// total one could skip the largest; no dead state is ever added.
func refine(ctx context.Context, g *graph) (class []int32, count int, err error) {
	p := newPartition(g.colour)
	first, incoming := g.incoming()
	var sources [][]int32 // of the arcs into the current block, by label
	if len(g.label) > 0 {
		sources = make([][]int32, slices.Max(g.label)+1)
	}
	var labels []int32
	// Taking the newest block first keeps the splitters small.
	var waiting []int32
	for known, turn := 0, 0; ; turn++ {
		for ; known < len(p.blocks); known++ {
			waiting = append(waiting, int32(known))
		}
		if turn%pollInterval == 0 && ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
		if len(waiting) == 0 || len(p.blocks) == len(g.colour) {
			break
		}
		splitter := waiting[len(waiting)-1]
		waiting, labels = waiting[:len(waiting)-1], labels[:0]
		for _, q := range p.members(int(splitter)) {
			for _, arc := range incoming[first[q]:first[q+1]] {
				if len(sources[arc.label]) == 0 {
					labels = append(labels, arc.label)
				}
				sources[arc.label] = append(sources[arc.label], arc.from)
			}
		}
		for _, label := range labels {
			for _, q := range sources[label] {
				p.mark(q)
			}
			p.split()
			sources[label] = sources[label][:0]
		}
	}
	class = make([]int32, len(g.colour))
	for q := range class {
		class[q] = p.places[q].block
	}
	return class, len(p.blocks), nil
}

type incomingArc struct{ from, label int32 }

// incoming lists the arcs into state q as arcs[first[q]:first[q+1]].
func (g *graph) incoming() (first []int32, arcs []incomingArc) {
	first = make([]int32, len(g.colour)+2)
	for _, to := range g.to {
		first[to+2]++
	}
	for q := range g.colour {
		first[q+2] += first[q+1]
	}
	arcs = make([]incomingArc, len(g.to))
	for q := range g.colour {
		for i := g.first[q]; i < g.first[q+1]; i++ {
			next := &first[g.to[i]+1]
			arcs[*next] = incomingArc{int32(q), g.label[i]}
			*next++
		}
	}
	return first, arcs
}

// A quotient is a graph with its equivalent states merged, and the merged states
// numbered in breadth-first order from the start.
type quotient struct {
	number          []int32 // the merged state of each original one; -1 if unreachable
	representatives []int32 // an original state for each merged one
}

// merge refines g and numbers the classes that can be reached from start.
func merge(ctx context.Context, g *graph, start int32) (quotient, error) {
	class, count, err := refine(ctx, g)
	if err != nil {
		return quotient{}, err
	}
	order := slices.Repeat([]int32{-1}, count)
	order[class[start]] = 0
	queue := append(make([]int32, 0, count), start)
	for i := 0; i < len(queue); i++ {
		for _, to := range g.to[g.first[queue[i]]:g.first[queue[i]+1]] {
			if order[class[to]] < 0 {
				order[class[to]] = int32(len(queue))
				queue = append(queue, to)
			}
		}
	}
	for q := range class {
		class[q] = order[class[q]]
	}
	return quotient{class, queue}, nil
}

// A numbering gives distinct keys the numbers 0, 1, 2 and so on, to serve as
// colours or labels.
type numbering[K comparable] map[K]int32

func (n numbering[K]) of(key K) int32 {
	id, ok := n[key]
	if !ok {
		id = int32(len(n))
		n[key] = id
	}
	return id
}
