package fst_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
)

func united(a, b relation) relation {
	result := maps.Clone(a)
	maps.Copy(result, b)
	return result
}

func concatenated(a, b relation) relation {
	var fitting [shortOut + 1][shortOut + 1][]pair // by the room that is left
	for in := range fitting {
		for out := range fitting[in] {
			for q := range b {
				if fsttest.Len(q.In) <= in && fsttest.Len(q.Out) <= out {
					fitting[in][out] = append(fitting[in][out], q)
				}
			}
		}
	}
	result := relation{}
	for p := range a {
		for _, q := range fitting[shortOut-fsttest.Len(p.In)][shortOut-fsttest.Len(p.Out)] {
			result[pair{In: p.In + q.In, Out: p.Out + q.Out}] = true
		}
	}
	return result
}

func starred(r relation) relation {
	result := relation{{}: true}
	for size := 0; size < len(result); {
		size, result = len(result), united(result, concatenated(result, r))
	}
	return result
}

func backwards(s string) string {
	runes := []rune(s)
	slices.Reverse(runes)
	return string(runes)
}

func TestRegularOperations(t *testing.T) {
	fsttest.ForSeeds(t, seeds/2, func(s source) {
		a, b := s.Transducer(), s.Transducer()
		ra, rb := shortPairs(a), shortPairs(b)
		star, twice := starred(ra), concatenated(ra, ra)
		requireRelation(t, united(ra, rb), fst.Union(a, b))
		requireRelation(t, concatenated(ra, rb), fst.Concat(a, b))
		requireRelation(t, star, fst.Star(a))
		requireRelation(t, concatenated(ra, star), fst.Plus(a))
		requireRelation(t, united(ra, relation{{}: true}), fst.Optional(a))
		requireRelation(t, united(ra, twice), fsttest.Must(fst.Repeat(a, 1, 2, fst.Budget{})))
		requireRelation(t, concatenated(twice, star), fsttest.Must(fst.Repeat(a, 2, -1, fst.Budget{})))
		requireRelation(t, ra.Map(func(p pair) pair { return pair{In: p.Out, Out: p.In} }), fst.Invert(a))
		requireRelation(t, ra.Map(func(p pair) pair { return pair{In: backwards(p.In), Out: backwards(p.Out)} }), fst.Reverse(a))
	})
}

func TestOperationsOnNothing(t *testing.T) {
	require.True(t, fst.Union().IsEmpty())
	requireRelation(t, relation{{}: true}, fst.Concat())
	requireRelation(t, relation{{}: true}, fst.Star(fst.Empty()))
	requireRelation(t, relation{{}: true}, times(fst.Text("a"), 0))
	require.True(t, fst.Plus(fst.Empty()).IsEmpty())
	require.True(t, fst.Word(fst.Class()).IsEmpty())
	_, err := fst.Repeat(fst.Any(), 3, 2, fst.Budget{})
	require.ErrorContains(t, err, "from 3 to 2")
}

func TestNormalFormsKeepTheRelation(t *testing.T) {
	fsttest.ForSeeds(t, seeds/3, func(s source) {
		a := s.Transducer()
		want := shortPairs(a)
		requireRelation(t, want, fst.Trim(a))
		require.Equal(t, fst.Trim(a).NumStates() == 0, a.IsEmpty())
		requireRelation(t, want, fst.Compact(a))
		requireRelation(t, want, fsttest.Must(fst.SplitClasses(a, fst.Budget{})))

		extended := fsttest.Must(a.Extend(fst.Budget{}, fst.Char('x'), fst.Class(fst.Range{Lo: 'y', Hi: 'è'})))
		requireRelation(t, want, extended)
		requireRelation(t, want, fst.Compact(extended))

		bare := fsttest.Must(fst.RemoveEpsilons(t.Context(), a, fst.Budget{}))
		requireRelation(t, want, bare)
		for q := range fst.State(bare.NumStates()) {
			require.False(t, slices.ContainsFunc(bare.Arcs(q), func(arc fst.Arc) bool { return arc.In == fst.Epsilon && arc.Out == fst.Epsilon }))
		}

		deterministic := fsttest.Must(fst.Determinize(t.Context(), a, fst.Budget{}))
		requireRelation(t, want, deterministic)
		require.True(t, deterministic.IsDeterministic())
		require.Equal(t, deterministic.NumStates(), fst.Trim(deterministic).NumStates())
	})
}

func TestCompactMergesCharacters(t *testing.T) {
	vowels := fsttest.Must(fst.Determinize(t.Context(), fst.Star(anyOf("aeiou")), fst.Budget{}))
	compact := fst.Compact(vowels)
	require.Equal(t, "[aeiou]", compact.Alphabet().Symbols()[0].String())
	require.Equal(t, compact.NumStates(), compact.NumArcs())

	like := fsttest.Must(fst.Any().Extend(fst.Budget{}, fst.Char('a'), fst.Named("+Pl")))
	require.Equal(t, []fst.Symbol{fst.Named("+Pl")}, fst.Compact(like).Alphabet().Symbols())
}

func TestBooleanOperations(t *testing.T) {
	everything := shortWords(fst.Star(fst.Any()))
	require.Len(t, everything, len(fsttest.Strings(fsttest.Universe, short)))
	fsttest.ForSeeds(t, seeds, func(s source) {
		a, b := s.Automaton(), s.Automaton()
		ra, rb := shortWords(a), shortWords(b)
		requireLanguage(t, ra.Where(func(p pair) bool { return rb[p] }), fsttest.Must(fst.Intersect(t.Context(), a, b, fst.Budget{})))
		requireLanguage(t, ra.Where(func(p pair) bool { return !rb[p] }), fsttest.Must(fst.Difference(t.Context(), a, b, fst.Budget{})))
		requireLanguage(t, everything.Where(func(p pair) bool { return !ra[p] }), fsttest.Must(fst.Complement(t.Context(), a, fst.Budget{})))
	})
}

func TestCrossAndProjections(t *testing.T) {
	fsttest.ForSeeds(t, seeds/3, func(s source) {
		a, b := s.Automaton(), s.Automaton()
		ra, rb, want := shortPairs(a), shortPairs(b), relation{}
		for p := range ra {
			for q := range rb {
				want[pair{In: p.In, Out: q.In}] = true
			}
		}
		cross := fsttest.Must(fst.Cross(t.Context(), a, b, fst.Budget{}))
		requireRelation(t, want, cross)
		if !cross.IsEmpty() {
			requireRelation(t, ra, fst.Domain(cross))
			requireRelation(t, rb, fst.Image(cross))
		}
	})
}

func TestLanguageOperationsRefuseTransducers(t *testing.T) {
	_, err := fst.Complement(t.Context(), mapping("a", "b"), fst.Budget{})
	require.ErrorIs(t, err, fst.ErrNotAutomaton)
	_, err = fst.Cross(t.Context(), fst.Any(), mapping("a", "b"), fst.Budget{})
	require.ErrorIs(t, err, fst.ErrNotAutomaton)
}

func TestIgnore(t *testing.T) {
	fsttest.ForSeeds(t, seeds/3, func(s source) {
		a := s.Automaton()
		words, want := shortWords(a), relation{}
		for _, text := range fsttest.Strings(fsttest.Universe, short) {
			// Any of the letters a may be the filler.
			rests := []string{""}
			for _, r := range text {
				for i := range rests {
					if r == 'a' {
						rests = append(rests, rests[i])
					}
					rests[i] += string(r)
				}
			}
			if slices.ContainsFunc(rests, func(rest string) bool { return words[pair{In: rest, Out: rest}] }) {
				want[pair{In: text, Out: text}] = true
			}
		}
		requireLanguage(t, want, fsttest.Must(fst.Ignore(t.Context(), a, fst.Text("a"), fst.Budget{})))
	})
}

func TestCompose(t *testing.T) {
	// The word in the middle is as long as either side at most, if the first
	// machine inserts nothing or the second deletes nothing. Else it is a lower bound.
	const n, middle = 2, 4
	exact := 0
	fsttest.ForSeeds(t, seeds/2, func(s source) {
		a, b := s.BoundedTransducer(), s.Transducer()
		first, second := fsttest.Pairs(a, n, middle), fsttest.Pairs(b, middle, n).Outputs()
		want := relation{}
		for p := range first {
			for _, out := range second[p.Out] {
				want[pair{In: p.In, Out: out}] = true
			}
		}
		got := fsttest.Pairs(fsttest.Must(fst.Compose(t.Context(), a, b, fst.Budget{})), n, n)
		require.Empty(t, want.Where(func(p pair) bool { return !got[p] }))
		if len(first) == len(fsttest.Pairs(a, n, middle+1)) {
			exact++
			require.Len(t, got, len(want))
		}
	})
	require.Greater(t, exact, seeds/4)
}

func TestTwoChangesWithinAClass(t *testing.T) {
	for chars, want := range map[fst.Range][]string{{Lo: 'a', Hi: 'b'}: {"a"}, {Lo: 'a', Hi: 'c'}: {"a", "b", "c"}} {
		class := fst.Word(fst.Class(chars))
		change := fsttest.Must(fst.Difference(t.Context(), fsttest.Must(fst.Cross(t.Context(), class, class, fst.Budget{})), class, fst.Budget{}))
		require.Equal(t, want, firstOutputs(fsttest.Must(fst.Compose(t.Context(), change, change, fst.Budget{})), "a", 9))
	}
}

func TestMarkers(t *testing.T) {
	mark := fst.Marker("<")
	marked := fst.Word(fst.Char('a'), mark, fst.Char('b'))
	require.True(t, fsttest.Must(fst.Intersect(t.Context(), marked, fst.Star(fst.Any()), fst.Budget{})).IsEmpty())
	require.False(t, marked.Accepts("a<b"))

	erased := fst.Erase(marked, mark, fst.Char('a'))
	require.Equal(t, []string{"ab"}, firstOutputs(erased, "ab", 9))
	require.Equal(t, []fst.Symbol{fst.Char('a'), fst.Char('b')}, erased.Alphabet().Symbols())
}
