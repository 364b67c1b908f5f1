package fst

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A Range is the characters from Lo to Hi, both included.
type Range struct{ Lo, Hi rune }

// A SymbolKind tells what sort of thing a [Symbol] stands for.
type SymbolKind uint8

// The kinds of symbol, in the order in which an alphabet lists them (characters
// and classes are interleaved).
const (
	EpsilonSymbol SymbolKind = iota // the empty string
	OtherSymbol                     // whatever an alphabet does not mention
	CharSymbol                      // one character
	ClassSymbol                     // any one of several characters
	NamedSymbol                     // several characters that count as one symbol
	MarkerSymbol                    // an auxiliary symbol that no text contains
)

// A Symbol is what a label stands for, apart from any alphabet. The zero Symbol
// is the empty string.
type Symbol struct {
	kind   SymbolKind
	name   string
	ranges []Range // ascending, neither overlapping nor touching
}

// The surrogates are code points but no characters: UTF-8 cannot hold them.
const firstSurrogate, lastSurrogate = 0xD800, 0xDFFF

// Char returns the symbol for one character. As in a conversion to string, an
// invalid r means U+FFFD.
func Char(r rune) Symbol {
	if !utf8.ValidRune(r) {
		r = utf8.RuneError
	}
	return Symbol{kind: CharSymbol, ranges: []Range{{r, r}}}
}

// Named returns the symbol that is written as name, such as "+Noun". A name of
// one character is that character, and the empty name is the empty string.
func Named(name string) Symbol {
	switch r, size := utf8.DecodeRuneInString(name); size {
	case 0:
		return Symbol{}
	case len(name):
		return Char(r)
	}
	return Symbol{kind: NamedSymbol, name: strings.ToValidUTF8(name, string(utf8.RuneError))}
}

// Marker returns an auxiliary symbol, such as the brackets that a rule compiler
// puts around matches. No text contains a marker and [Other] never stands for
// one, so it cannot clash with a user's symbols. [Erase] removes markers.
func Marker(name string) Symbol { return Symbol{kind: MarkerSymbol, name: name} }

// Class returns the symbol that stands for any one character of the ranges.
// However many there are, it costs one arc.
func Class(ranges ...Range) Symbol {
	var valid []Range
	for _, r := range ranges {
		below := Range{max(r.Lo, 0), min(r.Hi, firstSurrogate-1)}
		above := Range{max(r.Lo, lastSurrogate+1), min(r.Hi, unicode.MaxRune)}
		for _, part := range [...]Range{below, above} {
			if part.Lo <= part.Hi {
				valid = append(valid, part)
			}
		}
	}
	slices.SortFunc(valid, func(a, b Range) int { return cmp.Compare(a.Lo, b.Lo) })
	var joined []Range
	for _, r := range valid {
		joined = appendRange(joined, r)
	}
	return classSymbol(joined)
}

// ClassOf returns the class of the characters in any of the tables, such as
// [unicode.Letter].
func ClassOf(tables ...*unicode.RangeTable) Symbol {
	var ranges []Range
	add := func(lo, hi, stride rune) {
		if stride == 1 {
			ranges = append(ranges, Range{lo, hi})
			return
		}
		for r := lo; r <= hi; r += stride {
			ranges = append(ranges, Range{r, r})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return Class(ranges...)
}

// appendRange adds r, which starts no earlier than the last of ranges.
func appendRange(ranges []Range, r Range) []Range {
	if n := len(ranges); n > 0 && r.Lo <= ranges[n-1].Hi+1 {
		ranges[n-1].Hi = max(ranges[n-1].Hi, r.Hi)
		return ranges
	}
	return append(ranges, r)
}

func classSymbol(ranges []Range) Symbol {
	if len(ranges) == 1 && ranges[0].Lo == ranges[0].Hi {
		return Symbol{kind: CharSymbol, ranges: ranges}
	}
	return Symbol{kind: ClassSymbol, ranges: ranges}
}

// Kind tells what sort of symbol s is.
func (s Symbol) Kind() SymbolKind { return s.kind }

// Text returns the character or the name of s, and "" if it has neither.
func (s Symbol) Text() string {
	if s.kind == CharSymbol {
		return string(s.ranges[0].Lo)
	}
	return s.name
}

// Ranges returns the characters of a character or class symbol in ascending
// order, and nil for the other kinds.
func (s Symbol) Ranges() []Range { return s.ranges }

// Size returns the number of characters in [Symbol.Ranges].
func (s Symbol) Size() int {
	n := 0
	for _, r := range s.ranges {
		n += int(r.Hi-r.Lo) + 1
	}
	return n
}

// String describes s for people. It cuts a long class short.
func (s Symbol) String() string {
	switch s.kind {
	case EpsilonSymbol:
		return "ε"
	case OtherSymbol:
		return "?"
	case MarkerSymbol:
		return "⟨" + s.name + "⟩"
	case ClassSymbol:
		return describeClass(s.ranges)
	default:
		return s.Text()
	}
}

func describeClass(ranges []Range) string {
	const shown = 8
	text := []rune{'['}
	for _, r := range ranges[:min(len(ranges), shown)] {
		text = append(text, r.Lo)
		if r.Hi > r.Lo+1 {
			text = append(text, '-')
		}
		if r.Hi > r.Lo {
			text = append(text, r.Hi)
		}
	}
	if len(ranges) > shown {
		text = append(text, '…')
	}
	return string(text) + "]"
}

func (s Symbol) equal(t Symbol) bool {
	return s.kind == t.kind && s.name == t.name && slices.Equal(s.ranges, t.ranges)
}

// compareNames orders named symbols and markers.
func compareNames(a, b Symbol) int {
	return cmp.Or(cmp.Compare(a.kind, b.kind), strings.Compare(a.name, b.name))
}
