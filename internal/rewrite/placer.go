package rewrite

import "math/bits"

// searchWords is how far, in words of 64 bases, a placer looks before it gives
// up on filling holes. It keeps placement linear in the number of rows.
const searchWords = 64

// A placer interlocks sparse rows by first fit. No two rows get the same base,
// so the column of a cell tells which row owns it. The first row gets base 0.
type placer struct {
	cells, bases bitset
	size         int // one more than the last cell or base in use
	// Where the search starts, by the bit length of a row's number of cells: a
	// stretch that is too full for wide rows may still take narrow ones.
	from [bits.UintSize]int
}

// place returns the base of a row with cells in the given ascending columns.
func (p *placer) place(columns []int) int {
	from := &p.from[bits.Len(uint(len(columns)))]
	base := *from
	for {
		taken := p.bases.window(base)
		for _, column := range columns {
			if taken |= p.cells.window(base + column); taken == ^uint64(0) {
				break
			}
		}
		if base += bits.TrailingZeros64(^taken); taken != ^uint64(0) {
			break
		}
	}
	*from = max(*from, base-64*searchWords)

	p.bases.set(base)
	p.size = max(p.size, base+1)
	for _, column := range columns {
		p.cells.set(base + column)
		p.size = max(p.size, base+column+1)
	}
	return base
}

type bitset []uint64

func (s *bitset) set(i int) {
	for i/64+1 >= len(*s) {
		*s = append(*s, 0)
	}
	(*s)[i/64] |= 1 << (i % 64)
}

// window returns the 64 bits from i on.
func (s bitset) window(i int) uint64 {
	word, shift := uint(i)/64, uint(i)%64
	if word+1 >= uint(len(s)) { // the last word is always empty
		return 0
	}
	return s[word]>>shift | s[word+1]<<(64-shift)
}
