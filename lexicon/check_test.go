package lexicon_test

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/internal/testenv"
	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/wordlist"
)

// The error model was fitted to the misspellings from a to m. These are the others.
func TestFirstSuggestionForHeldOutMisspellings(t *testing.T) {
	pairs, err := os.ReadFile(testenv.Codespell().Path(t))
	require.NoError(t, err)
	list := realList{data: testenv.Shared("frequency-en.txt"), opts: wordlist.Options{Format: wordlist.Freq}}
	d, err := list.build(t).Dict()
	require.NoError(t, err)

	var total, right, rightByDistance int
	for line := range strings.Lines(string(pairs)) {
		wrong, correction, _ := strings.Cut(strings.TrimSpace(line), "->")
		if "a" <= wrong && wrong < "n" || line != strings.ToLower(line) || !d.Contains(correction) || d.Contains(wrong) {
			continue
		}
		total++
		suggestions, err := d.Suggest(wrong, 1)
		require.NoError(t, err)
		if len(suggestions) > 0 && suggestions[0] == correction {
			right++
		}
		nearest, err := d.Fuzzy(wrong, lexicon.FuzzyOptions{MaxDistance: 3, Top: 1, Transpositions: true})
		require.NoError(t, err)
		if len(nearest) > 0 && nearest[0].Word == correction {
			rightByDistance++
		}
	}
	t.Logf("of %d misspellings, the error model mends %d, and distance then weight %d", total, right, rightByDistance)
	assert.Greater(t, total, 10_000)
	assert.GreaterOrEqual(t, float64(right)/float64(total), 0.90)
}
