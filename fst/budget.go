package fst

import (
	"context"
	"errors"
	"fmt"
)

const (
	// DefaultStates is ten times the states of the largest word lists.
	DefaultStates = 1 << 22
	// DefaultBytes keeps a process under a gigabyte, though growing tables and
	// the garbage collector can take three times what is counted.
	DefaultBytes = 256 << 20

	// maxStates and maxBytes keep the numbers of states and arcs within 32 bits.
	maxStates = 1 << 30
	maxBytes  = 1 << 34
)

// A Budget bounds one construction. States alone would not bound its memory,
// since one state can stand for a large set or a long delayed output. A field
// that is zero or less takes its default.
type Budget struct {
	States int   // states of a machine that it builds
	Bytes  int64 // memory in the construction's tables
}

// A LimitError reports that a construction would have passed its [Budget].
type LimitError struct {
	Construction string // such as "determinization"
	Resource     string // "states" or "bytes"
	Limit        int64
}

func (e *LimitError) Error() string {
	if e.Resource == "bytes" && e.Limit%(1<<20) == 0 {
		return fmt.Sprintf("%s needs more than the limit of %d MiB of memory", e.Construction, e.Limit>>20)
	}
	return fmt.Sprintf("%s needs more than the limit of %d %s", e.Construction, e.Limit, e.Resource)
}

func isLimit(err error) bool {
	_, ok := errors.AsType[*LimitError](err)
	return ok
}

// What the tables of a construction take for each item.
const (
	indexBytes      = 4
	arcBytes        = 12
	stateBytes      = 36 // its offset, finality and slot in a hash table
	transitionBytes = 24 // without the text of its output
)

// pollInterval is the work, in bytes or steps, between two looks at a context.
const pollInterval = 1 << 16

// A meter charges the work of one construction to its budget.
type meter struct {
	ctx          context.Context
	construction string
	limit        Budget
	states       int
	bytes        int64
	untilPoll    int
}

func newMeter(ctx context.Context, budget Budget, construction string) *meter {
	if budget.States <= 0 {
		budget.States = DefaultStates
	}
	if budget.Bytes <= 0 {
		budget.Bytes = DefaultBytes
	}
	limit := Budget{min(budget.States, maxStates), min(budget.Bytes, maxBytes)}
	return &meter{ctx: ctx, construction: construction, limit: limit}
}

// grow records that the machine has reached so many states, and charges them
// along with bytes more of memory.
func (m *meter) grow(states, bytes int) error {
	if states > m.limit.States {
		return &LimitError{m.construction, "states", int64(m.limit.States)}
	}
	if states > m.states {
		bytes += (states - m.states) * stateBytes
		m.states = states
	}
	return m.charge(bytes)
}

// charge charges memory.
func (m *meter) charge(bytes int) error {
	if m.bytes += int64(bytes); m.bytes > m.limit.Bytes {
		return m.outOfMemory()
	}
	return m.work(bytes + 1)
}

// roomFor returns how many more items of a size the budget allows.
func (m *meter) roomFor(size int64) int64 { return (m.limit.Bytes - m.bytes) / size }

func (m *meter) outOfMemory() error { return &LimitError{m.construction, "bytes", m.limit.Bytes} }

// work notes steps that take time but no memory, and reports cancellation.
func (m *meter) work(steps int) error {
	if m.untilPoll -= steps; m.untilPoll > 0 {
		return nil
	}
	m.untilPoll = pollInterval
	return m.ctx.Err()
}
