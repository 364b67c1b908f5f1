package dict

import "slices"

// A register finds a graph's states by their contents. It is an exact hash
// set with open addressing: a cell holds 32 bits of hash over 1 + a state.
type register struct {
	cells []uint64
}

const hashMultiplier = 0x9E3779B97F4A7C15

// stateFor returns the state with these contents, and adds it to g if it is new.
func (r *register) stateFor(g *graph, final uint32, arcs []arc) uint32 {
	if 2*len(g.states) >= len(r.cells) {
		r.grow()
	}
	h := uint64(final) * hashMultiplier
	for _, a := range arcs {
		h = (h>>32 ^ h ^ uint64(a.letter)<<32 ^ uint64(a.target) ^ uint64(a.output)<<40) * hashMultiplier
	}
	h >>= 32
	mask := uint64(len(r.cells) - 1)
	for i := h & mask; ; i = (i + 1) & mask {
		cell := r.cells[i]
		if cell == 0 {
			s := g.add(final, arcs)
			r.cells[i] = h<<32 | uint64(s+1)
			return s
		}
		if s := uint32(cell) - 1; cell>>32 == h && g.states[s].final == final && slices.Equal(g.arcsOf(s), arcs) {
			return s
		}
	}
}

func (r *register) grow() {
	old := r.cells
	r.cells = make([]uint64, max(64, 4*len(old)))
	mask := uint64(len(r.cells) - 1)
	for _, cell := range old {
		if cell == 0 {
			continue
		}
		i := cell >> 32 & mask
		for r.cells[i] != 0 {
			i = (i + 1) & mask
		}
		r.cells[i] = cell
	}
}
