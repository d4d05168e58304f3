package equations_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/frontends/unicode"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/eval"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/runtime"
)

func compile(t *testing.T, text string) *ir.Program {
	t.Helper()
	p, diagnostics := unicode.Compile(unicode.Tapes{Program: []*source.File{{Name: "p.uni", Text: text}}}, false)
	if p == nil {
		t.Fatalf("%v\n%s", diagnostics, text)
	}
	if err := ir.Verify(p, runtime.Library); err != nil {
		t.Fatalf("%v\n%s", err, text)
	}
	return p
}

// withCaches adds a view, since no program that has one is followed.
func withCaches(p *ir.Program) *ir.Program {
	array := &ir.Var{Name: "array", Len: 1}
	q := *p
	q.Vars = append(slices.Clone(p.Vars), array, &ir.Var{Name: "view", Len: 1, In: array})
	return &q
}

// outcome returns the page, and then any fault with its line.
func outcome(t *testing.T, p *ir.Program) string {
	t.Helper()
	var page strings.Builder
	result, err := eval.Run(t.Context(), p, eval.Options{Page: &page, MaxSteps: 10_000_000})
	if err != nil || result.StepLimit {
		t.Fatalf("%v, %+v\n%s", err, result, p)
	}
	if result.Fault != 0 {
		fmt.Fprintf(&page, "fault %s at line %d", result.Fault.Name(), result.Pos.Line)
	}
	return page.String()
}

// The ways of keeping a function.
const (
	scalars = "scalars"
	array   = "an array"
	cache   = "a cache"
)

func keeping(t *testing.T, p *ir.Program, function string) string {
	t.Helper()
	p = lower.WriteOut(p)
	if err := ir.Verify(p, runtime.Library); err != nil {
		t.Fatalf("%v\n%s", err, p)
	}
	i := slices.IndexFunc(p.Vars, func(v *ir.Var) bool { return v.Name == function })
	switch {
	case p.Routine(function+".find1") != nil:
		return cache
	case p.Vars[i].Len > 0:
		return array
	}
	return scalars
}

// Each program has its sentences parted by semicolons. The values are worked out by hand.
var cases = []struct{ name, sentences, keeping, want string }{
	{"Simpson's rule, which is exact for a cubic", `DIMENSION F(3); F(X) = X³; START; VARY X 0(0.2)1.9 SENTENCES 1 THRU 2;
		1 COMPUTE F(X) AND F(X + 0.1) AND F(X + 0.2); 2 REPLACE S BY S + (F(X) + 4 * F(X + 0.1) + F(X + 0.2)) / 30`, scalars, "S = 4.0000000"},
	{"a panel by an inner VARY", `DIMENSION F(3); START; VARY A 0(0.2)1.9 WITH B 0.2(0.2)2 SENTENCES 1 THRU 2; 1 VARY X A(0.1)B SENTENCE 3;
		3 F(X) = X³; 2 REPLACE S BY S + (F(A) + 4 * F(A + 0.1) + F(A + 0.2)) / 30`, scalars, "S = 4.0000000"},
	{"a step from a list", `DIMENSION F(2); F(X) = X²; START; VARY H 0.5, 0.25 SENTENCES 1 THRU 2; 1 VARY X 0(H)0.9 SENTENCES 3 THRU 2;
		3 COMPUTE F(X) AND F(X + H); 2 REPLACE S BY S + F(X + H) - F(X)`, scalars, "S = 2.0000000"},
	{"an equation for the first pass", `DIMENSION F(1); F(0) = 1; F(X) = 2 * F(X - 0.1); START; VARY X 0(0.1)1 SENTENCE 1;
		1 COMPUTE F(X); S = F(1) / 256`, scalars, "S = 4.0000000"},
	{"Fibonacci's numbers", `DIMENSION F(2); START; F(0) = 1; F(0.5) = 1; VARY X 1(0.5)4 SENTENCE 1;
		1 F(X) = F(X - 0.5) + F(X - 1); S = F(X) - F(X - 0.5)`, scalars, "S = 13.000000"},
	{"a loop made with IF", `DIMENSION F(2); START; F(X) = 1; 1 REPLACE X BY X + 0.1; F(X) = 2 * F(X - 0.1);
		S = F(X) - F(X - 0.1); IF X < 0.35, JUMP TO SENTENCE 1`, scalars, "S = 8.0000000"},
	{"an argument that is not known", `DIMENSION F(1); F(X) = 3; START; Z = SIN 1; COMPUTE F(Z * Z); S = F(Z * Z)`, scalars, "S = 3.0000000"},
	{"a table read backwards", `DIMENSION F(11); F(X) = X; START; VARY X -0.5(0.1)0.5 SENTENCE 1; 1 COMPUTE F(X);
		VARY X 0(0.1)0.5 SENTENCE 2; 2 REPLACE S BY S - F(-X)`, array, "S = 1.5000000"},
	{"a table of two arguments", `DIMENSION F(9,3); F(X,Y) = X * Y; START; VARY X 0(0.5)4 SENTENCES 1 THRU 2; 1 VARY Y 2(2)6 SENTENCE 2;
		2 COMPUTE F(X,Y); S = F(0.5, 4)`, array, "S = 2.0000000"},
	{"a table with a hole", `DIMENSION F(11); F(X) = X; START; VARY X 0(0.2)1 SENTENCE 1; 1 COMPUTE F(X); S = F(0.5)`, array, "fault value"},
	{"a use beyond the table", `DIMENSION F(11); F(X) = X; START; VARY X 0(0.1)1 SENTENCE 1; 1 COMPUTE F(X); S = F(1.1)`, array, "fault value"},
	{"a table that is one too long", `DIMENSION F(10); F(X) = X; START; VARY X 0(0.1)1 SENTENCE 1; 1 COMPUTE F(X); S = F(0)`, cache, "fault value"},
	{"a value dropped", `DIMENSION F(2); F(X) = X; START; COMPUTE F(X) AND F(X + 1) AND F(X + 2); S = F(X)`, cache, "fault value"},
	{"a value stored again, and so not dropped", `DIMENSION F(2); F(X) = X + 1; START; COMPUTE F(X) AND F(X + 1) AND F(X + 1); S = F(X)`, scalars, "S = 1.0000000"},
	{"arguments that are one but for rounding", `DIMENSION F(2); START; X = 1; Z = 1.0000001; F(X) = 1; F(Z) = 2; S = F(X)`, cache, "S = 2.0000000"},
	{"small arguments that really differ", `DIMENSION F(2); START; F(0.00000001) = 1; F(0.000000001) = 2; S = F(0.00000001)`, scalars, "S = 1.0000000"},
	{"a step that might be nothing", `DIMENSION F(2); START; H = SIN 0; Z = X + H; F(X) = 1; F(Z) = 2; S = F(X)`, cache, "S = 2.0000000"},
	{"an argument whose parts change", `DIMENSION F(1), A(1); F(X) = 3; START; COMPUTE F(A(1) + X); A(1) = 1; S = F(A(1) + X)`, cache, "fault value"},
	{"a fault in a term that cancels", `DIMENSION F(1); START; F(X) = 1; S = F(X + 1/Z - 1/Z)`, cache, "fault division"},
	{"a table that is written out", `DIMENSION F(6); F(X) = X; START; VARY X 0(0.2)1 SENTENCE 1; 1 COMPUTE F(X); WRITE X, F(X)`, array, " X "},
	{"a subscript out of range", `DIMENSION F(1,2); START; I = 3; F(X,I) = 1; S = F(X,I)`, scalars, "fault subscript"},
}

func TestWaysOfKeeping(t *testing.T) {
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			sentences := "UNICODE PROGRAM; " + c.sentences + "; TYPE (S); STOP; END OF TAPE ."
			p := compile(t, strings.ReplaceAll(strings.Join(strings.Fields(sentences), " "), "; ", " .\n"))
			if got := keeping(t, p, "F"); got != c.keeping {
				t.Errorf("F is kept in %s, want %s", got, c.keeping)
			}
			for _, q := range []*ir.Program{p, withCaches(p)} {
				if got := outcome(t, q); !strings.HasPrefix(got, c.want) {
					t.Errorf("got %s, want %s", got, c.want)
				}
			}
		})
	}
}
