package dict

import (
	"cmp"
	"slices"
)

// weightFanout is how many nodes of one level of the weight tree share a
// maximum on the next.
const weightFanout = 8

// weightLevels returns the height of the weight tree, whose top level has at
// most weightFanout nodes.
func weightLevels(words uint32) int {
	levels := 1
	for ; words > weightFanout; words = (words + weightFanout - 1) / weightFanout {
		levels++
	}
	return levels
}

// A weightNode stands for the heaviest of a block of words.
type weightNode struct {
	weight uint64
	index  uint32 // on its level
}

// worse orders the nodes of a level as their heaviest words are ordered.
func (n weightNode) worse(other weightNode) bool {
	return n.weight < other.weight || n.weight == other.weight && n.index > other.index
}

// A beam keeps the best of the nodes offered, as a heap with the worst on top.
type beam struct {
	nodes []weightNode
	size  int
	floor uint64 // a node that weighs less cannot be among the best
}

func (b *beam) offer(level *column, from, to uint32) {
	var siblings [weightFanout]uint64
	for from < to {
		weights := siblings[:min(to-from, weightFanout-from%weightFanout)]
		level.read(weights, from)
		for _, weight := range weights {
			if weight >= b.floor {
				b.add(weightNode{weight, from})
			}
			from++
		}
	}
}

func (b *beam) add(n weightNode) {
	heap, i := b.nodes, len(b.nodes)
	switch {
	case len(heap) < b.size:
		for heap = append(heap, n); i > 0 && n.worse(heap[(i-1)/2]); i = (i - 1) / 2 {
			heap[i] = heap[(i-1)/2]
		}
	case heap[0].worse(n):
		i = 0
		for child := 1; child < len(heap); i, child = child, 2*child+1 {
			if child+1 < len(heap) && heap[child+1].worse(heap[child]) {
				child++
			}
			if !heap[child].worse(n) {
				break
			}
			heap[i] = heap[child]
		}
	default:
		return
	}
	heap[i], b.nodes = n, heap
	if len(heap) == b.size {
		b.floor = heap[0].weight
	}
}

// heaviest returns the n heaviest words of some spans, as ascending spans of
// one word. It goes down the weight tree a level at a time. Each node vouches
// for one word of its weight, so only the n best nodes of a level can hold
// any of the n best words: O(n) nodes are read per level, and O(1) per span.
func (im *Image) heaviest(spans []span, n int) []span {
	best, parents := beam{nodes: make([]weightNode, 0, n), size: n}, make([]weightNode, 0, n)
	top := len(im.weights) - 1
	block := 1 // the words under a node of the present level
	for range top {
		block *= weightFanout
	}
	for depth := top; depth >= 0; depth, block = depth-1, block/weightFanout {
		level := &im.weights[depth]
		parents, best.nodes = best.nodes, parents[:0]
		for _, p := range parents {
			best.offer(level, p.index*weightFanout, (p.index+1)*weightFanout)
		}
		// Add the nodes that lie within a span while their parents do not.
		for _, s := range spans {
			from, to := (uint32(s.from)+uint32(block)-1)/uint32(block), uint32(s.to/block)
			innerFrom, innerTo := (from+weightFanout-1)&^(weightFanout-1), to&^(weightFanout-1)
			if depth == top || innerFrom >= innerTo {
				best.offer(level, from, to)
			} else {
				best.offer(level, from, innerFrom)
				best.offer(level, innerTo, to)
			}
		}
	}
	slices.SortFunc(best.nodes, func(a, b weightNode) int { return cmp.Compare(a.index, b.index) })
	words := make([]span, len(best.nodes))
	for i, node := range best.nodes {
		words[i] = span{int(node.index), int(node.index) + 1}
	}
	return words
}
