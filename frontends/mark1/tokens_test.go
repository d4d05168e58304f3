package mark1

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/fronttest"
)

// written returns the characters that a token covers.
func written(text string, t frontends.Token) string {
	line := []rune(strings.Split(text, "\n")[t.Line-1])
	return string(line[t.Col-1 : t.Col-1+t.Len])
}

func TestTokensOfAnyText(t *testing.T) {
	fronttest.TokenProperties(t, Dialect, "testdata/errors.mk1", "testdata/habits.mk1", "testdata/spellings.mk1")
}

func TestTokensKindsAndWords(t *testing.T) {
	kindLetters := map[frontends.TokenKind]string{
		frontends.Keyword: "k", frontends.Function: "f", frontends.Operator: "o", frontends.Number: "n",
		frontends.Comment: "c", frontends.Variable: "v", frontends.Label: "l",
	}
	for text, want := range map[string]string{
		"1 XYPv1=v1X100":     "l[1] k[X]X k[Y]Y k[P]P v[v1]v o[=]= v[v1]v o[X]× n[100]",
		"𝑣₃ = 𝐹₁(2·5) * ; é": "v[𝑣₃]v o[=]= f[𝐹₁]F1 o[(] n[2·5]· o[)] k[*]* c[; é];",
		"--- > 2, n1 <> 0":   "k[--- >]j l[2] o[,], v[n1]n o[<>]≠ n[0]",
		"(p= c 1)":           "o[(]( k[p]*= o[=]= f[c]F2 n[1] o[)](",
		"vn2 = i":            "v[v]vn v[n2]n o[=]= k[i]I",
		"jn 4":               "k[j]jn v[n 4]n",
		"v1 = F7(v2, v":      "v[v1]v o[=]= f[F7]F7 o[(] v[v2]v o[,] k[v]v",
		"v1 = $ 2":           "v[v1]v o[=]= n[2]",
		"1 H\n(j1)\n1 2e-3":  "l[1] k[H]H o[(]( k[j]j l[1] o[)]( n[1] n[2e-3]",
	} {
		var got []string
		for _, token := range editorTokens(file(text)) {
			got = append(got, fmt.Sprintf("%s[%s]%s", kindLetters[token.Kind], written(text, token), token.Word))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%q:\n got %s\nwant %s", text, strings.Join(got, " "), want)
		}
	}
}

func TestTokensNameVariables(t *testing.T) {
	var got []string
	for _, token := range editorTokens(file("V01 = v₁ + v2\nvn3 = v 1\nn3 = I\nj1, v1 = v2\n*= v2")) {
		if token.Kind == frontends.Variable && token.Defines {
			got = append(got, "set "+token.Name)
		} else if token.Kind == frontends.Variable {
			got = append(got, token.Name)
		}
	}
	want := []string{"set v1", "v1", "v2", "set vn3", "n3", "v1", "set n3", "v1", "v2", "v2"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestJumpsFindTheirLabels(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []int // for each jump, the line that it leads to
	}{
		{"forward and back", "1 j02\n2 j1\n(j1)\n1\n2", []int{2, 1, 1}},
		{"a label that exists is kept", "5 *= 1\nT\n1 j5\n5 *= 2\n(j1)\n(j5)", []int{1, 3, 4}},
		{"forward to the newest", "1 j5\n5 H\n5 T\n(j1)\n5 H\n(j5)", []int{3, 1, 5}},
		{"a number left unread", "1 T\n(j1)\n2\n*= 1\n(j2)", []int{1, 3}},
		{"a number that is read", "2 v1 = I\n(j2)\n2\n*= v1\n(j2)", []int{1, 1}},
	} {
		tokens := editorTokens(file(c.text))
		var got []int
		for _, jump := range tokens {
			if jump.Kind != frontends.Label || jump.Defines {
				continue
			}
			for _, label := range tokens {
				isSame := label.Kind == jump.Kind && label.Name == jump.Name && label.Scope == jump.Scope
				if isSame && label.Defines {
					got = append(got, label.Line)
				}
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: the jumps lead to lines %v, want %v", c.name, got, c.want)
		}
	}
}
