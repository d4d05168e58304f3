package syntax

import (
	"strings"
	"testing"

	"github.com/alecthomas/participle/v2/lexer"
)

type list struct {
	Items []*item `parser:"'(' @@* ')'"`
}

type item struct {
	Pair string `parser:"@('a' 'b')"`
	List *list  `parser:"| @@"`
}

func TestMismatchIsAtTheTokenAtFault(t *testing.T) {
	const sound = -1
	grammar := NewGrammar[list](nil)
	for text, want := range map[string]int{"(ab(ab))": sound, "b": 0, "(ab(aa))": 5, "(ab": 3, "()a": 2, strings.Repeat("(", 500): 100} {
		var tokens []lexer.Token
		for i, r := range text {
			tokens = append(tokens, lexer.Token{Value: string(r), Pos: lexer.Position{Offset: i, Line: 1, Column: i + 1}})
		}
		got := sound
		if _, mismatch := grammar.Parse(tokens); mismatch != nil {
			got = mismatch.Index
		}
		if got != want {
			t.Errorf("%.20s: got %d, want %d", text, got, want)
		}
	}
}

func TestNearest(t *testing.T) {
	names := []string{"PRINT", "STOP", "SP"}
	for word, want := range map[string]string{"prnt": "PRINT", "PIRNT": "PRINT", "STPO": "STOP", "GOTO": "", "X": ""} {
		if got := Nearest(word, names); got != want {
			t.Errorf("%s: got %q, want %q", word, got, want)
		}
	}
}

func TestNumeral(t *testing.T) {
	for text, want := range map[string]string{"12x": "12", "1.5.2": "1.5", "1.x": "1.", ".5": ".5", ".": "", ".x": "", "x1": "", "": ""} {
		if got := Numeral(text); got != want {
			t.Errorf("Numeral(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestFirstErrorFillsATentativeReport(t *testing.T) {
	r := Report{Tentative: true}
	r.Warnf(LineStart("f", 1), "odd")
	if r.Full() {
		t.Error("a warning filled it")
	}
	r.Errorf(LineStart("f", 2), "wrong")
	if !r.Full() || !r.Diagnostics().HasErrors() {
		t.Error("an error should fill it, and be kept")
	}
}
