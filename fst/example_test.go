package fst_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"unicode"

	"github.com/lexctl/lexctl/fst"
)

// A name is any run of letters, in any script, that is not a keyword.
func ExampleDifference() {
	word := fst.Plus(fst.Word(fst.ClassOf(unicode.Letter)))
	name, err := fst.Difference(context.Background(), word, fst.Words("if", "else"), fst.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(name.Accepts("iffy"), name.Accepts("if"), name.Accepts("име"))
	// Output: true false true
}

func ExampleTransducer_Apply() {
	colour, err := fst.Cross(context.Background(), fst.Text("or"), fst.Words("or", "our"), fst.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	for output := range fst.Concat(fst.Star(fst.Any()), colour).Apply("color") {
		fmt.Println(output)
	}
	// Output:
	// color
	// colour
}

func ExampleCheckEquivalent() {
	a, b := fst.Text("a"), fst.Text("b")
	fmt.Println(fst.CheckEquivalent(context.Background(), fst.Star(fst.Union(a, b)), fst.Concat(fst.Star(a), fst.Star(b)), fst.Budget{}))
	// Output: not equivalent: only the first machine accepts "ba" unchanged
}

func ExampleCheckFunctional() {
	ctx := context.Background()
	shorten, err := fst.Cross(ctx, fst.Text("aa"), fst.Text("b"), fst.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(fst.CheckFunctional(ctx, fst.Star(fst.Union(shorten, fst.Text("a"))), fst.Budget{}))
	// Output: not a function: "aa" gives both "b" and "aa"
}

// A row of x becomes a row of a if its length is even, and of b if it is odd. No
// machine that reads from the left alone can know which to write.
func ExampleNewBimachine() {
	ctx := context.Background()
	rewrite := func(from, to string) *fst.Transducer {
		t, err := fst.Cross(ctx, fst.Text(from), fst.Text(to), fst.Budget{})
		if err != nil {
			log.Fatal(err)
		}
		return t
	}
	parity := fst.Union(fst.Star(rewrite("xx", "aa")), fst.Concat(rewrite("x", "b"), fst.Star(rewrite("xx", "bb"))))

	_, err := fst.NewSubsequential(ctx, parity, fst.Budget{})
	if witness, ok := errors.AsType[*fst.NotSubsequentialError](err); ok {
		fmt.Printf("undecided after any number of %q\n", witness.Loop)
	}

	b, err := fst.NewBimachine(ctx, parity, fst.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(b.Apply("xxxx"))
	fmt.Println(b.Apply("xxxxx"))
	// Output:
	// undecided after any number of "xx"
	// aaaa true
	// bbbbb true
}

// The automaton must remember the last 21 characters, in two million states.
func ExampleBudget() {
	tail, err := fst.Repeat(fst.Any(), 20, 20, fst.Budget{})
	if err != nil {
		log.Fatal(err)
	}
	_, err = fst.Determinize(context.Background(), fst.Concat(fst.Star(fst.Any()), fst.Text("a"), tail), fst.Budget{States: 10_000})
	fmt.Println(err)
	// Output: determinization needs more than the limit of 10000 states
}
