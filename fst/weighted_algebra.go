package fst

// refine returns w over a finer alphabet, having charged m for the new arcs.
func (w *Weighted) refine(m *meter, finer *Alphabet) (*Weighted, error) {
	if w.support.alphabet.equal(finer) {
		return w, nil
	}
	parts := w.support.partsUsed(finer)
	d := newWeightedDraft(finer, w.initial, w.support.starts...)
	var arcs []WeightedArc
	for q := range w.support.states() {
		arcs = arcs[:0]
		for arc := range w.arcs(q) {
			if err := m.charge((len(parts[arc.In]) - 1) * weightedArcBytes); err != nil {
				return nil, err
			}
			for _, in := range parts[arc.In] {
				arcs = append(arcs, WeightedArc{in, arc.To, arc.Weight})
			}
		}
		d.addState(arcs, w.final[q])
	}
	return d.done()
}

const weightedArcBytes = arcBytes + 8
