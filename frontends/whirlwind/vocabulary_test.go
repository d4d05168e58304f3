package whirlwind

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/fronttest"
	"github.com/autocode/autocode/frontends/internal/syntax"
)

func TestVocabularyHasEveryWord(t *testing.T) {
	var functionNames, signs []string
	for n := 1; n < len(functions); n++ {
		functionNames = append(functionNames, "F"+raised(n), fmt.Sprint("F", n), fmt.Sprint("F^", n))
	}
	// The scanner gives every look-alike of a sign the value of one from below this.
	const lastSign = '⁻'
	for r := range lastSign + 1 {
		tokens, _ := scan(nil, tape(string(r)), false, new(syntax.Report))
		if len(tokens) == 1 && tokens[0].Type == markToken {
			signs = append(signs, tokens[0].Value)
		}
	}
	fronttest.Covers(t, Dialect.Vocabulary(), fronttest.GrammarWords[instruction](), orders, functionNames, signs)
}

func TestVocabularyIsDocumented(t *testing.T) {
	tables := []string{"Instruction", "Function", "As typed in 1954", "Sign"}
	fronttest.Documented(t, Dialect.Vocabulary(), "../../docs/laning-zierler.md", tables, "expression", "first", "last")
}

func TestShorthands(t *testing.T) {
	offered := "|" // is on every keyboard
	for _, s := range Dialect.Shorthands {
		offered += s.Symbol
		isWhole := unicode.IsDigit(rune(s.Typed[len(s.Typed)-1]))
		if (isWhole || s.Typed == "*") && toTape(s.Typed) != s.Symbol {
			t.Errorf("%s is offered for %s, which is punched as %s", s.Symbol, s.Typed, toTape(s.Typed))
		}
	}
	if lacking := strings.Trim(Dialect.Symbols, offered); lacking != "" {
		t.Errorf("no shorthand for some of %s", lacking)
	}
}

func TestTokenProperties(t *testing.T) {
	fronttest.TokenProperties(t, Dialect, "testdata/errors.lz", "testdata/habits.lz", "testdata/programs.lz")
	fronttest.CheckTokens(t, Dialect, "//a"+strings.Repeat("é", longestLine)+"x")
}

// Each name is listed as it comes, with a colon if it is defined there.
func TestTokenNames(t *testing.T) {
	for text, want := range map[string]string{
		"1 x = 2ab, CP 1, SR 01, 2 STOP":      "1: x: a b 1 1 2:",
		"x = 2 3, 4 y = 5,":                   "x: 4: y:",
		"SP u, PRINT xy, z. 3 STOP":           "u x y z 3:",
		"a|³ = a|3 + a|^3 + a|⁴ + a,":         "a|³: a|³ a|³ a|⁴ a",
		"a|n = a|³,":                          "a|: n a|",
		"ASSIGN a|¹⁰, x = a|²,":               "a|: x: a|",
		"g|N = 1, 2 (1) 4, 5 x = g|¹,":        "g|: 5: x: g|",
		"2 D y|¹ = ty|²,":                     "2: y|¹: t y|²",
		"x\n= 1,":                             "x:",
		"5\nx = 1,":                           "5: x:",
		"x = 1 +\n5 y = x,":                   "x: 5: y: x",
		"q\n5 y = x,":                         "q 5: y: x",
		"q\n5 PRINT x.":                       "q 5: x",
		"SP\n5 y = x,":                        "5: y: x",
		"PRINT x\n5 y = .5,":                  "x 5: y:",
		"x = 1, # 5 y = 2,\n7":                "x: 7:",
		"x = F2(y) + F^13(z), SP 1.5, 0 STOP": "x: y z",
	} {
		var names []string
		for _, token := range fronttest.CheckTokens(t, Dialect, text) {
			if token.Defines {
				names = append(names, token.Name+":")
			} else if token.Name != "" {
				names = append(names, token.Name)
			}
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("%q has the names %s, want %s", text, got, want)
		}
	}
}

func TestTokenMeanings(t *testing.T) {
	for _, c := range []struct {
		text, piece string
		kind        frontends.TokenKind
		word        string
	}{
		{"y = F²(x),", "F²", frontends.Function, "F²"},
		{"y = F^13(x)^2,", "F^13", frontends.Function, "F¹³"},
		{"y = F 2(x),", "2", frontends.Function, "F²"},
		{"y = F24(x),", "F24", frontends.Function, ""},
		{"y = F", "F", frontends.Function, ""},
		{"y = x^-2,", "-", frontends.Operator, "⁻"},
		{"y = a|³²,", "³²", frontends.Number, "|"},
		{"y = x³,", "³", frontends.Number, "²"},
		{"y = 2×x,", "×", frontends.Operator, "·"},
		{"y = 2.5x,", "2.5", frontends.Number, ""},
		{"y = h,", "h", frontends.Variable, ""},
		{"D y = h,", "h", frontends.Variable, "h"},
		{"100 y = 1,", "100", frontends.Label, "equation number"},
		{"print x.", "print", frontends.Keyword, "PRINT"},
		{"𝑥 = 1, # é 𝑥", "# é 𝑥", frontends.Comment, "#"},
	} {
		tokens := fronttest.CheckTokens(t, Dialect, c.text)
		isWanted := func(token frontends.Token) bool {
			piece := string([]rune(c.text)[token.Col-1:][:token.Len])
			return piece == c.piece && token.Kind == c.kind && token.Word == c.word
		}
		if !slices.ContainsFunc(tokens, isWanted) {
			t.Errorf("in %q, %s should be of kind %d with the word %q; got %+v", c.text, c.piece, c.kind, c.word, tokens)
		}
	}
}
