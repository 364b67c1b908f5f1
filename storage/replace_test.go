package storage

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

func holding(text string) func() ([]Section, error) {
	return func() ([]Section, error) { return []Section{{"text", []byte(text)}}, nil }
}

func readText(path string) (string, error) {
	file, err := Open(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := file.Section("text")
	return string(data), errors.Join(err, file.Verify())
}

func requireText(t *testing.T, path, want string) {
	t.Helper()
	got, err := readText(path)
	require.NoError(t, err)
	require.Equal(t, want, got)
}

// requireAlone checks that no working file lies beside path.
func requireAlone(t *testing.T, path string) {
	t.Helper()
	entries, err := os.ReadDir(filepath.Dir(path))
	require.NoError(t, err)
	require.Len(t, entries, 1)
	require.Equal(t, filepath.Base(path), entries[0].Name())
}

func oldFile(t *testing.T, folder string) string {
	t.Helper()
	path := filepath.Join(folder, "test.lex")
	require.NoError(t, Replace(t.Context(), path, false, holding("old")))
	return path
}

func TestReplaceRefusesStrangersUnlessForced(t *testing.T) {
	path := tempFile(t, []byte("my only copy\n"))
	require.ErrorIs(t, CheckReplace(path, false), ErrNotLexicon)
	require.ErrorIs(t, Replace(t.Context(), path, false, holding("new")), ErrNotLexicon)
	kept, err := os.ReadFile(path)
	require.NoError(t, err)
	require.Equal(t, "my only copy\n", string(kept))
	requireAlone(t, path)

	require.NoError(t, CheckReplace(path, true))
	require.NoError(t, Replace(t.Context(), path, true, holding("new")))
	requireText(t, path, "new")
}

func TestReplaceMendsEmptyAndDamagedFiles(t *testing.T) {
	for _, data := range [][]byte{nil, encode(t, nil)[:3000]} {
		path := tempFile(t, data)
		require.NoError(t, Replace(t.Context(), path, false, holding("new")))
		requireText(t, path, "new")
	}
}

func TestReplaceNamesThePathThatWasGiven(t *testing.T) {
	folder := t.TempDir()
	for _, path := range []string{filepath.Join(folder, "absent", "test.lex"), folder, folder + "/", ""} {
		require.ErrorContains(t, CheckReplace(path, true), "cannot write "+path+": ")
		require.ErrorContains(t, Replace(t.Context(), path, true, holding("new")), "cannot write "+path+": ")
	}
	require.ErrorIs(t, CheckReplace(filepath.Join(folder, "absent", "test.lex"), false), fs.ErrNotExist)
}

func TestReplaceTakesTheLongestName(t *testing.T) {
	path := filepath.Join(t.TempDir(), strings.Repeat("n", 251)+".lex")
	require.NoError(t, Replace(t.Context(), path, false, holding("new")))
	requireAlone(t, path)
}

func TestFailedOrCancelledReplaceChangesNothing(t *testing.T) {
	path := oldFile(t, t.TempDir())
	failure := errors.New("bad input")
	require.Equal(t, failure, Replace(t.Context(), path, false, func() ([]Section, error) { return nil, failure }))
	requireAlone(t, path)

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	require.ErrorIs(t, Replace(ctx, path, false, func() ([]Section, error) {
		cancel()
		return holding("new")()
	}), context.Canceled)
	requireText(t, path, "old")
	requireAlone(t, path)
}

func TestWaitForALockEnds(t *testing.T) {
	path := filepath.Join(t.TempDir(), "lock")
	unlock, err := lock(t.Context(), path, time.Minute)
	require.NoError(t, err)
	defer unlock()

	_, err = lock(t.Context(), path, 20*time.Millisecond)
	require.ErrorIs(t, err, ErrLocked)

	ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
	defer cancel()
	_, err = lock(ctx, path, time.Minute)
	require.ErrorIs(t, err, context.DeadlineExceeded)
}
