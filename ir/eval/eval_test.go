package eval_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/eval"
	"github.com/autocode/autocode/ir/runtime"
)

// program makes a program from the body of main and whatever else it needs.
func program(t testing.TB, body string, rest ...string) *ir.Program {
	t.Helper()
	return verified(t, `ir 1
		var x real
		var y real
		var n int -99..99
		var i int -512..511
		var a[-1..2] real = 5.0, 6.0
		routine main()
		`+strings.ReplaceAll(body+";end;"+strings.Join(rest, ";"), ";", "\n"))
}

func verified(t testing.TB, text string) *ir.Program {
	t.Helper()
	p, err := ir.Parse("t.ir", text, runtime.Library)
	if err == nil {
		err = ir.Verify(p, runtime.Library)
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func run(t testing.TB, p *ir.Program, o eval.Options) (*eval.Result, string) {
	t.Helper()
	var page strings.Builder
	o.Page = &page
	result, err := eval.Run(t.Context(), p, o)
	if err != nil {
		t.Fatal(err)
	}
	return result, page.String()
}

func TestValues(t *testing.T) {
	for e, want := range map[string]float64{
		"1.0 + 2.0 * 3.0 - 1.0 / 4.0": 6.75, "-abs(-2.0)": -2, "a[-1] + a[0] + a[2]": 11,
		"0.0 ^ 0": 1, "(-2.0) ^ 3": -8, "(-2.0) ^ -2.0": 0.25, "9.0 ^ 0.5": 3,
		"float(floor(-1.5))": -2, "float(wrap(512))": -512, "float(wrap(-513))": 511, "float(wrap(4096 * 4096 + 3))": 3,
		"float(high(100, 5))": 3, "float(low(100, 5))": 4, "float(check(3, 3, 3, jump))": 3,
		"entier(-1e10 - 0.5)": -1e10 - 1, "float(exponent(8.0))": 4, "scale(3.0, -2)": 0.75,
		"power(2.0, 0.5)": math.Sqrt2, "power.whole(-3.0, 3)": -27, "sqrt(2.25)": 1.5,
		"sign(-3.0)": -1, "sign(0.0)": 0, "exp(1.0)": math.E, "ln(2.0)": math.Ln2, "log2(8.0)": 3, "log10(1000.0)": 3,
		"sin(arcsin(0.6))": 0.6, "cos(arcsin(0.6))": 0.8, "tan(arccos(0.8))": 0.75, "arctan(1.0)": math.Pi / 4,
		"csc(arcsin(0.5))": 2, "sec(arcsin(0.6))": 1.25, "cot(arccos(0.6))": 0.75, "arcsin(1.0000005)": math.Pi / 2,
		"sinh(ln(2.0))": 0.75, "cosh(ln(2.0))": 1.25, "tanh(ln(2.0))": 0.6,
		"csch(ln(3.0))": 0.75, "sech(ln(2.0))": 0.8, "coth(ln(3.0))": 1.25, "sech(1000.0)": 0,
		"minus(9.0, minus(5.0, 3.0))": 7, "y + bump() + y": 11,
	} {
		result, _ := run(t, program(t, "x = "+e,
			"routine minus(p real, q real) real; return p - q; end",
			"routine bump() real; y = 10.0; return 1.0; end"), eval.Options{})
		if got := result.Values["x"][0]; result.Fault != 0 || !(math.Abs(got-want) < 1e-14) {
			t.Errorf("%s = %v (fault %d), want %v", e, got, result.Fault, want)
		}
	}
}

func TestFaults(t *testing.T) {
	for want, list := range map[ir.Cause][]string{
		ir.Overflow:       {"1e308 + 1e308", "-1e308 - 1e308", "1e200 * 1e200", "1e200 / 1e-200", "10.0 ^ 400", "exp(1000.0)", "scale(1e300, 500)"},
		ir.DivisionByZero: {"0.0 / 0.0", "0.0 ^ -1", "cot(0.0)", "csch(0.0)"},
		ir.NegativeRoot:   {"sqrt(-1e-9)"},
		ir.BadLogarithm:   {"ln(0.0)", "log10(-1.0)"},
		ir.BadArgument:    {"arccos(-1.00001)", "(-8.0) ^ 0.5"},
		ir.BadSubscript:   {"a[3]", "a[-2]"},
		ir.BadJump:        {"a[check(floor(1e30), 0, 1, jump)]"},
	} {
		for _, e := range list {
			if result, _ := run(t, program(t, "x = "+e), eval.Options{}); result.Fault != want {
				t.Errorf("%s: got fault %q, want %q", e, result.Fault.Name(), want.Name())
			}
		}
	}
}

func TestRelations(t *testing.T) {
	for rel, want := range map[string]string{"==": "010", "!=": "101", "<": "100", "<=": "110", ">": "001", ">=": "011"} {
		body := `loop l: n from -1 by 1 to 1; if n ` + rel + ` 0 goto yes; text "0"; goto on; yes:; text "1"; on:; repeat l`
		if _, page := run(t, program(t, body), eval.Options{}); page != want {
			t.Errorf("%s: got %s, want %s", rel, page, want)
		}
	}
}

func TestPages(t *testing.T) {
	for body, want := range map[string]string{
		`switch 2: 1 a, 2 b; a:; text "a"; b:; text "b"`:            "b",
		`switch 3: 1 b; text "a"; b:`:                               "a",
		`switch 1: 1 b; text "a"; b:`:                               "",
		`do halt(); text "b"`:                                       "a",
		`do put('²'); do put('x'); do put('π'); do put('²')`:        "²xπ²",
		`loop l: i from 510 by 1 to -511 exact; text "."; repeat l`: "....",
		`print print.whirlwind(5.0)`:                                "+.50000000+01",
	} {
		if _, page := run(t, program(t, body, `routine halt(); text "a"; stop; end`), eval.Options{}); page != want {
			t.Errorf("%s: printed %q, want %q", body, page, want)
		}
	}
}

func TestStepIsOfTheFourthOrder(t *testing.T) {
	result, _ := run(t, program(t, "y = 1.0; step x by h; rate y = y; advance", "var h real = 0.5"), eval.Options{})
	const want = 1 + 0.5 + 0.25/2 + 0.125/6 + 0.0625/24
	if x, y := result.Values["x"][0], result.Values["y"][0]; x != 0.5 || math.Abs(y-want) > 1e-9 {
		t.Errorf("y(%v) = %v, want y(0.5) = %v", x, y, want)
	}
	if len(result.Values) != 6 || !slices.Equal(result.Values["a"], []float64{5, 6, 0, 0}) {
		t.Errorf("the variables are %v", result.Values)
	}
}

func TestPostMortemRunsOnce(t *testing.T) {
	result, page := run(t, program(t, `x = 1.0 @1:1; x = sqrt(minus()) @2:5; text "never"`,
		"routine minus() real; return -1.0 @7:1; end",
		`postmortem after; routine after(); text "after" @9:1; fault jump; end`), eval.Options{})
	if want := (ir.Pos{File: "t.ir", Line: 2, Col: 5}); page != "after" || result.Fault != ir.NegativeRoot || result.Pos != want {
		t.Errorf("printed %q and gave %+v", page, result)
	}
}

func TestStepLimit(t *testing.T) {
	for _, c := range []struct {
		body         string
		limit, steps int64
		cut          bool
	}{
		{"x = 1.0; y = 1.0", 2, 2, false},
		{"x = 1.0; y = 1.0", 1, 1, true},
		{"1:; goto 1", 100_000, 100_000, true},
		{"fault jump", 50, 50, false},
	} {
		p := program(t, c.body, "postmortem spin; routine spin(); 1:; goto 1; end")
		if result, _ := run(t, p, eval.Options{MaxSteps: c.limit}); result.Steps != c.steps || result.StepLimit != c.cut {
			t.Errorf("%+v: got %+v", c, result)
		}
	}
}

type writerFunc func([]byte) (int, error)

func (f writerFunc) Write(b []byte) (int, error) { return f(b) }

func TestCancellingEndsARun(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	page := writerFunc(func(b []byte) (int, error) { cancel(); return len(b), nil })
	if _, err := eval.Run(ctx, program(t, `text "a"; 1:; goto 1`), eval.Options{Page: page}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestAFailingPageEndsARun(t *testing.T) {
	page := writerFunc(func([]byte) (int, error) { return 0, io.ErrClosedPipe })
	if _, err := eval.Run(t.Context(), program(t, `1:; text "a"; goto 1`), eval.Options{Page: page}); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v", err)
	}
}

func TestBrokenPromisesAreErrors(t *testing.T) {
	for body, want := range map[string]string{
		"n = 100 @4:2":          "t.ir:4:2: invalid IR: n would be 100, outside its range -99..99",
		"bits[1] = 2":           "an element of bits would be 2",
		"do f(10)":              "parameter k of f would be 10",
		"do f(2)":               "the result of f would be 2",
		"x = float(floor(1e9))": "unchecked floor",
		"n = low(-1, 2)":        "high or low",
		"do put(300)":           "not the code of a character",
		"do beep()":             "no primitive beep",
	} {
		p := program(t, body, "var bits[0..1] int 0..1; primitive beep(); routine f(k int 0..9) int 0..1; return k; end")
		if _, err := eval.Run(t.Context(), p, eval.Options{}); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%s: got %v, want %q", body, err, want)
		}
	}
}

func TestPortableRunsTheLibrary(t *testing.T) {
	p := program(t, "x = sin(1.0)")
	host, _ := run(t, p, eval.Options{})
	portable, _ := run(t, p, eval.Options{Portable: true})
	if host.Steps != 1 || portable.Steps < 3 || math.Abs(host.Values["x"][0]-portable.Values["x"][0]) > 1e-6 {
		t.Errorf("the host gave %+v, the library %+v", host, portable)
	}
}

func BenchmarkRun(b *testing.B) {
	p := program(b, "1:; loop l: n from -1 by 1 to 2; a[n] = a[n] * 0.5 + x; x = x + 1.0; repeat l; goto 1")
	const steps = 1_000_000
	for b.Loop() {
		run(b, p, eval.Options{MaxSteps: steps})
	}
	b.ReportMetric(steps*float64(b.N)/b.Elapsed().Seconds(), "statements/s")
}

func TestTheManualsExample(t *testing.T) {
	manual, err := os.ReadFile("../../docs/ir.md")
	if err != nil {
		t.Fatal(err)
	}
	example := regexp.MustCompile("(?s)```ir\n(.*?)```\\s+This prints `(.*?)`").FindStringSubmatch(string(manual))
	if example == nil {
		t.Fatal("the manual has no example")
	}
	if _, page := run(t, verified(t, example[1]), eval.Options{}); page != example[2] {
		t.Errorf("printed %q, want %q", page, example[2])
	}
}
