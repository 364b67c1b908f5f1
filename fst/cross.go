package fst

import "context"

// Cross returns a trimmed transducer that relates every word of a to every word
// of b: their Cartesian product (Mihov 4.2). It pairs the symbols from
// the left and pads the shorter word at its end, so a pair of words has one
// alignment. It returns [ErrNotAutomaton] if an operand is a transducer.
func Cross(ctx context.Context, a, b *Automaton, budget Budget) (*Transducer, error) {
	m := newMeter(ctx, budget, "cross product")
	a, b, err := epsilonFreeOperands(m, a, b)
	if err != nil {
		return nil, err
	}
	if !a.IsAutomaton() || !b.IsAutomaton() {
		return nil, ErrNotAutomaton
	}
	x := newProduct(a.alphabet)
	var reads, writes []Arc
	return x.build(m, a.starts, b.starts, func(p, q, _ State) bool {
		reads, writes = a.appendPadded(reads[:0], p), b.appendPadded(writes[:0], q)
		final := false
		for _, in := range reads {
			if !x.spend(len(writes)) {
				break
			}
			for _, out := range writes {
				if in.To == NoState && out.To == NoState {
					final = true
				} else {
					x.addCross(in.In, out.In, x.state(in.To, out.To, 0))
				}
			}
		}
		return final
	})
}

// appendPadded appends the arcs of q and, if a word can have ended there, an
// epsilon arc to NoState, which stands for the padding.
func (t *Transducer) appendPadded(arcs []Arc, q State) []Arc {
	if q == NoState || t.final[q] {
		arcs = append(arcs, Arc{To: NoState})
	}
	if q != NoState {
		arcs = append(arcs, t.Arcs(q)...)
	}
	return arcs
}
