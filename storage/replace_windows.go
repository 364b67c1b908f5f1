package storage

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"time"

	"golang.org/x/sys/windows"
)

// A virus scanner or a short query holds a file for less than a second.
const (
	renameAttempts   = 20
	renameRetryDelay = 50 * time.Millisecond
)

// copyAccess has nothing to do: a new file inherits its folder's access list.
func copyAccess(*os.File, fs.FileInfo) {}

func renameDurably(from, to string) error {
	var err error
	for range renameAttempts {
		err = os.Rename(from, to)
		if !errors.Is(err, windows.ERROR_ACCESS_DENIED) && !errors.Is(err, windows.ERROR_SHARING_VIOLATION) &&
			!errors.Is(err, windows.ERROR_USER_MAPPED_FILE) {
			return err
		}
		runtime.GC() // releases the maps of files that this process has dropped
		time.Sleep(renameRetryDelay)
	}
	return fmt.Errorf("on Windows a file cannot be replaced while it is read-only or a program has it open; "+
		"close that program or write to another name: %w", errors.Unwrap(err))
}

// checkWritable leaves the question to the write, since only an attempt tells.
func checkWritable(string) error { return nil }
