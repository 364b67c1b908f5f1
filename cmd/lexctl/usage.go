package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

// usageError adds the verb's usage to a fault in its command line.
func usageError(cmd *cobra.Command, cause error) error {
	return fmt.Errorf("%w\nUsage: %s\nRun '%s --help' for more", cause, cmd.UseLine(), cmd.CommandPath())
}

// atLeast requires the named arguments and allows more.
func atLeast(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < len(names) {
			return usageError(cmd, fmt.Errorf("%s is missing", names[len(args)]))
		}
		return nil
	}
}

// exactly requires the named arguments and allows no more.
func exactly(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) > len(names) {
			return usageError(cmd, fmt.Errorf("unexpected argument %q", args[len(names)]))
		}
		return atLeast(names...)(cmd, args)
	}
}

// completeFlag tells the shell how to complete a flag that cmd already has.
func completeFlag(cmd *cobra.Command, flag string, complete cobra.CompletionFunc) {
	if err := cmd.RegisterFlagCompletionFunc(flag, complete); err != nil {
		panic(err) // a misspelled flag name, which any test of any verb shows
	}
}

// oneOf completes from a fixed list.
func oneOf(choices ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)
}
