package textio

// This file recognizes plain text eight bytes at a step, many times faster than
// utf8.Valid. Plain text is UTF-8 of the characters below U+0300 and from U+0400
// to U+047F, which covers most Latin and Cyrillic lists and which NFC leaves alone.

import "encoding/binary"

const (
	ones   = 0x0101010101010101
	highs  = 0x80 * ones
	spaces = ' ' * ones
)

func isPlain(text []byte) bool {
	var faults, due uint64
	rest := text
	for ; len(rest) >= 8 && faults == 0; rest = rest[8:] {
		faults, due = plainFaults(binary.LittleEndian.Uint64(rest), due, 0xC2)
	}
	if faults == 0 {
		faults, _ = plainFaults(paddedTail(text), due, 0xC2)
	}
	return faults == 0
}

// IsPrintable is a quick test for UTF-8 without control characters or line
// separators. It says no to all that is not plain text from U+0020 to U+007E or
// from U+00C0 on, so false only means that a closer look is needed.
func IsPrintable(text []byte) bool {
	var all, faults, due uint64
	for rest := text; len(rest) >= 8; rest = rest[8:] {
		w := binary.LittleEndian.Uint64(rest)
		faults, due = plainFaults(w, due, 0xC3)
		all |= faults | asciiControls(w)
	}
	tail := paddedTail(text)
	faults, _ = plainFaults(tail, due, 0xC3)
	return all|faults|asciiControls(tail) == 0
}

// plainFaults marks the bytes of w that plain text cannot have there. due is 0x80
// if the first byte must continue a character, and nextDue says so of the next word.
func plainFaults(w, due, firstLead uint64) (faults, nextDue uint64) {
	leads, continuations := w&(w<<1)&highs, w&^(w<<1)&highs
	// Adding 0x100-k to the low seven bits sets the high bit in the leads from k on.
	low := w &^ highs
	allowed := (low+(0x100-firstLead)*ones)&^(low+(0x100-0xCC)*ones) | (low+(0x100-0xD0)*ones)&^(low+(0x100-0xD2)*ones)
	return leads&^allowed | (continuations ^ (leads<<8 | due)), leads >> 56
}

// asciiControls marks the bytes below 0x20, and 0x7F.
func asciiControls(w uint64) uint64 {
	low := w &^ highs
	return (^(low + (0x80-' ')*ones) | (low + ones)) &^ w & highs
}

// paddedTail returns the bytes after the last whole word of text, and then spaces.
func paddedTail(text []byte) uint64 {
	bits := 8 * uint(len(text)%8)
	if len(text) >= 8 {
		return binary.LittleEndian.Uint64(text[len(text)-8:])>>(64-bits) | spaces<<bits
	}
	var tail uint64
	for i, b := range text {
		tail |= uint64(b) << (8 * i)
	}
	return tail | spaces<<bits
}
