// Package grammars compiles the built-in number grammars, for the generator
// and for the test that finds its output out of date.
package grammars

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/rules"
)

// Kinds returns the built-in machines by name, and the kind of each. Whatever
// reads or writes digits is a bimachine: a subsequential transducer would need
// ten times the states for each further digit.
func Kinds() map[string]lexicon.Kind {
	return map[string]lexicon.Kind{
		"de":          lexicon.KindBimachine,
		"de-parse":    lexicon.KindBimachine,
		"en":          lexicon.KindBimachine,
		"en-GB":       lexicon.KindBimachine,
		"en-phonemes": lexicon.KindBimachine,
		"en-parse":    lexicon.KindBimachine,
		"fr":          lexicon.KindBimachine,
		"fr-parse":    lexicon.KindBimachine,
		"en-arpabet":  lexicon.KindSubsequential,
		"en-ipa":      lexicon.KindSubsequential,
		"ipa":         lexicon.KindBimachine,
	}
}

// Compile builds NAME.foma in folder. A warning is an error.
func Compile(ctx context.Context, folder, name string, kind lexicon.Kind) (*lexicon.Machine, error) {
	var warning error
	transducer, err := rules.CompileFile(ctx, filepath.Join(folder, name+".foma"), rules.Options{
		Warn: func(w rules.Warning) { warning = fmt.Errorf("%v", w) },
	})
	if err != nil {
		return nil, err
	}
	if warning != nil {
		return nil, warning
	}
	machine, err := lexicon.BuildRewriter(ctx, transducer, lexicon.RewriterOptions{Kind: kind})
	if err != nil {
		return nil, fmt.Errorf("%s.foma: %w", name, err)
	}
	return machine, nil
}
