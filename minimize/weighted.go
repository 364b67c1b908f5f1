package minimize

import (
	"context"

	"github.com/lexctl/lexctl/fst"
)

// Weighted returns the minimal deterministic automaton that gives every text the
// same weight as w. As for [Subsequential], it pushes the outputs towards the
// start and then merges states (Mihov, 5.6). If w is not deterministic, the
// budget and the errors are those of [fst.Weighted.Determinize].
func Weighted(ctx context.Context, w *fst.Weighted, budget fst.Budget) (*fst.Weighted, error) {
	w, err := w.Determinize(ctx, budget)
	if err != nil {
		return nil, err
	}
	if w, err = w.Push(ctx); err != nil || w.Support().NumStates() == 0 {
		return w, err
	}
	t := w.Support()
	merged, err := merge(ctx, weightGraph(w), int32(t.Starts()[0]))
	if err != nil {
		return nil, err
	}
	b := fst.NewWeightedBuilder(t.Alphabet())
	b.SetStart(0)
	b.SetInitial(w.Initial())
	for _, representative := range merged.representatives {
		q, old := b.AddState(), fst.State(representative)
		if weight, final := w.Final(old); final {
			b.SetFinal(q, weight)
		}
		for i, arc := range t.Arcs(old) {
			b.AddArc(q, fst.WeightedArc{In: arc.In, To: fst.State(merged.number[arc.To]), Weight: w.Weights(old)[i]})
		}
	}
	return b.Build()
}

// weightGraph colours the states of w by final weight, and labels its arcs by
// input and weight together.
func weightGraph(w *fst.Weighted) *graph {
	t := w.Support()
	g := newGraph(t.NumStates(), t.NumArcs())
	labels, colours := numbering[[2]int64]{}, numbering[fst.Weight]{}
	for q := range fst.State(t.NumStates()) {
		weights := w.Weights(q)
		for i, arc := range t.Arcs(q) {
			g.addArc(labels.of([2]int64{int64(arc.In), int64(weights[i])}), int32(arc.To))
		}
		if weight, final := w.Final(q); final {
			g.endState(1 + colours.of(weight))
		} else {
			g.endState(0)
		}
	}
	return g
}
