package main

import (
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/lexctl/lexctl/lexicon"
)

// machineKinds is a set of the roles that a machine can have.
type machineKinds uint8

const (
	dictionaries machineKinds = 1 << iota
	rewriters
)

func (k machineKinds) has(kind lexicon.Kind) bool {
	if kind == lexicon.KindDictionary {
		return k&dictionaries != 0
	}
	return k&rewriters != 0
}

// fileFlags pick a machine of the lexicon that is a verb's first argument.
type fileFlags struct{ name string }

func (f *fileFlags) register(cmd *cobra.Command, kinds machineKinds) {
	cmd.Flags().StringVar(&f.name, "name", "", "use the machine `NAME`, where the file has several")
	completeFlag(cmd, "name", func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
		if len(args) == 0 {
			return nil, cobra.ShellCompDirectiveNoFileComp
		}
		return machineNames(args[0], kinds), cobra.ShellCompDirectiveNoFileComp
	})
	if cmd.ValidArgsFunction == nil {
		cmd.ValidArgsFunction = completeFirstLexicon
	}
}

// machineNames lists a file's machines for the shell, each with its kind. A
// file that does not open has none.
func machineNames(path string, kinds machineKinds) []cobra.Completion {
	file, err := lexicon.Open(path)
	if err != nil {
		return nil
	}
	defer file.Close()
	var names []cobra.Completion
	for _, name := range file.Names() {
		if kind, _ := file.Kind(name); kinds.has(kind) {
			names = append(names, cobra.CompletionWithDesc(name, string(kind)))
		}
	}
	return names
}

func completeLexicons(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return []string{"lex"}, cobra.ShellCompDirectiveFilterFileExt
}

func completeFirstLexicon(cmd *cobra.Command, args []string, typed string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return completeLexicons(cmd, args, typed)
}

// withFile calls use while the lexicon at path is open; "-" is standard input.
func withFile(path string, use func(*lexicon.File) error) error {
	file, err := openLexicon(path)
	if err != nil {
		return err
	}
	defer file.Close()
	return use(file)
}

func openLexicon(path string) (*lexicon.File, error) {
	if path != "-" {
		return lexicon.Open(path)
	}
	// Closed, it fails a verb that expects its lines there too: see explain.
	defer os.Stdin.Close()
	data, err := io.ReadAll(os.Stdin)
	if err != nil {
		return nil, err
	}
	file, err := lexicon.OpenBytes(data)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", stdinName, err)
	}
	return file, nil
}

// withDict calls use with the chosen dictionary. Damage that use has run into
// outranks its result, since an answer may have been cut short.
func (f *fileFlags) withDict(path string, use func(*lexicon.Dict) error) error {
	return withFile(path, func(file *lexicon.File) error {
		dict, err := file.Dict(f.name)
		if err != nil {
			return err
		}
		err = use(dict)
		if damage := dict.Err(); damage != nil {
			return damage
		}
		return err
	})
}
