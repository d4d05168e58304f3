package mark1

import (
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/lazy"
	"github.com/autocode/autocode/frontends/source"
)

const commentMark = ";"

const (
	numberToken lexer.TokenType = iota + 1
	letterToken
	signToken
)

var kinds = map[string]lexer.TokenType{"Number": numberToken, "Letter": letterToken, "Sign": signToken}

// Every letter is a token, since nothing need part them: XYPv1=v1x100. A stray
// character is a sign that the grammar does not have.
var token = lazy.Pattern(`(\d+\.?\d*|\.\d+)|([A-Za-z])|(>=|<=|!=|/=|<>|-+ ?>|=\x{338}|\x{338}=|[₀-₉]+|\S)`)

// scan cuts a line, which starts at the given place and has no comment, into tokens.
func scan(at lexer.Position, text string) []lexer.Token {
	text = plainSigns(text)
	var tokens []lexer.Token
	for _, span := range token().FindAllStringSubmatchIndex(text, source.MaxSymbols+1) { // the grammar refuses so many
		at.Column += utf8.RuneCountInString(text[at.Offset:span[0]])
		at.Offset = span[0]
		t := lexer.Token{Type: numberToken, Value: text[span[0]:span[1]], Pos: at}
		for span[2*t.Type] < 0 { // the groups are in the order of the kinds
			t.Type++
		}
		tokens = append(tokens, respell(t, tokens))
	}
	return tokens
}
