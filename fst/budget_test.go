package fst_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/fsttest"
)

// fromTheEnd accepts the texts that have an a with n characters after it.
func fromTheEnd(n int) *fst.Automaton {
	return fst.Concat(fst.Star(fst.Any()), fst.Text("a"), times(fst.Any(), n))
}

func errorOf[T any](_ T, err error) error { return err }

// largeConstructions each need over 500 states, or vastly more.
func largeConstructions() map[string]func(context.Context, fst.Budget) error {
	background, ample := context.Background(), fst.Budget{}
	huge := fromTheEnd(40)
	cycle := func(n int) *fst.Automaton { return fst.Star(fst.Text(strings.Repeat("a", n))) }
	p, q := cycle(101), cycle(103)
	bits := times(anyOf("01"), 40)
	late := fst.Union(fst.Concat(mapping("", "x"), bits, fst.Text(".")), fst.Concat(bits, fst.Text("!")))
	sp, sq := fsttest.Must(fst.NewSubsequential(background, p, ample)), fsttest.Must(fst.NewSubsequential(background, q, ample))
	bp, bq := fsttest.Must(fst.NewBimachine(background, p, ample)), fsttest.Must(fst.NewBimachine(background, q, ample))
	wide := fsttest.Must(fst.NewBimachine(background, cycle(600), ample))
	type budget = fst.Budget
	return map[string]func(context.Context, budget) error{
		"Determinize":          func(ctx context.Context, b budget) error { return errorOf(fst.Determinize(ctx, huge, b)) },
		"Complement":           func(ctx context.Context, b budget) error { return errorOf(fst.Complement(ctx, huge, b)) },
		"CheckEquivalent":      func(ctx context.Context, b budget) error { return fst.CheckEquivalent(ctx, huge, p, b) },
		"Intersect":            func(ctx context.Context, b budget) error { return errorOf(fst.Intersect(ctx, p, q, b)) },
		"Difference":           func(ctx context.Context, b budget) error { return errorOf(fst.Difference(ctx, p, q, b)) },
		"Compose":              func(ctx context.Context, b budget) error { return errorOf(fst.Compose(ctx, p, q, b)) },
		"Cross":                func(ctx context.Context, b budget) error { return errorOf(fst.Cross(ctx, p, q, b)) },
		"Ignore":               func(ctx context.Context, b budget) error { return errorOf(fst.Ignore(ctx, p, q, b)) },
		"NewSubsequential":     func(ctx context.Context, b budget) error { return errorOf(fst.NewSubsequential(ctx, late, b)) },
		"NewBimachine":         func(ctx context.Context, b budget) error { return errorOf(fst.NewBimachine(ctx, huge, b)) },
		"ComposeSubsequential": func(ctx context.Context, b budget) error { return errorOf(fst.ComposeSubsequential(ctx, sp, sq, b)) },
		"ComposeBimachines":    func(ctx context.Context, b budget) error { return errorOf(fst.ComposeBimachines(ctx, bp, bq, b)) },
		"Bimachine.Transducer": func(ctx context.Context, b budget) error { return errorOf(wide.Transducer(ctx, b)) },
	}
}

func TestConstructionsObeyBudgetAndContext(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for name, construct := range largeConstructions() {
		t.Run(name, func(t *testing.T) {
			var limit *fst.LimitError
			require.ErrorAs(t, construct(t.Context(), fst.Budget{States: 500}), &limit)
			require.ErrorContains(t, limit, "limit of 500 states")
			require.ErrorAs(t, construct(t.Context(), fst.Budget{Bytes: 20_000}), &limit)
			require.ErrorContains(t, limit, "limit of 20000 bytes")
			require.ErrorIs(t, construct(cancelled, fst.Budget{}), context.Canceled)
		})
	}
}

func TestBudgetBoundsArcs(t *testing.T) {
	small := fst.Budget{Bytes: 1 << 20}
	var han []fst.Symbol
	for r := range rune(5000) {
		han = append(han, fst.Char(0x4E00+r))
	}
	wide := fsttest.Must(fst.Any().Extend(fst.Budget{}, han...))
	anyToAny := fsttest.Must(fst.Cross(t.Context(), fst.Any(), fst.Any(), small))
	for _, err := range []error{
		errorOf(fst.Cross(t.Context(), wide, wide, small)),
		errorOf(fst.Harmonize(small, anyToAny, wide)),
		errorOf(fst.Compose(t.Context(), fsttest.Must(fst.Cross(t.Context(), wide, fst.Text("a"), small)), fsttest.Must(fst.Cross(t.Context(), fst.Text("a"), wide, small)), small)),
		errorOf(fst.RemoveEpsilons(t.Context(), fst.Concat(slices.Repeat([]*fst.Transducer{fst.Optional(fst.Text("a"))}, 5000)...), small)),
		errorOf(fst.NewRealTime(t.Context(), times(fst.Union(mapping("", "a"), mapping("", "b")), 100), small)),
		errorOf(fst.Repeat(wide, 0, 1<<30, small)),
	} {
		require.ErrorContains(t, err, "limit of 1 MiB")
	}
}
