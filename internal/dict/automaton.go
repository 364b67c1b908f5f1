package dict

import "encoding/binary"

// An automaton is a double array over symbols. The arc for a symbol lies in
// the slot at its state's base plus the symbol, and holds a unit: the base
// and the shape of its target. The shape says which arcs exist, so a slot
// needs no label, a lookup has one dependent load per symbol, and a search
// finds the arcs it wants with one AND.
type automaton struct {
	units  []byte
	shapes []byte // uint64 each

	unitBytes uint64
	unitMask  uint64
	baseShift uint64 // the base is the unit's bits from here up
	shapeMask uint64 // the shape's number is the unit's low bits, and may overlap the base
	root      node
}

// A node is a state of an automaton. The zero node is dead.
type node struct {
	shape symbolSet // with finalBit
	base  uint32
}

const finalBit symbolSet = 1 << 63

func (n node) final() bool             { return n.shape&finalBit != 0 }
func (n node) symbols() symbolSet      { return n.shape & allSymbols }
func (n node) slot(symbol uint) uint32 { return n.base + uint32(symbol) }

// target returns the node that the arc in a slot leads to.
func (a *automaton) target(slot uint32) node {
	return a.node(loadAt(a.units, uint64(slot)*a.unitBytes) & a.unitMask)
}

func (a *automaton) node(unit uint64) node {
	return node{symbolSet(loadAt(a.shapes, unit&a.shapeMask*8)), uint32(unit >> (a.baseShift & 63))}
}

// follow reads a letter.
func (a *automaton) follow(n node, s spelling) node {
	for n.symbols().has(s.first()) {
		n = a.target(n.slot(s.first()))
		if s = s.rest(); s == 0 {
			return n
		}
	}
	return node{}
}

func (a *automaton) slots() int { return len(a.units) / int(a.unitBytes) }

// A unitFormat says how a unit's bits are shared out.
type unitFormat struct {
	bytes     int
	baseShift int
	shapeBits int
}

func appendAutomaton(dst []byte, f unitFormat, root uint64, units, shapes []byte) []byte {
	for _, n := range []uint64{uint64(f.bytes), uint64(f.baseShift), uint64(f.shapeBits), root} {
		dst = binary.AppendUvarint(dst, n)
	}
	return appendText(appendText(dst, units), shapes)
}

func readAutomaton(r *partReader) automaton {
	a := automaton{unitBytes: r.number(8), baseShift: r.number(32), shapeMask: 1<<r.number(32) - 1}
	a.unitMask = 1<<(8*a.unitBytes) - 1
	root := r.number(a.unitMask)
	a.units, a.shapes = r.part(), r.part()
	a.root = a.node(root)
	r.failed = r.failed || a.unitBytes < 4
	return a
}
