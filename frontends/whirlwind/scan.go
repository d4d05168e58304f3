package whirlwind

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
)

// The kinds of token.
const (
	letterToken lexer.TokenType = iota + 1
	numberToken
	raisedToken // a run of raised digits
	wordToken   // one of the orders
	markToken   // a sign, or D, F or N
	starToken   // a modern multiplication sign; Value is ·
	badToken    // Value is the complaint
)

var orders = []string{"PRINT", "STOP", "ASSIGN", "SP", "CP", "SR", "CR"}

const (
	digits   = "0123456789"
	small    = "abcdefghijklmnopqrstuvwxyz"
	capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"

	// ignored characters only separate digits (section 8). The last two stand for
	// the stop code, after which reading goes on with the next tape (section 7).
	ignored = " \t\n\b\f\x1c"
)

// The characters that typefaces and PDF readers give for the Flexowriter's signs.
const (
	points        = "\u00b7\u2219\u22c5\u2022\u0387\u2027\u2e31\u30fb\uff65\u02d9\u2e33\u16eb\ua78f\u25cf"
	colons        = ":\u2236"
	stars         = "*×\u2217"
	bars          = "|¦\u2502\u2223\u01c0\u2758\uff5c"
	slashes       = "/\u2215\u2044"
	raisedMinuses = "⁻\u00af\u02c9"
)

// A scanner is written out because what it reads depends on where it is: a
// period is a decimal point except in a PRINT, and small letters spell a word
// only at the head of an instruction.
type scanner struct {
	*syntax.Report
	rest     string
	pos      lexer.Position
	tokens   []lexer.Token
	comments []*ir.Comment
	head     bool // nothing of the instruction has been read but its number
	printing bool
}

// scan appends a file's tokens to those of the tapes before it, and returns its comments too.
func scan(tokens []lexer.Token, f *source.File, strict bool, report *syntax.Report) ([]lexer.Token, []*ir.Comment) {
	s := scanner{Report: report, rest: f.Text, pos: syntax.LineStart(f.Name, 1), head: true}
	s.tokens = slices.Grow(tokens, len(f.Text))
	for {
		s.skip(s.span(ignored))
		if s.rest == "" || s.Tentative && s.isRefused() {
			return s.tokens, s.comments
		}
		r, size := utf8.DecodeRuneInString(s.rest)
		leadingPoint := r == '.' && !s.printing && startsWith(s.rest[1:], digits)
		foreign := foreignComment(s.rest, s.head)
		switch {
		case r == '#':
			if strict {
				s.Errorf(s.pos, "there were no comments in 1954; take them out, or leave out --strict")
				strict = false // once is enough
			}
			s.comment()
		case foreign != "":
			s.Errorf(s.pos, "a comment starts with # and runs to the end of its line; write # before each line of this one")
			s.skip(foreign)
		case strings.ContainsRune(digits, r), leadingPoint:
			s.number()
		case strings.ContainsRune(raisedDigits, r):
			s.take(raisedToken, s.span(raisedDigits))
		case strings.ContainsRune(small+capitals, r):
			s.letters()
		default:
			s.mark(s.rest[:size])
		}
	}
}

// isRefused reports whether what has been read is sure to get an error.
func (s *scanner) isRefused() bool {
	n := len(s.tokens)
	endsBadly := n > 0 && s.tokens[n-1].Type == badToken
	return s.Failed() || endsBadly || n > source.MaxProgram
}

func (s *scanner) comment() {
	line, _, _ := strings.Cut(s.rest, "\n")
	text := strings.TrimRightFunc(strings.TrimPrefix(line[1:], " "), unicode.IsSpace)
	beside := len(s.tokens) > 0 && onOneLine(s.tokens[len(s.tokens)-1], lexer.Token{Pos: s.pos})
	s.comments = append(s.comments, &ir.Comment{Pos: syntax.At(s.pos), Text: text, Beside: beside})
	s.skip(line)
}

func startsWith(text, set string) bool {
	r, _ := utf8.DecodeRuneInString(text)
	return strings.ContainsRune(set, r)
}

// span returns the characters of a set that come next.
func (s *scanner) span(set string) string {
	return s.rest[:len(s.rest)-len(strings.TrimLeft(s.rest, set))]
}

func (s *scanner) skip(text string) {
	s.pos.Advance(text)
	s.rest = s.rest[len(text):]
}

func (s *scanner) take(kind lexer.TokenType, text string) { s.takeAs(kind, text, text) }

// takeAs reads text as a token with the given value.
func (s *scanner) takeAs(kind lexer.TokenType, text, value string) {
	s.tokens = append(s.tokens, lexer.Token{Type: kind, Value: value, Pos: s.pos})
	s.skip(text)
	if kind == wordToken || value == "." || value == "=" {
		s.printing = value == "PRINT"
	}
	switch value {
	case "STOP", ".":
		s.head = true
	case ",":
		s.head = !s.printing
	default:
		s.head = s.head && kind == numberToken
	}
}

func (s *scanner) refuse(text, format string, args ...any) {
	s.takeAs(badToken, text, fmt.Sprintf(format, args...))
}

func (s *scanner) number() {
	if s.printing {
		s.take(numberToken, s.span(digits))
		return
	}
	text := s.span(digits + ".")
	if strings.Count(text, ".") == 2 && strings.HasSuffix(text, ".") {
		text = strings.TrimSuffix(text, ".") // a period typed for the comma
	}
	if strings.Count(text, ".") > 1 {
		s.refuse(text, "%s has more than one decimal point; put · between two numbers", syntax.Excerpt(text))
		return
	}
	s.take(numberToken, text)
}

// letters reads a run of small letters, or a word that starts with a capital.
func (s *scanner) letters() {
	word := s.span(small)
	if word == "" {
		s.capitals()
		return
	}
	if s.head && s.miscased(word) {
		return
	}
	for i := range len(word) {
		s.take(letterToken, word[i:i+1])
	}
}

func (s *scanner) capitals() {
	word := s.span(capitals)
	switch {
	case slices.Contains(orders, word):
		s.take(wordToken, word)
	case word == "D", word == "F", word == "N":
		s.take(markToken, word)
	default:
		word = s.span(capitals + small)
		if !s.miscased(word) {
			s.refuseWord(word)
		}
	}
}

// refuseWord guesses what was meant by a word that the language lacks.
func (s *scanner) refuseWord(word string) {
	next := strings.TrimLeft(s.rest[len(word):], ignored)
	function := functionAdvice(word)
	nearest := syntax.Nearest(word, orders)
	switch {
	case function != "":
		s.refuse(word, "there is no word %s; %s", word, function)
	case next != "" && slices.Contains(orders, word+next[:1]):
		s.refuse(word, "nothing may come between the letters of %s", word+next[:1])
	case len(word) == 1:
		s.refuse(word, "variables are lower-case letters; write %s", strings.ToLower(word))
	case nearest != "":
		s.refuse(word, "there is no instruction %s; did you mean %s?", word, nearest)
	default:
		s.refuse(word, "%s is not a word of this language: the instructions are %s, and a variable is one lower-case letter",
			syntax.Excerpt(word), strings.Join(orders, ", "))
	}
}

// miscased reads a word as an order if, but for its case, it is one.
func (s *scanner) miscased(word string) bool {
	order := strings.ToUpper(word)
	if !slices.Contains(orders, order) || startsWith(strings.TrimLeft(s.rest[len(word):], " \t"), "=") {
		return false
	}
	s.Errorf(s.pos, "write %s in capitals: lower-case letters are variables", order)
	s.takeAs(wordToken, word, order)
	return true
}

func (s *scanner) mark(text string) {
	switch {
	case strings.HasPrefix(s.rest, "**"):
		s.refuse("**", "write a power as in x² or x^2")
	case startsWith(text, "=+-(),.^"):
		s.take(markToken, text)
	case startsWith(text, points+colons):
		s.takeAs(markToken, text, "·")
	case startsWith(text, stars):
		s.takeAs(starToken, text, "·")
	case startsWith(text, bars):
		s.takeAs(markToken, text, "|")
	case startsWith(text, slashes):
		s.takeAs(markToken, text, "/")
	case startsWith(text, raisedMinuses):
		s.takeAs(markToken, text, "⁻")
	case startsWith(text, "[]{}"):
		s.refuse(text, "the only brackets are ( and ); a subscript is written as in x|³ or x|n")
	case text == ";":
		s.Errorf(s.pos, "an instruction ends with a comma, not a semicolon")
		s.takeAs(markToken, text, ",")
	case text == "⁺":
		s.refuse(text, "a positive exponent has no sign; leave out the ⁺")
	default:
		s.refuse(text, "the character %#U is not part of this language", []rune(text)[0])
	}
}
