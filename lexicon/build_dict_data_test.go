package lexicon_test

import (
	"bytes"
	"io"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/internal/testenv"
	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/wordlist"
)

// A realList has counts from an independent script; foma confirms American's.
type realList struct {
	name                string
	data                testenv.Data
	opts                wordlist.Options
	words, states, arcs int
}

func realLists() []realList {
	return []realList{
		{"american", testenv.American(), wordlist.Options{}, 104_334, 33_166, 73_801},
		{"insane", testenv.Insane(), wordlist.Options{}, 663_473, 224_376, 536_957},
		{"bulgarian", testenv.Bulgarian(), wordlist.Options{}, 867_136, 37_110, 93_765},
		{"polish", testenv.Polish(), wordlist.Options{}, 4_327_699, 179_766, 529_167},
		{"jieba", testenv.Jieba(), wordlist.Options{Format: wordlist.Freq, Columns: "word,weight"}, 349_045, 71_646, 365_482},
		{"cmudict", testenv.Shared("cmudict.dict"), wordlist.Options{Name: "cmudict.dict"}, 126_052, 75_971, 158_775},
	}
}

func buildWithoutWarnings(tb testing.TB, text io.Reader, opts wordlist.Options) *lexicon.Machine {
	tb.Helper()
	opts.Warn = func(w *wordlist.Error) { tb.Errorf("warning: %v", w) }
	list, err := wordlist.NewReader(text, opts)
	require.NoError(tb, err)
	b := lexicon.NewDictBuilder(lexicon.DictOptions{NoFuzzyIndex: true})
	defer b.Close()
	require.NoError(tb, b.AddList(tb.Context(), list))
	m, err := b.Finish(tb.Context())
	require.NoError(tb, err)
	return m
}

func (l realList) build(tb testing.TB) *lexicon.Machine {
	tb.Helper()
	file, err := os.Open(l.data.Path(tb))
	require.NoError(tb, err)
	defer file.Close()
	return buildWithoutWarnings(tb, file, l.opts)
}

func TestRealListsGiveTheMinimalMachines(t *testing.T) {
	for _, l := range realLists() {
		t.Run(l.name, func(t *testing.T) {
			info, err := l.build(t).Info()
			require.NoError(t, err)
			assert.Equal(t, []int{l.words, l.states, l.arcs}, []int{info.Words, info.States, info.Arcs})
		})
	}
}

func TestRealListsSurviveADump(t *testing.T) {
	for _, c := range []struct {
		file   string
		format wordlist.Format
		values int
		weight uint64
	}{
		{"cmudict.dict", wordlist.CMUdict, 135_164, 0},
		{"frequency-en.txt", wordlist.Freq, 0, 23_135_851_162},
	} {
		t.Run(c.file, func(t *testing.T) {
			built := realList{data: testenv.Shared(c.file), opts: wordlist.Options{Format: c.format}}.build(t)
			d, err := built.Dict()
			require.NoError(t, err)
			the, _ := d.Lookup("the")
			assert.Equal(t, c.weight, the.Weight)

			for _, format := range []wordlist.Format{c.format, wordlist.TSV, wordlist.CSV} {
				var dump bytes.Buffer
				w, err := wordlist.NewWriter(&dump, wordlist.WriterOptions{Format: format, Values: d.HasValues(), Weights: d.HasWeights()})
				require.NoError(t, err)
				values := 0
				for e := range d.Entries() {
					require.NoError(t, w.Write(e.Word, e.Values, e.Weight))
					values += len(e.Values)
				}
				require.NoError(t, w.Flush())
				assert.Equal(t, c.values, values)
				assert.True(t, assert.ObjectsAreEqual(built, buildWithoutWarnings(t, &dump, wordlist.Options{Format: format})), format)
			}
		})
	}
}

func BenchmarkBuildRealLists(b *testing.B) {
	for _, l := range realLists() {
		b.Run(l.name, func(b *testing.B) {
			for b.Loop() {
				l.build(b)
			}
		})
	}
}
