package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestRewriteKeepsOrderAndLongLines(t *testing.T) {
	lex := filepath.Join(t.TempDir(), "rules.lex")
	succeed(t, "", "build", "-o", lex, writeTemp(t, "rules.foma", "regex a -> b || _ c* d;"))

	var text, want strings.Builder
	for i := range 50_000 {
		run := "c"
		if i == 20_000 {
			run = strings.Repeat("c", 5<<20)
		}
		fmt.Fprintf(&text, "%d a%sd \xffacc\r\n", i, run)
		fmt.Fprintf(&want, "%d b%sd \xffacc\n", i, run)
	}
	got := succeed(t, text.String()+"ad", "rewrite", lex)
	require.Zero(t, strings.Compare(want.String()+"bd\n", got), "the outputs differ")
}
