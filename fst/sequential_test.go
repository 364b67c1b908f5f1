package fst_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
)

func TestSubsequentialConversions(t *testing.T) {
	inputs := fsttest.Strings(fsttest.Universe, short)
	fsttest.ForSeeds(t, seeds, func(s source) {
		a := s.Subsequential(2)
		outputs := fsttest.Pairs(a.Transducer(), short, long).Outputs()
		bare := a.WithoutInitialOutput()
		require.Empty(t, bare.Initial())
		require.LessOrEqual(t, bare.NumStates(), a.NumStates()+1)
		for _, in := range inputs {
			require.Equal(t, outputs[in], slices.Sorted(slices.Values(a.Apply(in))), in)
			require.Equal(t, a.Apply(in), bare.Apply(in), in)
		}
	})
}

func TestComposeSubsequential(t *testing.T) {
	inputs := fsttest.Strings(fsttest.Universe, short)
	fsttest.ForSeeds(t, seeds, func(s source) {
		a, b := s.Subsequential(2), s.Subsequential(2)
		composed := fsttest.Must(fst.ComposeSubsequential(t.Context(), a, b, fst.Budget{}))
		for _, in := range inputs {
			var want []string
			for _, middle := range a.Apply(in) {
				want = append(want, b.Apply(middle)...)
			}
			slices.Sort(want)
			require.Equal(t, slices.Compact(want), slices.Sorted(slices.Values(composed.Apply(in))), in)
		}
	})
}

func TestBimachine(t *testing.T) {
	inputs := fsttest.Strings(fsttest.Universe, short)
	fsttest.ForSeeds(t, 2*seeds, func(s source) {
		f := s.PlainTransducer()
		if fst.CheckFunctional(t.Context(), f, fst.Budget{}) != nil {
			f = s.Function()
		}
		b := fsttest.Must(fst.NewBimachine(t.Context(), f, fst.Budget{}))
		pairs := fsttest.Pairs(f, short, long)
		outputs := pairs.Outputs()
		for _, in := range inputs {
			require.Equal(t, outputs[in], listOf(b.Apply(in)), in)
		}
		require.Equal(t, pairs, fsttest.Pairs(fsttest.Must(b.Transducer(t.Context(), fst.Budget{})), short, long))
	})
}

func TestBimachineKeepsOutputsWithTheirInputs(t *testing.T) {
	f := fst.Union(fst.Concat(mapping("a", "one"), fst.Text("b.")), fst.Concat(mapping("a", "two"), fst.Text("b!")))
	b := fsttest.Must(fst.NewBimachine(t.Context(), f, fst.Budget{}))
	label := b.Alphabet().Char
	out, ok := b.Output(0, label('a'), b.Right().Next(b.Right().Next(0, label('!')), label('b')))
	require.Equal(t, []string{"two"}, listOf(string(out), ok))
}

func TestComposeBimachines(t *testing.T) {
	inputs := fsttest.Strings(fsttest.Universe, short)
	defined := 0
	fsttest.ForSeeds(t, 2*seeds, func(s source) {
		a := fsttest.Must(fst.NewBimachine(t.Context(), s.Function(), fst.Budget{}))
		b := fsttest.Must(fst.NewBimachine(t.Context(), s.Function(), fst.Budget{}))
		composed := fsttest.Must(fst.ComposeBimachines(t.Context(), a, b, fst.Budget{}))
		for _, in := range inputs {
			want := listOf(a.Apply(in))
			if want != nil {
				want = listOf(b.Apply(want[0]))
			}
			defined += len(want)
			require.Equal(t, want, listOf(composed.Apply(in)), in)
		}
	})
	require.Greater(t, defined, seeds*10)
}

func TestQuotientKeepsTheFunction(t *testing.T) {
	b := fsttest.Must(fst.NewBimachine(t.Context(), parity(), fst.Budget{}))
	identity := func(d *fst.DFA) (states []fst.State) {
		for q := range fst.State(d.NumStates()) {
			states = append(states, q)
		}
		return states
	}
	_, err := b.Quotient(make([]fst.State, b.Left().NumStates()), identity(b.Right()))
	require.ErrorContains(t, err, "do not behave alike")
	_, err = b.Quotient(identity(b.Left()), make([]fst.State, b.Right().NumStates()))
	require.ErrorContains(t, err, "do not behave alike")
	_, err = b.Quotient(nil, nil)
	require.ErrorContains(t, err, "numbered from 0")
}
