package mark1

import (
	"strings"

	"github.com/alecthomas/participle/v2/lexer"
)

// A program pasted from Brooker's paper has the printer's characters: italic letters,
// subscripts, a raised point, and whichever look-alike of a sign the PDF happens to hold.

// plainSigns returns a text with one spelling of each sign and letter. Each character
// gives one character, so columns stay as they are.
func plainSigns(text string) string { return strings.Map(plainSign, text) }

func plainSign(r rune) rune {
	switch r {
	case '·', '\u2219', '\u22c5', '\u2022', '\u0387', '\u2027', '\u2e31', '\u30fb', '\uff65', '\u02d9':
		return '.' // these are given by number, since they look alike
	case '⩾', '≧':
		return '≥'
	case '⩽', '≦':
		return '≤'
	case '⨯', '✕':
		return '×'
	case '⨂':
		return '⊗'
	case '∗', '⁎', '＊':
		return '*'
	case '∕', '⁄':
		return '/'
	case '⟶', '➝', '➔':
		return '→'
	case 'ₙ':
		return 'n'
	}
	return upright(r)
}

// upright returns the ordinary form of a mathematical italic letter.
func upright(r rune) rune {
	switch {
	case '𝐴' <= r && r <= '𝑍':
		return 'A' + r - '𝐴'
	case '𝑎' <= r && r <= '𝑧':
		return 'a' + r - '𝑎'
	}
	return r
}

// plainDigits returns a text with ordinary digits in place of subscripts.
func plainDigits(text string) string {
	return strings.Map(func(r rune) rune {
		if '₀' <= r && r <= '₉' {
			return '0' + r - '₀'
		}
		return r
	}, text)
}

// struckEquals is ≠ as TeX sets it: an equals sign and a stroke, in either order.
var struckEquals = map[string]bool{"=\u0338": true, "\u0338=": true}

// respell gives a token the value that the grammar knows it by.
func respell(t lexer.Token, before []lexer.Token) lexer.Token {
	digits := plainDigits(t.Value)
	switch {
	case digits != t.Value && takesSubscript(before):
		t.Type = numberToken
		t.Value = digits
	case struckEquals[t.Value]:
		t.Value = "≠"
	case strings.HasPrefix(t.Value, "-") && strings.HasSuffix(t.Value, ">"):
		t.Value = "->" // a scan of the paper draws its arrow with several dashes
	}
	return t
}

// takesSubscript reports whether the last of the tokens is the letter of a variable, an index or a function.
func takesSubscript(tokens []lexer.Token) bool {
	if len(tokens) == 0 {
		return false
	}
	last := tokens[len(tokens)-1]
	return last.Type == letterToken && strings.Contains("vnfVNF", last.Value)
}
