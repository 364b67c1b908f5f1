package minimize_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
	"github.com/lexctl/lexctl/minimize"
)

// distinguishable counts the states of one automaton of b that some word leads
// to different outputs, by refining all states at once.
func distinguishable(b *fst.Bimachine, own, opposite *fst.DFA, output func(q fst.State, in fst.Label, far fst.State) (fst.Output, bool)) int {
	class := map[fst.State]int{fst.NoState: -1}
	numbers := map[string]int{}
	for range own.NumStates() {
		next := map[fst.State]int{fst.NoState: -1}
		clear(numbers)
		for q := range fst.State(own.NumStates()) {
			var signature []byte
			for in := range fst.Label(b.Alphabet().Len()) {
				signature = fmt.Append(signature, ";", class[own.Next(q, in)])
				for far := range fst.State(opposite.NumStates()) {
					out, ok := output(q, in, far)
					signature = fmt.Append(signature, ",", string(out), ok)
				}
			}
			if numbers[string(signature)] == 0 {
				numbers[string(signature)] = len(numbers) + 1
			}
			next[q] = numbers[string(signature)]
		}
		class = next
	}
	return len(numbers)
}

func TestBimachine(t *testing.T) {
	inputs := fsttest.Strings(fsttest.Universe, 3)
	shrunk := 0
	fsttest.ForSeeds(t, 300, func(s fsttest.Source) {
		b := fsttest.Must(fst.NewBimachine(t.Context(), s.Function(), fst.Budget{}))
		minimal := fsttest.Must(minimize.Bimachine(t.Context(), b))
		for _, in := range inputs {
			require.Equal(t, fmt.Sprint(b.Apply(in)), fmt.Sprint(minimal.Apply(in)), in)
		}
		mirrored := func(right fst.State, in fst.Label, left fst.State) (fst.Output, bool) {
			return b.Output(left, in, right)
		}
		require.Equal(t, distinguishable(b, b.Left(), b.Right(), b.Output), minimal.Left().NumStates())
		require.Equal(t, distinguishable(b, b.Right(), b.Left(), mirrored), minimal.Right().NumStates())
		require.Equal(t, minimal, fsttest.Must(minimize.Bimachine(t.Context(), minimal)))
		if minimal.Left().NumStates() < b.Left().NumStates() && minimal.Right().NumStates() < b.Right().NumStates() {
			shrunk++
		}
	})
	require.Positive(t, shrunk)
}
