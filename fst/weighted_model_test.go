package fst_test

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
)

// A costModel is a weighted automaton over a and b, evaluated by trying all paths.
// State 0 is the start, and costs are tenths.
type costModel struct {
	arcs  []costArc
	final map[int]int
}

type costArc struct {
	from, to int
	symbol   string // "" for epsilon
	cost     int
}

const (
	noCost = math.MaxInt32
	tenth  = fst.WeightUnit / 10
)

// randomCostModel has epsilon arcs only to higher states, so paths are finite.
func randomCostModel(r *rand.Rand, epsilons, acyclic bool) costModel {
	states, lowest := 1+r.IntN(5), -r.IntN(2)
	m := costModel{final: map[int]int{states - 1: r.IntN(3), r.IntN(states): r.IntN(3)}}
	seen := map[costArc]bool{}
	for i := range states + r.IntN(2*states) {
		arc := costArc{from: r.IntN(states), to: r.IntN(states), symbol: string(rune('a' + r.IntN(2)))}
		if i < states-1 {
			arc.from, arc.to = r.IntN(i+1), i+1
		}
		if epsilons && arc.from < arc.to && r.IntN(4) == 0 {
			arc.symbol = ""
		}
		if !seen[arc] && (!acyclic || arc.from < arc.to) {
			seen[arc], arc.cost = true, lowest+r.IntN(4)
			m.arcs = append(m.arcs, arc)
		}
	}
	return m
}

func (m costModel) String() string {
	var text strings.Builder
	for _, arc := range m.arcs {
		fmt.Fprintf(&text, "%d\t%d\t%s\t%[3]s\t%.1f\n", arc.from, arc.to, cmp.Or(arc.symbol, "@0@"), float64(arc.cost)/10)
	}
	for _, q := range slices.Sorted(maps.Keys(m.final)) {
		fmt.Fprintf(&text, "%d\t%.1f\n", q, float64(m.final[q])/10)
	}
	return text.String()
}

func (m costModel) machine(t *testing.T) *fst.Weighted {
	t.Helper()
	w, err := fst.ParseWeightedATT(m.String(), fst.ParseOptions{StartAtZero: true})
	require.NoError(t, err)
	return w
}

// walk calls visit at the end of every path from q on text.
func (m costModel) walk(q int, text string, cost int, visit func(q, cost int)) {
	if text == "" {
		visit(q, cost)
	}
	for _, arc := range m.arcs {
		if rest, ok := strings.CutPrefix(text, arc.symbol); ok && arc.from == q {
			m.walk(arc.to, rest, cost+arc.cost, visit)
		}
	}
}

// costs returns those of all accepting paths.
func (m costModel) costs(text string) (costs []int) {
	m.walk(0, text, 0, func(q, cost int) {
		if final, ok := m.final[q]; ok {
			costs = append(costs, cost+final)
		}
	})
	return costs
}

func (m costModel) cost(text string) int { return slices.Min(append(m.costs(text), noCost)) }

// loopCosts returns the least cost of a cycle on loop, for each state that
// prefix leads to and that has one.
func (m costModel) loopCosts(prefix, loop string) map[int]int {
	least := map[int]int{}
	m.walk(0, prefix, 0, func(p, _ int) {
		m.walk(p, loop, 0, func(q, cost int) {
			if known, ok := least[p]; q == p && (!ok || cost < known) {
				least[p] = cost
			}
		})
	})
	return least
}

// textsOverAB returns all texts up to a length.
func textsOverAB(length int) []string {
	texts := []string{""}
	for i := 0; len(texts[i]) < length; i++ {
		texts = append(texts, texts[i]+"a", texts[i]+"b")
	}
	return texts
}

func requireCosts(t *testing.T, w *fst.Weighted, want func(text string) int, models ...costModel) {
	t.Helper()
	for _, text := range textsOverAB(5) {
		weight, accepted, err := w.Evaluate(text)
		require.NoError(t, err)
		if cost := want(text); accepted != (cost < noCost/2) || accepted && weight != fst.Weight(cost)*tenth {
			t.Fatalf("%q: got %v (%v), want %d tenths, from\n%v", text, weight, accepted, cost, models)
		}
	}
}

func parseWeighted(t *testing.T, short string) *fst.Weighted {
	t.Helper()
	w, err := fst.ParseWeightedATT(tabbed(short), fst.ParseOptions{Acceptor: true})
	require.NoError(t, err)
	return w
}
