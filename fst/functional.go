package fst

import (
	"context"
	"errors"
	"slices"
)

// CheckFunctional returns nil if no input has two outputs, and otherwise a
// [*NotFunctionalError] with a short input that has.
//
// A transducer is a function exactly if each useful pair of states in its square
// is always reached with the same delay, and that delay is empty where both
// states are final (Mihov 4.6). The square is quadratic at worst. A
// machine that guesses what lies far ahead has a large square, but its mirror
// image a small one, so the test tries both directions in turn.
func CheckFunctional(ctx context.Context, t *Transducer, budget Budget) error {
	if t.IsAutomaton() {
		return nil
	}
	r, err := realTimeFunction(ctx, t, budget)
	if err != nil {
		return err
	}
	_, err = newFunction(ctx, r, budget)
	return err
}

// A function is a square that has passed the test, with the delays of its useful
// pairs.
type function struct {
	*square
	delays   []delay
	mirrored bool // it is the square of the mirror image; the delays are not
}

func newFunction(ctx context.Context, r *RealTime, budget Budget) (*function, error) {
	var mirror *RealTime
	for size := r.firstSquareSize(); ; size *= squareGrowth {
		f, err := testSquare(ctx, r, size, budget)
		_, tooLarge := errors.AsType[*LimitError](err)
		if err == nil && f.whole || err != nil && !tooLarge {
			return f, err
		}
		if mirror == nil {
			mirror = r.mirror()
		}
		f, mirrorErr := testSquare(ctx, mirror, size, budget)
		if e, ok := errors.AsType[*twoOutputsError](mirrorErr); ok {
			return nil, &twoOutputsError{trace{e.in.reversed(), [2]Output{e.out[0].reversed(), e.out[1].reversed()}}}
		}
		if mirrorErr == nil && f.whole {
			// The path that has more left to write is behind by just that.
			for i, d := range f.delays {
				f.delays[i] = delay{d[1].reversed(), d[0].reversed()}
			}
			f.mirrored = true
			return f, nil
		}
		if err != nil && mirrorErr != nil {
			return nil, mirrorErr
		}
	}
}

// testSquare tests a part of the square of r.
func testSquare(ctx context.Context, r *RealTime, size int64, budget Budget) (*function, error) {
	m := newMeter(ctx, budget, "the test for functionality")
	s, err := newSquare(m, r, size)
	if err != nil {
		return nil, err
	}
	var finals []State
	for id := root + 1; id < s.states(); id++ {
		if pair := s.pairs.at(id); r.final[pair[0]] && r.final[pair[1]] {
			finals = append(finals, id)
		}
	}
	f := &function{square: s, delays: make([]delay, s.states())}
	return f, f.assignDelays(m, s.reversed().search(finals))
}

// mirror returns r with inputs and outputs reversed, and the same states. The
// initial outputs now come last, on the way to one more state, where Epsilon
// serves as a mark for the end of the input.
func (r *RealTime) mirror() *RealTime {
	end := r.states()
	var from []State
	var turned []Transition
	turn := func(transitions []Transition, source State) {
		for _, t := range transitions {
			from, turned = append(from, t.To), append(turned, Transition{t.In, source, t.Out.reversed()})
		}
	}
	turn(r.starts, end)
	for q := range end {
		turn(r.Transitions(q), q)
	}
	first, turned := groupByState(end+1, from, turned)
	mirror := &RealTime{wordGraph: newWordGraph(r.alphabet)}
	for q := range end + 1 {
		mirror.transitions = append(mirror.transitions, turned[first[q]:first[q+1]]...)
		mirror.closeState()
		mirror.final = append(mirror.final, q == end)
	}
	for _, q := range r.finals() {
		mirror.starts = append(mirror.starts, Transition{To: q})
	}
	return mirror
}

// delayBetween returns the delay of two states that lie at the same place on
// two successful paths for one input.
func (f *function) delayBetween(p, q State) delay { return f.delays[f.pairs.find(p, q)] }

// assignDelays goes breadth first over the useful pairs. toFinal leads from each
// of them to a final pair.
func (f *function) assignDelays(m *meter, toFinal []State) error {
	visits := []visit{{root, -1, 0}}
	visitOf := slices.Repeat([]int32{-1}, len(toFinal))
	// The first flaw need not have the shortest way to a final pair, so a few
	// are collected to choose from.
	const enoughFlaws = 64
	var flaws []visit
	for i := 0; i < len(visits) && len(flaws) < enoughFlaws; i++ {
		from := visits[i].pair
		for number, st := range f.steps(from) {
			if toFinal[st.to] == NoState {
				continue
			}
			d, v := f.delays[from].after(st.trace), visit{st.to, int32(i), number}
			switch known := visitOf[st.to]; {
			case d.diverged() || toFinal[st.to] == st.to && d != delay{}:
				flaws = append(flaws, v)
			case known < 0:
				visitOf[st.to], f.delays[st.to], visits = int32(len(visits)), d, append(visits, v)
				if err := m.charge(len(d[0]) + len(d[1])); err != nil {
					return err
				}
			case d != f.delays[st.to]:
				flaws = append(flaws, v, visits[known]) // the same end cannot suit both
			}
		}
		if err := m.work(len(f.successors(from))); err != nil {
			return err
		}
	}
	var shortest *twoOutputsError
	for _, v := range flaws[:min(len(flaws), enoughFlaws+1)] {
		t := joinTraces(f.traceTo(visits, v), f.traceAlong(pathToSeed(toFinal, v.pair)))
		if t.out[0] != t.out[1] && (shortest == nil || len(t.in) < len(shortest.in)) {
			shortest = &twoOutputsError{t}
		}
	}
	if shortest != nil {
		return shortest
	}
	return nil
}
