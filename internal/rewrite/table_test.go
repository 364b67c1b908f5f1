package rewrite

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func openTable(tb testing.TB, options Options, pairs []Pair) *Image {
	tb.Helper()
	data, err := BuildTable(tb.Context(), pairs, options)
	require.NoError(tb, err)
	return openVerified(tb, data)
}

// replaceByBruteForce tries every pair at every byte.
func replaceByBruteForce(pairs []Pair, wholeWords bool, text string) string {
	wordEnd, wordStart := regexp.MustCompile(`[\pL\pM\p{Nd}_]$`), regexp.MustCompile(`^[\pL\pM\p{Nd}_]`)
	var out strings.Builder
	for i := 0; i < len(text); {
		var best Pair
		for _, pair := range pairs {
			end := i + len(pair.Key)
			if len(pair.Key) > len(best.Key) && strings.HasPrefix(text[i:], pair.Key) &&
				(!wholeWords || !wordEnd.MatchString(text[max(i-4, 0):i]) && !wordStart.MatchString(text[end:])) {
				best = pair
			}
		}
		if best.Key == "" {
			best = Pair{text[i : i+1], text[i : i+1]}
		}
		out.WriteString(best.Replacement)
		i += len(best.Key)
	}
	return out.String()
}

func randomPairs(random *rand.Rand, letters []string, count, longest int) []Pair {
	var pairs []Pair
	seen := map[string]bool{}
	for range count {
		if key := randomText(random, letters, 1+random.IntN(longest)); !seen[key] {
			seen[key] = true
			pairs = append(pairs, Pair{key, randomText(random, []string{"X", "Y", "a", "Ю"}, random.IntN(6))})
		}
	}
	return pairs
}

func TestTableAgainstBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for round := range 400 {
		letters := []string{"a", "b", " ", "я", "語", "-", "😀"}[:1+random.IntN(7)]
		count, length := random.IntN(12), random.IntN(300)
		if round%50 == 0 { // past the full rows, and past one block
			count, length = 1500, 3*blockBytes
		}
		pairs := randomPairs(random, letters, count, 2+random.IntN(10))
		options := Options{WholeWords: random.IntN(2) == 0}
		m := openTable(t, options, pairs)
		if random.IntN(2) == 0 {
			letters = append(slices.Clone(letters), "z", "\n", "\xff", "\xd1", "\x8f")
		}
		text := randomText(random, letters, length)
		checkEveryForm(t, m, random, text, replaceByBruteForce(pairs, options.WholeWords, text))
	}
}

func TestTableWithKeysLongerThanABlock(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	run := strings.Repeat("a", MaxKeyBytes-1)
	m := openTable(t, Options{}, []Pair{{run + "b", "1"}, {"c" + run, "2"}, {"aa", "3"}})
	text := "aa" + run + "b" + run[2:] + "bc" + run + "a"
	checkEveryForm(t, m, random, text, "31"+strings.Repeat("3", len(run)/2-1)+"b2a")
}

// A search that goes back after a near miss takes keyLength steps for each byte here.
func TestTableTakesFewStepsOnNearMisses(t *testing.T) {
	const keyLength = 3000
	run := strings.Repeat("a", keyLength)
	m := openTable(t, Options{}, []Pair{{run + "b", ""}, {"b" + run, ""}, {"a", "x"}})
	text := []byte(strings.Repeat(run[1:]+"c", 100))
	state, failures := unit(0), len(text)
	for _, b := range slices.Backward(text) {
		state, failures = m.table.finder.step(state, b, failures)
	}
	require.GreaterOrEqual(t, failures, 0, "more failure transitions than bytes")
	checkEveryForm(t, m, rand.New(rand.NewPCG(3, 3)), string(text), strings.ReplaceAll(string(text), "a", "x"))
}

func TestTableOverEveryCharacter(t *testing.T) {
	var pairs []Pair
	var text, want strings.Builder
	for r := rune(1); r < 0x30000; r++ {
		if r < 0xD800 || r > 0xDFFF {
			pairs = append(pairs, Pair{string(r), string(r + 0x40000)})
			text.WriteRune(r)
			want.WriteRune(r + 0x40000)
		}
	}
	m := openTable(t, Options{Exact: true}, pairs)
	got, ok := m.Append(nil, []byte(text.String()))
	require.True(t, ok)
	requireSameText(t, want.String(), string(got))
	require.Equal(t, Stats{Table, len(pairs) + 1, len(pairs), len(pairs), Options{Exact: true}}, m.Stats())
}

func TestTableBytesDoNotDependOnOrder(t *testing.T) {
	pairs := randomPairs(rand.New(rand.NewPCG(4, 4)), []string{"a", "b", "c", "é"}, 500, 8)
	first, err := BuildTable(t.Context(), pairs, Options{})
	require.NoError(t, err)
	slices.Reverse(pairs)
	second, err := BuildTable(t.Context(), pairs, Options{})
	require.NoError(t, err)
	require.Equal(t, first, second)
}
