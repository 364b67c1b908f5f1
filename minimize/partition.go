package minimize

import "slices"

// A partition divides the numbers from 0 to n-1 into blocks that can be split in
// time proportional to the elements marked.
type partition struct {
	elements []int32 // grouped by block, the marked ones of each block first
	places   []place // by element
	blocks   []block
	touched  []int32 // the blocks that have marked elements
}

type place struct{ block, index int32 }

// A block is elements[begin:end], of which those before unmarked are marked.
type block struct{ begin, unmarked, end int32 }

// newPartition puts elements in one block if they have the same key. The largest
// block comes first. Keys are small and not negative.
func newPartition(keys []int32) *partition {
	p := &partition{elements: make([]int32, len(keys)), places: make([]place, len(keys))}
	if len(keys) == 0 {
		return p
	}
	sizes := make([]int32, slices.Max(keys)+1)
	for _, key := range keys {
		sizes[key]++
	}
	blockOf := make([]int32, len(sizes))
	p.blocks = make([]block, 0, len(keys))
	var begin int32
	open := func(key int) {
		if sizes[key] > 0 {
			blockOf[key] = int32(len(p.blocks))
			p.blocks = append(p.blocks, block{begin, begin, begin})
			begin, sizes[key] = begin+sizes[key], 0
		}
	}
	open(slices.Index(sizes, slices.Max(sizes)))
	for key := range sizes {
		open(key)
	}
	for e, key := range keys {
		b := &p.blocks[blockOf[key]]
		p.elements[b.end], p.places[e] = int32(e), place{blockOf[key], b.end}
		b.end++
	}
	return p
}

func (p *partition) members(b int) []int32 { return p.elements[p.blocks[b].begin:p.blocks[b].end] }

// mark marks an element that is not marked yet.
func (p *partition) mark(e int32) {
	at := &p.places[e]
	b := &p.blocks[at.block]
	if b.end-b.begin == 1 {
		return // it cannot be split
	}
	if b.unmarked == b.begin {
		p.touched = append(p.touched, at.block)
	}
	other := p.elements[b.unmarked]
	p.elements[at.index], p.places[other].index = other, at.index
	p.elements[b.unmarked], at.index = e, b.unmarked
	b.unmarked++
}

// split separates the marked elements of each block from the rest, and unmarks
// them. The smaller part becomes a new block, and the larger keeps the number.
func (p *partition) split() {
	for _, id := range p.touched {
		b := &p.blocks[id]
		var part block
		switch middle := b.unmarked; {
		case middle == b.end:
			b.unmarked = b.begin
			continue
		case middle-b.begin <= b.end-middle:
			part, *b = block{b.begin, b.begin, middle}, block{middle, middle, b.end}
		default:
			part, *b = block{middle, middle, b.end}, block{b.begin, b.begin, middle}
		}
		for _, e := range p.elements[part.begin:part.end] {
			p.places[e].block = int32(len(p.blocks))
		}
		p.blocks = append(p.blocks, part)
	}
	p.touched = p.touched[:0]
}
