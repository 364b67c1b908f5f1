package lexicon

import (
	"runtime"
	"sort"
)

// An Alignment is the output for a text, and which part of the text became which
// part of the output.
type Alignment struct {
	Output string
	// Spans cover the text and the output, in order and without gaps.
	Spans []Span
}

// A Span says that text[InStart:InEnd] became Output[OutStart:OutEnd]. The
// first is empty for an insertion, and the second for a deletion.
type Span struct {
	InStart, InEnd   int
	OutStart, OutEnd int
	Changed          bool // the two differ
}

// Align rewrites text as [Rewriter.Rewrite] does, and says where the output came from.
//
// For a table, each changed span is one match. Compiled rules no longer know
// their matches, so a changed span is narrowed to the characters that differ,
// wherever the machine happened to write them: under {ph} -> f, "phone" has the
// spans "ph" to "f" and "one" unchanged.
func (r *Rewriter) Align(text string) (Alignment, error) {
	p := r.handle.pin()
	if p == nil {
		return Alignment{}, r.handle.closed()
	}
	out, spans, err := p.image.Align([]byte(text))
	runtime.KeepAlive(p)
	if err != nil {
		return Alignment{}, r.explain(err)
	}
	a := Alignment{Output: string(out), Spans: make([]Span, len(spans))}
	for i, span := range spans {
		a.Spans[i] = Span(span)
	}
	return a, nil
}

// InputRange returns the part of the text from which Output[start:end] came. It
// is exact within unchanged spans, and takes in the whole of a changed span that
// the range overlaps. Offsets out of range count as the nearest end.
func (a Alignment) InputRange(start, end int) (inStart, inEnd int) {
	return a.project(start, end, func(s Span) Span { return Span{s.OutStart, s.OutEnd, s.InStart, s.InEnd, s.Changed} })
}

// OutputRange returns the part of Output that text[start:end] became, in the way
// of [Alignment.InputRange].
func (a Alignment) OutputRange(start, end int) (outStart, outEnd int) {
	return a.project(start, end, func(s Span) Span { return s })
}

// project maps a range from the In side of the oriented spans to their Out side.
func (a Alignment) project(start, end int, orient func(Span) Span) (int, int) {
	if len(a.Spans) == 0 {
		return 0, 0
	}
	whole := orient(a.Spans[len(a.Spans)-1])
	start = max(start, 0)
	end = min(end, whole.InEnd)
	first := sort.Search(len(a.Spans), func(i int) bool { return orient(a.Spans[i]).InEnd > start })
	if first == len(a.Spans) {
		return whole.OutEnd, whole.OutEnd
	}
	s := orient(a.Spans[first])
	from := s.OutStart
	if !s.Changed {
		from += start - s.InStart
	}
	if end <= start {
		return from, from
	}
	s = orient(a.Spans[sort.Search(len(a.Spans), func(i int) bool { return orient(a.Spans[i]).InEnd >= end })])
	if s.Changed {
		return from, s.OutEnd
	}
	return from, s.OutEnd - (s.InEnd - end)
}
