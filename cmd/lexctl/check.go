package main

import (
	"fmt"
	"strings"
	"sync"

	"github.com/spf13/cobra"
	"golang.org/x/text/unicode/norm"

	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/wordlist"
)

type checkOptions struct {
	file  fileFlags
	input inputFlags
	top   int
	json  bool
}

type checkJSON struct {
	textPlace
	Word        string   `json:"word"`
	Suggestions []string `json:"suggestions"`
}

func newCheckCommand() *cobra.Command {
	var o checkOptions
	cmd := &cobra.Command{
		Use:   "check FILE [TEXT-FILE...]",
		Short: "List the misspelled words of texts, with suggestions",
		Long: `Check prints "file:line:column: word: suggestions" for each word that the
dictionary lacks, and then exits with status 1. A listed word may be capitalized
or all in capitals, and may have either apostrophe. Numbers, URLs and e-mail
addresses are no words. With no TEXT-FILE it reads standard input.`,
		Example: `  lexctl check en.lex README.md notes.txt
  echo "Teh cat" | lexctl check en.lex --top 1`,
		Args:              atLeast("FILE"),
		ValidArgsFunction: completeLexiconThenFiles,
		RunE: func(cmd *cobra.Command, args []string) error {
			if o.top < 0 {
				return fmt.Errorf("--top %d: the number of suggestions must be positive, or 0 for all", o.top)
			}
			return o.file.withDict(args[0], func(dict *lexicon.Dict) error { return o.run(cmd, dict, args[1:]) })
		},
	}
	cmd.Flags().IntVar(&o.top, "top", 5, "print at most `N` suggestions for a word; 0 for all")
	registerJSON(cmd, &o.json)
	o.file.register(cmd, dictionaries)
	o.input.register(cmd)
	return cmd
}

func (o *checkOptions) run(cmd *cobra.Command, dict *lexicon.Dict, paths []string) error {
	suggester := suggester{dict: dict, top: o.top, known: map[string][]string{}}
	return o.input.answerFiles(cmd, paths, func(r *reply, line string) error {
		place := startOfLine(r)
		for start, word := range dict.Misspellings(line) {
			place.advance(line, start, start+len(word))
			word = norm.NFC.String(word)
			suggestions, err := suggester.suggest(word)
			if err != nil {
				return err
			}
			r.missed = true
			if err := o.print(r, checkJSON{place, word, suggestions}); err != nil {
				return err
			}
		}
		return nil
	})
}

func (o *checkOptions) print(r *reply, found checkJSON) error {
	if o.json {
		if err := r.json(found); err != nil {
			return err
		}
		return r.spill()
	}
	r.out = append(wordlist.AppendField(found.appendTo(r.out), found.Word), ':')
	for i, suggestion := range found.Suggestions {
		if i > 0 {
			r.out = append(r.out, ',')
		}
		r.out = wordlist.AppendField(append(r.out, ' '), suggestion)
	}
	r.out = append(r.out, '\n')
	return r.spill()
}

// A suggester remembers its answers, since a text repeats its names and jargon.
type suggester struct {
	dict *lexicon.Dict
	top  int

	mutex sync.Mutex
	known map[string][]string
	bytes int
}

// maxRemembered bounds a suggester's memory, in bytes, roughly.
const maxRemembered = 32 << 20

func (s *suggester) suggest(word string) ([]string, error) {
	s.mutex.Lock()
	suggestions, ok := s.known[word]
	s.mutex.Unlock()
	if ok {
		return suggestions, nil
	}
	suggestions, err := s.dict.Suggest(word, s.top)
	if err != nil {
		return nil, err
	}
	// The copies hold on to neither the input nor the rejected candidates.
	kept, size := make([]string, len(suggestions)), len(word)+64
	for i, suggestion := range suggestions {
		kept[i], size = strings.Clone(suggestion), size+len(suggestion)+16
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.bytes += size; s.bytes > maxRemembered {
		s.known, s.bytes = map[string][]string{}, size
	}
	s.known[strings.Clone(word)] = kept
	return kept, nil
}
