package mercury

import (
	"math"
	"os"
	"testing"

	"github.com/autocode/autocode/frontends/internal/fronttest"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/eval"
)

func compile(files []*source.File, strict bool) (*ir.Program, source.Diagnostics) {
	return Compile(files, nil, strict)
}

func TestErrors(t *testing.T)      { fronttest.Annotated(t, "testdata/errors.mer", compile) }
func TestHabits(t *testing.T)      { fronttest.Annotated(t, "testdata/habits.mer", compile) }
func TestMisreadings(t *testing.T) { fronttest.Annotated(t, "testdata/misreadings.mer", compile) }
func TestSpellings(t *testing.T)   { fronttest.Annotated(t, "testdata/spellings.mer", compile) }
func TestPrograms(t *testing.T)    { fronttest.Annotated(t, "testdata/programs.mer", compile) }
func TestWarnings(t *testing.T)    { fronttest.Annotated(t, "testdata/warnings.mer", compile) }

func TestRecognise(t *testing.T) {
	for text, want := range map[string]bool{
		"chapter 1\n1) x = 2\nclose":        true,
		"x = 2y\nprint (x) 1, 2\n->\n1 2 3": true,
		"x = 2,\nPRINT x.\nSTOP":            false,
		"1 START .\n2 X = 3 .\n3 STOP .":    false,
		"2v1 = 40\nj1,v1 > 29\nH\n(j2)":     false,
		"":                                  false,
	} {
		if got := Recognise(&source.File{Text: text}); got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

// The examples of the 1961 manual print nothing, so their variables are inspected.
func TestManualExamples(t *testing.T) {
	const corpus = "../../../shared/corpus/mercury-autocode/manual-derived/"
	for name, want := range map[string]map[string][]float64{
		"runge-kutta":   {"x": {0.2}, "y_": {0, 1.222975817, 0.232371371}},
		"least-squares": {"a": {1}, "b": {2}},
	} {
		text, err := os.ReadFile(corpus + name + ".mer")
		if err != nil {
			t.Skipf("the corpus is absent: %v", err)
		}
		p, d := fronttest.Compile(t, compile, &source.File{Name: name, Text: string(text)}, true)
		if len(d) > 0 {
			t.Fatal(d)
		}
		data, _ := os.ReadFile(corpus + name + ".data")
		result, err := eval.Run(t.Context(), p, eval.Options{Data: string(data)})
		if err != nil {
			t.Fatal(err)
		}
		for variable, values := range want {
			for i, v := range values {
				if got := result.Values[variable][i]; math.Abs(got-v) > 1e-7 {
					t.Errorf("%s: %s%d is %v, want %v", name, variable, i, got, v)
				}
			}
		}
	}
}

func FuzzCompile(f *testing.F) {
	fronttest.Fuzz(f, compile, "testdata/errors.mer", "testdata/programs.mer", "testdata/warnings.mer",
		"testdata/habits.mer", "testdata/misreadings.mer", "testdata/spellings.mer")
}
