package mercury

import (
	"maps"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// findPassingValues returns the assignments that need no store, since the value is only ever
// wanted by the next statement, which finds it in A. In "u = sin(x); y = u z + y", u is such.
// All the reads must be in sight, so the routine has to be the whole of the program.
func (s *selector) findPassingValues(r *ir.Routine) map[*ir.Assign]bool {
	callsOut := func(st ir.Stmt) bool { return ir.StmtContains(st, s.callsOwnRoutine) }
	if r.Name != ir.Main || slices.ContainsFunc(r.Body, callsOut) {
		return nil
	}
	passing := map[*ir.Assign]bool{}
	fromStore := map[ir.Expr]int{} // how many reads of each variable need it to have been stored
	var previous *ir.Assign
	for _, st := range r.Body {
		ir.WalkStmt(st, func(e ir.Expr) {
			if isOwnReal(e) {
				fromStore[e]++
			}
		})
		a, _ := st.(*ir.Assign)
		if a != nil && previous != nil && passesTo(previous, a) {
			passing[previous] = true
			fromStore[previous.Target]--
		}
		previous = a
	}
	maps.DeleteFunc(passing, func(a *ir.Assign, _ bool) bool { return fromStore[a.Target] > 0 })
	return passing
}

// passesTo reports whether the chain of an assignment starts from the real that the one before it sets.
func passesTo(first, second *ir.Assign) bool {
	return isOwnReal(first.Target) && startOf(second.Value) == first.Target
}

// startOf returns what a chain of sums and products begins with.
func startOf(chain ir.Expr) ir.Expr {
	if op := ir.Operation(chain, ir.Add, ir.Sub, ir.Mul); op != nil {
		return startOf(op.X)
	}
	return chain
}

// isOwnReal reports whether e is a real scalar that only the program's statements can read.
func isOwnReal(e ir.Expr) bool {
	v, ok := e.(*ir.Var)
	if !ok || v.Type.Int {
		return false
	}
	return v.Place == "" && runtime.Library.Var(v.Name) != v
}
