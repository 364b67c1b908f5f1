package rewrite

// Bimachines and tables read a text backwards first and leave a mark on every
// character, then forwards. To do without the heap they work in blocks, whose
// marks fit on the stack. A block needs the backward state at its end. Usually
// the text nearby settles that; otherwise one more backward pass saves the
// states at the ends of many blocks.
const (
	blockBytes = 2048
	// Shorter texts have fewer marks to clear.
	wordBytes      = 32
	lineBytes      = 128
	paragraphBytes = 512
	// With so many checkpoints one extra pass serves 4 MB, and two serve 8 GB.
	checkpoints = 2048
)

// A backState is a state of the automaton that reads backwards. It is zero at
// the end of the text.
type backState uint64

// sweep rewrites the text from the cursor to hi, given the backward state at hi.
func (m *Image) sweep(dst, text []byte, hi int, behind backState, c *cursor) (_ []byte, ok bool) {
	if hi-c.pos <= blockBytes {
		return m.block(dst, text, c.pos, hi, behind, c)
	}
	ok = m.eachBlock(text, c.pos, hi, behind, func(lo, hi int, behind backState) (ok bool) {
		dst, ok = m.block(dst, text, lo, hi, behind, c)
		return ok
	})
	return dst, ok
}

// A blockFunc takes a block and the backward state at its end, and says whether to go on.
type blockFunc func(lo, hi int, behind backState) bool

// eachBlock cuts text[lo:hi] into blocks, from left to right.
func (m *Image) eachBlock(text []byte, lo, hi int, behind backState, do blockFunc) bool {
	for hi-lo > blockBytes {
		cut, state, found := m.anchor(text, lo+blockBytes/2, lo+blockBytes)
		if !found {
			return m.eachBlockByCheckpoints(text, lo, hi, behind, do)
		}
		if !do(lo, cut, state) {
			return false
		}
		lo = cut
	}
	return do(lo, hi, behind)
}

func (m *Image) eachBlockByCheckpoints(text []byte, lo, hi int, behind backState, do blockFunc) (ok bool) {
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
			return false
		}
	}
	for piece := range pieces {
		if !m.eachBlock(text, start(piece), start(piece+1), states[piece], do) {
			return false
		}
	}
	return true
}

// block rewrites text[lo:hi], which has at most blockBytes.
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
