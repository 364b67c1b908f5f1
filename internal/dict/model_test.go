package dict

import (
	"cmp"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"
)

// A model is a dictionary as a sorted slice, queried by brute force.
type model []Entry

type match struct {
	Word     string
	Distance int
	Weight   uint64
}

func modelOf(words ...string) model {
	var m model
	for _, word := range slices.Compact(slices.Sorted(slices.Values(words))) {
		m = append(m, Entry{Word: word})
	}
	return m
}

func (m model) build(tb testing.TB) (image, index []byte) {
	tb.Helper()
	b := NewBuilder()
	for _, e := range m {
		var values [][]byte
		for _, v := range e.Values {
			values = append(values, []byte(v))
		}
		if err := b.Add([]byte(e.Word), values, e.Weight); err != nil {
			tb.Fatal(err)
		}
	}
	image, index, err := b.Finish(tb.Context(), true)
	require.NoError(tb, err)
	return image, index
}

// open returns the dictionary with its fuzzy index and without.
func (m model) open(tb testing.TB) (indexed, plain *Image) {
	tb.Helper()
	image, index := m.build(tb)
	indexed, err := Open(image, func() ([]byte, error) { return index, nil })
	require.NoError(tb, err)
	plain, err = Open(image, nil)
	require.NoError(tb, err)
	return indexed, plain
}

// prefixDistances returns the edit distance from query to each prefix of word.
func prefixDistances(query, word []rune, swaps bool) []int {
	older, above, row := make([]int, len(query)+1), make([]int, len(query)+1), make([]int, len(query)+1)
	for j := range row {
		row[j] = j
	}
	distances := []int{len(query)}
	for i := range word {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range query {
			cost := 1
			if word[i] == query[j] {
				cost = 0
			}
			row[j+1] = min(above[j]+cost, above[j+1]+1, row[j]+1)
			if swaps && i > 0 && j > 0 && word[i] == query[j-1] && word[i-1] == query[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
		distances = append(distances, row[len(query)])
	}
	return distances
}

func foldedLetters(text string, fold Fold) []rune {
	if fold == 0 {
		return []rune(text)
	}
	var letters []rune
	for _, letter := range text {
		letters = append(letters, []rune(fold.Apply(string(letter)))...)
	}
	return letters
}

func (m model) search(q Query, pick func(prefixDistances []int) int) []match {
	query := foldedLetters(norm.NFC.String(q.Text), q.Fold)
	var found []match
	for _, e := range m {
		if distance := pick(prefixDistances(query, foldedLetters(e.Word, q.Fold), q.Swaps)); distance <= q.MaxDistance {
			found = append(found, match{e.Word, distance, e.Weight})
		}
	}
	slices.SortStableFunc(found, func(a, b match) int { return cmp.Or(a.Distance-b.Distance, cmp.Compare(b.Weight, a.Weight)) })
	if q.Top > 0 {
		found = found[:min(q.Top, len(found))]
	}
	return found
}

func (m model) fuzzy(q Query) []match {
	return m.search(q, func(distances []int) int { return distances[len(distances)-1] })
}

func (m model) complete(q Query) []match { return m.search(q, slices.Min[[]int]) }

// A generator draws words from one alphabet, favouring its first letters so
// that they have much in common.
type generator struct {
	*rand.Rand
	letters []rune
}

func newGenerator(seed uint64) generator {
	g := generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	g.letters = []rune([]string{"ab", "abc\x00", "aбé中😀\uFFFD", "aAsSßéeEłl", "xyzабв"}[seed%5])
	if seed%3 == 0 { // more letters than symbols
		for range 70 + g.IntN(2)*4000 {
			g.letters = append(g.letters, []rune{0x100, 0x4E00, 0x20100}[g.IntN(3)]+g.Int32N(int32(min(0x100, len(g.letters)))))
			g.letters = append(g.letters, 0x4E00+g.Int32N(0x5000))
		}
	}
	return g
}

func (g generator) letter() rune {
	if g.IntN(3) > 0 {
		return g.letters[g.IntN(min(4, len(g.letters)))]
	}
	return g.letters[g.IntN(len(g.letters))]
}

func (g generator) word(longest int) string {
	var word strings.Builder
	for range g.IntN(longest + 1) {
		word.WriteRune(g.letter())
	}
	return word.String()
}

func (g generator) model() model {
	entries := map[string]Entry{}
	valued, heaviest := g.IntN(2) == 0, []uint64{1, 3, 1000, 1<<64 - 1}[g.IntN(4)]
	for range g.IntN([]int{4, 60, 700}[g.IntN(3)]) {
		e := Entry{Word: g.word(9), Weight: g.Uint64N(heaviest)}
		for valued && g.IntN(len(e.Values)+2) < 2 && g.IntN(9) > 0 {
			if v := g.word(3); !slices.Contains(e.Values, v) {
				e.Values = append(e.Values, v)
			}
		}
		entries[e.Word] = e
	}
	return slices.SortedFunc(maps.Values(entries), func(a, b Entry) int { return cmp.Compare(a.Word, b.Word) })
}

// near returns a word of the model after some edits.
func (g generator) near(m model, edits int) string {
	if len(m) == 0 {
		return g.word(4)
	}
	word := []rune(m[g.IntN(len(m))].Word)
	for range edits {
		letter := g.letter()
		if g.IntN(8) == 0 {
			letter = '?' // which no dictionary has
		}
		switch at, kind := g.IntN(len(word)+1), g.IntN(4); {
		case kind == 0 || at == len(word):
			word = slices.Insert(word, at, letter)
		case kind == 1:
			word = slices.Delete(word, at, at+1)
		case kind == 2 && at > 0:
			word[at-1], word[at] = word[at], word[at-1]
		default:
			word[at] = letter
		}
	}
	return string(word)
}

func forRandomModels(t *testing.T, check func(g generator, m model, indexed, plain *Image)) {
	t.Helper()
	seeds := uint64(150)
	if testing.Short() {
		seeds = 30
	}
	for seed := range seeds {
		g := newGenerator(seed)
		m := g.model()
		indexed, plain := m.open(t)
		plain.narrow = nil // so every test also covers the portable twin of the fast paths
		check(g, m, indexed, plain)
	}
}

func collect[T Entry | string | int](walk func(yield func(T) bool)) []T { return slices.Collect(walk) }
