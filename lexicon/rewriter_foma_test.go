package lexicon_test

import (
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/lexctl/lexctl/internal/testenv"
	"github.com/lexctl/lexctl/lexicon"
	"github.com/lexctl/lexctl/lexicon/rules"
)

func TestStoredRulesAgainstFlookup(t *testing.T) {
	foma, flookup := testenv.Program(t, "foma"), testenv.Program(t, "flookup")
	list, err := os.ReadFile(testenv.American().Path(t))
	require.NoError(t, err)
	words, random := strings.Fields(string(list)), rand.New(rand.NewPCG(3, 4))
	lines := make([]string, 2000)
	for i := range lines {
		line := make([]string, 1+random.IntN(1<<random.IntN(10)))
		for j := range line {
			line[j] = words[random.IntN(len(words))]
		}
		lines[i] = strings.Join(line, " ")
	}

	for name, kind := range map[string]lexicon.Kind{"sound.foma": lexicon.KindSubsequential, "mark.foma": lexicon.KindBimachine} {
		source, net := testenv.Shared(name).Path(t), filepath.Join(t.TempDir(), "net")
		require.NoError(t, exec.CommandContext(t.Context(), foma, "-q", "-e", "source "+source, "-e", "save stack "+net, "-s").Run())
		oracle := exec.CommandContext(t.Context(), flookup, "-i", "-x", "-w", "", net)
		oracle.Stdin = strings.NewReader(strings.Join(lines, "\n") + "\n")
		output, err := oracle.Output()
		require.NoError(t, err)
		want := strings.Split(strings.TrimSuffix(string(output), "\n"), "\n")
		require.Len(t, want, len(lines))

		transducer, err := rules.CompileFile(t.Context(), source, rules.Options{})
		require.NoError(t, err)
		m, err := lexicon.BuildRewriter(t.Context(), transducer, lexicon.RewriterOptions{})
		require.NoError(t, err)
		require.Equal(t, kind, m.Kind())
		r, _ := storedRewriter(t, m)
		for i, line := range lines {
			got, err := r.Rewrite(line)
			require.NoError(t, err)
			require.Equal(t, want[i], got, name)
		}
	}
}
