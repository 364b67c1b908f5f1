package lexicon_test

import (
	"context"
	"fmt"
	"iter"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"github.com/lexctl/lexctl/internal/dict"
	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/wordlist"
)

// mergedByMap is what a dictionary of the entries must hold.
func mergedByMap(entries []lexicon.Entry) []lexicon.Entry {
	byWord := map[string]lexicon.Entry{}
	for _, e := range entries {
		word := norm.NFC.String(e.Word)
		merged := byWord[word]
		merged.Word = word
		merged.Weight += e.Weight
		for _, value := range e.Values {
			if !slices.Contains(merged.Values, value) {
				merged.Values = append(merged.Values, value)
			}
		}
		byWord[word] = merged
	}
	return slices.SortedFunc(maps.Values(byWord), func(a, b lexicon.Entry) int { return strings.Compare(a.Word, b.Word) })
}

func builtEntries(t require.TestingT, m *lexicon.Machine) []lexicon.Entry {
	d, err := m.Dict()
	require.NoError(t, err)
	return slices.Collect(d.Entries())
}

func addListText(t *testing.T, b *lexicon.DictBuilder, name string, format wordlist.Format, text string) error {
	t.Helper()
	list, err := wordlist.NewReader(strings.NewReader(text), wordlist.Options{Name: name, Format: format})
	require.NoError(t, err)
	return b.AddList(t.Context(), list)
}

func TestBuildDictMergesLikeAMap(t *testing.T) {
	word := rapid.StringOfN(rapid.SampledFrom([]rune("e\u0301é\x00я")), 0, 3, -1)
	value := rapid.OneOf(word, rapid.Just("\xff"), rapid.Map(rapid.IntRange(0, 40), strconv.Itoa))
	entry := rapid.Custom(func(t *rapid.T) lexicon.Entry {
		return lexicon.Entry{
			Word:   word.Draw(t, "word"),
			Values: rapid.OneOf(rapid.SliceOfN(value, 0, 2), rapid.SliceOfN(value, 30, 60)).Draw(t, "values"),
			Weight: rapid.Uint64Max(1<<50).Draw(t, "weight"),
		}
	})
	rapid.Check(t, func(t *rapid.T) {
		entries := rapid.SliceOf(entry).Draw(t, "entries")
		m, err := lexicon.BuildDict(t.Context(), slices.Values(entries), lexicon.DictOptions{})
		require.NoError(t, err)
		require.Equal(t, mergedByMap(entries), builtEntries(t, m))
	})
}

func TestDictBuilderMergesListsAndEntries(t *testing.T) {
	b := lexicon.NewDictBuilder(lexicon.DictOptions{})
	require.NoError(t, addListText(t, b, "a", wordlist.TSV, "b\tz\nb\t\ncafe\u0301\tx\nb\tz\n"))
	require.NoError(t, b.Add(lexicon.Entry{Word: "b", Values: []string{"a"}, Weight: 1}))
	require.NoError(t, addListText(t, b, "b", wordlist.Freq, "b 2\n$'cafe\\u0301' 5\na 0\n"))
	m, err := b.Finish(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []lexicon.Entry{
		{Word: "a"},
		{Word: "b", Values: []string{"z", "", "a"}, Weight: 3},
		{Word: "café", Values: []string{"x"}, Weight: 5},
	}, builtEntries(t, m))

	require.ErrorContains(t, b.Add(lexicon.Entry{Word: "late"}), "already finished")
	_, err = b.Finish(t.Context())
	require.ErrorContains(t, err, "already finished")
	require.NoError(t, b.Close())
}

func TestDictBuilderLimits(t *testing.T) {
	longest := lexicon.Entry{Word: strings.Repeat("w", dict.MaxWordBytes), Values: []string{strings.Repeat("v", dict.MaxValueBytes)}}
	b := lexicon.NewDictBuilder(lexicon.DictOptions{})
	require.ErrorIs(t, b.Add(lexicon.Entry{Word: longest.Word + "w"}), lexicon.ErrTooLarge)
	require.ErrorIs(t, b.Add(lexicon.Entry{Word: "a", Values: []string{"ok", longest.Values[0] + "v"}}), lexicon.ErrTooLarge)
	require.ErrorContains(t, b.Add(lexicon.Entry{Word: "a\xff"}), "not UTF-8")
	for text, want := range map[string]string{
		"\n" + longest.Word + "w":           `^list:2: the word .* limit is 65536$`,
		"\n\na\t" + longest.Values[0] + "v": `^list:3: a value of "a" .* limit is 1048576$`,
		`$'\xff'`:                           `^list:1: .* not UTF-8$`,
	} {
		err := addListText(t, b, "list", wordlist.TSV, text)
		require.Error(t, err)
		assert.Regexp(t, want, err.Error())
	}
	require.NoError(t, b.Add(longest))
	m, err := b.Finish(t.Context())
	require.NoError(t, err)
	assert.Equal(t, []lexicon.Entry{longest}, builtEntries(t, m), "refused entries must leave no trace")
}

func TestDictBuilderRefusesWeightOverflow(t *testing.T) {
	heavy := fmt.Sprintf("a %d\nb %[1]d\n", uint64(math.MaxUint64-1))
	build := func(second string) (*lexicon.Machine, error) {
		b := lexicon.NewDictBuilder(lexicon.DictOptions{})
		require.NoError(t, addListText(t, b, "first", wordlist.Freq, heavy))
		require.NoError(t, addListText(t, b, "second", wordlist.Freq, second))
		return b.Finish(t.Context())
	}
	m, err := build("b 1\n")
	require.NoError(t, err)
	assert.Equal(t, uint64(math.MaxUint64), builtEntries(t, m)[1].Weight)

	_, err = build("b 1\nc 1\nb 1\n")
	require.ErrorIs(t, err, lexicon.ErrTooLarge)
	assert.Regexp(t, `^second:3: the weights of "b" add up past`, err.Error())
}

// scatteredEntries are several times what the least sort memory holds.
func scatteredEntries() iter.Seq[lexicon.Entry] {
	return func(yield func(lexicon.Entry) bool) {
		rng := rand.New(rand.NewPCG(5, 6))
		for range 150_000 {
			word, value := strconv.Itoa(rng.IntN(30_000)), strings.Repeat("v", rng.IntN(12))
			if !yield(lexicon.Entry{Word: word, Values: []string{value}, Weight: rng.Uint64N(9)}) {
				return
			}
		}
	}
}

func TestBuildDictOnDiskGivesTheSameMachine(t *testing.T) {
	inMemory, err := lexicon.BuildDict(t.Context(), scatteredEntries(), lexicon.DictOptions{})
	require.NoError(t, err)

	var reports []lexicon.Progress
	opts := lexicon.DictOptions{Memory: 1, TempDir: t.TempDir(), Progress: func(p lexicon.Progress) { reports = append(reports, p) }}
	onDisk, err := lexicon.BuildDict(t.Context(), scatteredEntries(), opts)
	require.NoError(t, err)
	assert.True(t, assert.ObjectsAreEqual(inMemory, onDisk))
	assert.True(t, assert.ObjectsAreEqual(mergedByMap(slices.Collect(scatteredEntries())), builtEntries(t, onDisk)))
	assert.Contains(t, reports, lexicon.Progress{Phase: lexicon.PhaseBuilding, Done: 1 << 17, Total: 150_000})
	assert.Equal(t, lexicon.PhaseEncoding, reports[len(reports)-1].Phase)

	opts.TempDir = filepath.Join(opts.TempDir, "missing")
	_, err = lexicon.BuildDict(t.Context(), scatteredEntries(), opts)
	require.ErrorIs(t, err, os.ErrNotExist, "the build must have needed the disk")
}

func TestBuildDictStopsInEveryPhase(t *testing.T) {
	for _, phase := range []lexicon.Phase{lexicon.PhaseReading, lexicon.PhaseBuilding, lexicon.PhaseEncoding} {
		ctx, cancel := context.WithCancel(t.Context())
		var last lexicon.Phase
		opts := lexicon.DictOptions{Memory: 1, TempDir: t.TempDir(), Progress: func(p lexicon.Progress) {
			if last = p.Phase; last == phase {
				cancel()
			}
		}}
		_, err := lexicon.BuildDict(ctx, scatteredEntries(), opts)
		cancel()
		require.ErrorIs(t, err, context.Canceled, phase)
		assert.Equal(t, phase, last)
		left, err := os.ReadDir(opts.TempDir)
		require.NoError(t, err)
		assert.Empty(t, left)
	}
}
