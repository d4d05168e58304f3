package endtoend

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

func translate(t *testing.T, to string, source autocode.File, data *autocode.File) (*autocode.Translation, error) {
	return autocode.Translate(t.Context(), autocode.TranslateOptions{Options: autocode.Options{Data: data}, To: to}, source)
}

// sameValues translates a program, runs both on the evaluator, and returns the translation.
func sameValues(t *testing.T, to string, source autocode.File, data *autocode.File) string {
	t.Helper()
	result, err := translate(t, to, source, data)
	if err != nil {
		t.Fatal(err)
	}
	want := valuesOn(t, pageOf(t, compileWith(t, autocode.Reference, source, data), nil))
	// A program that is only tidied keeps whatever liberties it took.
	target, _ := autocode.Dialect(to)
	o := autocode.Options{Dialect: to, Machine: autocode.Reference, Strict: filepath.Ext(source.Name) != target.Ending}
	p, err := autocode.Compile(t.Context(), o, text("translation", result.Text))
	if err != nil {
		t.Fatal(err)
	}
	defer func() {
		if t.Failed() {
			t.Log(result.Text)
		}
	}()
	tolerance{relative: 2e-7, absolute: 6e-5}.compare(t, valuesOn(t, pageOf(t, p, nil)), want)
	return result.Text
}

func TestExamplesTranslate(t *testing.T) {
	slow(t)
	for _, example := range autocode.Examples() {
		if machineOrdersIn[filepath.Base(example.Source.Name)] != "" {
			continue
		}
		path := example.Source.Name
		for _, to := range autocode.TranslationTargets() {
			t.Run(path+"/"+to, func(t *testing.T) { sameValues(t, to, example.Source, example.Data) })
		}
	}
}

func TestTranslationTraps(t *testing.T) {
	slow(t)
	for name, source := range map[string]autocode.File{
		"solidus": text("p.lz", "a = 8, b = 2, c = 4, x = a/bc, y = a/b/c, z = a/(b/c), w = -a²/(b - c)⁻³, PRINT x, y, z, w. STOP"),
		"suffix rule": unicode("I = 2 . A(2) = 5 . M = 3 . D = 7 . VARY J 1(1)2 SENTENCE 1 .\n" +
			"1 X = D * J * 2 + A(J) * J * 3 / J .\nTYPE (X) ."),
		"CP and zero": text("p.mer", "x = 0.5\ny = 0.5\njump 1, x ≥ y\nx = 1\n1) jump 2, x > y\nx = x + 2\n"+
			"2) jump 3, x ≠ 2.5\nx = x + 4\n3) jump 4, x = 6.5\nx = 0\n4) print (x) 1, 5"),
		"end test": unicode("N = 0 . VARY I 1(2)6 SENTENCE 1 .\n1 TYPE (I) .\n" +
			"VARY J 3(1)N SENTENCE 2 .\n2 TYPE (J) .\nVARY X 1(-0.1)0 SENTENCE 3 .\n3 TYPE (X) ."),
		"subscript 0":  text("p.lz", "ASSIGN a|2, n = .4, a|n = 5, n = 1.5, a|n = 6, PRINT a|0, a|1, a|2. STOP"),
		"stray suffix": text("p.mer", "a → 1\nb → 1\ni = 0(1)3\nai = i\nrepeat\nprint (b1) 1, 0"),
		"re-entry":     text("p.mer", "i = 1(1)3\njump 1, i = 2\n2) print (i) 1, 0\nrepeat\nend\n1) print (9) 1, 0\njump 2"),
		"integral part": text("p.mer", "i = -9(1)9\nx = φ int pt (i/4)\ny = φ fr pt (i/4)\nz = φ parity (i)\n"+
			"print (x) 1, 0\nprint (y) 1, 2\nprint (z) 1, 0\nrepeat"),
		"powers": unicode("X = -2 . Y = 3 . Z = 0 .\n" +
			"P = X POW Y . Q = Z POW 1.5 . R = Y POW X . S = X^9 + Y^-7 + Z POW Z . U = Y POW 0.7 .\nTYPE (P, Q, R, S, U) ."),
		"deep":          unicode("X = 0.3 . Y = 1/(1 + 1/(2 + SIN (1/(3 + |X - 1/(4 + COS (X * (X + 1)))|)))) . TYPE (Y) ."),
		"far constants": unicode("X = 6.02 * 10^17 . Y = 0.00000000000123 . Z = X * Y . TYPE (Z) ."),
		"complex": text("p.mer", "(u, v) = φ sqrt (-3, 4)\n(u, v) = (u, v) / (1, 3)\n"+
			"(u, v) = φ log (u, v)\nprint (u) 1, 6\nprint (v) 1, 6"),
		"indexed rate":    text("p.lz", "ASSIGN y|2, n = 2, y|2 = 1, h = .5, D y|n = y|n, PRINT y|2. STOP"),
		"subroutine":      text("p.lz", "x = 2, u = 1.6,\n2 x = xx, SR 2, SR u, PRINT x. STOP"),
		"function's name": text("p.mer", "d → 2\nm = 2\no = 3\nd2 = 5\ni = 1\nx = 1mod(i+1)\nprint (x) 2, 0"),
	} {
		for _, to := range autocode.TranslationTargets() {
			t.Run(name+"/"+to, func(t *testing.T) { sameValues(t, to, source, nil) })
		}
	}
}

func TestStructureSurvives(t *testing.T) {
	cycle := text("p.mer", "a → 9\nn = 9\ni = 1(2)n\n7) ai = φ log (i + 1)\nrepeat\njump 8, a9 > 0\nn = 0\n8) print (a9) 1, 6")
	vary := unicode("VARY I 3(-1)1 SENTENCE 4 .\n4 A(I) = LN I .\nTOTAL = A(2) . TYPE (TOTAL) .")
	for _, c := range []struct {
		source autocode.File
		to     string
		want   string
	}{
		{cycle, "unicode", `(?s)VARY I 1\(2\)N SENTENCE.*LOG \(I \+ 1\).*\n8 +TYPE`},
		{cycle, "whirlwind", `(?s)a\|i = F²³\(i \+ 1\).*\n8 +PRINT`},
		{vary, "mercury", `(?s)i = 3\(-1\)1\nai = φ log \(i\)\nrepeat`},
		{text("p.lz", "ASSIGN a|3, n = 2, a|n = 1, PRINT a|n. STOP"), "unicode", `\(RENAMED: N IS NOW IN\)`},
	} {
		if got := sameValues(t, c.to, c.source, nil); !regexp.MustCompile(c.want).MatchString(got) {
			t.Errorf("got\n%swant %s", got, c.want)
		}
	}
}

func TestWhatCannotBeCarried(t *testing.T) {
	var different strings.Builder // equations that were alike would be obeyed by SR
	for i := 1; i <= 210; i++ {
		fmt.Fprintf(&different, "x = xx + %d\n", i)
	}
	for _, c := range []struct{ source, to, want string }{
		{"x = 1\ncaption\nhello", "whirlwind", "p.mer:2:1: warning: .*cannot print text"},
		{"1) j = j + 200\njump 1, j > 0", "unicode", "p.mer:1:4: warning: an index wraps"},
		{"x = 1\ni = 5(1)1\nrepeat", "unicode", "p.mer:2:1: warning: a cycle that misses"},
		{"n = 9\ni = 1(1)n\nj = 2i + n\nrepeat", "unicode", "^$"},
		{"x = 1\n400 (x)", "unicode", "p.mer:2:1: error: a machine order"},
		{"x = 1\nread (x)", "whirlwind", "p.mer:2:1: error: .*--data"},
		{different.String(), "whirlwind", "p.mer:200:1: error: .*200 equations"},
		{"read (a)\nφ6 (1000a) a, 1\n->\n2.5", "whirlwind", "p.mer:2:1: error: .*subscripts up to 1023"},
	} {
		result, err := translate(t, c.to, text("p.mer", c.source), nil)
		if err == nil {
			err = result.Warnings
		}
		if !matches(err, c.want) {
			t.Errorf("%s to %s: got %v, want %s", c.source, c.to, err, c.want)
		}
	}
}

// The target's own front end would refuse these, if they were written out as they stand.
func TestTranslationKeepsWithinTheRules(t *testing.T) {
	slow(t)
	periodLimits := map[string]string{"long sum/mark1": "500 lines", "many functions/mark1": "63 labels"}
	for name, statements := range map[string]string{
		"long sum":       "Y = X^6" + strings.Repeat(" + X^6", 1500),
		"many functions": "Y = " + strings.Repeat("SIN ", 120) + "X",
		"many powers":    "Y = X" + strings.Repeat(" POW X", 20),
		"many quotients": "Y = X" + strings.Repeat(" / 1.01", 40),
		"long number":    "Y = X / 1" + strings.Repeat("0", 130) + " * 0.5",
		"long label":     "JUMP TO SENTENCE 1234567890 .\n123456 STOP .\n1234567890 Y = 2 .\nIF Y < X, JUMP TO SENTENCE 123456",
	} {
		source := unicode("X = 0.5 .\n" + statements + " .\nTYPE (Y) .")
		for _, to := range autocode.TranslationTargets() {
			t.Run(name+"/"+to, func(t *testing.T) {
				limit := periodLimits[name+"/"+to]
				if limit == "" {
					sameValues(t, to, source, nil)
				} else if _, err := translate(t, to, source, nil); !matches(err, limit) {
					t.Errorf("got %v, want a refusal with %q", err, limit)
				}
			})
		}
	}
}

func TestTranslationTooLongToReadBack(t *testing.T) {
	slow(t)
	source := text("p.lz", "a|N = 1(1)9000, b|N = 1(1)9000, c|N = 1(1)9000, n = 3, x = a|n + b|n + c|n, PRINT x. STOP")
	if _, err := translate(t, "unicode", source, nil); !matches(err, "at most 20000 statements.*shorten the program or its data") {
		t.Errorf("got %v", err)
	}
}

func TestLettersWithoutAssignShareTheRoom(t *testing.T) {
	slow(t)
	source := "n = F1(1000000),\n"
	for i, letter := range "abcdfghijklmopqrst" {
		source += fmt.Sprintf("%c|n = %d,\n", letter, i+1)
	}
	for _, to := range autocode.TranslationTargets() {
		result, err := translate(t, to, text("p.lz", source+"x = a|n + 10t|n + b|1, PRINT x. STOP"), nil)
		if err != nil {
			t.Fatal(err)
		}
		p, err := autocode.Compile(t.Context(), autocode.Options{Dialect: to}, text("translation", result.Text))
		if err != nil {
			t.Fatal(err)
		}
		tolerance{}.compare(t, valuesOn(t, pageOf(t, p, nil)), []float64{181})
	}
}

func TestLongMercuryIsCutIntoChapters(t *testing.T) {
	body := strings.Repeat("Y = X * 0.5 + SIN Z . X = Y - 0.25 * Z . REPLACE Z BY Z + 0.01 .\n", 60)
	got := sameValues(t, "mercury", unicode("VARY K 1(1)2 SENTENCES 1 THRU 2 .\n1 "+body+"2 TYPE (X) ."), nil)
	if !strings.Contains(got, "chapter 3\n") || !strings.Contains(got, "across") {
		t.Errorf("%.500s", got)
	}
}

// statements counts those that are obeyed, leaving out data.
func statements(dialect, program string) (n int) {
	program = regexp.MustCompile(`(?m)(//|;|#).*|^→(?s:.*)`).ReplaceAllString(program, "")
	pattern := map[string]string{"whirlwind": `=|PRINT|[SC][PR] |STOP`, "unicode": ` \.`}[dialect]
	if pattern == "" {
		pattern = `\S.*`
	}
	datum := regexp.MustCompile(`(?m)^ *(\w+\(\d+\)|\w\d+) = -?[\d.]+( \.)?$`)
	return len(regexp.MustCompile(pattern).FindAllString(datum.ReplaceAllString(program, ""), -1))
}

func TestPlainProgramsAtMostDouble(t *testing.T) {
	for _, path := range []string{
		"whirlwind/archimedes.lz", "whirlwind/tpk.lz", "mercury/bessel.mer", "mark1/kepler.mk1", "unicode/tpk.uni", "unicode/weather.uni",
	} {
		source := readFile(t, "docs/examples/"+path)
		for _, to := range autocode.TranslationTargets() {
			result, err := translate(t, to, source, nil)
			if err != nil {
				t.Fatal(err)
			}
			if was, now := statements(filepath.Dir(path), string(source.Data)), statements(to, result.Text); now > 2*was {
				t.Errorf("%s has %d statements, and in %s %d", path, was, to, now)
			}
		}
	}
}
