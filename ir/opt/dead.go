package opt

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// compareDirectly turns "e = x - y; if e < 0", which is all that Laning and Zierler's CP can
// say, into "if x < y". It does so only if that leaves e unread, and so its store dead.
func (o *program) compareDirectly() {
	read, tests := map[*ir.Var]bool{}, map[ir.Stmt]*ir.If{}
	for _, r := range o.Routines {
		var last *ir.Assign
		for _, s := range r.Body {
			if test, ok := s.(*ir.If); ok {
				if x, y := ranges.Compared(last, test); x != test.X && harmless(last.Value) {
					tests[s], last = &ir.If{Pos: test.Pos, X: x, Rel: test.Rel, Y: y, Label: test.Label}, nil
					continue
				}
			}
			ir.WalkStmt(s, func(e ir.Expr) { read[ir.VariableOf(e)] = true })
			last, _ = s.(*ir.Assign)
		}
	}
	o.rewrite(func(s ir.Stmt) ir.Stmt {
		if direct := tests[s]; direct != nil && !read[ir.VariableOf(s.(*ir.If).X)] {
			return direct
		}
		return s
	})
}

// harmless reports whether working out e cannot be a fault. A small constant is lost in a sum
// long before it could make that overflow.
func harmless(e ir.Expr) bool {
	small := func(e ir.Expr) bool {
		c, ok := e.(*ir.Const)
		return ok && math.Abs(c.Value) <= ir.Whole && (c.Value == 0 || math.Abs(c.Value) > 1e-9)
	}
	if op := ir.Operation(e, ir.Add, ir.Sub); op != nil {
		return small(op.X) && harmless(op.Y) || small(op.Y) && harmless(op.X)
	}
	if op := ir.Operation(e, ir.Neg, ir.Abs, ir.Float); op != nil {
		return harmless(op.X)
	}
	_, scalar := e.(*ir.Var)
	return scalar || small(e)
}

// dropDeadStores drops a harmless store in a scalar that nothing reads, or that is stored in
// again before anything can.
func (o *program) dropDeadStores() {
	read := map[*ir.Var]bool{}
	for _, r := range o.Routines {
		for _, s := range r.Body {
			ir.WalkStmt(s, func(e ir.Expr) { read[ir.VariableOf(e)] = true })
		}
	}
	for _, r := range o.Routines {
		overwritten := map[*ir.Var]bool{}
		for i, s := range slices.Backward(r.Body) {
			a, _ := s.(*ir.Assign)
			if a == nil || callsOut(a) {
				clear(overwritten)
				continue
			}
			v, scalar := a.Target.(*ir.Var)
			if scalar && !isLibrary(v) && (!read[v] || overwritten[v]) && harmless(a.Value) {
				r.Body[i] = nil
				continue
			}
			overwritten[v] = true
			ir.WalkStmt(a, func(e ir.Expr) { delete(overwritten, ir.VariableOf(e)) })
			// A post-mortem may print what the variables hold at a fault.
			if o.PostMortem != "" && !(scalar && harmless(a.Value)) {
				clear(overwritten)
			}
		}
		r.Body = slices.DeleteFunc(r.Body, func(s ir.Stmt) bool { return s == nil })
	}
}
