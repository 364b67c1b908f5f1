package main

import (
	"errors"
	"strconv"
	"unicode/utf8"

	"github.com/spf13/cobra"
	"golang.org/x/text/unicode/norm"

	"github.com/lexctl/lexctl/internal/textio"
	"github.com/lexctl/lexctl/lexicon/wordlist"
)

// answerFiles is answerLines for the lines of several files, or else of
// standard input. They must be text, since a word in another encoding would
// be misread.
func (f *inputFlags) answerFiles(cmd *cobra.Command, paths []string, answer func(r *reply, line string) error) error {
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	var result error
	for _, path := range paths {
		err := f.answerFile(cmd, path, answer)
		if errors.Is(err, errNoAnswer) {
			result = err
		} else if err != nil {
			return err
		}
	}
	return result
}

func (f *inputFlags) answerFile(cmd *cobra.Command, path string, answer func(r *reply, line string) error) error {
	input, err := openInput(cmd, path)
	if err != nil {
		return err
	}
	defer input.Close()
	name := displayName(path)
	return answerLines(cmd, &lineSource{name: name, open: func() (*textio.Reader, error) {
		return textio.NewReader(input, textio.Options{Name: name, Encoding: f.encoding, MaxLine: textio.NoLimit})
	}}, answer)
}

// A textPlace is where a word stands in a file. Columns count the characters
// of the line in NFC, from 1; start and end are byte offsets into the line.
type textPlace struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
	Start  int    `json:"start"`
	End    int    `json:"end"`
}

// startOfLine is the place of the line that answerLines has handed over.
func startOfLine(r *reply) textPlace {
	return textPlace{File: r.batch.source, Line: r.batch.numbers[r.index], Column: 1}
}

// advance moves on to a later part of the line, so that a line is counted once.
func (p *textPlace) advance(line string, start, end int) {
	p.Column += utf8.RuneCountInString(norm.NFC.String(line[p.Start:start]))
	p.Start, p.End = start, end
}

func (p *textPlace) appendTo(out []byte) []byte {
	out = append(wordlist.AppendField(out, p.File), ':')
	out = append(strconv.AppendInt(out, int64(p.Line), 10), ':')
	return append(strconv.AppendInt(out, int64(p.Column), 10), ": "...)
}

// completeLexiconThenFiles completes a lexicon, and then any file.
func completeLexiconThenFiles(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveDefault
	}
	return completeLexicons(cmd, args, typed)
}
