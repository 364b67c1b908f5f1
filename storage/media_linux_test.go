package storage

import (
	"os"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

// smallDisk reruns the test in a private mount namespace. There it returns a
// folder on a file system of one mebibyte; in the parent it returns false.
func smallDisk(t *testing.T) (folder string, ok bool) {
	t.Helper()
	const noMount = "cannot mount a file system"
	if folder, ok := childArgument(); ok {
		require.NoError(t, syscall.Mount("tmpfs", folder, "tmpfs", 0, "size=1m"), noMount)
		return folder, true
	}
	cmd := child(t, t.TempDir())
	cmd.SysProcAttr = &syscall.SysProcAttr{
		Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWNS,
		UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
		GidMappings: []syscall.SysProcIDMap{{HostID: os.Getgid(), Size: 1}},
	}
	var output strings.Builder
	cmd.Stdout = &output
	if err := cmd.Start(); err != nil {
		t.Skipf("this system allows no user namespaces: %v", err)
	}
	err := cmd.Wait()
	if strings.Contains(output.String(), noMount) {
		t.Skip(noMount)
	}
	require.NoError(t, err, output.String())
	return "", false
}

func TestFullDiskChangesNothing(t *testing.T) {
	folder, ok := smallDisk(t)
	if !ok {
		return
	}
	path := oldFile(t, folder)
	// The first size fills the disk with bbolt's scratch file, the second with the copy.
	for _, size := range []int{2 << 20, 700 << 10} {
		err := Replace(t.Context(), path, false, holding(strings.Repeat("x", size)))
		require.ErrorIs(t, err, syscall.ENOSPC)
		require.EqualError(t, err, "cannot write "+path+": no space left on device")
		requireText(t, path, "old")
		requireAlone(t, path)
	}
}

func TestReadOnlyMedia(t *testing.T) {
	folder, ok := smallDisk(t)
	if !ok {
		return
	}
	path := oldFile(t, folder)
	require.NoError(t, syscall.Mount("", folder, "", syscall.MS_REMOUNT|syscall.MS_RDONLY, ""))
	requireText(t, path, "old")
	require.ErrorIs(t, CheckReplace(path, false), syscall.EROFS)
	require.ErrorIs(t, Replace(t.Context(), path, false, holding("new")), syscall.EROFS)
}
