package ir

import (
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"
)

// maxDepth bounds the height of an expression, since every pass recurses over it.
const maxDepth = 2000

var tooDeep = fmt.Sprintf("the expression is more than %d levels deep; split it", maxDepth)

// The kinds of token. No word is reserved: the scanner tells a Keyword from a
// Label or a Name by its place at the start of a line and by what follows it.
const (
	keywordToken lexer.TokenType = iota + 1
	labelToken
	nameToken
	intToken
	realToken
	charToken
	stringToken
	operatorToken
	relationToken
	punctuationToken
)

// lexicon is the scanner as participle knows it.
type lexicon struct{}

func (lexicon) Symbols() map[string]lexer.TokenType {
	return map[string]lexer.TokenType{
		"EOF": lexer.EOF, "Keyword": keywordToken, "Label": labelToken, "Name": nameToken,
		"Int": intToken, "Real": realToken, "Char": charToken, "String": stringToken,
		"Operator": operatorToken, "Relation": relationToken, "Punctuation": punctuationToken,
	}
}

func (lexicon) Lex(file string, r io.Reader) (lexer.Lexer, error) {
	text, err := io.ReadAll(r)
	return newScanner(file, string(text)), err
}

// A scanner cuts text into tokens. It ends every line with an EOF token, so
// that lines are parsed one by one and an error spoils only its own.
type scanner struct {
	rest        string
	pos         lexer.Position
	first, last lexer.Token // of the line; last is the zero Token between lines
	brackets    int         // how many are open
}

func newScanner(file, text string) *scanner {
	return &scanner{rest: strings.TrimPrefix(text, "\ufeff"), pos: lexer.Position{Filename: file, Line: 1, Column: 1}}
}

// more passes over blank lines, and reports whether any text is left.
func (s *scanner) more() bool {
	s.skipSpace(true)
	return s.rest != ""
}

// Next returns the next token. After an error it goes on with the next line.
func (s *scanner) Next() (lexer.Token, error) {
	s.skipSpace(s.last.Value == ",")
	pos := s.pos
	if s.rest == "" || s.rest[0] == '\n' {
		s.endLine()
		return lexer.EOFToken(pos), nil
	}
	kind, size, problem := s.measure()
	if problem != "" {
		s.endLine()
		return lexer.Token{}, &Error{textPos(pos), problem}
	}
	t := lexer.Token{Type: kind, Value: s.take(size), Pos: pos}
	if s.last.Value == "" {
		t.Type = s.opening(t)
		s.first = t
	}
	s.last = t
	return t, nil
}

// opening returns the kind of a token that starts a line.
func (s *scanner) opening(t lexer.Token) lexer.TokenType {
	s.skipSpace(false)
	switch {
	case strings.HasPrefix(s.rest, ":") && (t.Type == nameToken || t.Type == intToken):
		return labelToken
	case t.Type == nameToken && !strings.HasPrefix(s.rest, "=") && !strings.HasPrefix(s.rest, "["):
		return keywordToken
	}
	return t.Type
}

// measure returns the kind and size of the next token, or what is wrong with it.
func (s *scanner) measure() (kind lexer.TokenType, size int, problem string) {
	if n := nameSize(s.rest); n > 0 {
		return nameToken, n, ""
	}
	if n := digitsSize(s.rest); n > 0 {
		if tail := realTailSize(s.rest[n:]); tail > 0 {
			return realToken, n + tail, ""
		}
		return intToken, n, ""
	}
	switch s.rest[:min(2, len(s.rest))] {
	case "==", "!=", "<=", ">=":
		return relationToken, 2, ""
	case "..":
		return punctuationToken, 2, ""
	}
	switch s.rest[0] {
	case '<', '>':
		return relationToken, 1, ""
	case '+', '-', '*', '/', '^':
		return operatorToken, 1, ""
	case '\'':
		size, problem = quotedSize(s.rest)
		return charToken, size, problem
	case '"':
		size, problem = quotedSize(s.rest)
		return stringToken, size, problem
	case '(', '[':
		s.brackets++
		if s.brackets > maxDepth {
			return 0, 0, tooDeep
		}
	case ')', ']':
		s.brackets--
	case ',', ':', '=', '@':
	default:
		r, size := utf8.DecodeRuneInString(s.rest)
		if r == utf8.RuneError && size == 1 {
			return 0, 0, "the text is not UTF-8; save it as that"
		}
		return 0, 0, fmt.Sprintf("unexpected character %q", r)
	}
	return punctuationToken, 1, ""
}

func (s *scanner) take(size int) string {
	text := s.rest[:size]
	s.rest = s.rest[size:]
	s.pos.Advance(text)
	return text
}

// skipSpace passes over spaces and comments, and over the ends of lines if asked to.
func (s *scanner) skipSpace(lines bool) {
	for s.rest != "" {
		switch r, size := utf8.DecodeRuneInString(s.rest); {
		case r == '#':
			s.skipToNewline()
		case unicode.IsSpace(r) && (lines || r != '\n'):
			s.take(size)
		default:
			return
		}
	}
}

func (s *scanner) skipToNewline() {
	line, _, _ := strings.Cut(s.rest, "\n")
	s.take(len(line))
}

func (s *scanner) endLine() {
	s.skipToNewline()
	s.last = lexer.Token{}
	s.brackets = 0
}

func textPos(p lexer.Position) Pos { return Pos{p.Filename, p.Line, p.Column} }

// nameSize returns the size of the name with which s starts, or 0.
func nameSize(s string) int {
	for i, r := range s {
		mayFollow := unicode.IsDigit(r) || strings.ContainsRune("_.'", r)
		if !unicode.IsLetter(r) && (i == 0 || !mayFollow) {
			return i
		}
	}
	return len(s)
}

func digitsSize(s string) int {
	n := 0
	for n < len(s) && '0' <= s[n] && s[n] <= '9' {
		n++
	}
	return n
}

// realTailSize returns the size of the fraction and exponent with which s starts.
func realTailSize(s string) int {
	n := 0
	if strings.HasPrefix(s, ".") && !strings.HasPrefix(s, "..") {
		n = 1 + digitsSize(s[1:])
	}
	if n+1 < len(s) && (s[n] == 'e' || s[n] == 'E') {
		start := n + 1
		if s[start] == '+' || s[start] == '-' {
			start++
		}
		if digits := digitsSize(s[start:]); digits > 0 {
			return start + digits
		}
	}
	return n
}

func quotedSize(s string) (size int, problem string) {
	for i := 1; i < len(s) && s[i] != '\n'; i++ {
		switch {
		case s[i] == s[0]:
			return i + 1, ""
		case s[i] == '\\':
			i++
		}
	}
	return 0, fmt.Sprintf("the closing %c is missing", s[0])
}
