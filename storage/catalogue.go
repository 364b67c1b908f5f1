package storage

import (
	"encoding/binary"
	"fmt"
)

// The bucket holds each section under its number in eight decimal digits, in
// name order, and last the catalogue:
//
//	per section   length, checksum, name length uint32, name
//	checksum      uint32, of the catalogue before it
//
// Sections are padded with zeros to a multiple of alignment, which is also the
// length of every key. That starts them on a word boundary, so that no load
// from a section's arrays straddles two cache lines. Nothing depends on it.
const (
	catalogueKey    = "sections"
	alignment       = 8
	entryHeaderSize = 12
)

// A Section is a named run of bytes.
type Section struct {
	Name string
	Data []byte
}

// An entry is a section whose data has yet to be checked.
type entry struct {
	name     string
	data     []byte
	checksum uint32
}

func sectionKey(number int) []byte { return fmt.Appendf(nil, "%08d", number) }

func encodeCatalogue(sections []Section) []byte {
	var out []byte
	for _, section := range sections {
		out = binary.LittleEndian.AppendUint32(out, uint32(len(section.Data)))
		out = binary.LittleEndian.AppendUint32(out, checksum(section.Data))
		out = binary.LittleEndian.AppendUint32(out, uint32(len(section.Name)))
		out = append(out, section.Name...)
	}
	return binary.LittleEndian.AppendUint32(out, checksum(out))
}

// readCatalogue matches the bucket's values with their names and checksums.
func readCatalogue(pairs []pair) ([]entry, error) {
	last := len(pairs) - 1
	if last < 0 || string(pairs[last].key) != catalogueKey || len(pairs[last].value) < 4 {
		return nil, damagedf("it has no catalogue")
	}
	end := len(pairs[last].value) - 4
	rest, sum := pairs[last].value[:end], pairs[last].value[end:]
	if checksum(rest) != binary.LittleEndian.Uint32(sum) {
		return nil, damagedf("its catalogue fails its checksum")
	}
	var entries []entry
	for _, stored := range pairs[:last] {
		if len(rest) < entryHeaderSize {
			return nil, damagedf("it has more sections than its catalogue lists")
		}
		length := uint64(binary.LittleEndian.Uint32(rest))
		nameEnd := entryHeaderSize + uint64(binary.LittleEndian.Uint32(rest[8:]))
		if length > uint64(len(stored.value)) || nameEnd > uint64(len(rest)) {
			return nil, damagedf("section %d does not match the catalogue", len(entries))
		}
		name := string(rest[entryHeaderSize:nameEnd])
		if len(entries) > 0 && name <= entries[len(entries)-1].name {
			return nil, damagedf("its catalogue is out of order")
		}
		entries = append(entries, entry{name, stored.value[:length:length], binary.LittleEndian.Uint32(rest[4:])})
		rest = rest[nameEnd:]
	}
	if len(rest) > 0 {
		return nil, damagedf("it has fewer sections than its catalogue lists")
	}
	return entries, nil
}
