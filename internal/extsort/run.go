package extsort

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// A run is sorted records, in blocks that each hold whole ones. A record is
//
//	uvarint  how many bytes its key shares with the key before
//	uvarint  how many follow, doubled, plus 1 if there is a payload
//	         those bytes
//	uvarint  the payload's length, and then the payload, if there is one
type run []block

// A block is in memory, or else in the spill file.
type block struct {
	data     []byte
	offset   int64
	length   int
	checksum uint32
}

// blockSize keeps system calls cheap beside the records in a block, and lets a
// merge hold a block of each of thousands of runs.
const blockSize = 32 << 10

// isFull leaves room so that an ordinary last record does not outgrow the block.
func isFull(data []byte) bool { return len(data) >= blockSize-256 }

const wideMove = 16

func appendRecord(data, key []byte, shared int, payload []byte) []byte {
	if end, length := len(data), len(key)-shared; len(payload) == 0 && shared < 0x80 && length <= wideMove &&
		shared+wideMove <= cap(key) && end+2+wideMove <= cap(data) {
		data = data[:end+2+wideMove]
		data[end], data[end+1] = byte(shared), byte(length<<1)
		*(*[wideMove]byte)(data[end+2:]) = [wideMove]byte(key[shared : shared+wideMove])
		return data[:end+2+length]
	}
	header := uint64(len(key)-shared) << 1
	if len(payload) > 0 {
		header++
	}
	data = binary.AppendUvarint(binary.AppendUvarint(data, uint64(shared)), header)
	data = append(data, key[shared:]...)
	if len(payload) > 0 {
		data = append(binary.AppendUvarint(data, uint64(len(payload))), payload...)
	}
	return data
}

// A decoder reads the records of a run, given its blocks in turn.
type decoder struct {
	rest    []byte // of the block
	key     []byte
	payload []byte
	shared  int
}

// next decodes a record; rest must not be empty.
func (d *decoder) next() {
	// Most records are a short suffix alone. One wide move costs less than a call to copy.
	if rest := d.rest; len(rest) >= 2+wideMove && rest[0] < 0x80 && rest[1]&1 == 0 && rest[1] <= 2*wideMove {
		if shared, length := int(rest[0]), int(rest[1]>>1); shared+wideMove <= cap(d.key) {
			*(*[wideMove]byte)(d.key[shared : shared+wideMove]) = [wideMove]byte(rest[2:])
			d.shared, d.key, d.payload, d.rest = shared, d.key[:shared+length], nil, rest[2+length:]
			return
		}
	}
	d.key = slices.Grow(d.key, wideMove)
	shared, rest := cutUvarint(d.rest)
	header, rest := cutUvarint(rest)
	d.shared, d.key = shared, append(d.key[:shared], rest[:header>>1]...)
	rest = rest[header>>1:]
	length := 0
	if header&1 != 0 {
		length, rest = cutUvarint(rest)
	}
	d.payload, d.rest = rest[:length], rest[length:]
}

// cutUvarint is binary.Uvarint for trusted data, small enough to be inlined.
func cutUvarint(data []byte) (n int, rest []byte) {
	for i := 0; ; i++ {
		n |= int(data[i]&0x7F) << (7 * i)
		if data[i] < 0x80 {
			return n, data[i+1:]
		}
	}
}

// sharedLength returns the length of the longest common prefix.
func sharedLength(a, b []byte) int {
	limit := min(len(a), len(b))
	// Spare capacity lets the last comparison be a whole word too.
	a, b = a[:cap(a)], b[:cap(b)]
	n := 0
	for ; n < limit && n+8 <= len(a) && n+8 <= len(b); n += 8 {
		if diff := binary.LittleEndian.Uint64(a[n:]) ^ binary.LittleEndian.Uint64(b[n:]); diff != 0 {
			return min(n+bits.TrailingZeros64(diff)/8, limit)
		}
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return min(n, limit)
}
