// Package arithmetic builds transducers that calculate with decimal numbers of
// any length (Mihov, Finite-State Automata, Transducers and Bimachines, 8.4).
//
// Each transducer is a function from a natural number x, written in the digits
// 0 to 9 with the most significant first, to a number written the same way.
// The input may have leading zeros, and the output has none. Any other text is
// outside the domain.
//
// A carry travels against the direction of reading, so sums, differences and
// most products need a bimachine to run deterministically.
package arithmetic

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/minimize"
)

const (
	// MaxDigits bounds the length of any constant. A sum takes a few states for
	// each digit, but a bimachine's table has the square of that.
	MaxDigits = 1000
	// MaxFactor bounds a divisor, and a factor without the zeros at its end.
	// Every smaller number is a carry or a remainder, and so a state.
	MaxFactor = 100_000
)

var (
	// ErrRange reports a constant that is negative or past a limit.
	ErrRange = errors.New("the constant is out of range")
	// ErrDivisionByZero reports a divisor of zero.
	ErrDivisionByZero = errors.New("cannot divide by zero")
)

// Add returns a transducer for x + k.
func Add(ctx context.Context, k *big.Int) (*fst.Transducer, error) {
	if err := checkConstant(k); err != nil {
		return nil, err
	}
	return affine(ctx, big.NewInt(1), k, "")
}

// Sub returns a transducer for x - k, which is defined where x is at least k.
func Sub(ctx context.Context, k *big.Int) (*fst.Transducer, error) {
	if err := checkConstant(k); err != nil {
		return nil, err
	}
	return affine(ctx, big.NewInt(1), new(big.Int).Neg(k), "")
}

// Mul returns a transducer for x × k.
func Mul(ctx context.Context, k *big.Int) (*fst.Transducer, error) {
	if err := checkConstant(k); err != nil {
		return nil, err
	}
	digits := k.String()
	significant := max(1, len(strings.TrimRight(digits, "0")))
	factor, _ := new(big.Int).SetString(digits[:significant], base)
	if err := checkFactor(factor); err != nil {
		return nil, err
	}
	return affine(ctx, factor, new(big.Int), digits[significant:])
}

// Div returns a transducer for x / k, rounded down.
func Div(ctx context.Context, k *big.Int) (*fst.Transducer, error) { return divide(ctx, k, quotient) }

// Mod returns a transducer for the remainder of x / k.
func Mod(ctx context.Context, k *big.Int) (*fst.Transducer, error) { return divide(ctx, k, remainder) }

func checkConstant(k *big.Int) error {
	if k.Sign() < 0 {
		return fmt.Errorf("%w: it must not be negative", ErrRange)
	}
	if k.Cmp(new(big.Int).Exp(big.NewInt(base), big.NewInt(MaxDigits), nil)) >= 0 {
		return fmt.Errorf("%w: the limit is %d digits", ErrRange, MaxDigits)
	}
	return nil
}

func checkFactor(k *big.Int) error {
	if k.Cmp(big.NewInt(MaxFactor)) > 0 {
		return fmt.Errorf("%w: the limit for a factor or a divisor is %d, since each number below it takes a state", ErrRange, MaxFactor)
	}
	return checkConstant(k)
}

// affine returns a transducer for factor × x + addend, followed by suffix. It
// calculates as on paper, from the last digit with the carry as its state, and
// is then reversed. The addend is the first carry. A carry that is negative at
// the end means that the result is.
func affine(ctx context.Context, factor, addend *big.Int, suffix string) (*fst.Transducer, error) {
	m := newMachine()
	reading, finishing := newNumberStates(m), newNumberStates(m)
	m.SetStart(m.write(suffix, reading.state(addend)))
	for carry, q := range reading.all {
		for d := range base {
			sum := new(big.Int).Mul(factor, big.NewInt(int64(d)))
			next, digit := splitLastDigit(sum.Add(sum, carry))
			m.arc(q, d, digit, reading.state(next))
		}
		if carry.Sign() >= 0 {
			m.arc(q, nothing, nothing, finishing.state(carry))
		}
	}
	for carry, q := range finishing.all {
		if carry.Sign() == 0 {
			m.SetFinal(q)
			continue
		}
		rest, digit := splitLastDigit(carry)
		m.arc(q, nothing, digit, finishing.state(rest))
	}
	backwards, err := m.Build()
	if err != nil {
		return nil, err
	}
	return onNumbers(ctx, fst.Reverse(backwards))
}

// splitLastDigit rounds down, so that a negative number borrows.
func splitLastDigit(n *big.Int) (rest *big.Int, digit int) {
	rest, last := new(big.Int).DivMod(n, big.NewInt(base), new(big.Int))
	return rest, int(last.Int64())
}

// A part is one of the two results of a division.
type part int

const (
	quotient part = iota
	remainder
)

// divide is long division, with the remainder so far as its state.
func divide(ctx context.Context, divisor *big.Int, wanted part) (*fst.Transducer, error) {
	if divisor.Sign() == 0 {
		return nil, ErrDivisionByZero
	}
	if err := checkFactor(divisor); err != nil {
		return nil, err
	}
	m, k := newMachine(), int(divisor.Int64())
	for range k {
		m.AddState()
	}
	end := m.AddState()
	m.SetStart(0)
	m.SetFinal(end)
	for r := range k {
		for d := range base {
			dividend, written := r*base+d, nothing
			if wanted == quotient {
				written = dividend / k
			}
			m.arc(fst.State(r), d, written, fst.State(dividend%k))
		}
		if wanted == quotient {
			m.SetFinal(fst.State(r))
		} else {
			m.arc(fst.State(r), nothing, nothing, m.write(strconv.Itoa(r), end))
		}
	}
	t, err := m.Build()
	if err != nil {
		return nil, err
	}
	return onNumbers(ctx, t)
}

// onNumbers restricts t to numbers, and drops leading zeros on both sides. Those
// of the input are gone before t starts, so that its guesses need not span them.
func onNumbers(ctx context.Context, t *fst.Transducer) (*fst.Transducer, error) {
	zero, nonzero, digit := fst.Text("0"), fst.Class(fst.Range{Lo: '1', Hi: '9'}), fst.Class(fst.Range{Lo: '0', Hi: '9'})
	number := fst.Union(zero, fst.Concat(fst.Word(nonzero), fst.Star(fst.Word(digit))))
	dropZero, err := fst.Cross(ctx, zero, fst.EmptyString(), fst.Budget{})
	if err != nil {
		return nil, err
	}
	if t, err = fst.Compose(ctx, number, t, fst.Budget{}); err != nil {
		return nil, err
	}
	if t, err = fst.Compose(ctx, t, fst.Concat(fst.Star(dropZero), number), fst.Budget{}); err != nil {
		return nil, err
	}
	return minimize.Automaton(ctx, fst.Concat(fst.Star(dropZero), t), fst.Budget{})
}
