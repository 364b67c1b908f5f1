package minimize

import (
	"context"

	"github.com/lexctl/lexctl/fst"
)

// Subsequential returns the minimal subsequential transducer with the function of
// s (Mohri; Mäurer, chapter 3; Mihov 5.5). It pushes every output as far
// towards the start as it can go, which makes equivalent states look alike, and
// then merges them, with input and output as one label and the final outputs as
// a colour.
//
// The machine may have cycles, even cycles that write nothing. What all outputs
// begin with becomes the initial output; [fst.Subsequential.WithoutInitialOutput]
// gets rid of it. Several final outputs keep their order, so states that list
// the same ones in different orders stay apart.
//
// Pushing copies an output to all transitions into a state, so the outputs can
// grow. The budget's Bytes bound that growth.
func Subsequential(ctx context.Context, s *fst.Subsequential, budget fst.Budget) (*fst.Subsequential, error) {
	b := fst.NewSubsequentialBuilder(s.Alphabet())
	p, err := findPrefixes(ctx, s)
	if err != nil {
		return nil, err
	}
	if s.NumStates() == 0 || !p.isLive(0) {
		return b.Build()
	}
	if err := p.checkGrowth(s, budget); err != nil {
		return nil, err
	}
	g, letters := p.pushedGraph(s)
	merged, err := merge(ctx, g, 0)
	if err != nil {
		return nil, err
	}
	b.SetInitial(p.pushed(0, s.Initial(), 0))
	for _, old := range merged.representatives {
		q := b.AddState()
		for i := g.first[old]; i < g.first[old+1]; i++ {
			l := letters[g.label[i]]
			b.AddTransition(q, fst.Transition{In: l.in, Out: l.out, To: fst.State(merged.number[g.to[i]])})
		}
		for _, out := range s.Finals(fst.State(old)) {
			b.AddFinal(q, out[p.lengths[old]:])
		}
	}
	return b.Build()
}

// checkGrowth refuses to push if the outputs would grow by more than the budget.
func (p *prefixes) checkGrowth(s *fst.Subsequential, budget fst.Budget) error {
	limit := budget.Bytes
	if limit <= 0 {
		limit = fst.DefaultBytes
	}
	var growth int64
	for q := range fst.State(s.NumStates()) {
		for _, t := range s.Transitions(q) {
			if p.isLive(t.To) {
				growth += int64(p.lengths[t.To] - p.lengths[q])
			}
		}
	}
	if growth > limit {
		return &fst.LimitError{Construction: "pushing outputs", Resource: "bytes", Limit: limit}
	}
	return nil
}

type letter struct {
	in  fst.Label
	out fst.Output
}

// pushedGraph returns s after pushing, as an automaton over the returned letters.
// It leaves out the transitions into dead states.
func (p *prefixes) pushedGraph(s *fst.Subsequential) (*graph, []letter) {
	// A list of final outputs is numbered as its last one after the others.
	type list struct {
		others int32
		last   fst.Output
	}
	g := newGraph(s.NumStates(), s.NumArcs())
	labels, colours := numbering[letter]{}, numbering[list]{}
	var letters []letter
	for q := range fst.State(s.NumStates()) {
		for _, t := range s.Transitions(q) {
			if !p.isLive(t.To) {
				continue
			}
			l := letter{t.In, p.pushed(p.lengths[q], t.Out, t.To)}
			label := labels.of(l)
			if g.addArc(label, int32(t.To)); int(label) == len(letters) {
				letters = append(letters, l)
			}
		}
		var colour int32
		for _, out := range s.Finals(q) {
			colour = 1 + colours.of(list{colour, out[p.lengths[q]:]})
		}
		g.endState(colour)
	}
	return g, letters
}
