package minimize_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
	"github.com/lexctl/lexctl/minimize"
)

// These machines have the properties of Mäurer's counterexamples to Mohri.

type edge struct {
	from fst.State
	in   rune
	out  fst.Output
	to   fst.State
}

// machine returns the transducer with the edges and one final state, the last.
func machine(initial fst.Output, edges ...edge) *fst.Subsequential {
	a := fst.NewAlphabet(fst.Char('a'), fst.Char('b'), fst.Char('c'))
	b := fst.NewSubsequentialBuilder(a)
	b.SetInitial(initial)
	last := b.AddState()
	for _, e := range edges {
		b.AddTransition(e.from, fst.Transition{In: a.Char(e.in), Out: e.out, To: e.to})
		for last < max(e.from, e.to) {
			last = b.AddState()
		}
	}
	b.AddFinal(last, "")
	return fsttest.Must(b.Build())
}

// minimized checks that the minimal machine keeps the function, with and without
// its initial output.
func minimized(t *testing.T, s *fst.Subsequential) *fst.Subsequential {
	t.Helper()
	minimal := fsttest.Must(minimize.Subsequential(t.Context(), s, fst.Budget{}))
	bare := minimal.WithoutInitialOutput()
	for _, in := range fsttest.Strings("abc", 7) {
		require.Equal(t, s.Apply(in), minimal.Apply(in), in)
		require.Equal(t, s.Apply(in), bare.Apply(in), in)
	}
	return minimal
}

// Example 2.18.
func TestUnionOfSequentialFunctions(t *testing.T) {
	even := machine("", edge{0, 'c', "", 2}, edge{0, 'a', "A", 1}, edge{1, 'a', "A", 0})
	odd := machine("", edge{0, 'a', "B", 1}, edge{1, 'a', "B", 0}, edge{1, 'c', "", 2})
	union := fst.Union(even.Transducer(), odd.Transducer())
	require.NoError(t, fst.CheckFunctional(t.Context(), union, fst.Budget{}))
	_, err := fst.NewSubsequential(t.Context(), union, fst.Budget{})
	var witness *fst.NotSubsequentialError
	require.ErrorAs(t, err, &witness)
	require.Equal(t, "aa", witness.Loop)
}

// Example 3.16: all outputs begin with AB, and a cycle passes through the start.
// Leaving AB on the transitions of the start state would write it once too often.
func TestCycleThroughTheStartState(t *testing.T) {
	s := machine("",
		edge{0, 'a', "A", 1}, edge{1, 'b', "B", 2}, edge{2, 'a', "C", 3}, edge{3, 'a', "C", 0}, edge{2, 'c', "", 4})
	minimal := minimized(t, s)
	require.Equal(t, []string{"ABCCAB"}, minimal.Apply("abaaabc"))
	require.Equal(t, fst.Output("AB"), minimal.Initial())
	require.Equal(t, 5, minimal.NumStates())
}

// Example 3.20: the pushed prefix joins an initial output that is already there,
// and no machine without an initial output has as few states.
func TestInitialOutputGrows(t *testing.T) {
	minimal := minimized(t, machine("AAB", edge{0, 'a', "DC", 1}, edge{1, 'a', "E", 0}, edge{1, 'b', "", 2}))
	require.Equal(t, fst.Output("AABDC"), minimal.Initial())
	require.Equal(t, 3, minimal.NumStates())
	require.Equal(t, 4, minimal.WithoutInitialOutput().NumStates())
}

// Example 3.17: the equations allow the prefixes of states 0 and 1 to be empty or
// A. Only with A do the states merge.
func TestCycleWithoutOutput(t *testing.T) {
	minimal := minimized(t, machine("", edge{0, 'a', "", 1}, edge{1, 'a', "", 0}, edge{0, 'b', "A", 2}, edge{1, 'b', "A", 2}))
	require.Equal(t, fst.Output("A"), minimal.Initial())
	require.Equal(t, 2, minimal.NumStates())
}

// Example 3.27: the silent cycle of states 1 and 2 lies within the machine, and
// must give up its prefix XY to become equivalent to state 3.
func TestInnerCycleWithoutOutput(t *testing.T) {
	minimal := minimized(t, machine("",
		edge{0, 'a', "", 1}, edge{1, 'a', "", 2}, edge{2, 'a', "", 1}, edge{1, 'b', "XY", 4}, edge{2, 'b', "XY", 4},
		edge{0, 'b', "Z", 3}, edge{3, 'a', "", 3}, edge{3, 'b', "", 4}))
	require.Equal(t, 3, minimal.NumStates())
	require.Equal(t, fst.Output("XY"), minimal.Transitions(0)[0].Out)
}
