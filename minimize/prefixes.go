package minimize

import (
	"container/heap"
	"context"
	"strings"

	"github.com/lexctl/lexctl/fst"
)

// prefixes holds, for each state of a subsequential transducer, the longest
// common prefix of all that can still be written from there: what pushing moves
// in front of the state.
//
// Mohri describes these prefixes by equations, one for each state. Where a cycle
// writes nothing the equations have several solutions, and only the greatest is
// right (Mäurer 3.17 and 3.27). So we come from above: each state takes the whole
// output of one path to the end, its reference, and only a length remains to be
// found. It is the least of
//
//   - how far the reference agrees with each other way on from the state, and
//   - the length of a transition's output plus that of its target's prefix,
//
// which is a shortest-path problem. No prefix is ever spelled out, so a long chain
// takes linear time and space.
type prefixes struct {
	references []cursor
	lengths    []int // in bytes; dead for a state from which no path ends
}

const dead = -1

// A cursor is a word in pieces: head, and then the reference of the state rest.
// The head is empty only if the word is.
type cursor struct {
	head fst.Output
	rest fst.State
}

// An entry is a transition seen from its target.
type entry struct {
	from fst.State
	out  *fst.Output
}

func findPrefixes(ctx context.Context, s *fst.Subsequential) (*prefixes, error) {
	p := &prefixes{make([]cursor, s.NumStates()), make([]int, s.NumStates())}
	entries := entriesOf(s)
	p.chooseReferences(s, entries)
	for q := range fst.State(s.NumStates()) {
		if q%pollInterval == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if p.isLive(q) {
			p.compareWithReference(s, q)
		}
	}
	p.propagate(entries)
	return p, nil
}

func (p *prefixes) isLive(q fst.State) bool { return p.lengths[q] != dead }

// entriesOf lists the transitions into each state.
func entriesOf(s *fst.Subsequential) [][]entry {
	counts := make([]int, s.NumStates())
	for q := range fst.State(s.NumStates()) {
		for _, t := range s.Transitions(q) {
			counts[t.To]++
		}
	}
	entries, free := make([][]entry, s.NumStates()), make([]entry, s.NumArcs())
	for q, n := range counts {
		entries[q], free = free[:0:n], free[n:]
	}
	for q := range fst.State(s.NumStates()) {
		transitions := s.Transitions(q)
		for i, t := range transitions {
			entries[t.To] = append(entries[t.To], entry{q, &transitions[i].Out})
		}
	}
	return entries
}

// chooseReferences searches backwards from the final states, and starts each
// length at that of the whole reference.
func (p *prefixes) chooseReferences(s *fst.Subsequential, entries [][]entry) {
	var queue []fst.State
	for q := range fst.State(s.NumStates()) {
		p.lengths[q] = dead
		if finals := s.Finals(q); len(finals) > 0 {
			p.references[q], p.lengths[q] = cursor{finals[0], fst.NoState}, len(finals[0])
			queue = append(queue, q)
		}
	}
	for i := 0; i < len(queue); i++ {
		q := queue[i]
		for _, e := range entries[q] {
			if !p.isLive(e.from) {
				p.references[e.from], p.lengths[e.from] = p.word(*e.out, q), len(*e.out)+p.lengths[q]
				queue = append(queue, e.from)
			}
		}
	}
}

// word returns a cursor for out followed by the reference of rest, if any.
func (p *prefixes) word(out fst.Output, rest fst.State) cursor {
	if out == "" && rest != fst.NoState {
		return p.references[rest]
	}
	return cursor{out, rest}
}

func (p *prefixes) compareWithReference(s *fst.Subsequential, q fst.State) {
	length := &p.lengths[q]
	for _, out := range s.Finals(q) {
		*length = p.agreement(p.references[q], cursor{out, fst.NoState}, *length)
	}
	for _, t := range s.Transitions(q) {
		if *length == 0 || !p.isLive(t.To) {
			continue
		}
		// A copy cannot be written before its symbol is read.
		if i := strings.IndexByte(string(t.Out), fst.Copy); i >= 0 {
			*length = min(*length, i)
		}
		*length = p.agreement(p.references[q], p.word(t.Out, t.To), *length)
	}
}

// agreement returns the length of the common prefix of two words, up to a limit
// that is no longer than a.
func (p *prefixes) agreement(a, b cursor, limit int) int {
	for n := 0; n < limit && a != b; {
		common := len(a.head.CommonPrefix(b.head))
		if common == 0 {
			return n
		}
		n += common
		a, b = p.word(a.head[common:], a.rest), p.word(b.head[common:], b.rest)
	}
	return limit
}

// propagate is Dijkstra's algorithm, backwards, with every state as a source.
func (p *prefixes) propagate(entries [][]entry) {
	var queue lengthQueue
	relax := func(q fst.State) {
		for _, e := range entries[q] {
			if length := len(*e.out) + p.lengths[q]; length < p.lengths[e.from] {
				p.lengths[e.from] = length
				heap.Push(&queue, queued{e.from, length})
			}
		}
	}
	// Few lengths change, so only those go through the queue.
	for q := range fst.State(len(entries)) {
		if p.isLive(q) {
			relax(q)
		}
	}
	for len(queue) > 0 {
		next := queue[0]
		if heap.Pop(&queue); next.length == p.lengths[next.state] {
			relax(next.state)
		}
	}
}

// pushed returns the output of a transition from p to q after pushing: out and
// the prefix of q, less the prefix of p, whose length is skip.
func (p *prefixes) pushed(skip int, out fst.Output, q fst.State) fst.Output {
	length := len(out) + p.lengths[q] - skip
	if length == 0 {
		return ""
	}
	var word strings.Builder
	for c := p.word(out, q); word.Len() < length; c = p.word("", c.rest) {
		begin := min(skip, len(c.head))
		piece := c.head[begin:min(len(c.head), begin+length-word.Len())]
		if len(piece) == length {
			return piece
		}
		word.Grow(length - word.Len())
		word.WriteString(string(piece))
		skip -= begin
	}
	return fst.Output(word.String())
}

type queued struct {
	state  fst.State
	length int
}

// A lengthQueue is a [heap.Interface] with the shortest length on top.
type lengthQueue []queued

func (h *lengthQueue) Len() int           { return len(*h) }
func (h *lengthQueue) Less(i, j int) bool { return (*h)[i].length < (*h)[j].length }
func (h *lengthQueue) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }

func (h *lengthQueue) Push(x any) {
	item, _ := x.(queued)
	*h = append(*h, item)
}

// Pop drops the last item. The caller has read it from the top beforehand.
func (h *lengthQueue) Pop() any {
	*h = (*h)[:len(*h)-1]
	return nil
}
