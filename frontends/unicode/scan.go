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
	openingWords = strings.Split(strings.Replace(opening, "S?", "", 1), "|")
	words        = append(strings.Fields("AND BY WITH SENTENCE SENTENCES THRU THEN TO NOT TAPE POW"), openingWords...)
)

// functions gives the library's name for each of the manual's.
var functions = map[string]string{"SIN": "sin", "COS": "cos", "TAN": "tan", "LOG": "log10", "LN": "ln", "EXP": "exp", "SQRT": "sqrt"}

var (
	symbol  = syntax.Pattern(`^\d*[A-Z][A-Z\d]*`)
	numeral = syntax.Pattern(`^(\d*(\.\d+)+|\d+)`)
	raised  = syntax.Pattern(`^[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+([ᐟ·˙][⁰¹²³⁴⁵⁶⁷⁸⁹]+)?`)
	lowered = strings.NewReplacer("⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9",
		"⁻", "-", "⁺", "", "ᐟ", "/", "·", ".", "˙", ".")
	otherSigns = map[string][]string{"≤": {"<", "="}, "≥": {">", "="}, "≠": {"NOT", "="}, "×": {"*"}, "∣": {"|"}}
)

// scan cuts up a sentence. It returns nil if it has reported an error.
func (c *compilation) scan(t text) (tokens []lexer.Token) {
	add := func(kind lexer.TokenType, value string, size int) {
		tokens = append(tokens, lexer.Token{Type: kind, Value: value, Pos: t.start()})
		t = t.from(size).trimmed()
	}
	quoting, depth := holdsText().MatchString(t.string), 0
	for t.string != "" && len(tokens) <= source.MaxSymbols { // the grammar refuses more
		s := t.string
		_, size := utf8.DecodeRuneInString(s)
		switch name := symbol().FindString(s); {
		case quoting && depth == 0 && s[0] == '(' && tokens[len(tokens)-1].Type != nameToken:
			end := closing(s)
			if end < 0 {
				c.damage(t.start(), "this text has no closing parenthesis")
				return nil
			}
			// The brackets stay, so that no text is taken for a word of the grammar.
			quoted, kind := lineBreak().ReplaceAllString(s[:end+1], " "), textToken
			if tokens[0].Value != "PRINT" && strings.HasPrefix(s, "((") && closing(s[1:]) == end-2 {
				quoted, kind = quoted[1:len(quoted)-1], titleToken
			}
			add(kind, quoted, end+1)
		case slices.Contains(words, name):
			add(wordToken, name, len(name))
		case functions[name] != "":
			add(functionToken, name, len(name))
		case name != "":
			if c.strict && len(name) > 6 {
				c.errorf(t.start(), "a symbol may have at most six characters")
			}
			add(nameToken, name, len(name))
		case numeral().MatchString(s):
			add(numberToken, numeral().FindString(s), len(numeral().FindString(s)))
		case raised().MatchString(s):
			add(raisedToken, lowered.Replace(raised().FindString(s)), len(raised().FindString(s)))
		case otherSigns[s[:size]] != nil:
			for _, sign := range otherSigns[s[:size]] {
				tokens = append(tokens, lexer.Token{Type: signToken, Value: sign, Pos: t.start()})
			}
			t = t.from(size).trimmed()
		case strings.Contains("+-*/^|(),=<>", s[:size]):
			depth += strings.Count(s[:1], "(") - strings.Count(s[:1], ")")
			add(signToken, s[:1], 1)
		default:
			c.damage(t.start(), "%q is not a symbol of the language", s[:size])
			return nil
		}
	}
	if !c.Weigh(tokens) {
		c.damaged = true
		return nil
	}
	return tokens
}

// unquoted returns a title or a text without its brackets.
func unquoted(t lexer.Token) string { return t.Value[1 : len(t.Value)-1] }
