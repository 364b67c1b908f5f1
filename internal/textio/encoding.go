package textio

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// lookupEncoding returns the encoding of a name, which is nil for UTF-8.
func lookupEncoding(name string) (encoding.Encoding, error) {
	label := strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "_", "-")
	compact := strings.ReplaceAll(label, "-", "")
	switch compact {
	case "", "utf8", "utf8sig", "cp65001":
		return nil, nil
	case "utf16", "utf16le":
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), nil
	case "utf16be":
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), nil
	case "utf32", "utf32le":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), nil
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), nil
	case "macroman":
		label = "macintosh"
	case "maccyrillic":
		label = "x-mac-cyrillic"
	case "cp874":
		label = "windows-874"
	case "cp932":
		label = "shift_jis"
	case "cp936":
		label = "gbk"
	case "cp949":
		label = "euc-kr"
	case "cp950":
		label = "big5"
	}
	// The web's names come first: there "latin1" is windows-1252, as files so labelled are.
	for _, spelling := range []string{label, compact, name} {
		if enc, err := htmlindex.Get(spelling); err == nil && enc != encoding.Replacement {
			return enc, nil
		}
		if enc, err := ianaindex.IANA.Encoding(spelling); err == nil && enc != nil {
			return enc, nil
		}
	}
	return nil, fmt.Errorf("unknown encoding %q; --encoding takes names such as "+
		"utf-16le, windows-1252, iso-8859-2, koi8-r, cp850, macintosh, shift_jis and gbk", name)
}

// byteOrderMark returns the length of the mark at the start of head, and its encoding.
func byteOrderMark(head []byte) (length int, name string) {
	switch {
	case startsWith(head, "\xef\xbb\xbf"):
		return 3, "UTF-8"
	case startsWith(head, "\xff\xfe\x00\x00"):
		return 4, "UTF-32LE"
	case startsWith(head, "\x00\x00\xfe\xff"):
		return 4, "UTF-32BE"
	case startsWith(head, "\xff\xfe"):
		return 2, "UTF-16LE"
	case startsWith(head, "\xfe\xff"):
		return 2, "UTF-16BE"
	}
	return 0, ""
}

// unmarkedUTF16 names the byte order of UTF-16 that has no mark, or returns "".
// Such text is often valid UTF-8 too, full of control characters. It gives
// itself away by the NUL beside each line end, or beside every letter.
func unmarkedUTF16(head []byte) string {
	little, big := utf16Evidence(head, 0), utf16Evidence(head, 1)
	switch {
	case little > big:
		return "UTF-16LE"
	case big > little:
		return "UTF-16BE"
	}
	return ""
}

// utf16Evidence scores head as UTF-16 whose low bytes are at the given offset.
func utf16Evidence(head []byte, low int) int {
	var lineEnds, latin int
	for i := 0; i+1 < len(head); i += 2 {
		if c := head[i+low]; head[i+1-low] == 0 && c != 0 {
			latin++
			if c == '\n' || c == '\r' {
				lineEnds++
			}
		}
	}
	strayEnds := bytes.Count(head, []byte("\n")) + bytes.Count(head, []byte("\r")) - lineEnds
	// Other characters hold the bytes of LF and CR too, as all of Gujarati does.
	if lineEnds > strayEnds || lineEnds >= 8 || latin >= 2 && latin == len(head)/2 {
		return latin
	}
	return 0
}

// showsUTF8 reports whether head is UTF-8 beyond ASCII, as text in a code page hardly ever is.
func showsUTF8(head []byte) bool {
	if end := bytes.LastIndexAny(head, "\r\n"); len(head) == headSize && end >= 0 {
		head = head[:end] // the last character may be cut
	}
	return utf8.Valid(head) && utf8.RuneCount(head) < len(head)
}

const replacementChar = "\uFFFD"

func newDecoder(enc encoding.Encoding, allowInvalid bool) transform.Transformer {
	if allowInvalid {
		return enc.NewDecoder()
	}
	genuine, err := enc.NewEncoder().Bytes([]byte(replacementChar))
	if err != nil {
		genuine = nil
	}
	return strictDecoder{enc.NewDecoder(), genuine}
}

// A strictDecoder makes undecodable input come out as invalid UTF-8, for the
// Reader to report with its line. The decoders of x/text put U+FFFD there.
type strictDecoder struct {
	transform.Transformer
	genuine []byte // U+FFFD itself in the encoding, if that has it
}

func (d strictDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = d.Transformer.Transform(dst, src, atEOF)
	out := dst[:nDst]
	replaced := bytes.Count(out, []byte(replacementChar))
	if replaced > 0 && (d.genuine == nil || replaced > bytes.Count(src[:nSrc], d.genuine)) {
		out[bytes.Index(out, []byte(replacementChar))] = 0xFF
	}
	return nDst, nSrc, err
}
