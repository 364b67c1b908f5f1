package fst

import "context"

// Compose returns a trimmed transducer that applies a, and then b to the output
// of a (Mihov 4.3).
func Compose(ctx context.Context, a, b *Transducer, budget Budget) (*Transducer, error) {
	m := newMeter(ctx, budget, "composition")
	a, b, err := epsilonFreeOperands(m, a, b)
	if err != nil {
		return nil, err
	}
	c := composition{newProduct(a.alphabet), a, b}
	return c.build(m, a.starts, b.starts, c.expand)
}

// Between two symbols that a hands to b, b may insert and a may delete. Allowing
// every interleaving would multiply the paths, so the insertions come first.
// That order also keeps the tail of a long replacement next to its cause.
const (
	mayInsert State = iota
	hasDeleted
)

type composition struct {
	*product
	a, b *Transducer
}

func (c composition) expand(p, q, mode State) (final bool) {
	insertions := c.b.reading(q, Epsilon)
	if mode == mayInsert {
		for _, arc := range insertions {
			c.add(Epsilon, arc.Out, c.state(p, arc.To, mayInsert))
		}
	}
	if len(insertions) == len(c.b.Arcs(q)) && !c.b.final[q] {
		return false // b must insert, which it could not after a deletion
	}
	afterDeletion := hasDeleted
	if len(insertions) == 0 {
		afterDeletion = mayInsert // the modes do not differ, so save a state
	}
	for _, first := range c.a.Arcs(p) {
		if first.Out == Epsilon {
			c.add(first.In, Epsilon, c.state(first.To, q, afterDeletion))
			continue
		}
		seconds := c.b.reading(q, first.written())
		if !c.spend(len(seconds)) {
			break
		}
		for _, second := range seconds {
			c.addChained(first, second, c.state(first.To, second.To, mayInsert))
		}
	}
	return c.a.final[p] && c.b.final[q]
}

// addChained adds the arcs for first followed by second, which reads the class
// that first writes.
func (c composition) addChained(first, second Arc, to State) {
	switch {
	case first.In == first.Out:
		c.add(second.In, second.Out, to)
	case second.In == second.Out:
		c.add(first.In, first.Out, to)
	case first.Out == Different && second.Out == Different && c.alphabet.symbols[first.In].Size() == 2:
		c.add(first.In, first.In, to) // two changes within a class of two cancel
	default:
		c.addCross(first.In, second.written(), to)
	}
}
