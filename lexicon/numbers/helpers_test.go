package numbers_test

import (
	"math/rand/v2"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/numbers"
	"github.com/lexctl/lexctl/lexicon/rules"
)

func sourceFolder() string { return filepath.Join("..", "..", "dicts", "numbers") }

func language(tb testing.TB, tag string) *numbers.Grammar {
	tb.Helper()
	grammar, err := numbers.Language(tag)
	require.NoError(tb, err)
	return grammar
}

func phonetizer(tb testing.TB, grammar *numbers.Grammar, opts numbers.PhonetizerOptions) *numbers.Phonetizer {
	tb.Helper()
	p, err := grammar.Phonetizer(opts)
	require.NoError(tb, err)
	return p
}

func spell(t *testing.T, grammar *numbers.Grammar, numeral string, form numbers.Form) string {
	t.Helper()
	words, err := grammar.Spell(numeral, form)
	if err != nil {
		t.Fatal(err)
	}
	return words
}

func compileRules(t *testing.T, source string) *lexicon.Machine {
	t.Helper()
	transducer, err := rules.Compile(t.Context(), source, rules.Options{})
	require.NoError(t, err)
	machine, err := lexicon.BuildRewriter(t.Context(), transducer, lexicon.RewriterOptions{})
	require.NoError(t, err)
	return machine
}

func customGrammar(t *testing.T, source string) *numbers.Grammar {
	t.Helper()
	rewriter, err := compileRules(t, source).Rewriter()
	require.NoError(t, err)
	return numbers.NewGrammar(rewriter)
}

// sampleNumbers returns every number to 10,000 and some random ones of up to 15
// digits. Those are rich in the digits that the languages treat specially.
func sampleNumbers(random int) []string {
	var sample []string
	for n := range 10_001 {
		sample = append(sample, strconv.Itoa(n))
	}
	rng := rand.New(rand.NewPCG(5, 5))
	for i := range random {
		digits := []string{"0123456789", "00000000128", "0001"}[i%3]
		numeral := []byte{"1123456789"[rng.IntN(10)]}
		for range 4 + rng.IntN(11) {
			numeral = append(numeral, digits[rng.IntN(len(digits))])
		}
		sample = append(sample, string(numeral))
	}
	return append(sample, "999999999999999")
}

// grouped puts mark between the groups of three digits.
func grouped(digits, mark string) string {
	if len(digits) <= 3 {
		return digits
	}
	return grouped(digits[:len(digits)-3], mark) + mark + digits[len(digits)-3:]
}
