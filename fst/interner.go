package fst

import "slices"

// An interner numbers distinct sequences from 0 in the order of their first
// appearance. The constructions use it both as their register of states and as
// their queue. It holds no pointer per sequence. The zero value is ready.
type interner[T ~int32 | ~byte] struct {
	// The items lie in chunks that never move. One growing table would take, with
	// the copies that it leaves behind, four times the memory that is charged.
	chunks [][]T
	items  int // in all chunks
	spans  []span
	slots  []slot // open addressing, at most half full
}

// A span is where a sequence lies.
type span struct{ chunk, begin, end uint32 }

// largestChunk bounds the room, in items, that is allocated ahead of need.
const largestChunk = 1 << 20

type slot struct {
	hash uint32
	id   int32 // plus one, so that zero means free
}

func (in *interner[T]) len() int { return len(in.spans) }

// at returns a sequence. It stays valid when others are added.
func (in *interner[T]) at(id State) []T {
	s := in.spans[id]
	return in.chunks[s.chunk][s.begin:s.end:s.end]
}

// joined returns a copy of all sequences in a row.
func (in *interner[T]) joined() []T { return slices.Concat(in.chunks...) }

func (in *interner[T]) store(seq []T) {
	last := len(in.chunks) - 1
	if last < 0 || cap(in.chunks[last])-len(in.chunks[last]) < len(seq) {
		in.chunks, last = append(in.chunks, make([]T, 0, max(len(seq), min(in.items+32, largestChunk)))), last+1
	}
	begin := len(in.chunks[last])
	in.chunks[last] = append(in.chunks[last], seq...)
	in.spans = append(grown(in.spans, 1), span{uint32(last), uint32(begin), uint32(begin + len(seq))})
	in.items += len(seq)
}

// intern returns the number of a sequence, and whether it is new. It copies seq.
func (in *interner[T]) intern(seq ...T) (id State, fresh bool) {
	if 2*len(in.spans) >= len(in.slots) {
		in.rehash()
	}
	hash := hashSequence(seq)
	i, id := in.probe(hash, seq)
	if id != NoState {
		return id, false
	}
	in.store(seq)
	in.slots[i] = slot{hash, int32(len(in.spans))}
	return State(len(in.spans) - 1), true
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
