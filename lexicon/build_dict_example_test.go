package lexicon_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"

	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/wordlist"
)

func ExampleBuildDict() {
	entries := []lexicon.Entry{
		{Word: "read", Values: []string{"R IY1 D"}, Weight: 5},
		{Word: "lead", Values: []string{"L IY1 D"}},
		{Word: "read", Values: []string{"R EH1 D"}, Weight: 2},
	}
	machine, err := lexicon.BuildDict(context.Background(), slices.Values(entries), lexicon.DictOptions{})
	if err != nil {
		log.Fatal(err)
	}
	d, err := machine.Dict()
	if err != nil {
		log.Fatal(err)
	}
	entry, _ := d.Lookup("read")
	fmt.Printf("%q %d\n", entry.Values, entry.Weight)
	// Output: ["R IY1 D" "R EH1 D"] 7
}

func ExampleDictBuilder_AddList() {
	ctx := context.Background()
	list, err := wordlist.NewReader(strings.NewReader("the 2313\nof 1,204\n"), wordlist.Options{Format: wordlist.Freq})
	if err != nil {
		log.Fatal(err)
	}
	builder := lexicon.NewDictBuilder(lexicon.DictOptions{})
	if err := builder.AddList(ctx, list); err != nil {
		_ = builder.Close()
		log.Fatal(err)
	}
	machine, err := builder.Finish(ctx)
	if err != nil {
		log.Fatal(err)
	}
	d, err := machine.Dict()
	if err != nil {
		log.Fatal(err)
	}
	for entry := range d.Entries() {
		fmt.Println(entry.Word, entry.Weight)
	}
	// Output:
	// of 1204
	// the 2313
}
