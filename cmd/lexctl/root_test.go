package main

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/spf13/cobra"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestEveryVerbHasAnExample(t *testing.T) {
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		assert.NotEmpty(t, cmd.Short, cmd.CommandPath())
		assert.Contains(t, cmd.Example, cmd.CommandPath())
		for _, verb := range cmd.Commands() {
			visit(verb)
		}
	}
	visit(newRootCommand())
}

func TestManualListsEveryVerb(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(checkout, "docs", "commands.md"))
	require.NoError(t, err)
	for _, verb := range newRootCommand().Commands() {
		assert.True(t, regexp.MustCompile("(?m)^\\| .*`"+verb.Name()+"\\b").Match(page), verb.Name())
	}
}

func TestByteSize(t *testing.T) {
	for text, want := range map[string]byteSize{
		"1M": 1 << 20, "512m": 512 << 20, "64MB": 64 << 20, "1.5GiB": 3 << 29, "2 G": 2 << 30, "2048k": 2 << 20, "4194304": 4 << 20,
	} {
		var got byteSize
		require.NoError(t, got.Set(text))
		assert.Equal(t, want, got, text)
	}
	for _, text := range []string{"", "512", "M", "-1G", "NaN", "1e30", "1MM", "lots"} {
		assert.Error(t, new(byteSize).Set(text), text)
	}
}
