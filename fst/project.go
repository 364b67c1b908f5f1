package fst

import "slices"

// Invert returns a machine for the pairs of t with their sides exchanged.
func Invert(t *Transducer) *Transducer {
	return t.relabel(t.alphabet, func(arc Arc) (in, out Label) {
		if arc.Out == Different {
			return arc.In, Different
		}
		return arc.Out, arc.In
	})
}

// Domain returns an automaton for the inputs of t: its first projection.
func Domain(t *Transducer) *Automaton {
	return t.relabel(t.alphabet, func(arc Arc) (in, out Label) { return arc.In, arc.In })
}

// Image returns an automaton for the outputs of t: its second projection.
func Image(t *Transducer) *Automaton {
	return t.relabel(t.alphabet, func(arc Arc) (in, out Label) { return arc.written(), arc.written() })
}

// Erase returns t with the markers replaced by the empty string on both sides,
// and gone from the alphabet. It passes over symbols that are not markers.
func Erase(t *Transducer, markers ...Symbol) *Transducer {
	erased := func(s Symbol) bool { return s.kind == MarkerSymbol && slices.ContainsFunc(markers, s.equal) }
	alphabet := NewAlphabet(slices.DeleteFunc(slices.Clone(t.alphabet.Symbols()), erased)...)
	labels := make([]Label, t.alphabet.Len())
	for l, s := range t.alphabet.symbols {
		if !erased(s) {
			labels[l] = alphabet.Label(s)
		}
	}
	return t.rename(alphabet, labels)
}

// rename returns t with labels[l] of another alphabet in the place of each l.
func (t *Transducer) rename(alphabet *Alphabet, labels []Label) *Transducer {
	return t.relabel(alphabet, func(arc Arc) (in, out Label) {
		if arc.Out == Different {
			return labels[arc.In], Different
		}
		return labels[arc.In], labels[arc.Out]
	})
}

func (t *Transducer) relabel(alphabet *Alphabet, labels func(Arc) (in, out Label)) *Transducer {
	d := newDraft(alphabet, t.starts...).reserve(t.NumStates(), t.NumArcs())
	for q := range t.states() {
		for _, arc := range t.Arcs(q) {
			in, out := labels(arc)
			d.add(in, out, arc.To)
		}
		d.endState(t.final[q])
	}
	return d.done()
}
