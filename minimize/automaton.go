package minimize

import (
	"context"

	"github.com/lexctl/lexctl/fst"
)

// Automaton returns the minimal deterministic automaton for the language of t
// (Mihov 3.5). The budget bounds the determinization, if t needs one.
//
// It treats a pair of labels as one letter, so for a transducer it is
// pseudo-minimization (3.7): the relation stays the same, but a transducer that
// aligns inputs and outputs in another way may be smaller.
func Automaton(ctx context.Context, t *fst.Transducer, budget fst.Budget) (*fst.Transducer, error) {
	t, err := fst.Determinize(ctx, t, budget)
	if err != nil || t.NumStates() == 0 {
		return t, err
	}
	merged, err := merge(ctx, letterGraph(t), int32(t.Starts()[0]))
	if err != nil {
		return nil, err
	}
	b := fst.NewBuilder(t.Alphabet())
	b.SetStart(0)
	for _, old := range merged.representatives {
		q := b.AddState()
		if t.IsFinal(fst.State(old)) {
			b.SetFinal(q)
		}
		for _, arc := range t.Arcs(fst.State(old)) {
			arc.To = fst.State(merged.number[arc.To])
			b.AddArc(q, arc)
		}
	}
	return b.Build()
}

// letterGraph colours the states of t by finality and labels its arcs by pair.
func letterGraph(t *fst.Transducer) *graph {
	g := newGraph(t.NumStates(), t.NumArcs())
	copies, changes := int32(t.Alphabet().Len()), numbering[[2]fst.Label]{}
	for q := range fst.State(t.NumStates()) {
		for _, arc := range t.Arcs(q) {
			label := int32(arc.In)
			if arc.In != arc.Out {
				label = copies + changes.of([2]fst.Label{arc.In, arc.Out})
			}
			g.addArc(label, int32(arc.To))
		}
		if t.IsFinal(q) {
			g.endState(1)
		} else {
			g.endState(0)
		}
	}
	return g
}
