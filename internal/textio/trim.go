package textio

import (
	"bytes"
	"unicode"
)

// Trim drops white space from both ends, and the byte-order marks that joining
// files leaves.
func Trim(field []byte) []byte {
	// No space is a printable ASCII character, or two bytes that begin with C3 to DF.
	if n := len(field); n >= 2 &&
		(isPrintableASCII(field[0]) || startsTwoByteLetter(field[0])) &&
		(isPrintableASCII(field[n-1]) || startsTwoByteLetter(field[n-2])) {
		return field
	}
	return bytes.TrimFunc(field, IsSpace)
}

// IsSpace reports whether Trim drops c.
func IsSpace(c rune) bool { return unicode.IsSpace(c) || c == '\uFEFF' }

func isPrintableASCII(b byte) bool    { return b-'!' <= '~'-'!' }
func startsTwoByteLetter(b byte) bool { return b-0xC3 <= 0xDF-0xC3 }
