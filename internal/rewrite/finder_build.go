package rewrite

import (
	"context"
	"encoding/binary"
	"math/bits"
)

// The slots that a finder may spend on not failing, as shares of its trie's
// nodes, on top of spareSlots each. With English keys and text that leaves about
// one byte in a hundred to fail.
const (
	fullRowShare   = 0.5
	inheritedShare = 1.5
	spareSlots     = 4096
)

// A labelSet has a bit for each label.
type labelSet [4]uint64

func (s *labelSet) add(label byte) { s[label/64] |= 1 << (label % 64) }

func (s *labelSet) appendTo(labels []int) []int {
	for i, word := range s {
		for ; word != 0; word &= word - 1 {
			labels = append(labels, 64*i+bits.TrailingZeros64(word))
		}
	}
	return labels
}

// A finderLayout gives the nodes of a trie their rows.
type finderLayout struct {
	*trie
	fullRows int32      // the nodes before it have a full row
	listed   []labelSet // by node, for all that never fail: where it differs from its fallback
	states   []unit     // by node, without a label
}

// layOut returns the units of the trie's finder. The pair of key k is at offsets[k].
func (t *trie) layOut(ctx context.Context, offsets []uint32) ([]byte, error) {
	l := finderLayout{trie: t, states: make([]unit, len(t.nodes))}
	l.chooseKinds()
	slots, err := l.place(ctx)
	if err != nil {
		return nil, err
	}
	units := make([]byte, slots*unitBytes)
	for slot := range slots {
		units[slot*unitBytes] = noLabel
	}
	var labels []int
	for n, node := range t.nodes {
		if n%pollNodes == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		labels = l.appendLabels(labels[:0], int32(n))
		for _, label := range labels {
			var u unit
			switch label {
			case failureLabel:
				u = l.states[node.failure]
			case pairLabel:
				u = newUnit(0, 0, offsets[node.key])
			default:
				u = l.target(units, int32(n), byte(label))
			}
			binary.LittleEndian.PutUint64(units[(int(l.states[n].base())+label)*unitBytes:], uint64(u|unit(label)))
		}
	}
	return units, nil
}

// target returns the state to which a label in the row of a node leads. The rows
// of earlier nodes are filled, so what a node inherits is one step away.
func (l *finderLayout) target(units []byte, n int32, label byte) unit {
	if child, found := l.child(n, label); found || n == 0 {
		return l.states[child]
	}
	f, failure := finder{units: units}, l.states[l.nodes[n].failure]
	u, found := f.at(failure.base(), label)
	if !found {
		u, _ = f.at(failure.fallback(), label)
	}
	return u
}

// chooseKinds spends the spare slots on the nodes nearest the root.
func (l *finderLayout) chooseKinds() {
	nodes := float64(len(l.nodes))
	fullSlots := min(int(fullRowShare*nodes)+spareSlots, maxFallback/4)
	l.fullRows = int32(min(fullSlots/l.width, len(l.nodes)))
	l.listed = make([]labelSet, l.fullRows)
	for spare := int(inheritedShare*nodes) + spareSlots; spare > 0 && len(l.listed) < len(l.nodes); {
		n := int32(len(l.listed))
		set := l.listed[l.nodes[n].failure]
		for _, word := range set {
			spare -= bits.OnesCount64(word)
		}
		for _, child := range l.children(n) {
			set.add(child.label)
		}
		l.listed = append(l.listed, set)
	}
}

// appendLabels appends the labels in the row of a node, in ascending order.
func (l *finderLayout) appendLabels(labels []int, n int32) []int {
	fails := int(n) >= len(l.listed)
	switch {
	case n < l.fullRows:
		labels = append(labels, unlisted)
	case fails:
		labels = append(labels, failureLabel)
	}
	if l.nodes[n].key >= 0 {
		labels = append(labels, pairLabel)
	}
	switch {
	case n < l.fullRows:
		for label := firstLabel; label < l.width; label++ {
			labels = append(labels, label)
		}
	case fails:
		for _, child := range l.children(n) {
			labels = append(labels, int(child.label))
		}
	default:
		labels = l.listed[n].appendTo(labels)
	}
	return labels
}

// place fills states, and returns the number of slots.
func (l *finderLayout) place(ctx context.Context) (slots int, err error) {
	var space placer
	var labels []int
	var emptyRow uint32 // the fallback of the nodes that fail
	for n, node := range l.nodes {
		if n%pollNodes == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		labels = l.appendLabels(labels[:0], int32(n))
		base := uint32(space.place(labels))
		fallback := base
		switch {
		case n == 0:
			emptyRow = uint32(space.place(nil))
		case n >= len(l.listed):
			fallback = emptyRow
		case n >= int(l.fullRows):
			fallback = uint32(l.states[node.failure].fallback())
		}
		if l.states[n] = newUnit(0, fallback, base); node.key >= 0 {
			l.states[n] |= matchBit
		}
		if space.size+l.width > maxSlots {
			return 0, errTooLarge
		}
	}
	return space.size + l.width, nil
}
