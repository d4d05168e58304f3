package source

import (
	"regexp"
	"strings"
)

// signatures are the bytes by which common formats mark their files, and where.
var signatures = []struct {
	offset     int
	mark, kind string
}{
	{0, "%PDF-", "a PDF document"},
	{0, "%!PS", "a PostScript document"},
	{0, `{\rtf`, "a word processor's document (RTF)"},
	{0, "\xd0\xcf\x11\xe0", "a word processor's document or a spreadsheet"},
	{0, "\x89PNG", "a PNG image"},
	{0, "\xff\xd8\xff", "a JPEG image"},
	{0, "GIF87a", "a GIF image"},
	{0, "GIF89a", "a GIF image"},
	{0, "II*\x00", "a TIFF image"},
	{0, "MM\x00*", "a TIFF image"},
	{8, "WEBPVP8", "a WebP image"},
	{8, "WAVEfmt", "a sound recording"},
	{0, "PK\x03\x04", "a ZIP archive, or a document such as .docx or .xlsx"},
	{0, "PK\x05\x06", "an empty ZIP archive"},
	{0, "\x1f\x8b\x08", "a gzip archive"},
	{4, "1AY&SY", "a bzip2 archive"},
	{0, "\xfd7zXZ", "an xz archive"},
	{0, "\x28\xb5\x2f\xfd", "a Zstandard archive"},
	{0, "7z\xbc\xaf", "a 7-Zip archive"},
	{0, "Rar!\x1a", "a RAR archive"},
	{257, "ustar\x00", "a tar archive"},
	{257, "ustar  \x00", "a tar archive"},
	{0, "\x7fELF", "a program for a modern computer"},
	{0, "MZ\x90\x00", "a program for a modern computer"},
	{0, "\xcf\xfa\xed\xfe", "a program for a modern computer"},
	{0, "SQLite format", "a database"},
}

// formatOf names the format whose signature a file has, or returns "".
func formatOf(data []byte) string {
	for _, s := range signatures {
		end := s.offset + len(s.mark)
		if end <= len(data) && string(data[s.offset:end]) == s.mark {
			return s.kind
		}
	}
	return ""
}

// languages has, for each kind of text, a pattern for what no period program would hold.
var languages = []struct{ kind, pattern string }{
	{"HTML or XML", `(?i)\A\s*<(!doctype|html|\?xml|svg|\w+>)`},
	{"JSON", `\A\s*(\[\s*)?\{\s*"[^"\n]*"\s*:|\A\s*\[[-\d\s.,"\[\]]*\]\s*\z`},
	{"C or C++ source", `^\s*(#include\s*[<"]|(int|void) main\s*\()`},
	{"Go source", `^package \w+$`},
	{"Java source", `^\s*(public (final )?class \w+|import java\.)`},
	{"Python source", `\A#!.*python|^\s*(def \w+\(.*:$|import [\w.]+( as \w+)?$|from [\w.]+ import |for .* in .*:$|print\(f?["'])`},
	{"a shell script", `\A#!.*sh\b`},
	{"JavaScript source", `^\s*(console\.log\(|function \w+\(.*\{|const \w+ = )`},
	{"Fortran source", `(?i)^\s*(implicit none|end program|subroutine \w+\(|\d* +format *\(|write *\( *[*6] *,|print *\*,)`},
	{"BASIC source", `(?i)^\d+ +(rem\b|print *"|next \w$)`},
	{"source in a language like C", `\) *\{$`},
	{"a file of settings", `^\[[A-Za-z][\w. -]+\]$|^[A-Z_]{4,}=["/a-z]{2}`},
}

// Seems says what a text seems to be, if it is plainly something other than a program of
// the period: "Python source", for one, or "prose". Otherwise it returns "".
func Seems(f *File) string {
	const enough = 64 << 10 // bytes
	text := f.Text[:min(len(f.Text), enough)]
	if strings.TrimSpace(text) == "" {
		return "empty"
	}
	for _, l := range languages {
		if regexp.MustCompile("(?m)" + l.pattern).MatchString(text) {
			return l.kind
		}
	}
	switch {
	case isTable(text):
		return "a table of data"
	case mostLinesMatch(text, `^[-+.]*\d([-+.,·\d\s]|[eE][-+]?\d)*$`):
		return "numbers"
	case mostLinesMatch(text, `^[^=]*(\pL{2,}[,.;:!?']? +(\pL +)?){2}\pL{2,}[^=]*$|^\pL{2,},? \pL{2,}[.!?]?$`):
		return "prose"
	}
	return ""
}

// isTable reports whether nearly all lines have as many separators as the last, and no equation.
func isTable(text string) bool {
	lines := filledLines(text)
	for _, separator := range []string{",", ";", "\t"} {
		count := strings.Count(lines[len(lines)-1], separator)
		rows := 0
		for _, line := range lines {
			isSentence := strings.HasSuffix(line, ".") || strings.Contains(line, "=")
			if strings.Count(line, separator) == count && !isSentence {
				rows++
			}
		}
		isMost := 3*rows >= 2*len(lines)
		if count > 0 && rows > 1 && isMost {
			return true
		}
	}
	return false
}

// mostLinesMatch reports whether more than half do, of those that are not blank.
func mostLinesMatch(text, pattern string) bool {
	lines, wanted := filledLines(text), regexp.MustCompile(pattern)
	matched := 0
	for _, line := range lines {
		if wanted.MatchString(line) {
			matched++
		}
	}
	return 2*matched > len(lines)
}

func filledLines(text string) (lines []string) {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if line != "" {
			lines = append(lines, line)
		}
	}
	return lines
}
