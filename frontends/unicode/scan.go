package unicode

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

const (
	wordToken lexer.TokenType = iota + 1
	functionToken
	nameToken
	numberToken
	raisedToken
	titleToken
	textToken
	signToken
)

var tokenKinds = map[string]lexer.TokenType{
	"EOF": lexer.EOF, "Word": wordToken, "Function": functionToken, "Name": nameToken, "Number": numberToken,
	"Raised": raisedToken, "Title": titleToken, "Text": textToken, "Sign": signToken,
}

var (
	// sentenceWords start the sentences of a program, and openingWords any line of a tape.
	sentenceWords = strings.Fields("DIMENSION START STOP END REPLACE COMPUTE VARY JUMP IF RESUME WRITE LIST TYPE PRINT SUB RESULT EXIT")
	openingWords  = slices.Concat([]string{"UNICODE"}, sentenceWords, []string{"DELETE", "CHANGE", "INSERT"})
	words         = append(strings.Fields("AND BY WITH SENTENCE SENTENCES THRU THEN TO NOT TAPE POW"), openingWords...)
)

// functions gives the library's name for each of the manual's.
var functions = map[string]string{"SIN": "sin", "COS": "cos", "TAN": "tan", "LOG": "log10", "LN": "ln", "EXP": "exp", "SQRT": "sqrt"}

const (
	raisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹"

	// Within an exponent, these are what a PDF or a keyboard gives for a point and for a fraction's stroke.
	raisedPoints = "\u00b7\u2219\u22c5\u2022\u0387\u2027\u2e31\u30fb\u02d9"
	strokes      = "/\u141f\u2044\u2215"
)

var (
	raised = lazy.Pattern(`^[⁻⁺]?[` + raisedDigits + `]+([.` + raisedPoints + strokes + `][` + raisedDigits + `]+)?`)

	// printersSigns gives the manual's spelling of signs that the Unityper lacked.
	printersSigns = map[string][]string{
		"≤": {"<", "="}, "⩽": {"<", "="}, "≦": {"<", "="}, "≥": {">", "="}, "⩾": {">", "="}, "≧": {">", "="},
		"≠": {"NOT", "="}, "×": {"*"}, "÷": {"/"},
	}

	// lookalikes are other codes for signs that the manual prints.
	lookalikes = map[string]string{"∣": "|", "│": "|", "∗": "*", "\u2044": "/", "\u2215": "/"}

	closers = map[string]string{"(": ")", "[": "]"}
)

// periodSymbol is how many characters a symbol could have.
const periodSymbol = 6

// A scanner cuts up one sentence. The Offset of each token is its index in the sentence.
type scanner struct {
	*compilation
	sentence, rest text
	quoting        bool // the sentence may hold a text
	tokens         []lexer.Token
	awaited        []string // the closer of each bracket that is open
}

// scan cuts up a sentence. It returns nil if it has reported an error.
func (c *compilation) scan(t text) []lexer.Token {
	s := &scanner{compilation: c, sentence: t, rest: t, quoting: holdsText(t.string), tokens: c.spareTokens}
	for s.rest.string != "" && len(s.tokens) <= source.MaxSymbols { // the grammar refuses more
		if !s.next() {
			return nil
		}
	}
	if !c.Weigh(s.tokens) {
		c.damaged = true
		return nil
	}
	c.spareTokens = s.tokens[:0]
	if len(s.tokens) == 0 {
		return nil
	}
	return slices.Clone(s.tokens)
}

// add makes a token of the next size bytes.
func (s *scanner) add(kind lexer.TokenType, value string, size int) {
	at := s.rest.start()
	at.Offset = len(s.sentence.string) - len(s.rest.string)
	s.tokens = append(s.tokens, lexer.Token{Type: kind, Value: value, Pos: at})
	s.rest = s.rest.from(size).trimmed()
}

// next reads one symbol, and reports whether it could.
func (s *scanner) next() bool {
	rest := s.rest.string
	name, digits := leadingSymbol(rest), leadingNumeral(rest)
	switch {
	case rest[0] == '(' && s.textMayStart():
		end := closing(rest)
		if end < 0 {
			s.damage(s.rest.start(), "this text has no closing parenthesis")
			return false
		}
		kind, quoted := quotation(rest[:end+1], s.tokens[0].Value != "PRINT")
		s.add(kind, quoted, end+1)
	case name != "":
		s.word(name)
	case digits != "":
		s.add(numberToken, digits, len(digits))
	case rest[0] >= utf8.RuneSelf && raised().MatchString(rest):
		exponent := raised().FindString(rest)
		s.add(raisedToken, strings.Map(plainExponent, syntax.Lowered(exponent)), len(exponent))
	default:
		_, size := utf8.DecodeRuneInString(rest)
		return s.sign(rest[:size])
	}
	return true
}

// leadingSymbol returns the letters and digits with which s starts, unless they are all digits.
func leadingSymbol(s string) string {
	n := 0
	for n < len(s) && (isCapital(s[n]) || syntax.IsDigit(s[n])) {
		n++
	}
	if n == len(syntax.Digits(s)) {
		return ""
	}
	return s[:n]
}

func isCapital(c byte) bool { return 'A' <= c && c <= 'Z' }

// leadingNumeral returns the constant or line number with which s starts, such as 12, .5 or 3.1.2; or "".
func leadingNumeral(s string) string {
	n := len(syntax.Digits(s))
	for strings.HasPrefix(s[n:], ".") {
		part := syntax.Digits(s[n+1:])
		if part == "" {
			break
		}
		n += len(".") + len(part)
	}
	return s[:n]
}

// textMayStart reports whether a bracket here opens a text. In PRINT and WRITE it does,
// unless it belongs to a variable.
func (s *scanner) textMayStart() bool {
	return s.quoting && len(s.awaited) == 0 && s.tokens[len(s.tokens)-1].Type != nameToken
}

func (s *scanner) word(name string) {
	after := strings.TrimLeft(s.rest.string[len(name):], " \n")
	switch {
	case slices.Contains(words, name):
		s.add(wordToken, name, len(name))
	case name == "DIMENSIONS" && len(s.tokens) == 0 && leadingSymbol(after) != "":
		// So appendix B spells it. Anywhere else it may be a variable.
		s.add(wordToken, "DIMENSION", len(name))
	case functions[name] != "":
		s.add(functionToken, name, len(name))
	case name == arctangent && startsArgument(after):
		if s.strict {
			s.errorf(s.rest.start(), modernArctangent)
		}
		s.add(functionToken, name, len(name))
	default:
		if s.strict && len(name) > periodSymbol {
			s.errorf(s.rest.start(), "a symbol may have at most six characters; shorten this one, say to %s", name[:periodSymbol])
		}
		s.add(nameToken, name, len(name))
	}
}

// sign reads one character, and reports whether it is in the language.
func (s *scanner) sign(sign string) bool {
	size := len(sign)
	switch {
	case printersSigns[sign] != nil:
		meant := printersSigns[sign]
		s.anachronism(s.rest.start(), "the sign "+sign, "write "+strings.Join(meant, " "))
		for _, part := range meant {
			s.add(signToken, part, 0)
		}
		s.rest = s.rest.from(size).trimmed()
	case lookalikes[sign] != "":
		s.add(signToken, lookalikes[sign], size)
	case closers[sign] != "":
		s.awaited = append(s.awaited, closers[sign])
		s.add(signToken, "(", size)
	case sign == ")" || sign == "]":
		return s.closeBracket(sign)
	case strings.Contains("+-*/^|,=<>", sign):
		s.add(signToken, sign, size)
	default:
		s.damage(s.rest.start(), "%q is not a symbol of the language, which has letters, digits and + - * / ^ | ( ) , = < >", sign)
		return false
	}
	return true
}

// closeBracket reports whether a closer is of the kind that was opened. One too many is left to the grammar.
func (s *scanner) closeBracket(closer string) bool {
	if len(s.awaited) > 0 {
		last := len(s.awaited) - 1
		if s.awaited[last] != closer {
			s.damage(s.rest.start(), "the brackets do not match; write %s here", s.awaited[last])
			return false
		}
		s.awaited = s.awaited[:last]
	}
	s.add(signToken, ")", len(closer))
	return true
}

// plainExponent returns the ordinary form of a sign in an exponent, or -1 for one that can be dropped.
func plainExponent(r rune) rune {
	switch {
	case r == '⁺':
		return -1
	case strings.ContainsRune(raisedPoints, r):
		return '.'
	case strings.ContainsRune(strokes, r):
		return '/'
	}
	return r
}

// startsArgument reports whether what follows ATAN could not follow a variable of that name.
func startsArgument(rest string) bool {
	name := leadingSymbol(rest)
	if name != "" {
		return !slices.Contains(words, name)
	}
	return leadingNumeral(rest) != ""
}

// quotation makes a token of a text in brackets, or of a title in two pairs. One pair
// stays, so that no text is taken for a word of the grammar.
func quotation(s string, mayBeTitle bool) (kind lexer.TokenType, value string) {
	value = lineBreak().ReplaceAllString(s, " ")
	inner := s[1 : len(s)-1]
	doubled := strings.HasPrefix(inner, "(") && closing(inner) == len(inner)-1
	if mayBeTitle && doubled {
		return titleToken, value[1 : len(value)-1]
	}
	return textToken, value
}

// unquoted returns a title or a text without its brackets.
func unquoted(t lexer.Token) string { return t.Value[1 : len(t.Value)-1] }
