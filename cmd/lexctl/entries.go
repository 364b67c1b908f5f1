package main

import (
	"iter"

	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/wordlist"
)

type entryJSON struct {
	Query  string   `json:"query,omitempty"`
	Word   string   `json:"word"`
	Values []string `json:"values"`
	Weight uint64   `json:"weight"`
}

// printEntry prints the word alone, or a line for each of its values.
func printEntry(r *reply, entry lexicon.Entry) {
	if len(entry.Values) == 0 {
		r.out = append(wordlist.AppendField(r.out, entry.Word), '\n')
	}
	for _, value := range entry.Values {
		r.out = append(wordlist.AppendField(r.out, entry.Word), '\t')
		r.out = append(wordlist.AppendField(r.out, value), '\n')
	}
}

func printEntryJSON(r *reply, query string, entry lexicon.Entry) error {
	if entry.Values == nil {
		entry.Values = []string{}
	}
	return r.json(entryJSON{query, entry.Word, entry.Values, entry.Weight})
}

// printEntries prints a listing to its end, and reports whether it had entries.
func printEntries(r *reply, entries iter.Seq[lexicon.Entry], asJSON bool) (found bool, err error) {
	for entry := range entries {
		found = true
		if !asJSON {
			printEntry(r, entry)
		} else if err := printEntryJSON(r, "", entry); err != nil {
			return found, err
		}
		if err := r.spill(); err != nil {
			return found, err
		}
	}
	return found, r.flush()
}
