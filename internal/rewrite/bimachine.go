package rewrite

import (
	"slices"
	"unicode/utf8"
)

const (
	actionBytes = 4
	noReset     = ^uint32(0)
)

// A bimachine has an automaton for each direction. The output for a character
// depends on its class and on the states of both, so each class has a matrix of
// actions, in which equal lines and equal columns are stored once. The left
// automaton's cell gives the line and the right one's the column, both as byte
// offsets; the action is at their sum.
//
// The left automaton accepts just the domain. So where two states cannot meet in
// a text of the domain, the matrix may hold anything.
type bimachine struct {
	empty       action // for the empty text
	classes     classMap
	left, right grid
	resets      []byte // by class: the row to which it takes every right state, or noReset
	actions     []byte
	outputs     pool
}

func (b *bimachine) read(r *fieldReader) {
	b.empty = action(r.uint32())
	b.classes.read(r)
	b.left.read(r)
	b.right.read(r)
	b.resets, b.actions, b.outputs = r.part(4), r.part(actionBytes), r.part(1)
	r.require(len(b.resets) == 4*b.classes.count, "resets and classes differ in number")
}

// block rewrites the rest of text.
func (b *bimachine) block(dst, text []byte, behind row, c *cursor) ([]byte, bool) {
	lo, state := c.pos, c.state
	text = text[lo:]
	var marks []uint32
	switch {
	case len(text) <= lineBytes:
		marks = make([]uint32, lineBytes)
	case len(text) <= paragraphBytes:
		marks = make([]uint32, paragraphBytes)
	default:
		marks = make([]uint32, blockBytes)
	}
	if _, ok := b.mark(text, marks, behind); !ok {
		return dst, false
	}
	fast := c.trace == nil && b.left.dense()
	for pos := 0; pos < len(text); {
		if fast && text[pos] < utf8.RuneSelf {
			var read, length int
			read, length, state = b.runASCII(dst[:cap(dst)], len(dst), text[pos:], marks[pos:], state)
			if pos, dst = pos+read, dst[:length]; pos == len(text) {
				break
			}
		}
		class, size := b.classes.first(text[pos:])
		next, line := b.left.step(state, class)
		a, _ := load32(b.actions, uint64(line)+uint64(marks[pos]))
		out, copyAt, ok := b.outputs.emit(dst, action(a), text[pos:pos+size])
		if !ok || line == 0 {
			return dst, false
		}
		if c.trace != nil {
			c.trace.step(lo+pos, lo+pos+size, len(dst), len(out), copyAt, 0)
		}
		dst, pos, state = out, pos+size, next
	}
	c.pos, c.state = lo+len(text), state
	return dst, true
}

// runASCII is like that of a subsequential.
func (b *bimachine) runASCII(out []byte, n int, text []byte, marks []uint32, state row) (read, length int, _ row) {
	marks = marks[:len(text)]
	for i, char := range text {
		if char >= utf8.RuneSelf || uint64(n)+inlineBytes+1 > uint64(len(out)) {
			return i, n, state
		}
		cell, _ := load64(b.left.cells, uint64(state)+cellBytes*asciiClass(b.classes.ascii, char))
		a, _ := load32(b.actions, cell>>32+uint64(marks[i]))
		if cell>>32 == 0 || action(a)&inline == 0 {
			return i, n, state
		}
		n, state = n+emitInline((*[inlineBytes + 1]byte)(out[n:n+4:n+4]), action(a), char), row(cell)
	}
	return len(text), n, state
}

// mark runs the right automaton, and leaves the column of every character at its
// first byte.
func (b *bimachine) mark(text []byte, marks []uint32, state row) (_ row, ok bool) {
	for end := len(text); end > 0; {
		if b.right.dense() && text[end-1] < utf8.RuneSelf {
			if end, state = b.markASCII(text[:end], marks, state); end == 0 {
				break
			}
		}
		class, size := b.classes.last(text[:end])
		end -= size
		if state, marks[end] = b.right.step(state, class); marks[end] == 0 {
			return 0, false
		}
	}
	return state, true
}

// markASCII is mark for as long as the text ends in ASCII. It returns the length of the rest.
func (b *bimachine) markASCII(text []byte, marks []uint32, state row) (int, row) {
	ascii, cells, marks := b.classes.ascii, b.right.cells, marks[:len(text)]
	for i := len(text) - 1; i >= 0; i-- {
		if text[i] >= utf8.RuneSelf {
			return i + 1, state
		}
		cell, _ := load64(cells, uint64(state)+cellBytes*asciiClass(ascii, text[i]))
		if cell>>32 == 0 {
			return i + 1, state
		}
		state, marks[i] = row(cell), uint32(cell>>32)
	}
	return 0, state
}

func (b *bimachine) skim(text []byte, state row) (_ row, ok bool) {
	var marks [paragraphBytes]uint32
	for len(text) > len(marks) {
		start := charStart(text, len(text)-len(marks)+utf8.UTFMax)
		if state, ok = b.mark(text[start:], marks[:], state); !ok {
			return 0, false
		}
		text = text[:start]
	}
	return b.mark(text, marks[:], state)
}

// anchor finds the last character from lo to hi that resets the right automaton.
func (b *bimachine) anchor(text []byte, lo, hi int) (cut int, _ row, found bool) {
	for cut = charStart(text, hi); cut > lo; {
		class, size := b.classes.last(text[:cut])
		cut -= size
		if state, listed := load32(b.resets, 4*uint64(class)); listed && state != noReset {
			return cut, row(state), true
		}
	}
	return 0, 0, false
}

// rightRows lists the states of the right automaton.
func (b *bimachine) rightRows() []row {
	rows := []row{0}
	for arc := range b.right.arcs(b.classes.count) {
		rows = append(rows, row(arc.to))
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// settle finds the last place in text at which the right automaton's state is
// the same however the text goes on. It tries every one of rows, which it
// overwrites, and gives up when it has spent a few times a pass over the text.
func (b *bimachine) settle(text []byte, rows []row) (cut int, _ row, found bool) {
	budget := 8*len(rows) + 4*len(text)
	for cut = len(text); len(rows) > 1 && cut > 0 && budget > 0; {
		class, size := b.classes.last(text[:cut])
		cut, budget = cut-size, budget-len(rows)
		live := rows[:0]
		for _, from := range rows {
			if next, column := b.right.step(from, class); column != 0 {
				live = append(live, next)
			}
		}
		slices.Sort(live)
		rows = slices.Compact(live)
	}
	if len(rows) != 1 {
		return 0, 0, false
	}
	return cut, rows[0], true
}

func (b *bimachine) verify() error {
	if err := b.classes.verify(); err != nil {
		return err
	}
	if err := b.outputs.verify(b.empty); err != nil {
		return err
	}
	for at := 0; at < len(b.actions); at += actionBytes {
		a, _ := load32(b.actions, uint64(at))
		if err := b.outputs.verify(action(a)); err != nil {
			return err
		}
	}
	lastColumn := make([]uint32, b.classes.count)
	err := b.right.verify(b.classes.count, func(arc gridArc) error {
		lastColumn[arc.class] = max(lastColumn[arc.class], arc.value)
		reset, _ := load32(b.resets, 4*uint64(arc.class))
		if arc.value%actionBytes != 0 || reset != noReset && int64(reset) != arc.to {
			return malformed("the right cell for class %d in row %d is wrong", arc.class, arc.from)
		}
		return nil
	})
	if err != nil {
		return err
	}
	return b.left.verify(b.classes.count, func(arc gridArc) error {
		if arc.class == endOfText {
			return nil
		}
		if _, ok := load32(b.actions, uint64(arc.value)+uint64(lastColumn[arc.class])); !ok || arc.value%actionBytes != 0 {
			return malformed("the left cell for class %d in row %d has no actions", arc.class, arc.from)
		}
		return nil
	})
}
