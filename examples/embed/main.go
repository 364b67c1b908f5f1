// Embed shows a lexicon compiled into a program. It prints the code of each
// colour named on the command line, however roughly that is spelled.
package main

import (
	_ "embed"
	"fmt"
	"log"
	"os"

	"github.com/lexctl/lexctl/lexicon"
)

//go:generate go run github.com/lexctl/lexctl/cmd/lexctl build -o colours.lex colours.tsv
//go:generate go run github.com/lexctl/lexctl/cmd/lexctl pack colours.lex -o colours.lex

//go:embed colours.lex
var embedded []byte

func main() {
	if err := run(os.Args[1:]); err != nil {
		log.Fatal(err)
	}
}

func run(names []string) error {
	file, err := lexicon.OpenBytes(embedded)
	if err != nil {
		return err
	}
	defer file.Close()
	colours, err := file.Dict("")
	if err != nil {
		return err
	}
	for _, name := range names {
		matches, err := colours.Fuzzy(name, lexicon.FuzzyOptions{MaxDistance: 2, Top: 1})
		if err != nil {
			return err
		}
		if len(matches) == 0 {
			return fmt.Errorf("no colour is spelled like %q", name)
		}
		entry, _ := colours.Lookup(matches[0].Word)
		fmt.Println(entry.Word, entry.Values[0])
	}
	return nil
}
