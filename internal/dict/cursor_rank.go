package dict

import "math/bits"

// A landmark is a cursor's position at a prefix, with the words under it.
type landmark struct {
	at     fork
	shape  symbolSet
	forked int
	words  span
}

// seek moves to the word at a rank, and reports whether there is one. After
// another seek it starts from the prefix that the two words share.
func (c *cursor) seek(rank int) bool {
	if rank < 0 || rank >= c.im.stats.Words {
		return false
	}
	words := c.backTo(rank)
	for left := uint64(rank - words.from); left > 0 || !c.atWord(); {
		symbols, skipped, size := c.at.untried, uint64(c.shape>>63), uint64(words.to-words.from)
		if symbols&(symbols-1) != 0 {
			c.trail = append(c.trail, landmark{c.at, c.shape, c.forked, words})
		}
		// Bisect for the last arc that skips no more words than are left.
		for symbols&(symbols-1) != 0 {
			upper := symbols.above((symbols.lowest() + uint(bits.Len64(uint64(symbols))) - 1) / 2)
			if skip := c.im.skips.at(c.at.base + uint32(upper.lowest())); skip <= left {
				symbols, skipped = upper, skip
			} else {
				symbols, size = symbols&^upper, min(size, skip)
			}
		}
		left, words = left-skipped, span{words.from + int(skipped), words.from + int(size)}
		if c.only(-symbols); symbols == 0 || !c.advance(allSymbols|finalBit) {
			c.err, c.trail = c.im.structure(), c.trail[:0]
			return false
		}
	}
	return true
}

// backTo moves to the longest prefix on the trail that has a rank under it.
func (c *cursor) backTo(rank int) span {
	for len(c.trail) > 0 {
		last := &c.trail[len(c.trail)-1]
		if c.trail = c.trail[:len(c.trail)-1]; last.words.from <= rank && rank < last.words.to {
			c.at, c.shape, c.forked = last.at, last.shape, last.forked
			return last.words
		}
	}
	c.reset()
	return span{0, c.im.stats.Words}
}

// A span is the words whose ranks are at least from, and less than to.
type span struct{ from, to int }

// span returns the words that begin with the prefix.
func (c *cursor) span() span {
	a, skips := &c.im.forward, &c.im.skips
	var from, to uint64 = 0, uint64(c.im.stats.Words)
	n := a.root
	for _, slot := range c.slots() {
		if later := n.symbols().above(uint(slot - n.base)); later != 0 {
			to = min(to, from+skips.at(n.slot(later.lowest())))
		}
		from, n = min(to, from+skips.at(slot)), a.target(slot)
	}
	return span{int(from), int(to)}
}
