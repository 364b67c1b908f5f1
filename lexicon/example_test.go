package lexicon_test

import (
	"fmt"
	"log"

	"github.com/lexctl/lexctl/lexicon"
)

func Example() {
	file, err := lexicon.Open("../testdata/format1.lex")
	if err != nil {
		log.Fatal(err)
	}
	words, err := file.Dict("words")
	if err != nil {
		log.Fatal(err)
	}
	defer file.Close()
	matches, err := words.Fuzzy("caot", lexicon.FuzzyOptions{MaxDistance: 2, Top: 3, Transpositions: true})
	fmt.Println(words.Contains("coat"), matches, err)
	// Output: true [{cat 1 0} {coat 1 0} {cats 2 0}] <nil>
}
