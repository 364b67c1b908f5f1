package minimize_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/minimize"
)

func TestTransducerTakesTheSmallestForm(t *testing.T) {
	for _, c := range []struct {
		name, text string
		states     int
	}{
		{"pushing merges states", "0 1 a x\n0 2 b @0@\n1 3 c @0@\n2 3 c x\n3", 3},
		{"pushing would add a chain", "0 1 a x\n1 2 b y\n2 3 c z\n3", 4},
		{"an output must wait", "0 1 a x\n0 2 a y\n1 3 b @0@\n2 3 c @0@\n3", 3},
	} {
		machine, err := fst.ParseATT(c.text, fst.ParseOptions{})
		require.NoError(t, err)
		small, err := minimize.Transducer(t.Context(), machine, fst.Budget{})
		require.NoError(t, err)
		assert.Equal(t, c.states, small.NumStates(), c.name)
		assert.True(t, small.IsInputDeterministic(), c.name)
		assert.NoError(t, fst.CheckEquivalent(t.Context(), machine, small, fst.Budget{}), c.name)
	}
}
