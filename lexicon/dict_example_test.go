package lexicon_test

import (
	"fmt"
	"log"
	"slices"

	"github.com/lexctl/lexctl/lexicon"
)

func ExampleDict_Fuzzy() {
	dict := dictOfWords("deceive", "receive", "recipe", "relieve")
	matches, err := dict.Fuzzy("recieve", lexicon.FuzzyOptions{MaxDistance: 2, Transpositions: true})
	if err != nil {
		log.Fatal(err)
	}
	for _, m := range matches {
		fmt.Println(m.Word, m.Distance)
	}
	// Output:
	// receive 1
	// relieve 1
	// deceive 2
	// recipe 2
}

func ExampleDict_Complete() {
	dict := dictOfEntries(
		lexicon.Entry{Word: "sun", Weight: 90},
		lexicon.Entry{Word: "sundial", Weight: 2},
		lexicon.Entry{Word: "Sunday", Weight: 70},
	)
	matches, err := dict.Complete("sun", lexicon.CompleteOptions{Top: 2, Fold: lexicon.IgnoreCase})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(matches)
	// Output: [{sun 0 90} {Sunday 0 70}]
}

func ExampleDict_Grep() {
	entries, err := dictOfWords("color", "colorful", "colour").Grep("colou?r")
	if err != nil {
		log.Fatal(err)
	}
	for entry := range entries {
		fmt.Println(entry.Word)
	}
	// Output:
	// color
	// colour
}

func ExampleDict_Rank() {
	dict := dictOfWords("be", "not", "or", "to")
	counts := make([]int, dict.Len())
	for _, word := range []string{"to", "be", "or", "not", "to", "be"} {
		if rank, ok := dict.Rank(word); ok {
			counts[rank]++
		}
	}
	word, _ := dict.WordAt(3)
	fmt.Println(word, counts[3])
	// Output: to 2
}

func ExampleDict_Prefixes() {
	dict := dictOfWords("car", "carp", "carpet", "cat")
	fmt.Println(slices.Collect(dict.Prefixes("carpeting")))
	fmt.Println(dict.LongestPrefix("carpeting"))
	// Output:
	// [car carp carpet]
	// carpet true
}

func ExampleDict_Scan() {
	dict := dictOfEntries(
		lexicon.Entry{Word: "New York", Values: []string{"US"}},
		lexicon.Entry{Word: "York", Values: []string{"GB"}},
	)
	for found := range dict.Scan("From New York to York, Yorkshire", lexicon.ScanOptions{}) {
		fmt.Println(found.Start, found.End, found.Word, found.Values)
	}
	// Output:
	// 5 13 New York [US]
	// 17 21 York [GB]
}

func ExampleDict_Misspellings() {
	dict := dictOfWords("the", "cat", "didn't", "see")
	for offset, word := range dict.Misspellings("Teh cat didn’t see 42") {
		suggestions, err := dict.Suggest(word, 1)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(offset, word, suggestions)
	}
	// Output: 0 Teh [The]
}
