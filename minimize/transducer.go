package minimize

import (
	"context"
	"slices"

	"github.com/lexctl/lexctl/fst"
)

// Transducer returns a small letter transducer that computes the function of t
// and is deterministic on its input. The errors are those of
// [fst.NewSubsequential].
//
// It is the result of [Subsequential], written with one output symbol to an arc
// and with the chains that this makes merged. Pushing can lengthen those chains
// by more than it saves, so if t is deterministic as it is, and smaller with its
// outputs where they are, they stay.
func Transducer(ctx context.Context, t *fst.Transducer, budget fst.Budget) (*fst.Transducer, error) {
	s, err := fst.NewSubsequential(ctx, t, budget)
	if err != nil {
		return nil, err
	}
	if s, err = Subsequential(ctx, s, budget); err != nil {
		return nil, err
	}
	forms := []*fst.Transducer{s.Transducer()}
	if s.Initial() != "" {
		forms = append(forms, s.WithoutInitialOutput().Transducer())
	}
	if t.IsInputDeterministic() {
		forms = append(forms, t)
	}
	for i := range forms {
		if forms[i], err = Automaton(ctx, forms[i], budget); err != nil {
			return nil, err
		}
	}
	return slices.MinFunc(forms, func(a, b *fst.Transducer) int { return a.NumStates() - b.NumStates() }), nil
}
