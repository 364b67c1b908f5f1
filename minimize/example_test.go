package minimize_test

import (
	"context"
	"fmt"
	"log"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/minimize"
)

func ExampleAutomaton() {
	trie := fst.Words("tap", "taps", "top", "tops")
	minimal, err := minimize.Automaton(context.Background(), trie, fst.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(trie.NumStates(), "states become", minimal.NumStates())
	// Output: 8 states become 5
}

// Each output moves as far forward as the input allows, and then the words can
// share their ends.
func ExampleSubsequential() {
	ctx := context.Background()
	var entries []*fst.Transducer
	for _, entry := range [][2]string{{"cat", "K AE T"}, {"cut", "K AH T"}} {
		t, err := fst.Cross(ctx, fst.Text(entry[0]), fst.Text(entry[1]), fst.Budget{})
		if err != nil {
			log.Fatal(err)
		}
		entries = append(entries, t)
	}
	s, err := fst.NewSubsequential(ctx, fst.Union(entries...), fst.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	if s, err = minimize.Subsequential(ctx, s, fst.Budget{}); err != nil {
		log.Fatal(err)
	}
	fmt.Printf("initial %q\n", s.Initial())
	for q := range fst.State(s.NumStates()) {
		for _, t := range s.Transitions(q) {
			fmt.Printf("%d %v:%q %d\n", q, s.Alphabet().Symbol(t.In), t.Out, t.To)
		}
	}
	// Output:
	// initial "K A"
	// 0 c:"" 1
	// 1 a:"E T" 2
	// 1 u:"H T" 2
	// 2 t:"" 3
}
