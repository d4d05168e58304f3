package ir_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/autocode/autocode/ir"
)

// These are the mistakes that only a front end can make; testdata/errors.txt
// has those that can be written as text.
func TestVerifyRefusesBadTrees(t *testing.T) {
	x, n := &ir.Var{Name: "x"}, &ir.Var{Name: "n", Type: ir.Index}
	set := func(v *ir.Var, e ir.Expr) ir.Stmt { return &ir.Assign{Target: v, Value: e} }
	cycle := &ir.Op{Kind: ir.Neg}
	cycle.X = cycle
	for _, c := range []struct {
		stmt ir.Stmt
		want string
	}{
		{nil, "lacks a part"},
		{set(x, nil), "lacks a part"},
		{set(nil, x), "lacks a part"},
		{set(x, ir.Unary(ir.Add, x)), "lacks a part"},
		{set(x, ir.Binary(99, x, x)), "unknown operator"},
		{set(x, cycle), "levels deep"},
		{&ir.Do{}, "lacks a part"},
		{&ir.If{X: x, Rel: 9, Y: x}, "unknown operator"},
		{set(x, ir.RealConst(math.Inf(1))), "not finite"},
		{set(n, &ir.Const{Value: 0.5, Int: true}), "not a whole number"},
		{set(n, ir.IntConst(ir.Whole+1)), "not a whole number within"},
		{set(n, &ir.Char{Rune: -1}), "not a character"},
		{set(x, &ir.Var{Name: "y"}), "y is not declared"},
		{set(x, &ir.Var{Name: "x"}), "not the one that has this name"},
		{set(n, &ir.Call{Name: "f", Result: ir.Index}), "the result of f is real"},
		{&ir.Do{Call: &ir.Call{Name: "g"}}, "g is not declared"},
		{&ir.Assign{Target: ir.RealConst(1), Value: x}, "only a variable"},
		{&ir.Label{Name: "1a"}, "not a name"},
		{&ir.Fault{}, "not the number of a cause"},
		{&ir.Text{Text: "\xff"}, "not UTF-8"},
	} {
		err := ir.Verify(&ir.Program{Vars: []*ir.Var{x, n}, Routines: []*ir.Routine{
			{Name: ir.Main, Body: []ir.Stmt{c.stmt}},
			{Name: "f", Result: &ir.Real, Primitive: true},
		}}, nil)
		if !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestVerifyRefusesBadVariables(t *testing.T) {
	for want, v := range map[string]*ir.Var{
		"not a name":        {Name: "a b"},
		"declared twice":    {Name: "x"},
		"not empty":         {Name: "n", Type: ir.Type{Int: true, Max: ir.Whole + 1}},
		"has -1 elements":   {Name: "a", Len: -1},
		"subscripts of a":   {Name: "a", First: ir.Whole, Len: 2},
		"a first subscript": {Name: "a", First: 1},
		"not a constant":    {Name: "a", Init: []ir.Expr{nil}},
	} {
		err := ir.Verify(&ir.Program{Vars: []*ir.Var{{Name: "x"}, v}, Routines: []*ir.Routine{{Name: ir.Main}}}, nil)
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestVerifyPlacesItsErrors(t *testing.T) {
	err := ir.Verify(mustParse(t, "ir 1\nfile \"a.lz\"\nroutine main()\ngoto 1 @3:4\ngoto 2\nend"), nil)
	const want = "a.lz:3:4: label 1 is not defined in this routine\n" +
		"routine main: at `goto 2`: label 2 is not defined in this routine"
	if _, ok := errors.AsType[*ir.Error](err); !ok || err.Error() != want {
		t.Errorf("got %v", err)
	}
}

func TestChainsOfCallsAreBounded(t *testing.T) {
	for _, c := range []struct {
		length         int
		downwards, bad bool
	}{{200, true, false}, {200, false, false}, {201, true, true}, {201, false, true}} {
		text := "ir 1\nroutine main()\nend\n"
		for i := range c.length {
			if !c.downwards {
				i = c.length - 1 - i
			}
			text += fmt.Sprintf("routine f%d()\n", i)
			if i > 0 {
				text += fmt.Sprintf("do f%d()\n", i-1)
			}
			text += "end\n"
		}
		if err := ir.Verify(mustParse(t, text), nil); (err != nil) != c.bad {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
