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
		var out []ir.Stmt
		// A few variables serve in turn, since none is wanted beyond the reach.
		type held struct {
			*ir.Var
			until int
		}
		var pool []*held
		for i := range r.Body {
			for {
				e, last := repeated(r.Body[i:min(i+reach, len(r.Body))])
				if e == nil {
					break
				}
				k := slices.IndexFunc(pool, func(h *held) bool { return h.until < i && h.Type == ir.TypeOf(e) })
				if k < 0 {
					k, pool = len(pool), append(pool, &held{Var: o.local(r, "common", ir.TypeOf(e))})
				}
				pool[k].until = i + last
				out = append(out, &ir.Assign{Pos: r.Body[i].Position(), Target: pool[k].Var, Value: e, Rounded: isRounded(r.Body[i])})
				for j := i; j <= i+last; j++ {
					r.Body[j] = replace(r.Body[j], func(x ir.Expr) ir.Expr {
						if equal(x, e) {
							return pool[k].Var
						}
						return nil
					})
				}
			}
			out = append(out, r.Body[i])
		}
		r.Body = out
	}
}

// repeated returns the largest expression of the first statement that is worked out again while
// it still has the same value, and the last statement in which that happens.
func repeated(run []ir.Stmt) (found ir.Expr, last int) {
	var candidates []ir.Expr
	nodes := 0
	ir.WalkStmt(run[0], func(e ir.Expr) {
		if nodes++; worthKeeping(e) {
			candidates = append(candidates, e)
		}
	})
	if _, assigns := run[0].(*ir.Assign); !assigns || nodes > largestShared || callsOut(run[0]) {
		return nil, 0
	}
	for _, e := range candidates {
		uses := 0
		for j, s := range run {
			_, label := s.(*ir.Label)
			roundsOtherwise := isRounded(s) != isRounded(run[0]) && contains(e, canRound)
			if label || callsOut(s) || roundsOtherwise {
				break
			}
			ir.WalkStmt(s, func(x ir.Expr) {
				if equal(x, e) {
					uses, last = uses+1, j
				}
			})
			if slices.ContainsFunc(ir.Stores(s), func(v *ir.Var) bool { return contains(e, func(x ir.Expr) bool { return variableOf(x) == v }) }) {
				break
			}
		}
		if uses > 1 && safeInteger(e) {
			return e, last
		}
	}
	return nil, 0
}
