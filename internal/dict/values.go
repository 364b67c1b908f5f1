package dict

// A valueStore holds the outputs of a dictionary's transducer. A value is the
// initial output, then the outputs of the slots on the word's path, then one
// of the final outputs, which are listed in the slot of symbol 0.
type valueStore struct {
	initial uint32
	outputs []byte // uint32 per slot: an offset into pool
	pool    []byte // texts, each behind its length
}

// shortText bytes may be copied from the start of any text in the pool.
const shortText = 32

func (v *valueStore) text(offset uint32) []byte {
	if uint64(offset) >= uint64(len(v.pool)) {
		return nil
	}
	text, _, _ := cutText(v.pool[offset:])
	return text
}

func (v *valueStore) output(slot uint32) []byte { return v.text(load32(v.outputs, uint(slot))) }

// offsetsOf appends the outputs of some slots.
func (v *valueStore) offsetsOf(dst, slots []uint32) []uint32 {
	for _, slot := range slots {
		dst = append(dst, load32(v.outputs, uint(slot)))
	}
	return dst
}

// gatherRoom is how much of a value is gathered before it is appended.
const gatherRoom = 64

// gather copies texts while they are short and there is room. Most are short or
// empty, and copies of one size take no call and no branch on their length.
func gather(gathered *[gatherRoom + shortText]byte, pool []byte, offsets []uint32) (length uint, rest []uint32) {
	_ = gathered[0]
	for i, offset := range offsets {
		at := uint64(offset)
		if at+1+shortText > uint64(len(pool)) || length >= gatherRoom {
			return length, offsets[i:]
		}
		text := (*[1 + shortText]byte)(pool[at : at+1+shortText : at+1+shortText])
		if text[0] > shortText {
			return length, offsets[i:]
		}
		to := (*[shortText]byte)(gathered[length:])
		*(*[16]byte)(to[:]) = [16]byte(text[1:]) // in halves, or the compiler calls memmove
		*(*[16]byte)(to[16:]) = [16]byte(text[17:])
		length += uint(text[0])
	}
	return length, nil
}

// appendShared appends what all values of a word begin with, given the outputs on its path.
func (v *valueStore) appendShared(dst []byte, offsets []uint32) []byte {
	limit := len(dst) + MaxValueBytes
	if v.initial != 0 {
		dst = append(dst, v.text(v.initial)...)
	}
	var gathered [gatherRoom + shortText]byte
	for len(dst) <= limit {
		length, rest := gather(&gathered, v.pool, offsets)
		if dst = append(dst, gathered[:length]...); len(rest) == 0 {
			break
		}
		dst, offsets = append(dst, v.text(rest[0])...), rest[1:]
	}
	return dst
}

// all returns the values of the word on a path, which ends at last.
func (v *valueStore) all(slots []uint32, last node) []string {
	list := v.output(last.base)
	if len(list) == 0 {
		return nil
	}
	shared := v.appendShared(make([]byte, 0, 128), v.offsetsOf(make([]uint32, 0, usualPath), slots))
	var values []string
	for total := 0; total <= MaxEntryBytes; {
		ending, rest, ok := cutText(list)
		if !ok {
			break
		}
		values, list = append(values, string(shared)+string(ending)), rest
		total += len(shared) + len(ending) + 1
	}
	return values
}

// AppendValue appends the first value of word, if it has one, and reports
// whether the word is in the dictionary.
func (im *Image) AppendValue(dst []byte, word string) ([]byte, bool) {
	var room [usualPath]uint32
	if im.narrow != nil {
		if unit, count := im.narrow.skimOutputs(im.values.outputs, &room, word); count > 0 {
			if im.narrow.shape(unit)&finalBit == 0 {
				return dst, false
			}
			return im.values.appendFirst(dst, room[:count], unit>>narrowRowBits), true
		}
	}
	slots, last, _, ok := im.trace(room[:0], word)
	if !ok {
		return dst, false
	}
	return im.values.appendFirst(dst, im.values.offsetsOf(slots[:0], slots), last.base), true
}

// appendFirst takes the outputs on a word's path, and the base of its last state.
func (v *valueStore) appendFirst(dst []byte, offsets []uint32, base uint32) []byte {
	if ending, _, ok := cutText(v.output(base)); ok {
		return append(v.appendShared(dst, offsets), ending...)
	}
	return dst
}
