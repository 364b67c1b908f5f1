package fst_test

import (
	"context"
	"errors"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/minimize"
)

// Small, so that machines which run away do so quickly.
func weightedBudget() fst.Budget { return fst.Budget{States: 2000} }

func TestWeightedOperationsAgreeWithAllPaths(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 1))
	for range 100 {
		m, n := randomCostModel(r, true, false), randomCostModel(r, true, false)
		a, b := m.machine(t), n.machine(t)
		check := func(want func(string) int) func(*fst.Weighted, error) {
			return func(w *fst.Weighted, err error) {
				require.NoError(t, err)
				requireCosts(t, w, want, m, n)
				back, err := fst.ParseWeightedATT(attText(t, w), fst.ParseOptions{})
				require.NoError(t, err)
				requireCosts(t, back, want, m, n)
			}
		}
		check(m.cost)(a.Trim(), nil)
		check(m.cost)(a.Push(t.Context()))
		check(func(text string) int { return min(m.cost(text), n.cost(text)) })(fst.UnionWeighted(fst.Budget{}, a, b))
		check(func(text string) int { return min(m.cost(text)+n.cost(text), noCost) })(fst.IntersectWeighted(t.Context(), a, b, fst.Budget{}))
		check(func(text string) int {
			backwards := []byte(text)
			slices.Reverse(backwards)
			return m.cost(string(backwards))
		})(a.Reverse())
		check(func(text string) int {
			least := noCost
			for cut := range len(text) + 1 {
				least = min(least, m.cost(text[:cut])+n.cost(text[cut:]))
			}
			return least
		})(fst.ConcatWeighted(fst.Budget{}, a, b))
	}
}

func TestWeightedMinimizationIsCanonical(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 2))
	minimized := 0
	for range 600 {
		m := randomCostModel(r, true, false)
		w := m.machine(t)
		least, err := minimize.Weighted(t.Context(), w, weightedBudget())
		if err != nil {
			require.Error(t, w.CheckTwins(t.Context(), fst.Budget{}), "twins must determinize (Mäurer, 4.13):\n%v", m)
			continue
		}
		minimized++
		require.True(t, least.Support().IsDeterministic())
		requireCosts(t, least, m.cost, m)

		// Another machine for the same function: every path twice, and states split
		// by the parity of the length.
		parity := parseWeighted(t, "0 1 a 1; 0 1 b 1; 1 0 a -1; 1 0 b -1; 0; 1 -1")
		twice, err := fst.UnionWeighted(fst.Budget{}, least, least)
		require.NoError(t, err)
		other, err := fst.IntersectWeighted(t.Context(), twice, parity, fst.Budget{})
		require.NoError(t, err)
		again, err := minimize.Weighted(t.Context(), other, fst.Budget{})
		require.NoError(t, err)
		require.Equal(t, attText(t, least), attText(t, again), m)
	}
	assert.Greater(t, minimized, 300)
}

func TestPathNeutralityAndTwinsAgreeWithAllPaths(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 3))
	answers := map[[2]bool]int{}
	for range 1500 {
		m := randomCostModel(r, false, false)
		w := m.machine(t)
		if w.Trim() != w {
			continue
		}
		neutrality := w.CheckPathNeutral(t.Context(), fst.Budget{})
		if witness, ok := errors.AsType[*fst.NotPathNeutralError](neutrality); ok {
			costs := m.costs(witness.Input)
			require.True(t, slices.ContainsFunc(costs, func(c int) bool { return slices.Contains(costs, c+int(witness.Difference/tenth)) }), m)
			require.Positive(t, witness.Difference)
		} else {
			require.NoError(t, neutrality)
			for _, text := range textsOverAB(6) {
				require.LessOrEqual(t, len(slices.Compact(m.costs(text))), 1, m)
			}
		}

		twins := w.CheckTwins(t.Context(), fst.Budget{})
		if witness, ok := errors.AsType[*fst.NotTwinsError](twins); ok {
			costs := slices.Collect(maps.Values(m.loopCosts(witness.Prefix, witness.Loop)))
			require.Less(t, witness.Weights[0], witness.Weights[1])
			require.Subset(t, costs, []int{int(witness.Weights[0] / tenth), int(witness.Weights[1] / tenth)}, m)
		} else if twins != nil {
			require.Error(t, neutrality)
			require.ErrorContains(t, twins, neutrality.Error())
		} else {
			for _, prefix := range textsOverAB(3) {
				for _, loop := range textsOverAB(3) {
					require.LessOrEqual(t, len(slices.Compact(slices.Collect(maps.Values(m.loopCosts(prefix, loop))))), 1, m)
				}
			}
		}

		if neutrality == nil { // Mäurer, 4.26
			_, err := w.Determinize(t.Context(), weightedBudget())
			require.Equal(t, twins == nil, err == nil, m)
		}
		answers[[2]bool{neutrality == nil, twins == nil}]++
	}
	assert.Len(t, answers, 4, "every combination of answers should occur")
}

func TestWeightedEquivalence(t *testing.T) {
	r := rand.New(rand.NewPCG(4, 4))
	equal, different := 0, 0
	for range 400 {
		m := randomCostModel(r, true, false)
		if len(m.arcs) == 0 {
			continue
		}
		n := costModel{slices.Clone(m.arcs), m.final}
		n.arcs[r.IntN(len(n.arcs))].cost++
		err := fst.CheckEquivalentWeighted(t.Context(), m.machine(t), n.machine(t), weightedBudget())
		if witness, ok := errors.AsType[*fst.DifferentWeightsError](err); ok {
			different++
			require.Equal(t, fst.Weight(m.cost(witness.Input))*tenth, witness.First, m)
			require.Equal(t, witness.Second, fst.Weight(n.cost(witness.Input))*tenth, n)
			require.NotEqual(t, witness.First, witness.Second)
		} else if err == nil {
			equal++
			requireCosts(t, m.machine(t), n.cost, m, n)
		} else {
			require.ErrorAs(t, err, new(*fst.LimitError))
		}
	}
	assert.Greater(t, min(equal, different), 30)

	err := fst.CheckEquivalentWeighted(t.Context(), parseWeighted(t, "0 1 a 1; 1"), parseWeighted(t, "0 1 b 1; 1"), fst.Budget{})
	assert.ErrorAs(t, err, new(*fst.NotEquivalentError))
}

// The figures of Mäurer's chapter 4 are rebuilt from the properties that it states.
func TestMaeurersCounterexamples(t *testing.T) {
	for _, c := range []struct {
		name, machine string
		pathNeutral   bool
		determinizes  bool
	}{
		{
			name:    "the lesser of two counts has bounded variation (4.7 to 4.9)",
			machine: "0 1 @0@; 0 2 @0@; 1 1 a 1; 1 1 b 0; 2 2 a 0; 2 2 b 1; 1; 2",
		},
		{
			name:    "a subsequential function on which the construction runs away (4.3)",
			machine: "0 1 a; 0 2 a; 1 1 a 1; 2 2 a 2; 1; 2",
		},
		{
			name:    "path-neutral, with unbounded variation (after 4.23)",
			machine: "0 1 a 1; 0 2 a 2; 1 1 a 1; 2 2 a 2; 1 3 b; 2 3 c; 3", pathNeutral: true,
		},
		{
			name:    "without path-neutrality the twins property is not needed (4.24)",
			machine: "0 1 a; 0 2 a; 1 1 a 1; 2 2 a 2; 1 2 a 5; 1; 2", determinizes: true,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			w := parseWeighted(t, c.machine)
			assert.Equal(t, c.pathNeutral, w.CheckPathNeutral(t.Context(), fst.Budget{}) == nil)
			assert.ErrorAs(t, w.CheckTwins(t.Context(), fst.Budget{}), new(*fst.NotTwinsError))
			_, err := w.Determinize(t.Context(), fst.Budget{})
			if c.determinizes {
				assert.NoError(t, err)
				return
			}
			assert.ErrorAs(t, err, new(*fst.NotTwinsError))
			assert.NotErrorAs(t, err, new(*fst.LimitError), "it should stop long before the budget")
		})
	}
}

func TestWeightsAddUpExactly(t *testing.T) {
	// In floating point the two cycles differ, since 0.1 + 0.2 is not 0.3.
	w := parseWeighted(t, "0 1 a 0.1; 1 2 a 0.2; 2 1 a 0.1; 0 3 a 0.3; 3 4 a 0; 4 3 a 0.3; 2 5 b; 4 5 c; 5")
	least, err := minimize.Weighted(t.Context(), w, fst.Budget{})
	require.NoError(t, err)
	assert.Equal(t, 4, least.Support().NumStates())
}

func TestWeightedEpsilonCycles(t *testing.T) {
	w := parseWeighted(t, "0 1 @0@ -1; 1 2 @0@ 0; 2 0 @0@ 1; 2 2 @0@ 3; 2 0 a 2; 0 0 a 4; 1 5")
	least, err := minimize.Weighted(t.Context(), w, fst.Budget{})
	require.NoError(t, err)
	assert.Equal(t, tabbed("0 0 a a 1; 0 4"), attText(t, least))
	weight, _, err := w.Evaluate("aaa")
	require.NoError(t, err)
	assert.Equal(t, 7*fst.WeightUnit, weight)
}

func TestWeightedLimits(t *testing.T) {
	heavy := parseWeighted(t, "0 0 a 900000000000; 0")
	_, _, err := heavy.Evaluate(strings.Repeat("a", 20))
	assert.ErrorIs(t, err, fst.ErrWeightRange)
	_, err = fst.IntersectWeighted(t.Context(), heavy, heavy, fst.Budget{})
	assert.ErrorIs(t, err, fst.ErrWeightRange)

	lesserCount := parseWeighted(t, "0 1 @0@; 0 2 @0@; 1 1 a 1; 1 1 b 0; 2 2 a 0; 2 2 b 1; 1; 2")
	_, err = lesserCount.Determinize(t.Context(), fst.Budget{States: 100})
	assert.ErrorAs(t, err, new(*fst.LimitError))
	assert.ErrorAs(t, err, new(*fst.NotTwinsError))
	assert.NoError(t, fst.CheckEquivalentWeighted(t.Context(), lesserCount, lesserCount, fst.Budget{}))

	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = minimize.Weighted(cancelled, lesserCount, fst.Budget{})
	assert.ErrorIs(t, err, context.Canceled)
}

func TestWeightedClassesAndSeveralStarts(t *testing.T) {
	vowels := fst.Class(fst.Range{Lo: 'a', Hi: 'a'}, fst.Range{Lo: 'e', Hi: 'e'})
	alphabet := fst.NewAlphabet(vowels)
	b := fst.NewWeightedBuilder(alphabet)
	vowel, other := b.AddState(), b.AddState()
	b.SetStart(vowel)
	b.SetStart(other)
	b.SetInitial(10 * fst.WeightUnit)
	b.AddArc(vowel, fst.WeightedArc{In: alphabet.Label(vowels), To: other, Weight: fst.WeightUnit})
	b.AddArc(other, fst.WeightedArc{In: fst.Other, To: other, Weight: 2 * fst.WeightUnit})
	b.SetFinal(other, 0)
	w, err := b.Build()
	require.NoError(t, err)
	pushed, err := w.Push(t.Context())
	require.NoError(t, err)
	written, err := fst.ParseWeightedATT(attText(t, w), fst.ParseOptions{})
	require.NoError(t, err)
	joined, err := fst.UnionWeighted(fst.Budget{}, w, parseWeighted(t, "0 1 b 50; 0 1 a 50; 1"))
	require.NoError(t, err)

	for _, machine := range []*fst.Weighted{w, pushed, written, joined} {
		for text, want := range map[string]fst.Weight{"": 10, "a": 11, "b": 12, "ebж": 15} {
			weight, accepted, err := machine.Evaluate(text)
			require.NoError(t, err)
			assert.True(t, accepted)
			assert.Equal(t, want*fst.WeightUnit, weight, text)
		}
		assert.False(t, machine.Support().Accepts("be"))
	}
}

func TestWeightedChainOfAMillionStates(t *testing.T) {
	const length = 1_000_000
	alphabet := fst.NewAlphabet(fst.Char('a'))
	b := fst.NewWeightedBuilder(alphabet)
	b.SetStart(b.AddState())
	for q := range fst.State(length) {
		b.AddArc(q, fst.WeightedArc{In: alphabet.Char('a'), To: b.AddState(), Weight: 1})
	}
	b.SetFinal(length, 0)
	chain, err := b.Build()
	require.NoError(t, err)
	least, err := minimize.Weighted(t.Context(), chain, fst.Budget{})
	require.NoError(t, err)
	assert.Equal(t, length+1, least.Support().NumStates())
	assert.Equal(t, fst.Weight(length), least.Initial())
	assert.NoError(t, chain.CheckTwins(t.Context(), fst.Budget{}))
}
