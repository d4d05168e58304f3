package core

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var asciiSigns = strings.NewReplacer(
	"π", "pi", "φ", "phi", "·", "*", "×", "*", "⊗", "*", "÷", "/", "≥", ">=", "≤", "<=", "≠", "!=", "≈", "~",
	"→", "->", "±", "+-", "√", "sqrt ", "−", "-", "–", "-", "—", "-", "‘", "'", "’", "'", "“", `"`, "”", `"`, "⁻", "-",
)

// CommentText returns a comment as it is, or if the translation is in ASCII, in the nearest spelling
// that has: x^2 for x², e for é, and ? where there is none.
func (t *Translation) CommentText(text string) string {
	if !t.ascii {
		return text
	}
	var marked strings.Builder
	wasRaised := false
	for _, r := range text {
		isRaised := strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", r)
		if isRaised && !wasRaised {
			marked.WriteByte('^')
		}
		marked.WriteRune(r)
		wasRaised = isRaised
	}
	return strings.Map(func(r rune) rune {
		switch {
		case r <= unicode.MaxASCII:
			return r
		case unicode.IsMark(r):
			return -1
		}
		return '?'
	}, norm.NFKD.String(asciiSigns.Replace(marked.String())))
}
