package core

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// writeOutSteps writes Gill's method as one would by hand, with two lines for each variable
// and a short table for each coefficient. A step that moves an element by a variable
// subscript, or moves its own length, is left for lower.ExpandSteps.
func writeOutSteps(p *ir.Program) *ir.Program {
	out := &ir.Program{Vars: p.Vars}
	for _, r := range p.Routines {
		written := *r
		out.Routines = append(out.Routines, &written)
		if !hasSimpleSteps(r) {
			continue
		}
		var g gill
		for _, s := range r.Body {
			g.Pos = s.Position()
			g.statement(s)
		}
		written.Body = g.Body
	}
	return out
}

func hasSimpleSteps(r *ir.Routine) bool {
	var length ir.Expr
	for _, s := range r.Body {
		switch s := s.(type) {
		case *ir.Step:
			length = s.H
		case *ir.Rate:
			element, ok := s.Target.(*ir.Elem)
			if ok && !ir.IsConstant(element.Index) || s.Target == length {
				return false
			}
		}
	}
	return true
}

type gill struct {
	ir.Builder
	step  *ir.Step
	top   string
	pass  *ir.Var
	rates []*ir.Rate // the value of each is the variable that holds it
}

func (g *gill) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Step:
		g.step = s
		g.pass = &ir.Var{Name: "gill.pass", Type: ir.Range(0, 4)}
		g.rates = nil
		g.top += " pass" // longer for each step, so a new label
		g.Assign(g.pass, ir.IntConst(0))
		g.Label(g.top)
	case *ir.Rate:
		k := &ir.Var{Name: "gill.k"}
		g.Assign(k, s.Value)
		g.rates = append(g.rates, &ir.Rate{Target: s.Target, Value: k})
	case *ir.Advance:
		g.advance()
	default:
		g.Emit(s)
	}
}

// advance ends a pass. With k for the rate, and a coefficient from each table, it does
//
//	y = y + h·weight·k - back·q
//	q = 2·h·weight·k + keep·q
//	t = t + h·time
func (g *gill) advance() {
	table := func(name string, values ...float64) ir.Expr {
		v := &ir.Var{Name: "gill." + name, First: 1, Len: 4}
		for _, value := range values {
			v.Init = append(v.Init, ir.RealConst(trimmed(value)))
		}
		return &ir.Elem{Array: v, Index: g.pass}
	}
	const low, high = 1 - math.Sqrt2/2, 1 + math.Sqrt2/2
	weight := table("weight", 0.5, low, high, 1.0/6)
	back := table("back", 0, low, high, 1.0/3)
	keep := table("keep", 0, 1-3*low, 1-3*high)
	time := table("time", 0.5, 0, 0.5)

	g.Increase(g.pass, 1)
	for _, rate := range g.rates {
		q := &ir.Var{Name: "gill.q"}
		move := ProductOf(g.step.H, weight, rate.Value)
		g.Assign(rate.Target, ir.Binary(ir.Sub, ir.Binary(ir.Add, rate.Target, move), ProductOf(back, q)))
		g.Assign(q, ir.Binary(ir.Add, ProductOf(ir.RealConst(2), move), ProductOf(keep, q)))
	}
	g.Assign(g.step.T, ir.Binary(ir.Add, g.step.T, ProductOf(g.step.H, time)))
	g.If(g.pass, ir.Lt, ir.IntConst(4), g.top)
	// A program may jump into the next step without passing its head.
	g.Assign(g.pass, ir.IntConst(0))
}
