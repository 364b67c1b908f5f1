package dict

import (
	"bytes"
	"context"
	"slices"
)

// Verify checks that the image and its fuzzy index are, byte for byte, what a
// Builder writes for a minimal machine. It costs about as much as building.
func (im *Image) Verify() error {
	enc, err := im.encoder()
	if err != nil {
		return err
	}
	if err := enc.graph.checkMinimal(); err != nil {
		return err
	}
	ctx := context.Background()
	image, err := enc.image(ctx, im.copyWeights())
	if err != nil {
		return err
	}
	if !bytes.Equal(image, im.data) {
		return malformed("its tables do not agree with its states")
	}
	if im.index == nil {
		return nil
	}
	stored, err := im.index()
	if err != nil || stored == nil {
		return err
	}
	index, err := enc.index(ctx)
	if err == nil && !bytes.Equal(index, stored) {
		return malformed("the fuzzy index does not hold the words")
	}
	return err
}

// BuildIndex returns the fuzzy index of an image: the automaton of its
// reversed words. That is nil if it would dwarf the image, so its cost is
// linear in the image's size, however many words that holds.
func BuildIndex(ctx context.Context, image []byte) ([]byte, error) {
	im, err := Open(image, nil)
	if err != nil {
		return nil, err
	}
	enc, err := im.encoder()
	if err != nil {
		return nil, err
	}
	return enc.index(ctx)
}

func (im *Image) encoder() (*encoder, error) {
	g, err := im.decode()
	if err != nil {
		return nil, err
	}
	return newEncoder(g)
}

func (im *Image) copyWeights() column {
	if !im.stats.HasWeights {
		return column{}
	}
	var w columnWriter
	for rank := range im.stats.Words {
		w.add(im.Weight(rank))
	}
	return w.finish()
}

func (g *graph) checkMinimal() error {
	var seen stateRegister
	var copied graph
	for s, st := range g.states {
		if seen.stateFor(&copied, st.final, g.arcsOf(uint32(s))) != uint32(s) {
			return malformed("two states are equivalent")
		}
	}
	if !g.valued {
		return nil
	}
	if !slices.ContainsFunc(g.states, func(st state) bool { return st.final > 1 }) {
		return malformed("it has outputs, but no values")
	}
	return g.checkOutputs()
}

// checkOutputs checks that outputs come as early as they can, and that there
// is none on the way to a word without values.
func (g *graph) checkOutputs() error {
	silent := make([]bool, len(g.states))
	var outputs []string
	for s, st := range g.states {
		silent[s] = st.final == 1
		outputs = append(outputs[:0], g.finalOutputs(st)...)
		for _, a := range g.arcsOf(uint32(s)) {
			if silent[a.target] && a.output != 0 {
				return malformed("a word without values has an output")
			}
			silent[s], outputs = silent[s] || silent[a.target], append(outputs, g.texts[a.output])
		}
		if !silent[s] && (len(outputs) == 0 || commonPrefix(outputs[0], outputs) != "") {
			return malformed("an output comes late")
		}
	}
	if silent[g.root] && g.initial != 0 {
		return malformed("a word without values has an output")
	}
	return nil
}
