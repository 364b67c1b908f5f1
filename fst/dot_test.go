package fst_test

import (
	"encoding/xml"
	"maps"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/testenv"
)

// renderedTexts returns the texts in the picture that Graphviz makes.
func renderedTexts(t *testing.T, drawing string) []string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "dot"), "-Tsvg")
	cmd.Stdin = strings.NewReader(drawing)
	svg, err := cmd.Output()
	require.NoError(t, err)
	var picture struct {
		Texts []string `xml:"g>g>text"`
	}
	require.NoError(t, xml.Unmarshal(svg, &picture))
	return picture.Texts
}

func TestGraphvizShowsLabelsAsText(t *testing.T) {
	long := strings.Repeat(`ж"`, 6000)
	shown := map[string]string{
		`"`: `"`, `\`: `\`, `\N`: `\N`, `\n`: `\n`, "&lt;": "&lt;", "<b>": "<b>", `"];x[`: `"];x[`, long: long,
		" ": "␣", "\n": "<U+000A>", "\x00": "<U+0000>", "\u0301": "◌\u0301", "?": "'?'", "ε": "'ε'", ":": "':'",
	}
	var symbols []fst.Symbol
	for name := range shown {
		symbols = append(symbols, fst.Named(name))
	}
	var drawing strings.Builder
	require.NoError(t, fst.Word(symbols...).WriteDOT(&drawing))
	assert.Subset(t, renderedTexts(t, drawing.String()), slices.Collect(maps.Values(shown)))
}

func TestDrawingShowsPairsAndWeights(t *testing.T) {
	machine, err := fst.ParseATT(tabbed("0 1 a @0@; 0 1 b b; 1 1 @_UNKNOWN_SYMBOL_@ @_UNKNOWN_SYMBOL_@; 1"), fst.ParseOptions{})
	require.NoError(t, err)
	var drawing strings.Builder
	require.NoError(t, machine.WriteDOT(&drawing))
	assert.ElementsMatch(t, []string{"0", "1", "a:ε, b", "?:≠"}, renderedTexts(t, drawing.String()))

	pushed, err := parseWeighted(t, "0 1 a 1; 0 1 b 1.5; 1; 0 3").Push(t.Context())
	require.NoError(t, err)
	drawing.Reset()
	require.NoError(t, pushed.WriteDOT(&drawing))
	assert.ElementsMatch(t, []string{"1", "0/2", "a, b/0.5", "1"}, renderedTexts(t, drawing.String()))
}
