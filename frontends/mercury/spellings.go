package mercury

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/autocode/autocode/frontends/internal/syntax"
)

// digraphs stand for the keyboard's symbols on other keyboards.
var digraphs = map[string]string{"->": "→", ">=": "≥", "<=": "≤", "!=": "≠"}

// spellings gives the characters that stand for a symbol: on other keyboards, in print,
// and in a much-copied web page whose fonts went astray. Letters are in lower case.
var spellings = []struct{ typed, meant string }{
	{"®⟶➔➝", "→"}, {"⩾≧", "≥"}, {"⩽≦", "≤"}, {"#", "≠"}, {"~»≃≅∼", "≈"},
	{"$£", "π"}, {"ϕæψɸø∅", "φ"}, {"×∗", "*"}, {"´ʹʼ", "'"}, {"∕⁄", "/"}, {raisedPoints, "."},
}

// raisedPoints are what the paper's decimal point becomes when it is copied.
const raisedPoints = "\u00b7\u2219\u22c5\u2022\u0387\u2027\u2e31\u30fb\u02d9\uff65"

// subscripts are the lowered characters in which a suffix can be printed.
const subscripts = "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ᵢⱼₖₗₘₙₒₚᵣₛₜ"

// typeset holds the ligatures and italic letters of a printed formula. The italic h stands apart from the rest.
var typeset = &unicode.RangeTable{
	R16: []unicode.Range16{{Lo: 'ℎ', Hi: 'ℎ', Stride: 1}, {Lo: 'ﬀ', Hi: 'ﬆ', Stride: 1}},
	R32: []unicode.Range32{{Lo: '𝐀', Hi: '𝟿', Stride: 1}},
}

// respell returns the one spelling of the symbol that starts a text, and how many bytes it takes there.
func respell(text string) (symbol string, size int) {
	if text != "" && isPlain(text[0]) {
		return text[:1], 1
	}
	if len(text) >= 2 && digraphs[text[:2]] != "" {
		return digraphs[text[:2]], 2
	}
	r, size := utf8.DecodeRuneInString(text)
	if unicode.Is(typeset, r) {
		return strings.ToLower(norm.NFKC.String(string(r))), size
	}
	r = unicode.ToLower(r)
	for _, spelling := range spellings {
		if strings.ContainsRune(spelling.typed, r) {
			return spelling.meant, size
		}
	}
	return string(r), size
}

// isPlain reports whether a character is one of the common ones that need no respelling.
func isPlain(c byte) bool {
	isSmallLetter := 'a' <= c && c <= 'z'
	return isSmallLetter || syntax.IsDigit(c) || strings.IndexByte(" =+(),", c) >= 0
}

// loweredSuffix returns the lowered characters that start a text as a suffix in
// brackets, and how many bytes they take. The brackets keep xᵢ₊₁ from being xi + 1.
func loweredSuffix(text string) (suffix string, size int) {
	size = len(text) - len(strings.TrimLeft(text, subscripts))
	plain := strings.ReplaceAll(norm.NFKC.String(text[:size]), "−", "-")
	if strings.HasPrefix(plain, "(") {
		return plain, size
	}
	return "(" + plain + ")", size
}
