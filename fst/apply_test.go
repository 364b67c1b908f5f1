package fst_test

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
)

func TestApply(t *testing.T) {
	universe := fst.Star(anyOf(fsttest.Universe))
	inputs := fsttest.Strings(fsttest.Universe, 2)
	fsttest.ForSeeds(t, seeds/2, func(s source) {
		a := fsttest.Must(fst.Compose(t.Context(), s.Transducer(), universe, fst.Budget{}))
		outputs := fsttest.Pairs(a, 2, 2).Outputs()
		for _, in := range inputs {
			var got []string
			for out := range a.Apply(in) {
				if fsttest.Len(out) > 2 {
					break
				}
				got = append(got, out)
			}
			want := outputs[in]
			slices.SortStableFunc(want, func(a, b string) int { return cmp.Compare(fsttest.Len(a), fsttest.Len(b)) })
			require.Equal(t, want, got, in)
			require.Equal(t, len(firstOutputs(a, in, 1)) == 1, a.Accepts(in), in)
		}
	})
}

func TestApplyIsLazy(t *testing.T) {
	either := fst.Star(fst.Union(mapping("x", "a"), mapping("x", "b")))
	first := strings.Repeat("a", 199)
	require.Equal(t, []string{first + "a", first + "b"}, firstOutputs(either, strings.Repeat("x", 200), 2))

	change := fsttest.Must(fst.Cross(t.Context(), fst.Any(), fst.Any(), fst.Budget{}))
	change = fsttest.Must(fst.Difference(t.Context(), change, fst.Any(), fst.Budget{}))
	require.Equal(t, []string{"!", "#"}, firstOutputs(change, `"`, 2))
}

func TestInvalidBytesAreCopied(t *testing.T) {
	const text = "a\xff\xfe\xc3\uFFFD\x80"
	all := fst.Concat(mapping("a", "b"), fst.Star(fst.Any()))
	want := []string{"b" + text[1:]}
	require.Equal(t, want, firstOutputs(all, text, 9))
	require.Equal(t, want, fsttest.Must(fst.NewSubsequential(t.Context(), all, fst.Budget{})).Apply(text))
	require.Equal(t, want, listOf(fsttest.Must(fst.NewBimachine(t.Context(), all, fst.Budget{})).Apply(text)))
	require.False(t, fst.Text("\uFFFD").Accepts("\xff"))
}

// cutNaively is the model of longest-match tokenization.
func cutNaively(text string, names []string) []string {
	var tokens []string
	for text != "" {
		token := text[:1]
		for _, name := range names {
			if strings.HasPrefix(text, name) && len(name) > len(token) {
				token = name
			}
		}
		tokens, text = append(tokens, token), text[len(token):]
	}
	return tokens
}

func TestNamedSymbolsAreCutByLongestMatch(t *testing.T) {
	candidates, texts := fsttest.Strings("ab", 4)[3:], fsttest.Strings("abc", 6)
	fsttest.ForSeeds(t, seeds/10, func(s source) {
		var names []string
		var symbols []fst.Symbol
		for range 1 + s.IntN(4) {
			names = append(names, candidates[s.IntN(len(candidates))])
			symbols = append(symbols, fst.Named(names[len(names)-1]))
		}
		bars := fsttest.Must(fst.Star(fst.Concat(fst.Any(), mapping("", "|"))).Extend(fst.Budget{}, symbols...))
		chars := fsttest.Must(fst.Characters(t.Context(), bars, fst.Budget{}))
		for _, symbol := range chars.Alphabet().Symbols() {
			require.Equal(t, fst.CharSymbol, symbol.Kind())
		}
		bySymbol := fsttest.Must(fst.NewSubsequential(t.Context(), bars, fst.Budget{}))
		byChar := fsttest.Must(fst.NewSubsequential(t.Context(), chars, fst.Budget{}))
		for _, text := range texts {
			want := []string{strings.Join(append(cutNaively(text, names), ""), "|")}
			require.Equal(t, want, bySymbol.Apply(text), names)
			require.Equal(t, want, byChar.Apply(text), names)
		}
		require.Equal(t, bySymbol.Apply("ababbab"), firstOutputs(bars, "ababbab", 9))
	})
}

func TestNamedOutputsStayWhole(t *testing.T) {
	tag := func(in, name string) *fst.Transducer {
		return fsttest.Must(fst.Cross(t.Context(), fst.Text(in), fst.Word(fst.Named(name)), fst.Budget{}))
	}
	tags := fst.Union(tag("ab", "+Pl"), tag("ac", "+Plural"))
	s := fsttest.Must(fst.NewSubsequential(t.Context(), tags, fst.Budget{}))
	require.Empty(t, s.Transitions(0)[0].Out)
	require.Equal(t, []string{"+Plural"}, s.Apply("ac"))
	require.NoError(t, fst.CheckEquivalent(t.Context(), tags, s.Transducer(), fst.Budget{}))
}
