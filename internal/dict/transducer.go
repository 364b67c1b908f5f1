package dict

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/lexctl/lexctl/fst"
)

// Machine returns the minimal machine, whose start state is 0. Without values
// all its outputs are empty, and a word that has none has one empty output.
func (im *Image) Machine() (*fst.Subsequential, error) {
	enc, err := im.encoder()
	if err != nil {
		return nil, err
	}
	symbols := make([]fst.Symbol, len(enc.letters))
	for i, use := range enc.letters {
		symbols[i] = fst.Char(use.letter)
	}
	g, alphabet := enc.graph, fst.NewAlphabet(symbols...)
	b := fst.NewSubsequentialBuilder(alphabet)
	for range g.states {
		b.AddState()
	}
	allText := true
	output := func(text string) fst.Output {
		allText = allText && utf8.ValidString(text)
		return fst.Output(text)
	}
	b.SetInitial(output(g.texts[g.initial]))
	for s, st := range g.states {
		from := fst.State(g.root - uint32(s))
		for _, a := range g.arcsOf(uint32(s)) {
			b.AddTransition(from, fst.Transition{In: alphabet.Char(a.letter), To: fst.State(g.root - a.target), Out: output(g.texts[a.output])})
		}
		if st.final == 1 {
			b.AddFinal(from, "")
		}
		for _, ending := range g.finalOutputs(st) {
			b.AddFinal(from, output(ending))
		}
	}
	if !allText {
		return nil, fmt.Errorf("%w: a transducer writes characters, and a value is not UTF-8", errors.ErrUnsupported)
	}
	return b.Build()
}
