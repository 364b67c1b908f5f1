package dict

import (
	"iter"
	"strings"
)

// A stringArena makes many short strings with few allocations. A string that
// is kept holds on to at most arenaBytes beside itself.
type stringArena struct{ chunk strings.Builder }

const arenaBytes = 512

func (a *stringArena) copyOf(b []byte) string {
	if a.chunk.Cap()-a.chunk.Len() < len(b) {
		a.chunk.Reset()
		a.chunk.Grow(max(len(b), arenaBytes))
	}
	start := a.chunk.Len()
	a.chunk.Write(b)
	return a.chunk.String()[start:]
}

// ranks moves the cursor over the words of a span, and yields their ranks.
func (c *cursor) ranks(s span) iter.Seq[int] {
	return func(yield func(int) bool) {
		if s.from >= s.to || !c.seek(s.from) {
			return
		}
		for rank := s.from; yield(rank) && rank+1 < s.to && c.nextWord(); {
			rank++
		}
	}
}

// Words yields every word in code point order.
func (im *Image) Words(yield func(string) bool) {
	var arena stringArena
	c := im.newCursor()
	for range c.ranks(span{0, im.stats.Words}) {
		if !yield(arena.copyOf(c.prefix())) {
			return
		}
	}
}

// Range yields in order the entries whose words are at least from and, unless
// to is empty, less than to.
func (im *Image) Range(from, to string, yield func(Entry) bool) {
	c := im.newCursor()
	s := span{c.wordsBefore(toNFC(from)), im.stats.Words}
	if to != "" {
		s.to = c.wordsBefore(toNFC(to))
	}
	var arena stringArena
	for rank := range c.ranks(s) {
		if !yield(Entry{arena.copyOf(c.prefix()), c.values(), im.Weight(rank)}) {
			return
		}
	}
}

// wordsBefore counts the words that are less than bound.
func (c *cursor) wordsBefore(bound string) int {
	for c.reset(); string(c.prefix()) < bound; {
		if len(c.prefix()) > len(bound) || bound[:len(c.prefix())] != string(c.prefix()) {
			c.only(0)
		}
		if !c.next() {
			return c.im.stats.Words
		}
	}
	return c.span().from
}

// WordAt returns the word that has rank words before it.
func (im *Image) WordAt(rank int) (string, bool) {
	c := im.newCursor()
	if !c.seek(rank) {
		return "", false
	}
	return string(c.prefix()), true
}
