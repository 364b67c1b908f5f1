package fst

// IsInputDeterministic reports whether t never has a choice while it reads, which
// makes it a [Subsequential] transducer written out letter by letter. It has at
// most one start, and each input symbol has at most one arc and one output. An
// arc that reads nothing must write, and must either be its state's only way on
// or begin a final output. For an automaton this is [Transducer.IsDeterministic].
func (t *Transducer) IsInputDeterministic() bool {
	var readers []State
	for q := range t.states() {
		arcs := t.Arcs(q)
		for i, arc := range arcs {
			chooses := arc.In != arc.Out && t.alphabet.IsClass(arc.written())
			if chooses || arc.isEpsilon() || arc.In == Epsilon && t.final[q] || i > 0 && arc.In == arcs[i-1].In {
				return false
			}
		}
		if len(arcs) > 0 && arcs[len(arcs)-1].In != Epsilon {
			readers = append(readers, q)
		}
	}
	towardsReader := t.digraph().reversed().search(readers)
	for _, q := range readers {
		if first := t.Arcs(q)[0]; first.In == Epsilon && towardsReader[first.To] != NoState {
			return false
		}
	}
	return len(t.starts) <= 1
}
