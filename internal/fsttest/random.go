package fsttest

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
)

// A Source makes random machines.
type Source struct {
	*rand.Rand
	t testing.TB
}

// ForSeeds runs check with the seeds from 0 to n-1, and names the one that fails.
func ForSeeds(t *testing.T, n uint64, check func(Source)) {
	t.Helper()
	var seed uint64
	defer func() {
		if seed < n {
			t.Logf("seed %d", seed)
		}
	}()
	for ; seed < n; seed++ {
		check(Source{rand.New(rand.NewPCG(seed, 0)), t})
	}
}

// Must returns v, and panics on an error that the test does not expect.
func Must[T any](v T, err error) T {
	if err != nil {
		panic(fmt.Sprintf("unexpected error: %v", err))
	}
	return v
}

// Alphabet returns one of the ways to group the first characters of the Universe.
func (s Source) Alphabet() *fst.Alphabet {
	a, grave, acute := fst.Range{Lo: 'a', Hi: 'a'}, fst.Range{Lo: 'è', Hi: 'è'}, fst.Range{Lo: 'é', Hi: 'é'}
	choices := [][]fst.Symbol{
		{fst.Class(grave), fst.Class(acute)},
		{fst.Class(a), fst.Class(acute)},
		{fst.Class(a), fst.Class(grave), fst.Class(acute)},
		{fst.Class(a), fst.Class(grave, acute)},
		{fst.Class(a, grave), fst.Class(acute)},
		{fst.Class(a, grave, acute)},
	}
	return fst.NewAlphabet(choices[s.IntN(len(choices))]...)
}

func (s Source) label(a *fst.Alphabet) fst.Label { return fst.Label(s.IntN(a.Len())) }

// Automaton returns an automaton with any shape, epsilon cycles included.
func (s Source) Automaton() *fst.Automaton {
	return s.machine(func(a *fst.Alphabet, _ bool) (in, out fst.Label) {
		l := s.label(a)
		return l, l
	})
}

// Transducer returns a transducer with any shape and any kind of arc.
func (s Source) Transducer() *fst.Transducer {
	return s.machine(func(a *fst.Alphabet, _ bool) (in, out fst.Label) { return s.pair(a, s.label(a)) })
}

// BoundedTransducer returns a transducer in which no cycle reads nothing. It
// writes fewer than MaxStates characters for each that it reads, and before them.
func (s Source) BoundedTransducer() *fst.Transducer {
	return s.machine(func(a *fst.Alphabet, forwards bool) (in, out fst.Label) {
		return s.pair(a, s.input(a, forwards))
	})
}

// PlainTransducer is BoundedTransducer with no choice of what an arc writes. It
// is a function more often than not.
func (s Source) PlainTransducer() *fst.Transducer {
	return s.machine(func(a *fst.Alphabet, forwards bool) (in, out fst.Label) {
		if in, out = s.input(a, forwards), s.label(a); a.IsClass(out) {
			out = in
		}
		return in, out
	})
}

func (s Source) input(a *fst.Alphabet, mayBeEmpty bool) fst.Label {
	if mayBeEmpty {
		return s.label(a)
	}
	return 1 + fst.Label(s.IntN(a.Len()-1))
}

func (s Source) pair(a *fst.Alphabet, in fst.Label) (_, out fst.Label) {
	switch n := s.IntN(8); {
	case n == 0 && a.IsClass(in):
		return in, fst.Different
	case n < 3:
		return in, in
	}
	return in, s.label(a)
}

// MaxStates is the most states that a random machine has.
const MaxStates = 4

func (s Source) machine(labels func(a *fst.Alphabet, forwards bool) (in, out fst.Label)) *fst.Transducer {
	a, n := s.Alphabet(), 1+s.IntN(MaxStates)
	b := fst.NewBuilder(a)
	for range n {
		b.AddState()
	}
	b.SetStart(0)
	b.SetStart(s.state(n) * s.state(2))
	b.SetFinal(s.state(n))
	b.SetFinal(s.state(n))
	for range n + s.IntN(n+3) {
		from, to := s.state(n), s.state(n)
		in, out := labels(a, from < to)
		b.AddArc(from, fst.Arc{In: in, Out: out, To: to})
	}
	t, err := b.Build()
	require.NoError(s.t, err)
	return t
}

func (s Source) state(n int) fst.State { return fst.State(s.IntN(n)) }

// Subsequential returns a machine with up to so many final outputs on a state.
// It may have useless states, and cycles that write nothing.
func (s Source) Subsequential(finals int) *fst.Subsequential {
	a, n := s.Alphabet(), 1+s.IntN(MaxStates)
	words := []fst.Output{"", "", "", "è", "è", "é", "èè", "èa"}
	word := func() fst.Output { return words[s.IntN(len(words))] }
	b := fst.NewSubsequentialBuilder(a)
	b.SetInitial(word())
	for range n {
		q := b.AddState()
		for in := fst.Other; int(in) < a.Len(); in++ {
			out := word()
			if s.IntN(5) == 0 {
				out += fst.Output([]byte{fst.Copy}) + word()
			}
			if s.IntN(3) > 0 {
				b.AddTransition(q, fst.Transition{In: in, To: s.state(n), Out: out})
			}
		}
		for range min(s.IntN(finals+2), finals) {
			b.AddFinal(q, word())
		}
	}
	machine, err := b.Build()
	require.NoError(s.t, err)
	return machine
}

// Function returns a functional transducer. Many are ambiguous, with paths that
// write at different times, and many are not subsequential.
func (s Source) Function() *fst.Transducer {
	ctx, budget := s.t.Context(), fst.Budget{}
	forwards, backwards := s.Subsequential(1).Transducer(), fst.Reverse(s.Subsequential(1).Transducer())
	switch s.IntN(4) {
	case 0:
		return forwards
	case 1:
		return backwards
	case 2:
		return Must(fst.Compose(ctx, backwards, forwards, budget))
	}
	// The same function twice, once with each é held back for a step.
	b := fst.NewBuilder(fst.NewAlphabet(fst.Char('a'), fst.Char('è'), fst.Char('é')))
	const a, grave, acute = 2, 3, 4
	idle, holding, paying := b.AddState(), b.AddState(), b.AddState()
	b.SetStart(idle)
	b.SetFinal(idle)
	for _, l := range []fst.Label{fst.Other, a, grave, acute} {
		b.AddArc(idle, fst.Arc{In: l, Out: l, To: idle})
	}
	b.AddArc(idle, fst.Arc{In: acute, To: holding})
	b.AddArc(holding, fst.Arc{In: acute, Out: acute, To: holding})
	b.AddArc(holding, fst.Arc{In: grave, Out: acute, To: paying})
	b.AddArc(paying, fst.Arc{Out: grave, To: idle})
	return Must(fst.Compose(ctx, Must(b.Build()), backwards, budget))
}
