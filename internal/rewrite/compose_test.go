package rewrite

import (
	"math/rand/v2"
	"slices"
	"testing"
	"unicode"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"
)

func TestSurelyComposedPassesOnlyStarters(t *testing.T) {
	passed := 0
	for r := range rune(unicode.MaxRune + 1) {
		if char := string(r); surelyComposed([]byte(char)) {
			passed++
			if !norm.NFC.IsNormalString(char) || !norm.NFC.PropertiesString(char).BoundaryBefore() {
				t.Fatalf("%U passes", r)
			}
		}
	}
	require.Greater(t, passed, 0x300+0x80+0x6000)

	for length := range 30 {
		for at := range length {
			text := []byte(randomText(rand.New(rand.NewPCG(1, 1)), []string{"a"}, length))
			require.False(t, surelyComposed(slices.Insert(text, at, 0xCC, 0x81)))
		}
	}
}

// oddLetters has accents, Hangul jamo, a singleton, an excluded composite and invalid bytes.
func oddLetters() []string {
	return []string{
		"e", "o", "é", " ", "\n", "\u0301", "\u0308", "\u0323", "\u1100", "\u1161", "\u11a8",
		"\u212b", "\u0958", "\u0f73", "\u0344", "\xff", "\xcc", "\xf0\x9f", "\U0001d15e",
	}
}

func TestCopiedTextKeepsItsSpelling(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 10))
	machines := []*Image{
		openRules(t, "x -> y", Subsequential),
		openRules(t, "x -> y || é _ ?* o", Bimachine),
		openTable(t, Options{}, []Pair{{"éx", "y"}, {"\u0301\u1100x", "z"}}),
	}
	for range 400 {
		text := randomText(random, oddLetters(), random.IntN(40))
		for _, m := range machines {
			checkEveryForm(t, m, random, text, text)
		}
	}
	long := "e" + randomText(random, []string{"\u0301", "\u0323"}, 200) + "o"
	for _, m := range machines {
		checkEveryForm(t, m, random, long, long)
	}
}

func TestEquivalentTextsGiveEquivalentOutputs(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 11))
	const expression = "é -> E, e -> i || _ o ,, ö -> 0"
	machines := []*Image{
		openRules(t, expression, Subsequential),
		openRules(t, expression, Bimachine),
		openTable(t, Options{WholeWords: true}, []Pair{{"é", "E"}, {"e o", "i"}}),
		openTable(t, Options{}, []Pair{{"éo", "E"}, {"ẹ", "i"}, {"Å", "A"}}),
	}
	for range 400 {
		text := randomText(random, oddLetters()[:3+random.IntN(10)], random.IntN(30))
		for _, m := range machines {
			want, _ := m.Append(nil, norm.NFC.Bytes([]byte(text)))
			got, _ := m.Append(nil, []byte(text))
			require.Equal(t, norm.NFC.String(string(want)), norm.NFC.String(string(got)), "%+q", text)
			checkEveryForm(t, m, random, text, string(got))
		}
	}
}

func TestRefusalIsPlacedInTheOriginal(t *testing.T) {
	for _, kind := range []Kind{Subsequential, Bimachine} {
		m := openRules(t, "é+", kind)
		checkRefusal(t, m, rand.New(rand.NewPCG(12, 12)), "e\u0301ée\u0301e\u0301o\u0308", 11)
	}
}
