// Package wordlist reads and writes the text formats that people keep words in.
//
// A [Reader] gives the same records whether or not its input has a byte-order
// mark, UTF-16, gzip or zstd compression, CRLF or CR line ends, blank lines,
// spaces around fields, or decomposed accents. What it cannot read with
// confidence it refuses or warns of, naming the line and the mend. Messages name
// the flags of lexctl; each has a field in [Options].
//
// What a [Writer] writes, a Reader of the same format reads back exactly. A
// Writer refuses what its format cannot hold.
//
// Backslashes and quotes are ordinary text, apart from the quotes of CSV. The
// one escape is a whole field in the shell's $'...' form: see [AppendField].
package wordlist

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
)

// A Format is a layout of words in text.
type Format string

// The formats.
const (
	Words   Format = "words"   // a word on each line
	TSV     Format = "tsv"     // word, tab, value
	CSV     Format = "csv"     // a table as spreadsheets save it
	Freq    Format = "freq"    // word, space, count
	CMUdict Format = "cmudict" // word, space, phonemes; word(2) is a variant of word
	Replace Format = "replace" // text, tab, its replacement
)

// Formats lists every Format.
func Formats() []Format { return []Format{Words, TSV, CSV, Freq, CMUdict, Replace} }

// FormatOf returns the format that a file's extension suggests: TSV for .tsv,
// CSV for .csv, CMUdict for .dict, and otherwise Words. It looks past .gz and .zst.
func FormatOf(path string) Format {
	path = strings.ToLower(path)
	for _, compressed := range []string{".gz", ".zst", ".zstd"} {
		path = strings.TrimSuffix(path, compressed)
	}
	switch filepath.Ext(path) {
	case ".tsv":
		return TSV
	case ".csv":
		return CSV
	case ".dict":
		return CMUdict
	}
	return Words
}

func (f Format) check() error {
	if !slices.Contains(Formats(), f) {
		return fmt.Errorf("unknown list format %q; the formats are words, tsv, csv, freq, cmudict and replace", string(f))
	}
	return nil
}
