package rules

import (
	"strings"
	"unicode"

	"github.com/lexctl/lexctl/fst"
)

// unicodeClass returns the class that [:name:] stands for. Names match loosely,
// as Unicode Standard Annex #44 advises.
func unicodeClass(name string) (fst.Symbol, bool) {
	key := looseName(name)
	switch key {
	case "alpha":
		return fst.ClassOf(unicode.L), true
	case "digit":
		return fst.ClassOf(unicode.Nd), true
	case "alnum":
		return fst.ClassOf(unicode.L, unicode.Nd), true
	case "upper":
		return fst.ClassOf(unicode.Lu), true
	case "lower":
		return fst.ClassOf(unicode.Ll), true
	case "space":
		return fst.ClassOf(unicode.White_Space), true
	}
	for alias, category := range unicode.CategoryAliases {
		if looseName(alias) == key {
			return fst.ClassOf(unicode.Categories[category]), true
		}
	}
	for _, tables := range []map[string]*unicode.RangeTable{unicode.Categories, unicode.Scripts, unicode.Properties} {
		for known, table := range tables {
			if looseName(known) == key {
				return fst.ClassOf(table), true
			}
		}
	}
	return fst.Symbol{}, false
}

func looseName(name string) string {
	return strings.Map(func(r rune) rune {
		if r == ' ' || r == '_' || r == '-' {
			return -1
		}
		return unicode.ToLower(r)
	}, name)
}
