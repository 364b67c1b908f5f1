package rewrite

import (
	"encoding/binary"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// These images follow docs/format-rewriters.md, and owe nothing to the builders.
// Released files are laid out so, and must keep their meaning.

// An assembly is an image under construction.
type assembly []byte

func (a assembly) words(values ...uint32) assembly {
	for _, value := range values {
		a = binary.LittleEndian.AppendUint32(a, value)
	}
	return a
}

func (a assembly) part(content []byte) assembly {
	a = a.words(uint32(len(content)))
	for len(a)%8 != 0 {
		a = append(a, 0)
	}
	return append(a, content...)
}

func words(values ...uint32) assembly { return assembly(nil).words(values...) }

// classesOfAB adds a class map in which "a" has class 2 and "b" class 3.
func (a assembly) classesOfAB() assembly {
	pages := slices.Repeat([]byte{1, 0}, 128)
	pages[2*'a'], pages[2*'b'] = 2, 3
	return a.words(4).part([]byte{0, 0, 1, 0}).part(pages)
}

const (
	nothing = 0x80000000
	copyIt  = 0x90000000
)

func TestLayoutOfSubsequential(t *testing.T) {
	const bracket = 0x9100005B // "["
	image := words(1, 0, 1, 0, 3, 0).words(bracket).classesOfAB().
		part(words(0, 0x9100005D, 0, copyIt, 0, 1, 0, 0)).part(nil).
		part(append(words(4, 3), "<<>>"...))
	m, random := openVerified(t, image), rand.New(rand.NewPCG(1, 1))
	require.Equal(t, Stats{Kind: Subsequential, States: 1, Arcs: 3}, m.Stats())
	checkEveryForm(t, m, random, "xaя", "[x<<a>>я]")
	checkRefusal(t, m, random, "ab", 1)
}

// The rule is a -> 0 || _ b, and the right grid is sparse.
func TestLayoutOfBimachine(t *testing.T) {
	image := words(2, 1, 3, 0, 9, 0).words(nothing).classesOfAB().
		part(words(0, 1, 0, 4, 0, 8, 0, 4)).part(nil).
		part(words(0, 0, 0, 4, 0, 4, 24, 4, 0, 4, 0, 8, 24, 4)).part([]byte{0, 0, 1, 0, 2, 0, 3, 0, 1, 0, 2, 0, 3, 0}).
		part(words(0xFFFFFFFF, 0, 0, 24)).
		part(words(0, 0, copyIt, copyIt, nothing)).part(nil)
	m := openVerified(t, image)
	require.Equal(t, Stats{Kind: Bimachine, States: 3, Arcs: 9, Options: Options{Exact: true}}, m.Stats())
	checkEveryForm(t, m, rand.New(rand.NewPCG(1, 1)), "aab xab a", "ab xb a")
}

// The one pair is "ab" and "xyz", for whole words.
func TestLayoutOfTable(t *testing.T) {
	labels := make([]byte, 256)
	labels['a'], labels['b'] = 3, 4
	const empty, afterB, afterAB, noRow = 255, 2, 5, 9
	units := words(
		0, 0, empty, 0, empty, 0, 3, 0, 4, afterB, // the root's row
		3|1<<8|noRow<<9, afterAB, // in the row after "b", which falls back on the root's
		1, 0, 2, 1, // the row after "ab" fails to the root, and has the record at 1
		empty, 0, empty, 0)
	records := append([]byte{0, 2, 0}, append(words(3, 0), "xyz"...)...)
	m := openVerified(t, words(3, 2, 3, 0, 2, 0).words(1, 0, 2).part(labels).part(units).part(records))
	require.Equal(t, Stats{Kind: Table, States: 3, Arcs: 2, Pairs: 1, Options: Options{WholeWords: true}}, m.Stats())
	checkEveryForm(t, m, rand.New(rand.NewPCG(1, 1)), "ab abab aab, ab.", "xyz abab aab, xyz.")
}
