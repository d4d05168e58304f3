package mercury

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

const (
	wordToken lexer.TokenType = iota + 1
	functionToken
	operationToken
	letterToken
	primedToken
	indexToken
	numberToken
	signToken
)

var tokenKinds = map[string]lexer.TokenType{
	"EOF": lexer.EOF, "Word": wordToken, "Function": functionToken, "Operation": operationToken,
	"Letter": letterToken, "Primed": primedToken, "Index": indexToken, "Number": numberToken, "Sign": signToken,
}

// The variable letters and the indices, in the order of their places in the store.
const (
	letters = "abcdefghuvwxyzπ"
	indices = "ijklmnopqrst"
)

const signs = "+-*/(),?=≈≠><≥≤→'."

var words = []string{
	"across", "caption", "chapter", "check", "close", "doublelength", "down", "end", "halt", "hoot", "intstep", "jump",
	"newline", "preserve", "print", "programme", "program", "psa", "read", "repeat", "restore", "rmp", "space", "stop",
	"title", "up", "variables",
}

var functionNames = []string{
	"arctan", "cos", "divide", "exp", "frpt", "intpt", "log", "max", "min", "mod", "parity", "poly", "radius", "sign",
	"sin", "sqrt", "tan",
}

var functionName = strings.Join(functionNames, "|")

// leadingCall reads the start of φsin(x) or φ6(100), as far as the bracket. A function may lack
// its φ. The kind is 0 if the text starts with neither.
func leadingCall(text string) (kind lexer.TokenType, name string, size int) {
	head, _, opens := strings.Cut(text, "(")
	first, width := utf8.DecodeRuneInString(head)
	hasPhi := strings.ContainsRune("φfx", first)
	name = head[width:]
	switch {
	case !opens:
	case hasPhi && name != "" && syntax.Digits(name) == name:
		return operationToken, name, len(head)
	case hasPhi && slices.Contains(functionNames, name):
		return functionToken, name, len(head)
	case slices.Contains(functionNames, head):
		return functionToken, head, len(head)
	}
	return 0, "", 0
}

// A scanner holds one line in lower case, without its spaces, which mean nothing.
type scanner struct {
	text    string
	columns []int // of each byte of text
	ends    []int // likewise, the column after the characters that it stands for
	lowered int   // the column of the first suffix that is set below the line, or 0
	at      int
	tokens  []lexer.Token
}

// scan cuts up one line. It fails if it has reported an error.
func scan(file string, number int, line string, strict bool, report *syntax.Report) ([]lexer.Token, bool) {
	line, _, commented := strings.Cut(line, "//")
	if commented && strict {
		at := lexer.Position{Filename: file, Line: number, Column: 1 + utf8.RuneCountInString(line)}
		report.Errorf(at, "the language had no comments; remove this one, or leave out --strict")
	}
	s := &scanner{}
	s.squeeze(line)
	if strict && s.lowered > 0 {
		at := lexer.Position{Filename: file, Line: number, Column: s.lowered}
		report.Warnf(at, "the keyboard had no lowered characters; a suffix was punched on the line, as in x3 or x(i+1)")
	}
	for s.at < len(s.text) && len(s.tokens) <= source.MaxSymbols { // the grammar refuses more
		kind, value, size := s.next()
		at := lexer.Position{Filename: file, Line: number, Column: s.columns[s.at]}
		switch {
		case value == "φ":
			report.Errorf(at, "%s", unknownFunction(s.text[s.at+size:]))
			return nil, false
		case kind == 0:
			report.Errorf(at, "the keyboard has no %q; write with the letters a to z, figures and + - / ( ) , = >, and put a note after //", value)
			return nil, false
		case strict && strings.Contains("<≤", value):
			report.Errorf(at, "the keyboard had no %s; exchange the two sides", value)
		}
		s.tokens = append(s.tokens, lexer.Token{Type: kind, Value: value, Pos: at})
		s.at += size
	}
	return s.tokens, true
}

// squeeze takes in a line, giving each symbol its one spelling and noting its column.
func (s *scanner) squeeze(line string) {
	var text strings.Builder
	s.columns = make([]int, 0, len(line))
	s.ends = make([]int, 0, len(line))
	for at := 1; line != ""; {
		symbol, size := respell(line)
		first, _ := utf8.DecodeRuneInString(line)
		last, _ := utf8.DecodeLastRuneInString(text.String())
		isLowered := strings.ContainsRune(subscripts, first) && strings.ContainsRune(letters, last)
		if isLowered {
			symbol, size = loweredSuffix(line)
			s.lowered = cmp.Or(s.lowered, at)
		}
		end := at + utf8.RuneCountInString(line[:size])
		switch {
		case isLowered:
			text.WriteString(symbol)
			s.placeLowered(len(symbol), at, end)
		case !unicode.IsSpace(first):
			text.WriteString(symbol)
			s.place(len(symbol), at, end)
		}
		at = end
		line = line[size:]
	}
	s.text = text.String()
}

// place notes that the next so many bytes of the text stand for the columns from first up to end.
func (s *scanner) place(bytes, first, end int) {
	for range bytes {
		s.columns = append(s.columns, first)
		s.ends = append(s.ends, end)
	}
}

// placeLowered is place for a lowered suffix. That has a byte for each character, and
// perhaps brackets which nobody typed, and which so have no width.
func (s *scanner) placeLowered(bytes, first, end int) {
	added := (bytes - (end - first)) / 2 // on each side
	s.place(added, first, first)
	for column := first; column < end; column++ {
		s.place(1, column, column+1)
	}
	s.place(added, end-1, end-1)
}

// opening reports whether nothing but a label has been read.
func (s *scanner) opening() bool {
	return len(s.tokens) == 0 || len(s.tokens) == 2 && startsWithLabel(s.tokens)
}

// next returns kind 0 for a character that is not on the keyboard. A row of letters
// is a product, except where a statement or a right-hand side begins.
func (s *scanner) next() (kind lexer.TokenType, value string, size int) {
	rest := s.text[s.at:]
	if s.opening() {
		for _, word := range words {
			if strings.HasPrefix(rest, word) && (word != "up" || rest == word) {
				return wordToken, word, len(word)
			}
		}
		if isQuickie(rest) {
			return wordToken, "quickie", len(rest)
		}
	}
	mayCall := s.opening() || strings.Contains("=≈", s.tokens[len(s.tokens)-1].Value)
	// Without its φ and its commas, max(i) is m times a times x(i).
	isProduct := strings.HasPrefix(rest, "max(") && !strings.Contains(rest, ",")
	if mayCall && !isProduct {
		kind, value, size = leadingCall(rest)
		if kind != 0 {
			return kind, value, size
		}
	}
	if digits := syntax.Numeral(rest); digits != "" {
		return numberToken, digits, len(digits)
	}
	r, size := utf8.DecodeRuneInString(rest)
	switch {
	case r != 'π' && strings.ContainsRune(letters, r) && strings.HasPrefix(rest[size:], "'"):
		kind = primedToken
		size += len("'")
	case strings.ContainsRune(letters, r):
		kind = letterToken
	case strings.ContainsRune(indices, r):
		kind = indexToken
	case strings.ContainsRune(signs, r):
		kind = signToken
	}
	return kind, rest[:size], size
}

// isQuickie reports whether a statement is only the name of a function, with its φ.
func isQuickie(statement string) bool {
	first, size := utf8.DecodeRuneInString(statement)
	return strings.ContainsRune("φfx", first) && slices.Contains(functionNames, statement[size:])
}

const wholeSide = "a function must be the whole right-hand side, as in y = φ sin(x); work it out in a statement of its own"

// unknownFunction words the complaint about what follows a φ.
func unknownFunction(rest string) string {
	name, _, _ := strings.Cut(rest, "(")
	bare, _, _ := leadingCall(rest)
	marked, _, _ := leadingCall("φ" + rest)
	if bare == functionToken || marked == operationToken {
		return wholeSide
	}
	if near := syntax.Nearest(name, functionNames); near != "" && near != name {
		return "there is no function " + name + "; did you mean " + near + "?"
	}
	return "φ must be followed by a number or one of " + strings.Join(functionNames, ", ") + ", and then a bracket"
}
