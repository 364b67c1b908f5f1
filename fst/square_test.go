package fst_test

import (
	"math/big"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
	"github.com/lexctl/lexctl/minimize"
)

// multiplier multiplies by k from the most significant digit, guessing the carry.
// Its square has k² pairs, of which k are useful.
func multiplier(k int) *fst.Transducer {
	digits := anyOf("0123456789").Alphabet()
	b := fst.NewSubsequentialBuilder(digits)
	for carry := range k {
		q := b.AddState()
		b.AddFinal(q, fst.Output(backwards(strconv.Itoa(carry))))
		for d := range 10 {
			sum := d*k + carry
			b.AddTransition(q, fst.Transition{In: digits.Char('0' + rune(d)), Out: fst.Output(strconv.Itoa(sum % 10)), To: fst.State(sum / 10)})
		}
	}
	return fst.Reverse(fsttest.Must(b.Build()).Transducer())
}

func TestMachineWithAHugeSquare(t *testing.T) {
	const k = 4321
	budget, times := fst.Budget{Bytes: 32 << 20}, multiplier(k)

	b := fsttest.Must(fst.NewBimachine(t.Context(), times, budget))
	digits := strings.Repeat("9081726354", 20)
	n, _ := new(big.Int).SetString(digits, 10)
	require.Equal(t, []string{n.Mul(n, big.NewInt(k)).String()}, listOf(b.Apply(digits)))

	var unbounded *fst.NotSubsequentialError
	prefixed := fst.Concat(parity(), fst.Text(" times "), times)
	require.ErrorAs(t, errorOf(fst.NewSubsequential(t.Context(), prefixed, budget)), &unbounded)
	require.Equal(t, "xx", unbounded.Loop)

	var ambiguous *fst.NotFunctionalError
	flawed := fst.Union(times, mapping("9876", "12"))
	require.ErrorAs(t, fst.CheckFunctional(t.Context(), flawed, budget), &ambiguous)
	require.EqualError(t, ambiguous, `not a function: "9876" gives both "12" and "`+strconv.Itoa(9876*k)+`"`)
}

// Beside a multiplier, a function's delays come from a square of only useful pairs.
func TestDelaysFromAPrunedSquare(t *testing.T) {
	large := fst.Concat(multiplier(100), fst.Text("."))
	inputs := fsttest.Strings(fsttest.Universe, short)
	fsttest.ForSeeds(t, seeds/10, func(s source) {
		f := fsttest.Must(fst.Compose(t.Context(), fst.Star(anyOf(fsttest.Universe)), s.Function(), fst.Budget{}))
		b := fsttest.Must(fst.NewBimachine(t.Context(), fst.Union(f, large), fst.Budget{}))
		outputs := fsttest.Pairs(f, short, long).Outputs()
		for _, in := range inputs {
			require.Equal(t, outputs[in], listOf(b.Apply(in)), in)
		}
	})
}

func TestWitnessFromAPrunedSquare(t *testing.T) {
	// The flaw lies beyond the part of the square that is tried first.
	flawed := fst.Concat(multiplier(500), fst.Text("."), fst.Union(mapping("éa", "xè"), mapping("éa", "yé")))
	flawed = fsttest.Must(fst.Compose(t.Context(), fst.Concat(times(anyOf("0123456789"), 6), fst.Text(".éa")), flawed, fst.Budget{}))
	var witness *fst.NotFunctionalError
	require.ErrorAs(t, fst.CheckFunctional(t.Context(), flawed, fst.Budget{}), &witness)
	require.Equal(t, witness.Outputs[:], firstOutputs(flawed, witness.Input, 9))
}

// The minimal transducer for "a becomes b if the eighth character after it is c"
// remembers its guesses about all the characters in between.
func TestLongRightContext(t *testing.T) {
	// Read backwards, the context has gone by: a state is which of the last eight were c.
	const states = 1 << 8
	letters := anyOf("ac").Alphabet()
	b := fst.NewSubsequentialBuilder(letters)
	for range states {
		q := b.AddState()
		b.AddFinal(q, "")
		b.AddTransition(q, fst.Transition{In: fst.Other, Out: "\xff", To: 2 * q % states})
		b.AddTransition(q, fst.Transition{In: letters.Char('a'), Out: []fst.Output{"a", "b"}[2*q/states], To: 2 * q % states})
		b.AddTransition(q, fst.Transition{In: letters.Char('c'), Out: "c", To: (2*q + 1) % states})
	}
	rule := fsttest.Must(minimize.Automaton(t.Context(), fst.Reverse(fsttest.Must(b.Build()).Transducer()), fst.Budget{}))
	machine := fsttest.Must(fst.NewBimachine(t.Context(), rule, fst.Budget{Bytes: 4 << 20}))
	require.Equal(t, []string{"ab1234567ca"}, listOf(machine.Apply("aa1234567ca")))
}
