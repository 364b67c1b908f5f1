package dict

import (
	"context"
	"encoding/binary"
	"math/bits"
)

const (
	// maxOverlap is how many low bits of a base may serve as the high bits of
	// a shape's number. A state must then lie at a base whose residue names a
	// part of the table that holds its shape. It keeps units at four bytes for
	// dictionaries of up to a million arcs, for a little freedom of placement.
	maxOverlap = 4
	// lookBack is how many windows of 64 slots behind the end a state of two
	// arcs may go; wider states go less far. Single arcs fill what is left.
	lookBack = 256
	// cancelStride is how many states are handled between looks at the context.
	cancelStride = 1 << 14
)

// A placement gives each node of a spelled graph its slots.
type placement struct {
	graph  *spelledGraph
	format unitFormat
	bases  []uint32
	units  []uint64 // by node
	shapes []symbolSet
	slots  int
}

// A shapeUse is what the placer knows of one distinct shape.
type shapeUse struct {
	shape   symbolSet
	states  int
	window  int                     // no earlier window has room for it
	bases   uint64                  // the bases of a window whose residues hold it
	numbers [1 << maxOverlap]uint32 // by residue
}

type placer struct {
	placement
	uses      []shapeUse
	useOf     []uint32 // by node
	finalSlot bool
	taken     []uint64 // a bit per slot
	overlap   int
	filled    [1 << maxOverlap]uint32 // shapes per residue
	spare     int                     // table entries that no shape needs
}

// place packs the nodes into a double array, first fit in the given order.
// With finalSlot, a final node also gets the slot of symbol 0.
func place(ctx context.Context, g *spelledGraph, order []uint32, finalSlot bool) (*placement, error) {
	p := placer{placement: placement{graph: g}, finalSlot: finalSlot}
	p.collectShapes()
	needed := len(g.edges) + 2*64
	if finalSlot {
		needed += len(g.nodes)
	}
	for baseBits := bits.Len(uint(needed)); ; baseBits++ {
		p.reset(baseBits)
		for i, n := range order {
			if i%cancelStride == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			p.placeNode(n)
		}
		if p.slots>>baseBits == 0 {
			return &p.placement, nil
		}
	}
}

func (p *placer) collectShapes() {
	numbers := map[symbolSet]uint32{}
	p.useOf = make([]uint32, len(p.graph.nodes))
	for n, node := range p.graph.nodes {
		number, ok := numbers[node.shape]
		if !ok {
			number = uint32(len(p.uses))
			numbers[node.shape] = number
			p.uses = append(p.uses, shapeUse{shape: node.shape})
		}
		p.uses[number].states++
		p.useOf[n] = number
	}
}

// reset chooses the narrowest unit for bases of that many bits, and empties the array.
func (p *placer) reset(baseBits int) {
	shapeBits := bits.Len(uint(len(p.uses) + len(p.uses)/16))
	width := max(4, (baseBits+shapeBits-maxOverlap+7)/8)
	p.format = unitFormat{width, min(8*width-baseBits, shapeBits), shapeBits}
	p.overlap = shapeBits - p.format.baseShift
	p.spare = 1<<shapeBits - len(p.uses)
	p.filled, p.taken, p.shapes, p.slots = [1 << maxOverlap]uint32{}, nil, nil, 0
	p.bases, p.units = make([]uint32, len(p.useOf)), make([]uint64, len(p.useOf))
	for i := range p.uses {
		p.uses[i].window, p.uses[i].bases = 0, 0
	}
}

// basesOf returns the bases of a window that have a residue.
func (p *placer) basesOf(residue int) uint64 {
	return ^uint64(0) / (1<<(1<<p.overlap) - 1) << residue
}

// allowedBases returns the bases of a window that a state of this shape may
// take. A frequent shape may enter the table again under other residues.
func (p *placer) allowedBases(use *shapeUse) uint64 {
	const statesPerEntry = 32
	allowed := use.bases
	entries := bits.OnesCount64(allowed) >> (6 - p.overlap)
	if entries == 0 || p.spare > 0 && entries < 1<<p.overlap && use.states > entries*statesPerEntry {
		for residue := range 1 << p.overlap {
			if p.filled[residue]>>p.format.baseShift == 0 {
				allowed |= p.basesOf(residue)
			}
		}
	}
	return allowed
}

func (p *placer) placeNode(n uint32) {
	use := &p.uses[p.useOf[n]]
	slots := uint64(use.shape & allSymbols)
	if p.finalSlot && use.shape&finalBit != 0 {
		slots |= 1
	}
	if arity := bits.OnesCount64(slots); arity > 1 {
		use.window = max(use.window, p.slots/64-max(2, 2*lookBack/arity))
	}
	base := p.firstFit(use, slots)
	p.taken[base/64] |= slots << (base % 64)
	p.taken[base/64+1] |= slots >> (64 - base%64)
	p.slots = max(p.slots, base+bits.Len64(slots))

	residue := base & (1<<p.overlap - 1)
	if use.bases>>residue&1 == 0 {
		p.enterShape(use, residue)
	}
	p.bases[n] = uint32(base)
	p.units[n] = uint64(base)<<p.format.baseShift | uint64(use.numbers[residue])
}

// firstFit tries the 64 bases of a window at once.
func (p *placer) firstFit(use *shapeUse, slots uint64) int {
	allowed := p.allowedBases(use)
	for w := use.window; ; w++ {
		for len(p.taken) < w+2 {
			p.taken = append(p.taken, 0)
		}
		low, high, fits := p.taken[w], p.taken[w+1], allowed
		for rest := slots; rest != 0 && fits != 0; rest &= rest - 1 {
			shift := uint(bits.TrailingZeros64(rest)) & 63
			fits &^= low>>shift | high<<1<<(63-shift)
		}
		if fits != 0 {
			use.window = w
			return w*64 + bits.TrailingZeros64(fits)
		}
	}
}

func (p *placer) enterShape(use *shapeUse, residue int) {
	if use.bases != 0 {
		p.spare--
	}
	use.bases |= p.basesOf(residue)
	number := uint32(residue)<<p.format.baseShift | p.filled[residue]
	use.numbers[residue] = number
	p.filled[residue]++
	if lack := int(number) + 1 - len(p.shapes); lack > 0 {
		p.shapes = append(p.shapes, make([]symbolSet, lack)...)
	}
	p.shapes[number] = use.shape
}

// eachEdge visits the edges of a node in order, with their slots.
func (p *placement) eachEdge(n int, visit func(slot uint32, e edge)) {
	node := p.graph.nodes[n]
	at := node.first
	for rest := node.shape & allSymbols; rest != 0; rest &= rest - 1 {
		visit(p.bases[n]+uint32(rest.lowest()), p.graph.edges[at])
		at++
	}
}

func (p *placement) appendTo(dst []byte) []byte {
	width := p.format.bytes
	units := make([]byte, p.slots*width+8) // units are read eight bytes at a time
	for n := range p.graph.nodes {
		p.eachEdge(n, func(slot uint32, e edge) {
			at := units[int(slot)*width:]
			binary.LittleEndian.PutUint64(at, binary.LittleEndian.Uint64(at)|p.units[e.target])
		})
	}
	var shapes []byte
	for _, shape := range p.shapes {
		shapes = binary.LittleEndian.AppendUint64(shapes, uint64(shape))
	}
	var root uint64
	if len(p.units) > 0 {
		root = p.units[p.graph.root]
	}
	return appendAutomaton(dst, p.format, root, units, shapes)
}
