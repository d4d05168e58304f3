package unicode

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// A phrase is a sentence as it was typed, with its tokens. It serves for warnings about
// spelling and layout, which the tree does not keep.
type phrase struct {
	text
	tokens []lexer.Token
}

// at returns token i, or an empty one if there is none.
func (p phrase) at(i int) lexer.Token {
	if i < 0 || i >= len(p.tokens) {
		return lexer.Token{}
	}
	return p.tokens[i]
}

// typed returns the tokens from first up to but not including limit, as they were typed.
func (p phrase) typed(first, limit int) string {
	end := len(p.string)
	if limit < len(p.tokens) {
		end = p.tokens[limit].Pos.Offset
	}
	return p.slice(p.tokens[first].Pos.Offset, end).words()
}

// spaceBefore reports whether token i is set apart from the one before.
func (p phrase) spaceBefore(i int) bool {
	before := p.string[:p.tokens[i].Pos.Offset]
	return strings.HasSuffix(before, " ") || strings.HasSuffix(before, "\n")
}

// afterPrimary returns the index of the token after the number, variable or bracket that
// starts at token i. If none starts there, it returns i.
func (p phrase) afterPrimary(i int) int {
	if p.at(i).Type == numberToken {
		return i + 1
	}
	if p.at(i).Type == nameToken {
		i++
	}
	if p.at(i).Value != "(" {
		return i
	}
	for depth := 0; i < len(p.tokens); i++ {
		switch p.tokens[i].Value {
		case "(":
			depth++
		case ")":
			depth--
		}
		if depth == 0 {
			return i + 1
		}
	}
	return i
}

// afterExponent is like afterPrimary, for an exponent with its ^ or POW.
func (p phrase) afterExponent(i int) int {
	if p.at(i).Type == raisedToken {
		return i + 1
	}
	if p.at(i).Value != "^" && p.at(i).Value != "POW" {
		return i
	}
	i++
	if p.at(i).Value == "-" || p.at(i).Value == "+" {
		i++
	}
	return p.afterPrimary(i)
}
