package minimize

import (
	"context"

	"github.com/lexctl/lexctl/fst"
)

// Bimachine returns a pseudo-minimal bimachine with the function of b (Mihov
// 6.3): neither automaton has two states that can be merged while every
// symbol keeps its output. Each automaton is minimized by itself, with a state's
// part of the output function as its colour.
//
// A function has no one minimal bimachine, since either automaton can shrink at
// the cost of the other.
func Bimachine(ctx context.Context, b *fst.Bimachine) (*fst.Bimachine, error) {
	labels := b.Alphabet().Len()
	left, err := mergeSide(ctx, b.Left(), labels, profiles(b.Left().NumStates(), labels, func(q fst.State, in int) int {
		return b.Row(q, fst.Label(in))
	}))
	if err != nil {
		return nil, err
	}
	type cell struct {
		out     fst.Output
		defined bool
	}
	right, err := mergeSide(ctx, b.Right(), labels, profiles(b.Right().NumStates(), b.NumRows(), func(q fst.State, row int) cell {
		out, ok := b.RowOutput(row, q)
		return cell{out, ok}
	}))
	if err != nil {
		return nil, err
	}
	return b.Quotient(left, right)
}

// profiles gives two states the same colour if they agree in all their features.
// It refines the colours a feature at a time, and hashes only where a state
// differs from the first of its colour.
func profiles[V comparable](states, features int, value func(q fst.State, feature int) V) []int32 {
	type variant struct {
		colour int32
		value  V
	}
	colours, firsts := make([]int32, states), []fst.State{0}
	variants := numbering[variant]{}
	for feature := range features {
		clear(variants)
		known := int32(len(firsts))
		for q := range fst.State(states) {
			if v := value(q, feature); v != value(firsts[colours[q]], feature) {
				if colours[q] = known + variants.of(variant{colours[q], v}); int(colours[q]) == len(firsts) {
					firsts = append(firsts, q)
				}
			}
		}
	}
	return colours
}

// mergeSide returns the new number of each state of one automaton.
func mergeSide(ctx context.Context, d *fst.DFA, labels int, colours []int32) ([]fst.State, error) {
	g := newGraph(d.NumStates(), d.NumArcs())
	for q, colour := range colours {
		for in := range fst.Label(labels) {
			if to := d.Next(fst.State(q), in); to != fst.NoState {
				g.addArc(int32(in), int32(to))
			}
		}
		g.endState(colour)
	}
	merged, err := merge(ctx, g, 0)
	if err != nil {
		return nil, err
	}
	numbers := make([]fst.State, len(merged.number))
	for q, number := range merged.number {
		numbers[q] = fst.State(number)
	}
	return numbers, nil
}
