package minimize

import (
	"context"

	"github.com/lexctl/lexctl/fst"
)

// What the tables of the universal automaton take for each item.
const (
	indexBytes    = 4
	setBytes      = 96 // two slices, and an entry in a map
	cellBytes     = 32 // a slice, a count and a place among the open ones
	builtArcBytes = 28 // in a builder, and in its result
)

// What some work costs, if a look at a table entry is one step.
const (
	stepsPerLookup = 16  // in a hash table
	stepsPerArc    = 400 // of the machines in a test for equivalence
)

// An allowance is what the universal automaton and the search in it may spend.
type allowance struct {
	ctx             context.Context
	budget          fst.Budget
	maxSteps        int64
	bytes, steps    int64
	stepsAtLastPoll int64
}

func newAllowance(ctx context.Context, opts NFAOptions) *allowance {
	budget, maxSteps := opts.Budget, opts.Steps
	if budget.States <= 0 {
		budget.States = fst.DefaultStates
	}
	if budget.Bytes <= 0 {
		budget.Bytes = fst.DefaultBytes
	}
	if maxSteps <= 0 {
		maxSteps = DefaultSteps
	}
	return &allowance{ctx: ctx, budget: budget, maxSteps: maxSteps}
}

// store notes that there are now so many states, and bytes more of memory.
func (a *allowance) store(states, bytes int) error {
	if states > a.budget.States {
		return exceeded("states", int64(a.budget.States))
	}
	a.bytes += int64(bytes)
	return a.fits(0)
}

// fits fails unless there is room for bytes of passing use.
func (a *allowance) fits(bytes int) error {
	if a.bytes+int64(bytes) > a.budget.Bytes {
		return exceeded("bytes", a.budget.Bytes)
	}
	return nil
}

// step notes work, and reports cancellation.
func (a *allowance) step(steps int) error {
	if a.steps += int64(steps) + 1; a.steps > a.maxSteps {
		return exceeded("steps", a.maxSteps)
	}
	if a.steps-a.stepsAtLastPoll < pollInterval {
		return nil
	}
	a.stepsAtLastPoll = a.steps
	return a.ctx.Err()
}

func exceeded(resource string, limit int64) error {
	return &fst.LimitError{Construction: "the universal automaton", Resource: resource, Limit: limit}
}
