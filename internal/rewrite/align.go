package rewrite

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// A Span pairs a stretch of a text with the stretch of output that it became.
type Span struct {
	InStart, InEnd, OutStart, OutEnd int
	Changed                          bool
}

// Align rewrites a text. The spans cover it and the output in order.
func (m *Image) Align(text []byte) (out []byte, spans []Span, err error) {
	c := &composer{text: text, trace: trace{aligning: true}}
	if m.mayCompose(text) {
		c.text = nil
		c.load(text)
	}
	out, ok := m.run(make([]byte, 0, len(text)), c.text, &c.trace)
	if !ok {
		return nil, nil, m.Failure(text)
	}
	cuts := c.trace.cuts
	if m.stats.Kind == Subsequential {
		cuts = m.subsequential.undelay(cuts, out)
	}
	out = c.restore(out)

	kept := cuts[:0]
	for _, at := range cuts {
		var inOK, outOK bool
		at.in, inOK = c.changes.original(at.in)
		at.out, outOK = c.restored.original(at.out)
		if inOK && outOK {
			kept = append(kept, at)
		}
	}
	kept = append(kept, cut{in: len(text), out: len(out), firm: true})

	a := aligner{in: text, out: out}
	switch m.stats.Kind {
	case Subsequential:
		a.splitAtFirmCuts(kept)
	case Bimachine:
		a.splitAtCopies(kept, kept[len(kept)-1])
	default:
		for _, at := range kept {
			a.extend(at)
		}
	}
	return out, a.spans, nil
}

// undelay corrects the cuts for output that the machine held back or wrote
// ahead. A cut is firm if rewriting the text up to it, alone, gives a prefix of
// the whole output, and it then stands after that prefix. If it gives something
// else, the rules looked past the cut, which is dropped.
func (s *subsequential) undelay(cuts []cut, out []byte) []cut {
	// What ends the output of even the empty text belongs to no character.
	_, startFinal := s.grid.step(0, endOfText)
	trailer, _, _ := s.outputs.emit(nil, action(startFinal), nil)
	var pending []byte
	kept, reached := cuts[:0], 0
	for _, at := range cuts {
		if pending, _, at.firm = s.outputs.emit(pending[:0], at.final, nil); at.firm {
			pending = bytes.TrimSuffix(pending, trailer)
			if !bytes.HasPrefix(out[at.out:], pending) {
				continue
			}
			at.out += len(pending)
		}
		if at.out >= reached {
			kept, reached = append(kept, at), at.out
		}
	}
	return kept
}

// An aligner turns cuts into spans, from left to right.
type aligner struct {
	in, out []byte
	spans   []Span
	at      cut // the end of the spans
}

func (a *aligner) same(from, to cut) bool {
	return bytes.Equal(a.in[from.in:to.in], a.out[from.out:to.out])
}

// extend adds the span up to a cut. Unchanged neighbours become one.
func (a *aligner) extend(to cut) {
	span := Span{a.at.in, to.in, a.at.out, to.out, !a.same(a.at, to)}
	a.at = to
	switch last := len(a.spans) - 1; {
	case span.InStart == span.InEnd && !span.Changed:
	case last >= 0 && !span.Changed && !a.spans[last].Changed:
		a.spans[last].InEnd, a.spans[last].OutEnd = to.in, to.out
	default:
		a.spans = append(a.spans, span)
	}
}

// splitAtFirmCuts aligns the pieces between firm cuts one by one. A piece without
// output joins a changed neighbour, of whose match it is most likely a part.
func (a *aligner) splitAtFirmCuts(cuts []cut) {
	var firm []int
	for i, at := range cuts {
		if at.firm {
			firm = append(firm, i)
		}
	}
	first, before := 0, cut{}
	for k, i := range firm {
		at, joins := cuts[i], false
		if k+1 < len(firm) {
			after := cuts[firm[k+1]]
			joins = (before.out == at.out || at.out == after.out) && !a.same(before, at) && !a.same(at, after)
		}
		if before = at; joins {
			continue
		}
		start, end := a.trim(at)
		a.extend(start)
		a.splitAtCopies(cuts[first:i], end)
		a.extend(at)
		first = i + 1
	}
}

// splitAtCopies aligns up to end. A change runs from one step that copied to the next.
func (a *aligner) splitAtCopies(cuts []cut, end cut) {
	change := func(to cut) {
		start, stop := a.trim(to)
		a.extend(start)
		if from, until, ok := a.survives(start, stop); ok {
			a.extend(from)
			a.extend(until)
		}
		a.extend(stop)
		a.extend(to)
	}
	before := a.at
	for _, at := range cuts {
		if at.in <= before.in || at.out < before.out || at.in > end.in || at.out > end.out {
			continue
		}
		if from, until, ok := a.survives(before, at); ok {
			change(from)
			a.extend(until)
		}
		before = at
	}
	change(end)
}

// survives finds the text between two cuts in their output, as in "cat" to
// "<cat>". Inside a longer word, as in "t" to "first", that would be chance.
func (a *aligner) survives(from, to cut) (start, end cut, ok bool) {
	in, out := a.in[from.in:to.in], a.out[from.out:to.out]
	at := bytes.Index(out, in)
	if at < 0 || len(in) == 0 ||
		endsInWord(out[:at]) && startsWithWord(in) || endsInWord(in) && startsWithWord(out[at+len(in):]) {
		return from, to, false
	}
	return cut{in: from.in, out: from.out + at}, cut{in: to.in, out: from.out + at + len(in)}, true
}

// trim narrows the piece up to a cut to the characters that differ. Letters that
// follow a changed digit stay in: "21st" became "twenty-first" as a whole.
func (a *aligner) trim(to cut) (start, end cut) {
	start, end = a.at, to
	for start.in < end.in && start.out < end.out {
		_, size := utf8.DecodeRune(a.in[start.in:end.in])
		_, outSize := utf8.DecodeRune(a.out[start.out:end.out])
		next := cut{in: start.in + size, out: start.out + outSize}
		if !a.same(start, next) {
			break
		}
		start = next
	}
	for start.in < end.in && start.out < end.out {
		_, size := utf8.DecodeLastRune(a.in[start.in:end.in])
		_, outSize := utf8.DecodeLastRune(a.out[start.out:end.out])
		next := cut{in: end.in - size, out: end.out - outSize}
		if !a.same(next, end) {
			break
		}
		end = next
	}
	lastIn, _ := utf8.DecodeLastRune(a.in[start.in:end.in])
	lastOut, _ := utf8.DecodeLastRune(a.out[start.out:end.out])
	if unicode.IsDigit(lastIn) && unicode.IsLetter(lastOut) {
		shared := a.in[end.in:to.in]
		letters := len(shared) - len(bytes.TrimLeftFunc(shared, unicode.IsLetter))
		end = cut{in: end.in + letters, out: end.out + letters}
	}
	return start, end
}
