package rewrite

import (
	"bytes"
	"encoding/binary"
	"errors"
	"sort"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Machines are built from text in Unicode normalization form C, so they read
// text in that form: "e" and a combining acute are the one character "é". But a
// rewriter must not alter what its rules leave alone. So wherever the machine
// copies such a character, the output gets the original spelling back.

// maxPooledBytes keeps one huge text from holding on to its buffers.
const maxPooledBytes = 1 << 20

func (m *Image) mayCompose(text []byte) bool { return !m.stats.Exact && !surelyComposed(text) }

// surelyComposed is a quick test that text is in NFC.
func surelyComposed(text []byte) bool {
	const highBits = 0x8080808080808080
	if n := len(text); 4 <= n && n < 8 && (binary.LittleEndian.Uint32(text)|binary.LittleEndian.Uint32(text[n-4:]))&(highBits>>32) == 0 ||
		0 < n && n < 4 && text[0]|text[n/2]|text[n-1] < utf8.RuneSelf {
		return true // a short word, without a loop whose end is hard to predict
	}
	rest := text
	for len(rest) >= 8 && binary.LittleEndian.Uint64(rest)&highBits == 0 {
		rest = rest[8:]
	}
	if len(rest) < 8 && len(text) >= 8 && binary.LittleEndian.Uint64(text[len(text)-8:])&highBits == 0 {
		return true
	}
	for i, b := range rest {
		// The bits are the first bytes of basic Cyrillic and Han: D0, D1 and E4 to E9.
		if b >= 0xCC && uint64(0b111111<<24|0b11<<4)>>(b-0xCC)&1 == 0 {
			if r, _ := utf8.DecodeRune(rest[i:]); !isCommonStarter(r) {
				return false
			}
		}
	}
	return true
}

// isCommonStarter picks out characters that NFC never touches, and that turn up
// in text of any script: punctuation, currency signs, emoji and U+FFFD.
func isCommonStarter(r rune) bool {
	return 0x2002 <= r && r < 0x20D0 || 0x3000 <= r && r < 0x302A || 0xFF00 <= r && r <= 0xFFFF || 0x1F000 <= r && r < 0x20000
}

// A respelling is a stretch of one text that is spelled otherwise in another.
type respelling struct {
	start, end                 int
	originalStart, originalEnd int
}

// respellings are in order.
type respellings []respelling

// before returns the last respelling that starts before an offset, or -1.
func (rs respellings) before(at int) int {
	return sort.Search(len(rs), func(i int) bool { return rs[i].start >= at }) - 1
}

// around returns the respelling that an offset splits, or -1.
func (rs respellings) around(at int) int {
	if i := rs.before(at); i >= 0 && at < rs[i].end {
		return i
	}
	return -1
}

// original translates an offset. Inside a respelling it gives that one's start, and false.
func (rs respellings) original(at int) (int, bool) {
	switch i := rs.before(at); {
	case i < 0:
		return at, true
	case at < rs[i].end:
		return rs[i].originalStart, false
	default:
		return at - rs[i].end + rs[i].originalEnd, true
	}
}

// A composer holds a text in both spellings.
type composer struct {
	original []byte
	taken    int         // bytes of original that text stands for
	text     []byte      // in NFC
	changes  respellings // from text to original
	restored respellings // from the machine's output to what restore made of it

	trace   trace
	segment norm.Iter
	scratch []byte
}

// compose brings text up to date with original. Unless atEOF it leaves out a
// last character that an accent may yet follow.
func (c *composer) compose(atEOF bool) {
	for c.taken < len(c.original) {
		rest := c.original[c.taken:]
		n, _ := norm.NFC.Span(rest, atEOF)
		c.text, c.taken, rest = append(c.text, rest[:n]...), c.taken+n, rest[n:]
		if n = norm.NFC.NextBoundary(rest, atEOF); n <= 0 {
			return
		}
		start := len(c.text)
		for c.segment.Init(norm.NFC, rest[:n]); !c.segment.Done(); {
			c.text = append(c.text, c.segment.Next()...)
		}
		if !bytes.Equal(c.text[start:], rest[:n]) {
			c.changes = append(c.changes, respelling{start, len(c.text), c.taken, c.taken + n})
		}
		c.taken += n
	}
}

// restore puts the original spelling into the output wherever the trace shows
// that all of a composed stretch was copied.
func (c *composer) restore(out []byte) []byte {
	c.restored, c.scratch = c.restored[:0], c.scratch[:0]
	copies := c.trace.copies
	first, done := 0, 0 // scratch replaces out[first:done]
	for _, change := range c.changes {
		for len(copies) > 0 && copies[0].in+copies[0].size < change.end {
			copies = copies[1:]
		}
		if len(copies) == 0 {
			break
		}
		if copies[0].in > change.start {
			continue
		}
		start := copies[0].out + change.start - copies[0].in
		if len(c.restored) == 0 {
			first, done = start, start
		}
		c.scratch = append(c.scratch, out[done:start]...)
		at := first + len(c.scratch)
		c.scratch = append(c.scratch, c.original[change.originalStart:change.originalEnd]...)
		done = start + change.end - change.start
		c.restored = append(c.restored, respelling{start, done, at, first + len(c.scratch)})
	}
	if len(c.restored) == 0 {
		return out
	}
	c.scratch = append(c.scratch, out[done:]...)
	return append(out[:first], c.scratch...)
}

// locate makes the offset of a DomainError refer to the original, of which
// dropped bytes went before.
func (c *composer) locate(err error, dropped int64) error {
	if outside, ok := errors.AsType[*DomainError](err); ok {
		at, _ := c.changes.original(int(outside.Offset))
		outside.Offset = dropped + int64(at)
	}
	return err
}

// isComposed is a slower test that text is in NFC, which fails only at a
// character that may join the one before it. It gives norm a copy of each piece,
// since whatever is passed to norm must be on the heap.
func (c *composer) isComposed(text []byte) bool {
	for len(text) > 0 {
		c.scratch = append(c.scratch[:0], text[:min(len(text), blockBytes)]...)
		n, _ := norm.NFC.Span(c.scratch, len(c.scratch) == len(text))
		if n == 0 {
			return false
		}
		text = text[n:]
	}
	return true
}

// load starts over with a whole text.
func (c *composer) load(text []byte) {
	c.original, c.taken = append(c.original[:0], text...), 0
	c.text, c.changes = c.text[:0], c.changes[:0]
	c.trace.reset()
	c.compose(true)
}

// appendComposing is Append for a text that may not be in NFC.
func (m *Image) appendComposing(dst, text []byte) ([]byte, bool) {
	c, ok := m.composers.Get().(*composer)
	if !ok {
		c = new(composer)
	}
	composed := c.isComposed(text)
	if composed || len(text) <= maxPooledBytes {
		defer m.composers.Put(c)
	}
	if composed {
		return m.run(dst, text, nil)
	}
	if c.load(text); len(c.changes) == 0 {
		return m.run(dst, text, nil)
	}
	if dst, ok = m.run(dst, c.text, &c.trace); !ok {
		return dst, false
	}
	return c.restore(dst), true
}
