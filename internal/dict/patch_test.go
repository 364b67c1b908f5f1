package dict

import (
	"bytes"
	"cmp"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func requirePatchEqualsBuild(t *testing.T, m model, im *Image, edits map[string]Change) {
	t.Helper()
	want := slices.DeleteFunc(slices.Clone(m), func(e Entry) bool { _, edited := edits[e.Word]; return edited })
	var changes []Change
	for _, word := range slices.Sorted(maps.Keys(edits)) {
		if changes = append(changes, edits[word]); !edits[word].Remove {
			want = append(want, edits[word].Entry)
		}
	}
	slices.SortFunc(want, func(a, b Entry) int { return cmp.Compare(a.Word, b.Word) })
	wantImage, wantIndex := want.build(t)

	image, index, err := im.Patch(t.Context(), changes, true)
	require.NoError(t, err)
	require.True(t, bytes.Equal(wantImage, image) && bytes.Equal(wantIndex, index), "%v after %v", m, changes)
}

func TestPatchGivesTheBytesOfABuild(t *testing.T) {
	forRandomModels(t, func(g generator, m model, _, im *Image) {
		edits := map[string]Change{}
		for _, e := range g.model() {
			if g.IntN(2) == 0 {
				e.Word = g.near(m, g.IntN(2))
			}
			edits[e.Word] = Change{Entry: e, Remove: g.IntN(3) == 0}
		}
		requirePatchEqualsBuild(t, m, im, edits)

		// Taking away every value, weight or word changes the shape of the image.
		clear(edits)
		remove := g.IntN(2) == 0
		for _, e := range m {
			edits[e.Word] = Change{Entry: Entry{Word: e.Word}, Remove: remove}
		}
		requirePatchEqualsBuild(t, m, im, edits)
	})
}

func TestPatchTakesTheLongestWords(t *testing.T) {
	long := strings.Repeat("a", MaxWordBytes-1)
	m := modelOf(long+"a", "b"+long)
	_, im := m.open(t)
	requirePatchEqualsBuild(t, m, im, map[string]Change{long + "b": {Entry: Entry{Word: long + "b"}}})
}

func TestPatchOfNonsenseFailsOrGivesADictionary(t *testing.T) {
	data, _ := model{{"ab", []string{"x", "xy"}, 3}, {"abc", nil, 0}, {"b", []string{"z"}, 1}}.build(t)
	changes := []Change{{Entry: Entry{"aa", []string{"w"}, 2}}, {Entry: Entry{Word: "b"}, Remove: true}}
	for at := range data {
		for _, flip := range []byte{0x01, 0x02, 0xff} {
			altered := slices.Clone(data)
			altered[at] ^= flip
			im, err := Open(altered, nil)
			if err != nil {
				continue
			}
			if image, _, err := im.Patch(t.Context(), changes, false); err == nil {
				patched, err := Open(image, nil)
				require.NoError(t, err)
				require.True(t, patched.Contains("aa"), "byte %d", at)
			}
		}
	}
}
