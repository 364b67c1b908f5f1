package fst

import (
	"slices"
	"unicode/utf8"
)

// Empty returns the automaton that accepts nothing. It has no states.
func Empty() *Automaton { return newDraft(NewAlphabet()).done() }

// EmptyString returns the automaton that accepts only the empty string.
func EmptyString() *Automaton { return Word() }

// Any returns the automaton that accepts any one symbol, markers excepted.
func Any() *Automaton { return Word(Symbol{kind: OtherSymbol}) }

// Word returns the automaton that accepts the symbols in a row, with any one
// member in the place of a class.
func Word(symbols ...Symbol) *Automaton {
	d := newDraft(NewAlphabet(symbols...), 0).reserve(len(symbols)+1, len(symbols))
	for i, s := range symbols {
		labels := d.alphabet.Labels(s)
		if s.kind == OtherSymbol {
			labels = NewAlphabet().partsIn(d.alphabet)[Other]
		}
		for _, l := range labels {
			d.add(l, l, State(i+1))
		}
		d.endState(false)
	}
	d.endState(true)
	return d.done()
}

// Text returns the automaton that accepts text, a character at a time. An
// invalid byte counts as U+FFFD.
func Text(text string) *Automaton {
	d := newDraft(alphabetOfTexts(text), 0).reserve(len(text)+1, len(text))
	for _, r := range text {
		l := d.alphabet.Char(r)
		d.add(l, l, d.states()+1)
		d.endState(false)
	}
	d.endState(true)
	return d.done()
}

// Words returns the trie of the words, which may come in any order. An invalid
// byte counts as U+FFFD.
func Words(words ...string) *Automaton {
	b := NewBuilder(alphabetOfTexts(words...))
	path := []State{b.AddState()} // the states along the previous word
	b.SetStart(path[0])
	var previous []rune
	for _, text := range slices.Sorted(slices.Values(words)) {
		word := []rune(text)
		shared := 0
		for shared < min(len(word), len(previous)) && word[shared] == previous[shared] {
			shared++
		}
		path = path[:shared+1]
		for _, r := range word[shared:] {
			l, next := b.alphabet.Char(r), b.AddState()
			b.AddArc(path[len(path)-1], Arc{l, l, next})
			path = append(path, next)
		}
		b.SetFinal(path[len(path)-1])
		previous = word
	}
	return b.build()
}

// alphabetOfTexts returns the alphabet with a label for each character in texts.
func alphabetOfTexts(texts ...string) *Alphabet {
	symbols := make([]Symbol, 0, 16)
	var ascii [utf8.RuneSelf]bool
	others := map[rune]bool{}
	for _, text := range texts {
		for _, r := range text {
			switch {
			case r < utf8.RuneSelf && !ascii[r]:
				ascii[r] = true
			case r >= utf8.RuneSelf && !others[r]:
				others[r] = true
			default:
				continue
			}
			symbols = append(symbols, Char(r))
		}
	}
	return NewAlphabet(symbols...)
}
