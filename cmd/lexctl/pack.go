package main

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/lexctl/lexctl/lexicon"
)

// convertOptions serve both pack and unpack.
type convertOptions struct {
	destination destinationFlags
	packed      bool
}

func newPackCommand() *cobra.Command {
	return (&convertOptions{packed: true}).command(&cobra.Command{
		Use:   "pack FILE -o FILE",
		Short: "Compress a lexicon for shipping",
		Long: `Pack writes the smallest form of a lexicon, for shipping or go:embed. Every verb
reads that form too, but must inflate it in memory each time.`,
		Example: "  lexctl pack en.lex -o en.packed.lex",
	})
}

func newUnpackCommand() *cobra.Command {
	return (&convertOptions{}).command(&cobra.Command{
		Use:     "unpack FILE -o FILE",
		Short:   "Restore a packed lexicon",
		Long:    "Unpack restores, byte for byte, the file that was packed. That form is queried in place.",
		Example: "  lexctl unpack en.packed.lex -o en.lex",
	})
}

func (o *convertOptions) command(cmd *cobra.Command) *cobra.Command {
	cmd.Args = exactly("FILE")
	cmd.ValidArgsFunction = completeFirstLexicon
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return o.run(cmd, args[0]) }
	o.destination.register(cmd)
	return cmd
}

func (o *convertOptions) run(cmd *cobra.Command, path string) error {
	to := &o.destination
	if err := to.check(cmd); err != nil {
		return err
	}
	if path != "-" && !to.isStdout() {
		return interruptible(cmd, func(ctx context.Context) error {
			return lexicon.Convert(ctx, path, to.path, lexicon.SaveOptions{Force: to.force, Packed: o.packed})
		})
	}
	return withFile(path, func(file *lexicon.File) error {
		contents, err := file.Contents()
		if err != nil {
			return err
		}
		return interruptible(cmd, func(ctx context.Context) error { return to.save(ctx, cmd, contents, o.packed) })
	})
}
