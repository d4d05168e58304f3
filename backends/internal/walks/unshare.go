package walks

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// The optimiser works out a common subscript once in each turn, into a temporary. A cursor
// needs it only once in each page, so it is put back where it is used.

// temporariesOf returns the locals whose values never have to outlast a label.
func temporariesOf(r *ir.Routine) map[*ir.Var]bool {
	temporaries := map[*ir.Var]bool{}
	for _, v := range r.Locals {
		temporaries[v] = true
	}
	assigned := map[*ir.Var]bool{}
	for _, s := range r.Body {
		if isLabel(s) {
			clear(assigned)
		}
		ir.WalkStmt(s, func(e ir.Expr) {
			if v, scalar := e.(*ir.Var); scalar && !assigned[v] {
				delete(temporaries, v)
			}
		})
		for _, v := range ir.Stores(s) {
			assigned[v] = true
		}
	}
	return temporaries
}

func isLabel(s ir.Stmt) bool {
	_, ok := s.(*ir.Label)
	return ok
}

// unshare drops each assignment to a temporary that serves only subscripts on the drum.
func (r *rewriter) unshare(l *loop, temporaries map[*ir.Var]bool) {
	for i, s := range slices.Backward(l.body) {
		temp, value := definition(s)
		if !temporaries[temp] || r.rounds(temp) {
			continue
		}
		readers, ok := r.readers(l.onwards[i+1:], temp, value)
		if !ok || len(readers) == 0 || !l.holds(i+1+slices.Max(readers)) {
			continue
		}
		// A check must still fail in the same statement of the source.
		if !isPrompt(l.body[i:i+2+readers[0]]) && ir.Contains(value, isCheck) {
			continue
		}
		for _, j := range readers {
			l.body[i+1+j] = ir.MapExprs(l.body[i+1+j], func(e ir.Expr) ir.Expr {
				return substitute(e, map[*ir.Var]ir.Expr{temp: value})
			})
		}
		l.body[i] = nil
	}
}

// rounds reports whether a variable may hold less than the value that is assigned to it.
func (d Drum) rounds(v *ir.Var) bool { return d.Extended && !v.Type.Int && !v.Extended }

// isPrompt reports whether some statements are all assignments from one place in the source.
func isPrompt(run []ir.Stmt) bool {
	return !slices.ContainsFunc(run, func(s ir.Stmt) bool {
		a, assigns := s.(*ir.Assign)
		return s != nil && (!assigns || a.Pos != run[0].Position())
	})
}

// readers returns the statements that read a temporary before it is next assigned, and reports
// whether its value can stand in for it in all of them.
func (r *rewriter) readers(rest []ir.Stmt, temp *ir.Var, value ir.Expr) (places []int, ok bool) {
	current := true
	for i, s := range rest {
		if isLabel(s) {
			break
		}
		reads := ir.StmtContains(s, func(e ir.Expr) bool { return e == ir.Expr(temp) })
		if reads {
			if !current || !r.readsOnlyInSubscripts(s, temp) || changesMeaning(s, value) {
				return nil, false
			}
			places = append(places, i)
		}
		stores := r.effectsOf(s).stores
		if stores[temp] {
			break
		}
		current = current && !mentionsAny(value, stores)
	}
	return places, true
}

// changesMeaning reports whether s might round an expression, or alter its variables before it is worked out.
func changesMeaning(s ir.Stmt, e ir.Expr) bool {
	return ir.IsRounded(s) && hasReals(e) || ir.StmtContains(s, isImpureCall)
}

func (r *rewriter) readsOnlyInSubscripts(s ir.Stmt, temp *ir.Var) bool {
	withoutDrum := ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
		if element, ok := e.(*ir.Elem); ok && r.onDrum(e) {
			return &ir.Elem{Array: element.Array, Index: ir.IntConst(0)}
		}
		return e
	})
	return !ir.StmtContains(withoutDrum, func(e ir.Expr) bool { return e == ir.Expr(temp) })
}

// largestDefinition bounds the nodes of a value that is put in place of a variable.
const largestDefinition = 40

// definition returns the scalar to which s assigns, if its value is plain arithmetic on other scalars.
func definition(s ir.Stmt) (*ir.Var, ir.Expr) {
	a, assigns := s.(*ir.Assign)
	if !assigns {
		return nil, nil
	}
	v, scalar := a.Target.(*ir.Var)
	isRounded := a.Rounded && hasReals(a.Value)
	if !scalar || !isPlain(a.Value) || isRounded {
		return nil, nil
	}
	return v, a.Value
}

// isPlain reports whether e is small, and has no element and no call.
func isPlain(e ir.Expr) bool {
	return ir.CountNodes(e) <= largestDefinition && !ir.Contains(e, func(e ir.Expr) bool {
		switch e.(type) {
		case *ir.Elem, *ir.Call:
			return true
		}
		return false
	})
}

func substitute(e ir.Expr, values map[*ir.Var]ir.Expr) ir.Expr {
	return ir.Rewrite(e, func(e ir.Expr) ir.Expr {
		if v, scalar := e.(*ir.Var); scalar && values[v] != nil {
			return values[v]
		}
		return e
	})
}

func mentionsAny(e ir.Expr, vars map[*ir.Var]bool) bool {
	return ir.Contains(e, func(e ir.Expr) bool { return vars[ir.VariableOf(e)] })
}

func hasReals(e ir.Expr) bool {
	return ir.Contains(e, func(e ir.Expr) bool { return !ir.TypeOf(e).Int })
}

func isCheck(e ir.Expr) bool {
	_, ok := e.(*ir.Check)
	return ok
}
