package ir

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxDepth bounds the height of an expression, since every pass recurses over it.
const maxDepth = 2000

var tooDeep = fmt.Sprintf("the expression is more than %d levels deep; split it", maxDepth)

type tokenKind uint8

// No word is reserved: the scanner tells a keyword from a label or a name by its place
// at the start of a line, and by what follows it.
const (
	endToken tokenKind = iota // ends every line
	keywordToken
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

type token struct {
	kind      tokenKind
	text      string
	line, col int
}

// A scanner cuts text into tokens a line at a time, so that an error spoils only its own.
type scanner struct {
	file      string
	rest      string
	line, col int
	brackets  int     // how many are open
	tokens    []token // of the line in hand
}

func newScanner(file, text string) *scanner {
	return &scanner{file: file, rest: strings.TrimPrefix(text, "\ufeff"), line: 1, col: 1}
}

// more passes over blank lines, and reports whether any text is left.
func (s *scanner) more() bool {
	s.skipSpace(true)
	return s.rest != ""
}

func (s *scanner) pos() Pos { return Pos{s.file, s.line, s.col} }

// scanLine returns the tokens of the next line, which must not be blank. They last
// until it is called again.
func (s *scanner) scanLine() ([]token, *Error) {
	s.tokens = s.tokens[:0]
	s.brackets = 0
	for s.rest != "" && s.rest[0] != '\n' {
		kind, size, problem := s.measure()
		if problem != "" {
			err := &Error{s.pos(), problem}
			s.skipToNewline()
			return nil, err
		}
		t := token{kind, s.rest[:size], s.line, s.col}
		s.skip(size)
		s.skipSpace(t.text == ",") // a line that ends in a comma runs on
		if len(s.tokens) == 0 {
			t.kind = s.opening(kind)
		}
		s.tokens = append(s.tokens, t)
	}
	s.tokens = append(s.tokens, token{endToken, "", s.line, s.col})
	return s.tokens, nil
}

// opening returns the true kind of the token just passed, which starts its line.
func (s *scanner) opening(kind tokenKind) tokenKind {
	switch {
	case strings.HasPrefix(s.rest, ":") && (kind == nameToken || kind == intToken):
		return labelToken
	case kind == nameToken && !strings.ContainsAny(s.rest[:min(1, len(s.rest))], "=[{"):
		return keywordToken
	}
	return kind
}

// measure returns the kind and size of the next token, or what is wrong with it.
func (s *scanner) measure() (kind tokenKind, size int, problem string) {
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
	case '(', '[', '{':
		s.brackets++
		if s.brackets > maxDepth {
			return 0, 0, tooDeep
		}
	case ')', ']', '}':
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

// skip passes over so many bytes of one line.
func (s *scanner) skip(size int) {
	s.col += utf8.RuneCountInString(s.rest[:size])
	s.rest = s.rest[size:]
}

// skipSpace passes over spaces and comments, and over the ends of lines if asked to.
func (s *scanner) skipSpace(lines bool) {
	for s.rest != "" {
		switch r, size := utf8.DecodeRuneInString(s.rest); {
		case r == '#':
			s.skipToNewline()
		case r == '\n' && lines:
			s.rest = s.rest[size:]
			s.line++
			s.col = 1
		case r != '\n' && unicode.IsSpace(r):
			s.skip(size)
		default:
			return
		}
	}
}

func (s *scanner) skipToNewline() {
	line, _, _ := strings.Cut(s.rest, "\n")
	s.skip(len(line))
}

// nameSize returns the size of the name with which s starts, or 0.
func nameSize(s string) int {
	for i, r := range s {
		if unicode.IsLetter(r) {
			continue
		}
		mayFollow := unicode.IsDigit(r) || strings.ContainsRune("_.'", r)
		if i == 0 || !mayFollow {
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
