package minimize_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
	"github.com/lexctl/lexctl/minimize"
)

// mooreStates counts the classes of equivalent states of a trimmed deterministic
// machine by the quadratic method: refine all states at once until none moves.
func mooreStates(a *fst.Transducer) int {
	class, count := make([]int, a.NumStates()), 0
	for {
		next, numbers := make([]int, len(class)), map[string]int{}
		for q := range fst.State(len(class)) {
			signature := fmt.Sprint(class[q], a.IsFinal(q))
			for _, arc := range a.Arcs(q) {
				signature += fmt.Sprint(";", arc.In, arc.Out, class[arc.To])
			}
			if numbers[signature] == 0 {
				numbers[signature] = len(numbers) + 1
			}
			next[q] = numbers[signature]
		}
		if len(numbers) == count {
			return count
		}
		class, count = next, len(numbers)
	}
}

func TestAutomaton(t *testing.T) {
	fsttest.ForSeeds(t, 300, func(s fsttest.Source) {
		a := fst.Concat(s.Automaton(), s.Automaton(), s.Automaton())
		if s.IntN(3) == 0 {
			a = fst.Concat(s.PlainTransducer(), s.Transducer())
		}
		minimal := fsttest.Must(minimize.Automaton(t.Context(), a, fst.Budget{}))
		require.Equal(t, fsttest.Pairs(a, 3, 2), fsttest.Pairs(minimal, 3, 2))
		require.True(t, minimal.IsDeterministic())
		require.Equal(t, mooreStates(fsttest.Must(fst.Determinize(t.Context(), a, fst.Budget{}))), minimal.NumStates())
		if minimal.NumStates() > 0 {
			require.Equal(t, minimal, fsttest.Must(minimize.Automaton(t.Context(), minimal, fst.Budget{})))
			require.Equal(t, minimal, fsttest.Must(minimize.Automaton(t.Context(), fst.Union(a, minimal), fst.Budget{})))
		}
		require.True(t, fst.Isomorphic(minimal, fsttest.Must(minimize.Brzozowski(t.Context(), a, fst.Budget{}))))

		other := fsttest.Must(minimize.Automaton(t.Context(), s.Automaton(), fst.Budget{}))
		if a.IsAutomaton() {
			require.Equal(t, fst.CheckEquivalent(t.Context(), a, other, fst.Budget{}) == nil, fst.Isomorphic(minimal, other))
		}
	})
}

// Repeating what may be empty must not make the sets of states large.
func TestOptionalLetters(t *testing.T) {
	some := fsttest.Must(fst.Repeat(fst.Optional(fst.Text("a")), 3000, 3000, fst.Budget{}))
	upTo := fsttest.Must(minimize.Automaton(t.Context(), some, fst.Budget{Bytes: 1 << 20}))
	require.Equal(t, 3001, upTo.NumStates())
	require.NoError(t, fst.CheckEquivalent(t.Context(), upTo, fsttest.Must(fst.Repeat(fst.Text("a"), 0, 3000, fst.Budget{})), fst.Budget{}))
}

func TestSecondLetterFromTheEnd(t *testing.T) {
	letter := fst.Words("a", "b")
	minimal := fsttest.Must(minimize.Automaton(t.Context(), fst.Concat(fst.Star(letter), fst.Text("a"), letter), fst.Budget{}))
	require.Equal(t, 4, minimal.NumStates())
	require.Equal(t, 8, minimal.NumArcs())
}
