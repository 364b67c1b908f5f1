package minimize

import (
	"context"

	"github.com/lexctl/lexctl/fst"
)

// Brzozowski returns a machine isomorphic to that of [Automaton], by reversing
// and determinizing twice: the subset construction gives a minimal automaton
// when the reverse of its operand is deterministic. The machine in between can
// be exponentially larger than both t and the result.
func Brzozowski(ctx context.Context, t *fst.Transducer, budget fst.Budget) (*fst.Transducer, error) {
	backwards, err := fst.Determinize(ctx, fst.Reverse(t), budget)
	if err != nil {
		return nil, err
	}
	return fst.Determinize(ctx, fst.Reverse(backwards), budget)
}
