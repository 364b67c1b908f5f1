package rules

import "strings"

type tokenKind uint8

const (
	tokEnd tokenKind = iota
	tokSemicolon

	// Operands.
	tokName     // a bare word: a defined name, or else one symbol
	tokCall     // a name and the "(" that touches it
	tokQuoted   // "…"
	tokBraces   // {…}
	tokClass    // [:…:]
	tokWordList // @txt"…"
	tokEpsilon
	tokAny
	tokNothing
	tokBoundary

	// Brackets.
	tokOpen
	tokClose
	tokOpenOptional
	tokCloseOptional
	tokOpenDotted
	tokCloseDotted

	// Prefix operators.
	tokOtherSymbol
	tokComplement
	tokContains
	tokContainsOnce
	tokContainsAtMostOnce

	// Postfix operators.
	tokStar
	tokPlus
	tokPower
	tokInvert
	tokUpper
	tokLower
	tokReverse

	// Infix operators.
	tokColon
	tokIgnore
	tokUnion
	tokIntersect
	tokMinus
	tokUpperPriority
	tokLowerPriority
	tokCross
	tokCompose
	tokLenientCompose

	// The parts of rules.
	tokRestrict
	tokArrow
	tokContexts
	tokFocus
	tokEllipsis
	tokComma
	tokDoubleComma
)

type token struct {
	kind     tokenKind
	at       place
	spelling string // as written
	value    string // of an operand: without quotes, brackets and escapes
	min, max int    // of tokPower
}

// unbounded is the max of a repetition that has none.
const unbounded = -1

// An operator is a fixed spelling. If refusal is set, it is one of foma's that
// we lack.
type operator struct {
	spelling string
	kind     tokenKind
	refusal  string
}

// operators lists every fixed spelling, each before its own prefixes.
func operators() []operator {
	var list []operator
	add := func(kind tokenKind, spellings string) {
		for spelling := range strings.FieldsSeq(spellings) {
			list = append(list, operator{spelling: spelling, kind: kind})
		}
	}
	refuse := func(refusal, spellings string) {
		for spelling := range strings.FieldsSeq(spellings) {
			list = append(list, operator{spelling: spelling, refusal: refusal})
		}
	}

	refuse("replacement in both directions", "<-> (<->)")
	refuse("replacement from lower to upper; write [B -> A].i for A <- B", "<-@ <- @<- @< <@ (<-) (<-@) (@<-) (@<) (<@)")
	refuse("shuffle", "<> ∥")
	refuse(`precedes; write "<" for the character`, "< ≺")
	refuse("quotient", `\\\ /// /\/`)
	refuse("ignore except at the edges", "./.")
	refuse("substitution", "`")
	refuse("flag elimination", ".f")
	refuse("first-order logic", "∀ ∃ ∈ ∧ ∨ → ↔ ≤ ≥ ≠")
	refuse(`a spaced-text file; @txt"file" reads a word list`, `@stxt"`)
	refuse("an expression file; use source", `@re"`)
	refuse("a binary network; use source on its rules", `@" @bin"`)
	refuse("a built-in function", `_isunambiguous( _isidentity( _isfunctional( _notid( _lm( _loweruniq( _loweruniqeps(
		_allfinal( _unambpart( _ambpart( _ambdom( _eq( _marktail( _addfinalloop( _addnonfinalloop( _addloop(
		_addsink( _leftrewr( _flatten( _sublabel( _closeu( _close( _S(`)

	add(tokArrow, "->@ -> @-> @> >@ (->) (->@) (@->) (@>) (>@)")
	refuse(`follows; write ">" for the character`, "> ≻")
	add(tokRestrict, "=>")
	add(tokContexts, `|| // \\ \/`)
	add(tokFocus, "_")
	add(tokEllipsis, "...")
	add(tokDoubleComma, ",,")
	add(tokComma, ",")
	add(tokSemicolon, ";")

	add(tokBoundary, ".#.")
	add(tokEpsilon, "[] ε")
	add(tokAny, "Σ")
	add(tokNothing, "∅")

	add(tokOpenDotted, "[.")
	add(tokCloseDotted, ".]")
	add(tokOpen, "[")
	add(tokClose, "]")
	add(tokOpenOptional, "(")
	add(tokCloseOptional, ")")

	add(tokOtherSymbol, `\`)
	add(tokComplement, "~ ¬")
	add(tokContainsOnce, "$.")
	add(tokContainsAtMostOnce, "$?")
	add(tokContains, "$")
	add(tokStar, "*")
	add(tokPlus, "+")
	add(tokInvert, ".i ⁻¹")
	add(tokUpper, ".u .1 ₁")
	add(tokLower, ".l .2 ₂")
	add(tokReverse, ".r")

	add(tokColon, ":")
	add(tokIgnore, "/")
	add(tokUnion, "| ∪")
	add(tokIntersect, "& ∩")
	add(tokMinus, "-")
	add(tokUpperPriority, ".P.")
	add(tokLowerPriority, ".p.")
	add(tokCross, ".x. ×")
	add(tokCompose, ".o. ∘")
	add(tokLenientCompose, ".O.")
	return list
}

// isReserved reports whether r ends a bare word. The set is foma's, in which
// ?, = and ' are ordinary characters inside a word.
func isReserved(r rune) bool {
	return isSpace(r) || strings.ContainsRune("!\"#$%&()*+,-./:;<>@[\\]^_`{|}~¬×Σε⁻₁₂→↔∀∃∅∈∘∥∧∨∩∪≠≤≥≺≻", r)
}

func isSpace(r rune) bool { return r == ' ' || '\t' <= r && r <= '\r' }
