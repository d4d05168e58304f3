package opt

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// dropDeadStores drops a harmless store in a scalar that nothing reads, or that is stored in
// again before anything can.
func (o *program) dropDeadStores() {
	read := map[*ir.Var]bool{}
	o.eachStatement(func(s ir.Stmt) { noteReads(s, read) })
	for _, r := range o.Routines {
		r.Body = o.withoutDeadStores(r.Body, read)
	}
}

// noteReads adds to a set the scalars and arrays that s reads.
func noteReads(s ir.Stmt, read map[*ir.Var]bool) {
	ir.WalkStmt(s, func(e ir.Expr) { read[ir.VariableOf(e)] = true })
}

// withoutDeadStores works backwards through each run of assignments.
func (o *program) withoutDeadStores(body []ir.Stmt, read map[*ir.Var]bool) []ir.Stmt {
	kept := make([]ir.Stmt, 0, len(body))
	overwritten := map[*ir.Var]bool{} // later in the run, before they are read
	isDead := func(v *ir.Var) bool { return !isLibrary(v) && (!read[v] || overwritten[v]) }
	for _, s := range slices.Backward(body) {
		a, assigns := s.(*ir.Assign)
		if !assigns || makesImpureCall(a) {
			kept = append(kept, s)
			clear(overwritten)
			continue
		}
		v, scalar := a.Target.(*ir.Var)
		cannotFault := scalar && harmless(a.Value)
		if cannotFault && isDead(v) {
			continue
		}
		kept = append(kept, s)
		overwritten[v] = true
		ir.WalkStmt(a, func(e ir.Expr) { delete(overwritten, ir.VariableOf(e)) })
		// A post-mortem may print what the variables hold at a fault.
		if o.PostMortem != "" && !cannotFault {
			clear(overwritten)
		}
	}
	slices.Reverse(kept)
	return kept
}
