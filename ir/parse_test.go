package ir_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
)

func sample(t testing.TB) string {
	text, err := os.ReadFile("testdata/all.ir")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func mustParse(t testing.TB, text string) *ir.Program {
	t.Helper()
	p, err := ir.Parse("t.ir", text, nil)
	if err != nil {
		t.Fatalf("%v\nin:\n%s", err, text)
	}
	return p
}

func TestEveryFormPrintsAsItWasWritten(t *testing.T) {
	text := sample(t)
	p := mustParse(t, text)
	if err := ir.Verify(p, nil); err != nil {
		t.Error(err)
	}
	if got := p.String(); got != text {
		t.Errorf("printed as:\n%s", got)
	}
	if !reflect.DeepEqual(p, mustParse(t, p.String())) {
		t.Error("the program changed on its way through text")
	}
}

// library serves a parsed program as a Library.
type library struct{ *ir.Program }

func (l library) Var(name string) *ir.Var {
	if i := slices.IndexFunc(l.Vars, func(v *ir.Var) bool { return v.Name == name }); i >= 0 {
		return l.Vars[i]
	}
	return nil
}

func TestNamesResolveFromTheInsideOut(t *testing.T) {
	lib := library{mustParse(t, "ir 1\nvar lib.q real\nprimitive size(x real) int 0..9")}
	p, err := ir.Parse("t.ir", `ir 1
		routine main()
		  x = lib.q + float(size(x))
		end
		routine f(x real)
		  x = 1.0
		end
		var x real`, lib)
	if err != nil {
		t.Fatal(err)
	}
	want := &ir.Assign{Target: p.Vars[0], Value: ir.Binary(ir.Add, lib.Vars[0],
		ir.Unary(ir.Float, &ir.Call{Name: "size", Args: []ir.Expr{p.Vars[0]}, Result: ir.Range(0, 9)}))}
	if got := p.Routines[0].Body[0]; !reflect.DeepEqual(got, want) {
		t.Errorf("got %s", ir.FormatStmt(got))
	}
	if f := p.Routines[1]; f.Body[0].(*ir.Assign).Target != f.Params[0] {
		t.Error("the parameter does not hide the program's variable")
	}
	if err := ir.Verify(p, lib); err != nil {
		t.Error(err)
	}
}

func TestPrecedence(t *testing.T) {
	for text, grouped := range map[string]string{
		"x - x - x":     "(x - x) - x",
		"x + x / x * x": "x + ((x / x) * x)",
		"x ^ x ^ x":     "x ^ (x ^ x)",
		"-x ^ 2":        "-(x ^ 2)",
		"-2.0 ^ x":      "-(2.0 ^ x)",
		"x ^ -x ^ 2":    "x ^ (-(x ^ 2))",
		"x ^ -2 * x":    "(x ^ (-2)) * x",
		"-x * x":        "(-x) * x",
		"--1.":          "-(-1.0)",
		"x-1E+2":        "x - 100.0",
	} {
		const head = "ir 1\nvar x real\nroutine main()\nx = "
		if !reflect.DeepEqual(mustParse(t, head+text+"\nend"), mustParse(t, head+grouped+"\nend")) {
			t.Errorf("%s is not read as %s", text, grouped)
		}
	}
}

func TestLayoutDoesNotMatter(t *testing.T) {
	text := sample(t)
	for name, variant := range map[string]string{
		"byte-order mark": "\ufeff" + text,
		"CR LF":           strings.ReplaceAll(text, "\n", "\r\n"),
		"comments":        "# \"\n" + strings.ReplaceAll(text, "\n", "\t# ('\n\n"),
		"no last newline": strings.TrimSpace(text),
	} {
		if got := mustParse(t, variant).String(); got != text {
			t.Errorf("%s: read as\n%s", name, got)
		}
	}
}

// Each case of errors.txt is a program, in which a line that is to be refused
// ends in "### COLUMN: part of the message". Verify gives no column, and is
// asked only if Parse is content.
func TestErrors(t *testing.T) {
	data, err := os.ReadFile("testdata/errors.txt")
	if err != nil {
		t.Fatal(err)
	}
	lib := library{mustParse(t, "ir 1\nvar lib.q real\nprimitive sqrt(x real) real")}
	for text := range strings.SplitSeq(string(data), "---\n") {
		var want []string
		for i, line := range strings.Split(text, "\n") {
			if _, note, ok := strings.Cut(line, "### "); ok {
				if '0' <= note[0] && note[0] <= '9' {
					col, message, _ := strings.Cut(note, ": ")
					want = append(want, fmt.Sprintf(`^t\.ir:%d:%s: .*%s`, i+1, col, regexp.QuoteMeta(message)))
				} else {
					want = append(want, regexp.QuoteMeta(note))
				}
			}
		}
		p, err := ir.Parse("t.ir", regexp.MustCompile(` *###.*`).ReplaceAllString(text, ""), lib)
		if err == nil {
			err = ir.Verify(p, lib)
		}
		got := strings.Split(fmt.Sprint(err), "\n")
		if !slices.EqualFunc(want, got, func(w, g string) bool { return regexp.MustCompile(w).MatchString(g) }) {
			t.Errorf("%s\ngave:\n%v", text, err)
		}
	}
}

func TestDepthIsBounded(t *testing.T) {
	if testing.Short() {
		t.Skip("too slow for -short")
	}
	tooDeep := 20000
	if testing.Short() {
		tooDeep = 2001
	}
	for name, nest := range map[string]func(n int) string{
		"parentheses": func(n int) string { return strings.Repeat("(", n) + "x" + strings.Repeat(")", n) },
		"operators":   func(n int) string { return strings.Repeat("abs(", n) + "x" + strings.Repeat(")", n) },
		"signs":       func(n int) string { return strings.Repeat("-", n) + "x" },
		"sums":        func(n int) string { return strings.Repeat("x+", n) + "x" },
		"powers":      func(n int) string { return strings.Repeat("x^", n) + "x" },
	} {
		const head = "ir 1\nvar x real\nroutine main()\nx = "
		roundTrip(t, mustParse(t, head+nest(1999)+"\nend"))
		_, err := ir.Parse("t.ir", head+nest(tooDeep)+"\nend", nil)
		if e, ok := errors.AsType[*ir.Error](err); !ok || e.Pos.Line != 4 || !strings.Contains(e.Message, "levels deep") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestErrorsAreFew(t *testing.T) {
	_, err := ir.Parse("t.ir", "ir 1\n"+strings.Repeat("?\n", 10000), nil)
	if n := strings.Count(fmt.Sprint(err), "t.ir:"); n != 50 {
		t.Errorf("%d errors, want 50", n)
	}
}

func roundTrip(t testing.TB, p *ir.Program) {
	t.Helper()
	if again := mustParse(t, p.String()); !reflect.DeepEqual(p, again) {
		t.Fatalf("%s\ncame back as\n%s", p, again)
	}
}

func TestAnyTreeSurvivesPrinting(t *testing.T) {
	x, a := &ir.Var{Name: "check"}, &ir.Var{Name: "to", Len: 1}
	leaves := []ir.Expr{x, ir.IntConst(3), ir.IntConst(-3), ir.RealConst(-0.1), ir.RealConst(1e300), ir.RealConst(1e15), &ir.Char{Rune: '\n'}}
	random := rand.New(rand.NewPCG(1, 2))
	var tree func(depth int) ir.Expr
	tree = func(depth int) ir.Expr {
		switch kind := ir.OpKind(random.IntN(int(ir.Low) + 4)); {
		case depth == 0 || kind == ir.Low+1:
			return leaves[random.IntN(len(leaves))]
		case kind == ir.Low+2:
			return &ir.Elem{Array: a, Index: tree(depth - 1)}
		case kind == ir.Low+3:
			return &ir.Check{X: tree(depth - 1), Min: -1, Max: 1, Cause: ir.BadJump}
		case ir.Neg <= kind && kind <= ir.Wrap:
			return ir.Unary(kind, tree(depth-1))
		default:
			return ir.Binary(kind, tree(depth-1), tree(depth-1))
		}
	}
	trees := 2000
	if testing.Short() {
		trees = 200
	}
	for range trees {
		main := &ir.Routine{Name: ir.Main, Body: []ir.Stmt{&ir.Assign{Target: x, Value: tree(4)}}}
		roundTrip(t, &ir.Program{Vars: []*ir.Var{x, a}, Routines: []*ir.Routine{main}})
	}
}

func FuzzParse(f *testing.F) {
	f.Add(sample(f))
	f.Add("ir 1\nvar x[0..1] int -1..1 = -1,\n1\nroutine main()\nx[0] = --x[1] * (2 - 1) @1:2\nend")
	f.Fuzz(func(t *testing.T, text string) {
		p, err := ir.Parse("t.ir", text, nil)
		if err != nil {
			if e, ok := errors.AsType[*ir.Error](err); !ok || e.Pos.Line < 1 || e.Pos.Col < 1 {
				t.Fatalf("an error without a place: %v", err)
			}
			return
		}
		if ir.Verify(p, nil) == nil {
			roundTrip(t, p)
		}
	})
}

func BenchmarkParse(b *testing.B) {
	text := sample(b)
	b.ReportAllocs()
	for b.Loop() {
		mustParse(b, text)
	}
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*strings.Count(text, "\n")), "ns/line")
}
