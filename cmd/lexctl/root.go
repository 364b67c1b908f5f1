package main

import (
	"runtime/debug"

	"github.com/spf13/cobra"
)

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "lexctl",
		Short: "Build and query finite-state lexicons",
		Long: `lexctl compiles word lists and rewrite rules into one lexicon file, and queries
that file in place.

With no word or text among its arguments, a verb takes each line of standard
input as one. The exit status is 0 when done, 1 when some input had no answer,
and 2 after an error.`,
		Example: `  lexctl build -o en.lex words.txt
  lexctl fuzzy en.lex recieve -k 2`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetFlagErrorFunc(flagError)

	addGroup(root, "Build and edit", newBuildCommand(), newAddCommand(), newRemoveCommand(), newMergeCommand())

	addGroup(root, "Search", newQueryCommand(), newFuzzyCommand(), newCompleteCommand(), newGrepCommand(), newDumpCommand())

	addGroup(root, "Text", newCheckCommand(), newScanCommand(), newRewriteCommand(), newNumberCommand(), newPhonetizeCommand())

	addGroup(root, "Files", newInfoCommand(), newVerifyCommand(), newPackCommand(), newUnpackCommand())

	addGroup(root, "Machines", newFstCommand())

	return root
}

// addGroup registers verbs under one heading of the help.
func addGroup(parent *cobra.Command, title string, verbs ...*cobra.Command) {
	parent.AddGroup(&cobra.Group{ID: title, Title: title + ":"})
	for _, verb := range verbs {
		verb.GroupID = title
		parent.AddCommand(verb)
	}
}

// version is the module version that the go command recorded in the program.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
