package fst_test

import (
	"context"
	"maps"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
)

type (
	pair     = fsttest.Pair
	relation = fsttest.Relation
	source   = fsttest.Source
)

const (
	seeds = 300 // for each property
	short = 3   // the length up to which all strings are tried
	long  = 64  // more than any bounded random machine writes for a short input
)

// shortOut bounds the outputs where a machine may write anything.
const shortOut = 2

func shortPairs(t *fst.Transducer) relation { return fsttest.Pairs(t, shortOut, shortOut) }

// shortWords is shortPairs for an automaton, of which longer words are affordable.
func shortWords(a *fst.Automaton) relation { return fsttest.Pairs(a, short, short) }

// requireRelation compares the short pairs of a machine with those of the model.
func requireRelation(t *testing.T, want relation, got *fst.Transducer) {
	t.Helper()
	requireSame(t, want, shortPairs(got))
}

func requireLanguage(t *testing.T, want relation, got *fst.Automaton) {
	t.Helper()
	requireSame(t, want, shortWords(got))
}

// requireSame spares large relations the cost of reflection.
func requireSame(t *testing.T, want, got relation) {
	t.Helper()
	if !maps.Equal(want, got) {
		require.Equal(t, want, got)
	}
}

// mapping returns the transducer for one pair of texts.
func mapping(in, out string) *fst.Transducer {
	return fsttest.Must(fst.Cross(context.Background(), fst.Text(in), fst.Text(out), fst.Budget{}))
}

func anyOf(chars string) *fst.Automaton { return fst.Words(strings.Split(chars, "")...) }

func times(t *fst.Transducer, n int) *fst.Transducer {
	return fsttest.Must(fst.Repeat(t, n, n, fst.Budget{}))
}

// parity maps xⁿ to aⁿ for even n, and to bⁿ for odd n.
func parity() *fst.Transducer {
	return fst.Union(fst.Star(mapping("xx", "aa")), fst.Concat(mapping("x", "b"), fst.Star(mapping("xx", "bb"))))
}

// firstOutputs returns at most n outputs.
func firstOutputs(t *fst.Transducer, text string, n int) []string {
	var outputs []string
	for out := range t.Apply(text) {
		if outputs = append(outputs, out); len(outputs) == n {
			break
		}
	}
	return outputs
}

func listOf(output string, ok bool) []string {
	if !ok {
		return nil
	}
	return []string{output}
}
