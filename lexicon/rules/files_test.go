package rules_test

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"github.com/lexctl/lexctl/fst"
	"github.com/lexctl/lexctl/lexicon/rules"
)

func filesOf(texts map[string]string) fstest.MapFS {
	files := fstest.MapFS{}
	for name, text := range texts {
		files[name] = &fstest.MapFile{Data: []byte(text)}
	}
	return files
}

func TestFilesAreFoundBesideTheScript(t *testing.T) {
	files := filesOf(map[string]string{
		"g/main.foma":        "source lib/my defs.foma # a comment; with a semicolon\nsource \"../top.foma\";\nregex Animal @-> Mark ...;",
		"g/lib/my defs.foma": `define Animal @txt"animals.txt";`,
		"g/lib/animals.txt":  "cat\n\n  sea lion \r\nко\u0301тка",
		"animals.txt":        "dog",
		"top.foma":           "read text animals.txt\ndefine Mark;",
	})
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, files))
	for path, opts := range map[string]rules.Options{"g/main.foma": {FS: files}, filepath.Join(dir, "g", "main.foma"): {}} {
		machine, err := rules.CompileFile(t.Context(), path, opts)
		require.NoError(t, err)
		assert.Equal(t, []string{"dogcat, dogsea lion, dogко\u0301тка"}, outputsOf(machine, "cat, sea lion, ко\u0301тка"))
	}
}

func TestFilesAreAlsoFoundWhereFomaLooks(t *testing.T) {
	dir := t.TempDir()
	require.NoError(t, os.CopyFS(dir, filesOf(map[string]string{"g/main.foma": "source g/rule.foma", "g/rule.foma": "regex a:b;"})))
	t.Chdir(dir)
	machine, err := rules.CompileFile(t.Context(), "g/main.foma", rules.Options{})
	require.NoError(t, err)
	assert.Equal(t, []string{"b"}, outputsOf(machine, "a"))
}

func TestAStringReadsNoFilesOfTheSystem(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "rule.foma")
	require.NoError(t, os.WriteFile(path, []byte("regex a;"), 0o600))
	require.NoError(t, os.Mkdir(filepath.Join(dir, "inner"), 0o700))
	t.Chdir(dir)
	for _, name := range []string{path, "rule.foma", "../rule.foma"} {
		for _, form := range []string{"source %s", `regex @txt"%s";`, "read text %s"} {
			script := fmt.Sprintf(form, name)
			assert.ErrorIs(t, refusal(t, script, rules.Options{}), fs.ErrPermission)
			assert.Contains(t, refusal(t, script, rules.Options{FS: os.DirFS("inner")}).Message, "cannot read")
		}
	}
}

func TestFaultsInSourcedFiles(t *testing.T) {
	texts := map[string]string{
		"self": "source ./self", "ping": "source pong", "pong": "\nsource ping",
		"bad": "\nregex a |;", "latin1": "\n\nregex \xe9;", "twice40": "",
	}
	for i := range 40 {
		texts[fmt.Sprint("twice", i)] = strings.Repeat(fmt.Sprintf("source twice%d\n", i+1), 2)
	}
	for name, want := range map[string]string{
		"self":   "self:1:1: self sources itself",
		"ping":   "pong:2:1: ping sources itself",
		"twice0": "limit of 1000 files",
		"bad":    "bad:2:10: expected an expression",
		"latin1": "latin1:3",
		"absent": "rules:1:1: cannot read 'absent'",
	} {
		assert.ErrorContains(t, refusal(t, "source "+name, rules.Options{FS: filesOf(texts)}), want)
	}
	assert.ErrorIs(t, refusal(t, "source absent", rules.Options{FS: filesOf(nil)}), fs.ErrNotExist)
}

func TestScriptsAsPeopleSaveThem(t *testing.T) {
	const clean = "# Правило\ndefine Край [.#. | \" \"];\nprint net\nregex й -> {ё} || _ Край\n .o. \"йо\" -> й;\n"
	want := compile(t, clean)
	encode := func(e encoding.Encoding) string {
		text, err := e.NewEncoder().String(clean)
		require.NoError(t, err)
		return text
	}
	for name, c := range map[string]struct{ text, encoding string }{
		"BOM":              {text: "\uFEFF" + clean},
		"joined with BOMs": {text: "\uFEFF# one\n\uFEFF" + clean},
		"CRLF":             {text: strings.ReplaceAll(clean, "\n", "\r\n")},
		"CR":               {text: strings.ReplaceAll(clean, "\n", "\r")},
		"no final newline": {text: strings.TrimSpace(clean)},
		"padded":           {text: strings.ReplaceAll(clean, "\n", " \t\n\n  ")},
		"decomposed":       {text: norm.NFD.String(clean)},
		"UTF-16LE":         {text: encode(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM))},
		"UTF-16BE":         {text: encode(unicode.UTF16(unicode.BigEndian, unicode.UseBOM))},
		"code page":        {text: encode(charmap.Windows1251), encoding: "windows-1251"},
	} {
		opts := rules.Options{Encoding: c.encoding, FS: filesOf(map[string]string{"saved": c.text})}
		direct, err := rules.CompileReader(t.Context(), strings.NewReader(c.text), opts)
		require.NoError(t, err, name)
		assert.True(t, fst.Isomorphic(want, direct), name)
		sourced, err := rules.Compile(t.Context(), "source saved", opts)
		require.NoError(t, err, name)
		assert.True(t, fst.Isomorphic(want, sourced), name)
	}
}
