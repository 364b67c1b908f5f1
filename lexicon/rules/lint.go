package rules

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// warn reports a warning, once for each place.
func (c *compiler) warn(at place, format string, args ...any) {
	if c.options.Warn == nil || c.warned[at] || len(c.warned) > maxWarnings {
		return
	}
	c.warned[at] = true
	message := fmt.Sprintf(format, args...)
	if len(c.warned) > maxWarnings {
		message = "further warnings are left out"
	}
	c.options.Warn(Warning{at.position(), message})
}

// checkBareSymbol warns of a word that is not defined, and so is a symbol,
// where it was probably meant as something else.
func (c *compiler) checkBareSymbol(t token) {
	if c.options.Warn == nil || c.checked[t.spelling] || strings.Contains(t.spelling, "%") {
		return
	}
	name := t.value
	if utf8.RuneCountInString(name) > 1 || c.pending[name] {
		// The same word again would only repeat the warning and the search.
		c.checked[name] = true
	}
	switch {
	case c.pending[name]:
		c.warn(t.at, "%s is read as a symbol, since it is not defined yet; move its definition up", quote(name))
	case c.isFunction[name]:
		c.warn(t.at, "%s is read as a symbol; to call the function, write '(' right after its name", quote(name))
	case strings.ContainsFunc(name, func(r rune) bool { return unicode.In(r, unicode.Zs, unicode.Cf) }):
		c.warn(t.at, "%+q is read as one symbol, with a special space or invisible character in it", clip(name, 40))
	case !c.checked[name]:
		// Every character is one letter away from a name such as V.
	case strings.Contains(name, "?"):
		c.warn(t.at, "%s is read as one symbol; put spaces around ? for any symbol", quote(name))
	case strings.ContainsFunc(name, unicode.IsLetter) && c.comparisons < maxComparisons:
		c.comparisons += len(c.names)
		if likely, ok := nearest(name, c.names, c.parameters); ok {
			c.warn(t.at, "%s is not defined, so it is read as one symbol; did you mean %s?", quote(name), quote(likely))
		}
	}
}

func (c *compiler) unknownFunction(e *call) error {
	var hint string
	if c.isFunction[e.value] {
		hint = fmt.Sprintf(" with %d arguments", len(e.arguments))
		if len(e.arguments) == 1 {
			hint = " with one argument"
		}
	} else if likely, ok := nearest(e.value, c.functionNames); ok && c.lookup(e.value) == nil {
		hint = "; did you mean " + quote(likely) + "?"
	} else {
		hint = "; for an optional part, put a space before '('"
	}
	return e.at.errorf(ErrSyntax, "no function %s is defined%s", quote(e.value), hint)
}

// nearest returns the first name that differs from word only in case, or by one
// letter added, dropped, changed or swapped with its neighbour.
func nearest(word string, lists ...[]string) (string, bool) {
	for _, names := range lists {
		for _, name := range names {
			if name != word && (oneEditApart(word, name) || strings.EqualFold(word, name)) {
				return name, true
			}
		}
	}
	return "", false
}

func oneEditApart(a, b string) bool {
	for a != "" && b != "" {
		x, size := utf8.DecodeRuneInString(a)
		if y, _ := utf8.DecodeRuneInString(b); x != y {
			break
		}
		a, b = a[size:], b[size:]
	}
	_, i := utf8.DecodeRuneInString(a)
	_, j := utf8.DecodeRuneInString(b)
	if a[i:] == b[j:] || a[i:] == b || a == b[j:] {
		return true
	}
	return len(a) == len(b) && strings.HasPrefix(a[i:], b[:j]) && strings.HasPrefix(b[j:], a[:i]) && a[i+j:] == b[i+j:]
}
