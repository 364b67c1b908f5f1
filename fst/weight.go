package fst

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A Weight is a cost in the tropical semiring: weights add up along a path,
// and the lightest path counts. It is a whole number of millionths, so 2.5 is
// 5 * WeightUnit / 2. Sums are therefore exact. In floating point 0.1 + 0.2
// differs from 0.3, which would keep equal states apart and make
// determinization run on for ever.
type Weight int64

const (
	// WeightUnit is the weight that is written as 1.
	WeightUnit Weight = 1_000_000
	// MaxWeight bounds weights and their sums in both directions. It leaves
	// room to add several before looking for an overflow.
	MaxWeight = 1_000_000_000_000 * WeightUnit

	weightDecimals = 6
	// infinity is the weight of no path at all.
	infinity Weight = math.MaxInt64
)

// ErrWeightRange reports a weight, or a sum of weights, past [MaxWeight].
var ErrWeightRange = errors.New("a weight or a sum of weights is past the limit of ±10^12")

// ParseWeight reads a number such as 3, -0.25 or 1e-3, rounded to six decimals.
func ParseWeight(text string) (Weight, error) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) || math.IsNaN(x) {
		return 0, fmt.Errorf("%.40q is not a weight: write a number such as 2 or 0.5", text)
	}
	if math.Abs(x) > MaxWeight.Float64() {
		return 0, ErrWeightRange
	}
	// A float64 holds 15 digits and a weight up to 19, so the two halves of a
	// plain decimal are read apart.
	whole, fraction := math.Modf(x)
	if point := strings.IndexByte(text, '.'); point >= 0 && !strings.ContainsAny(text, "eEpP") {
		if exact, err := strconv.ParseFloat(text[point:], 64); err == nil {
			fraction = math.Copysign(exact, x)
			whole = math.Round(x - fraction)
		}
	}
	w := Weight(whole)*WeightUnit + Weight(math.Round(fraction*float64(WeightUnit)))
	if !w.inRange() {
		return 0, ErrWeightRange
	}
	return w, nil
}

// Float64 returns the nearest floating-point number.
func (w Weight) Float64() float64 { return float64(w) / float64(WeightUnit) }

// String returns the weight as an exact decimal without trailing zeros.
func (w Weight) String() string { return string(w.append(nil)) }

func (w Weight) append(dst []byte) []byte {
	size := uint64(w)
	if w < 0 {
		dst, size = append(dst, '-'), -size
	}
	const unit = uint64(WeightUnit)
	dst = strconv.AppendUint(dst, size/unit, 10)
	if size%unit == 0 {
		return dst
	}
	// Adding the unit keeps the fraction's leading zeros behind a 1.
	dst = strconv.AppendUint(dst, size%unit+unit, 10)
	dst[len(dst)-weightDecimals-1] = '.'
	for dst[len(dst)-1] == '0' {
		dst = dst[:len(dst)-1]
	}
	return dst
}

func (w Weight) inRange() bool { return -MaxWeight <= w && w <= MaxWeight }
