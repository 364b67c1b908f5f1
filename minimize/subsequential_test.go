package minimize_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
	"github.com/lexctl/lexctl/minimize"
)

// residuals counts the states of the minimal machine by its definition: the
// distinct functions that are left after a prefix of the input, each without what
// all of its outputs begin with.
func residuals(s *fst.Subsequential, chars string) int {
	suffixes := fsttest.Strings(chars, fsttest.MaxStates+1)
	distinct := map[string]bool{}
	for _, prefix := range prefixesOfStates(s, chars) {
		var outputs [][]string
		var common []rune
		found := false
		for _, suffix := range suffixes {
			outputs = append(outputs, s.Apply(prefix+suffix))
			for _, out := range outputs[len(outputs)-1] {
				if !found {
					common, found = []rune(out), true
				}
				for !strings.HasPrefix(out, string(common)) {
					common = common[:len(common)-1]
				}
			}
		}
		for _, list := range outputs {
			for i := range list {
				list[i] = "<" + strings.TrimPrefix(list[i], string(common))
			}
		}
		if found {
			distinct[fmt.Sprint(outputs)] = true
		}
	}
	return len(distinct)
}

// prefixesOfStates returns an input that leads to each state that has one.
func prefixesOfStates(s *fst.Subsequential, chars string) map[fst.State]string {
	prefixes := map[fst.State]string{0: ""}
	for range s.NumStates() {
		for q, prefix := range prefixes {
			for _, t := range s.Transitions(q) {
				for _, r := range chars {
					if _, known := prefixes[t.To]; !known && s.Alphabet().Char(r) == t.In {
						prefixes[t.To] = prefix + string(r)
					}
				}
			}
		}
	}
	return prefixes
}

func TestSubsequential(t *testing.T) {
	inputs := fsttest.Strings(fsttest.Universe, 3)
	fsttest.ForSeeds(t, 120, func(s fsttest.Source) {
		a := s.Subsequential(2)
		minimal := fsttest.Must(minimize.Subsequential(t.Context(), a, fst.Budget{}))
		for _, in := range inputs {
			require.Equal(t, a.Apply(in), minimal.Apply(in), in)
		}
		require.Equal(t, residuals(a, "aèéxy"), minimal.NumStates())
		require.Equal(t, minimal, fsttest.Must(minimize.Subsequential(t.Context(), minimal, fst.Budget{})))
		require.Equal(t, minimal, fsttest.Must(minimize.Subsequential(t.Context(), minimal.WithoutInitialOutput(), fst.Budget{})))
	})
}

func TestEquivalentFunctionsGiveOneMachine(t *testing.T) {
	everyLetter := fst.Star(fst.Words(strings.Split(fsttest.Universe, "")...))
	compared := 0
	fsttest.ForSeeds(t, 500, func(s fsttest.Source) {
		f := fsttest.Must(fst.Compose(t.Context(), everyLetter, s.Function(), fst.Budget{}))
		if f.IsEmpty() || fst.CheckBoundedVariation(t.Context(), f, fst.Budget{}) != nil {
			return
		}
		compared++
		b := fsttest.Must(minimize.Bimachine(t.Context(), fsttest.Must(fst.NewBimachine(t.Context(), f, fst.Budget{}))))
		var minimal [2]*fst.Subsequential
		for i, form := range []*fst.Transducer{f, fsttest.Must(b.Transducer(t.Context(), fst.Budget{}))} {
			minimal[i] = fsttest.Must(minimize.Subsequential(t.Context(), fsttest.Must(fst.NewSubsequential(t.Context(), form, fst.Budget{})), fst.Budget{}))
		}
		require.Equal(t, minimal[0], minimal[1])
	})
	require.Greater(t, compared, 200)
}
