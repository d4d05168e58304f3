package core

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// Laning and Zierler's language can test only a sign. This pass finds the comparisons
// that its programmer had in mind.

// compareDirectly turns e = x - 9.5, if e < 0 into if x < 9.5, where e is not used again.
func (u *Unit) compareDirectly() {
	tested := map[*ir.Var]bool{}
	for i := range u.Body {
		if v := u.signTestedAt(i); v != nil {
			tested[v] = true
		}
	}
	if len(tested) == 0 {
		return
	}
	u.Analyse()
	live := u.liveness(tested)
	var out []ir.Stmt
	for i, s := range u.Body {
		v := u.signTestedAt(i)
		if v != nil && !live[lifetime{v, i}] {
			s = u.comparison(u.Body[i-1].(*ir.Assign), s.(*ir.If))
			out = out[:len(out)-1]
		}
		out = append(out, s)
	}
	u.Body = out
}

// signTestedAt returns the scalar of which statement i tests the sign, if the one before works it out.
func (u *Unit) signTestedAt(i int) *ir.Var {
	test, tests := u.Body[i].(*ir.If)
	if !tests || i == 0 || !IsNumber(test.Y, 0) {
		return nil
	}
	v := ScalarSetBy(u.Body[i-1])
	ofSign := test.Rel == ir.Lt || test.Rel == ir.Ge
	if v == nil || !ofSign || test.X != ir.Expr(v) {
		return nil
	}
	a := u.Body[i-1].(*ir.Assign)
	if a.Rounded || u.isSetUnseen(v) || u.effectsOf(a.Value).hasSideEffects() {
		return nil
	}
	return v
}

// comparison returns a test of the two sides of the difference that a works out.
func (u *Unit) comparison(a *ir.Assign, test *ir.If) *ir.If {
	x, y := sidesOf(a.Value)
	rel := ir.Lt

	// A fraction between whole numbers only says on which side equality falls.
	left, leftOffset := withoutNumber(x)
	right, rightOffset := withoutNumber(y)
	gap := rightOffset - leftOffset
	if !IsWhole(gap) && u.isSmallWhole(a, left, leftOffset) && u.isSmallWhole(a, right, rightOffset) {
		x, y, rel = left, Plus(right, ir.RealConst(math.Floor(gap))), ir.Le
		switch {
		case ir.IsConstant(left):
			x, y = ir.RealConst(0-math.Floor(gap)), right
		case !ir.IsConstant(right) && math.Ceil(gap) == 0:
			y, rel = right, ir.Lt
		}
	}
	if test.Rel == ir.Ge {
		rel = rel.Not()
	}
	if ir.IsConstant(x) {
		x, y, rel = y, x, rel.Swapped()
	}
	return &ir.If{Pos: a.Pos, X: x, Rel: rel, Y: y, Label: test.Label}
}

// sidesOf returns an x and a y such that e is x - y.
func sidesOf(e ir.Expr) (x, y ir.Expr) {
	op := ir.Operation(e, ir.Sub, ir.Add, ir.Neg)
	switch {
	case op == nil:
	case op.Kind == ir.Sub:
		return op.X, op.Y
	case op.Kind == ir.Neg:
		return ir.RealConst(0), op.X
	case ir.IsConstant(op.Y):
		return op.X, Negative(op.Y)
	}
	return e, ir.RealConst(0)
}

// withoutNumber is like Offset, but takes a number alone for 0 + n.
func withoutNumber(e ir.Expr) (rest ir.Expr, n float64) {
	if n, fixed := Constant(e); fixed {
		return ir.RealConst(0), n
	}
	return Offset(e)
}

// isSmallWhole reports whether e is whole, and a number that is added to it is whole or a half
// and leaves room for that half in any machine's digits.
func (u *Unit) isSmallWhole(s ir.Stmt, e ir.Expr, added float64) bool {
	return u.Facts.At(s, e).Whole && IsWhole(2*added) && math.Abs(added) < ir.Whole/2
}
