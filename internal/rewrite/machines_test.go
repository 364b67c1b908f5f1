package rewrite

import (
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/lexicon/rules"
	"github.com/lexctl/lexctl/minimize"
)

func compileRules(tb testing.TB, expression string) *fst.Transducer {
	tb.Helper()
	t, err := rules.Compile(tb.Context(), "regex "+expression+";", rules.Options{})
	require.NoError(tb, err, expression)
	t, err = fst.Characters(tb.Context(), t, fst.Budget{})
	require.NoError(tb, err)
	return t
}

// buildImage returns nil if t is no function of that kind.
func buildImage(tb testing.TB, t *fst.Transducer, kind Kind) []byte {
	tb.Helper()
	ctx, budget := tb.Context(), fst.Budget{}
	if kind == Subsequential {
		s, err := fst.NewSubsequential(ctx, t, fst.Budget{States: 5000})
		if err != nil {
			return nil
		}
		s, err = minimize.Subsequential(ctx, s, budget)
		require.NoError(tb, err)
		data, err := BuildSubsequential(s, Options{})
		require.NoError(tb, err)
		return data
	}
	b, err := fst.NewBimachine(ctx, t, budget)
	if _, ok := errors.AsType[*fst.NotFunctionalError](err); ok {
		return nil
	}
	require.NoError(tb, err)
	b, err = minimize.Bimachine(ctx, b)
	require.NoError(tb, err)
	domain, err := minimize.Automaton(ctx, fst.Domain(t), budget)
	require.NoError(tb, err)
	data, err := BuildBimachine(ctx, b, domain, Options{})
	require.NoError(tb, err)
	return data
}

func openRules(tb testing.TB, expression string, kind Kind) *Image {
	tb.Helper()
	return openVerified(tb, buildImage(tb, compileRules(tb, expression), kind))
}

// randomRules returns a cascade of replacements, perhaps on a restricted domain.
func randomRules(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	atom := func() string { return pick("a", "b", "я", "語", "?", "[a|b]", `\a`) }
	context := func() string { return pick("", "", atom(), atom()+" "+atom(), atom()+"* "+atom(), ".#.") }
	var cascade []string
	if random.IntN(3) == 0 {
		cascade = append(cascade, pick("[a|b|я]*", "~$[a b]", "?* a", "[a ?]+", "[a|語]^{1,4} b?"))
	}
	for range 1 + random.IntN(3) {
		target := pick("a", "b", "0", "я", "{abc}", "{a long output}", "{語語}", `"<" ... ">"`, `{<<<<} ... 0`)
		from := pick(atom(), atom()+" "+atom(), atom()+"+") + " @->"
		if random.IntN(6) == 0 && !strings.Contains(target, "...") {
			from = "[..] ->"
		}
		cascade = append(cascade, fmt.Sprintf("[%s %s || %s _ %s]", from, target, context(), context()))
	}
	return strings.Join(cascade, " .o. ")
}

// longestViablePrefix returns the length of the longest prefix that text shares
// with a text of the domain.
func longestViablePrefix(t *fst.Transducer, text string) int {
	domain := fst.Trim(fst.Domain(t))
	states, length := domain.Starts(), 0
	for label, token := range domain.Alphabet().Tokens(text) {
		var next []fst.State
		for states = slices.Clone(states); len(states) > 0; states = states[1:] {
			for _, arc := range domain.Arcs(states[0]) {
				if arc.In == label && !slices.Contains(next, arc.To) {
					next = append(next, arc.To)
				} else if arc.In == fst.Epsilon { // a function has no such cycle
					states = append(states, arc.To)
				}
			}
		}
		if states = next; len(next) == 0 {
			break
		}
		length += len(token)
	}
	return length
}

func checkRefusal(t *testing.T, m *Image, random *rand.Rand, text string, offset int) {
	t.Helper()
	got, ok := m.Append([]byte("kept"), []byte(text))
	require.False(t, ok, "%q", text)
	require.Equal(t, "kept", string(got))
	_, _, alignErr := m.Align([]byte(text))
	_, copyErr := m.Copy(io.Discard, &raggedReader{text, random, 5})
	for _, err := range []error{m.Failure([]byte(text)), alignErr, copyErr} {
		var outside *DomainError
		require.ErrorAs(t, err, &outside, "%q", text)
		require.EqualValues(t, offset, outside.Offset, "%q", text)
		require.Equal(t, offset == len(text), outside.Char == "")
	}
}

func TestRandomRulesAgainstApply(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	ran, refused := map[Kind]int{}, 0
	for range 120 {
		expression := randomRules(random)
		transducer := compileRules(t, expression)
		for _, kind := range []Kind{Subsequential, Bimachine} {
			data := buildImage(t, transducer, kind)
			if data == nil {
				continue
			}
			ran[kind]++
			t.Log(expression, kind)
			require.Equal(t, data, buildImage(t, transducer, kind), "builds differ")
			m := openVerified(t, data)
			decoded, err := m.Transducer(t.Context())
			require.NoError(t, err)
			for length := range 14 {
				letters := []string{"a", "b", "я", "語", "z", "😀", "\xff", "\xe8\xaa"}[:2+random.IntN(7)]
				text := randomText(random, letters, length*length/4)
				want := slices.Collect(transducer.Apply(text))
				require.Equal(t, want, slices.Collect(decoded.Apply(text)), "decoded, on %q", text)
				if len(want) == 0 {
					refused++
					checkRefusal(t, m, random, text, longestViablePrefix(transducer, text))
				} else {
					checkEveryForm(t, m, random, text, want[0])
				}
			}
		}
	}
	require.Greater(t, min(ran[Subsequential], ran[Bimachine], refused), 40)
}

func TestSparseGrids(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 6))
	var letters, entries []string
	for r := range rune(700) {
		letters = append(letters, string(0x4E00+r))
	}
	want := map[string]string{}
	for len(want) < 400 {
		word := randomText(random, letters, 1+random.IntN(3)) + randomText(random, []string{"a", "b"}, 2)
		if want[word] == "" {
			want[word] = fmt.Sprint(len(want))
			entries = append(entries, fmt.Sprintf("{%s}:{%s}", word, want[word]))
		}
	}
	transducer := compileRules(t, strings.Join(entries, "|"))
	for _, kind := range []Kind{Subsequential, Bimachine} {
		data := buildImage(t, transducer, kind)
		m := openVerified(t, data)
		_, grid := m.domain()
		require.False(t, grid.dense())
		require.Less(t, len(data), 100<<10)
		decoded, err := m.Transducer(t.Context())
		require.NoError(t, err)
		require.NoError(t, fst.CheckEquivalent(t.Context(), transducer, decoded, fst.Budget{}))
		for word, output := range want {
			checkEveryForm(t, m, random, word, output)
			other := letters[random.IntN(len(letters))] + word[3:]
			if want[other] == "" {
				checkRefusal(t, m, random, other, longestViablePrefix(transducer, other))
			}
		}
	}
}

// These rules look ahead to the end of the text, so no block can be done alone.
func TestBimachineOnTextsOfManyBlocks(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	m := openRules(t, "я -> b || _ [? ?]* .#.", Bimachine)
	for _, length := range []int{blockBytes / 2, blockBytes, 20 * blockBytes, blockBytes * checkpoints / 2} {
		chars := make([]string, length)
		for i := range chars {
			chars[i] = []string{"я", "a", "語", "😀", "\x80"}[random.IntN(5)]
		}
		text := strings.Join(chars, "")
		for i := length - 1; i >= 0; i -= 2 {
			if chars[i] == "я" {
				chars[i] = "b"
			}
		}
		if length > 20*blockBytes { // two levels of checkpoints
			got, ok := m.Append(nil, []byte(text))
			require.True(t, ok)
			requireSameText(t, strings.Join(chars, ""), string(got))
		} else {
			checkEveryForm(t, m, random, text, strings.Join(chars, ""))
		}
	}
}

func TestBimachineWithFewResets(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	m := openRules(t, "a -> b || _ [a|c|я]* d", Bimachine)
	var text, want strings.Builder
	for range 60 {
		run, end := randomText(random, []string{"a", "c", "я"}, random.IntN(1<<random.IntN(14))), "語"
		text.WriteString(run)
		if random.IntN(2) == 0 {
			run, end = strings.ReplaceAll(run, "a", "b"), "d"
		}
		text.WriteString(end)
		want.WriteString(run + end)
	}
	checkEveryForm(t, m, random, text.String(), want.String())
}

func TestEmptyFunction(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	for _, kind := range []Kind{Subsequential, Bimachine} {
		m := openRules(t, "a & b", kind)
		checkRefusal(t, m, random, "", 0)
		checkRefusal(t, m, random, "a", 0)
	}
}
