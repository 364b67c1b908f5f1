package rewrite

import (
	"encoding/binary"
	"fmt"
)

// MaxOutputBytes bounds what one character, or one match in a table, may be
// rewritten to. It keeps the output of any image proportional to the text.
const MaxOutputBytes = 1 << 20

// An action is the output for one character. Zero is no action: the text is
// outside the domain. Most outputs are up to three bytes, perhaps followed by a
// copy of the character, and are held inline so that the inner loops need not
// branch on them:
//
//	bits 0-1  number of bytes     bit 3      set
//	bit 2     copy follows        bits 8-31  the bytes
//
// Otherwise bits 4-31 are one more than the offset of a record in the pool.
type action uint32

const (
	inlineLength action = 3
	inlineCopy   action = 4
	inline       action = 8

	emptyAction  = inline
	inlineBytes  = 3
	poolShift    = 4
	maxPoolBytes = 1<<(32-poolShift) - 1
	// A record is the length of its text, one more than the offset in it of the
	// copy or else zero, and the text.
	outputHeaderBytes = 8
)

// A pool holds the outputs that are too long for an action.
type pool []byte

// record returns the text of a pooled action, and the offset of its copy or -1.
func (p pool) record(a action) (text []byte, copyAt int, ok bool) {
	if a>>poolShift == 0 {
		return nil, 0, false
	}
	start := uint64(a>>poolShift) - 1
	header, ok := load64(p, start)
	length, copyAfter := uint64(uint32(header)), header>>32
	start += outputHeaderBytes
	if !ok || length > MaxOutputBytes || start+length > uint64(len(p)) || copyAfter > length+1 {
		return nil, 0, false
	}
	return p[start : start+length], int(copyAfter) - 1, true
}

// emit appends the output of a for the character char. It also returns the
// offset in dst of the copy, or -1.
func (p pool) emit(dst []byte, a action, char []byte) (_ []byte, copyAt int, ok bool) {
	if a&inline != 0 {
		for i := range a & inlineLength {
			dst = append(dst, byte(a>>(8+8*i)))
		}
		if a&inlineCopy == 0 {
			return dst, -1, true
		}
		copyAt = len(dst)
		for _, b := range char { // faster than a call to memmove
			dst = append(dst, b)
		}
		return dst, copyAt, true
	}
	text, split, ok := p.record(a)
	if !ok || split < 0 {
		return append(dst, text...), -1, ok
	}
	copyAt = len(dst) + split
	return append(append(append(dst, text[:split]...), char...), text[split:]...), copyAt, true
}

func (p pool) verify(a action) error {
	if _, _, ok := p.record(a); a != 0 && a&inline == 0 && !ok {
		return malformed("action %#x has no output", uint32(a))
	}
	return nil
}

// A poolBuilder makes actions. Equal outputs get equal actions. After a fault
// the actions mean nothing.
type poolBuilder struct {
	pool    pool
	actions map[pooledOutput]action
	err     error
}

type pooledOutput struct {
	before, after string
	copies        bool
}

// action returns the action that writes before, then the character if copies,
// then after.
func (b *poolBuilder) action(before string, copies bool, after string) action {
	if len(before) <= inlineBytes && after == "" {
		a := inline | action(len(before))
		if copies {
			a |= inlineCopy
		}
		for i := range len(before) {
			a |= action(before[i]) << (8 + 8*i)
		}
		return a
	}
	key := pooledOutput{before, after, copies}
	if a, known := b.actions[key]; known {
		return a
	}
	length := len(before) + len(after)
	switch {
	case length > MaxOutputBytes:
		b.err = fmt.Errorf("one step of the rules writes %d bytes; the limit is %d", length, MaxOutputBytes)
		return emptyAction
	case len(b.pool)+outputHeaderBytes+length > maxPoolBytes:
		b.err = fmt.Errorf("the outputs of the rules pass the limit of %d MiB", (maxPoolBytes+1)>>20)
		return emptyAction
	}
	a := action(len(b.pool)+1) << poolShift
	header := uint64(length)
	if copies {
		header |= uint64(len(before)+1) << 32
	}
	b.pool = append(append(binary.LittleEndian.AppendUint64(b.pool, header), before...), after...)
	if b.actions == nil {
		b.actions = map[pooledOutput]action{}
	}
	b.actions[key] = a
	return a
}
