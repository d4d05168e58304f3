package lower

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// Expand returns a verified program without its high form: its phrases are written out,
// and Loop, Repeat, Step, Rate, Advance, Mark and Print become assignments, jumps and calls.
// Views, and labels that nothing jumps to, are dropped. It needs to know nothing of the target.
func Expand(p *ir.Program) *ir.Program {
	p = WriteOut(p)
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
	out := &ir.Program{Vars: slices.Clone(p.Vars), PostMortem: p.PostMortem, Machine: p.Machine, Data: p.Data, Comments: p.Comments}
	varNames := names{}
	for _, v := range p.Vars {
		varNames[v.Name] = true
	}
	for _, r := range p.Routines {
		x := expander{builder: newBuilder(r), program: out, varNames: varNames, loops: map[string]loop{}}
		x.Body = slices.Grow(x.Body, len(r.Body))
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

// chosen reports whether s is to be rewritten. The rest of a loop or a step goes with its head.
func (x *expander) chosen(s ir.Stmt, choose func(ir.Stmt) bool) bool {
	switch s := s.(type) {
	case *ir.Repeat:
		return x.loops[s.Name].top != ""
	case *ir.Rate, *ir.Advance:
		return x.step != nil
	}
	return choose(s)
}

// throughView turns an element of a view into one of the array that really holds it.
func throughView(e ir.Expr) ir.Expr {
	if e, ok := e.(*ir.Elem); ok && e.Array.In != nil {
		return &ir.Elem{Array: e.Array.In, Index: plus(e.Index, e.Array.Offset-e.Array.First)}
	}
	return e
}

// An expander rewrites the high form in one routine.
type expander struct {
	builder
	program  *ir.Program
	varNames names
	loops    map[string]loop // those whose heads have been rewritten, by name
	step     *step           // likewise the last such step
}

func (x *expander) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Loop:
		x.openLoop(s)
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
