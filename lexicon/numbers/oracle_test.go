package numbers_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/internal/testenv"
	"github.com/lexctl/lexctl/lexicon/numbers"
)

// oracleNames returns ICU's and num2words' name for each numeral.
func oracleNames(t *testing.T, numerals []string, language, form, ruleSet string) [][2]string {
	t.Helper()
	python := testenv.Program(t, "/usr/bin/python3")
	if out, err := exec.CommandContext(t.Context(), python, "-c", "import icu, num2words").CombinedOutput(); err != nil {
		testenv.Missing(t, fmt.Errorf("install Debian's python3-icu and python3-num2words: %w: %s", err, out))
	}
	cmd := exec.CommandContext(t.Context(), python, "-Xutf8", filepath.Join("testdata", "oracles.py"), language, form, ruleSet)
	cmd.Stdin, cmd.Stderr = strings.NewReader(strings.Join(numerals, "\n")), os.Stderr
	out, err := cmd.Output()
	require.NoError(t, err)
	var names [][2]string
	for line := range strings.Lines(string(out)) {
		icu, num2words, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		names = append(names, [2]string{icu, num2words})
	}
	require.Len(t, names, len(numerals))
	return names
}

// mend returns a function that applies pairs of pattern and replacement in turn.
func mend(pairs ...string) func(string) string {
	var patterns []*regexp.Regexp
	for i := 0; i < len(pairs); i += 2 {
		patterns = append(patterns, regexp.MustCompile(pairs[i]))
	}
	return func(name string) string {
		for i, pattern := range patterns {
			name = pattern.ReplaceAllString(name, pairs[2*i+1])
		}
		return name
	}
}

// The mends are the whole list of places where we depart from an oracle, and
// docs/numbers.md gives the reasons. After them, both must match exactly.
func TestAgreesWithICUAndNum2words(t *testing.T) {
	const scale = `(million|milliard|billion)`
	american, british := mend(`,`, ``, ` and `, ` `), mend(`,`, ``)
	joinGerman := []string{
		`(illion|illiard)(en|e)?ste$`, `${1}ste`, `eine ([MmBb]illi(on|ard)ste)$`, `ein$1`, ` `, ``, `M`, `m`, `B`, `b`,
	}
	cases := []struct {
		tag, form, ruleSet string
		icu, num2words     func(string) string
	}{
		{"en", "cardinal", "%spellout-numbering", mend(), american},
		{"en", "ordinal", "%spellout-ordinal", mend(), american},
		{"en-GB", "cardinal", "%spellout-numbering-verbose", british, british},
		{"en-GB", "ordinal", "%spellout-ordinal-verbose", british, british},
		{"de", "cardinal", "%spellout-numbering", mend(), mend(`einstausend`, `eintausend`, `eins ([MB])`, `eine $1`)},
		{"de", "ordinal", "%spellout-ordinal", mend(joinGerman...), mend(`^(hundert|tausend)ste$`, `ein${1}ste`)},
		{"fr", "cardinal", "%spellout-numbering", mend(`-et-`, ` et `, `(quatre-vingt|(deux|trois|quatre|cinq|six|sept|huit|neuf) cent) `+scale, `${1}s $3`), mend()},
		{"fr", "ordinal", "%spellout-ordinal-masculine", mend(`(quatre-vingt)-et-`, `$1-`, `(cent|mille)-et-`, `$1 `, `-et-`, ` et `), mend(`sième$`, `ième`, `troiième$`, `troisième`, `(vingt|cent)s (`+scale+`ième)$`, `$1 $2`)},
	}
	// On long ordinals one oracle strays in too many ways to mend, and the other decides.
	erratic := map[string]string{"de ordinal": "num2words", "fr ordinal": "ICU"}
	oracles := [2]string{"ICU", "num2words"}
	sample := sampleNumbers(3000)
	for _, c := range cases {
		t.Run(c.tag+" "+c.form, func(t *testing.T) {
			t.Parallel()
			grammar, form := language(t, c.tag), numbers.Cardinal
			if c.form == "ordinal" {
				form = numbers.Ordinal
			}
			parser, err := grammar.Parser(t.Context())
			require.NoError(t, err)
			for i, names := range oracleNames(t, sample, c.tag[:2], c.form, c.ruleSet) {
				ours := spell(t, grammar, sample[i], form)
				for oracle, mended := range []func(string) string{c.icu, c.num2words} {
					if excused := i > 10_000 && erratic[c.tag+" "+c.form] == oracles[oracle]; !excused && mended(names[oracle]) != ours {
						t.Fatalf("%s: we say %q; ICU and num2words say %q", sample[i], ours, names)
					}
					if form != numbers.Cardinal {
						continue
					}
					if digits, err := parser.Parse(names[oracle]); digits != sample[i] {
						t.Fatalf("%q parses as %q (%v), want %s", names[oracle], digits, err, sample[i])
					}
				}
			}
		})
	}
}

func TestDecimalsAgreeWithICUAndNum2words(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var sample []string
	for range 1000 { // the oracles drop final zeros, so there are none
		sample = append(sample, fmt.Sprintf("%s%d.%.*s%d", "-"[:rng.IntN(2)], 1+rng.IntN(20), rng.IntN(4), strconv.Itoa(1000 + rng.IntN(1000))[1:], 1+rng.IntN(9)))
	}
	for tag, mark := range map[string]string{"en": ".", "de": ",", "fr": ","} {
		grammar := language(t, tag)
		for i, names := range oracleNames(t, sample, tag, "cardinal", "%spellout-numbering") {
			ours := spell(t, grammar, strings.Replace(sample[i], ".", mark, 1), numbers.Cardinal)
			require.Equal(t, [2]string{ours, ours}, names, sample[i])
		}
	}
}

func TestYearsAgreeWithICU(t *testing.T) {
	sample := sampleNumbers(0)
	for tag, mended := range map[string]func(string) string{"en": mend(`oh-`, `oh `), "de": mend()} {
		grammar := language(t, tag)
		for i, names := range oracleNames(t, sample, tag, "cardinal", "%spellout-numbering-year") {
			require.Equal(t, mended(names[0]), spell(t, grammar, sample[i], numbers.Year), sample[i])
		}
	}
}
