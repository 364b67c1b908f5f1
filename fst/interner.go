package fst

import "slices"

// An interner numbers distinct sequences from 0 in the order of their first
// appearance. The constructions use it both as their register of states and as
// their queue. It holds no pointer per sequence. The zero value is ready.
type interner[T ~int32 | ~byte] struct {
	items []T
	ends  []int
	slots []slot // open addressing, at most half full
}

type slot struct {
	hash uint32
	id   int32 // plus one, so that zero means free
}

func (in *interner[T]) len() int { return len(in.ends) }

// at returns a sequence. It stays valid when others are added.
func (in *interner[T]) at(id State) []T {
	begin := 0
	if id > 0 {
		begin = in.ends[id-1]
	}
	return in.items[begin:in.ends[id]:in.ends[id]]
}

// intern returns the number of a sequence, and whether it is new. It copies seq.
func (in *interner[T]) intern(seq ...T) (id State, fresh bool) {
	if 2*len(in.ends) >= len(in.slots) {
		in.rehash()
	}
	hash := hashSequence(seq)
	i, id := in.probe(hash, seq)
	if id != NoState {
		return id, false
	}
	in.items = append(grown(in.items, len(seq)), seq...)
	in.ends = append(grown(in.ends, 1), len(in.items))
	in.slots[i] = slot{hash, int32(len(in.ends))}
	return State(len(in.ends) - 1), true
}

// id is intern for callers that do not care whether the sequence is new.
func (in *interner[T]) id(seq ...T) State {
	id, _ := in.intern(seq...)
	return id
}

// find returns the number of a sequence, or NoState.
func (in *interner[T]) find(seq ...T) State {
	if len(in.slots) == 0 {
		return NoState
	}
	_, id := in.probe(hashSequence(seq), seq)
	return id
}

// probe returns the slot that holds seq, or else the free one where it belongs.
func (in *interner[T]) probe(hash uint32, seq []T) (uint32, State) {
	mask := uint32(len(in.slots) - 1)
	for i := hash & mask; ; i = (i + 1) & mask {
		s := in.slots[i]
		if s.id == 0 || s.hash == hash && slices.Equal(in.at(State(s.id-1)), seq) {
			return i, State(s.id - 1)
		}
	}
}

func (in *interner[T]) rehash() {
	old := in.slots
	in.slots = make([]slot, max(16, 2*len(old)))
	mask := uint32(len(in.slots) - 1)
	for _, s := range old {
		if s.id == 0 {
			continue
		}
		i := s.hash & mask
		for in.slots[i].id != 0 {
			i = (i + 1) & mask
		}
		in.slots[i] = s
	}
}

func hashSequence[T ~int32 | ~byte](seq []T) uint32 {
	const golden = 0x9E3779B97F4A7C15 // 2⁶⁴ divided by the golden ratio
	h := uint64(len(seq))
	for _, x := range seq {
		h = (h ^ h>>29 + uint64(uint32(x))) * golden
	}
	return uint32((h ^ h>>32) * golden >> 32)
}
