package syntax

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/source"
)

// LineStart returns the position of the first column of a line.
func LineStart(file string, line int) lexer.Position {
	return lexer.Position{Filename: file, Line: line, Column: 1}
}

// Count returns how many of the tokens have a value.
func Count(tokens []lexer.Token, value string) (n int) {
	for _, t := range tokens {
		if t.Value == value {
			n++
		}
	}
	return n
}

// IsDigit reports whether c is one of 0 to 9.
func IsDigit(c byte) bool { return '0' <= c && c <= '9' }

// Digits returns those with which a text starts.
func Digits(text string) string {
	n := 0
	for n < len(text) && IsDigit(text[n]) {
		n++
	}
	return text[:n]
}

// Numeral returns the number with which a text starts, such as 12, 1.5, 1. or .5; or "" if there is none.
func Numeral(text string) string {
	n := len(Digits(text))
	if strings.HasPrefix(text[n:], ".") {
		n += len(".") + len(Digits(text[n+1:]))
	}
	if text[:n] == "." {
		return ""
	}
	return text[:n]
}

// Lowered returns a text with plain digits and minus signs in place of raised ones.
func Lowered(text string) string { return lowered.Replace(text) }

var lowered = strings.NewReplacer("⁻", "-",
	"⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")

// Sample returns as much of a file as is worth reading to recognise its dialect.
func Sample(f *source.File) string {
	const enough = 64 << 10 // bytes
	return f.Text[:min(len(f.Text), enough)]
}

// NoTape returns the error for a front end that is given no file.
func NoTape() source.Diagnostics { return source.Diagnostics{{Message: "there is no tape to read"}} }
