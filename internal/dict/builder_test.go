package dict

import (
	"bytes"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// minimalSize counts the distinct residuals of the model's prefixes, each
// without what all its values begin with, and their first letters.
func (m model) minimalSize() (states, arcs int) {
	residuals := map[string]model{}
	for _, e := range m {
		for i := range e.Word + "." {
			residuals[e.Word[:i]] = append(residuals[e.Word[:i]], Entry{Word: e.Word[i:], Values: e.Values})
		}
	}
	seen := map[string]bool{}
	for _, residual := range residuals {
		var values []string
		for _, e := range residual {
			if values = append(values, e.Values...); len(e.Values) == 0 {
				values = append(values, "")
			}
		}
		common := []rune(values[0])
		for _, v := range values {
			for !strings.HasPrefix(v, string(common)) {
				common = common[:len(common)-1]
			}
		}
		var key strings.Builder
		firsts := map[rune]bool{}
		for _, e := range residual {
			fmt.Fprintf(&key, "%q:", e.Word)
			for _, v := range e.Values {
				fmt.Fprintf(&key, "%q,", v[len(string(common)):])
			}
			if first, size := utf8.DecodeRuneInString(e.Word); size > 0 {
				firsts[first] = true
			}
		}
		if !seen[key.String()] {
			seen[key.String()], states, arcs = true, states+1, arcs+len(firsts)
		}
	}
	return states, arcs
}

func TestMachinesAreMinimal(t *testing.T) {
	forRandomModels(t, func(_ generator, m model, im, _ *Image) {
		states, arcs := m.minimalSize()
		require.Equal(t, []int{len(m), states, arcs}, []int{im.stats.Words, im.stats.States, im.stats.Arcs})
		require.NoError(t, im.Verify())
	})
}

func TestPackingRestoresEveryByte(t *testing.T) {
	forRandomModels(t, func(_ generator, _ model, im, _ *Image) {
		columns, err := Pack(im.data)
		require.NoError(t, err)
		image, err := Unpack(columns, len(im.data))
		require.NoError(t, err)
		require.Equal(t, im.data, image)
		_, err = Unpack(columns, len(im.data)-1)
		require.Error(t, err)

		want, _ := im.index()
		index, err := BuildIndex(t.Context(), image)
		require.NoError(t, err)
		require.Equal(t, want, index)
	})
}

func TestRefusedEntriesChangeNothing(t *testing.T) {
	b := NewBuilder()
	require.NoError(t, b.Add([]byte("é"), nil, 0))
	for _, word := range []string{"", "a", "é", "è", "é\xc3", "\xc3\xff", "ü\xff"} {
		require.Error(t, b.Add([]byte(word), nil, 1), "%+q", word)
	}
	huge := bytes.Repeat([]byte("ü"), MaxValueBytes/2+1)
	require.ErrorIs(t, b.Add(huge[:MaxWordBytes+2], nil, 0), ErrTooLarge)
	require.ErrorIs(t, b.Add([]byte("ü"), [][]byte{huge}, 0), ErrTooLarge)
	require.NoError(t, b.Add(huge[:MaxWordBytes], nil, 0))
	image, _, err := b.Finish(t.Context(), false)
	require.NoError(t, err)
	want, _ := modelOf("é", string(huge[:MaxWordBytes])).build(t)
	assert.Equal(t, want, image)
}

func TestFinishStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	b := NewBuilder()
	require.NoError(t, b.Add([]byte("a"), nil, 0))
	_, _, err := b.Finish(ctx, true)
	require.ErrorIs(t, err, context.Canceled)
}

func TestEveryLetterCanBeSpelled(t *testing.T) {
	if testing.Short() {
		t.Skip("builds a million words")
	}
	var words []string
	for letter := range rune(utf8.MaxRune + 1) {
		if utf8.ValidRune(letter) && toNFC(string(letter)) == string(letter) {
			words = append(words, string(letter))
		}
	}
	im, _ := modelOf(words...).open(t)
	assert.True(t, slices.Equal(words, collect(im.Words))) // too long for a diff
	assert.NotContains(t, im.AppendContains(nil, words), false)
	found, err := Fuzzy[match](im, Query{Text: "a", MaxDistance: 1})
	require.NoError(t, err)
	assert.Len(t, found, len(words))
}

func TestColumnsHoldValuesOfEveryWidth(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var w columnWriter
	var values []uint64
	for i := range 65*columnBlock - 3 {
		values = append(values, random.Uint64()>>(i/columnBlock))
		w.add(values[i])
	}
	c := w.finish()
	for i, want := range append(values, make([]uint64, 200)...) {
		require.Equal(t, want, c.at(uint32(i)), i)
	}
}
