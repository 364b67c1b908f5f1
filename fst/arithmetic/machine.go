package arithmetic

import (
	"math/big"
	"slices"

	"github.com/lexctl/lexctl/fst"
)

const (
	base = 10
	// nothing, in the place of a digit, is the empty string.
	nothing = -1
)

// A machine is a transducer over digits, under construction.
type machine struct {
	*fst.Builder
	alphabet *fst.Alphabet
}

func newMachine() *machine {
	var digits []fst.Symbol
	for d := range rune(base) {
		digits = append(digits, fst.Char('0'+d))
	}
	alphabet := fst.NewAlphabet(digits...)
	return &machine{fst.NewBuilder(alphabet), alphabet}
}

func (m *machine) arc(from fst.State, in, out int, to fst.State) {
	m.AddArc(from, fst.Arc{In: m.label(in), Out: m.label(out), To: to})
}

func (m *machine) label(digit int) fst.Label {
	if digit == nothing {
		return fst.Epsilon
	}
	return m.alphabet.Char('0' + rune(digit))
}

// write returns a state that writes the digits and goes on to next.
func (m *machine) write(digits string, next fst.State) fst.State {
	for _, digit := range slices.Backward([]byte(digits)) {
		q := m.AddState()
		m.arc(q, nothing, int(digit-'0'), next)
		next = q
	}
	return next
}

// numberStates gives each number that it is asked about a state of its own.
type numberStates struct {
	machine *machine
	states  map[string]fst.State
	numbers []*big.Int
}

func newNumberStates(m *machine) *numberStates {
	return &numberStates{machine: m, states: map[string]fst.State{}}
}

func (s *numberStates) state(n *big.Int) fst.State {
	key := n.Text(big.MaxBase)
	q, known := s.states[key]
	if !known {
		q = s.machine.AddState()
		s.states[key], s.numbers = q, append(s.numbers, n)
	}
	return q
}

// all yields the numbers with their states, also those that are added meanwhile.
func (s *numberStates) all(yield func(*big.Int, fst.State) bool) {
	for i := 0; i < len(s.numbers); i++ { //nolint:intrange // the list grows
		if !yield(s.numbers[i], s.state(s.numbers[i])) {
			return
		}
	}
}
