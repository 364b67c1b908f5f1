package storage

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/fnv"
)

// This file reads bbolt's pages. bbolt itself cannot open a byte slice, locks
// writers out while it reads, and trusts every offset in the file. All
// integers are little-endian.
//
//	page     id uint64, flags uint16, count uint16, overflow uint32, elements
//	branch   element: key offset, key size uint32, child page uint64
//	leaf     element: flags, key offset, key size, value size uint32
//	bucket   value: root page, sequence uint64; a leaf page follows if root is 0
//	meta     after a page header: magic, version, page size, flags uint32,
//	         root page, sequence, free list, page count, transaction,
//	         FNV-1a of the fields before it uint64
//
// A key's offset counts from its element, and its value follows it. A page
// runs on through overflow further pages.
const (
	// pageSize is fixed so that a file does not depend on the system that wrote
	// it, and is the smallest that bbolt's own recovery looks for.
	pageSize         = 1024
	pageHeaderSize   = 16
	elementSize      = 16
	bucketHeaderSize = 16

	metaRootAt        = pageHeaderSize + 16
	metaPageCountAt   = pageHeaderSize + 40
	metaTransactionAt = pageHeaderSize + 48
	metaChecksumAt    = pageHeaderSize + 56

	branchPage = 0x01
	leafPage   = 0x02

	// maxDepth bounds recursion. A branch has at least two children, and a file
	// has fewer than 2^32 sections.
	maxDepth = 32

	bucketName = "lexctl"
)

// These faults are damage in a lexicon, and normal in other bbolt databases.
var (
	errNoBucket     = fmt.Errorf("%w: it has no %s bucket", ErrDamaged, bucketName)
	errLiveDatabase = fmt.Errorf("%w: its meta pages differ", ErrDamaged)
)

type meta struct {
	root  uint64 // the page that lists the buckets
	pages uint64
}

// readMetaPages requires both meta pages to be intact and to describe the same
// tree, as they do when written. Falling back from one to the other, as bbolt
// does, could revive an earlier transaction.
func readMetaPages(data []byte) (meta, error) {
	if len(data) < 2*pageSize {
		return meta{}, damagedf("it ends after %d bytes", len(data))
	}
	first, second := data[:pageSize], data[pageSize:2*pageSize]
	for id, page := range [][]byte{first, second} {
		if metaChecksum(page) != binary.LittleEndian.Uint64(page[metaChecksumAt:]) {
			return meta{}, damagedf("meta page %d fails its checksum", id)
		}
	}
	if string(first[:len(fileStart)]) != fileStart {
		return meta{}, damagedf("its first bytes are not a meta page")
	}
	if !bytes.Equal(first[pageHeaderSize:metaTransactionAt], second[pageHeaderSize:metaTransactionAt]) {
		return meta{}, errLiveDatabase
	}
	return meta{
		root:  binary.LittleEndian.Uint64(first[metaRootAt:]),
		pages: binary.LittleEndian.Uint64(first[metaPageCountAt:]),
	}, nil
}

func metaChecksum(page []byte) uint64 {
	sum := fnv.New64a()
	sum.Write(page[pageHeaderSize:metaChecksumAt])
	return sum.Sum64()
}

// A pair is a key and its value, both pointing into the file.
type pair struct{ key, value []byte }

// readBucket returns the pairs of our bucket in key order. It touches only
// page headers and keys.
func readBucket(pages []byte) ([]pair, error) {
	meta, err := readMetaPages(pages)
	if err != nil {
		return nil, err
	}
	if len(pages)%pageSize != 0 || meta.pages != uint64(len(pages)/pageSize) {
		return nil, damagedf("it has %d bytes of pages and should have %d", len(pages), meta.pages*pageSize)
	}
	buckets := treeWalk{pages: pages, budget: len(pages)}
	if err := buckets.visit(meta.root, 0); err != nil {
		return nil, err
	}
	if len(buckets.pairs) != 1 || string(buckets.pairs[0].key) != bucketName {
		return nil, errNoBucket
	}
	header := buckets.pairs[0].value
	if len(header) < bucketHeaderSize {
		return nil, damagedf("its bucket is cut short")
	}
	bucket := treeWalk{pages: pages, budget: len(pages)}
	if root := binary.LittleEndian.Uint64(header); root != 0 {
		err = bucket.visit(root, 0)
	} else {
		err = bucket.read(header[bucketHeaderSize:], 0)
	}
	return bucket.pairs, err
}

// A treeWalk collects the pairs of one B+ tree.
type treeWalk struct {
	pages []byte
	pairs []pair
	// budget is the bytes not yet accounted for. Elements, keys and values do
	// not overlap in a true tree, so shared and cyclic pages exhaust it, and
	// time and memory stay linear in the size of the file.
	budget int
}

func (w *treeWalk) visit(id uint64, depth int) error {
	count := uint64(len(w.pages) / pageSize)
	if id < 2 || id >= count {
		return damagedf("page %d is out of range", id)
	}
	page := w.pages[id*pageSize:]
	span := 1 + uint64(binary.LittleEndian.Uint32(page[12:]))
	if binary.LittleEndian.Uint64(page) != id || span > count-id {
		return damagedf("page %d has a bad header", id)
	}
	return w.read(page[:span*pageSize], depth)
}

func (w *treeWalk) read(page []byte, depth int) error {
	if len(page) < pageHeaderSize || depth > maxDepth {
		return damagedf("its pages do not form a tree")
	}
	flags := binary.LittleEndian.Uint16(page[8:])
	count := int(binary.LittleEndian.Uint16(page[10:]))
	if flags != branchPage && flags != leafPage || pageHeaderSize+count*elementSize > len(page) {
		return damagedf("a page is neither a branch nor a leaf")
	}
	for i := range count {
		element := page[pageHeaderSize+i*elementSize:]
		err := w.spend(elementSize)
		switch {
		case err != nil:
		case flags == branchPage:
			err = w.visit(binary.LittleEndian.Uint64(element[8:]), depth+1)
		default:
			err = w.collect(element)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// collect takes the pair of a leaf element, given with the rest of its page.
func (w *treeWalk) collect(element []byte) error {
	key := uint64(binary.LittleEndian.Uint32(element[4:]))
	value := key + uint64(binary.LittleEndian.Uint32(element[8:]))
	end := value + uint64(binary.LittleEndian.Uint32(element[12:]))
	if end > uint64(len(element)) {
		return damagedf("a value runs past the end of its page")
	}
	w.pairs = append(w.pairs, pair{key: element[key:value], value: element[value:end:end]})
	return w.spend(int(end - key))
}

func (w *treeWalk) spend(size int) error {
	if w.budget -= size; w.budget < 0 {
		return damagedf("its pages do not form a tree")
	}
	return nil
}
