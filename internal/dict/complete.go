package dict

import "unicode/utf8"

// Complete returns the words that have a prefix within an edit distance of
// the query: nearest first, then heaviest, then in code point order. The
// words under a prefix are a span of ranks, so the best are chosen without a
// visit to the rest.
func Complete[M Match](im *Image, q Query) ([]M, error) {
	if !utf8.ValidString(q.Text) {
		return nil, nil
	}
	q.Text = toNFC(q.Text)
	s := im.newSearch()
	defer im.release(s)
	c := s.table.cursor
	var byDistance [][]span
	for k := q.firstDistance(); k <= q.MaxDistance; k++ {
		s.table.start(&q, k)
		if byDistance = spansWithin(&s.table); c.err != nil || countWords(byDistance...) >= q.Top {
			break
		}
	}
	for distance, spans := range byDistance {
		wanted := countWords(spans)
		if q.Top > 0 {
			wanted = min(wanted, q.Top-len(s.hits.hits))
		}
		if wanted <= 0 {
			continue
		}
		if im.stats.HasWeights && wanted < countWords(spans) {
			spans = im.heaviest(spans, wanted)
		}
		for _, sp := range spans {
			sp.to = min(sp.to, sp.from+min(wanted, sp.to-sp.from))
			wanted -= sp.to - sp.from
			for rank := range c.ranks(sp) {
				s.hits.addWord(c.prefix(), distance, im.Weight(rank))
			}
		}
	}
	if c.err != nil {
		return nil, c.err
	}
	if im.stats.HasWeights {
		s.hits.rank()
	}
	return matches[M](&s.hits, q.Top), nil
}

func countWords(lists ...[]span) (words int) {
	for _, spans := range lists {
		for _, s := range spans {
			words += s.to - s.from
		}
	}
	return words
}

// spansWithin returns, for each distance up to the table's limit, the words
// whose nearest prefix has that distance, as ascending spans.
func spansWithin(table *editTable) [][]span {
	// A region is the words under a prefix that is nearer than any shorter one.
	type region struct{ length, distance, end int }
	var open []region
	byDistance, done := make([][]span, table.limit+1), 0
	// assign gives the words up to a rank to the innermost open region.
	assign := func(rank int) {
		if len(open) > 0 && done < rank {
			distance := open[len(open)-1].distance
			byDistance[distance] = append(byDistance[distance], span{done, rank})
		}
		done = max(done, rank)
	}
	closeBeyond := func(length int) {
		for len(open) > 0 && open[len(open)-1].length > length {
			assign(open[len(open)-1].end)
			open = open[:len(open)-1]
		}
	}
	for c, more := table.cursor, true; more; {
		_, before := c.lastLetter()
		closeBeyond(before)
		bound := table.limit
		if len(open) > 0 {
			bound = open[len(open)-1].distance - 1
		}
		if distance := table.nearest; distance <= bound {
			words := c.span()
			assign(words.from)
			open, bound = append(open, region{len(c.prefix()), distance, words.to}), distance-1
		}
		more = table.next(bound)
	}
	closeBeyond(-1)
	return byDistance
}
