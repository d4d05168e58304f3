package lower

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// Expand returns a verified program without its high form: Loop, Repeat, Step,
// Rate, Advance, Mark and Print become assignments, jumps and calls. Views, and
// labels that nothing jumps to, are dropped. It needs to know nothing of the target.
func Expand(p *ir.Program) *ir.Program {
	out := ExpandSome(p, func(ir.Stmt) bool { return true })
	out.Vars = slices.DeleteFunc(out.Vars, func(v *ir.Var) bool { return v.In != nil })
	for _, r := range out.Routines {
		for i, s := range r.Body {
			r.Body[i] = ir.RewriteStmt(s, throughView)
		}
		r.Body = expandMarks(dropUnusedLabels(r.Body), p)
	}
	return out
}

// ExpandSome rewrites only the loops, steps and prints that choose picks by their
// first statement, and leaves marks and views alone.
func ExpandSome(p *ir.Program, choose func(ir.Stmt) bool) *ir.Program {
	out := &ir.Program{Vars: slices.Clone(p.Vars), PostMortem: p.PostMortem, Machine: p.Machine, Data: p.Data}
	varNames := names{}
	for _, v := range p.Vars {
		varNames[v.Name] = true
	}
	for _, r := range p.Routines {
		x := expander{builder: newBuilder(r), program: out, varNames: varNames, loops: map[string]loop{}}
		for _, s := range r.Body {
			x.Pos = s.Position()
			if x.chosen(s, choose) {
				x.statement(s)
			} else {
				x.Emit(s)
			}
		}
		expanded := *r
		expanded.Body = x.Body
		out.Routines = append(out.Routines, &expanded)
	}
	return out
}

// ExpandSteps rewrites only the steps of Gill's method.
func ExpandSteps(p *ir.Program) *ir.Program {
	return ExpandSome(p, func(s ir.Stmt) bool {
		_, step := s.(*ir.Step)
		return step
	})
}

func (x *expander) chosen(s ir.Stmt, choose func(ir.Stmt) bool) bool {
	switch s := s.(type) {
	case *ir.Repeat:
		return x.loops[s.Name].top != ""
	case *ir.Rate, *ir.Advance:
		return x.step != nil
	}
	return choose(s)
}

func throughView(e ir.Expr) ir.Expr {
	if e, ok := e.(*ir.Elem); ok && e.Array.In != nil {
		return &ir.Elem{Array: e.Array.In, Index: plus(e.Index, e.Array.Offset-e.Array.First)}
	}
	return e
}

type expander struct {
	builder
	program  *ir.Program
	varNames names
	loops    map[string]loop
	step     *step
}

type loop struct {
	counters []ir.Counter
	top      string
}

func (x *expander) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Loop:
		for _, c := range s.Counters {
			x.Assign(c.Var, c.From)
		}
		x.loops[s.Name] = loop{s.Counters, x.here("loop")}
	case *ir.Repeat:
		x.repeat(x.loops[s.Name])
	case *ir.Step:
		x.openStep(s)
	case *ir.Rate:
		x.rate(s)
	case *ir.Advance:
		x.advance()
	case *ir.Print:
		x.Do(s.Format, s.Args...)
	default:
		x.Emit(s) // it is not of the high form
	}
}

// declare adds a variable to the program.
func (x *expander) declare(name string, t ir.Type, length int) *ir.Var {
	v := &ir.Var{Name: x.varNames.fresh(name), Type: t, Len: length}
	x.program.Vars = append(x.program.Vars, v)
	return v
}

func (x *expander) repeat(l loop) {
	done := x.labels.fresh("done")
	for _, c := range l.counters {
		x.jumpIfFinished(c, done)
	}
	for _, c := range l.counters {
		next := ir.Binary(ir.Add, c.Var, c.By)
		if c.Exact {
			next = ir.Unary(ir.Wrap, next)
		}
		x.Assign(c.Var, next)
	}
	x.Goto(l.top)
	x.Label(done)
}

func (x *expander) jumpIfFinished(c ir.Counter, done string) {
	if c.Exact {
		x.If(c.Var, ir.Eq, c.To, done)
		return
	}
	ahead := ir.Binary(ir.Sub, c.To, c.Var)
	if by, ok := c.By.(*ir.Const); ok {
		rel, margin := ir.Lt, by.Value*ir.Nearly
		if by.Int {
			margin = math.Copysign(math.Ceil(math.Abs(margin)), margin)
		}
		if by.Value < 0 {
			rel = ir.Gt
		}
		// Comparing with one constant is quicker, if that constant keeps the margin.
		if to, ok := c.To.(*ir.Const); ok && math.Abs(to.Value) <= math.Abs(margin)*(1<<16) {
			x.If(c.Var, rel.Swapped(), &ir.Const{Value: to.Value - margin, Int: by.Int}, done)
		} else {
			x.If(ahead, rel, &ir.Const{Value: margin, Int: by.Int}, done)
		}
		return
	}
	by := c.By
	if c.Var.Type.Int {
		ahead, by = ir.Unary(ir.Float, ahead), ir.Unary(ir.Float, by)
	}
	margin := ir.Binary(ir.Mul, by, ir.RealConst(ir.Nearly))
	down, more := x.labels.fresh("down"), x.labels.fresh("more")
	x.If(by, ir.Lt, ir.RealConst(0), down)
	x.If(ahead, ir.Lt, margin, done)
	x.Goto(more)
	x.Label(down)
	x.If(ahead, ir.Gt, margin, done)
	x.Label(more)
}

// A step is an open ir.Step. Its arrays grow by an element at each ir.Rate.
type step struct {
	*ir.Step
	top        string
	pass, rate *ir.Var
	targets    []ir.Expr
}

func (x *expander) openStep(s *ir.Step) {
	pass := x.declare("step.pass", ir.Range(0, 4), 0)
	x.Assign(pass, ir.IntConst(0))
	x.step = &step{Step: s, pass: pass, rate: x.declare("step.rate", ir.Real, 1), top: x.here("pass")}
}

func (x *expander) rate(s *ir.Rate) {
	target := s.Target
	if e, ok := target.(*ir.Elem); ok && !isConst(e.Index) {
		// The subscript may have changed by the time the variable moves.
		index := x.declare("step.index", ir.TypeOf(e.Index), 0)
		index.Init = []ir.Expr{ir.IntConst(max(e.Array.First, index.Type.Min))}
		x.Assign(index, e.Index)
		target = &ir.Elem{Array: e.Array, Index: index}
	}
	x.Assign(element(x.step.rate, len(x.step.targets)), s.Value)
	x.step.targets = append(x.step.targets, target)
	x.step.rate.Len = len(x.step.targets)
}

func (x *expander) advance() {
	s, one := x.step, ir.IntConst(1)
	n := s.rate.Len
	carry, move := x.declare("step.carry", ir.Real, n), x.declare("step.move", ir.Real, n)
	i := x.declare("step.i", ir.Range(0, n), 0)
	at := func(array *ir.Var) ir.Expr { return &ir.Elem{Array: array, Index: i} }

	x.Assign(i, ir.IntConst(0))
	each := x.here("gill")
	x.Assign(at(move), call("gill", ir.Binary(ir.Mul, at(s.rate), s.H), at(carry), s.pass))
	x.Assign(at(carry), runtime.Library.Var("gill.q"))
	x.Assign(i, ir.Binary(ir.Add, i, one))
	x.If(i, ir.Lt, ir.IntConst(n), each)
	for k, target := range s.targets {
		x.Assign(target, ir.Binary(ir.Add, target, element(move, k)))
	}

	same := x.labels.fresh("same")
	x.If(ir.Binary(ir.Low, s.pass, one), ir.Gt, ir.IntConst(0), same)
	x.Assign(s.T, ir.Binary(ir.Add, ir.Binary(ir.Mul, s.H, ir.RealConst(0.5)), s.T))
	x.Label(same)
	x.Assign(s.pass, ir.Binary(ir.Add, s.pass, one))
	x.If(s.pass, ir.Lt, ir.IntConst(4), s.top)
	// A program may jump into the next step without passing its head.
	x.Assign(s.pass, ir.IntConst(0))
}

func dropUnusedLabels(body []ir.Stmt) []ir.Stmt {
	used := map[string]bool{}
	for _, s := range body {
		for _, label := range ir.Jumps(s) {
			used[label] = true
		}
	}
	return slices.DeleteFunc(body, func(s ir.Stmt) bool {
		l, ok := s.(*ir.Label)
		return ok && !used[l.Name] && !l.Chapter
	})
}

// expandMarks keeps the library's record of the last two equations. Where an
// equation can only follow the one numbered just before it, counting on is
// enough, and that takes one word of Whirlwind's store instead of five.
func expandMarks(body []ir.Stmt, p *ir.Program) []ir.Stmt {
	var b builder
	last := -1 // the number last noted, if it is known
	for _, s := range body {
		mark, ok := s.(*ir.Mark)
		if !ok {
			if _, joins := s.(*ir.Label); joins || last >= 0 && stmtCalls(s, p) {
				last = -1
			}
			b.Emit(s)
			continue
		}
		if p.PostMortem == "" {
			continue
		}
		b.Pos = mark.Pos
		now := runtime.Library.Var("mark.now")
		if mark.Number == last+1 {
			b.Assign(now, ir.Binary(ir.Add, now, ir.IntConst(1)))
		} else {
			b.Assign(runtime.Library.Var("mark.before"), now)
			b.Assign(now, ir.IntConst(mark.Number))
			b.Assign(runtime.Library.Var("mark.entered"), now)
		}
		last = mark.Number
	}
	return b.Body
}

// stmtCalls reports whether s calls one of the program's own routines.
func stmtCalls(s ir.Stmt, p *ir.Program) (found bool) {
	ir.WalkStmt(s, func(e ir.Expr) {
		if c, ok := e.(*ir.Call); ok && p.Routine(c.Name) != nil {
			found = true
		}
	})
	return found
}
