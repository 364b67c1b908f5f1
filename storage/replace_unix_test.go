//go:build unix

package storage

import (
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"
)

const childVariable = "LEXCTL_TEST_CHILD"

// child returns a command that runs the current test in another process, where
// childArgument returns argument.
func child(t *testing.T, argument string) *exec.Cmd {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$")
	cmd.Env = append(os.Environ(), childVariable+"="+argument)
	cmd.Stdout, cmd.Stderr = new(bytes.Buffer), os.Stderr
	return cmd
}

func childArgument() (string, bool) { return os.LookupEnv(childVariable) }

func TestOpenFileKeepsItsSnapshot(t *testing.T) {
	path := oldFile(t, t.TempDir())
	file, err := Open(path)
	require.NoError(t, err)
	defer file.Close()
	require.NoError(t, Replace(t.Context(), path, false, holding("new")))
	data, err := file.Section("text")
	require.NoError(t, err)
	require.Equal(t, "old", string(data))
	requireText(t, path, "new")
}

func TestReplaceKeepsPermissions(t *testing.T) {
	defer syscall.Umask(syscall.Umask(0o027))
	path := oldFile(t, t.TempDir())
	mode := func() fs.FileMode {
		info, err := os.Stat(path)
		require.NoError(t, err)
		return info.Mode()
	}
	require.Equal(t, fs.FileMode(0o640), mode())
	for _, want := range []fs.FileMode{0o600, 0o666, 0o444} {
		require.NoError(t, os.Chmod(path, want))
		require.NoError(t, Replace(t.Context(), path, false, holding("new")))
		require.Equal(t, want, mode())
	}
}

func TestReplaceFollowsLinks(t *testing.T) {
	store, links := t.TempDir(), t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(store, "deep"), 0o700))
	require.NoError(t, os.Symlink(filepath.Join(store, "deep"), filepath.Join(links, "folder")))
	link := filepath.Join(links, "current.lex")
	require.NoError(t, os.Symlink("folder/../v1.lex", link))
	for _, text := range []string{"through a dangling link", "through a live one"} {
		require.NoError(t, Replace(t.Context(), link, false, holding(text)))
		requireText(t, filepath.Join(store, "v1.lex"), text)
		requireText(t, link, text)
	}

	loop := filepath.Join(links, "loop")
	require.NoError(t, os.Symlink("loop", loop))
	require.ErrorContains(t, Replace(t.Context(), loop, true, holding("")), "symbolic links")
}

func TestPipesAreStreamed(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	require.NoError(t, syscall.Mkfifo(path, 0o600))
	var writer errgroup.Group
	writer.Go(func() error { return Replace(t.Context(), path, false, holding("piped")) })
	requireText(t, path, "piped")
	require.NoError(t, writer.Wait())
	require.True(t, isStream(path))
}

func TestWritersInSeparateProcessesLoseNothing(t *testing.T) {
	const writers, rounds = 4, 25
	if path, ok := childArgument(); ok {
		for range rounds {
			require.NoError(t, Replace(t.Context(), path, false, func() ([]Section, error) {
				text, err := readText(path)
				return []Section{{"text", []byte(text + "+")}}, err
			}))
		}
		return
	}
	path := oldFile(t, t.TempDir())
	var children []*exec.Cmd
	for range writers {
		cmd := child(t, path)
		require.NoError(t, cmd.Start())
		children = append(children, cmd)
	}
	for _, cmd := range children {
		require.NoError(t, cmd.Wait(), "%s", cmd.Stdout)
	}
	requireText(t, path, "old"+strings.Repeat("+", writers*rounds))
	requireAlone(t, path)
}

func TestKilledWriterLeavesAWholeFile(t *testing.T) {
	large := strings.Repeat("new", 1<<20)
	if path, ok := childArgument(); ok {
		for {
			require.NoError(t, Replace(t.Context(), path, false, holding(large)))
		}
	}
	path := oldFile(t, t.TempDir())
	for round := range 6 {
		cmd := child(t, path)
		require.NoError(t, cmd.Start())
		require.Eventually(t, func() bool {
			_, err := os.Stat(target(path).sibling("new"))
			return err == nil
		}, time.Minute, time.Millisecond)
		time.Sleep(time.Duration(round) * 3 * time.Millisecond)
		require.NoError(t, cmd.Process.Kill())
		require.Error(t, cmd.Wait())

		text, err := readText(path)
		require.NoError(t, err)
		require.True(t, text == "old" || text == large)
		require.NoError(t, Replace(t.Context(), path, false, holding("old")))
		requireAlone(t, path)
	}
}
