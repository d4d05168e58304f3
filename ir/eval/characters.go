package eval

import (
	"slices"
	"unicode/utf8"

	"github.com/autocode/autocode/ir"
)

// get reads a character. Any that cannot be part of a number comes as '?'.
func (m *machine) get() float64 {
	c, size := utf8.DecodeRuneInString(m.Data)
	if size == 0 {
		panic(ending{outOfData: true})
	}
	m.Data = m.Data[size:]
	if c >= utf8.RuneSelf {
		return '?'
	}
	return float64(c)
}

// code returns the evaluator's code for a character: ASCII, and beyond that
// the next free number.
func (m *machine) code(r rune) int {
	if r < utf8.RuneSelf {
		return int(r)
	}
	if !slices.Contains(m.alphabet, r) {
		m.alphabet = append(m.alphabet, r)
	}
	code := utf8.RuneSelf + slices.Index(m.alphabet, r)
	if code > ir.Character.Max {
		m.broken("there are more different characters than a char can hold")
	}
	return code
}

func (m *machine) character(code int) rune {
	if code < utf8.RuneSelf {
		return rune(code)
	}
	if code >= utf8.RuneSelf+len(m.alphabet) {
		m.broken("%d is not the code of a character", code)
	}
	return m.alphabet[code-utf8.RuneSelf]
}
