package storage

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"time"

	"github.com/gofrs/flock"
)

const (
	// LockTimeout is how long a writer waits for others: long enough for a queue
	// of edits to a large dictionary. A context can cut it short.
	LockTimeout = time.Minute

	lockRetryDelay = 5 * time.Millisecond
)

// lock takes the system's lock on the file at path, which exists only while it
// is held. The system drops the lock of a killed process, so a file left over
// blocks nobody.
func lock(ctx context.Context, path string, timeout time.Duration) (unlock func(), err error) {
	waiting, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	for {
		file := flock.New(path, flock.SetPermissions(0o666))
		if _, err := file.TryLockContext(waiting, lockRetryDelay); err != nil {
			if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
				err = fmt.Errorf("%w: gave up after %v", ErrLocked, timeout)
			}
			return nil, err
		}
		if stillAt(path, file) {
			return func() { removeAndUnlock(file) }, nil
		}
		if err := file.Unlock(); err != nil {
			return nil, err
		}
	}
}

// stillAt reports whether the locked file is the one at path. Its last holder
// may have removed it after we opened it, and then it excludes nobody.
func stillAt(path string, file *flock.Flock) bool {
	held, err := file.Stat()
	if err != nil {
		return false
	}
	named, err := os.Stat(path)
	return err == nil && os.SameFile(held, named)
}

// removeAndUnlock ignores errors, since the write is over and a file left
// behind is harmless.
func removeAndUnlock(file *flock.Flock) {
	if runtime.GOOS == "windows" {
		// Removal fails while anyone has the file open, ourselves included.
		_ = file.Unlock()
		_ = os.Remove(file.Path())
		return
	}
	_ = os.Remove(file.Path())
	_ = file.Unlock()
}
