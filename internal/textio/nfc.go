package textio

import (
	"encoding/binary"

	"golang.org/x/text/unicode/norm"
)

// NFC returns text in Unicode normalization form C: text itself if it is so
// already, or else a new slice. Invalid bytes stay as they are.
func NFC(text []byte) []byte {
	for _, b := range text {
		if mayChange[b] != 0 {
			return norm.NFC.Bytes(text)
		}
	}
	return text
}

// isPlain reports whether text is UTF-8 of the characters below U+0300 and from
// U+0400 to U+047F alone, which NFC leaves as they are. That covers most Latin
// and Cyrillic lists at eight bytes a step, many times faster than utf8.Valid.
func isPlain(text []byte) bool {
	const ones, highs = 0x0101010101010101, 0x8080808080808080
	var due uint64 // the high bit of the first byte, if that must continue a character
	check := func(w uint64) bool {
		leads, continuations := w&(w<<1)&highs, w&^(w<<1)&highs
		// Adding 0x100-k to the low seven bits sets the high bit in the leads from k on.
		low := w &^ highs
		allowed := (low+(0x100-0xC2)*ones)&^(low+(0x100-0xCC)*ones) | (low+(0x100-0xD0)*ones)&^(low+(0x100-0xD2)*ones)
		faults := leads&^allowed | (continuations ^ (leads<<8 | due))
		due = leads >> 56
		return faults == 0
	}
	for ; len(text) >= 8; text = text[8:] {
		if !check(binary.LittleEndian.Uint64(text)) {
			return false
		}
	}
	var tail [8]byte
	copy(tail[:], text)
	return check(binary.LittleEndian.Uint64(tail[:]))
}

// mayChange marks the first bytes of the characters that NFC might touch. It
// spares Latin, basic Cyrillic and Han text the tables of norm, which are five
// times slower. It is a string so that it is constant.
const mayChange = "" +
	zeros64 + zeros64 + zeros64 + // ASCII and continuation bytes
	"\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x01\x01\x01\x01" + // C0-CB: below U+0300
	"\x00\x00\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01" + // D0-D1: U+0400 to U+047F
	"\x01\x01\x01\x01\x00\x00\x00\x00\x00\x00\x01\x01\x01\x01\x01\x01" + // E4-E9: U+4000 to U+9FFF
	"\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01\x01"

const (
	zeros16 = "\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00"
	zeros64 = zeros16 + zeros16 + zeros16 + zeros16
)
