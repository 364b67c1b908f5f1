package dict

import (
	"encoding/binary"
	"math/bits"
	"slices"
	"unsafe"
)

// A narrowAutomaton is the fast path of lookups: an automaton of four-byte
// units, read with letters that have one symbol and at most two bytes. It only
// ever goes part of the way that [Image.walk] goes, which is its portable twin.
type narrowAutomaton struct {
	units  [][narrowBytes]byte
	shapes [][8]byte
	low    *[lowLetters]byte
	root   uint32
}

// narrowed returns nil if the units have another format. Viewing bytes as
// arrays of bytes assumes neither alignment nor byte order, and every access
// stays checked. It spares the loops a third of their instructions.
func narrowed(a *automaton, letters *alphabet) *narrowAutomaton {
	if a.unitBytes != narrowBytes || a.rowBits != narrowRowBits || len(a.units) < narrowBytes || len(a.shapes) < 8 {
		return nil
	}
	return &narrowAutomaton{
		units:  unsafe.Slice((*[narrowBytes]byte)(a.units), len(a.units)/narrowBytes),
		shapes: unsafe.Slice((*[8]byte)(a.shapes), len(a.shapes)/8),
		low:    letters.low,
		root:   uint32(a.rootUnit),
	}
}

// shapePlace rotates a unit's low half, which puts its row above its residue.
func shapePlace(unit uint32) uint { return uint(bits.RotateLeft16(uint16(unit), 16-narrowRowBits)) }

func (a *narrowAutomaton) shape(unit uint32) symbolSet {
	if place := shapePlace(unit); place < uint(len(a.shapes)) {
		return symbolSet(binary.LittleEndian.Uint64(a.shapes[place][:]))
	}
	return 0
}

// twoByteLetter decodes the letter at text[i], which is not ASCII. It returns
// a number beyond lowLetters unless that has two valid bytes.
func twoByteLetter(text string, i uint) uint {
	if i+1 >= uint(len(text)) || text[i] < 0xC2 || text[i+1]&0xC0 != 0x80 {
		return lowLetters
	}
	return uint(text[i]-0xC0)<<6 | uint(text[i+1]&0x3F)
}

// skim reads as much of word as it can, and returns where it stopped.
func (a *narrowAutomaton) skim(word string) (unit uint32, stop int) {
	units, shapes, low, unit := a.units, a.shapes, a.low, a.root
	for i := uint(0); i < uint(len(word)); {
		letter, next := uint(word[i]), i+1
		if letter >= 0x80 {
			if letter, next = twoByteLetter(word, i), i+2; letter >= lowLetters {
				return unit, int(i)
			}
		}
		symbol, place := uint(low[letter%lowLetters]), shapePlace(unit)
		slot := uint(unit>>narrowRowBits) + symbol
		if place >= uint(len(shapes)) || !symbolSet(binary.LittleEndian.Uint64(shapes[place][:])).has(symbol) || slot >= uint(len(units)) {
			return unit, int(i)
		}
		unit, i = binary.LittleEndian.Uint32(units[slot][:]), next
	}
	return unit, len(word)
}

// batchWords are looked up together: enough that the loads of one round hide
// each other's latency, and few enough that their state stays in cache.
const batchWords = 256

// A skimBatch is skim for many words. One lookup is a chain of dependent loads
// that ends in a mispredicted branch. Here the words advance by a letter in
// turn, which has neither.
type skimBatch struct {
	words   [batchWords]string
	units   [batchWords]uint32
	stops   [batchWords]uint
	pending [batchWords]uint8
}

func (b *skimBatch) run(a *narrowAutomaton, words []string) {
	active := copy(b.words[:], words)
	for w := range active {
		b.units[uint8(w)], b.stops[uint8(w)], b.pending[uint8(w)] = a.root, 0, uint8(w)
	}
	for active > 0 {
		active = b.round(a, b.pending[:active])
	}
}

// round advances the pending words, and keeps those that can go on.
func (b *skimBatch) round(a *narrowAutomaton, pending []uint8) (kept int) {
	for _, w := range pending {
		word, i, unit := b.words[w], b.stops[w], b.units[w]
		if i >= uint(len(word)) {
			continue // the empty word
		}
		letter, next := uint(word[i]), i+1
		if letter >= 0x80 {
			if letter, next = twoByteLetter(word, i), i+2; letter >= lowLetters {
				continue
			}
		}
		symbol, place := uint(a.low[letter%lowLetters]), shapePlace(unit)
		slot := uint(unit>>narrowRowBits) + symbol
		if place >= uint(len(a.shapes)) || !symbolSet(binary.LittleEndian.Uint64(a.shapes[place][:])).has(symbol) || slot >= uint(len(a.units)) {
			continue
		}
		b.units[w], b.stops[w], b.pending[uint8(kept)] = binary.LittleEndian.Uint32(a.units[slot][:]), next, w
		if next < uint(len(word)) {
			kept++
		}
	}
	return kept
}

// AppendContains appends, for each word, what Contains says of it.
func (im *Image) AppendContains(dst []bool, words []string) []bool {
	const fewWords = 16 // do not pay for setting up a batch
	if im.narrow == nil || len(words) < fewWords {
		for _, word := range words {
			dst = append(dst, im.Contains(word))
		}
		return dst
	}
	var batch skimBatch
	dst = slices.Grow(dst, len(words))
	for chunk := range slices.Chunk(words, batchWords) {
		batch.run(im.narrow, chunk)
		for w, word := range chunk {
			unit, stop := batch.units[uint8(w)], int(batch.stops[uint8(w)])
			found := im.narrow.shape(unit)&finalBit != 0
			if stop < len(word) {
				found = im.containsAfterSkim(word, unit, stop)
			}
			dst = append(dst, found)
		}
	}
	return dst
}
