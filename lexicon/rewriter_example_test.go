package lexicon_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"maps"
	"os"
	"strings"

	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/rules"
)

func ExampleBuildRewriter() {
	ctx := context.Background()
	transducer, err := rules.Compile(ctx, "regex a -> b || _ c* d;", rules.Options{})
	if err != nil {
		log.Fatal(err)
	}
	machine, err := lexicon.BuildRewriter(ctx, transducer, lexicon.RewriterOptions{})
	if err != nil {
		log.Fatal(err)
	}
	rewriter, err := machine.Rewriter()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(machine.Kind())
	fmt.Println(rewriter.Rewrite("accd acc"))
	// Output:
	// bimachine
	// bccd acc <nil>
}

func ExampleBuildTable() {
	pairs := map[string]string{"teh": "the", "alot": "a lot"}
	machine, err := lexicon.BuildTable(context.Background(), maps.All(pairs), lexicon.TableOptions{WholeWords: true})
	if err != nil {
		log.Fatal(err)
	}
	rewriter, err := machine.Rewriter()
	if err != nil {
		log.Fatal(err)
	}
	if _, err := rewriter.Copy(os.Stdout, strings.NewReader("teh zealot talks alot\n")); err != nil {
		log.Fatal(err)
	}
	// Output: the zealot talks a lot
}

func ExampleRewriter_Align() {
	pairs := map[string]string{"Dr.": "Doctor", "St.": "Street"}
	machine, err := lexicon.BuildTable(context.Background(), maps.All(pairs), lexicon.TableOptions{})
	if err != nil {
		log.Fatal(err)
	}
	rewriter, err := machine.Rewriter()
	if err != nil {
		log.Fatal(err)
	}

	text := "Dr. Lee of Elm St."
	alignment, err := rewriter.Align(text)
	if err != nil {
		log.Fatal(err)
	}
	at := strings.Index(alignment.Output, "Elm Street")
	start, end := alignment.InputRange(at, at+len("Elm Street"))
	fmt.Printf("%q: %q is at %d\n", alignment.Output, text[start:end], start)
	// Output: "Doctor Lee of Elm Street": "Elm St." is at 11
}

func ExampleDomainError() {
	ctx := context.Background()
	transducer, err := rules.Compile(ctx, "regex [%0:1 | 1:%0]+;", rules.Options{})
	if err != nil {
		log.Fatal(err)
	}
	machine, err := lexicon.BuildRewriter(ctx, transducer, lexicon.RewriterOptions{})
	if err != nil {
		log.Fatal(err)
	}
	rewriter, err := machine.Rewriter()
	if err != nil {
		log.Fatal(err)
	}

	var buffer []byte
	for _, text := range []string{"0110", "0120"} {
		buffer, err = rewriter.AppendString(buffer[:0], text)
		if outside, ok := errors.AsType[*lexicon.DomainError](err); ok {
			fmt.Printf("%s has %q at byte %d\n", text, outside.Char, outside.Offset)
		} else {
			fmt.Printf("%s becomes %s\n", text, buffer)
		}
	}
	// Output:
	// 0110 becomes 1001
	// 0120 has "2" at byte 2
}
