package minimize_test

import (
	"context"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/minimize"
)

// aBeforeLast returns an automaton for (a|b)* a (a|b)ⁿ.
func aBeforeLast(n int) *fst.Automaton {
	letter := fst.Words("a", "b")
	parts := []*fst.Automaton{fst.Star(letter), fst.Text("a")}
	for range n {
		parts = append(parts, letter)
	}
	return fst.Concat(parts...)
}

// numberedNFA returns the automaton whose start states, final states and arcs
// are the bits of code.
func numberedNFA(t *testing.T, states int, letters string, code uint64) *fst.Automaton {
	t.Helper()
	next := func() bool { bit := code & 1; code >>= 1; return bit == 1 }
	alphabet := fst.Text(letters).Alphabet()
	b := fst.NewBuilder(alphabet)
	for range states {
		q := b.AddState()
		if next() {
			b.SetStart(q)
		}
		if next() {
			b.SetFinal(q)
		}
		for _, r := range letters {
			for to := range fst.State(states) {
				if next() {
					b.AddArc(q, fst.Arc{In: alphabet.Char(r), Out: alphabet.Char(r), To: to})
				}
			}
		}
	}
	nfa, err := b.Build()
	require.NoError(t, err)
	return nfa
}

func minimalDFA(t *testing.T, a *fst.Automaton) *fst.Automaton {
	t.Helper()
	dfa, err := minimize.Automaton(t.Context(), a, fst.Budget{})
	require.NoError(t, err)
	return dfa
}

// languageKey is equal for automata with the same language and letters.
func languageKey(t *testing.T, a *fst.Automaton) string {
	t.Helper()
	var text strings.Builder
	require.NoError(t, minimalDFA(t, a).WriteATT(&text, fst.WriteOptions{}))
	return text.String()
}

func smallestNFA(t *testing.T, a *fst.Automaton) *fst.Automaton {
	t.Helper()
	result, err := minimize.NFA(t.Context(), minimalDFA(t, a), minimize.NFAOptions{})
	require.NoError(t, err)
	require.True(t, result.Proved)
	require.Equal(t, languageKey(t, a), languageKey(t, result.Automaton))
	return result.Automaton
}

func TestPiegdonsExample(t *testing.T) {
	language := aBeforeLast(1)
	assert.Equal(t, 4, minimalDFA(t, language).NumStates())
	codeterministic, err := fst.Codeterminize(t.Context(), minimalDFA(t, language), fst.Budget{})
	require.NoError(t, err)
	assert.Equal(t, 3, codeterministic.NumStates())
	assert.True(t, fst.Reverse(codeterministic).IsDeterministic())
	universal, err := minimize.Universal(t.Context(), language, minimize.NFAOptions{})
	require.NoError(t, err)
	assert.Equal(t, 4, universal.NumStates())
	assert.Equal(t, 3, smallestNFA(t, language).NumStates())
	assert.Equal(t, 7, smallestNFA(t, aBeforeLast(5)).NumStates())
}

// All automata are listed by size, so the first for a language is a smallest.
func TestNFAAgreesWithEnumeration(t *testing.T) {
	for letters, most := range map[string]int{"ab": 2, "a": 3} {
		known := map[string]bool{}
		for states := 0; states <= most; states++ {
			for code := range uint64(1) << (states * (2 + states*len(letters))) {
				nfa := numberedNFA(t, states, letters, code)
				if key := languageKey(t, nfa); !known[key] {
					known[key] = true
					require.Equal(t, states, smallestNFA(t, nfa).NumStates(), key)
				}
			}
		}
	}
}

// part returns the automaton on those states of a that are bits of kept.
func part(t *testing.T, a *fst.Automaton, kept uint) *fst.Automaton {
	t.Helper()
	b := fst.NewBuilder(a.Alphabet())
	for _, q := range a.Starts() {
		b.SetStart(q)
	}
	for range a.NumStates() {
		if q := b.AddState(); kept>>q&1 == 1 {
			if a.IsFinal(q) {
				b.SetFinal(q)
			}
			for _, arc := range a.Arcs(q) {
				b.AddArc(q, arc)
			}
		}
	}
	result, err := b.Build()
	require.NoError(t, err)
	return result
}

func TestNFAAgreesWithAllPartsOfTheUniversalAutomaton(t *testing.T) {
	r := rand.New(rand.NewPCG(2010, 1))
	for range 400 {
		nfa := numberedNFA(t, 3+r.IntN(3), "ab", r.Uint64()&(r.Uint64()|r.Uint64()&r.Uint64()))
		key, smallest := languageKey(t, nfa), smallestNFA(t, nfa)
		require.LessOrEqual(t, smallest.NumStates(), nfa.NumStates())
		universal, err := minimize.Universal(t.Context(), nfa, minimize.NFAOptions{})
		require.NoError(t, err)
		require.Equal(t, key, languageKey(t, universal))
		if universal.NumStates() > 11 {
			continue
		}
		for kept := range uint(1) << universal.NumStates() {
			size, oneStart := bits.OnesCount(kept), kept&1 == 1
			if size == smallest.NumStates()-1 || size == smallest.NumStates() && oneStart && len(smallest.Starts()) > 1 {
				require.NotEqual(t, key, languageKey(t, part(t, universal, kept)))
			}
		}
	}
}

// The factorizations of a finite language are counted from their definition.
func TestUniversalStatesAreTheFactorizations(t *testing.T) {
	r := rand.New(rand.NewPCG(2010, 2))
	short := []string{"", "a", "b", "aa", "ab", "ba", "bb", "aaa", "aab", "aba", "abb", "baa", "bab", "bba", "bbb"}
	for range 100 {
		var words []string
		for _, word := range short {
			if r.IntN(2) == 0 {
				words = append(words, word)
			}
		}
		futures := make([]uint, len(short)) // of each prefix, as bits over short
		for i, prefix := range short {
			for j, suffix := range short {
				if slices.Contains(words, prefix+suffix) {
					futures[i] |= 1 << j
				}
			}
		}
		shared := []uint{1<<len(short) - 1} // Y for each set X of prefixes
		for _, future := range futures {
			for _, y := range shared {
				shared = append(shared, y&future)
			}
		}
		rightFactors := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(shared[1:]))), func(y uint) bool { return y == 0 })

		universal, err := minimize.Universal(t.Context(), fst.Words(words...), minimize.NFAOptions{})
		require.NoError(t, err)
		require.Len(t, rightFactors, universal.NumStates(), words)
	}
}

func TestSeveralStartsCanSaveAState(t *testing.T) {
	smallest := smallestNFA(t, fst.Union(fst.Star(fst.Text("a")), fst.Star(fst.Text("b"))))
	assert.Equal(t, 2, smallest.NumStates())
	assert.Len(t, smallest.Starts(), 2)
}

// Four factorizations cover every cell of {aⁿ : n ≠ 4}, but their automata all
// miss words.
func TestCoverAloneIsNotEnough(t *testing.T) {
	allBut, err := fst.Difference(t.Context(), fst.Star(fst.Text("a")), fst.Text("aaaa"), fst.Budget{})
	require.NoError(t, err)
	assert.Equal(t, 5, smallestNFA(t, allBut).NumStates())
}

func TestNFAReportsItsLimits(t *testing.T) {
	language := aBeforeLast(4)
	for _, opts := range []minimize.NFAOptions{{Steps: 10}, {Budget: fst.Budget{States: 20}}} {
		result, err := minimize.NFA(t.Context(), language, opts)
		require.NoError(t, err)
		assert.False(t, result.Proved)
		assert.NotNil(t, result.Limit)
		assert.LessOrEqual(t, result.LowerBound, 6)
		assert.Equal(t, languageKey(t, language), languageKey(t, result.Automaton))
	}
	_, err := minimize.Universal(t.Context(), language, minimize.NFAOptions{Budget: fst.Budget{Bytes: 5000}})
	assert.ErrorAs(t, err, new(*fst.LimitError))

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = minimize.NFA(cancelled, language, minimize.NFAOptions{})
	assert.ErrorIs(t, err, context.Canceled)
}

func ExampleNFA() {
	letter := fst.Words("a", "b")
	language := fst.Concat(fst.Star(letter), fst.Text("a"), letter, letter)
	dfa, _ := minimize.Automaton(context.Background(), language, fst.Budget{})
	nfa, _ := minimize.NFA(context.Background(), dfa, minimize.NFAOptions{})
	fmt.Println(dfa.NumStates(), nfa.Automaton.NumStates(), nfa.Proved)
	// Output: 8 4 true
}
