package wordlist

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// maxCountBytes is far more than any spelling of a 64-bit number needs.
const maxCountBytes = 100

var (
	errNotNumber = errors.New("is not a count")
	errNegative  = errors.New("is negative, and a weight cannot be")
	errFraction  = errors.New("is not a whole number; scale the counts up and round them")
	errTooLarge  = errors.New("is past the largest weight, 18446744073709551615")
	errLonePoint = fmt.Errorf("may have a decimal point or a thousands separator (%w); "+
		"save the counts as whole numbers without separators", ErrAmbiguous)
)

// parseCount reads a whole number as people and spreadsheets write it: 1234,
// 1,234, 1 234, 1.234.567, 12.0 or 1.2E+6. It is exact, using no floating point.
func parseCount(field []byte) (uint64, error) {
	const digitsThatFit = 19
	if len(field) <= digitsThatFit && isDigits(field) {
		var n uint64
		for _, digit := range field {
			n = n*10 + uint64(digit-'0')
		}
		return n, nil
	}
	n, err := parseFormattedCount(field)
	if err != nil {
		return 0, fmt.Errorf("%s %w", excerpt(field), err)
	}
	return n, nil
}

// isNumber reports whether a field is a number, though maybe not a usable count.
func isNumber(field []byte) bool {
	_, err := parseFormattedCount(field)
	return !errors.Is(err, errNotNumber)
}

func parseFormattedCount(field []byte) (uint64, error) {
	if len(field) > maxCountBytes {
		return 0, errNotNumber
	}
	// NFKC turns full-width digits and no-break spaces into plain ones.
	text := strings.ToUpper(strings.ReplaceAll(norm.NFKC.String(string(field)), "’", "'"))
	text, negative := strings.CutPrefix(strings.TrimPrefix(text, "+"), "-")
	mantissa, power, scientific := strings.Cut(text, "E")
	var exponent int64
	if scientific {
		var err error
		if exponent, err = strconv.ParseInt(power, 10, 10); err != nil {
			return 0, errNotNumber
		}
	}
	whole, fraction, err := splitMantissa(mantissa, scientific)
	if err != nil {
		return 0, err
	}
	digits := strings.TrimRight(whole+fraction, "0")
	zeros := len(whole) + int(exponent) - len(digits)
	switch {
	case digits == "":
		return 0, nil
	case negative:
		return 0, errNegative
	case zeros < 0:
		return 0, errFraction
	}
	n, err := strconv.ParseUint(digits+strings.Repeat("0", zeros), 10, 64)
	if err != nil {
		return 0, errTooLarge
	}
	return n, nil
}

// splitMantissa returns the digits before and after the decimal mark.
func splitMantissa(text string, scientific bool) (whole, fraction string, err error) {
	if digits, ok := ungroup(text); ok && !scientific {
		if strings.Count(text, ".") == 1 {
			return "", "", errLonePoint
		}
		return digits, "", nil
	}
	if mark := strings.LastIndexAny(text, ".,"); mark >= 0 {
		if !isDigits(text[mark+1:]) || strings.IndexByte(text, text[mark]) < mark {
			return "", "", errNotNumber
		}
		text, fraction = text[:mark], text[mark+1:]
	}
	whole, ok := ungroup(text)
	if !ok {
		return "", "", errNotNumber
	}
	return whole, fraction, nil
}

// ungroup returns the digits of a number whose thousands may be set apart.
func ungroup(text string) (digits string, ok bool) {
	at := strings.IndexAny(text, ",.' _")
	if at < 0 {
		return text, isDigits(text)
	}
	groups := strings.Split(text, text[at:at+1])
	if at > 3 || text[0] == '0' || len(groups[len(groups)-1]) != 3 {
		return "", false
	}
	for i, group := range groups {
		indian := len(group) == 2 && text[at] == ',' // 12,34,567
		if !isDigits(group) || i > 0 && len(group) != 3 && !indian {
			return "", false
		}
	}
	return strings.Join(groups, ""), true
}
