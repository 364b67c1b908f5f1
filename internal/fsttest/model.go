// Package fsttest gives the tests of fst and minimize random machines, and a
// naive model of what a machine means that shares no algorithm with them.
package fsttest

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/lexctl/lexctl/fst"
)

// Universe is the characters of the model. Random machines mention the first
// three, of which two share their first byte. The rest fall under fst.Other.
const Universe = "aèéxyz"

// Strings returns all strings of at most n of the characters, the shorter first.
func Strings(chars string, n int) []string {
	all := []string{""}
	for i := 0; i < len(all) && Len(all[i]) < n; i++ {
		for _, r := range chars {
			all = append(all, all[i]+string(r))
		}
	}
	return all
}

// Len returns the number of characters in s.
func Len(s string) int { return utf8.RuneCountInString(s) }

// A Pair is an input and one of its outputs.
type Pair struct{ In, Out string }

// A Relation is a finite set of pairs.
type Relation map[Pair]bool

// Pairs returns the pairs of t over the Universe with at most so many characters
// on each side, by trying every path.
func Pairs(t *fst.Transducer, maxIn, maxOut int) Relation {
	return explore(t, Universe, func(p Pair) bool { return Len(p.In) <= maxIn && Len(p.Out) <= maxOut })
}

// Relates reports whether out is an output of t for in.
func Relates(t *fst.Transducer, in, out string) bool {
	chars := slices.Compact(slices.Sorted(slices.Values([]rune(in + out))))
	return explore(t, string(chars), func(p Pair) bool { return strings.HasPrefix(in, p.In) && strings.HasPrefix(out, p.Out) })[Pair{in, out}]
}

func explore(t *fst.Transducer, chars string, within func(Pair) bool) Relation {
	type config struct {
		Pair
		q fst.State
	}
	steps, live := map[fst.Arc][]Pair{}, liveStates(t)
	relation, seen := Relation{}, map[config]bool{}
	var stack []config
	for _, q := range t.Starts() {
		stack = append(stack, config{q: q})
	}
	for len(stack) > 0 {
		c := stack[len(stack)-1]
		if stack = stack[:len(stack)-1]; seen[c] || !live[c.q] {
			continue
		}
		if seen[c] = true; t.IsFinal(c.q) {
			relation[c.Pair] = true
		}
		for _, arc := range t.Arcs(c.q) {
			if steps[arc] == nil {
				steps[arc] = meaning(t.Alphabet(), arc, chars)
			}
			for _, step := range steps[arc] {
				if next := (Pair{c.In + step.In, c.Out + step.Out}); within(next) {
					stack = append(stack, config{next, arc.To})
				}
			}
		}
	}
	return relation
}

// liveStates tells from which states a final state can be reached.
func liveStates(t *fst.Transducer) []bool {
	live := make([]bool, t.NumStates())
	for changed := true; changed; {
		changed = false
		for q := range fst.State(len(live)) {
			if !live[q] && (t.IsFinal(q) || slices.ContainsFunc(t.Arcs(q), func(arc fst.Arc) bool { return live[arc.To] })) {
				live[q], changed = true, true
			}
		}
	}
	return live
}

// meaning returns the pairs of characters that an arc stands for.
func meaning(a *fst.Alphabet, arc fst.Arc, chars string) []Pair {
	pairs := []Pair{}
	for _, in := range members(a, arc.In, chars) {
		switch arc.Out {
		case arc.In:
			pairs = append(pairs, Pair{in, in})
		case fst.Different:
			for _, out := range members(a, arc.In, chars) {
				if out != in {
					pairs = append(pairs, Pair{in, out})
				}
			}
		default:
			for _, out := range members(a, arc.Out, chars) {
				pairs = append(pairs, Pair{in, out})
			}
		}
	}
	return pairs
}

func members(a *fst.Alphabet, l fst.Label, chars string) []string {
	if l == fst.Epsilon {
		return []string{""}
	}
	var result []string
	for _, r := range chars {
		holds := func(s fst.Symbol) bool {
			return slices.ContainsFunc(s.Ranges(), func(span fst.Range) bool { return span.Lo <= r && r <= span.Hi })
		}
		if holds(a.Symbol(l)) || l == fst.Other && !slices.ContainsFunc(a.Symbols(), holds) {
			result = append(result, string(r))
		}
	}
	return result
}

// Where returns the pairs that keep accepts.
func (r Relation) Where(keep func(Pair) bool) Relation {
	result := maps.Clone(r)
	maps.DeleteFunc(result, func(p Pair, _ bool) bool { return !keep(p) })
	return result
}

// Map returns the images of the pairs.
func (r Relation) Map(image func(Pair) Pair) Relation {
	result := Relation{}
	for p := range r {
		result[image(p)] = true
	}
	return result
}

// Outputs returns the sorted outputs of each input.
func (r Relation) Outputs() map[string][]string {
	outputs := map[string][]string{}
	for p := range r {
		outputs[p.In] = append(outputs[p.In], p.Out)
	}
	for _, list := range outputs {
		slices.Sort(list)
	}
	return outputs
}
