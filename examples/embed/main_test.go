package main

import (
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestProgramRunsWithNoFilesAround(t *testing.T) {
	folder := t.TempDir()
	program := filepath.Join(folder, "embed.exe")
	output, err := exec.CommandContext(t.Context(), "go", "build", "-o", program, ".").CombinedOutput()
	require.NoError(t, err, "%s", output)

	cmd := exec.CommandContext(t.Context(), program, "turqoise", "amber")
	cmd.Dir, cmd.Env = folder, []string{"TMPDIR=" + filepath.Join(folder, "absent")}
	output, err = cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.Equal(t, "turquoise #40e0d0\namber #ffbf00\n", string(output))
}
