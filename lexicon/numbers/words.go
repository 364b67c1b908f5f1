package numbers

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// A span is text[start:end].
type span struct{ start, end int }

func (s span) of(text string) string { return text[s.start:s.end] }

// nextWord finds the first word of text[from:], and tells whether it holds a
// digit of any script. A word runs from a letter or digit to a letter or digit,
// across all punctuation that does not separate, so that 1.2.3, A-1, 12:30 and
// an e-mail address are one word each. With none left the span is empty.
func nextWord(text string, from int) (word span, numeric bool) {
	start := skip(text, from, func(r rune) bool { return !isWordRune(r) })
	end := start
	for next := start; next < len(text); {
		r, size := runeAt(text, next)
		if isWordRune(r) {
			numeric = numeric || isNumberRune(r)
			next += size
			end = next
			continue
		}
		next = skip(text, next, isJoiner)
		if r, _ := runeAt(text, next); !isWordRune(r) || separates(text, span{end, next}) {
			break
		}
	}
	return span{start, end}, numeric
}

// separates reports whether a run of joiners parts two words after all. Commas,
// ellipses and double hyphens do, unless there are digits on both sides.
func separates(text string, gap span) bool {
	before, _ := runeBefore(text, gap.start)
	after, _ := runeAt(text, gap.end)
	if isNumberRune(before) && isNumberRune(after) {
		return false
	}
	marks := gap.of(text)
	return strings.Contains(marks, ",") || strings.Contains(marks, "..") || strings.Contains(marks, "--")
}

// isWordRune counts invalid bytes in: they are letters of some other encoding.
func isWordRune(r rune) bool {
	if r < utf8.RuneSelf {
		return isDigit(r) || 'a' <= r|0x20 && r|0x20 <= 'z'
	}
	return r == utf8.RuneError || unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func isNumberRune(r rune) bool { return isDigit(r) || r >= utf8.RuneSelf && unicode.IsNumber(r) }

// isJoiner reports whether r can stand inside a word without being a letter or
// digit: anything but spaces, brackets, quotation marks and the longer pauses.
func isJoiner(r rune) bool {
	switch r {
	case '’':
		return true // also the apostrophe
	case '"', ';', '|', '<', '>', '(', ')', '[', ']', '{', '}', '—', '―', '…', '、', '。', noRune:
		return false
	}
	if r < utf8.RuneSelf {
		return r > ' ' && !isWordRune(r)
	}
	return !isWordRune(r) && !unicode.IsSpace(r) && !unicode.In(r, unicode.Ps, unicode.Pe, unicode.Pi, unicode.Pf)
}

// isHyphen takes in the hyphen and the non-breaking hyphen of typeset text.
func isHyphen(r rune) bool { return r == '-' || r == '\u2010' || r == '\u2011' }

// noRune lies beyond both ends of a text.
const noRune rune = -1

func runeAt(text string, i int) (r rune, size int) {
	if i >= len(text) {
		return noRune, 0
	}
	return utf8.DecodeRuneInString(text[i:])
}

func runeBefore(text string, i int) (r rune, size int) {
	if i <= 0 {
		return noRune, 0
	}
	return utf8.DecodeLastRuneInString(text[:i])
}

// skip returns the end of the run of matching characters that starts at i.
func skip(text string, i int, matches func(rune) bool) int {
	for i < len(text) {
		r, size := runeAt(text, i)
		if !matches(r) {
			break
		}
		i += size
	}
	return i
}

// skipBack returns the start of the run of matching characters that ends at i,
// looking no further back than limit.
func skipBack(text string, i, limit int, matches func(rune) bool) int {
	for i > limit {
		r, size := runeBefore(text, i)
		if !matches(r) {
			break
		}
		i -= size
	}
	return i
}
