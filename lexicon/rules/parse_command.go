package rules

import (
	"slices"
	"strings"
)

const blanks = " \t\n\v\f"

// parse returns the statements of a script, up to any quit.
func parse(s *script, tokens *int, warn func(place, string, ...any)) ([]statement, error) {
	p := &parser{scanner: newScanner(s, warn), tokens: tokens}
	var statements []statement
	for p.err == nil {
		p.skipSpace()
		if p.accept(";") {
			continue
		}
		if p.rest() == "" {
			return statements, nil
		}
		st := statement{at: p.here()}
		p.command(&st)
		st.calls, p.calls = p.calls, nil
		statements = append(statements, st)
		if st.verb == verbQuit {
			return statements, nil
		}
	}
	return nil, p.err
}

// keywords consumes the first of the phrases that comes next as whole words.
// Phrases are separated by commas.
func (p *parser) keywords(phrases string) bool {
	start := p.offset
	for phrase := range strings.SplitSeq(phrases, ",") {
		matched := true
		for keyword := range strings.FieldsSeq(phrase) {
			p.skipBlanks()
			matched = matched && p.until(blanks+`;[({">#!`) == keyword
		}
		if matched {
			return true
		}
		p.offset = start
	}
	return false
}

func (p *parser) command(st *statement) {
	switch {
	case p.keywords("regex, read regex, rege, reg, re"):
		st.verb, st.body = verbRegex, p.body()
	case p.keywords("define, defin, defi, def, de"):
		p.definition(st)
	case p.keywords("read text"):
		st.verb, st.body = verbRegex, &leaf{token{kind: tokWordList, at: st.at, value: p.fileName()}}
	case p.keywords("source"):
		st.verb, st.name = verbSource, p.fileName()
	case p.keywords("undefine"):
		st.verb, st.name = verbUndefine, p.name()
	case p.keywords("push defined, push"):
		st.verb, st.name = verbPush, p.name()
	case p.keywords("pop stack, pop"):
		st.verb = verbPop
	case p.keywords("clear stack, clear"):
		st.verb = verbClear
	case p.keywords("quit, exit, bye"):
		st.verb = verbQuit
	default:
		p.otherCommand(st)
	}
}

// otherCommand skips a command that cannot change the result, and refuses the rest.
func (p *parser) otherCommand(st *statement) {
	phrase := func() string { return p.script.text[st.at.offset:p.offset] }
	switch {
	case p.keywords(`read lexc, read att, read prolog, read spaced-text, read cmatrix, load, loadd, system, substitute,
		eliminate, twosided, sigma net, label net, letter machine, compact sigma, close sigma, ambiguous, extract,
		complete, compose, concatenate, crossproduct, ignore, intersect, invert, lower-side, upper-side, negate,
		one-plus, zero-plus, reverse, shuffle, union, rotate, turn, assert-stack, set flag-is-epsilon`):
		p.fail(st.at.errorf(ErrUnsupported, "the command %s is not supported", quote(phrase())))
	case p.keywords("echo, apply, up, down, med, help, apropos"):
		st.verb, st.name = verbSkip, phrase()
		p.until("\n")
	case p.keywords(`print, save, saved, ss, write, export, view, test, show, set, name, net, sigma, size, words, pairs,
		upper-words, lower-words, random-words, random-upper, random-lower, random-pairs, shortest-string,
		determinize, minimize, prune, sort`):
		st.verb, st.name = verbSkip, phrase()
		p.until(";#!\n")
	default:
		p.until(blanks)
		p.fail(st.at.errorf(ErrSyntax, "unknown command %s; an expression is written 'regex EXPRESSION;'", quote(phrase())))
	}
}

// body parses an expression up to its semicolon, and scans nothing beyond it.
func (p *parser) body() expr {
	p.advance()
	e := p.expression()
	if !p.at(tokSemicolon) {
		p.failExpecting("an operator or ';'")
	}
	return e
}

func (p *parser) definition(st *statement) {
	st.verb, st.name = verbDefine, p.name()
	if strings.ContainsFunc(st.name, isReserved) || st.name == "0" || st.name == "?" {
		p.warn(st.at, "an expression does not read %s as one name; use letters and digits", quote(st.name))
	}
	if p.accept("(") {
		st.verb, st.parameters = verbFunction, p.parameters()
		st.body = p.body()
		return
	}
	// A name alone takes the top of the stack, unless an expression follows on a later line.
	nameEnd := p.offset
	p.skipSpace()
	next := p.offset
	alone := p.rest() == "" || p.accept(";") || strings.Contains(p.script.text[nameEnd:next], "\n") && p.atCommand()
	if p.offset = next; !alone {
		st.body = p.body()
	}
}

// atCommand reports whether a command comes next. It moves the scanner.
func (p *parser) atCommand() bool {
	return p.keywords(`regex, read, define, def, source, undefine, push, pop, clear, quit, exit,
		echo, apply, up, down, print, save, write, test, set`)
}

func (p *parser) parameters() []string {
	var names []string
	for p.advance(); p.err == nil; p.advance() {
		if !p.at(tokName) || slices.Contains(names, p.token.value) {
			p.failExpecting("the name of a new parameter")
		}
		names = append(names, p.advance().value)
		if p.at(tokCloseOptional) {
			break
		}
		if !p.at(tokComma) {
			p.failExpecting("',' or ')'")
		}
	}
	return names
}

func (p *parser) name() string {
	p.skipBlanks()
	name := p.until(blanks + `;[({"#!`)
	if name == "" {
		p.fail(p.here().errorf(ErrSyntax, "expected a name"))
	}
	return name
}

// fileName reads the rest of the command, which may be in quotes.
func (p *parser) fileName() string {
	p.skipBlanks()
	if p.accept("<") {
		p.skipBlanks()
	}
	at := p.here()
	var name string
	if p.accept(`"`) {
		if name = p.until("\"\n"); !p.accept(`"`) {
			p.fail(at.errorf(ErrSyntax, "the file name has no closing quote"))
		}
	} else {
		name = p.until(";\n")
		for _, comment := range []string{" #", "\t#", " !", "\t!"} {
			if before, _, found := strings.Cut(name, comment); found {
				name = before
				p.until("\n")
			}
		}
		name = strings.TrimRight(name, blanks)
	}
	if name == "" {
		p.fail(at.errorf(ErrSyntax, "expected a file name"))
	}
	return name
}
