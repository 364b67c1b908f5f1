//go:build unix

package storage

import (
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"golang.org/x/sys/unix"
)

// copyAccess carries over as much as the system allows: only root may give a
// file away, and some file systems have no permissions.
func copyAccess(file *os.File, old fs.FileInfo) {
	if stat, ok := old.Sys().(*syscall.Stat_t); ok && file.Chown(int(stat.Uid), int(stat.Gid)) != nil {
		_ = file.Chown(-1, int(stat.Gid))
	}
	_ = file.Chmod(old.Mode())
}

func renameDurably(from, to string) error {
	if err := os.Rename(from, to); err != nil {
		return err
	}
	// The file is replaced by now, and not every folder can be opened or synced.
	// At worst a power cut brings back the whole old file.
	if folder, err := os.Open(filepath.Dir(to)); err == nil {
		_ = folder.Sync()
		_ = folder.Close()
	}
	return nil
}

func checkWritable(folder string) error { return unix.Access(folder, unix.W_OK|unix.X_OK) }
