package lexicon

import (
	"errors"
	"fmt"
	"io"
	"runtime"

	"github.com/lexctl/lexctl/internal/rewrite"
)

// A Rewriter applies compiled rules or a replacement table to texts. It gives a
// text at most one output, in time linear in the text whatever the rules, and
// is safe for any number of goroutines.
//
// Where the rules copy, characters that they never mention pass through, and so
// do bytes that are not UTF-8. Unless it was built as Exact, a Rewriter reads a
// letter with combining accents as the composed character (Unicode NFC), and
// keeps the original spelling where it copies that character.
type Rewriter struct {
	handle handle[*rewrite.Image]
}

// A DomainError reports a text to which the rules give no output.
type DomainError struct {
	// Offset is where the text goes wrong, in bytes: no text that has an output
	// shares a longer prefix with it.
	Offset int64
	// Char is the character at Offset, or "" if the text ends too early.
	Char string
}

func (e *DomainError) Error() string {
	if e.Char == "" {
		return "the rules give no output: the text ends too early"
	}
	return fmt.Sprintf("the rules give no output: unexpected %q at byte %d", e.Char, e.Offset)
}

// Rewrite returns the output for text. If the rules give none, the error is a
// [*DomainError].
func (r *Rewriter) Rewrite(text string) (string, error) {
	var short [512]byte
	dst := short[:0]
	if room := len(text) + len(text)/4; room > len(short) {
		dst = make([]byte, 0, room)
	}
	dst, err := r.AppendString(dst, text)
	return string(dst), err
}

// Append appends the output for text to dst, and allocates nothing if dst has
// room, except for a text of more than 1 MiB that has combining marks. It may
// write to all of dst's spare capacity, so text must not lie there. On an error
// it returns dst at its old length.
func (r *Rewriter) Append(dst, text []byte) ([]byte, error) {
	p := r.handle.pin()
	if p == nil {
		return dst, r.handle.closed()
	}
	var err error
	dst, ok := p.image.Append(dst, text)
	if !ok {
		err = r.explain(p.image.Failure(text))
	}
	runtime.KeepAlive(p)
	return dst, err
}

// AppendString is [Rewriter.Append] for a string.
func (r *Rewriter) AppendString(dst []byte, text string) ([]byte, error) {
	// The compiler sees that Append neither keeps nor changes the bytes, and makes no copy.
	return r.Append(dst, []byte(text))
}

// TryAppend is [Rewriter.Append] for callers to whom a text without an output is
// routine: it spends nothing on saying why. [Rewriter.Err] tells a closed file apart.
func (r *Rewriter) TryAppend(dst, text []byte) ([]byte, bool) {
	p := r.handle.pin()
	if p == nil {
		return dst, false
	}
	dst, ok := p.image.Append(dst, text)
	runtime.KeepAlive(p)
	return dst, ok
}

// Err returns an error that matches [ErrClosed] once the file is closed, and nil before.
func (r *Rewriter) Err() error {
	if r.handle.pin() == nil {
		return r.handle.closed()
	}
	return nil
}

// Copy rewrites everything in src as one text, line ends included, and returns
// the number of bytes written to dst. After an error, dst may hold the output
// for a part of the text.
//
// It keeps only the text whose output still depends on what is to come: nothing
// for a subsequential machine, about the longest entry for a table, and for a
// bimachine as much as its rules look ahead in this text.
func (r *Rewriter) Copy(dst io.Writer, src io.Reader) (written int64, err error) {
	p := r.handle.pin()
	if p == nil {
		return 0, r.handle.closed()
	}
	written, err = p.image.Copy(dst, src)
	runtime.KeepAlive(p)
	return written, r.explain(err)
}

// explain turns an image's errors into this package's, and lets others through.
func (r *Rewriter) explain(err error) error {
	if outside, ok := errors.AsType[*rewrite.DomainError](err); ok {
		return (*DomainError)(outside)
	}
	if errors.Is(err, rewrite.ErrMalformed) {
		return r.handle.damaged(err)
	}
	return err
}
