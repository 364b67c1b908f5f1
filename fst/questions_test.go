package fst_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
	"github.com/lexctl/lexctl/minimize"
)

func requireTwoOutputs(t *testing.T, a *fst.Transducer, input string, outputs [2]string) {
	t.Helper()
	require.NotEqual(t, outputs[0], outputs[1])
	require.True(t, fsttest.Relates(a, input, outputs[0]))
	require.True(t, fsttest.Relates(a, input, outputs[1]))
}

func TestCheckFunctional(t *testing.T) {
	var yes, no int
	fsttest.ForSeeds(t, 3*seeds, func(s source) {
		a := []func() *fst.Transducer{s.Transducer, s.PlainTransducer, s.PlainTransducer}[s.IntN(3)]()
		err := fst.CheckFunctional(t.Context(), a, fst.Budget{})
		if witness, ok := errors.AsType[*fst.NotFunctionalError](err); ok {
			no++
			requireTwoOutputs(t, a, witness.Input, witness.Outputs)
			_, err = fst.NewSubsequential(t.Context(), a, fst.Budget{})
			require.ErrorAs(t, err, &witness)
			_, err = fst.NewBimachine(t.Context(), a, fst.Budget{})
			require.ErrorAs(t, err, &witness)
			return
		}
		yes++
		require.NoError(t, err)
		pairs := fsttest.Pairs(a, short+1, long)
		require.Len(t, pairs.Outputs(), len(pairs))
	})
	require.Greater(t, min(yes, no), seeds/2)
}

func TestFunctionalityOfClasses(t *testing.T) {
	class := func(lo, hi rune) *fst.Automaton { return fst.Word(fst.Class(fst.Range{Lo: lo, Hi: hi})) }
	cross := func(a, b *fst.Automaton) *fst.Transducer {
		return fsttest.Must(fst.Cross(t.Context(), a, b, fst.Budget{}))
	}
	change := func(a *fst.Automaton) *fst.Transducer {
		return fsttest.Must(fst.Difference(t.Context(), cross(a, a), a, fst.Budget{}))
	}
	drop := cross(fst.Any(), fst.EmptyString())
	for name, c := range map[string]struct {
		machine    *fst.Transducer
		functional bool
	}{
		"any to any":             {cross(fst.Any(), fst.Any()), false},
		"any to one":             {cross(fst.Any(), fst.Text("a")), true},
		"swap of two":            {change(class('a', 'b')), true},
		"change among three":     {change(class('a', 'c')), false},
		"keep first or last":     {fst.Union(fst.Concat(fst.Any(), drop), fst.Concat(drop, fst.Any())), false},
		"copy or write a member": {fst.Union(class('a', 'b'), cross(class('a', 'b'), fst.Text("a"))), false},
	} {
		err := fst.CheckFunctional(t.Context(), c.machine, fst.Budget{})
		require.Equal(t, c.functional, err == nil, name)
		if witness, ok := errors.AsType[*fst.NotFunctionalError](err); ok {
			requireTwoOutputs(t, c.machine, witness.Input, witness.Outputs)
		}
	}
}

func TestExponentiallyManyOutputsAreNotListed(t *testing.T) {
	choices := times(fst.Union(mapping("", "a"), mapping("", "b")), 100)
	var witness *fst.NotFunctionalError
	require.ErrorAs(t, fst.CheckFunctional(t.Context(), choices, fst.Budget{}), &witness)
	requireTwoOutputs(t, choices, witness.Input, witness.Outputs)
}

func TestRealTimeAndInfiniteAmbiguity(t *testing.T) {
	var finite, infinite int
	fsttest.ForSeeds(t, seeds, func(s source) {
		a := s.Transducer()
		r, err := fst.NewRealTime(t.Context(), a, fst.Budget{})
		require.Equal(t, err, fst.CheckFinitelyAmbiguous(t.Context(), a, fst.Budget{}))
		if witness, ok := errors.AsType[*fst.InfiniteAmbiguityError](err); ok {
			infinite++
			requireTwoOutputs(t, a, witness.Input, witness.Outputs)
			require.Len(t, firstOutputs(a, witness.Input, 100), 100)
			return
		}
		finite++
		require.NoError(t, err)
		requireRelation(t, shortPairs(a), r.Transducer())
		for q := range fst.State(r.NumStates()) {
			for _, transition := range r.Transitions(q) {
				require.NotEqual(t, fst.Epsilon, transition.In)
			}
		}
	})
	require.Greater(t, min(finite, infinite), seeds/5)
}

// requireGrowingDistance checks that the outputs of the two inputs of a witness
// differ by more than the number of loops can explain.
func requireGrowingDistance(t *testing.T, a *fst.Transducer, witness *fst.NotSubsequentialError) {
	t.Helper()
	distance := func(loops int) int {
		stem := witness.Prefix + strings.Repeat(witness.Loop, loops)
		x, y := fst.Output(firstOutputs(a, stem+witness.Suffixes[0], 1)[0]), fst.Output(firstOutputs(a, stem+witness.Suffixes[1], 1)[0])
		return len(x) + len(y) - 2*len(x.CommonPrefix(y))
	}
	require.GreaterOrEqual(t, distance(60), distance(30)+30)
}

func TestSubsequentialOrWitness(t *testing.T) {
	inputs := fsttest.Strings(fsttest.Universe, short)
	var subsequential, unbounded, delayed int
	fsttest.ForSeeds(t, 3*seeds, func(s source) {
		a := s.Function()
		variation := fst.CheckBoundedVariation(t.Context(), a, fst.Budget{})
		machine, err := fst.NewSubsequential(t.Context(), a, fst.Budget{})
		if witness, ok := errors.AsType[*fst.NotSubsequentialError](variation); ok {
			unbounded++
			require.Equal(t, variation, err)
			requireGrowingDistance(t, a, witness)
			return
		}
		require.NoError(t, variation)
		if errors.Is(err, fst.ErrDelayedCopy) {
			// The function is subsequential once its alphabet is finite.
			delayed++
			a = fsttest.Must(fst.Compose(t.Context(), fst.Star(anyOf(fsttest.Universe)), a, fst.Budget{}))
			machine, err = fst.NewSubsequential(t.Context(), a, fst.Budget{})
		}
		require.NoError(t, err)
		subsequential++
		outputs := fsttest.Pairs(a, short, long).Outputs()
		for _, in := range inputs {
			require.Equal(t, outputs[in], machine.Apply(in), in)
		}
	})
	require.Greater(t, min(subsequential, unbounded), seeds/3)
	require.Positive(t, delayed)
}

func TestParityIsFunctionalButNotSubsequential(t *testing.T) {
	require.NoError(t, fst.CheckFunctional(t.Context(), parity(), fst.Budget{}))
	_, err := fst.NewSubsequential(t.Context(), parity(), fst.Budget{})
	var witness *fst.NotSubsequentialError
	require.ErrorAs(t, err, &witness)
	requireGrowingDistance(t, parity(), witness)
	require.ErrorContains(t, err, `any number of "xx"`)

	b := fsttest.Must(fst.NewBimachine(t.Context(), parity(), fst.Budget{}))
	for n := range 50 {
		require.Equal(t, []string{strings.Repeat("ab"[n%2:][:1], n)}, listOf(b.Apply(strings.Repeat("x", n))))
	}
}

func TestDelayedCopies(t *testing.T) {
	// A dash goes in front of the class's character if a full stop follows it.
	lookAhead := func(class *fst.Automaton) *fst.Transducer {
		return fst.Union(fst.Concat(mapping("", "-"), class, fst.Text(".")), fst.Concat(class, fst.Text(",")))
	}
	digits := fsttest.Must(fst.NewSubsequential(t.Context(), lookAhead(fst.Word(fst.Class(fst.Range{Lo: '0', Hi: '9'}))), fst.Budget{}))
	require.Equal(t, []string{"-7."}, digits.Apply("7."))
	require.Equal(t, []string{"3,"}, digits.Apply("3,"))

	for _, class := range []*fst.Automaton{fst.Any(), fst.Word(fst.Class(fst.Range{Lo: 0x4E00, Hi: 0x9FFF}))} {
		_, err := fst.NewSubsequential(t.Context(), lookAhead(class), fst.Budget{})
		require.ErrorIs(t, err, fst.ErrDelayedCopy)
		b := fsttest.Must(fst.NewBimachine(t.Context(), lookAhead(class), fst.Budget{}))
		require.Equal(t, []string{"-語."}, listOf(b.Apply("語.")))
	}
}

func requireDistinction(t *testing.T, a, b *fst.Transducer, witness *fst.NotEquivalentError) {
	t.Helper()
	require.Equal(t, witness.InFirst, fsttest.Relates(a, witness.Input, witness.Output))
	require.Equal(t, !witness.InFirst, fsttest.Relates(b, witness.Input, witness.Output))
}

func TestEquivalenceOfAutomata(t *testing.T) {
	fsttest.ForSeeds(t, seeds, func(s source) {
		a := s.Automaton()
		b := fst.Union(a, fst.Concat(s.Automaton(), s.Automaton()))
		if s.IntN(2) == 0 {
			a, b = b, a
		}
		agreeUpTo := short + 1
		err := fst.CheckEquivalent(t.Context(), a, b, fst.Budget{})
		if witness, ok := errors.AsType[*fst.NotEquivalentError](err); ok {
			requireDistinction(t, a, b, witness)
			agreeUpTo = min(agreeUpTo, fsttest.Len(witness.Input)-1)
		} else {
			require.NoError(t, err)
		}
		if agreeUpTo >= 0 {
			requireSame(t, fsttest.Pairs(a, agreeUpTo, agreeUpTo), fsttest.Pairs(b, agreeUpTo, agreeUpTo))
		}
	})
}

func TestEquivalenceOfTransducers(t *testing.T) {
	fsttest.ForSeeds(t, seeds, func(s source) {
		f := s.Function()
		same := fsttest.Must(fsttest.Must(fst.NewBimachine(t.Context(), f, fst.Budget{})).Transducer(t.Context(), fst.Budget{}))
		require.NoError(t, fst.CheckEquivalent(t.Context(), f, same, fst.Budget{}))

		for _, other := range []*fst.Transducer{
			s.Function(), fst.Union(f, s.Transducer()), fsttest.Must(fst.Compose(t.Context(), f, s.Transducer(), fst.Budget{})),
			fsttest.Must(fst.Compose(t.Context(), fst.Domain(f), fst.Union(f, s.Transducer()), fst.Budget{})),
		} {
			err := fst.CheckEquivalent(t.Context(), other, f, fst.Budget{})
			if witness, ok := errors.AsType[*fst.NotEquivalentError](err); ok {
				requireDistinction(t, other, f, witness)
			} else {
				require.NoError(t, err)
				requireRelation(t, shortPairs(f), other)
			}
		}
	})
}

func TestEquivalenceOfRelations(t *testing.T) {
	drop, insert := fst.Star(mapping("a", "")), fst.Star(mapping("", "b"))
	require.NoError(t, fst.CheckEquivalent(t.Context(), fst.Concat(drop, insert), fst.Concat(drop, insert, insert), fst.Budget{}))
	require.ErrorIs(t, fst.CheckEquivalent(t.Context(), fst.Concat(drop, insert), fst.Concat(insert, drop), fst.Budget{}), fst.ErrUndecidable)
}

// Both first letters leave a delay of one character, but only x suits the loop.
func TestDelaysOfOneLengthMustAgree(t *testing.T) {
	loop := fst.Star(mapping("c", "x"))
	for unsuitable, first := range map[string]*fst.Transducer{
		"a": fst.Union(mapping("a", "y"), mapping("b", "x")),
		"b": fst.Union(mapping("a", "x"), mapping("b", "y")),
	} {
		f := fst.Union(fst.Concat(first, loop, fst.Text(".")), fst.Concat(mapping("a", ""), loop, fst.Text("!")), fst.Concat(mapping("b", ""), loop, fst.Text("!")))
		f = fsttest.Must(minimize.Automaton(t.Context(), f, fst.Budget{}))
		var witness *fst.NotSubsequentialError
		require.ErrorAs(t, fst.CheckBoundedVariation(t.Context(), f, fst.Budget{}), &witness)
		require.Equal(t, unsuitable, witness.Prefix)
		requireGrowingDistance(t, f, witness)
	}
}
