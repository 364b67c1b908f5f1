//go:build unix || windows

package storage

import (
	"os"

	"github.com/edsrzf/mmap-go"
)

func mapFile(file *os.File, size int) (data []byte, unmap func() error, err error) {
	region, err := mmap.MapRegion(file, size, mmap.RDONLY, 0, 0)
	if err != nil {
		return nil, nil, err
	}
	return region, region.Unmap, nil
}
