package arithmetic_test

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/fst/arithmetic"
)

func number(digits string) *big.Int {
	n, _ := new(big.Int).SetString(digits, 10)
	return n
}

func randomDigits(r *rand.Rand, n int) string {
	digits := make([]byte, n)
	for i := range digits {
		digits[i] = byte('0' + r.IntN(10))
	}
	return string(digits)
}

func TestAgreesWithMathBig(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 4))
	inputs := []string{"00", "007", strings.Repeat("9", 1000), "1" + strings.Repeat("0", 999), randomDigits(r, 1000)}
	for x := range 130 {
		inputs = append(inputs, strconv.Itoa(x))
	}
	small := []string{"1", "2", "7", "10", "25", "99", "100", "120"}
	long := []string{"0", "1000000", randomDigits(r, 40), strings.Repeat("9", 30)}
	for name, c := range map[string]struct {
		build     func(context.Context, *big.Int) (*fst.Transducer, error)
		calculate func(z, x, k *big.Int) *big.Int
		constants []string
	}{
		"add": {arithmetic.Add, (*big.Int).Add, slices.Concat(small, long)},
		"sub": {arithmetic.Sub, (*big.Int).Sub, slices.Concat(small, long)},
		"mul": {arithmetic.Mul, (*big.Int).Mul, slices.Concat(small, []string{"0", "3000000000000000000000"})},
		"div": {arithmetic.Div, (*big.Int).Div, small},
		"mod": {arithmetic.Mod, (*big.Int).Mod, small},
	} {
		for _, constant := range c.constants {
			k := number(constant)
			machine, err := c.build(t.Context(), k)
			require.NoError(t, err)
			for _, x := range append(inputs, constant, new(big.Int).Add(k, big.NewInt(1)).String()) {
				var want []string
				if result := c.calculate(new(big.Int), number(x), k); result.Sign() >= 0 {
					want = []string{result.String()}
				}
				require.Equal(t, want, slices.Collect(machine.Apply(x)), "%s %s of %s", name, constant, x)
			}
			for _, text := range []string{"", "-1", "1.5", "1 "} {
				assert.False(t, machine.Accepts(text), "%s %s of %q", name, constant, text)
			}
		}
	}
}

func TestRefusesConstantsOutOfRange(t *testing.T) {
	_, err := arithmetic.Add(t.Context(), big.NewInt(-1))
	assert.ErrorIs(t, err, arithmetic.ErrRange)
	_, err = arithmetic.Sub(t.Context(), number("1"+strings.Repeat("0", arithmetic.MaxDigits)))
	assert.ErrorIs(t, err, arithmetic.ErrRange)
	_, err = arithmetic.Mul(t.Context(), big.NewInt(arithmetic.MaxFactor+1))
	assert.ErrorIs(t, err, arithmetic.ErrRange)
	_, err = arithmetic.Div(t.Context(), big.NewInt(-3))
	assert.ErrorIs(t, err, arithmetic.ErrRange)
	_, err = arithmetic.Mod(t.Context(), new(big.Int))
	assert.ErrorIs(t, err, arithmetic.ErrDivisionByZero)
}

func ExampleMul() {
	triple, err := arithmetic.Mul(context.Background(), big.NewInt(3))
	if err != nil {
		panic(err)
	}
	for product := range triple.Apply("33333333333333333333333334") {
		fmt.Println(product)
	}
	// Output: 100000000000000000000000002
}
