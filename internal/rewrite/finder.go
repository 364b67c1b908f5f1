package rewrite

// A finder is the automaton of Aho and Corasick ("Efficient String Matching")
// over the bytes of reversed keys, stored as a double array. A state is the slot
// of a unit that leads to it; slot 0 leads to the root.
type finder struct {
	labels *[256]byte // by byte of text
	units  []byte
}

// unlisted labels the bytes that are in no key.
const unlisted = 0

// A unit is a transition, and describes its target:
//
//	bits 0-7  label           bits 9-35   base of the target's row
//	bit 8     a key starts    bits 36-63  slot of the target's failure state
type unit uint64

const (
	unitBytes = 8
	maxSlots  = 1 << 27
	noLabel   = 0xFF // of an empty slot; valid UTF-8 has only 243 different bytes
)

func newUnit(label byte, match bool, base, failure int32) unit {
	u := unit(label) | unit(base)<<9 | unit(failure)<<36
	if match {
		u |= 1 << 8
	}
	return u
}

func (u unit) label() byte     { return byte(u) }
func (u unit) match() uint32   { return uint32(u>>8) & 1 }
func (u unit) base() uint64    { return uint64(u>>9) & (maxSlots - 1) }
func (u unit) failure() uint64 { return uint64(u >> 36) }

// A mark is the state at a byte of text, and whether a key starts there.
const (
	matchBit  = 1
	slotShift = 1
)

func (f *finder) read(r *fieldReader) {
	labels := r.part(256)
	f.units = r.part(unitBytes)
	r.require(len(labels) == 256 && len(f.units) > 0 && len(f.units)/unitBytes <= maxSlots, "impossible size of the trie")
	if r.err == nil {
		f.labels = (*[256]byte)(labels)
	}
}

// unit returns the unit in a slot, or zero.
func (f *finder) unit(slot uint64) unit {
	u, _ := load64(f.units, slot*unitBytes)
	return unit(u)
}

// step reads one byte. Each failure transition leads closer to the root, so a
// text takes no more of them than its length and the first state's depth. They
// are counted down, to below zero if the image is malformed.
func (f *finder) step(state backState, b byte, failures int) (backState, int) {
	label := f.labels[b]
	for u := f.unit(uint64(state)); failures >= 0; u, failures = f.unit(u.failure()), failures-1 {
		if slot := u.base() + uint64(label); f.unit(slot).label() == label {
			return backState(slot), failures
		}
	}
	return 0, failures
}

// lanes is the number of stretches of a block that are read side by side. A step
// mostly waits for memory, and the waits of different lanes overlap.
const (
	lanes        = 4
	minLaneBytes = 6
)

type lane struct {
	unit unit
	next int // the byte to read; the lane runs down to its start
}

// mark fills marks, given the state behind the text and a bound on its depth.
func (f *finder) mark(text []byte, marks []uint32, behind backState, depth int) bool {
	failures := 2*len(text) + depth // a byte is read twice at most
	size := len(text) / lanes
	if size < minLaneBytes {
		return f.markSerially(text, marks, behind, failures, false) >= 0
	}

	// All lanes but the last guess that they start at the root.
	var all [lanes]lane
	for i := range all {
		all[i] = lane{f.unit(0), (i+1)*size - 1}
	}
	all[lanes-1] = lane{f.unit(uint64(behind)), len(text) - 1}
	for budget := 2*size + lanes + depth; budget > 0; {
		rounds := size
		for i := range all {
			rounds = min(rounds, all[i].next+1-i*size)
		}
		if rounds < 2 {
			break
		}
		f.race(&all, text, marks, rounds)
		budget -= rounds
	}

	// Finish each lane from its true state, and go on into the next until that
	// one's guess turns out right, which takes a few bytes as a rule.
	end, state := len(text), behind
	for i := lanes - 1; i >= 0 && failures >= 0; i-- {
		start, reached := i*size, all[i].next+1
		if reached < end {
			failures = f.markSerially(text[reached:end], marks[reached:end], state, failures, true)
			state = backState(marks[reached] >> slotShift)
		}
		failures = f.markSerially(text[start:reached], marks[start:reached], state, failures, false)
		end, state = start, backState(marks[start]>>slotShift)
	}
	return failures >= 0
}

// race takes every lane through so many transitions, failures included, without
// a branch that depends on the text.
func (f *finder) race(all *[lanes]lane, text []byte, marks []uint32, rounds int) {
	labels, units, marks := f.labels, f.units, marks[:len(text)]
	for i := range uint(rounds * lanes) {
		l := &all[i%lanes]
		next := l.next
		label := labels[text[next]]
		slot := l.unit.base() + uint64(label)
		hit, _ := load64(units, slot*unitBytes)
		u, _ := load64(units, l.unit.failure()*unitBytes)
		marks[next] = uint32(slot)<<slotShift | unit(hit).match()
		if unit(hit).label() == label {
			u, next = hit, next-1
		}
		l.unit, l.next = unit(u), next
	}
}

// markSerially marks text from its end. If mending, it stops at the first mark
// that is right already. It returns the failures left, as step does.
func (f *finder) markSerially(text []byte, marks []uint32, state backState, failures int, mending bool) int {
	for i := len(text) - 1; i >= 0 && failures >= 0; i-- {
		state, failures = f.step(state, text[i], failures)
		mark := uint32(state)<<slotShift | f.unit(uint64(state)).match()
		if mending && marks[i] == mark {
			break
		}
		marks[i] = mark
	}
	return failures
}

// verify checks that every failure leads on to a row that has every label.
func (f *finder) verify() error {
	slots := uint64(len(f.units) / unitBytes)
	root := f.unit(0).base()
	for _, label := range f.labels {
		if slot := root + uint64(label); slot >= slots || f.unit(slot).label() != label {
			return malformed("the root lacks label %d", label)
		}
	}
	// Rows are laid out breadth first, but by first fit, so slots have no order
	// that would rule out a cycle.
	const unseen, onPath, sound = 0, 1, 2
	status := make([]byte, slots)
	for first := range slots {
		slot := first
		for ; slot < slots && status[slot] == unseen && f.unit(slot).base() != root; slot = f.unit(slot).failure() {
			status[slot] = onPath
		}
		if slot >= slots || status[slot] == onPath || f.unit(first).base() >= slots {
			return malformed("the failures from slot %d do not reach the root", first)
		}
		for slot = first; status[slot] == onPath; slot = f.unit(slot).failure() {
			status[slot] = sound
		}
	}
	return nil
}
