package rewrite

import (
	"encoding/binary"
	"fmt"
	"math"
)

const (
	// maxImageBytes keeps every offset within an int on 32-bit systems.
	maxImageBytes = math.MaxInt32
	// partAlignment keeps a cell within one cache line if the image is aligned.
	partAlignment = 8
)

var errTooLarge = fmt.Errorf("the compiled rewriter would pass the limit of %d MiB", (maxImageBytes+1)>>20)

// A fieldReader takes an image apart from the front. After the first fault it
// returns zeros.
type fieldReader struct {
	rest   []byte
	offset uint64
	err    error
}

func (r *fieldReader) require(ok bool, fault string) {
	if !ok && r.err == nil {
		r.err = malformed("%s", fault)
	}
}

func (r *fieldReader) take(n uint64) []byte {
	r.require(n <= uint64(len(r.rest)), "cut short")
	if r.err != nil {
		return nil
	}
	field := r.rest[:n:n]
	r.rest, r.offset = r.rest[n:], r.offset+n
	return field
}

func (r *fieldReader) uint32() uint32 {
	value, _ := load32(r.take(4), 0)
	return value
}

func (r *fieldReader) count() int {
	value, _ := load64(r.take(8), 0)
	return int(min(value, math.MaxInt))
}

// part reads a length, padding, and that many bytes of items of one size.
func (r *fieldReader) part(itemBytes int) []byte {
	length := r.uint32()
	r.take(-r.offset % partAlignment)
	part := r.take(uint64(length))
	r.require(len(part)%itemBytes == 0, "a part ends inside an item")
	return part
}

// A fieldWriter writes what a fieldReader reads.
type fieldWriter struct {
	image    []byte
	tooLarge bool
}

func (w *fieldWriter) uint32(value uint32) {
	w.image = binary.LittleEndian.AppendUint32(w.image, value)
}

func (w *fieldWriter) count(value int) {
	w.image = binary.LittleEndian.AppendUint64(w.image, uint64(value))
}

func (w *fieldWriter) part(part []byte) {
	w.uint32(uint32(len(part)))
	w.image = append(w.image, make([]byte, -len(w.image)&(partAlignment-1))...)
	if len(part) > maxImageBytes-len(w.image) {
		w.tooLarge = true
		return
	}
	w.image = append(w.image, part...)
}

func (w *fieldWriter) finish() ([]byte, error) {
	if w.tooLarge {
		return nil, errTooLarge
	}
	return w.image, nil
}

// The loads take an offset below 2^40, and return zero and false if it is out of range.

func load16(part []byte, at uint64) (uint16, bool) {
	if at+2 > uint64(len(part)) {
		return 0, false
	}
	return binary.LittleEndian.Uint16(part[at : at+2 : at+2]), true
}

func load32(part []byte, at uint64) (uint32, bool) {
	if at+4 > uint64(len(part)) {
		return 0, false
	}
	return binary.LittleEndian.Uint32(part[at : at+4 : at+4]), true
}

func load64(part []byte, at uint64) (uint64, bool) {
	if at+8 > uint64(len(part)) {
		return 0, false
	}
	return binary.LittleEndian.Uint64(part[at : at+8 : at+8]), true
}
