package core

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

const gillComment = "Written out: a step of the differential equations, in the four passes of Gill's method"

// gillPasses is how many times the statements of a step are obeyed.
const gillPasses = 4

// writeOutSteps writes Gill's method as one would by hand, with two lines for each variable
// and a short table for each coefficient. A step that moves an element by a variable
// subscript, or moves its own length, is left for lower.ExpandSteps.
func writeOutSteps(p *ir.Program) *ir.Program {
	out := *p
	out.Routines = nil
	out.Comments = slices.Clone(p.Comments)
	for _, r := range p.Routines {
		written := *r
		out.Routines = append(out.Routines, &written)
		for _, s := range r.Body {
			if step, ok := s.(*ir.Step); ok && step.Line > 0 {
				out.Comments = append(out.Comments, &ir.Comment{Pos: step.Pos, Text: gillComment})
			}
		}
		if !hasSimpleSteps(r) {
			continue
		}
		g := gill{program: p, source: r.Body}
		for place, s := range r.Body {
			g.Pos = s.Position()
			g.statement(s, place)
		}
		written.Body = g.Body
	}
	return &out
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
	program *ir.Program
	source  []ir.Stmt

	step   *ir.Step
	isLoop bool // nothing jumps into the step, so a loop can count its passes
	top    string
	pass   *ir.Var
	rates  []*ir.Rate // the value of each is the variable that holds it
}

func (g *gill) statement(s ir.Stmt, place int) {
	switch s := s.(type) {
	case *ir.Step:
		g.step = s
		g.pass = &ir.Var{Name: "gill.pass", Type: ir.Range(0, gillPasses)}
		g.rates = nil
		g.top += " pass" // longer for each step, so a new label
		g.isLoop = !g.isEntered(place)
		g.open()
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

// isEntered reports whether a jump from outside lands within the step that opens at a place.
func (g *gill) isEntered(head int) bool {
	pairs := headsAndFeet(g.source)
	step := pairs[slices.IndexFunc(pairs, func(e ends) bool { return e.head == head })]
	var u Unit
	u.Body = g.source
	return u.enteredFromOutside(Loop{Head: head, Foot: step.foot})
}

func (g *gill) open() {
	if g.isLoop {
		passes := ir.Counter{Var: g.pass, From: ir.IntConst(1), By: ir.IntConst(1), To: ir.IntConst(gillPasses)}
		g.Emit(&ir.Loop{Pos: g.Pos, Name: g.top, Counters: []ir.Counter{passes}})
		return
	}
	g.Assign(g.pass, ir.IntConst(0))
	g.Label(g.top)
}

func (g *gill) close() {
	if g.isLoop {
		g.Emit(&ir.Repeat{Pos: g.Pos, Name: g.top})
		return
	}
	g.If(g.pass, ir.Lt, ir.IntConst(gillPasses), g.top)
	g.Assign(g.pass, ir.IntConst(0)) // for a jump into the next step
}

// isRead reports whether the program ever looks at a variable.
func (g *gill) isRead(v *ir.Var) bool {
	reads := func(s ir.Stmt) bool {
		step, opens := s.(*ir.Step)
		return opens && step.H == v || Uses(s)[v] > 0
	}
	return slices.ContainsFunc(g.program.Routines, func(r *ir.Routine) bool { return slices.ContainsFunc(r.Body, reads) })
}

// advance ends a pass. With k for the rate, and a coefficient from each table, it does
//
//	y = y + h·weight·k - back·q
//	q = h·weight·k + keep·q
//	t = t + h·time
//
// This q is half of Gill's, which saves a factor.
func (g *gill) advance() {
	table := func(name string, values ...float64) ir.Expr {
		v := &ir.Var{Name: "gill." + name, First: 1, Len: gillPasses}
		for _, value := range values {
			v.Init = append(v.Init, ir.RealConst(toMachineFigures(value)))
		}
		return &ir.Elem{Array: v, Index: g.pass}
	}
	const low, high = 1 - math.Sqrt2/2, 1 + math.Sqrt2/2
	weight := table("weight", 0.5, low, high, 1.0/6)
	back := table("back", 0, 2*low, 2*high, 2.0/3)
	keep := table("keep", 0, 1-3*low, 1-3*high)
	time := table("time", 0.5, 0, 0.5)

	if !g.isLoop {
		g.Increase(g.pass, 1)
	}
	for _, rate := range g.rates {
		q := &ir.Var{Name: "gill.q"}
		move := ProductOf(g.step.H, weight, rate.Value)
		g.Assign(rate.Target, ir.Binary(ir.Sub, ir.Binary(ir.Add, rate.Target, move), ProductOf(back, q)))
		g.Assign(q, ir.Binary(ir.Add, move, ProductOf(keep, q)))
	}
	if g.isRead(g.step.T) {
		g.Assign(g.step.T, ir.Binary(ir.Add, g.step.T, ProductOf(g.step.H, time)))
	}
	g.close()
}
