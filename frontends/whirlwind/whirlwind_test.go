package whirlwind

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/internal/fronttest"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

func TestErrors(t *testing.T)   { fronttest.Annotated(t, "testdata/errors.lz", Compile) }
func TestHabits(t *testing.T)   { fronttest.Annotated(t, "testdata/habits.lz", Compile) }
func TestPrograms(t *testing.T) { fronttest.Annotated(t, "testdata/programs.lz", Compile) }

func tape(text string) *source.File { return &source.File{Name: "t.lz", Text: text} }

func mustCompile(t *testing.T, text string) *ir.Program {
	t.Helper()
	p, d := fronttest.Compile(t, Compile, tape(text), false)
	if p == nil {
		t.Fatal(d)
	}
	return p
}

func TestSeveralTapes(t *testing.T) {
	data := &source.File{Name: "data.lz", Text: "a = 2\b3,\x1cb = 1\f5,"}
	p, d := Compile([]*source.File{data, tape("PRINT a, b. STOP")}, true)
	if len(d) > 0 {
		t.Fatal(d)
	}
	if page, _ := fronttest.Run(t, p); page != "\na=+.60000000+01 b=+.50000000+01\n" {
		t.Errorf("got %q", page)
	}

	data.Text = "\n\na = 1"
	_, d = Compile([]*source.File{data, tape("SP 3, STOP")}, false)
	if len(d) != 2 || d[0].Pos != (ir.Pos{File: "data.lz", Line: 3, Col: 6}) || d[1].Line != "SP 3, STOP" {
		t.Errorf("want an error on each tape, in turn; got\n%v", d)
	}
}

func TestTypefaces(t *testing.T) {
	spellings := []string{"3\u22172", "12\u22152", "12\u20442", "12·2\u00af¹", "a\u01c0¹", "a\uff5c¹"}
	for _, point := range "\u00b7\u2219\u22c5\u2022\u0387\u2027\u2e31\u30fb\u02d9" {
		spellings = append(spellings, "2"+string(point)+"3")
	}
	for _, six := range spellings {
		page, _ := fronttest.Run(t, mustCompile(t, "a|¹ = 6, x = "+six+", PRINT x. STOP"))
		if page != "\nx=+.60000000+01\n" {
			t.Errorf("%+q: got %q", six, page)
		}
	}
}

// each returns the format filled in with 1 to n.
func each(n int, format string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, format, i+1)
	}
	return b.String()
}

func TestLimits(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for -short")
	}
	nested := func(n int) string { return "a = " + strings.Repeat("(", n) + "1" + strings.Repeat(")", n) + "," }
	subscripted := func(n int) string { return "a = 0" + each(n, " + x|%d") + "," }
	for _, c := range []struct {
		name, within, beyond string
		strict               bool
		want                 string
	}{
		{"unnumbered", each(100, "a = %d,"), each(101, "a = %d,"), true, "without numbers"},
		{"numbered", each(100, "%d a = 1, a = 2,"), each(101, "%d a = 1,"), true, "up to 100"},
		{"core", subscripted(250), subscripted(251), true, "250 superscript"},
		{"core with D", subscripted(248) + "D y = 1,", subscripted(249) + "D y = 1,", true, "250 superscript"},
		{"core with drum", "ASSIGN x|300," + subscripted(549), "ASSIGN x|300," + subscripted(550), true, "250 superscript"},
		{"nesting", nested(source.MaxNesting), nested(source.MaxNesting + 1), false, "100 parentheses"},
		{"length", subscripted(2000), nested(20000), false, "10000 symbols"},
		{"equations", "9999 a = 1," + each(6001, "a=%d,"), "9999 a = 1," + each(6002, "a=%d,"), false, "too many equations"},
		{"tables", each(10, "%d a|N = 1 (1) 9999,"), each(99, "%d a|N = 1 (1) 9999,"), false, "between them"},
		{"ways", each(300, "%d u = u, CP u,"), each(400, "%d u = u, CP u,"), false, "places to go"},
		{"errors", "", strings.Repeat("a = ,\n", 10000), false, "more than 50 errors"},
	} {
		t.Run(c.name, func(t *testing.T) {
			if testing.Short() && len(c.within) > 10_000 {
				t.Skip("the program is long")
			}
			if p, d := Compile([]*source.File{tape(c.within + " STOP")}, c.strict); p == nil {
				t.Errorf("refused within the limit: %v", d)
			}
			_, d := Compile([]*source.File{tape(c.beyond + " STOP")}, c.strict)
			if !d.HasErrors() || !strings.Contains(d.Error(), c.want) {
				t.Errorf("beyond the limit: want %q, got %.300v", c.want, d.Error())
			}
			if c.strict {
				mustCompile(t, c.beyond+" STOP")
			}
		})
	}
}

// Store is tight, so the variables that a program gets matter as well as its results.
func TestStore(t *testing.T) {
	for text, want := range map[string]string{
		"c|10 = 1, c = c|10,":                          "c c_10",
		"ASSIGN a|1000, a|980 = 1,":                    "a_980",
		"n = 1, a|n = a|3,":                            "a_[1024] n",
		"ASSIGN a|5, n = 1, a|n = 1,":                  "a_[6] n",
		"g|N = 1 (1) 99, a = g|7,":                     "a g_7=",
		"n = 1, g|N = 1 (1) 9, a = g|n,":               "a g_[10]= n",
		"1 g|N = 1 (1) 9, n = g|n, CP 1,":              "g.table1.i g.table1[9]= g_[10] n",
		"1 e = 1, PRINT e. CR 2, SR 2, CP 1, 2 e = 2,": "e",
		"a = 1, CP 1, b = 1, 1 PRINT a. CP 1,":         "a b last.quantity",
	} {
		var got []string
		for _, v := range lower.WriteOut(mustCompile(t, text+" STOP")).Vars {
			s := v.Name
			if v.Len > 0 {
				s += fmt.Sprintf("[%d]", v.Len)
			}
			if v.Init != nil {
				s += "="
			}
			got = append(got, s)
		}
		slices.Sort(got)
		if strings.Join(got, " ") != want {
			t.Errorf("%s: got %v, want %s", text, got, want)
		}
	}
}

func TestTerms(t *testing.T) {
	for text, want := range map[string]string{
		"x⁴/2·3·4":          "x ^ 4 / (2.0 * 3.0 * 4.0)",
		"a/b/c/d":           "a * c / (b * d)",
		"x/10¹⁰ a 10¹⁰":     "x / (10.0 ^ 10 * a) / 10.0 ^ 10",
		"-a + F¹⁴(b)F11(c)": "-a + exp(-b) * abs(c)",
	} {
		equation := mustCompile(t, "y = "+text+", STOP").Instructions()[0]
		if got := ir.Format(equation.Operands[0]); got != want {
			t.Errorf("%s: got %s, want %s", text, got, want)
		}
	}
}

func TestRecognise(t *testing.T) {
	for text, want := range map[string]bool{
		"a = 1,\nPRINT a.\nSTOP\n":                true,
		"# data\ng|N = 1, 2, 3,\n":                true,
		"a = 1,\nprint a.\nstop\n":                true,
		"a = 1\nb = 2a + 1,\nPRINT a, b.\nSTOP\n": true,
		"":                            false,
		"Dear Sir, it does not work.": false,
		"chapter 1\n1) x = 2\njump 1, x > 3\nprint (x, 1, 2)\nstop\n": false,
		"x = 2\ny = xx\nstop\n":                         false,
		"1 v1 = 2\nv2 = F1(v1)\nj1, v2 > 3\nH\n(j1)\n":  false,
		"UNICODE PROGRAM .\nSTART .\nX = 1 .\nSTOP .\n": false,
	} {
		if got := Recognise(tape(text)); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestCorpus(t *testing.T) {
	paths, _ := filepath.Glob("../../../shared/corpus/laning-zierler/*.lz")
	if len(paths) == 0 {
		t.Skip("../shared is absent")
	}
	// These record where the translator of 1953 departs from the manual or from our rulings.
	differing := []string{"quirk-unary-minus", "quirk-small-numbers", "zero-sign"}
	for _, path := range paths {
		stem := strings.TrimSuffix(path, ".lz")
		name := filepath.Base(stem)
		t.Run(name, func(t *testing.T) {
			f := &source.File{Name: path, Text: read(t, path)}
			p, d := fronttest.Compile(t, Compile, f, true)
			if len(d) > 0 || !Recognise(f) {
				t.Fatalf("recognised: %v\n%v", Recognise(f), d)
			}
			if slices.Contains(differing, name) {
				return
			}
			page, fault := fronttest.Run(t, p)
			if alarm := strings.HasPrefix(name, "alarm-"); alarm != (fault != "") {
				t.Errorf("fault %q", fault)
			}
			got, want := printed(page), printed(read(t, stem+".out"))
			if name == "alarm-overflow" { // the evaluator's range is wider than Whirlwind's
				got = got[:min(len(got), len(want))]
			}
			if !slices.EqualFunc(got, want, func(a, b item) bool {
				return a.name == b.name && math.Abs(a.value-b.value) <= max(1e-5*math.Abs(b.value), 1e-6)
			}) {
				t.Errorf("got  %v\nwant %v", got, want)
			}
		})
	}
}

func read(t *testing.T, path string) string {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

type item struct {
	name  string
	value float64
}

// printed reads the items such as a=+.50000000+01 on a page.
func printed(page string) (items []item) {
	for word := range strings.FieldsSeq(page) {
		if name, number, ok := strings.Cut(word, "="); ok {
			value, err := strconv.ParseFloat(number[:10]+"e"+number[10:], 64)
			if err != nil {
				value = math.NaN()
			}
			items = append(items, item{name, value})
		}
	}
	return items
}

func FuzzCompile(f *testing.F) {
	for _, path := range []string{"testdata/errors.lz", "testdata/habits.lz", "testdata/programs.lz"} {
		for _, text := range fronttest.Programs(f, path) {
			f.Add(text, false)
		}
	}
	f.Add("STOP", true)
	f.Fuzz(func(t *testing.T, text string, strict bool) {
		Recognise(tape(text))
		fronttest.Compile(t, Compile, tape(text), strict)
	})
}

func BenchmarkCompile(b *testing.B) {
	files := []*source.File{tape(each(200, "%d x = 0.27y + 3x²/(y + 1), y = x,\n") + "STOP")}
	for b.Loop() {
		Compile(files, false)
	}
}
