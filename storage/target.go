package storage

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

const (
	// maxLinks is the longest chain of symbolic links that Linux follows.
	maxLinks = 40
	// maxPlainName keeps the names of a target's siblings within 255 bytes.
	maxPlainName = 200
)

// A target is the path of the file to replace, with symbolic links resolved,
// so that links stay links and all names of a file share one lock.
type target string

// resolve follows links even to a file that does not exist yet.
func resolve(path string) (target, error) {
	for range maxLinks {
		folder, name := filepath.Split(path)
		if name == "" {
			return "", errors.New("the path names no file")
		}
		folder, err := filepath.EvalSymlinks(folder + ".")
		if err != nil {
			return "", err
		}
		path = filepath.Join(folder, name)
		link, err := os.Readlink(path)
		if err != nil {
			return target(path), nil // not a link; any other fault shows when it is opened
		}
		if path = link; !filepath.IsAbs(link) {
			path = folder + string(filepath.Separator) + link // Join would cancel ".." against a linked folder
		}
	}
	return "", errors.New("too many levels of symbolic links")
}

func (t target) folder() string { return filepath.Dir(string(t)) }

// sibling names a hidden working file. The name is fixed, so the next writer
// clears away what a killed one left.
func (t target) sibling(suffix string) string {
	name := filepath.Base(string(t))
	if len(name) > maxPlainName {
		name = fmt.Sprintf("%08x", checksum([]byte(name)))
	}
	return filepath.Join(t.folder(), "."+name+".lexctl-"+suffix)
}

// inspect returns the file that is there now, or nil, and an error if it must
// not be replaced. A damaged or empty file may be: rebuilding is its mend.
func (t target) inspect(force bool) (fs.FileInfo, error) {
	info, err := os.Stat(string(t))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, nil
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a folder")
	case !info.Mode().IsRegular():
		return nil, errors.New("it is not a regular file")
	case force:
		return info, nil
	}
	file, err := Open(string(t))
	switch {
	case err == nil:
		return info, file.Close()
	case errors.Is(err, ErrDamaged), errors.Is(err, ErrNewerFormat):
		return info, nil
	case errors.Is(err, ErrNotLexicon):
		return nil, fmt.Errorf("it exists and is %w", ErrNotLexicon)
	}
	return nil, err
}

// isStream reports a pipe or a device such as /dev/null, which is written to
// and never replaced.
func isStream(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeCharDevice) != 0
}
