package fst

import "context"

// Codeterminize returns a machine with the same relation as t whose reverse is
// deterministic. It has at most one final state, and no two of its states accept
// the same word (Piegdon, Der Universal-Automat).
func Codeterminize(ctx context.Context, t *Transducer, budget Budget) (*Transducer, error) {
	backwards, err := Determinize(ctx, Reverse(t), budget)
	if err != nil {
		return nil, err
	}
	return Reverse(backwards), nil
}
