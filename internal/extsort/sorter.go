// Package extsort sorts records by their keys' bytes, stably and within a memory
// budget.
//
// Records gather in chunks small enough for the processor's cache. Other cores
// sort each full chunk into a front-coded run while the caller fills the next.
// Runs stay in memory up to half the budget, and go to a temporary file after
// that. They are merged on another core while the caller consumes the result.
package extsort

import (
	"context"
	"errors"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"
)

const (
	// MinMemory is the least budget; a smaller one is raised to it.
	MinMemory = 1 << 20
	// Chunks start small, so that a short list touches little memory and sorting
	// starts early. They grow to maxChunkBytes, which balances cache misses in a
	// chunk against the number of runs.
	minChunkBytes   = 1 << 20
	maxChunkBytes   = 8 << 20
	runsPerDoubling = 64
	// maxWorkers is more than one caller can keep busy.
	maxWorkers = 4
)

// A Sorter takes records, and then yields them in order once. It is not safe
// for concurrent use.
type Sorter struct {
	memory     int64
	workers    int
	chunkBytes int // at which the chunk being filled is full
	chunkLimit int

	filling *chunk
	sorting []*chunk // oldest first
	runs    []run    // in input order, which breaks ties
	held    int64    // bytes of the runs that are in memory
	largest int      // bytes of the largest record
	spill   *spillFile
}

// New returns a Sorter that keeps about memory bytes, and the rest in a file in
// tempDir, or in the system's temporary folder if that is empty.
func New(memory int64, tempDir string) *Sorter {
	memory = max(memory, MinMemory)
	workers := min(runtime.GOMAXPROCS(0), maxWorkers)
	limit := int(min(memory/4/int64(workers+1), maxChunkBytes))
	return &Sorter{
		memory:     memory,
		workers:    workers,
		chunkBytes: min(minChunkBytes, limit),
		chunkLimit: limit,
		filling:    &chunk{},
		spill:      &spillFile{dir: tempDir},
	}
}

// Add copies a record, which must be under 1 GiB. After an error only Close may be called.
func (s *Sorter) Add(key, payload []byte) error {
	s.largest = max(s.largest, len(key)+len(payload))
	if s.filling.add(key, payload); s.filling.size() < s.chunkBytes {
		return nil
	}
	if len(s.runs)%runsPerDoubling == runsPerDoubling-1 {
		s.chunkBytes = min(2*s.chunkBytes, s.chunkLimit)
	}
	if len(s.sorting) < s.workers {
		fresh := newChunkLike(s.filling)
		s.startSorting()
		s.filling = fresh
		return nil
	}
	s.startSorting()
	s.filling = s.sorting[0]
	return s.collectOldest()
}

// startSorting hands the chunk being filled to a goroutine, which owns it until its run is received.
func (s *Sorter) startSorting() {
	c := s.filling
	c.sorted = make(chan run, 1)
	s.sorting, s.filling = append(s.sorting, c), nil
	go func() { c.sorted <- c.drain() }()
}

// collectOldest waits for a chunk to be sorted, and keeps its run.
func (s *Sorter) collectOldest() error {
	sorted := <-s.sorting[0].sorted
	s.sorting = slices.Delete(s.sorting, 0, 1)
	s.runs = append(s.runs, sorted)
	for i, b := range sorted {
		if s.held+int64(cap(b.data)) <= s.memory/2 {
			s.held += int64(cap(b.data))
			continue
		}
		var err error
		if sorted[i], err = s.spill.store(b.data); err != nil {
			return err
		}
	}
	return nil
}

// Each calls visit for every record in order, on the caller's goroutine, until
// it fails. Records with equal keys come in the order they were added, and all
// but the first have repeat set. The slices are valid only during the call.
// Afterwards only Close may be called.
func (s *Sorter) Each(ctx context.Context, visit func(key, payload []byte, repeat bool) error) error {
	if err := s.finishRuns(ctx); err != nil {
		return err
	}
	const blocksAhead = 8
	merged, spare := make(chan []byte, blocksAhead), make(chan []byte, blocksAhead+2)
	mergeCtx, stop := context.WithCancel(ctx)
	var merger errgroup.Group
	defer func() {
		stop()
		_ = merger.Wait() // after an early return, it can only report the stop
	}()
	merger.Go(func() error {
		defer close(merged)
		return merge(s.runs, s.spill, func(data []byte) (reuse []byte, err error) {
			select {
			case merged <- data:
			case <-mergeCtx.Done():
				return nil, mergeCtx.Err()
			}
			select {
			case reuse = <-spare:
			default:
			}
			return reuse, nil
		})
	})
	var records decoder
	first := true
	for data := range merged {
		if err := ctx.Err(); err != nil {
			return err
		}
		for records.rest = data; len(records.rest) > 0; first = false {
			records.next()
			if err := visit(records.key, records.payload, records.shared == len(records.key) && !first); err != nil {
				return err
			}
		}
		spare <- data
	}
	return merger.Wait()
}

// finishRuns sorts what is left, and merges runs until a block of each fits in memory.
func (s *Sorter) finishRuns(ctx context.Context) error {
	s.startSorting()
	for len(s.sorting) > 0 {
		if err := s.collectOldest(); err != nil {
			return err
		}
	}
	fanIn := int(min(max(s.memory/2/int64(blockSize+2*s.largest), 2), maxRuns))
	for len(s.runs) > fanIn {
		if err := s.mergePass(ctx, fanIn); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// mergePass merges each fanIn runs into one, in a new file that replaces the old.
func (s *Sorter) mergePass(ctx context.Context, fanIn int) (err error) {
	runs, old := s.runs, s.spill
	s.runs, s.spill = nil, &spillFile{dir: old.dir}
	defer func() { err = errors.Join(err, old.close()) }()
	for group := range slices.Chunk(runs, fanIn) {
		var merged run
		err := merge(group, old, func(data []byte) ([]byte, error) {
			stored, err := s.spill.store(data)
			merged = append(merged, stored)
			return data, errors.Join(err, ctx.Err())
		})
		if err != nil {
			return err
		}
		s.runs = append(s.runs, merged)
	}
	return nil
}

// Close releases the memory and the temporary file. It may be called again.
func (s *Sorter) Close() error {
	for _, c := range s.sorting {
		<-c.sorted
	}
	s.filling, s.sorting, s.runs = nil, nil, nil
	return s.spill.close()
}
