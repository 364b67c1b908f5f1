// Lexctl compiles word lists and rewrite rules into lexicon files and queries
// them. Run "lexctl help" for its verbs, or see docs/commands.md.
//
// Each verb parses its flags, calls the public packages and prints. The exit
// status is as in grep: 0 when done, 1 when some input had no answer, 2 after
// an error.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
)

const (
	statusDone     = 0
	statusNoAnswer = 1
	statusError    = 2
)

// errNoAnswer ends a verb with status 1 and no message.
var errNoAnswer = errors.New("some input had no answer")

func main() {
	cobra.EnableCommandSorting = false // the help lists verbs in order of use
	os.Exit(run(context.Background(), os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// run executes one command line and returns its exit status.
func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	out := &checkedWriter{w: stdout}
	root := newRootCommand()
	root.SetArgs(append([]string{}, shieldNegatives(root, args)...)) // cobra takes nil to mean os.Args
	root.SetIn(stdin)
	root.SetOut(out)
	root.SetErr(stderr)
	addBuiltins(root) // they keep the output that is set by now

	err := catchFault(func() error { return root.ExecuteContext(ctx) })
	if out.err != nil {
		err = out.err
	}
	var stopped interruption
	switch {
	case err == nil, isClosedPipe(err):
		return statusDone
	case errors.Is(err, errNoAnswer):
		return statusNoAnswer
	case errors.As(err, &stopped):
		return stopped.raise()
	}
	fmt.Fprintf(stderr, "lexctl: %s\n", explain(err))
	return statusError
}
