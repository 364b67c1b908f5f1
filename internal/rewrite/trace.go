package rewrite

// A trace records how a machine went through a text.
type trace struct {
	copies   []copyRun
	aligning bool // keep cuts too
	cuts     []cut
}

// A copyRun is a stretch of the text that went to the output unchanged.
type copyRun struct{ in, out, size int }

// A cut pairs an offset in the text with the length of the output so far.
type cut struct {
	in, out int
	final   action // what a subsequential machine would add if the text ended here
	plain   bool   // the steps since the last cut only copied
	firm    bool   // see aligner
}

func (t *trace) reset() { t.copies, t.cuts = t.copies[:0], t.cuts[:0] }

// step records that the text from inStart to inEnd gave the output from outStart
// to outEnd, which has a copy of it at copyAt unless that is negative.
func (t *trace) step(inStart, inEnd, outStart, outEnd, copyAt int, final action) {
	size := inEnd - inStart
	if size == 0 {
		return
	}
	if copyAt >= 0 {
		if last := len(t.copies) - 1; last >= 0 && t.copies[last].endsAt(inStart, copyAt) {
			t.copies[last].size += size
		} else {
			t.copies = append(t.copies, copyRun{inStart, copyAt, size})
		}
	}
	if t.aligning {
		next := cut{in: inEnd, out: outEnd, final: final, plain: copyAt >= 0 && outEnd-outStart == size}
		// In a run of plain copies only the first and the last cut can matter.
		if n := len(t.cuts); n >= 2 && next.continues(t.cuts[n-1]) && next.continues(t.cuts[n-2]) {
			t.cuts[n-1] = next
		} else {
			t.cuts = append(t.cuts, next)
		}
	}
}

func (r copyRun) endsAt(in, out int) bool { return r.in+r.size == in && r.out+r.size == out }

func (c cut) continues(earlier cut) bool { return c.plain && earlier.plain && c.final == earlier.final }
