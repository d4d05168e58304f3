package unicode

import (
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/fronttest"
)

func TestTokensOfAnyText(t *testing.T) {
	fronttest.TokenProperties(t, Dialect, "testdata/errors.uni", "testdata/habits.uni", "testdata/programs.uni", "testdata/spellings.uni")
}

// described returns what describe says of each token of a text, given how that is typed.
func described(t *testing.T, text string, describe func(typed string, token frontends.Token) string) string {
	lines := strings.Split(text, "\n")
	var all []string
	for _, token := range fronttest.CheckTokens(t, Dialect, text) {
		typed := []rune(lines[token.Line-1])[token.Col-1:][:token.Len]
		all = append(all, describe(string(typed), token))
	}
	return strings.Join(strings.Fields(strings.Join(all, " ")), " ")
}

// Each token is shown as the initial of its kind, a colon, and its text.
func TestTokenKinds(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"07 y = sin x² Δ. (a\n note)", "L:07 V:y O:= F:sin V:x N:² O:. C:(a C:note)"},
		{"UNICODE PROGRAM . 12 MONTHS . START", "K:UNICODE K:PROGRAM O:. C:12 C:MONTHS O:. K:START"},
		{"END OF TAPE . STOP", "K:END K:OF K:TAPE O:. C:STOP"},
		{"WRITE B(1), ((A. B)) (C), TAPE 3", "K:WRITE V:B O:( N:1 O:) O:, T:((A. B)) T:(C) O:, K:TAPE N:3"},
		{"PRINT (NOT YET", "K:PRINT T:(NOT YET"},
		{"X = 1 ; ? + [2) . (OPEN", "V:X O:= N:1 O:+ O:[ N:2 O:. C:(OPEN"},
		{"IF X ≠ 1, JUMP TO 2", "K:IF V:X O:≠ N:1 O:, K:JUMP K:TO L:2"},
		{"RP 3, 10, 1 . TP 17B, Q . TP (A), A", "K:RP N:3 O:, N:10 O:, L:1 O:. K:TP N:17B O:, K:Q O:. K:TP O:( V:A O:) O:, K:A"},
		{"TP = ATAN (1)", "V:TP O:= F:ATAN O:( N:1 O:)"},
		{"DIMENSION ATAN(1)", "K:DIMENSION V:ATAN O:( N:1 O:)"},
		{"Y = ATAN(1) . SUB ATAN", "V:Y O:= S:ATAN O:( N:1 O:) O:. K:SUB S:ATAN"},
		{"UNICODE^PROGRAM^.^X^=^1", "K:UNICODE K:PROGRAM O:. V:X O:= N:1"},
	} {
		got := described(t, c.text, func(typed string, token frontends.Token) string {
			return string("KFONTCVLS"[token.Kind]) + ":" + typed
		})
		if got != c.want {
			t.Errorf("%q\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestTokenWords(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"if x < = y", "IF <= <="},
		{"IF X NOT = Y", "IF NOT = NOT ="},
		{"IF X ≥ Y", "IF >="},
		{"VARY X P(Q)R SENTENCES 1", "VARY ( ( SENTENCE"},
		{"Y = B[I] × F(X)", "= A(I) ( * F(X) ("},
	} {
		got := described(t, c.text, func(_ string, token frontends.Token) string { return token.Word })
		if got != c.want {
			t.Errorf("%q\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

// A name is shown with a star where it is defined, and with a prime for each
// other thing that has had that name before it.
func TestTokenNames(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"START . VARY X 1(H)3 WITH y 1, Z SENTENCES 01 THRU 2 THEN RESUME 7.0 . 1 TYPE X . 2 TYPE Y", "X* H Y* Z 1 2 7 1* X 2* Y"},
		{"REPLACE X AND B(I) BY Y AND Z BY X", "X* B* I Y Z* X"},
		{"DIMENSION Y(3) . Y(X) = X + H . START . X = H . COMPUTE Y(X)", "Y* Y* X* X H X'* H Y X'"},
		{"F(X(I)) = X(I) . START . X(I) = 1", "F* X I* X I X* I'"},
		{"START . 1 T = G(X) + R . SUB G (X) . RESULT R . START . 1 R = X + T . JUMP TO 1", "1* T* G X R G* X'* R'* 1'* R'* X' T 1'"},
		{"START . T = B(1) . SUB G (X) . START . B(1) = T . T = 1", "T* B G* X* B* T' T'*"},
		{"DIMENSION B(2), C(2) . SUB G (C(J)) . DIMENSION B(3)", "B* C* G* C'* J B'*"},
		{"START . N = 1 . SUB G (X) . START . 1 IJ N, 1 . RJ SENTENCE 1, 2", "N* G* X* 1* N'* 1 1 2"},
		{"DELETE SENTENCE .3 THRU 6.1 . CHANGE SENTENCE 2 TO X = 1", ".3 6.1 2 X*"},
	} {
		type thing struct {
			kind        frontends.TokenKind
			name, scope string
		}
		shown := map[thing]string{}
		namesakes := map[string]int{}
		got := described(t, c.text, func(_ string, token frontends.Token) string {
			if token.Name == "" {
				return ""
			}
			it := thing{token.Kind, token.Name, token.Scope}
			if shown[it] == "" {
				shown[it] = token.Name + strings.Repeat("'", namesakes[token.Name])
				namesakes[token.Name]++
			}
			if token.Defines {
				return shown[it] + "*"
			}
			return shown[it]
		})
		if got != c.want {
			t.Errorf("%q\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}
