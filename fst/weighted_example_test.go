package fst_test

import (
	"context"
	"fmt"
	"os"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/minimize"
)

func ExampleParseWeightedATT() {
	const text = `
		0 1 a 1
		0 2 a 2
		1 3 b 0.5
		2 3 c 0.3
		3`
	costs, err := fst.ParseWeightedATT(text, fst.ParseOptions{Acceptor: true})
	if err != nil {
		panic(err)
	}
	least, err := minimize.Weighted(context.Background(), costs, fst.Budget{})
	if err != nil {
		panic(err)
	}
	weight, accepted, err := least.Evaluate("ac")
	fmt.Println(least.Support().NumStates(), weight, accepted, err)
	// Output: 3 2.3 true <nil>
}

// No deterministic automaton computes the lesser of the numbers of a's and b's.
func ExampleWeighted_CheckTwins() {
	const text = `
		0 1 @0@
		0 2 @0@
		1 1 a 1
		1 1 b 0
		2 2 a 0
		2 2 b 1
		1
		2`
	lesser, err := fst.ParseWeightedATT(text, fst.ParseOptions{Acceptor: true})
	if err != nil {
		panic(err)
	}
	fmt.Println(lesser.CheckTwins(context.Background(), fst.Budget{}))
	// Output: the automaton lacks the twins property: after "a", each further "a" adds 0 to one path and 1 to another
}

func ExampleTransducer_WriteATT() {
	if err := fst.Word(fst.Char(' '), fst.Named("+Pl")).WriteATT(os.Stdout, fst.WriteOptions{}); err != nil {
		panic(err)
	}
	// Output:
	// 0	1	@_SPACE_@	@_SPACE_@
	// 1	2	+Pl	+Pl
	// 2
}
