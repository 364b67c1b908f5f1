package main

import (
	"bytes"
	"fmt"

	"github.com/lexctl/lexctl/internal/textio"
)

// A batch is a run of consecutive input lines, without their line ends.
type batch struct {
	source  string // the input's name; "" for arguments
	text    []byte // the lines, each followed by a line feed
	starts  []int  // line i is text[starts[i] : starts[i+1]-1]
	numbers []int
	views   []string
}

func (b *batch) reset(source string) {
	b.source, b.text, b.starts, b.numbers = source, b.text[:0], append(b.starts[:0], 0), b.numbers[:0]
}

func (b *batch) add(line []byte, number int) {
	b.text = append(append(b.text, line...), '\n')
	b.starts = append(b.starts, len(b.text))
	b.numbers = append(b.numbers, number)
}

func (b *batch) len() int { return len(b.numbers) }

// line returns line i, which is valid until the batch has been answered.
func (b *batch) line(i int) []byte { return b.text[b.starts[i] : b.starts[i+1]-1] }

// strings returns all lines, at the cost of one allocation.
func (b *batch) strings() []string {
	text := string(b.text)
	b.views = b.views[:0]
	for i := range b.numbers {
		b.views = append(b.views, text[b.starts[i]:b.starts[i+1]-1])
	}
	return b.views
}

// place names line i in a message.
func (b *batch) place(i int) string {
	if b.source == "" {
		return fmt.Sprintf("argument %d", b.numbers[i])
	}
	return fmt.Sprintf("%s:%d", b.source, b.numbers[i])
}

// normalize brings every line into NFC.
func (b *batch) normalize() {
	if bytes.Equal(textio.NFC(b.text), b.text) {
		return
	}
	lines := b.strings()
	numbers := b.numbers
	b.reset(b.source)
	for i, line := range lines {
		b.add(textio.NFC([]byte(line)), numbers[i])
	}
}
