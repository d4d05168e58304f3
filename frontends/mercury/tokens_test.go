package mercury

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends"
	"github.com/autocode/autocode/frontends/internal/fronttest"
	"github.com/autocode/autocode/frontends/source"
)

func TestTokensOfAnyText(t *testing.T) {
	fronttest.TokenProperties(t, Dialect, "testdata/errors.mer", "testdata/programs.mer", "testdata/habits.mer", "testdata/spellings.mer")
}

func typedAs(text string, token frontends.Token) string {
	line := []rune((&source.File{Text: text}).Line(token.Line))
	return string(line[token.Col-1:][:token.Len])
}

// Each token is shown by a letter for its kind, its text, and a ! if it defines. Signs are left out.
func TestTokenRoles(t *testing.T) {
	kinds := map[frontends.TokenKind]string{
		frontends.Keyword: "K", frontends.Function: "F", frontends.Number: "N", frontends.Text: "T",
		frontends.Comment: "C", frontends.Variable: "V", frontends.Label: "L", frontends.Subprogram: "S",
	}
	for text, want := range map[string]string{
		"7) y = 2amn // note":       "L:7! V:y! N:2 V:a V:m V:n C:// note",
		"?Y ~ F SQ RT (X')":         "V:Y! F:F F:SQ RT V:X'",
		"y = sin(x)":                "V:y! F:sin V:x",
		"y = sin x":                 "V:y! V:s V:i V:n V:x",
		"y = 2 φ sq":                "V:y! N:2 F:φ F:sq",
		"φ sqrt":                    "F:φ F:sqrt",
		"xᵢ₊₁₂ = 𝑥₃":                "V:x! V:ᵢ N:₁₂ V:𝑥 N:₃",
		"x = 3·14 @ 15":             "V:x! N:3·14 N:15",
		"jump 7, i >= 7":            "K:jump L:7 V:i N:7",
		"n) = 3)":                   "V:n! L:3",
		"(n) = m":                   "V:n! V:m",
		"check (x(i+1), 2, e, 3)":   "K:check V:x V:i N:1 N:2 V:e L:3",
		"int step (10":              "K:int step L:10",
		"down 3/2 - 501":            "K:down L:3 S:2 S:501",
		"read (xi)":                 "K:read V:x! V:i",
		"(u, vi) = (a, 1)":          "V:u! V:v! V:i V:a N:1",
		"φ6 (a(i+1)) x0, n":         "F:φ6 V:a V:i N:1 V:x! N:0 V:n",
		"φ7 (9) x0, n":              "F:φ7 N:9 V:x N:0 V:n",
		"a' = F15(b', 4)":           "V:a' F:F15 V:b' N:4",
		"x = φ25(b', 4)":            "V:x! F:φ25 V:b' N:4",
		"290 (8)\n200 (8)\n410 (x)": "K:290 L:8 K:200 N:8 K:410 V:x!",
		"caption\n x = 1 // 2 \nup": "K:caption T:x = 1 // 2 K:up",
		"->\n1 -2,3 // c\n->\nend":  "K:-> N:1 N:-2,3 C:// c K:-> C:end",
		"rmp\nclose\n100 2\nend":    "K:rmp K:close N:100 N:2 K:end",
	} {
		var shown []string
		for _, token := range fronttest.CheckTokens(t, Dialect, text) {
			role := kinds[token.Kind] + ":" + typedAs(text, token)
			if token.Defines {
				role += "!"
			}
			if token.Kind != frontends.Operator {
				shown = append(shown, role)
			}
		}
		got := strings.Join(shown, " ")
		if got != want {
			t.Errorf("%q gives\n%s, want\n%s", text, got, want)
		}
	}
}

// Beside each line is a letter for each of its names. Those that mean the same thing have the same letter.
func TestTokenScopes(t *testing.T) {
	const text = `programme -501 // P
chapter 1       // Q
1) across 1/1   // R R Q
close
chapter 1       // A
a -> 3          // a
b -> 3          // b
1) a1 = a + bi  // B a s b i
jump 01         // B
across 1/2      // D C
down 1/1 - 501  // R Q P
close
chapter 2       // C
variables 1     // A
1) ai = A       // D a i s
across 1/0      // F E
close
chapter 3       // G
variables 0     // E
b0 = 1          // c
close
chapter 0       // E
b -> 3          // c
1) across 1/1   // F B A
rmp
close
chapter 1       // H
1) b = 1        // I t
close
across 1/1      // I H
across 1/2      // D C`
	letterOf := map[string]string{}
	nameOf := map[string]string{}
	var names []string
	for _, token := range fronttest.CheckTokens(t, Dialect, text) {
		if token.Name != "" {
			names = append(names, fmt.Sprintf("%d %s in %s", token.Kind, token.Name, token.Scope))
		}
		if token.Kind != frontends.Comment {
			continue
		}
		marks := strings.Fields(typedAs(text, token))[1:]
		if len(marks) != len(names) {
			t.Fatalf("line %d has the names %q", token.Line, names)
		}
		for i, name := range names {
			if letterOf[name] == "" && nameOf[marks[i]] == "" {
				letterOf[name], nameOf[marks[i]] = marks[i], name
			}
			if letterOf[name] != marks[i] {
				t.Errorf("line %d: %s is %q, want %s", token.Line, name, letterOf[name], marks[i])
			}
		}
		names = nil
	}
}

// In a program that compiles, each label that is named stands in just one place.
func TestLabelsOfSoundPrograms(t *testing.T) {
	texts := []string{"1)\njump 1", "1) caption\nagain\njump 1", "jump 2\n2) close"}
	texts = append(texts, fronttest.Programs(t, "testdata/programs.mer")...)
	corpus, _ := filepath.Glob("../../../shared/corpus/mercury-autocode/*/*.mer") // which may be absent
	for _, path := range corpus {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, string(data))
	}
	for _, text := range texts {
		file := &source.File{Text: text}
		program, _ := Compile([]*source.File{file}, nil, false)
		if program == nil {
			continue
		}
		places := map[string]int{}
		for _, token := range editorTokens(file) {
			if token.Kind != frontends.Label {
				continue
			}
			name := token.Name + " of " + token.Scope
			count := places[name]
			if token.Defines {
				count++
			}
			places[name] = count
		}
		for name, n := range places {
			if n != 1 {
				t.Errorf("label %s stands in %d places in\n%s", name, n, text)
			}
		}
	}
}

// These would take minutes if the work grew with the square of the length.
func TestTokensOfLongTexts(t *testing.T) {
	if testing.Short() {
		t.Skip("the texts are long")
	}
	for _, part := range []string{"=", "φ", "max(", "chapter 1\nacross 1/2\n", "variables 0\n", "rmp\nclose\n1\n"} {
		text := strings.Repeat(part, source.MaxSize/4/len(part))
		if len(editorTokens(&source.File{Text: text})) == 0 {
			t.Errorf("no tokens for %q", part)
		}
	}
}
