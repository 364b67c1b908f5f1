package textio

import "golang.org/x/text/unicode/norm"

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
