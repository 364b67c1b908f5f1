package numbers

import (
	"strings"
	"unicode"

	"github.com/lexctl/lexctl/lexicon"
)

// An utterance is one text on its way to phonemes. Its methods put a space
// after each word that they append.
type utterance struct {
	*Phonetizer
	unknown []string
}

// appendReading pronounces what a grammar wrote for a numeral.
func (u *utterance) appendReading(dst, reading []byte) []byte {
	if u.direct {
		return append(append(dst, reading...), ' ')
	}
	var ok bool
	// In a grammar of unknown language, "six" is whatever the dictionary says.
	if u.sounds != nil && (!u.custom || u.options.Dict == nil) {
		if dst, ok = u.sounds.TryAppend(dst, reading); ok {
			return append(dst, ' ')
		}
	}
	if u.custom {
		mark := len(dst)
		if dst, ok = u.ipa.TryAppend(dst, reading); ok { // the grammar wrote ARPAbet
			if !u.options.IPA {
				dst = append(dst[:mark], reading...)
			}
			return append(dst, ' ')
		}
	}
	return u.appendText(dst, string(reading))
}

// appendText pronounces the words of a text, and flags the symbols between them.
func (u *utterance) appendText(dst []byte, text string) []byte {
	for done := 0; done < len(text); {
		word, _ := nextWord(text, done)
		for symbols := range strings.FieldsFuncSeq(text[done:word.start], isSilent) {
			dst = u.appendWord(dst, symbols)
		}
		if word.start < word.end {
			dst = u.appendPunctuated(dst, text, word)
		}
		done = word.end
	}
	return dst
}

// appendPunctuated pronounces a word whose dictionary entry may include the
// apostrophe or full stop beside it, as those of 'em, goin' and a.m. do.
func (u *utterance) appendPunctuated(dst []byte, text string, word span) []byte {
	before, beforeSize := runeBefore(text, word.start)
	after, afterSize := runeAt(text, word.end)
	opened, closed := isApostrophe(before), isApostrophe(after)
	bare, marked := word.of(text), word
	if opened {
		marked.start -= beforeSize
	}
	if closed || after == '.' && !opened {
		marked.end += afterSize
	}
	// Quotation marks and a sentence's last stop must not pick another entry.
	spellings := [2]string{bare, marked.of(text)}
	if opened != closed || after == '.' && isAbbreviation(bare, text[word.end+afterSize:]) {
		spellings[0], spellings[1] = spellings[1], spellings[0]
	}
	var ok bool
	for _, spelling := range spellings {
		if dst, ok = u.lookUp(dst, spelling); ok {
			return dst
		}
		if marked == word {
			break
		}
	}
	for part := range strings.FieldsFuncSeq(bare, isPause) {
		dst = u.appendWord(dst, part)
	}
	return dst
}

// isAbbreviation reports whether the full stop between a word and the rest of
// the text is surely part of the word, as in "a.m." and "cats vs. dogs".
func isAbbreviation(word, rest string) bool {
	next, _ := runeAt(strings.TrimLeft(rest, " "), 0)
	return strings.Contains(word, ".") || next == ',' || unicode.IsLower(next)
}

// appendWord pronounces a word or else flags it.
func (u *utterance) appendWord(dst []byte, word string) []byte {
	dst, ok := u.lookUp(dst, word)
	if ok {
		return dst
	}
	u.unknown = append(u.unknown, word)
	return append(append(append(dst, '<'), word...), '>', ' ')
}

// lookUp appends the pronunciation of a word from the dictionary, or from the
// built-in number words.
func (u *utterance) lookUp(dst []byte, word string) ([]byte, bool) {
	word = strings.Map(plainRune, word)
	mark := len(dst)
	dst, ok := appendValue(dst, u.options.Dict, word)
	if ok && u.options.IPA {
		value := len(dst)
		if converted, isARPAbet := u.ipa.TryAppend(dst, dst[mark:]); isARPAbet {
			dst = slide(converted, value, mark)
		}
	}
	if !ok && u.sounds != nil {
		dst, ok = u.sounds.TryAppend(dst, []byte(strings.ToLower(word)))
	}
	if !ok {
		return dst, false
	}
	return append(dst, ' '), true
}

// appendValue appends the first value of word, preferring the entry in the
// word's own case, then that in lower case.
func appendValue(dst []byte, dict *lexicon.Dict, word string) ([]byte, bool) {
	if dict == nil {
		return dst, false
	}
	mark := len(dst)
	if dst, _ = dict.AppendValue(dst, word); len(dst) > mark {
		return dst, true
	}
	if dst, _ = dict.AppendValue(dst, strings.ToLower(word)); len(dst) > mark {
		return dst, true
	}
	entries, _ := dict.LookupFolded(word, lexicon.IgnoreCase) // Phonetizer.err reports a failure
	for _, entry := range entries {
		if len(entry.Values) > 0 && entry.Values[0] != "" {
			return append(dst, entry.Values[0]...), true
		}
	}
	return dst, false
}

// plainRune maps typeset marks to those that dictionaries use, and drops
// invisible ones such as the soft hyphen.
func plainRune(r rune) rune {
	switch {
	case r <= unicode.MaxASCII:
		return r
	case isApostrophe(r):
		return '\''
	case isHyphen(r):
		return '-'
	case unicode.Is(unicode.Cf, r):
		return -1
	}
	return r
}

func isApostrophe(r rune) bool { return r == '\'' || r == '’' || r == 'ʼ' }

// isPause reports whether r splits a word that has no entry as a whole.
func isPause(r rune) bool {
	return r == ':' || r == '!' || r == '?' || r == '_' || unicode.Is(unicode.Pd, r)
}

// isSilent reports whether r has no sound. Some of what Unicode calls
// punctuation stands for a word, and dropping it would change the sense.
func isSilent(r rune) bool {
	if strings.ContainsRune(`#%&*/@\§¶‰‱′″`, r) {
		return false
	}
	return unicode.IsSpace(r) || unicode.IsPunct(r) || unicode.In(r, unicode.Cc, unicode.Cf)
}
