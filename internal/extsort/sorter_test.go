package extsort

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type record struct {
	key, payload string
	repeat       bool
}

// randomRecords share long prefixes, repeat, and hold the bytes that padding could be confused with.
func randomRecords(rng *rand.Rand, n int) []record {
	pieces := []string{"\x00", "\x01", "\x08", "\xff", "a", "b", "abcdefg", "\x00\x00\x00\x00\x00\x00\x00", strings.Repeat("long", 40)}
	pieces = pieces[:1+rng.IntN(len(pieces))]
	maxPieces := 1 + rng.IntN(12)
	records := make([]record, n)
	for i := range records {
		var key strings.Builder
		for range rng.IntN(maxPieces + 1) {
			key.WriteString(pieces[rng.IntN(len(pieces))])
		}
		records[i].key = key.String()
		if rng.IntN(3) > 0 {
			records[i].payload = strconv.Itoa(i)
		}
		if rng.IntN(20000) == 0 {
			records[i].payload = strings.Repeat("p", 3*blockSize)
		}
	}
	return records
}

func fill(t *testing.T, s *Sorter, records []record) {
	t.Helper()
	t.Cleanup(func() { assert.NoError(t, s.Close()) })
	for _, r := range records {
		if err := s.Add([]byte(r.key), []byte(r.payload)); err != nil {
			t.Fatal(err)
		}
	}
}

func requireStableOrder(t *testing.T, s *Sorter, records []record) {
	t.Helper()
	want := slices.Clone(records)
	slices.SortStableFunc(want, func(a, b record) int { return strings.Compare(a.key, b.key) })
	n := 0
	require.NoError(t, s.Each(t.Context(), func(key, payload []byte, repeat bool) error {
		want[n].repeat = n > 0 && want[n].key == want[n-1].key
		if got := (record{string(key), string(payload), repeat}); got != want[n] {
			return fmt.Errorf("record %d is %#v, not %#v", n, got, want[n])
		}
		n++
		return nil
	}))
	require.Equal(t, len(want), n)
}

func TestAgreesWithStableSort(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for round := range 300 {
		records := randomRecords(rng, rng.IntN(1+round*10))
		if round%3 == 0 {
			slices.SortStableFunc(records[:len(records)*9/10], func(a, b record) int { return strings.Compare(a.key, b.key) })
		}
		s := New(1<<30, "")
		s.chunkBytes = 1 << (8 + rng.IntN(12))
		fill(t, s, records)
		requireStableOrder(t, s, records)
		require.Nil(t, s.spill.file, "spilled within the budget")
	}
}

func spilledSorter(t *testing.T, dir string) (*Sorter, []record) {
	t.Helper()
	rng := rand.New(rand.NewPCG(3, 4))
	var records []record
	for range 12 {
		records = append(records, randomRecords(rng, 10000)...)
	}
	s := New(0, dir)
	fill(t, s, records)
	require.NotNil(t, s.spill.file)
	require.LessOrEqual(t, s.held, int64(MinMemory/2))
	return s, records
}

func TestSortsOnDiskInSeveralPasses(t *testing.T) {
	dir := t.TempDir()
	s, records := spilledSorter(t, dir)
	if runtime.GOOS != "windows" {
		files, err := os.ReadDir(dir)
		require.NoError(t, err)
		assert.Empty(t, files, "a kill now would leave these")
	}
	runs := len(s.runs)
	requireStableOrder(t, s, records)
	assert.Less(t, len(s.runs), runs/16)
}

func TestStopsEarly(t *testing.T) {
	refusal := errors.New("enough")
	for _, want := range []error{refusal, context.Canceled} {
		dir := t.TempDir()
		s, records := spilledSorter(t, dir)
		ctx, cancel := context.WithCancel(t.Context())
		visits := 0
		err := s.Each(ctx, func([]byte, []byte, bool) error {
			if visits++; errors.Is(want, refusal) {
				return refusal
			}
			cancel()
			return nil
		})
		cancel()
		require.ErrorIs(t, err, want)
		assert.Less(t, visits, len(records)/2)
		require.NoError(t, s.Close())
		files, err := os.ReadDir(dir)
		require.NoError(t, err)
		assert.Empty(t, files)
	}
}

func TestReportsAlteredSpill(t *testing.T) {
	s, _ := spilledSorter(t, t.TempDir())
	_, err := s.spill.file.WriteAt([]byte("altered!"), s.spill.size/2)
	require.NoError(t, err)
	require.ErrorContains(t, s.Each(t.Context(), func([]byte, []byte, bool) error { return nil }), "reads back altered")
}

func TestReportsMissingFolder(t *testing.T) {
	s := New(0, filepath.Join(t.TempDir(), "missing"))
	var err error
	for i := 0; i < 1000 && err == nil; i++ {
		err = s.Add([]byte("key"), make([]byte, 4096))
	}
	require.ErrorIs(t, err, os.ErrNotExist)
	require.NoError(t, s.Close())
}
