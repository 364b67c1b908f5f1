package fst

import (
	"errors"
	"slices"
)

var errNotCongruent = errors.New("the states to be merged do not behave alike")

// Quotient returns b with states merged: left state q becomes left[q], and right
// state q becomes right[q]. The new states must be numbered from 0 without gaps,
// and the start states must stay 0. It fails if merged states differ in an output
// or in where they lead, so the function is always kept.
func (b *Bimachine) Quotient(left, right []State) (*Bimachine, error) {
	merged := &Bimachine{alphabet: b.alphabet, outputs: b.outputs, empty: b.empty, hasEmpty: b.hasEmpty}
	var lefts, rights []State
	var err error
	if merged.left, lefts, err = b.left.quotient(left); err != nil {
		return nil, err
	}
	if merged.right, rights, err = b.right.quotient(right); err != nil {
		return nil, err
	}
	for q, class := range left {
		for in := range Label(b.alphabet.Len()) {
			if b.Row(State(q), in) != b.Row(lefts[class], in) {
				return nil, errNotCongruent
			}
		}
	}
	// Rows that differed still do, as only equal columns are dropped.
	for row := range b.NumRows() {
		cells := b.row(row)
		for q, class := range right {
			if cells[q] != cells[rights[class]] {
				return nil, errNotCongruent
			}
		}
		for _, q := range rights {
			merged.cells = append(merged.cells, cells[q])
		}
	}
	for _, q := range lefts {
		merged.rowOf = append(merged.rowOf, b.rowOf[int(q)*b.left.labels:][:b.left.labels]...)
	}
	return merged, nil
}

// quotient returns the merged automaton, and an old state for each new one.
func (d *DFA) quotient(classes []State) (merged *DFA, representatives []State, err error) {
	errNumbering := errors.New("the merged states must be numbered from 0 without gaps, the start state first")
	if len(classes) != d.NumStates() || classes[0] != 0 || checkStates(d.states(), classes) != nil {
		return nil, nil, errNumbering
	}
	representatives = slices.Repeat([]State{NoState}, int(slices.Max(classes))+1)
	merged = &DFA{labels: d.labels, next: make([]State, len(representatives)*d.labels)}
	for q, class := range classes {
		if representatives[class] == NoState {
			representatives[class] = State(q)
		}
		for in := range Label(d.labels) {
			next := d.Next(State(q), in)
			if next != NoState {
				next = classes[next]
			}
			if representatives[class] != State(q) && merged.Next(class, in) != next {
				return nil, nil, errNotCongruent
			}
			merged.next[int(class)*d.labels+int(in)] = next
		}
	}
	if slices.Contains(representatives, NoState) {
		return nil, nil, errNumbering
	}
	return merged, representatives, nil
}
