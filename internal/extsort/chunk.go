package extsort

import (
	"encoding/binary"
	"math/bits"
	"slices"
)

// A chunk is the records that are sorted together.
type chunk struct {
	arena   []byte // each key, then its payload with the length in front
	items   []item
	scratch []item
	sorted  chan run
}

// An item is what the sort moves. Its digits spare it most visits to the arena.
type item struct {
	// digits holds seven bytes of the key, from the depth being sorted on and
	// padded with zeros, and then how many bytes the key has from there, up to 8.
	// Comparing digits thus compares keys.
	digits uint64
	start  uint32
	length uint32
}

const (
	itemBytes     = 16
	bytesInDigits = 7
	// insertionLimit is where clearing and summing 256 counters stops paying.
	insertionLimit = 48
)

func newChunkLike(c *chunk) *chunk {
	return &chunk{arena: make([]byte, 0, cap(c.arena)), items: make([]item, 0, cap(c.items))}
}

func (c *chunk) size() int { return len(c.arena) + 2*itemBytes*len(c.items) }

func (c *chunk) add(key, payload []byte) {
	c.items = append(c.items, item{start: uint32(len(c.arena)), length: uint32(len(key))})
	c.arena = binary.AppendUvarint(append(c.arena, key...), uint64(len(payload)))
	if len(payload) > 0 {
		c.arena = append(c.arena, payload...)
	}
}

// drain sorts the records into a run, and leaves the chunk empty.
func (c *chunk) drain() run {
	c.arena = append(c.arena, make([]byte, 8)...) // so that every key allows an 8-byte load
	c.scratch = slices.Grow(c.scratch[:0], len(c.items))[:len(c.items)]
	c.sortFrom(c.items, 0)

	var sorted run
	var data, previous []byte
	for i, it := range c.items {
		key, rest := c.arena[it.start:it.start+it.length], c.arena[it.start+it.length:]
		payloadLength, rest := cutUvarint(rest)
		if data == nil {
			data = make([]byte, 0, min(blockSize, len(c.arena)+len(c.items)))
		}
		data = appendRecord(data, key, sharedLength(previous, key), rest[:payloadLength])
		if isFull(data) || i == len(c.items)-1 {
			sorted, data = append(sorted, block{data: data}), nil
		}
		previous = key
	}
	c.arena, c.items = c.arena[:0], c.items[:0]
	return sorted
}

// sortFrom stably sorts items whose keys agree in their first depth bytes.
func (c *chunk) sortFrom(items []item, depth uint32) {
	for i := range items {
		it := &items[i]
		left := min(it.length-depth, bytesInDigits+1)
		keep := ^(^uint64(0) >> (8 * min(left, bytesInDigits)))
		it.digits = binary.BigEndian.Uint64(c.arena[it.start+depth:])&keep | uint64(left)
	}
	sortByDigits(items, c.scratch)
	for from := 0; from < len(items); {
		digits, to := items[from].digits, from+1
		for to < len(items) && items[to].digits == digits {
			to++
		}
		if to-from > 1 && byte(digits) > bytesInDigits {
			c.sortFrom(items[from:to], depth+bytesInDigits)
		}
		from = to
	}
}

// sortByDigits is a stable radix sort from the most significant end. It passes
// over bits in which all items agree, and over groups that are in order already,
// as most are in a list that was sorted for some locale.
func sortByDigits(items, scratch []item) {
	if len(items) <= insertionLimit {
		insertionSort(items)
		return
	}
	var differing, descents uint64
	previous := items[0].digits
	for _, it := range items {
		_, descent := bits.Sub64(it.digits, previous, 0)
		descents += descent
		differing |= it.digits ^ previous
		previous = it.digits
	}
	if descents == 0 {
		return
	}
	shift := uint(max(bits.Len64(differing)-8, 0)) & 63
	var next [256]uint32
	for _, it := range items {
		next[byte(it.digits>>shift)]++
	}
	var total uint32
	for digit, count := range &next {
		next[digit], total = total, total+count
	}
	for _, it := range items {
		digit := byte(it.digits >> shift)
		scratch[next[digit]] = it
		next[digit]++
	}
	copy(items, scratch)
	var from uint32
	for _, to := range &next {
		if to-from > 1 {
			sortByDigits(items[from:to], scratch)
		}
		from = to
	}
}

func insertionSort(items []item) {
	for i := 1; i < len(items); i++ {
		it, j := items[i], i
		for ; j > 0 && items[j-1].digits > it.digits; j-- {
			items[j] = items[j-1]
		}
		items[j] = it
	}
}
