package extsort

import (
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"slices"
)

// A spillFile holds the blocks that do not fit in memory. It is created by the
// first one, and unlinked at once, so that not even a killed process leaves it
// behind. Windows does not allow that, and there close removes it.
type spillFile struct {
	dir    string
	file   *os.File
	linked bool
	size   int64
}

func (f *spillFile) store(data []byte) (block, error) {
	if f.file == nil {
		file, err := os.CreateTemp(f.dir, "lexctl-sort-*")
		if err != nil {
			return block{}, spillError(err)
		}
		f.file, f.linked = file, os.Remove(file.Name()) != nil
	}
	if _, err := f.file.Write(data); err != nil {
		return block{}, spillError(err)
	}
	stored := block{offset: f.size, length: len(data), checksum: crc32.ChecksumIEEE(data)}
	f.size += int64(len(data))
	return stored, nil
}

// load reads a block into buffer. The checksum lets decoders trust what they get.
func (f *spillFile) load(b block, buffer []byte) ([]byte, error) {
	buffer = slices.Grow(buffer[:0], b.length)[:b.length]
	if _, err := f.file.ReadAt(buffer, b.offset); err != nil {
		return nil, spillError(err)
	}
	if crc32.ChecksumIEEE(buffer) != b.checksum {
		return nil, spillError(fmt.Errorf("%s reads back altered", f.file.Name()))
	}
	return buffer, nil
}

func (f *spillFile) close() error {
	if f.file == nil {
		return nil
	}
	err := f.file.Close()
	if f.linked {
		err = errors.Join(err, os.Remove(f.file.Name()))
	}
	f.file = nil
	return err
}

func spillError(cause error) error {
	return fmt.Errorf("sorting on disk: %w; choose another temporary folder (TMPDIR), or allow more --memory", cause)
}
