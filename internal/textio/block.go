package textio

import "bytes"

// Block takes the buffered lines that fit in limit bytes all at once, each with
// its LF, so that other goroutines can do the splitting. It never reads, and
// stops before a line that needs Next's attention, so the block may be empty.
// It is valid until the next call of Next.
func (r *Reader) Block(limit int) []byte {
	if r.err != nil || !r.opts.AllowInvalid || limit <= 0 {
		return nil
	}
	window := r.buf[r.start:r.nextCR]
	window = window[:min(len(window), limit, r.opts.MaxLine)]
	block := window[:bytes.LastIndexByte(window, '\n')+1]
	r.line += bytes.Count(block, []byte{'\n'})
	r.start += len(block)
	r.scanned = max(r.scanned, r.start)
	return block
}
