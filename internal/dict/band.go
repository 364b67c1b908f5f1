package dict

import (
	"math/bits"
	"slices"
	"unicode/utf8"
)

// A band is the set of live states of the Levenshtein automaton for up to
// three errors, in one word. After d letters of a dictionary word, bit j of
// byte e says that d+j-k letters of the query have been read with e errors.
// So a match keeps a bit in place, a substitution moves it up by 8, an extra
// letter by 7 and a missing letter by 9. Bytes 4 to 7 hold swaps that await
// their second letter, at the bit of that letter.
type band uint64

const (
	maxBandDistance = 3

	eachByte  band = 0x0101010101010101
	lowerHalf band = 1<<32 - 1

	// maxBandWork bounds a search's memory at 32 bytes a unit. A search that
	// passes it, which word lists do not cause, is left to an editTable.
	maxBandWork = 1 << 20
)

// A bandSearch finds the words near a query, a level of the dictionary at a
// time. Going by levels lets the loads of many states overlap, and gives the
// inner loop tables that stay fixed.
//
// A pass may allow only few errors in the part of the query that it reads
// first. Two passes, one of them over the reversed words, then find every
// match between them, and neither fans out near its root (Mihov and Schulz,
// "Fast Approximate Search in Large Dictionaries").
type bandSearch struct {
	alphabet  *alphabet
	automaton *automaton
	groups    symbolSet // the symbols that begin longer spellings
	query     []spelling
	k         int
	swaps     bool
	pass      pass

	level  level
	visits []visit // the levels, one after another
	found  []uint32
	work   int
}

// A pass allows at most cap errors in the first cut letters that it reads.
type pass struct {
	cut, cap int
	backward bool
}

// A visit is a prefix that matches, or may lead to a match.
type visit struct {
	wanted symbolSet // the arcs worth taking, and finalBit if it matches
	band   band
	base   uint32
	parent uint32
	entry  uint32 // its last letter, as a place in the alphabet's tree
}

// A level holds what is fixed while the visits of one depth get their children.
type level struct {
	matches [64]band // by symbol: the states that read it without an error
	// The states that a child may reach by reading a letter of the query, and
	// by an extra letter; and the states that may begin a swap.
	advance, insert, swap band
	// The states of a child that can afford an error, and that accept.
	free, accept band
	// By the diagonals on which a child is alive, the symbols that it can match.
	wanted [256]symbolSet
}

// allowed returns the states at a depth that lie within the query, and that
// keep to the cap if they have read less than capped letters of it.
func (s *bandSearch) allowed(depth, capped int) band {
	from := func(i int) band { return 0x7F << min(max(i-depth+s.k, 0), 8) & 0x7F }
	within := from(0) &^ from(len(s.query)+1)
	errorsUpTo := func(e int) band { return eachByte & (1<<(8*(e+1)) - 1) }
	return within*errorsUpTo(s.pass.cap) | within&from(capped)*errorsUpTo(s.k)
}

// letterAt returns the letter that bit j reads at a depth, or 0.
func (s *bandSearch) letterAt(depth, j int) spelling {
	if i := depth + j - s.k; uint(i) < uint(len(s.query)) {
		return s.query[i]
	}
	return 0
}

// prepare sets up the level for children at a depth.
func (s *bandSearch) prepare(depth int) {
	l := &s.level
	// An extra letter at the cut belongs to neither part, and is not capped.
	l.advance, l.insert = s.allowed(depth, s.pass.cut+1), s.allowed(depth, s.pass.cut)
	nextAdvance := s.allowed(depth+1, s.pass.cut+1)
	l.free = nextAdvance>>8 | s.allowed(depth+1, s.pass.cut)>>7&(0x7E*eachByte)
	l.swap, l.accept = 0, 0
	if s.swaps {
		l.swap = nextAdvance >> 8
	}
	if j := len(s.query) - depth + s.k; 0 <= j && j <= 2*s.k {
		l.accept = eachByte & lowerHalf << j
	}
	for j := range 2*s.k + 1 {
		l.matches[s.letterAt(depth-2, j).first()] = 0
	}
	for j := range 2*s.k + 1 {
		l.matches[s.letterAt(depth-1, j).first()] |= eachByte << j
		symbols := symbolSet(1) << s.letterAt(depth, j).first()
		if s.swaps && depth+j-s.k == s.pass.cut-1 { // a swap across the cut is not capped either
			symbols |= 1 << s.letterAt(depth, j+1).first()
		}
		for i, known := range l.wanted[:1<<j] {
			l.wanted[uint8(1<<j+i)] = known | symbols&allSymbols
		}
	}
}

// step reads a letter, given the states that match it.
func (l *level) step(from, matches band) band {
	matched := from & matches
	to := (matched|matched>>31)&lowerHalf | from<<8&l.advance | from<<7&l.insert
	return l.close(to) | from&(matches>>1)&l.swap<<39
}

// close adds the states that are reached by leaving out letters of the query.
func (l *level) close(b band) band {
	skipping := b | b<<9
	return b | (skipping|skipping<<18)&l.advance
}

// filter returns the part of a child's shape that matters.
func (l *level) filter(b band) symbolSet {
	diagonals := b | b>>32
	diagonals |= diagonals >> 16
	wanted := l.wanted[uint8(diagonals|diagonals>>8)]
	if b&l.free != 0 {
		wanted = allSymbols
	}
	if b&l.accept != 0 {
		wanted |= finalBit
	}
	return wanted
}

// run makes a pass, and reports whether it kept within maxBandWork.
func (s *bandSearch) run(a *automaton, p pass, hits *hitList) bool {
	s.automaton, s.pass, s.work = a, p, 0
	s.level.matches = [64]band{}
	s.prepare(0)
	start := s.level.close(1 << s.k)
	s.visits = append(s.visits[:0], visit{wanted: a.root.shape & s.level.filter(start), band: start, base: a.root.base})
	for depth, from := 1, 0; from < len(s.visits); depth++ {
		to := len(s.visits)
		s.prepare(depth)
		s.found = s.found[:0]
		s.expand(from, to, depth)
		if s.work+len(s.visits) > maxBandWork {
			return false
		}
		for _, v := range s.found {
			s.report(v, depth-1, hits)
		}
		if s.work += len(s.found) * depth / 8; s.work > maxBandWork {
			return false
		}
		from = to
	}
	return true
}

// expand appends the children of some visits, which have the given depth.
func (s *bandSearch) expand(from, to, depth int) {
	for i := from; i < to && len(s.visits)+s.work <= maxBandWork; i++ {
		v := &s.visits[i]
		if v.wanted&(finalBit|s.groups) != 0 {
			if v.wanted&finalBit != 0 {
				s.found = append(s.found, uint32(i))
			}
			if groups := v.wanted & s.groups; groups != 0 {
				s.expandGroups(uint32(i), depth, node{groups, v.base}, 0, 0, 0)
			}
		}
		s.visits = slices.Grow(s.visits, maxSymbol+1)
		visits, n := s.visits[:cap(s.visits)], len(s.visits)
		parent := visits[i]
		for rest := parent.wanted & allSymbols &^ s.groups; rest != 0; rest &= rest - 1 {
			symbol := rest.lowest() & 63
			b := s.level.step(parent.band, s.level.matches[symbol])
			child := s.automaton.target(parent.base + uint32(symbol))
			wanted := child.shape & s.level.filter(b)
			// The child is written before it is known to matter, to spare a branch.
			visits[n] = visit{wanted, b, child.base, uint32(i), uint32(symbol)}
			if wanted != 0 {
				n++
			}
		}
		s.visits = visits[:n]
	}
}

// expandGroups appends the children of a visit whose letters take several
// symbols. Of those, length have been read, which spell prefix and lead to n.
func (s *bandSearch) expandGroups(parent uint32, depth int, n node, group uint32, prefix spelling, length int) {
	l, from, shift := &s.level, s.visits[parent].band, length*symbolBits
	var inQuery symbolSet
	for j := range 2*s.k + 1 {
		if letter := s.letterAt(depth-1, j); letter&(1<<shift-1) == prefix {
			inQuery |= 1 << (letter >> shift).first()
		}
	}
	unmatched, symbols := l.step(from, 0), n.symbols()
	if unmatched == 0 {
		symbols &= inQuery
	}
	for ; symbols != 0 && length < maxSpelling && s.work <= maxBandWork; symbols &= symbols - 1 {
		symbol := symbols.lowest()
		child, spelled := s.automaton.target(n.slot(symbol)), prefix|spelling(symbol)<<shift
		if entry := s.alphabet.decode(group, symbol); entry&groupFlag != 0 {
			s.work++
			s.expandGroups(parent, depth, child, entry&^groupFlag, spelled, length+1)
			continue
		}
		b := unmatched
		if inQuery.has(symbol) {
			var matches band
			for j := range 2*s.k + 1 {
				if s.letterAt(depth-1, j) == spelled {
					matches |= eachByte << j
				}
			}
			b = l.step(from, matches)
		}
		if wanted := child.shape & l.filter(b); wanted != 0 {
			s.visits = append(s.visits, visit{wanted, b, child.base, parent, group + uint32(symbol)})
			s.work++
		}
	}
}

// report adds the word of a matching visit, which has depth letters.
func (s *bandSearch) report(v uint32, depth int, hits *hitList) {
	accepting := s.visits[v].band >> (len(s.query) - depth + s.k) & eachByte
	text, start := hits.text, len(hits.text)
	// Parents give the letters last to first, which suits a backward pass.
	for ; v != 0; v = s.visits[v].parent {
		letter, at := rune(load32(s.alphabet.tree, uint(s.visits[v].entry))), len(text)
		if text = utf8.AppendRune(text, letter); !s.pass.backward && letter >= utf8.RuneSelf {
			slices.Reverse(text[at:])
		}
	}
	if !s.pass.backward {
		slices.Reverse(text[start:])
	}
	hits.text = text
	hits.add(start, bits.TrailingZeros64(uint64(accepting))/8, 0)
}
