package opt

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// These keep the time of the pass in proportion to the length of the program.
const (
	window        = 8   // the statements within which a common subexpression is sought
	largestShared = 120 // nodes of the statement that first works it out
)

// shareSubexpressions works out once what a run of statements would work out twice.
func (o *program) shareSubexpressions() {
	for _, r := range o.Routines {
		s := sharer{program: o, routine: r}
		out := make([]ir.Stmt, 0, len(r.Body))
		for i := range r.Body {
			out = append(out, s.shareFrom(i)...)
			out = append(out, r.Body[i])
		}
		r.Body = out
	}
}

// A sharer works on one routine. A few temporaries serve in turn, since none is wanted beyond the window.
type sharer struct {
	*program
	routine *ir.Routine
	temps   []*sharedTemp
}

// A sharedTemp holds a common subexpression.
type sharedTemp struct {
	variable *ir.Var
	kind     tempType
	lastUse  int // the number of a statement
}

// shareFrom puts temporaries in place of the repeated parts of statement i, there and in the
// statements that follow. It returns the assignments that must come first.
func (s *sharer) shareFrom(i int) (before []ir.Stmt) {
	run := s.routine.Body[i:min(i+window, len(s.routine.Body))]
	for {
		common, last := repeated(run)
		if common == nil {
			return before
		}
		temp := s.take(s.tempTypeOf(common), i, i+last)
		before = append(before, &ir.Assign{Pos: run[0].Position(), Target: temp, Value: common, Rounded: ir.IsRounded(run[0])})
		for j := range last + 1 {
			run[j] = replace(run[j], func(e ir.Expr) ir.Expr {
				if equal(e, common) {
					return temp
				}
				return nil
			})
		}
	}
}

// take returns a temporary that is free from one statement until another.
func (s *sharer) take(kind tempType, from, until int) *ir.Var {
	for _, temp := range s.temps {
		if temp.kind == kind && temp.lastUse < from {
			temp.lastUse = until
			return temp.variable
		}
	}
	v := newTemp(s.routine, "common", kind)
	s.temps = append(s.temps, &sharedTemp{variable: v, kind: kind, lastUse: until})
	return v
}

// repeated returns the largest expression of the first statement that is worked out again while
// it still has the same value, and the last statement in which that happens.
func repeated(run []ir.Stmt) (common ir.Expr, last int) {
	if _, assigns := run[0].(*ir.Assign); !assigns || makesImpureCall(run[0]) {
		return nil, 0
	}
	var nodes []ir.Expr
	ir.WalkStmt(run[0], func(e ir.Expr) { nodes = append(nodes, e) })
	if len(nodes) > largestShared {
		return nil, 0
	}
	for _, e := range nodes {
		if !worthKeeping(e) {
			continue
		}
		uses, last := countUses(run, e)
		if uses > 1 && alwaysInRange(e) {
			return e, last
		}
	}
	return nil, 0
}

// countUses returns how often a run works out e before its value may change, and the last
// statement that does.
func countUses(run []ir.Stmt, e ir.Expr) (uses, last int) {
	isOperand := func(v *ir.Var) bool { return ir.Mentions(e, v) }
	for j, s := range run {
		_, isLabel := s.(*ir.Label)
		roundsOtherwise := ir.IsRounded(s) != ir.IsRounded(run[0]) && ir.Contains(e, canRound)
		if isLabel || makesImpureCall(s) || roundsOtherwise {
			break
		}
		ir.WalkStmt(s, func(x ir.Expr) {
			if equal(x, e) {
				uses++
				last = j
			}
		})
		if slices.ContainsFunc(ir.Stores(s), isOperand) {
			break
		}
	}
	return uses, last
}
