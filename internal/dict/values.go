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
const shortText = 16

func (v *valueStore) text(offset uint32) []byte {
	if uint64(offset) >= uint64(len(v.pool)) {
		return nil
	}
	text, _, _ := cutText(v.pool[offset:])
	return text
}

func (v *valueStore) output(slot uint32) []byte { return v.text(load32(v.outputs, uint(slot))) }

// appendShared appends what all values of the word on a path begin with.
func (v *valueStore) appendShared(dst []byte, slots []uint32) []byte {
	limit := len(dst) + MaxValueBytes
	if v.initial != 0 {
		dst = append(dst, v.text(v.initial)...)
	}
	// Most outputs are short or empty. Gathering them by copies of one size
	// takes no call and no branch that depends on their length.
	const room = 64
	var gathered [room + shortText]byte
	n, pool := uint(0), v.pool
	for _, slot := range slots {
		at := uint64(load32(v.outputs, uint(slot)))
		if at+1+shortText <= uint64(len(pool)) && n < room {
			if text := (*[1 + shortText]byte)(pool[at : at+1+shortText]); text[0] <= shortText {
				*(*[shortText]byte)(gathered[n:]) = [shortText]byte(text[1:])
				n += uint(text[0])
				continue
			}
		}
		if dst, n = append(append(dst, gathered[:n]...), v.text(uint32(at))...), 0; len(dst) > limit {
			break
		}
	}
	return append(dst, gathered[:n]...)
}

// all returns the values of the word on a path, which ends at last.
func (v *valueStore) all(slots []uint32, last node) []string {
	list := v.output(last.base)
	if len(list) == 0 {
		return nil
	}
	shared := v.appendShared(make([]byte, 0, 128), slots)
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
	slots, last, _, ok := im.trace(make([]uint32, 0, usualPath), word)
	if !ok {
		return dst, false
	}
	if ending, _, ok := cutText(im.values.output(last.base)); ok {
		dst = append(im.values.appendShared(dst, slots), ending...)
	}
	return dst, true
}
