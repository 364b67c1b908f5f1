package dict

import "encoding/binary"

// load32 returns the i'th little-endian uint32 of b, or 0 if there is none.
func load32(b []byte, i uint) uint32 {
	if at := uint64(i) * 4; at+4 <= uint64(len(b)) {
		return binary.LittleEndian.Uint32(b[at : at+4 : at+4])
	}
	return 0
}

// loadAt returns the little-endian uint64 at a byte offset, or 0 if there is none.
func loadAt(b []byte, at uint64) uint64 {
	if at+8 <= uint64(len(b)) {
		return binary.LittleEndian.Uint64(b[at : at+8 : at+8])
	}
	return 0
}

func appendNumbers(dst []byte, numbers ...uint32) []byte {
	for _, n := range numbers {
		dst = binary.LittleEndian.AppendUint32(dst, n)
	}
	return dst
}

// partAlignment keeps units and shapes from straddling cache lines. It is for
// speed alone: nothing assumes where an image lies.
const partAlignment = 8

// beginPart appends what precedes a part of some size. dst holds the whole image so far.
func beginPart(dst []byte, size int) []byte {
	dst = binary.AppendUvarint(dst, uint64(size))
	return append(dst, make([]byte, -len(dst)&(partAlignment-1))...)
}

func appendParts(dst []byte, parts ...[]byte) []byte {
	for _, part := range parts {
		dst = append(beginPart(dst, len(part)), part...)
	}
	return dst
}

// appendText appends text behind its length as a varint.
func appendText[T string | []byte](dst []byte, text T) []byte {
	return append(binary.AppendUvarint(dst, uint64(len(text))), text...)
}

// cutText undoes appendText.
func cutText(b []byte) (text, rest []byte, ok bool) {
	if len(b) > 0 && int(b[0]) < min(len(b), 0x80) {
		end := 1 + int(b[0])
		return b[1:end:end], b[end:], true
	}
	size, n := binary.Uvarint(b)
	if n <= 0 || size > uint64(len(b)-n) {
		return nil, nil, false
	}
	end := n + int(size)
	return b[n:end:end], b[end:], true
}

// A partReader takes an image apart. After a failure it returns zeros, so
// that its caller checks once, at the end.
type partReader struct {
	rest   []byte
	size   int // of the whole, for the alignment of parts
	failed bool
}

func newPartReader(image []byte) *partReader { return &partReader{rest: image, size: len(image)} }

func (r *partReader) part() []byte {
	size := r.number(uint64(len(r.rest)))
	r.take(uint64((len(r.rest) - r.size) & (partAlignment - 1)))
	return r.take(size)
}

func (r *partReader) text() []byte { return r.take(r.number(uint64(len(r.rest)))) }

func (r *partReader) take(size uint64) (taken []byte) {
	if size > uint64(len(r.rest)) {
		r.rest, r.failed = nil, true
		return nil
	}
	taken, r.rest = r.rest[:size:size], r.rest[size:]
	return taken
}

// number reads a varint that is at most limit.
func (r *partReader) number(limit uint64) uint64 {
	value, n := binary.Uvarint(r.rest)
	if n <= 0 || value > limit {
		r.rest, r.failed = nil, true
		return 0
	}
	r.rest = r.rest[n:]
	return value
}

func (r *partReader) done() bool { return !r.failed && len(r.rest) == 0 }
