package main

import (
	"errors"
	"fmt"
	"math"
	"os"

	"github.com/spf13/cobra"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/textio"
	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/rules"
)

func (f *compileFlags) rewriter(cmd *cobra.Command, path string, kind sourceKind) (*lexicon.Machine, error) {
	transducer, err := f.transducer(cmd, path, kind)
	if _, tooLarge := errors.AsType[*fst.LimitError](err); tooLarge {
		return nil, fmt.Errorf("%w\n%s", err, f.limitAdvice())
	}
	if err != nil {
		return nil, err
	}
	machine, err := lexicon.BuildRewriter(cmd.Context(), transducer,
		lexicon.RewriterOptions{Kind: lexicon.Kind(f.kind), MaxStates: f.maxStates, Exact: f.exact})
	if err == nil {
		return machine, nil
	}
	err = fmt.Errorf("%s: %w", displayName(path), err)
	_, tooLarge := errors.AsType[*fst.LimitError](err)
	_, unbounded := errors.AsType[*fst.NotSubsequentialError](err)
	switch forced := f.kind == string(lexicon.KindSubsequential); {
	case forced && tooLarge:
		return nil, fmt.Errorf("%w; raise --max-states, or leave out --kind to get a bimachine", err)
	case unbounded || errors.Is(err, fst.ErrDelayedCopy):
		return nil, fmt.Errorf("%w; leave out --kind to get a bimachine", err)
	case tooLarge:
		return nil, fmt.Errorf("%w; %s", err, f.limitAdvice())
	}
	return nil, err
}

func (f *compileFlags) limitAdvice() string {
	return fmt.Sprintf("--max-states above %d raises the limits in proportion", f.budget().States)
}

func (f *compileFlags) transducer(cmd *cobra.Command, path string, kind sourceKind) (*fst.Transducer, error) {
	name := displayName(path)
	if kind == sourceRules {
		opts := rules.Options{
			Name: name, Encoding: f.list.encoding, Budget: f.budget(),
			Warn: func(w rules.Warning) { warn(cmd, w.String()) },
		}
		if path == "-" {
			opts.FS = os.DirFS(".")
			return rules.CompileReader(cmd.Context(), cmd.InOrStdin(), opts)
		}
		return rules.CompileFile(cmd.Context(), path, opts)
	}
	input, err := openInput(cmd, path)
	if err != nil {
		return nil, err
	}
	defer input.Close()
	text, err := textio.ReadAll(input, textio.Options{Name: name, Encoding: f.list.encoding})
	if err != nil {
		return nil, err
	}
	transducer, err := fst.ParseATT(text, fst.ParseOptions{Name: name})
	if errors.Is(err, fst.ErrWeighted) {
		return nil, fmt.Errorf("%w; 'lexctl fst print --ignore-weights' drops them", err)
	}
	return transducer, err
}

// budget is the default one, scaled up if --max-states is beyond it.
func (f *compileFlags) budget() fst.Budget {
	states := min(max(f.maxStates, fst.DefaultStates), math.MaxInt32)
	return fst.Budget{States: states, Bytes: int64(states) * (fst.DefaultBytes / fst.DefaultStates)}
}
