package fst

import (
	"strconv"
	"strings"
)

// attColumns is the most that a line has: two states, two symbols, a weight.
const attColumns = 5

// An attScanner cuts AT&T text into lines of fields.
//
// OpenFst and HFST separate fields by any run of blanks. foma separates them
// by one tab and writes every symbol as it is, even a space, a tab or a line
// feed. So a line laid out exactly as foma's is read as foma's.
type attScanner struct {
	rest   string
	trim   bool // spaces around a symbol are padding
	line   int  // of the fields, from 1
	passed int  // line feeds before rest
	fields []string
	padded bool // some line has had blanks where foma writes none
}

func newATTScanner(text string) *attScanner {
	return &attScanner{rest: strings.TrimPrefix(text, "\uFEFF")}
}

// scan moves to the next line that is not blank.
func (s *attScanner) scan() bool {
	for s.rest != "" {
		s.line = s.passed + 1
		if !s.scanTabbedArc() {
			s.scanBlankSeparated()
		}
		if len(s.fields) > 0 {
			return true
		}
	}
	return false
}

// scanTabbedArc reads an arc of four or five columns with one tab between them.
func (s *attScanner) scanTabbedArc() bool {
	s.fields = s.fields[:0]
	rest, lineFeeds := s.rest, 1
	for column := range attColumns {
		size, spaces := 0, false
		for ; size < len(rest) && rest[size] != '\t' && rest[size] != '\n'; size++ {
			spaces = spaces || rest[size] == ' '
		}
		if size == 0 && (column == 2 && len(rest) > 1 && rest[1] == '\t' || column == 3 && len(rest) > 1 && rest[1] == '\n') {
			if size = 1; rest[0] == '\n' {
				lineFeeds++
			}
		}
		field, last := rest[:size], size == len(rest) || rest[size] == '\n'
		rest = rest[min(size+1, len(rest)):]
		if last {
			field = strings.TrimSuffix(field, "\r")
		}
		if field == "" || spaces && column != 2 && column != 3 {
			return false
		}
		if spaces && s.trim && strings.Trim(field, " ") != "" {
			field = strings.Trim(field, " ")
		}
		s.fields = append(s.fields, field)
		if last {
			if column < 3 {
				return false
			}
			s.rest, s.passed = rest, s.passed+lineFeeds
			return true
		}
	}
	return false
}

func (s *attScanner) scanBlankSeparated() {
	var line string
	line, s.rest, _ = strings.Cut(s.rest, "\n")
	line = strings.TrimSuffix(line, "\r")
	s.passed++
	s.fields = s.fields[:0]
	// An acceptor's arc on a space, as fstprint writes it.
	line, onSpace := strings.CutSuffix(line, "\t ")
	for field := range strings.FieldsFuncSeq(line, func(r rune) bool { return r == ' ' || r == '\t' }) {
		if s.fields = append(s.fields, field); len(s.fields) > attColumns {
			break
		}
	}
	if onSpace && len(s.fields) == 2 {
		s.fields = append(s.fields, " ")
	}
	s.padded = s.padded || len(s.fields) > 0 && strings.Contains(line, " ")
}

// An attLayout is what must be known of a whole text to read any line of it.
type attLayout struct {
	acceptor bool // a fourth column is a weight, not an output
	padded   bool
}

// surveyATT takes a fourth column for a weight if it always holds a number,
// and either some arc has only three columns or some number has a fraction.
func surveyATT(text string) attLayout {
	numeric, evidence, spaces := true, false, strings.Contains(text, " ")
	s := newATTScanner(text)
	for (numeric || spaces && !s.padded) && s.scan() {
		switch len(s.fields) {
		case 3:
			evidence = true
		case 4:
			if last := strings.TrimSpace(s.fields[3]); numeric {
				_, err := strconv.ParseFloat(last, 64)
				numeric, evidence = err == nil, evidence || strings.Contains(last, ".")
			}
		case 5:
			numeric = false
		}
	}
	return attLayout{acceptor: numeric && evidence, padded: s.padded}
}
