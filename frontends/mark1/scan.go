package mark1

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/source"
)

const commentMark = ";"

const (
	numberToken lexer.TokenType = iota + 1
	letterToken
	signToken
)

var kinds = map[string]lexer.TokenType{"Number": numberToken, "Letter": letterToken, "Sign": signToken}

const (
	spaces     = " \t\n\f\r"
	subscripts = "₀₁₂₃₄₅₆₇₈₉"
)

// doubleSigns are those of two characters.
var doubleSigns = []string{">=", "<=", "!=", "/=", "<>", "=\u0338", "\u0338="}

// scan cuts a line, which starts at the given place and has no comment, into tokens.
func scan(at lexer.Position, text string) []lexer.Token {
	text = plainSigns(text)
	var tokens []lexer.Token
	rest := strings.TrimLeft(text, spaces)
	for rest != "" && len(tokens) <= source.MaxSymbols { // the grammar refuses more
		start := len(text) - len(rest)
		at.Column += utf8.RuneCountInString(text[at.Offset:start])
		at.Offset = start
		kind, size := measure(rest)
		tokens = append(tokens, respell(lexer.Token{Type: kind, Value: rest[:size], Pos: at}, tokens))
		rest = strings.TrimLeft(rest[size:], spaces)
	}
	return tokens
}

// measure returns the kind and size of the token with which a text starts. Every letter is
// one, since nothing need part them: XYPv1=v1x100. A stray character is a sign that the grammar does not have.
func measure(text string) (kind lexer.TokenType, size int) {
	if number := syntax.Numeral(text); number != "" {
		return numberToken, len(number)
	}
	r, size := utf8.DecodeRuneInString(text)
	switch {
	case r < utf8.RuneSelf && unicode.IsLetter(r):
		return letterToken, size
	case r == '-':
		return signToken, max(size, arrowSize(text))
	case strings.ContainsRune(subscripts, r):
		return signToken, len(text) - len(strings.TrimLeft(text, subscripts))
	}
	for _, sign := range doubleSigns {
		if strings.HasPrefix(text, sign) {
			return signToken, len(sign)
		}
	}
	return signToken, size
}

// arrowSize returns the size of the arrow, such as -> or --- >, with which some dashes start; or 0.
func arrowSize(text string) int {
	const longest = 200 // bytes that are looked at, so that the time stays linear
	text = text[:min(len(text), longest)]
	head := strings.TrimPrefix(strings.TrimLeft(text, "-"), " ")
	if !strings.HasPrefix(head, ">") {
		return 0
	}
	return len(text) - len(head) + len(">")
}
