package dict

import (
	"math/bits"
	"unicode/utf8"
)

// A cursor is the one depth-first walk over a dictionary. It visits the
// prefixes of the words in code point order, a letter at a time, and whoever
// drives it says which continuations are worth a visit.
type cursor struct {
	im     *Image
	frames []frame  // one per symbol of the prefix, after the root's
	slots  []uint32 // the path of the prefix
	prefix []byte
	letter rune // the prefix's last
	credit int  // steps until the structure is checked
	err    error
}

type frame struct {
	node    node
	untried symbolSet
	group   uint32 // 0 between letters
	bytes   int32  // the prefix's length up to here
	letters int32
}

// newCursor stands on the empty prefix.
func (im *Image) newCursor() *cursor {
	// In a sound image every step brings a word nearer; in another a walk could
	// go on for ever. Checking costs a pass over the image, so it waits until
	// the walk has cost as much.
	c := &cursor{im: im, credit: 2*im.forward.slots() + 1<<10}
	c.frames, c.slots, c.prefix = make([]frame, 1, 32), make([]uint32, 0, 32), make([]byte, 0, 64)
	c.reset()
	return c
}

func (c *cursor) reset() {
	root := c.im.forward.root
	c.frames, c.slots, c.prefix = append(c.frames[:0], frame{node: root, untried: root.symbols()}), c.slots[:0], c.prefix[:0]
}

func (c *cursor) top() *frame { return &c.frames[len(c.frames)-1] }

// atWord reports whether the prefix is a word.
func (c *cursor) atWord() bool { return c.top().node.final() }

// depth returns the number of letters in the prefix.
func (c *cursor) depth() int { return int(c.top().letters) }

// only skips the continuations of the prefix that begin with other symbols.
func (c *cursor) only(symbols symbolSet) { c.top().untried &= symbols }

// next moves to the next prefix, and reports whether there is one.
func (c *cursor) next() bool {
	for {
		top := len(c.frames) - 1
		for c.frames[top].untried == 0 {
			if top--; top < 0 {
				return false
			}
		}
		c.frames, c.slots = c.frames[:top+1], c.slots[:top]
		if !c.take(c.frames[top].untried.lowest()) {
			return false
		}
		if c.top().group == 0 {
			return true
		}
	}
}

// take follows an arc of the top frame, and gives up those before it.
func (c *cursor) take(symbol uint) bool {
	if c.credit--; c.credit < 0 || len(c.frames) > maxSpelling*MaxWordBytes {
		if c.err = c.im.structure(); c.err != nil {
			return false
		}
		c.credit = 1 << 30
	}
	from := c.top()
	from.untried = from.untried.above(symbol)
	slot := from.node.slot(symbol)
	to := frame{node: c.im.forward.target(slot), bytes: from.bytes, letters: from.letters}
	to.untried = to.node.symbols()
	c.prefix = c.prefix[:from.bytes]
	if entry := c.im.alphabet.decode(from.group, symbol); entry&groupFlag != 0 {
		to.group = entry
	} else {
		c.letter = rune(entry)
		c.prefix = utf8.AppendRune(c.prefix, c.letter)
		to.bytes, to.letters = int32(len(c.prefix)), to.letters+1
	}
	c.frames, c.slots = append(c.frames, to), append(c.slots, slot)
	return true
}

// nextWord moves to the next prefix that is a word.
func (c *cursor) nextWord() bool {
	for c.next() {
		if c.atWord() {
			return true
		}
	}
	return false
}

// seek moves to the word at a rank, and reports whether there is one.
func (c *cursor) seek(rank int) bool {
	if rank < 0 || rank >= c.im.stats.Words {
		return false
	}
	c.reset()
	for left := uint64(rank); left > 0 || !c.atWord(); {
		n := c.top().node
		symbols := n.symbols()
		if symbols == 0 {
			c.err = c.im.structure()
			return false
		}
		// Bisect for the last arc that skips no more words than are left.
		skipped := uint64(n.shape >> 63)
		for symbols&(symbols-1) != 0 {
			upper := symbols.above((symbols.lowest() + uint(bits.Len64(uint64(symbols))) - 1) / 2)
			if skip := c.im.skips.at(n.slot(upper.lowest())); skip <= left {
				symbols, skipped = upper, skip
			} else {
				symbols &^= upper
			}
		}
		if left -= skipped; !c.take(symbols.lowest()) {
			return false
		}
	}
	return true
}

// A span is the words whose ranks are at least from, and less than to.
type span struct{ from, to int }

// span returns the words that begin with the prefix.
func (c *cursor) span() span {
	s := span{c.im.rankOf(c.slots), c.im.stats.Words}
	for i := len(c.slots) - 1; i >= 0; i-- {
		n := c.frames[i].node
		if later := n.symbols().above(uint(c.slots[i] - n.base)); later != 0 {
			s.to = min(s.to, c.im.rankOf(c.slots[:i])+c.im.rankOf([]uint32{n.slot(later.lowest())}))
			break
		}
	}
	return s
}

// weight returns the weight of the word at the cursor.
func (c *cursor) weight() uint64 {
	if !c.im.stats.HasWeights {
		return 0
	}
	return c.im.Weight(c.im.rankOf(c.slots))
}

// values returns the values of the word at the cursor.
func (c *cursor) values() []string { return c.im.values.all(c.slots, c.top().node) }
