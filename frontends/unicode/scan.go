package unicode

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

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

var (
	symbol      = syntax.Pattern(`^\d*[A-Z][A-Z\d]*`)
	numeral     = syntax.Pattern(`^(\d*(\.\d+)+|\d+)`)
	raised      = syntax.Pattern(`^[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+([ᐟ·˙][⁰¹²³⁴⁵⁶⁷⁸⁹]+)?`)
	raisedSigns = strings.NewReplacer("⁺", "", "ᐟ", "/", "·", ".", "˙", ".")
	otherSigns  = map[string][]string{"≤": {"<", "="}, "≥": {">", "="}, "≠": {"NOT", "="}, "×": {"*"}, "∣": {"|"}}
)

// periodSymbol is how many characters a symbol could have.
const periodSymbol = 6

// scan cuts up a sentence. It returns nil if it has reported an error.
func (c *compilation) scan(t text) (tokens []lexer.Token) {
	add := func(kind lexer.TokenType, value string, size int) {
		tokens = append(tokens, lexer.Token{Type: kind, Value: value, Pos: t.start()})
		t = t.from(size).trimmed()
	}
	quoting := holdsText().MatchString(t.string)
	depth := 0
	// In PRINT and WRITE a bracket opens a text, unless it belongs to a variable.
	textMayStart := func() bool { return quoting && depth == 0 && tokens[len(tokens)-1].Type != nameToken }
	for t.string != "" && len(tokens) <= source.MaxSymbols { // the grammar refuses more
		s := t.string
		_, size := utf8.DecodeRuneInString(s)
		sign := s[:size]
		name := symbol().FindString(s)
		switch {
		case sign == "(" && textMayStart():
			end := closing(s)
			if end < 0 {
				c.damage(t.start(), "this text has no closing parenthesis")
				return nil
			}
			kind, quoted := quotation(s[:end+1], tokens[0].Value != "PRINT")
			add(kind, quoted, end+1)
		case slices.Contains(words, name):
			add(wordToken, name, len(name))
		case functions[name] != "":
			add(functionToken, name, len(name))
		case name == arctangent && startsArgument(s[len(name):]):
			if c.strict {
				c.errorf(t.start(), modernArctangent)
			}
			add(functionToken, name, len(name))
		case name != "":
			if c.strict && len(name) > periodSymbol {
				c.errorf(t.start(), "a symbol may have at most six characters")
			}
			add(nameToken, name, len(name))
		case numeral().MatchString(s):
			digits := numeral().FindString(s)
			add(numberToken, digits, len(digits))
		case raised().MatchString(s):
			exponent := raised().FindString(s)
			add(raisedToken, raisedSigns.Replace(syntax.Lowered(exponent)), len(exponent))
		case otherSigns[sign] != nil:
			for _, meant := range otherSigns[sign] {
				tokens = append(tokens, lexer.Token{Type: signToken, Value: meant, Pos: t.start()})
			}
			t = t.from(size).trimmed()
		case strings.Contains("+-*/^|(),=<>", sign):
			depth += strings.Count(sign, "(") - strings.Count(sign, ")")
			add(signToken, sign, size)
		default:
			c.damage(t.start(), "%q is not a symbol of the language", sign)
			return nil
		}
	}
	if !c.Weigh(tokens) {
		c.damaged = true
		return nil
	}
	return tokens
}

// startsArgument reports whether what follows ATAN could not follow a variable of that name.
func startsArgument(rest string) bool {
	rest = strings.TrimLeft(rest, " \n")
	name := symbol().FindString(rest)
	if name != "" {
		return !slices.Contains(words, name)
	}
	return numeral().MatchString(rest)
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
