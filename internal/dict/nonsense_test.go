package dict

import (
	"bytes"
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// everyFeature has values, weights and letters of several symbols.
func everyFeature() model {
	m := model{{"", nil, 1}, {"cat", []string{"K AE T", "chat"}, 9}, {"cats", []string{"K AE T S"}, 300}, {"cot", []string{""}, 2}}
	for letter := range rune(70) {
		m = append(m, Entry{Word: "z" + string(0x4E00+letter), Weight: uint64(letter)})
	}
	return m
}

// exercise runs every query. It passes if they all return.
func exercise(tb testing.TB, image, index []byte) (verified bool) {
	tb.Helper()
	im, err := Open(image, func() ([]byte, error) { return index, nil })
	if err != nil {
		return false
	}
	words := []string{"", "cats", "z\u4E05", "ca\u0301t"}
	if im.narrow != nil {
		im.appendBatches(nil, words)
	}
	for _, word := range words {
		im.Contains(word)
		im.Lookup(word)
		im.AppendValue(nil, word)
		im.Prefixes(word, func(int) bool { return true })
		for _, q := range []Query{{MaxDistance: 1}, {MaxDistance: 3, Swaps: true}, {MaxDistance: 4, Top: 3, Fold: IgnoreCase}} {
			q.Text = word
			_, _ = Fuzzy[match](im, q)
			_, _ = Complete[match](im, q)
		}
	}
	im.WordAt(im.stats.Words - 1)
	im.Range("c", "zz", func(Entry) bool { return true })
	im.Grep(compilePattern(tb, ".*q"), func(Entry) bool { return true })
	_, _ = im.Machine()
	_, _ = Pack(image)
	return im.Verify() == nil
}

func TestNoChangedByteBreaksAQuery(t *testing.T) {
	m := everyFeature()
	image, index := m.build(t)
	require.True(t, exercise(t, image, index))
	random, stride := rand.New(rand.NewPCG(1, 2)), 1
	if testing.Short() {
		stride = 7
	}
	for _, section := range [][]byte{image, index} {
		for i := 0; i < len(section); i += stride {
			was := section[i]
			if was == 0 && random.IntN(4) > 0 {
				continue // most of the alphabet's tables
			}
			section[i] ^= 1 << random.IntN(8)
			if exercise(t, image, index) {
				// Only the image of another dictionary may pass.
				im, err := Open(image, nil)
				require.NoError(t, err)
				require.NotEqual(t, []Entry(m), collect(func(yield func(Entry) bool) { im.Range("", "", yield) }), "byte %d", i)
			}
			section[i] = was
		}
	}
}

// loopedImage has one state, not final, with an arc to itself for every letter.
func loopedImage(t *testing.T) (image, index []byte) {
	t.Helper()
	image, index = modelOf(strings.Split("abcdefghijklmnopqrstuvwxyz", "")...).build(t)
	im, err := Open(image, func() ([]byte, error) { return index, nil })
	require.NoError(t, err)
	reversed, err := im.reversedAutomaton()
	require.NoError(t, err)
	for _, a := range []*automaton{&im.forward, reversed} {
		for at := 0; at < len(a.shapes); at += 8 {
			binary.LittleEndian.PutUint64(a.shapes[at:], uint64(a.root.shape))
		}
	}
	return image, index
}

func TestWalksOverACycleEndWithAnError(t *testing.T) {
	image, index := loopedImage(t)
	for name, walk := range map[string]func(*Image){
		"words":    func(im *Image) { collect(im.Words) },
		"grep":     func(im *Image) { im.Grep(compilePattern(t, ".*q"), func(Entry) bool { return true }) },
		"fuzzy":    func(im *Image) { _, _ = Fuzzy[match](im, Query{Text: "abcdefghijklmnop", MaxDistance: 8}) },
		"complete": func(im *Image) { _, _ = Complete[match](im, Query{Text: "a"}) },
	} {
		im, err := Open(image, func() ([]byte, error) { return index, nil })
		require.NoError(t, err)
		walk(im)
		assert.Error(t, im.Err(), name)
	}
	assert.False(t, exercise(t, image, index))
}

// A word's first letter names a place at which it has an a. A reader from the
// right must remember every place until it comes to that letter.
func TestAnIndexThatWouldExplodeIsLeftOut(t *testing.T) {
	const length = 26
	g := &graph{texts: []string{""}}
	free := func(target uint32) uint32 { return g.add(0, []arc{{'a', target, 0}, {'b', target, 0}}) }
	leaf := g.add(1, nil)
	var branches []arc
	for i := range length {
		s := leaf
		for place := range length {
			if place == i {
				s = g.add(0, []arc{{'a', s, 0}})
			} else {
				s = free(s)
			}
		}
		branches = append(branches, arc{'c' + rune(i), s, 0})
	}
	g.add(0, branches)
	enc, err := newEncoder(g)
	require.NoError(t, err)
	index, err := enc.index(t.Context())
	require.NoError(t, err)
	assert.Nil(t, index)
}

func FuzzImage(f *testing.F) {
	for _, m := range []model{everyFeature(), modelOf("a", "ab", "b")} {
		image, index := m.build(f)
		f.Add(image, index)
	}
	f.Fuzz(func(t *testing.T, image, index []byte) { exercise(t, image, index) })
}

func FuzzUnpack(f *testing.F) {
	for _, m := range []model{everyFeature(), modelOf("a", "ab", "b"), nil} {
		image, _ := m.build(f)
		columns, err := Pack(image)
		require.NoError(f, err)
		f.Add(bytes.Join(columns, []byte("\xff\xfe")))
	}
	f.Fuzz(func(t *testing.T, joined []byte) {
		image, err := Unpack(slices.Collect(bytes.SplitSeq(joined, []byte("\xff\xfe"))), 1<<16)
		if err != nil {
			return
		}
		im, err := Open(image, nil)
		require.NoError(t, err)
		require.NoError(t, im.structure())
	})
}
