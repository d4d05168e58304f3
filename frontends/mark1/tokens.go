package mark1

import (
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

// entries finds an entry of the vocabulary by any of its spellings.
var entries = sync.OnceValue(func() map[string]frontends.Entry {
	bySpelling := map[string]frontends.Entry{}
	for _, e := range vocabulary().Entries {
		for _, spelling := range e.Spellings() {
			bySpelling[spelling] = e
		}
	}
	return bySpelling
})

// A marker says what each piece of a text is. It does without the grammar, so that an
// unfinished line is marked as far as it goes.
type marker struct {
	marked []frontends.Token
	labels labelBook

	text      string        // the line in hand, as the scanner reads it
	rest      []lexer.Token // those of its tokens that are still to be marked
	bracketed bool          // a bracket is open, so instructions are obeyed at once
}

// editorTokens is [frontends.Dialect.Tokens].
func editorTokens(f *source.File) []frontends.Token {
	t := &tape{}
	t.readAll([]*source.File{f}) // only that can tell a line of data from a label
	m := &marker{labels: labelBook{histories: map[string]labelHistory{}}}
	for i, line := range strings.Split(f.Text, "\n") {
		text, _, commented := strings.Cut(line, commentMark)
		m.text = plainSigns(text)
		m.rest = scan(syntax.LineStart(f.Name, i+1), text)
		_, isData := slices.BinarySearch(t.dataLines, i+1)
		if isData {
			m.data()
		} else if len(m.rest) > 0 {
			m.instruction()
		}
		if commented {
			m.comment(i+1, text, line[len(text):])
		}
	}
	m.labels.resolve(m.marked)
	return m.marked
}

// peek returns the value of a token ahead, in capitals, or "" beyond the end of the line.
func (m *marker) peek(ahead int) string {
	if ahead >= len(m.rest) {
		return ""
	}
	if m.rest[ahead].Type != letterToken {
		return m.rest[ahead].Value
	}
	return strings.ToUpper(m.rest[ahead].Value)
}

func (m *marker) isNumber(ahead int) bool {
	return ahead < len(m.rest) && m.rest[ahead].Type == numberToken
}

// take marks so many of the scanner's tokens as one, and returns it for the caller to add to.
func (m *marker) take(count int, kind frontends.TokenKind, spelling string) *frontends.Token {
	first, last := m.rest[0], m.rest[count-1]
	m.rest = m.rest[count:]
	m.marked = append(m.marked, frontends.Token{
		Line: first.Pos.Line,
		Col:  first.Pos.Column,
		Len:  last.Pos.Column + m.width(last) - first.Pos.Column,
		Kind: kind,
		Word: entries()[spelling].Word,
	})
	return &m.marked[len(m.marked)-1]
}

// width counts the characters of a token as it was written, since its value may be respelled.
func (m *marker) width(t lexer.Token) int {
	written := m.text[t.Pos.Offset:]
	_, size := measure(written)
	return utf8.RuneCountInString(written[:size])
}

func (m *marker) comment(line int, before, comment string) {
	m.marked = append(m.marked, frontends.Token{
		Line: line,
		Col:  utf8.RuneCountInString(before) + 1,
		Len:  utf8.RuneCountInString(strings.TrimRightFunc(comment, unicode.IsSpace)),
		Kind: frontends.Comment,
		Word: commentMark,
	})
}

// data marks the numbers on a line of data.
func (m *marker) data() {
	for len(m.rest) > 0 {
		if !m.isNumber(0) {
			m.rest = m.rest[1:]
			continue
		}
		m.labels.noteDatum(len(m.marked), m.peek(0))
		m.take(1+m.exponentSize(), frontends.Number, "")
	}
}

// exponentSize counts the tokens of any power of ten, such as e-3, after the next number.
func (m *marker) exponentSize() int {
	isSigned := m.peek(2) == "+" || m.peek(2) == "-"
	switch {
	case m.peek(1) != "E":
		return 0
	case m.isNumber(2):
		return 2
	case isSigned && m.isNumber(3):
		return 3
	}
	return 0
}

// instruction marks a line of the program, whose parts come in the grammar's order.
func (m *marker) instruction() {
	if m.peek(0) == "(" {
		m.bracketed = true
		m.take(1, frontends.Operator, "(")
	}
	m.labels.endData(m.bracketed)
	if m.isNumber(0) {
		m.labels.define(len(m.marked), m.peek(0))
		m.take(1, frontends.Label, "")
	}
	m.prefixes()
	switch m.peek(0) {
	case "H", "T":
		m.take(1, frontends.Keyword, m.peek(0))
	case "J", "→", "->":
		m.jump()
	case "V", "N":
		target := m.name()
		target.Defines = target.Name != "" && m.peek(0) == "="
	}
	m.operation()
}

func (m *marker) prefixes() {
	for {
		switch prefix := m.peek(0); {
		case entries()[prefix+m.peek(1)].Word == "*=":
			m.take(1, frontends.Keyword, "*=")
		case slices.Contains([]string{"*", "P", "X", "Y", "Z", "Q"}, prefix):
			m.take(1, frontends.Keyword, prefix)
		default:
			return
		}
	}
}

func (m *marker) jump() {
	if m.peek(1) == "N" {
		m.take(1, frontends.Keyword, "jn")
		m.name()
	} else {
		m.take(1, frontends.Keyword, "j")
		if m.isNumber(0) {
			m.labels.use(len(m.marked), m.peek(0))
			m.take(1, frontends.Label, "")
		}
	}
	if m.bracketed {
		m.labels.starts++
	}
	if m.peek(0) == "," {
		m.take(1, frontends.Operator, ",")
	}
}

// name marks v3, n3 or vn3, and returns the token that stands for it. The index of vn3 is a
// token of its own, since it is used there.
func (m *marker) name() *frontends.Token {
	letter := strings.ToLower(m.peek(0))
	switch {
	case letter == "v" && m.peek(1) == "N" && m.isNumber(2):
		selected := len(m.marked)
		m.take(1, frontends.Variable, "vn")
		index := m.name().Name
		m.marked[selected].Name = letter + index
		return &m.marked[selected]
	case m.isNumber(1):
		name := letter + withoutZeros(m.peek(1))
		token := m.take(2, frontends.Variable, letter)
		token.Name = name
		return token
	}
	return m.take(1, frontends.Keyword, letter) // its number is still to be typed
}

// withoutZeros makes v01 the same as v1, and label 01 the same as 1.
func withoutZeros(digits string) string {
	last := len(digits) - 1
	return strings.TrimLeft(digits[:last], "0") + digits[last:]
}

// operation marks the rest of a line, where X multiplies and other letters are functions.
func (m *marker) operation() {
	depth := 0 // of parentheses round arguments
	for len(m.rest) > 0 {
		value := m.peek(0)
		_, isRelation := relations[value]
		switch {
		case m.isNumber(0) && strings.Contains(value, "."):
			m.take(1, frontends.Number, ".")
		case m.isNumber(0):
			m.take(1, frontends.Number, "")
		case value == "V" || value == "N":
			m.name()
		case value == "F" && m.isNumber(1):
			m.take(2, frontends.Function, value+withoutZeros(m.peek(1)))
		case value == "F" || functionLetters[value] != 0:
			m.take(1, frontends.Function, value)
		case value == "I" || value == "*":
			m.take(1, frontends.Keyword, value)
		case isRelation || operators[value] != "":
			m.take(1, frontends.Operator, strings.ToLower(value))
		case value == ",":
			m.take(1, frontends.Operator, "")
		case value == "(":
			depth++
			m.take(1, frontends.Operator, "")
		case value == ")" && depth > 0:
			depth--
			m.take(1, frontends.Operator, "")
		case value == ")":
			m.bracketed = false
			m.take(1, frontends.Operator, value)
		default:
			m.rest = m.rest[1:]
		}
	}
}
