// Package source turns the bytes of a file into text, and complaints about that
// text into messages.
//
// [Decode] undoes what editors and word processors do to a program, so that a
// front end sees one spelling of each character. A [Diagnostic] names a place
// in the decoded text. The limits here hold for every dialect; they are far
// above anything real, and keep bad input from taking long.
package source

import (
	"bytes"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// The limits on a program's text.
const (
	MaxSize       = 1 << 20 // bytes in a file
	MaxStatements = 20000   // in a program
	MaxProgram    = 100000  // symbols in a program
	MaxSymbols    = 10000   // numbers, names and signs in one statement
	MaxNesting    = 100     // brackets open at once
	MaxErrors     = 50      // errors reported before a front end gives up
)

// A File is decoded text, with "\n" for every line end.
type File struct {
	Name, Text string

	split sync.Once
	lines []string
}

// Line returns line n, counting from 1, without its end; or "" if there is none.
func (f *File) Line(n int) string {
	f.split.Do(func() { f.lines = strings.Split(f.Text, "\n") })
	if n < 1 || n > len(f.lines) {
		return ""
	}
	return f.lines[n-1]
}

// Decode reads text in UTF-8, in UTF-16 with or without a byte-order mark, in
// UTF-32 with one, or failing those in Windows-1252. It gives line ends, spaces,
// dashes and quotes their ASCII forms and drops DEL and a final Ctrl-Z, but
// leaves superscripts alone. The error, if any, is a [Diagnostics].
func Decode(name string, data []byte) (*File, error) { return DecodeWithin(MaxSize, name, data) }

// DecodeWithin is Decode with another limit on size.
func DecodeWithin(limit int, name string, data []byte) (*File, error) {
	refuse := func(format string, args ...any) (*File, error) { return nil, Refuse(name, format, args...) }
	if format := formatOf(data); format != "" {
		return refuse("this is not a text file: it seems to be %s; programs and data must be plain text", format)
	}
	if len(data) > limit {
		return refuse("the file is larger than the limit of %d bytes; is it the right one?", limit)
	}
	// Ctrl-Z may have been added as a bare byte, whatever the encoding.
	if len(data)%2 == 1 {
		data = bytes.TrimSuffix(data, []byte(ctrlZ))
	}
	decoded, err := AsUTF8(data)
	if err != nil {
		return refuse("the file cannot be read as text (%v); save it as UTF-8", err)
	}
	text := strings.Map(plain, lineEnds.Replace(string(decoded)))
	if body, rest, found := strings.Cut(text, ctrlZ); found && strings.Trim(rest, ctrlZ+"\n ") == "" {
		text = body
	}
	if i := strings.IndexFunc(text, notText); i >= 0 {
		if isBinary(text) {
			return refuse("this is not a text file: it seems to be binary data, of no kind that is known here")
		}
		r, _ := utf8.DecodeRuneInString(text[i:])
		return refuse("this is not a text file: line %d holds the code %U; save the program as plain text, in UTF-8",
			1+strings.Count(text[:i], "\n"), r)
	}
	return &File{Name: name, Text: text}, nil
}

// isBinary tells a file that was never text from one with a stray code. Of random bytes, one
// in eight is such a code.
func isBinary(text string) bool {
	const few = 3
	codes := 0
	for _, r := range text {
		if notText(r) {
			codes++
		}
	}
	return codes > few && 20*codes > utf8.RuneCountInString(text)
}

// AsUTF8 changes only the encoding of a text, and drops any byte-order mark.
func AsUTF8(data []byte) ([]byte, error) {
	decoded, err := encodingOf(data).NewDecoder().Bytes(data)
	return bytes.TrimPrefix(decoded, []byte("\ufeff")), err
}

const ctrlZ = "\x1a"

// nullify is DEL, every hole punched, by which a typist struck out a wrong character.
const nullify = '\x7f'

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n")

func encodingOf(data []byte) encoding.Encoding {
	marked := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case marked("\xff\xfe\x00\x00"), marked("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case marked("\xff\xfe"), mostlyASCII(data, 0):
		return utf.UTF16(utf.LittleEndian, utf.UseBOM)
	case marked("\xfe\xff"), mostlyASCII(data, 1):
		return utf.UTF16(utf.BigEndian, utf.UseBOM)
	case marked("\xef\xbb\xbf"), utf8.Valid(data):
		return utf.UTF8
	}
	return charmap.Windows1252
}

// mostlyASCII reports whether over half of the pairs of bytes in data are ASCII
// characters in UTF-16. low says which byte of a pair is the low one.
func mostlyASCII(data []byte, low int) bool {
	ascii := 0
	for pair := range slices.Chunk(data[:len(data)/2*2], 2) {
		code, high := pair[low], pair[1-low]
		if high == 0 && 0 < code && code < utf8.RuneSelf {
			ascii++
		}
	}
	return 4*ascii > len(data)
}

// plain returns the character that was meant by r, or -1 for an invisible one.
func plain(r rune) rune {
	switch r {
	case '\r', '\v', '\u0085', '\u2028', '\u2029':
		return '\n'
	case nullify, '\ufeff', '\u200b', '\u200c', '\u200d', '\u200e', '\u200f', '\u2060':
		return -1
	case '−', '‐', '‑', '‒', '–', '—', '―', '﹣', '－':
		return '-'
	case '‘', '’', '‚', '‛', '′':
		return '\''
	case '“', '”', '„', '‟', '″':
		return '"'
	}
	if r >= utf8.RuneSelf && unicode.Is(unicode.Zs, r) {
		return ' '
	}
	return r
}

// notText reports whether r has no place in a program. Backspace, form feed and
// U+001C do: they stand for keys of the Flexowriter.
func notText(r rune) bool {
	return r == utf8.RuneError || unicode.IsControl(r) && !strings.ContainsRune("\n\t\b\f\x1c", r)
}
