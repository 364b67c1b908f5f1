package fst

import "slices"

// withOneStart returns an equivalent machine with at most one start state.
func (t *Transducer) withOneStart() *Transducer {
	if len(t.starts) <= 1 {
		return t
	}
	widest := t.starts[0]
	for _, q := range t.starts {
		if t.canDoAllOf(q, widest) {
			widest = q
		}
	}
	if slices.ContainsFunc(t.starts, func(q State) bool { return !t.canDoAllOf(widest, q) }) {
		return t.withNewStart()
	}
	narrowed := *t
	narrowed.starts = []State{widest}
	return &narrowed
}

// canDoAllOf reports whether p has the arcs of q, and is final if q is.
func (t *Transducer) canDoAllOf(p, q State) bool {
	for _, arc := range t.Arcs(q) {
		if _, found := slices.BinarySearchFunc(t.Arcs(p), arc, compareArcs); !found {
			return false
		}
	}
	return t.final[p] || !t.final[q]
}

// withNewStart adds a last state that leads to the start states and replaces them.
func (t *Transducer) withNewStart() *Transducer {
	d := newDraft(t.alphabet, t.states())
	d.final, d.first, d.arcs = slices.Clone(t.final), slices.Clone(t.first), slices.Clone(t.arcs)
	for _, q := range t.starts {
		d.add(Epsilon, Epsilon, q)
	}
	d.endState(false)
	return d.done()
}

// withPlainStart returns an equivalent machine with at most one start state
// and the initial weight 0.
func (w *Weighted) withPlainStart() (*Weighted, error) {
	plain := &Weighted{support: w.support, final: slices.Clone(w.final), weights: slices.Clone(w.weights)}
	if starts := w.support.starts; len(starts) > 1 {
		plain.support = w.support.withNewStart()
		plain.final = append(plain.final, infinity)
		plain.weights = append(plain.weights, make([]Weight, len(starts))...)
	}
	for _, start := range plain.support.starts {
		carriers := [][]Weight{plain.Weights(start), plain.final[start : start+1]}
		if slices.ContainsFunc(plain.support.arcs, func(arc Arc) bool { return arc.To == start }) {
			carriers = [][]Weight{plain.final}
		}
		for _, weights := range carriers {
			for i := range weights {
				weights[i] = plus(weights[i], w.initial)
			}
		}
	}
	return plain.checked()
}
