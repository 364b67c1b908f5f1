package dict

import (
	"encoding/binary"
	"slices"
)

// batchWords are looked up together: enough that the loads of one round hide
// each other's latency, and few enough that their state stays in cache.
const batchWords = 128

// A pendingWord is a lookup that has read some letters.
type pendingWord struct {
	unit  uint32
	index uint32
	rest  string
}

// AppendContains appends, for each word, what Contains says of it. A single
// lookup is a chain of dependent loads that ends in a mispredicted branch.
// Here many words advance by a letter in turn, which has neither.
func (im *Image) AppendContains(dst []bool, words []string) []bool {
	dst = slices.Grow(dst, len(words))
	for batch := range slices.Chunk(words, batchWords) {
		found := dst[len(dst):][:len(batch)]
		dst = dst[:len(dst)+len(batch)]
		if im.forward.narrow {
			im.containsBatch(found, batch)
			continue
		}
		for i, word := range batch {
			found[i] = im.Contains(word)
		}
	}
	return dst
}

func (im *Image) containsBatch(found []bool, words []string) {
	var pending [batchWords]pendingWord
	var last [batchWords]uint32 // each word's latest unit
	a, low := &im.forward, im.alphabet.low
	active := uint(0)
	for i, word := range words {
		pending[active%batchWords], last[i%batchWords] = pendingWord{uint32(a.rootUnit), uint32(i), word}, uint32(a.rootUnit)
		if word != "" {
			active++
		}
	}
	var stuck [batchWords]bool
	for active > 0 {
		round := pending[:active]
		active = 0
		for i := range round {
			w := round[i]
			letter, size := shortLetter(w.rest)
			symbol := low[letter%lowLetters]
			at := uint64(w.unit>>narrowRowBits+uint32(symbol)) * narrowBytes
			if size == 0 || !a.narrowShape(w.unit).has(uint(symbol)) || at+4 > uint64(len(a.units)) {
				stuck[w.index%batchWords] = true
				continue
			}
			unit := binary.LittleEndian.Uint32(a.units[at : at+4 : at+4])
			last[w.index%batchWords] = unit
			pending[active%batchWords] = pendingWord{unit, w.index, w.rest[size:]}
			if len(w.rest) > size {
				active++
			}
		}
	}
	for i := range found {
		found[i] = a.narrowShape(last[i%batchWords])&finalBit != 0
		if stuck[i%batchWords] {
			found[i] = im.Contains(words[i])
		}
	}
}

// shortLetter decodes a letter of one or two bytes, or returns size 0.
func shortLetter(text string) (letter uint, size int) {
	if len(text) > 0 && text[0] < 0x80 {
		return uint(text[0]), 1
	}
	if len(text) > 1 && text[0]-0xC2 <= 0xDF-0xC2 && text[1]&0xC0 == 0x80 {
		return uint(text[0])&0x1F<<6 | uint(text[1])&0x3F, 2
	}
	return 0, 0
}
