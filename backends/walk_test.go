package backends_test

import (
	"slices"
	"testing"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// WalkStmt and MapExprs each have a case for every kind of statement, and must not drift apart.
func TestWalkStmtVisitsWhatMapExprsMaps(t *testing.T) {
	for _, sample := range readSamples(t) {
		for _, r := range sample.program.Routines {
			for _, s := range r.Body {
				var walked, mapped []ir.Expr
				ir.WalkStmt(s, func(e ir.Expr) { walked = append(walked, e) })
				ir.MapExprs(s, func(e ir.Expr) ir.Expr {
					ir.Walk(e, func(e ir.Expr) { mapped = append(mapped, e) })
					return e
				})
				if !slices.Equal(walked, mapped) {
					t.Errorf("%s: %s: the walk visits %v, and the map %v", sample.Name, ir.FormatStmt(s), walked, mapped)
				}
			}
		}
	}
}

func TestWalkingAllocatesNothing(t *testing.T) {
	for _, sample := range readSamples(t) {
		body := lower.WriteOut(sample.program).Routine(ir.Main).Body
		allocations := testing.AllocsPerRun(10, func() {
			for _, s := range body {
				ir.StmtContains(s, func(e ir.Expr) bool { return ir.Contains(e, ir.IsConstant) })
			}
		})
		if allocations > 0 {
			t.Errorf("%s: a walk makes %v allocations", sample.Name, allocations)
		}
	}
}
