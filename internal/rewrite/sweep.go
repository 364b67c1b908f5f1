package rewrite

// Bimachines and tables read a text backwards first and leave a mark on every
// character, then forwards. To do without the heap they work in blocks, whose
// marks fit on the stack. A block needs the backward state at its end. Usually
// the text nearby settles that; otherwise one more backward pass saves the
// states at the ends of many blocks.
const (
	blockBytes = 2048
	// Shorter texts have fewer marks to clear.
	lineBytes      = 128
	paragraphBytes = 512
	// With so many checkpoints one extra pass serves 4 MB, and two serve 8 GB.
	checkpoints = 2048
)

// A backState is a state of the automaton that reads backwards. It is zero at
// the end of the text.
type backState uint64

// sweep rewrites text[lo:hi], given the backward state at hi.
func (m *Image) sweep(dst, text []byte, lo, hi int, behind backState, c *cursor) (_ []byte, ok bool) {
	for hi-lo > blockBytes {
		cut, state, found := m.anchor(text, lo+blockBytes/2, lo+blockBytes)
		if !found {
			return m.sweepByCheckpoints(dst, text, lo, hi, behind, c)
		}
		if dst, ok = m.block(dst, text, lo, cut, state, c); !ok {
			return dst, false
		}
		lo = cut
	}
	return m.block(dst, text, lo, hi, behind, c)
}

func (m *Image) sweepByCheckpoints(dst, text []byte, lo, hi int, behind backState, c *cursor) (_ []byte, ok bool) {
	// A piece starts with a whole character, so it can be a few bytes over its size.
	size := max((hi-lo)/checkpoints+1, blockBytes-8)
	pieces := (hi - lo + size - 1) / size
	start := func(piece int) int {
		switch piece {
		case 0:
			return lo
		case pieces:
			return hi
		}
		return charStart(text, lo+piece*size)
	}
	var states [checkpoints]backState // at the end of each piece
	states[pieces-1] = behind
	for piece := pieces - 1; piece > 0; piece-- {
		if states[piece-1], ok = m.skim(text[start(piece):start(piece+1)], states[piece]); !ok {
			return dst, false
		}
	}
	for piece := range pieces {
		if dst, ok = m.sweep(dst, text, start(piece), start(piece+1), states[piece], c); !ok {
			return dst, false
		}
	}
	return dst, true
}

// block is sweep for at most blockBytes.
func (m *Image) block(dst, text []byte, lo, hi int, behind backState, c *cursor) ([]byte, bool) {
	if m.stats.Kind == Bimachine {
		return m.bimachine.block(dst, text[:hi], row(behind), c)
	}
	return m.table.block(dst, text, lo, hi, unit(behind), c)
}

// skim returns the backward state before text, given the one behind it.
func (m *Image) skim(text []byte, behind backState) (backState, bool) {
	if m.stats.Kind == Bimachine {
		state, ok := m.bimachine.skim(text, row(behind))
		return backState(state), ok
	}
	state, ok := m.table.skim(text, unit(behind))
	return backState(state), ok
}

// anchor looks for a place from lo to hi at which the backward state does not
// depend on distant text. The text goes on behind hi.
func (m *Image) anchor(text []byte, lo, hi int) (cut int, _ backState, found bool) {
	if m.stats.Kind == Bimachine {
		cut, state, found := m.bimachine.anchor(text, lo, hi)
		return cut, backState(state), found
	}
	cut, state, found := m.table.anchor(text, lo, hi)
	return cut, backState(state), found
}
