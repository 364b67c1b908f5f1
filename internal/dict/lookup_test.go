package dict

import (
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"
)

func (m model) find(word string) (int, bool) {
	return slices.BinarySearchFunc(m, norm.NFC.String(word), func(e Entry, word string) int { return strings.Compare(e.Word, word) })
}

func requireLookups(t *testing.T, m model, im *Image, words []string) {
	t.Helper()
	batch := im.AppendContains([]bool{true}, words)[1:]
	if im.narrow != nil { // which AppendContains leaves alone in so small a dictionary
		require.Equal(t, batch, im.appendBatches([]bool{true}, words)[1:])
	}
	for i, word := range words {
		wantRank, want := m.find(word)
		entry, found := im.Lookup(word)
		rank, ranked := im.Rank(word)
		value, appended := im.AppendValue([]byte(">"), word)
		require.Equal(t, []bool{want, want, want, want, want}, []bool{im.Contains(word), batch[i], found, ranked, appended}, "%+q", word)
		wantValue := ">"
		if want {
			require.Equal(t, m[wantRank], entry)
			require.Equal(t, wantRank, rank)
			if len(entry.Values) > 0 {
				wantValue += entry.Values[0]
			}
		}
		require.Equal(t, wantValue, string(value))
	}
}

func TestLookupAgreesWithBruteForce(t *testing.T) {
	forRandomModels(t, func(g generator, m model, im, portable *Image) {
		var words []string
		for range 300 {
			word := g.near(m, g.IntN(2))
			switch g.IntN(6) {
			case 0:
				word = norm.NFD.String(word)
			case 1: // often within a letter
				word = word[:g.IntN(len(word)+1)] + []string{"", "\xff", "\xc1\xa1", "\x80"}[g.IntN(4)]
			}
			words = append(words, word)
		}
		requireLookups(t, m, im, words)
		requireLookups(t, m, portable, words)
	})
}

// The fast paths have room for only so many letters, and so many bytes of output.
func TestLookupAroundEveryFixedLength(t *testing.T) {
	var m model
	var words []string
	for length := range 2 * usualPath {
		word := strings.Repeat("a", length)
		value := strings.Repeat("xy", length)
		m = append(m, Entry{Word: word + "b", Values: []string{value + "!"}})
		m = append(m, Entry{Word: word + "cб", Values: []string{value + strings.Repeat("z", length), value}[:min(length+1, 2)]})
		words = append(words, word, word+"b", word+"c", word+"cб", word+"bb")
	}
	slices.SortFunc(m, func(a, b Entry) int { return strings.Compare(a.Word, b.Word) })
	im, plain := m.open(t)
	requireLookups(t, m, im, words)
	for _, word := range words {
		if max(len(word)-maxOneEditLetters, maxOneEditLetters-len(word)) <= 2 {
			requireFuzzy(t, m, Query{Text: word, MaxDistance: 1, Swaps: true}, im, plain)
		}
	}
}

func TestEveryEquivalentSpellingIsFound(t *testing.T) {
	m := modelOf("Å", "cafe", "café", "cafex", "ệ", "й", "и", "한", "하", "が", "か", "\u8C48", "q\u0323\u0307", "Ω")
	im, _ := m.open(t)
	words := []string{
		"\u212B", "A\u030A", "cafe\u0301", "e\u0302\u0323", "ê\u0323", "e\u0323\u0302", "и\u0306", "\u1112\u1161\u11AB",
		"하\u11AB", "か\u3099", "\uF900", "q\u0307\u0323", "\u2126",
	}
	for _, word := range words {
		assert.True(t, im.Contains(word), "%+q", word)
		prefixes := collect(func(yield func(int) bool) { im.Prefixes(word+"!", yield) })
		assert.Equal(t, []int{len(word)}, prefixes, "%+q", word)
	}
	requireLookups(t, m, im, append(words, "cafe\u0300", "cafx\u0301", "A"))
}

func TestSurelyNormalLettersAreInert(t *testing.T) {
	for letter := range rune(utf8.MaxRune + 1) {
		if text := string(letter); surelyNormal(text, 0) {
			if !norm.NFC.IsNormalString(text) || !norm.NFC.PropertiesString(text).BoundaryBefore() {
				t.Fatalf("%U takes part in normalization", letter)
			}
		}
	}
}

func TestOrderAgreesWithBruteForce(t *testing.T) {
	forRandomModels(t, func(g generator, m model, im, portable *Image) {
		var words []string
		for rank, e := range m {
			word, ok := im.WordAt(rank)
			require.True(t, ok)
			require.Equal(t, e.Word, word)
			words = append(words, word)
		}
		require.Equal(t, words, collect(im.Words))
		require.Equal(t, words, collect(portable.Words))
		for _, rank := range []int{-1, len(m)} {
			_, ok := im.WordAt(rank)
			require.False(t, ok)
		}
		for range 10 {
			from, to, text := g.near(m, g.IntN(2)), g.near(m, g.IntN(2)), g.near(m, 0)+g.word(2)
			var inRange []Entry
			var prefixes []int
			for _, e := range m {
				if from <= e.Word && (to == "" || e.Word < to) {
					inRange = append(inRange, e)
				}
				if strings.HasPrefix(text, e.Word) {
					prefixes = append(prefixes, len(e.Word))
				}
			}
			require.Equal(t, inRange, collect(func(yield func(Entry) bool) { im.Range(from, to, yield) }))
			require.Equal(t, prefixes, collect(func(yield func(int) bool) { im.Prefixes(text, yield) }))
		}
	})
}

func TestLookupsDoNotAllocate(t *testing.T) {
	im, _ := model{{Word: "tomato", Values: []string{"T AH0 M EY1 T OW2"}}, {Word: "żółw"}, {Word: "中文"}}.open(t)
	words, value, found := []string{"tomato", "żółw", "中文", "tomatoes", "żółć", "中国"}, make([]byte, 0, 32), make([]bool, 0, 60)
	words = slices.Repeat(words, 10)
	assert.Zero(t, testing.AllocsPerRun(10, func() {
		for _, word := range words {
			im.Contains(word)
			im.AppendValue(value, word)
		}
		im.AppendContains(found, words)
		im.appendBatches(found, words)
	}))
}
