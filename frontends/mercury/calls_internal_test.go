package mercury

import (
	"testing"

	"github.com/alecthomas/participle/v2/lexer"
)

func TestLeadingCall(t *testing.T) {
	for _, c := range []struct {
		text string
		kind lexer.TokenType
		name string
		rest string
	}{
		{"φsin(x)", functionToken, "sin", "(x)"},
		{"xsqrt(a(i))", functionToken, "sqrt", "(a(i))"},
		{"frpt(x)", functionToken, "frpt", "(x)"}, // its f is no φ
		{"ffrpt(x)", functionToken, "frpt", "(x)"},
		{"f16(100)a1,5", operationToken, "16", "(100)a1,5"},
		{"a6(i)", 0, "", "a6(i)"},
		{"x(i)", 0, "", "x(i)"},
		{"φsin", 0, "", "φsin"},
		{"(x)", 0, "", "(x)"},
	} {
		kind, name, size := leadingCall(c.text)
		if kind != c.kind || name != c.name || c.text[size:] != c.rest {
			t.Errorf("%s gives kind %d, %q and then %q; want %d, %q and %q", c.text, kind, name, c.text[size:], c.kind, c.name, c.rest)
		}
	}
}
