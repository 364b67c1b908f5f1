package main

import (
	"errors"
	"io/fs"
)

// explain words an error for the command line.
func explain(err error) string {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok && pathErr.Error() == err.Error() {
		return pathErr.Path + ": " + pathErr.Err.Error()
	}
	return err.Error()
}
