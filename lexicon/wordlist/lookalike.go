package wordlist

// This file spots a list whose format was assumed from its name, and that is
// probably something else.

import (
	"bytes"
	"slices"
)

// A lookalike is a kind of line that suggests another format.
type lookalike struct {
	matches func(line []byte) bool
	kind    string
	flags   string
	// rulesOut is the format in which a list of such lines alone is too unlikely to assume.
	rulesOut Format
}

const codeFence = "```"

func lookalikes() []lookalike {
	return []lookalike{
		{isWordAndCount, "a word and a count", "--format freq", Words},
		{isPronunciation, "a word and its phonemes", "--format cmudict", Words},
		{isWordCountAndTag, "a word, a count and a tag", "--format freq --columns word,weight", ""},
		{isCountAndWord, "a count and a word", "--format freq --columns weight,word", ""},
		{isDelimited, "a row of cells", "--format csv", TSV},
	}
}

func (r *Reader) checkLookalikes() error {
	lines, first := r.lines.filledSample()
	if r.opts.Format != "" || len(lines) == 0 {
		return nil
	}
	if hasPrefix(lines[0], codeFence) {
		return r.errorAt(first, ambiguous("%s looks like a Markdown code fence; remove the fence, or say --format %s if it is data",
			excerpt(lines[0]), r.format))
	}
	hasTab := func(line []byte) bool { return bytes.IndexByte(line, '\t') >= 0 }
	if r.format != Words && (r.format != TSV || slices.ContainsFunc(r.lines.sample, hasTab)) {
		return nil
	}
	if r.format == Words && isHunspell(lines) {
		return r.errorAt(first, ambiguous("a count and then /FLAGS look like a Hunspell dictionary, whose stems need expanding "+
			"first (with unmunch FILE.dic FILE.aff); or say --format words to take the lines as they are"))
	}
	for _, like := range lookalikes() {
		matching := slices.DeleteFunc(slices.Clone(lines), func(line []byte) bool { return !like.matches(line) })
		// The first line is excused, since it may be a header.
		mostly := 4*len(matching) >= 3*(len(lines)-1) && 2*len(matching) > len(lines)
		if !mostly {
			continue
		}
		const advice = "lines such as %s look like %s; say %s if they are, or --format %s if each is one word"
		example := excerpt(matching[len(matching)-1])
		if r.format == like.rulesOut && len(matching) == len(lines) && len(lines) > 1 {
			return r.errorAt(first, ambiguous(advice, example, like.kind, like.flags, r.format))
		}
		r.warn(first, advice, example, like.kind, like.flags, r.format)
		break
	}
	return nil
}

// checkRemark warns of a line that its author probably did not mean as a word.
func (r *Reader) checkRemark(line []byte) {
	if hasPrefix(line, "# ") {
		r.warn(r.line, "%s is read as a word, since the format has no comments; "+
			"remove it, or say --format %s if it is one", excerpt(line), r.format)
	}
}

func isHunspell(lines [][]byte) bool {
	return isDigits(lines[0]) && slices.ContainsFunc(lines, func(line []byte) bool {
		stem, flags, _ := bytes.Cut(line, []byte("/"))
		return len(stem) > 0 && !isDigits(stem) && len(flags) > 0
	})
}

// isWordAndCount leaves out phrases, or a list of dates would match.
func isWordAndCount(line []byte) bool {
	fields := bytes.Fields(line)
	return len(fields) == 2 && isNumber(fields[1])
}

func isCountAndWord(line []byte) bool {
	fields := bytes.Fields(line)
	return len(fields) == 2 && isDigits(fields[0])
}

func isWordCountAndTag(line []byte) bool {
	fields := bytes.Fields(line)
	return len(fields) == 3 && isDigits(fields[1]) && !isNumber(fields[2])
}

func isPronunciation(line []byte) bool {
	at := bytes.IndexAny(line, blanks)
	return hasPrefix(line, ";;;") || at > 0 && isARPAbet(cutComment(line[at:]))
}

// isARPAbet reports whether text is phonemes like "T AH0 M", with a stressed vowel.
func isARPAbet(text []byte) bool {
	stressed := false
	for phoneme := range bytes.FieldsSeq(text) {
		if len(phoneme) == 3 && bytes.IndexAny(phoneme, "AEIOU") == 0 && phoneme[2]-'0' <= 2 {
			phoneme, stressed = phoneme[:2], true
		}
		if len(phoneme) > 2 || bytes.ContainsFunc(phoneme, func(c rune) bool { return c < 'A' || c > 'Z' }) {
			return false
		}
	}
	return stressed
}

func isDelimited(line []byte) bool {
	return hasBareDelimiter(line, ',') || hasBareDelimiter(line, ';')
}

// quotedBySpreadsheet reports whether every cell of text in TSV is in quotes, as
// only a program would write them. Of some quoted cells it merely warns.
func (r *Reader) quotedBySpreadsheet(rows []row) bool {
	const advice = "%s looks quoted by a spreadsheet; say --format csv if it is, or --format tsv to keep the quotes"
	isBare := func(c cell) bool { return len(c.text) > 0 && !isDigits(c.text) && !isWrapped(c.text) }
	if len(rows) > 1 && isWrapped(firstText(rows[0])) &&
		!slices.ContainsFunc(rows, func(next row) bool { return slices.ContainsFunc(next.cells, isBare) }) {
		r.warn(rows[0].line, "every cell is quoted, so the quotes are dropped; say --format csv if that is right, or --format tsv to keep them")
		return true
	}
	for _, next := range rows {
		for _, c := range next.cells {
			unclosed := len(c.text) > 1 && bytes.LastIndexByte(c.text, '"') == 0 && len(next.cells) > 1
			if unclosed || isWrapped(c.text) && bytes.ContainsAny(c.text[1:len(c.text)-1], `",`) {
				r.warn(next.line, advice, excerpt(c.text))
			}
		}
	}
	return false
}

func isWrapped(text []byte) bool { return len(text) > 1 && text[0] == '"' && text[len(text)-1] == '"' }
