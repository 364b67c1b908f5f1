package rewrite

import (
	"encoding/binary"
	"unicode/utf8"
)

// A subsequential is a deterministic transducer. The values in its grid are actions.
type subsequential struct {
	initial action
	classes classMap
	grid    grid
	outputs pool
}

func (s *subsequential) read(r *fieldReader) {
	s.initial = action(r.uint32())
	s.classes.read(r)
	s.grid.read(r)
	s.outputs = r.part(1)
}

// advance rewrites the rest of text.
func (s *subsequential) advance(dst, text []byte, c *cursor) ([]byte, bool) {
	pos, state := c.pos, c.state
	fast := c.trace == nil && s.grid.dense()
	for pos < len(text) {
		if fast && text[pos] < utf8.RuneSelf {
			var read, length int
			read, length, state = s.runASCII(dst[:cap(dst)], len(dst), text[pos:], state)
			if pos, dst = pos+read, dst[:length]; pos == len(text) {
				break
			}
		}
		class, size := s.classes.first(text[pos:])
		next, value := s.grid.step(state, class)
		out, copyAt, ok := s.outputs.emit(dst, action(value), text[pos:pos+size])
		if !ok {
			return dst, false
		}
		if c.trace != nil {
			_, final := s.grid.step(next, endOfText)
			c.trace.step(pos, pos+size, len(dst), len(out), copyAt, action(final))
		}
		dst, pos, state = out, pos+size, next
	}
	c.pos, c.state = pos, state
	return dst, true
}

// runASCII writes to out from n on, for as long as the characters are ASCII, the
// actions inline and out has room. No branch depends on what the rules do.
func (s *subsequential) runASCII(out []byte, n int, text []byte, state row) (read, length int, _ row) {
	ascii, cells := s.classes.ascii, s.grid.cells
	for i, b := range text {
		if b >= utf8.RuneSelf || uint64(n)+inlineBytes+1 > uint64(len(out)) {
			return i, n, state
		}
		cell, _ := load64(cells, uint64(state)+cellBytes*asciiClass(ascii, b))
		a := action(cell >> 32)
		if a&inline == 0 {
			return i, n, state
		}
		n, state = n+emitInline((*[inlineBytes + 1]byte)(out[n:n+4:n+4]), a, b), row(cell)
	}
	return len(text), n, state
}

// emitInline writes the output of an inline action for an ASCII character, and
// returns its length. The rest of out is overwritten too.
func emitInline(out *[inlineBytes + 1]byte, a action, char byte) int {
	binary.LittleEndian.PutUint32(out[:], uint32(a>>8))
	out[a&inlineLength] = char
	return int(a&inlineLength + a&inlineCopy/inlineCopy)
}

func (s *subsequential) verify() error {
	if err := s.classes.verify(); err != nil {
		return err
	}
	if s.initial == 0 {
		return malformed("no initial output")
	}
	if err := s.outputs.verify(s.initial); err != nil {
		return err
	}
	return s.grid.verify(s.classes.count, func(arc gridArc) error { return s.outputs.verify(action(arc.value)) })
}
