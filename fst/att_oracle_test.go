package fst_test

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/internal/testenv"
	"github.com/lexctl/lexctl/minimize"
)

// throughPeer writes machine as in.att, with its symbols as in.syms, runs a shell
// script beside them and returns the out.att that it leaves.
func throughPeer(t *testing.T, machine attMachine, literalSpace bool, script string) string {
	t.Helper()
	dir := t.TempDir()
	var text, symbols strings.Builder
	require.NoError(t, machine.WriteATT(&text, fst.WriteOptions{LiteralSpace: literalSpace, Symbols: &symbols}))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "in.att"), []byte(text.String()), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "in.syms"), []byte(symbols.String()), 0o600))
	cmd := exec.CommandContext(t.Context(), testenv.Program(t, "bash"), "-o", "pipefail", "-c", script)
	cmd.Dir = dir
	messages, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", messages)
	out, err := os.ReadFile(filepath.Join(dir, "out.att"))
	require.NoError(t, err)
	return string(out)
}

const fstcompile = "fstcompile --isymbols=in.syms --osymbols=in.syms --keep_isymbols --keep_osymbols in.att"

// awkwardTransducer draws its labels from everything that AT&T text spells in a
// special way, and leaves some symbols off its arcs.
func awkwardTransducer(t *testing.T, r *rand.Rand) *fst.Transducer {
	t.Helper()
	alphabet := fst.NewAlphabet(fst.Char(' '), fst.Char('\t'), fst.Char('0'), fst.Char('ж'), fst.Char(':'),
		fst.Named("+Noun"), fst.Named("a b"), fst.Class(fst.Range{Lo: 'x', Hi: 'z'}))
	b, states := fst.NewBuilder(alphabet), 2+r.IntN(3)
	state := func() fst.State { return fst.State(r.IntN(states)) }
	for range states {
		q := b.AddState()
		for range 2 {
			arc := fst.Arc{In: fst.Label(r.IntN(alphabet.Len())), Out: fst.Label(r.IntN(alphabet.Len())), To: state()}
			if r.IntN(2) == 0 {
				arc.Out = arc.In
			} else if alphabet.IsClass(arc.In) && r.IntN(2) == 0 {
				arc.Out = fst.Different
			}
			b.AddArc(q, arc)
		}
	}
	for range 2 {
		b.SetStart(state())
		b.SetFinal(state())
	}
	machine, err := b.Build()
	require.NoError(t, err)
	return machine
}

func requireSamePairs(t *testing.T, want *fst.Transducer, text string) {
	t.Helper()
	got, err := fst.ParseATT(text, fst.ParseOptions{})
	require.NoError(t, err)
	both := []*fst.Transducer{want, got}
	for i := range both {
		both[i], err = minimize.Automaton(t.Context(), both[i], fst.Budget{})
		require.NoError(t, err)
	}
	require.True(t, fst.Isomorphic(both[0], both[1]), "wrote\n%s\nread\n%s", attText(t, want), text)
}

func TestATTRoundTrip(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 1))
	for range 300 {
		machine := awkwardTransducer(t, r)
		requireSamePairs(t, machine, attText(t, machine))
	}
}

func TestATTRoundTripThroughOpenFst(t *testing.T) {
	testenv.Program(t, "fstcompile")
	r := rand.New(rand.NewPCG(3, 2))
	for range 10 {
		machine := awkwardTransducer(t, r)
		requireSamePairs(t, machine, throughPeer(t, machine, false, fstcompile+" | fstprint > out.att"))
	}
}

// foma drops the symbols that are on no arc when it writes, so it is made to
// put each of its alphabet on one, by a union with a machine that reads
// anything after a key of its own.
func TestATTRoundTripThroughFoma(t *testing.T) {
	testenv.Program(t, "foma")
	r := rand.New(rand.NewPCG(3, 3))
	for range 25 {
		machine, err := awkwardTransducer(t, r).Extend(fst.Budget{}, fst.Char('!'))
		require.NoError(t, err)
		text := throughPeer(t, machine, true, `foma -q -e 'read att in.att' -e 'define M' -e 'regex M | %! ?;' -e 'write att > out.att' -s`)
		requireSamePairs(t, fst.Union(machine, fst.Concat(fst.Text("!"), fst.Any())), text)
	}
}

func TestFomaAppliesWhatWeWrite(t *testing.T) {
	testenv.Program(t, "flookup")
	notAOrB, err := fst.Difference(t.Context(), fst.Any(), fst.Word(fst.Class(fst.Range{Lo: 'a', Hi: 'b'})), fst.Budget{})
	require.NoError(t, err)
	spaceToPlus, err := fst.Cross(t.Context(), fst.Text(" "), fst.Word(fst.Named("+Sp")), fst.Budget{})
	require.NoError(t, err)
	answers := throughPeer(t, fst.Concat(notAOrB, spaceToPlus), true,
		`foma -q -e 'read att in.att' -e 'minimize net' -e 'save stack m.bin' -s && printf 'a \nb \nж \n' | flookup -i m.bin > out.att`)
	assert.Equal(t, "a \t+?\n\nb \t+?\n\nж \tж+Sp\n\n", answers)
}

func TestWeightedMinimizationAgreesWithOpenFst(t *testing.T) {
	testenv.Program(t, "fstminimize")
	r := rand.New(rand.NewPCG(3, 4))
	for compared := 0; compared < 25; {
		m := randomCostModel(r, true, compared%2 == 0)
		for i := range m.arcs { // halves are exact in floating point, and OpenFst wants no negative cycle
			m.arcs[i].cost = 5 * (1 + m.arcs[i].cost)
		}
		for q := range m.final {
			m.final[q] *= 5
		}
		w := m.machine(t)
		if len(m.arcs) < 4 || w.CheckTwins(t.Context(), fst.Budget{}) != nil {
			continue
		}
		compared++
		ours, err := minimize.Weighted(t.Context(), w, fst.Budget{})
		require.NoError(t, err)
		theirs, err := fst.ParseWeightedATT(throughPeer(t, w, false,
			fstcompile+" | fstrmepsilon | fstdeterminize | fstminimize | fstprint > out.att"), fst.ParseOptions{})
		require.NoError(t, err)
		require.NoError(t, fst.CheckEquivalentWeighted(t.Context(), ours, theirs, fst.Budget{}), m)

		// OpenFst has no initial weight, and may spend a state on it.
		extra := theirs.Support().NumStates() - ours.Support().NumStates()
		require.True(t, extra == 0 || extra == 1 && ours.Initial() != 0, "OpenFst has %d more states for\n%v", extra, m)
	}
}
