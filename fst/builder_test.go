package fst_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
)

func TestBuilderReportsMistakes(t *testing.T) {
	const a = 2
	for cause, mistake := range map[string]func(*fst.Builder){
		"state 1 does not exist":  func(b *fst.Builder) { b.SetStart(1) },
		"state -1 does not exist": func(b *fst.Builder) { b.SetFinal(fst.NoState) },
		"state 2 does not exist":  func(b *fst.Builder) { b.AddArc(2, fst.Arc{}) },
		"state 3 does not exist":  func(b *fst.Builder) { b.AddArc(0, fst.Arc{To: 3}) },
		"2:3 are not both":        func(b *fst.Builder) { b.AddArc(0, fst.Arc{In: a, Out: a + 1}) },
		"-1:2 are not both":       func(b *fst.Builder) { b.AddArc(0, fst.Arc{In: fst.Different, Out: a}) },
		"a class as input, not a": func(b *fst.Builder) { b.AddArc(0, fst.Arc{In: a, Out: fst.Different}) },
	} {
		b := fst.NewBuilder(fst.NewAlphabet(fst.Char('a')))
		b.AddState()
		mistake(b)
		_, err := b.Build()
		require.ErrorContains(t, err, cause)
	}
}

func TestSubsequentialBuilderReportsMistakes(t *testing.T) {
	const a = 2
	type builder = *fst.SubsequentialBuilder
	for cause, mistake := range map[string]func(builder){
		"state 1 does not exist":  func(b builder) { b.AddFinal(1, "") },
		"state 2 does not exist":  func(b builder) { b.AddTransition(0, fst.Transition{In: a, To: 2}) },
		"label 0 is not a symbol": func(b builder) { b.AddTransition(0, fst.Transition{}) },
		"initial output":          func(b builder) { b.SetInitial("\xff") },
		"final output":            func(b builder) { b.AddFinal(0, "\xfe\x86") },
		"at most one Copy":        func(b builder) { b.AddTransition(0, fst.Transition{In: fst.Other, Out: "\xff\xff"}) },
		"not valid UTF-8":         func(b builder) { b.AddTransition(0, fst.Transition{In: a, Out: "é\xa9"}) },
		"two transitions on a": func(b builder) {
			b.AddTransition(0, fst.Transition{In: a, Out: "x"})
			b.AddTransition(0, fst.Transition{In: a, Out: "y"})
		},
	} {
		b := fst.NewSubsequentialBuilder(fst.NewAlphabet(fst.Char('a')))
		b.AddState()
		mistake(b)
		_, err := b.Build()
		require.ErrorContains(t, err, cause)
	}
}
