package language

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
)

// marked opens a text, and returns the position of the ‸ in it.
func marked(name, text string) (*Document, Position) {
	before, after, _ := strings.Cut(text, "‸")
	lines := strings.Split(before, "\n")
	return Open(name, "", before+after), Position{len(lines) - 1, len(utf16.Encode([]rune(lines[len(lines)-1])))}
}

func TestLanguageIsFoundByEndingIDOrContent(t *testing.T) {
	const mercury = "y = φ sqrt (2)\nprint (y) 1, 5\nend\n"
	for _, c := range []struct {
		name, id, text, want string
		isDialect            bool
	}{
		{"a.LZ", "mercury", mercury, "whirlwind", true},
		{"a.txt", "autocode-mark1", mercury, "mark1", true},
		{"", "uni", "", "unicode", true},
		{"a", "plaintext", mercury, "mercury", true},
		{"a.asm", "", "\ufeff.machine 1103a\n", "1103a", false},
		{"a", "autocode-asm", ".machine mercury\n", "mercury", false},
		{"a", "", ".machine whirlwind\nca 40\nsp 40\n", "whirlwind", false},
		{"a", "", "Dear Sir,\nthank you.\n", "", false},
	} {
		l := Open(c.name, c.id, c.text).language
		if l.name != c.want || (l.home != "") != c.isDialect {
			t.Errorf("%+v: got %q, with home %q", c, l.name, l.home)
		}
	}
	if got := Open("a", "", mercury).WithText("").language.name; got != "mercury" {
		t.Errorf("an emptied document is in %q", got)
	}
}

func TestDiagnosticsAreWhereTheEditorCounts(t *testing.T) {
	for _, text := range []string{
		"x = 1,\ny = ‸@,\nSTOP",
		"\ufeffy = ‸@,\r\nSTOP",
		"x = 1, # 😀\r\ny = x² +\u200b\u00a0‸@,\r\nSTOP",
		"x = 1, # 😀\u2028y = ‸@,\nSTOP",
	} {
		d, want := marked("a.lz", text)
		found := d.Diagnostics(t.Context())
		if len(found) == 0 || found[0].Range != (Range{want, Position{want.Line, want.Character + 1}}) {
			t.Errorf("%q: got %+v, want one at %v", text, found, want)
		}
	}
}

// Each x must be found where an editor has it, whatever odd characters come before.
func TestPositionsLeadBackToTheEditorsText(t *testing.T) {
	pieces := []string{"x", "x", "²", "😀", "\n", "\r", "\r\n", "\ufeff", "\u200b", "\u2028", "\v", "\x7f", "−", "\t"}
	random := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		text := "  "
		for range 20 {
			text += pieces[random.IntN(len(pieces))]
		}
		var want, got []Position
		for n, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
			for i, unit := range utf16.Encode([]rune(line)) {
				if unit == 'x' {
					want = append(want, Position{n, i})
				}
			}
		}
		compilers, err := source.Decode("", []byte(text))
		d := decode("", text)
		if err != nil || d.file.Text != compilers.Text {
			t.Fatalf("%q is not decoded as the compiler does it; %v", text, err)
		}
		for n, line := range strings.Split(compilers.Text, "\n") {
			for i, r := range []rune(line) {
				if r == 'x' {
					got = append(got, d.span(n+1, i+1, 1).Start)
				}
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%q: got %v, want %v", text, got, want)
		}
	}
}

func TestReplace(t *testing.T) {
	for want, r := range map[string]Range{
		"a😀_\r\ncd":  {Position{0, 3}, Position{0, 99}},
		"a😀b_cd":     {Position{0, 4}, Position{1, 0}},
		"a😀b\r\ncd_": {Position{7, 0}, Position{9, 9}},
		"_d":         {Position{1, 1}, Position{0, 0}},
	} {
		if got := Replace("a😀b\r\ncd", r, "_"); got != want {
			t.Errorf("%v: got %q, want %q", r, got, want)
		}
	}
}

func TestExplain(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a.lz", "C‸P 1,", "negative"},
		{"a.lz", "CP‸ 1,", "negative"},
		{"a.mer", "y = φ sq‸rt (2)", "square root"},
		{"a.mer", "3) 4‸00 (y)", "load"},
		{"a.uni", "1 Y = SQ‸RT X .", "square root"},
		{"a.asm", ".machine whirlwind\nc‸a 40", "clear"},
	} {
		d, at := marked(c.name, c.text)
		e := d.Explain(at)
		if e == nil || !strings.Contains(strings.ToLower(e.Entries[0].Meaning), c.want) {
			t.Errorf("%q: no entry says %q", c.text, c.want)
		}
	}
	d, at := marked("a.lz", "S‸P 1,")
	if e := d.Explain(at); e == nil || len(e.Entries) != 1 {
		t.Error("the statement SP is not Whirlwind's order sp")
	}
}

func TestNames(t *testing.T) {
	lines := func(tokens []Token) (numbers []int) {
		for _, t := range tokens {
			numbers = append(numbers, t.Line)
		}
		return numbers
	}
	for _, c := range []struct {
		name, text              string
		definitions, references []int
	}{
		{"a.lz", "x = 1,\n1 x = 2‸x,\nSP 1,", []int{1}, []int{1, 2, 2}},
		{"a.lz", "x = 1,\n1 x = 2x,\nSP 1‸,", []int{2}, []int{2, 3}},
		{"a.mer", "chapter 1\n3) end\nclose\nchapter 0\n3) across ‸3/1\nclose", []int{2}, []int{2, 5}},
		{"a.asm", ".machine whirlwind\nsp ‸on\non: sp on", []int{3}, []int{2, 3, 3}},
		{"a.lz", "x = ‸1,", nil, nil},
	} {
		d, at := marked(c.name, c.text)
		definitions, references := lines(d.Definitions(at)), lines(d.References(at))
		if !slices.Equal(definitions, c.definitions) || !slices.Equal(references, c.references) {
			t.Errorf("%q: defined on lines %v, and used on %v", c.text, definitions, references)
		}
	}
}

func TestComplete(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"a.lz", "y = x^2‸,", "y = x²,"},
		{"a.lz", "y = x^-12‸", "y = x⁻¹²"},
		{"a.lz", "PRI‸", "PRINT"},
		{"a.uni", "1 ALPHA = 1 .\n2 Y = ALP‸", "1 ALPHA = 1 .\n2 Y = ALPHA"},
		{"a.mer", "😀 a ->‸ 9", "😀 a → 9"},
		{"a.mer", "y = φ sq‸", "y = φ sqrt"},
		{"a.mer", "y = sq‸", "y = φ sqrt"},
		{"a.mer", "numb‸", ""}, // the entry "number" is not a word of the language
		{"a.mer", "// pri‸", ""},
		{"a.asm", ".machine whirlwind\n.or‸", ".machine whirlwind\n.org"},
		{"a.asm", ".machine whirlwind\nagain: sp ag‸", ".machine whirlwind\nagain: sp again"},
	} {
		d, at := marked(c.name, c.text)
		got := ""
		if offers := d.Complete(at); offers != nil {
			got = Replace(d.Text(), offers[0].Replaces, offers[0].Text)
		}
		if got != c.want {
			t.Errorf("%q becomes %q, want %q", c.text, got, c.want)
		}
	}
}

func TestExamplesAreCleanAndCanBeAskedAboutAnywhere(t *testing.T) {
	for _, e := range append(autocode.Examples(), autocode.AssemblyExamples()...) {
		d := Open(e.Source.Name, "", string(e.Source.Data))
		isError := func(found Diagnostic) bool { return !found.Warning }
		if found := d.Diagnostics(t.Context()); slices.ContainsFunc(found, isError) {
			t.Errorf("%s: %v", e.Source.Name, found)
		}
		if d.Symbols() == nil {
			t.Errorf("%s has no symbols", e.Source.Name)
		}
		for _, token := range d.Tokens() {
			if token.Word != "" && d.Explain(token.Range.Start) == nil {
				t.Errorf("%s: %+v is not explained", e.Source.Name, token)
			}
		}
		for _, far := range []Position{{-1, -1}, {0, 1 << 30}, {1 << 30, 0}} {
			d.Complete(far)
			if d.Explain(far) != nil || d.References(far) != nil {
				t.Errorf("%s has something at %v", e.Source.Name, far)
			}
		}
	}
}
