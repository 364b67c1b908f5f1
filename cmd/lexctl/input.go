package main

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/lexctl/lexctl/internal/textio"
)

// stdinName stands for standard input in messages.
const stdinName = "(standard input)"

// displayName is what messages call the input at path.
func displayName(path string) string {
	if path == "-" {
		return stdinName
	}
	return path
}

// openInput opens a file, or standard input for "-". If the command can be
// interrupted, then so can a wait for this input.
func openInput(cmd *cobra.Command, path string) (io.ReadCloser, error) {
	ctx := cmd.Context()
	input := io.NopCloser(cmd.InOrStdin())
	if path != "-" {
		file, err := await(ctx, func() (*os.File, error) { return os.Open(path) }) // a FIFO waits for its writer
		if err != nil {
			return nil, err
		}
		switch info, err := file.Stat(); {
		case err != nil:
			return nil, errors.Join(err, file.Close())
		case info.IsDir():
			return nil, errors.Join(folderError(path), file.Close())
		case info.Mode().IsRegular():
			return file, nil
		}
		input = file
	}
	if ctx.Done() == nil {
		return input, nil
	}
	return &impatientReader{ReadCloser: input, ctx: ctx}, nil
}

func folderError(path string) error {
	return fmt.Errorf("%s is a folder; name the files in it, as in %s", path, filepath.Join(path, "*.txt"))
}

// inputFlags say how to read the lines that a verb answers.
type inputFlags struct{ encoding string }

func (f *inputFlags) register(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.encoding, "encoding", "",
		"read text in the encoding `NAME`, such as windows-1251 (default UTF-8 or UTF-16)")
	completeFlag(cmd, "encoding", oneOf("utf-8", "utf-16le", "utf-16be", "latin1", "iso-8859-2",
		"windows-1250", "windows-1251", "windows-1252", "koi8-r", "gbk", "big5", "shift_jis", "euc-kr"))
}

// words returns the arguments, or else the lines of standard input without the
// blank ones and without the spaces around them. Both come in NFC.
func (f *inputFlags) words(cmd *cobra.Command, args []string) *lineSource {
	source := f.texts(cmd, args)
	source.asWords = true
	return source
}

// texts returns the arguments, or else every line of standard input as it is.
func (f *inputFlags) texts(cmd *cobra.Command, args []string) *lineSource {
	if readsStdin(args) {
		return f.lines(cmd.InOrStdin(), stdinName)
	}
	return &lineSource{args: args}
}

// readsStdin reports whether the arguments leave the input to standard input.
func readsStdin(args []string) bool { return len(args) == 0 || len(args) == 1 && args[0] == "-" }

// lines returns every line of r as it is, whatever its length. Bytes that are
// not UTF-8 pass.
func (f *inputFlags) lines(r io.Reader, name string) *lineSource {
	return &lineSource{name: name, open: func() (*textio.Reader, error) {
		return textio.NewReader(r, textio.Options{Name: name, Encoding: f.encoding, MaxLine: textio.NoLimit, AllowInvalid: true})
	}}
}

// A lineSource deals out arguments or lines of text in batches.
type lineSource struct {
	args     []string
	argsUsed int
	name     string // "" for arguments
	open     func() (*textio.Reader, error)
	reader   *textio.Reader
	asWords  bool
}

// fill puts the next lines into b: about limit bytes, and no more than have
// arrived. The error, io.EOF at the end, comes after those lines. Only one
// goroutine can fill at a time, so all work on single lines is left to prepare.
func (s *lineSource) fill(b *batch, limit int) (err error) {
	if s.name == "" {
		return s.fillFromArgs(b, limit)
	}
	if s.reader == nil {
		if s.reader, err = s.open(); err != nil {
			return err
		}
	}
	b.reset(s.name, s.reader.Line())
	for {
		line, err := s.reader.Next()
		if err != nil {
			return err
		}
		b.text = append(append(b.text, line...), '\n')
		b.text = append(b.text, s.reader.Block(limit-len(b.text))...)
		if len(b.text) >= limit || !s.reader.Buffered() {
			return nil
		}
	}
}

func (s *lineSource) fillFromArgs(b *batch, limit int) error {
	b.reset("", s.argsUsed)
	for _, arg := range s.args[s.argsUsed:] {
		if len(b.text) >= limit {
			return nil
		}
		s.argsUsed++
		if s.asWords {
			b.addArgument(textio.NFC([]byte(arg)))
		} else {
			b.addArgument([]byte(arg))
		}
	}
	return io.EOF
}

// prepare makes the lines of a filled batch ready for use.
func (s *lineSource) prepare(b *batch) {
	if s.name != "" {
		b.split(s.asWords)
	}
}

// failure returns err unless it is the plain end of the input.
func failure(err error) error {
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
