// Package spell finds the words of a text that a dictionary lacks, and ranks
// the dictionary's words as corrections.
package spell

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

const (
	curlyApostrophe = '’'
	softHyphen      = '\u00AD'
)

func isLetter(r rune) bool {
	if r < utf8.RuneSelf {
		return uint32(r|0x20)-'a' < 26
	}
	return unicode.IsLetter(r) || unicode.IsMark(r)
}

func isDigit(r rune) bool {
	if r < utf8.RuneSelf {
		return uint32(r)-'0' < 10
	}
	return unicode.IsNumber(r)
}

// isJoiner reports whether r, between letters, keeps them in one token.
func isJoiner(r rune) bool {
	return r == '\'' || r == '-' || r == curlyApostrophe || r == softHyphen || r == '\u200C' || r == '\u200D'
}

// nextToken returns the place of the first token at or after from: letters and
// digits, with the joiners between them. Addresses are passed over. If there
// is none, both results are len(text).
func nextToken(text string, from int) (start, end int) {
	for start = from; start < len(text); {
		r, size := utf8.DecodeRuneInString(text[start:])
		if !isLetter(r) && !isDigit(r) || r >= utf8.RuneSelf && unicode.IsMark(r) { // as after an emoji
			start += size
			continue
		}
		end = tokenEnd(text, start+size)
		if end+1 >= len(text) || text[end] == ' ' {
			return start, end
		}
		length := addressLength(text[start:])
		if length == 0 {
			return start, end
		}
		start += length
	}
	return len(text), len(text)
}

func tokenEnd(text string, end int) int {
	for end < len(text) {
		r, size := utf8.DecodeRuneInString(text[end:])
		if !isLetter(r) && !isDigit(r) {
			if !isJoiner(r) {
				break
			}
			if next, _ := utf8.DecodeRuneInString(text[end+size:]); !isLetter(next) && !isDigit(next) {
				break
			}
		}
		end += size
	}
	return end
}

// maxHead is how far an address may run before it shows itself as one. Host
// names and mailboxes are shorter.
const maxHead = 256

// addressLength returns the length of the URL or e-mail address that begins
// text, or 0.
func addressLength(text string) int {
	head := text[:min(len(text), maxHead)]
	if i := strings.IndexFunc(head, func(r rune) bool { return !isLetter(r) && !isDigit(r) && !strings.ContainsRune(".-_+%", r) }); i >= 0 {
		head = head[:i]
	}
	rest := text[len(head):]
	after, _ := utf8.DecodeRuneInString(rest[min(1, len(rest)):])
	host := strings.ToLower(strings.TrimRight(head, ".-_"))
	dot := strings.LastIndexByte(host, '.')
	switch {
	case strings.HasPrefix(rest, "://"),
		host == "mailto" && strings.HasPrefix(rest, ":"),
		strings.HasPrefix(rest, "@") && (isLetter(after) || isDigit(after)),
		strings.HasPrefix(host, "www."),
		dot > 0 && len(host) == len(head) && strings.HasPrefix(rest, "/"),
		dot > 0 && isCommonDomain(host[dot+1:]):
		if i := strings.IndexFunc(text, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`<>"]`, r) }); i >= 0 {
			return i
		}
		return len(text)
	}
	return 0
}

func isCommonDomain(name string) bool {
	return slices.Contains([]string{"com", "org", "net", "edu", "gov", "io", "dev"}, name)
}

// isInitial reports whether the token at start is a letter of an abbreviation
// such as "e.g.", or an initial.
func isInitial(text string, start, end int) bool {
	return utf8.RuneCountInString(text[start:end]) == 1 &&
		(strings.HasPrefix(text[end:], ".") || strings.HasSuffix(text[:start], "."))
}
