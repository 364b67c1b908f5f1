package fst_test

import (
	"slices"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
)

func TestAlphabetIsTheCoarsestPartition(t *testing.T) {
	const chars = 24
	fsttest.ForSeeds(t, seeds, func(s source) {
		var classes []fst.Symbol
		var membership [chars]uint
		for c := range s.IntN(5) {
			var ranges []fst.Range
			for range s.IntN(4) {
				span := fst.Range{Lo: s.Int32N(chars), Hi: s.Int32N(chars)}
				ranges = append(ranges, span)
				for r := span.Lo; r <= span.Hi; r++ {
					membership[r] |= 1 << c
				}
			}
			classes = append(classes, fst.Class(ranges...))
		}
		a := fst.NewAlphabet(classes...)
		for r := range rune(chars) {
			require.Equal(t, membership[r] == 0, a.Char(r) == fst.Other)
			for other := range r {
				require.Equal(t, membership[r] == membership[other], a.Char(r) == a.Char(other))
			}
			for c, class := range classes {
				require.Equal(t, membership[r]>>c&1 == 1, slices.Contains(a.Labels(class), a.Char(r)))
			}
		}
		require.Equal(t, a.Symbols(), fst.NewAlphabet(a.Symbols()...).Symbols())
	})
}

func TestUnicodeClassCostsOneArc(t *testing.T) {
	upper := fst.Word(fst.ClassOf(unicode.Upper))
	require.Equal(t, 1, upper.NumArcs())
	for r := range rune(unicode.MaxRune + 2) {
		if inClass := upper.Alphabet().Char(r) != fst.Other; inClass != unicode.IsUpper(r) {
			t.Fatalf("%U is in the class: %v", r, inClass)
		}
	}
}

func TestClassOfAllCharacters(t *testing.T) {
	all := fst.Class(fst.Range{Lo: -5, Hi: unicode.MaxRune + 5})
	require.Equal(t, unicode.MaxRune+1-2048, rune(all.Size()), "no surrogates")
	rest := fsttest.Must(fst.Difference(t.Context(), fst.Any(), fst.Word(all), fst.Budget{}))
	require.True(t, rest.Accepts("\xff"))
	require.False(t, rest.Accepts("\U0010FFFF"))

	var witness *fst.NotEquivalentError
	require.ErrorAs(t, fst.CheckEquivalent(t.Context(), fst.Any(), fst.Word(all), fst.Budget{}), &witness)
	require.True(t, rest.Accepts(witness.Input))
	require.ErrorAs(t, fst.CheckEquivalent(t.Context(), fst.Any(), fst.Concat(fst.Word(all), mapping("", "x")), fst.Budget{}), &witness)
}

func TestNamed(t *testing.T) {
	require.Equal(t, fst.Char('é'), fst.Named("é"))
	require.Equal(t, fst.EpsilonSymbol, fst.Named("").Kind())
	require.Equal(t, fst.NamedSymbol, fst.Named("+N").Kind())
}

func TestWords(t *testing.T) {
	words := []string{"éa", "", "a", "èé", "a", "éaa"}
	want := relation{}
	for _, word := range words {
		want[pair{In: word, Out: word}] = true
	}
	trie := fst.Words(words...)
	requireLanguage(t, want, trie)
	require.True(t, trie.IsDeterministic())
	require.True(t, fst.Words().IsEmpty())
}
