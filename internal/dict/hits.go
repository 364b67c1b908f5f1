package dict

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"slices"
)

// Match is the shape of a search result. Searches are generic in it, so that
// they fill their caller's own type without a copy.
type Match interface {
	~struct {
		Word     string
		Distance int
		Weight   uint64
	}
}

// A hitList collects the words that a search finds.
type hitList struct {
	text []byte
	hits []hit
}

type hit struct {
	key      uint64 // orders words by their first bytes
	weight   uint64
	start    int
	length   int32
	distance int32
}

func (l *hitList) reset() { l.text, l.hits = l.text[:0], l.hits[:0] }

func (l *hitList) word(h *hit) []byte { return l.text[h.start:][:h.length] }

// add records the word that has been appended to text, from start on.
func (l *hitList) add(start, distance int, weight uint64) {
	var first [8]byte
	copy(first[:], l.text[start:])
	l.hits = append(l.hits, hit{binary.BigEndian.Uint64(first[:]), weight, start, int32(len(l.text) - start), int32(distance)})
}

func (l *hitList) addWord(word []byte, distance int, weight uint64) {
	l.text = append(l.text, word...)
	l.add(len(l.text)-len(word), distance, weight)
}

func (l *hitList) compareWords(a, b *hit) int {
	if a.key != b.key {
		return cmp.Compare(a.key, b.key)
	}
	return bytes.Compare(l.word(a), l.word(b))
}

// sortWords puts the hits in code point order, and keeps the nearest of each word.
func (l *hitList) sortWords() {
	slices.SortFunc(l.hits, func(a, b hit) int { return cmp.Or(l.compareWords(&a, &b), int(a.distance-b.distance)) })
	l.hits = slices.CompactFunc(l.hits, func(a, b hit) bool { return l.compareWords(&a, &b) == 0 })
}

// rank reorders hits that are in code point order: nearest first, then heaviest.
func (l *hitList) rank() {
	for i := range l.hits {
		l.hits[i].key = uint64(i)
	}
	slices.SortFunc(l.hits, func(a, b hit) int {
		return cmp.Or(int(a.distance-b.distance), cmp.Compare(b.weight, a.weight), cmp.Compare(a.key, b.key))
	})
}

// matches returns the first top hits, or all if top is 0, in two allocations.
func matches[M Match](l *hitList, top int) []M {
	hits, text := l.hits, l.text
	if len(hits) == 0 {
		return nil
	}
	if 0 < top && top < len(hits) {
		// The result must not keep the words that it leaves out.
		hits = hits[:top]
		kept := len(text)
		for i := range hits {
			text = append(text, l.word(&hits[i])...)
			hits[i].start = len(text) - kept - int(hits[i].length)
		}
		text = text[kept:]
	}
	words, result := string(text), make([]M, len(hits))
	for i := range hits {
		h := &hits[i]
		result[i] = M{words[h.start:][:h.length], int(h.distance), h.weight}
	}
	return result
}
