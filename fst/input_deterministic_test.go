package fst_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
)

func TestIsInputDeterministic(t *testing.T) {
	for text, want := range map[string]bool{
		"":                                    true,
		"0 1 a x; 0 1 b @0@; 1":               true,
		"0 1 a x; 0 2 @0@ y; 2 3 @0@ z; 1; 3": true, // a final output
		"0 1 a x; 0 2 @0@ y; 2 1 b b; 1":      true, // an output before a copy
		"0 1 a x; 0 1 a y; 1":                 false,
		"0 1 a x; 0 2 @0@ y; 2 1 a x; 1":      false,
		"0 1 @0@ x; 0; 1":                     false,
		"0 0 @0@ x; 0 1 a a; 1":               false,
		"0 1 @0@ @0@; 1":                      false,
		"0 1 a @_UNKNOWN_SYMBOL_@; 1":         false,
	} {
		machine, err := fst.ParseATT(tabbed(text), fst.ParseOptions{})
		require.NoError(t, err)
		assert.Equal(t, want, machine.IsInputDeterministic(), text)
	}
	assert.False(t, fst.Union(fst.Text("a"), fst.Text("b")).IsInputDeterministic())
}
