package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"

	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/wordlist"
)

type infoOptions struct{ json bool }

func newInfoCommand() *cobra.Command {
	var o infoOptions
	cmd := &cobra.Command{
		Use:   "info FILE",
		Short: "Describe a lexicon and its machines",
		Long: `Info prints a lexicon's machines, its size, the digest of its contents and its
metadata. States and arcs are those of the minimal machine over Unicode
characters.`,
		Example:           "  lexctl info en.lex\n  lexctl info en.lex --json",
		Args:              exactly("FILE"),
		ValidArgsFunction: completeFirstLexicon,
		RunE: func(cmd *cobra.Command, args []string) error {
			return withFile(args[0], func(file *lexicon.File) error { return o.run(cmd, file) })
		},
	}
	registerJSON(cmd, &o.json)
	return cmd
}

func (o *infoOptions) run(cmd *cobra.Command, file *lexicon.File) error {
	info, err := file.Info()
	if err != nil {
		return err
	}
	r := newReply(cmd)
	if o.json {
		err = r.json(info)
	} else {
		err = printInfo(r, info)
	}
	if err != nil {
		return err
	}
	return r.flush()
}

func printInfo(w io.Writer, info lexicon.Info) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "NAME\tKIND\tWORDS\tSTATES\tARCS\tBYTES\tHOLDS")
	for _, m := range info.Machines {
		words := "-"
		if m.Kind == lexicon.KindDictionary || m.Words > 0 {
			words = strconv.Itoa(m.Words)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%d\t%d\t%d\t%s\n", cell(m.Name), m.Kind, words, m.States, m.Arcs, m.Size, extras(m))
	}
	form := "mapped"
	if info.Packed {
		form = "packed"
	}
	fmt.Fprintf(table, "\nformat\t%d, %s\nsize\t%d bytes\ndigest\t%s\n", info.Format, form, info.Size, info.Digest)
	for _, key := range slices.Sorted(maps.Keys(info.Meta)) {
		fmt.Fprintf(table, "meta\t%s=%s\n", cell(key), cell(info.Meta[key]))
	}
	return table.Flush()
}

func cell(text string) []byte { return wordlist.AppendField(nil, text) }

func extras(m lexicon.MachineInfo) string {
	var held []string
	if m.Values {
		held = append(held, "values")
	}
	if m.Weights {
		held = append(held, "weights")
	}
	if m.FuzzyIndex {
		held = append(held, "fuzzy index")
	}
	if held == nil {
		return "-"
	}
	return strings.Join(held, ", ")
}
