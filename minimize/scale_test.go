package minimize_test

import (
	"context"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
	"github.com/lexctl/lexctl/internal/testenv"
	"github.com/lexctl/lexctl/minimize"
)

func readLines(tb testing.TB, data testenv.Data) []string {
	tb.Helper()
	text, err := os.ReadFile(data.Path(tb))
	require.NoError(tb, err)
	return strings.Split(strings.TrimSuffix(string(text), "\n"), "\n")
}

func TestWordList(t *testing.T) {
	minimal := fsttest.Must(minimize.Automaton(t.Context(), fst.Words(readLines(t, testenv.American())...), fst.Budget{}))
	require.Equal(t, 33_166, minimal.NumStates())
	require.Equal(t, 73_801, minimal.NumArcs())
}

func TestTrieOfCMUdict(t *testing.T) {
	var words []string
	values := map[string][]string{}
	for _, line := range readLines(t, testenv.Shared("cmudict.dict")) {
		line, _, _ = strings.Cut(line, " #")
		word, value, _ := strings.Cut(line, " ")
		word, _, _ = strings.Cut(word, "(")
		words, values[word] = append(words, word), append(values[word], value)
	}
	trie := fst.Words(words...)
	b := fst.NewSubsequentialBuilder(trie.Alphabet())
	prefixes := make([]string, trie.NumStates()) // a state comes before its children
	for range trie.NumStates() {
		q := b.AddState()
		for _, value := range values[prefixes[q]] {
			b.AddFinal(q, fst.Output(value))
		}
		for _, arc := range trie.Arcs(q) {
			b.AddTransition(q, fst.Transition{In: arc.In, To: arc.To})
			prefixes[arc.To] = prefixes[q] + trie.Alphabet().Symbol(arc.In).Text()
		}
	}
	original := fsttest.Must(b.Build())
	minimal := fsttest.Must(minimize.Subsequential(t.Context(), original, fst.Budget{}))
	require.Equal(t, 75_971, minimal.NumStates())
	require.Equal(t, 158_775, minimal.NumArcs())
	for _, word := range words {
		require.Equal(t, original.Apply(word), minimal.Apply(word))
	}
	require.Equal(t, []string{"T AH0 M EY1 T OW2", "T AH0 M AA1 T OW2"}, minimal.Apply("tomato"))
}

// Recursion along the chain, or a prefix spelled out for each state, would fail.
func TestChainOfAMillionStates(t *testing.T) {
	const n = 1_000_000
	ctx, budget := t.Context(), fst.Budget{}
	in, out := strings.Repeat("a", n), strings.Repeat("b", n)
	chain := fst.Text(in)
	require.Equal(t, n+1, fsttest.Must(minimize.Automaton(ctx, fst.Union(chain, chain), budget)).NumStates())

	f := fsttest.Must(fst.Cross(ctx, chain, fst.Text(out), budget))
	require.NoError(t, fst.CheckBoundedVariation(ctx, f, budget))
	s := fsttest.Must(minimize.Subsequential(ctx, fsttest.Must(fst.NewSubsequential(ctx, f, budget)), budget))
	require.Equal(t, n+1, s.NumStates())
	require.Len(t, s.Initial(), n)

	insertion := fsttest.Must(fst.Cross(ctx, fst.EmptyString(), chain, budget))
	require.Len(t, fsttest.Must(fst.NewRealTime(ctx, insertion, budget)).Starts()[0].Out, n)
	outputs := 0
	for output := range insertion.Apply("") {
		outputs++
		require.Len(t, output, n)
	}
	require.Equal(t, 1, outputs)
}

func TestPushingObeysBudgetAndContext(t *testing.T) {
	s := machine("", edge{0, 'a', "", 1}, edge{0, 'b', "", 1}, edge{0, 'c', "", 2}, edge{1, 'a', fst.Output(strings.Repeat("x", 100)), 2})
	_, err := minimize.Subsequential(t.Context(), s, fst.Budget{Bytes: 50})
	var limit *fst.LimitError
	require.ErrorAs(t, err, &limit)

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = minimize.Subsequential(cancelled, s, fst.Budget{})
	require.ErrorIs(t, err, context.Canceled)
}

func BenchmarkAutomaton(b *testing.B) {
	const states, labels = 250_000, 4
	random := rand.New(rand.NewPCG(1, 1))
	builder := fst.NewBuilder(fst.Words("abcd").Alphabet())
	builder.SetStart(0)
	for range states {
		q := builder.AddState()
		for l := fst.Other + 1; l <= fst.Other+labels; l++ {
			builder.AddArc(q, fst.Arc{In: l, Out: l, To: fst.State(random.IntN(states))})
		}
		if random.IntN(2) == 0 {
			builder.SetFinal(q)
		}
	}
	letter := fst.Words("a", "b")
	for name, a := range map[string]*fst.Automaton{
		"random":  fsttest.Must(builder.Build()),
		"subsets": fst.Concat(fst.Star(letter), fst.Text("a"), fsttest.Must(fst.Repeat(letter, 18, 18, fst.Budget{}))),
		"trie":    fst.Words(readLines(b, testenv.Insane())...),
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				fsttest.Must(minimize.Automaton(b.Context(), a, fst.Budget{}))
			}
		})
	}
}
