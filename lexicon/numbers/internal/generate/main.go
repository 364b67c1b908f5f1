// Generate compiles the rule files in a folder into the lexicon that package
// numbers embeds.
package main

import (
	"context"
	"fmt"
	"os"

	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/numbers/internal/grammars"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: generate FOLDER OUTPUT")
		os.Exit(2)
	}
	if err := generate(context.Background(), os.Args[1], os.Args[2]); err != nil {
		fmt.Fprintln(os.Stderr, "generate:", err)
		os.Exit(2)
	}
}

func generate(ctx context.Context, folder, output string) error {
	contents := lexicon.Contents{Machines: map[string]*lexicon.Machine{}}
	for name, kind := range grammars.Kinds() {
		machine, err := grammars.Compile(ctx, folder, name, kind)
		if err != nil {
			return err
		}
		contents.Machines[name] = machine
	}
	return lexicon.Save(ctx, output, contents, lexicon.SaveOptions{Force: true, Packed: true})
}
