package opt

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// reach is how many statements ahead a common subexpression is sought, which keeps the pass
// linear. largestShared does the same for the size of one statement.
const (
	reach         = 8
	largestShared = 120
)

// shareSubexpressions works out once what a run of statements would work out twice.
func (o *program) shareSubexpressions() {
	for _, r := range o.Routines {
		s := sharer{program: o, routine: r}
		var out []ir.Stmt
		for i := range r.Body {
			out = append(out, s.shareFrom(i)...)
			out = append(out, r.Body[i])
		}
		r.Body = out
	}
}

// A sharer works on one routine. A few variables serve in turn, since none is wanted beyond the reach.
type sharer struct {
	*program
	routine *ir.Routine
	pool    []*common
}

// A common variable holds a subexpression, which is wanted until some statement.
type common struct {
	*ir.Var
	holder holder
	until  int
}

// shareFrom puts variables in place of the repeated parts of statement i, there and in the
// statements that follow. It returns the assignments that must come first.
func (s *sharer) shareFrom(i int) (before []ir.Stmt) {
	run := s.routine.Body[i:min(i+reach, len(s.routine.Body))]
	for {
		e, last := repeated(run)
		if e == nil {
			return before
		}
		v := s.take(s.holderOf(e), i, i+last)
		before = append(before, &ir.Assign{Pos: run[0].Position(), Target: v, Value: e, Rounded: isRounded(run[0])})
		for j := range last + 1 {
			run[j] = replace(run[j], func(x ir.Expr) ir.Expr {
				if equal(x, e) {
					return v
				}
				return nil
			})
		}
	}
}

// take returns a variable that is free from one statement until another.
func (s *sharer) take(h holder, from, until int) *ir.Var {
	k := slices.IndexFunc(s.pool, func(c *common) bool { return c.until < from && c.holder == h })
	if k < 0 {
		k = len(s.pool)
		s.pool = append(s.pool, &common{Var: s.local(s.routine, "common", h), holder: h})
	}
	s.pool[k].until = until
	return s.pool[k].Var
}

// repeated returns the largest expression of the first statement that is worked out again while
// it still has the same value, and the last statement in which that happens.
func repeated(run []ir.Stmt) (found ir.Expr, last int) {
	var nodes []ir.Expr
	ir.WalkStmt(run[0], func(e ir.Expr) { nodes = append(nodes, e) })
	_, assigns := run[0].(*ir.Assign)
	if !assigns || len(nodes) > largestShared || callsOut(run[0]) {
		return nil, 0
	}
	for _, e := range nodes {
		if !worthKeeping(e) {
			continue
		}
		if uses, last := countUses(run, e); uses > 1 && safeInteger(e) {
			return e, last
		}
	}
	return nil, 0
}

// countUses returns how often a run works out e before its value may change, and the last
// statement that does.
func countUses(run []ir.Stmt, e ir.Expr) (uses, last int) {
	reads := func(v *ir.Var) bool {
		return ir.Contains(e, func(x ir.Expr) bool { return ir.VariableOf(x) == v })
	}
	for j, s := range run {
		_, label := s.(*ir.Label)
		roundsOtherwise := isRounded(s) != isRounded(run[0]) && ir.Contains(e, canRound)
		if label || callsOut(s) || roundsOtherwise {
			break
		}
		ir.WalkStmt(s, func(x ir.Expr) {
			if equal(x, e) {
				uses, last = uses+1, j
			}
		})
		if slices.ContainsFunc(ir.Stores(s), reads) {
			break
		}
	}
	return uses, last
}
