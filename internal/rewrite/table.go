package rewrite

import (
	"unicode"
	"unicode/utf8"
)

// MaxKeyBytes bounds the string that one pair of a table replaces.
const MaxKeyBytes = 1<<16 - 1

// A pair is stored as the length of its key, the length of its replacement, the
// offset of its fallback or zero, and the replacement.
const pairHeaderBytes = 10

// A table replaces keys, leftmost first and then longest. An automaton of the
// reversed keys reads the text backwards and so learns the longest key that
// starts at each byte; a forward pass then picks from these. Neither ever goes
// back, so the time does not depend on how the keys overlap.
type table struct {
	wholeWords bool
	longest    int // bytes in the longest key
	finder     finder
	matches    []byte // by slot of the finder: the offset of the longest key's pair
	records    []byte
}

func (t *table) read(r *fieldReader) {
	longest := r.uint32()
	t.finder.read(r)
	t.matches, t.records = r.part(4), r.part(1)
	r.require(longest <= MaxKeyBytes, "impossible key length")
	r.require(len(t.matches)/4 == len(t.finder.units)/unitBytes, "units and matches differ in number")
	t.longest = int(longest)
}

// pair decodes the record at an offset. The fallback is the longest key that
// ends at a word's end inside this one. A keyBytes of zero means no such record.
func (t *table) pair(at uint32) (keyBytes int, replacement []byte, fallback uint32) {
	lengths, _ := load64(t.records, uint64(at))
	start, size := uint64(at)+pairHeaderBytes, lengths>>16&(1<<32-1)
	if size > MaxOutputBytes || start+size > uint64(len(t.records)) {
		return 0, nil, 0
	}
	if t.wholeWords {
		fallback, _ = load32(t.records, start-4)
	}
	return int(uint16(lengths)), t.records[start : start+size], fallback
}

// block rewrites the matches that start in the len(marks) bytes from lo on, and
// the text between them.
func (t *table) block(dst, text []byte, lo int, marks []uint32, behind backState, c *cursor) ([]byte, bool) {
	hi, done := lo+len(marks), c.pos
	if !t.finder.mark(text[lo:hi], marks, behind, t.longest) {
		return dst, false
	}
	for i := done - lo; i < len(marks); i++ {
		if marks[i]&matchBit == 0 {
			continue
		}
		start := lo + i
		if t.wholeWords && endsInWord(text[:start]) {
			continue
		}
		at, _ := load32(t.matches, 4*uint64(marks[i]>>slotShift))
		size, replacement, fallback := t.pair(at)
		if t.wholeWords && size < len(text)-start && startsWithWord(text[start+size:]) {
			if fallback == 0 {
				continue
			}
			size, replacement, _ = t.pair(fallback)
		}
		if size == 0 || size > len(text)-start {
			return dst, false
		}
		if c.trace != nil {
			gapEnd := len(dst) + start - done
			c.trace.step(done, start, len(dst), gapEnd, len(dst), 0)
			c.trace.step(start, start+size, gapEnd, gapEnd+len(replacement), -1, 0)
		}
		dst = append(append(dst, text[done:start]...), replacement...)
		done, i = start+size, i+size-1
	}
	if done < hi {
		if c.trace != nil {
			c.trace.step(done, hi, len(dst), len(dst)+hi-done, len(dst), 0)
		}
		dst, done = append(dst, text[done:hi]...), hi
	}
	c.pos = done
	return dst, true
}

func (t *table) skim(text []byte, behind backState) (backState, bool) {
	failures := len(text) + t.longest
	for i := len(text) - 1; i >= 0 && failures >= 0; i-- {
		behind, failures = t.finder.step(behind, text[i], failures)
	}
	return behind, failures >= 0
}

// anchor finds the state at or shortly before hi: the finder forgets all that
// lies behind a byte that is in no key, or further off than the longest key.
func (t *table) anchor(text []byte, lo, hi int) (cut int, _ backState, found bool) {
	for cut = hi; cut > lo; cut-- {
		if t.finder.labels[text[cut]] == unlisted {
			return cut, 0, true
		}
	}
	if t.longest > blockBytes {
		return 0, 0, false
	}
	state, ok := t.skim(text[hi:min(hi+t.longest, len(text))], 0)
	return hi, state, ok
}

// settle finds a late place in text before which the matches are the same
// however the text goes on. The text ends with a whole character.
func (t *table) settle(text []byte) (cut int, _ backState, found bool) {
	// A whole-word match depends on the character behind it too.
	far := len(text) - t.longest - 1
	for cut = len(text); cut > max(far, 0); cut-- {
		if t.finder.labels[text[cut-1]] == unlisted {
			return cut, 0, true
		}
	}
	if far <= 0 {
		return 0, 0, false
	}
	state, ok := t.skim(text[far:], 0)
	return far, state, ok
}

func (t *table) verify() error {
	if err := t.finder.verify(); err != nil {
		return err
	}
	for slot := range uint64(len(t.matches) / 4) {
		if u, _ := load64(t.finder.units, slot*unitBytes); unit(u).match() == 0 {
			continue
		}
		at, _ := load32(t.matches, 4*slot)
		size, _, fallback := t.pair(at)
		shorter, _, _ := t.pair(fallback)
		if size == 0 || size > t.longest || fallback != 0 && (shorter == 0 || shorter >= size) {
			return malformed("slot %d has no pair", slot)
		}
	}
	return nil
}

func startsWithWord(text []byte) bool {
	r, _ := utf8.DecodeRune(text)
	return isWordChar(r)
}

func endsInWord(text []byte) bool {
	r, _ := utf8.DecodeLastRune(text)
	return isWordChar(r)
}

// isWordChar reports whether r is a letter, a mark, a digit or an underscore.
func isWordChar(r rune) bool {
	if r < utf8.RuneSelf {
		return uint32(r|0x20)-'a' < 26 || uint32(r)-'0' < 10 || r == '_'
	}
	return unicode.IsLetter(r) || unicode.IsMark(r) || unicode.IsDigit(r)
}
