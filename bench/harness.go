package main

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"

	"github.com/lexctl/lexctl/internal/testenv"
)

// A harness holds what the suites of one run share.
type harness struct {
	scratch string // a folder that is removed at the end
	binary  string
}

// path names a file in the scratch folder.
func (h *harness) path(name string) string { return filepath.Join(h.scratch, name) }

// lexctl builds the command from this checkout, once, and returns its path.
func (h *harness) lexctl() (string, error) {
	if h.binary != "" {
		return h.binary, nil
	}
	root, err := testenv.Root()
	if err != nil {
		return "", err
	}
	if _, err := command("go", "build", "-C", root, "-o", h.path("lexctl"), "./cmd/lexctl").once(); err != nil {
		return "", err
	}
	h.binary = h.path("lexctl")
	return h.binary, nil
}

// fastest runs the contestants in turn, so that a slow spell of the machine
// falls on all of them, and returns the best time of each.
func fastest(rounds int, contestants ...func()) []time.Duration {
	best := make([]time.Duration, len(contestants))
	for round := range rounds {
		for i, contestant := range contestants {
			runtime.GC()
			start := time.Now()
			contestant()
			if took := time.Since(start); round == 0 || took < best[i] {
				best[i] = took
			}
		}
	}
	return best
}

// A process is a command line to be measured whole.
type process struct {
	args    []string
	stdin   string // a file, or none
	stdout  string // a file, or discarded
	env     []string
	mayMiss bool // exit status 1 is no failure
}

func command(args ...string) process { return process{args: args} }

// once runs the process and returns its wall time.
func (p process) once() (time.Duration, error) {
	cmd := exec.CommandContext(context.Background(), p.args[0], p.args[1:]...)
	var stderr bytes.Buffer
	cmd.Stderr, cmd.Env = &stderr, append(os.Environ(), p.env...)
	if p.stdin != "" {
		in, err := os.Open(p.stdin)
		if err != nil {
			return 0, err
		}
		defer in.Close()
		cmd.Stdin = in
	}
	if p.stdout != "" {
		out, err := os.Create(p.stdout)
		if err != nil {
			return 0, err
		}
		defer out.Close()
		cmd.Stdout = out
	}
	start := time.Now()
	if err := cmd.Run(); err != nil && (!p.mayMiss || cmd.ProcessState.ExitCode() != 1) {
		return 0, fmt.Errorf("%s: %w: %.500s", strings.Join(p.args, " "), err, stderr.Bytes())
	}
	return time.Since(start), nil
}

// fastestProcesses is fastest for whole processes.
func fastestProcesses(rounds int, processes ...process) ([]time.Duration, error) {
	best := make([]time.Duration, len(processes))
	for round := range rounds {
		for i, p := range processes {
			took, err := p.once()
			if err != nil {
				return nil, err
			}
			if round == 0 || took < best[i] {
				best[i] = took
			}
		}
	}
	return best, nil
}

// peakMemory runs the process under GNU time, because a direct child's
// resource usage would include the peak of this program. It returns the peak
// resident bytes and the wall time.
func (h *harness) peakMemory(p process) (int64, time.Duration, error) {
	report := h.path("peak")
	p.args = append([]string{"time", "--quiet", "--format=%M", "--output=" + report}, p.args...)
	took, err := p.once()
	if err != nil {
		return 0, 0, err
	}
	text, err := os.ReadFile(report)
	if err != nil {
		return 0, 0, err
	}
	kibibytes, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64)
	return kibibytes << 10, took, err
}
