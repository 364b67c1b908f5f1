package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/lexctl/lexctl/lexicon"
)

// destinationFlags say where a verb writes a lexicon.
type destinationFlags struct {
	path  string
	force bool
}

func (d *destinationFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVarP(&d.path, "output", "o", "", "write the lexicon to `FILE`")
	cmd.Flags().BoolVar(&d.force, "force", false, "overwrite a file even if it is not a lexicon")
	completeFlag(cmd, "output", completeLexicons)
}

func (d *destinationFlags) isStdout() bool { return d.path == "-" }

// check fails now if saving would fail after all the work.
func (d *destinationFlags) check(cmd *cobra.Command) error {
	switch {
	case d.path == "":
		return usageError(cmd, errors.New("-o FILE is missing"))
	case d.isStdout():
		if out, ok := cmd.OutOrStdout().(*checkedWriter); ok && isTerminal(out.w) {
			return errors.New("a lexicon is not text; send it to a file or a pipe, not to the terminal")
		}
		return nil
	}
	err := lexicon.CheckSave(d.path, lexicon.SaveOptions{Force: d.force})
	if errors.Is(err, lexicon.ErrNotLexicon) {
		return fmt.Errorf("%s exists and is not a lexicon; choose another name, or overwrite it with --force", d.path)
	}
	return err
}

func (d *destinationFlags) save(ctx context.Context, cmd *cobra.Command, contents lexicon.Contents, packed bool) error {
	opts := lexicon.SaveOptions{Force: d.force, Packed: packed}
	if d.isStdout() {
		return lexicon.Write(ctx, cmd.OutOrStdout(), contents, opts)
	}
	return lexicon.Save(ctx, d.path, contents, opts)
}

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}
