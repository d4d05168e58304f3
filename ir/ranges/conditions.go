package ranges

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// What is learnt from a test, or from a check that is passed.

// Compared returns what a test compares. If it tests the sign of a difference that the
// statement before it, which may be nil, has just worked out, that is the two terms.
func Compared(before *ir.Assign, test *ir.If) (x, y ir.Expr) {
	if before == nil || before.Target != test.X || !isZero(test.Y) {
		return test.X, test.Y
	}
	difference := ir.Operation(before.Value, ir.Sub)
	if difference == nil || !canWorkOutAgain(before) {
		return test.X, test.Y
	}
	return difference.X, difference.Y
}

func isZero(e ir.Expr) bool {
	c, ok := e.(*ir.Const)
	return ok && c.Value == 0
}

// canWorkOutAgain reports whether the right side of an assignment still gives the same value just after it.
func canWorkOutAgain(a *ir.Assign) bool {
	if _, scalar := a.Target.(*ir.Var); !scalar || a.Rounded {
		return false
	}
	return !ir.Contains(a.Value, func(e ir.Expr) bool {
		_, call := e.(*ir.Call)
		return call || e == a.Target
	})
}

// assume narrows a state, in place, to where a relation holds. It returns nil if that never does.
func (w *sweep) assume(s state, x ir.Expr, rel ir.Rel, y ir.Expr) state {
	difference := ir.Operation(x, ir.Sub)
	half := nearestHalf(y)
	if difference == nil || half == nil || !w.rangeIn(s, x).Whole {
		return w.assumeOfEachSide(s, x, rel, y)
	}
	// The end test of a loop has the form a - b < c. So a < b + c, and b > a - c.
	a, b := difference.X, difference.Y
	s = w.assume(s, a, rel, ir.Binary(ir.Add, b, half))
	if s == nil {
		return nil
	}
	return w.assumeOfEachSide(s, b, rel.Swapped(), ir.Binary(ir.Sub, a, half))
}

// largestOffset bounds the constants that are taken from one side of a relation to the other.
// Beside so small a number, every machine's reals keep a fraction to well within leastFraction.
const (
	largestOffset = 1000
	leastFraction = 0.001
)

// nearestHalf returns the number halfway between two wholes that does as well as e in a comparison with
// a whole number, such as 2.5 for 2.9. It returns nil unless e is a small constant and clearly a fraction.
func nearestHalf(e ir.Expr) ir.Expr {
	c, ok := e.(*ir.Const)
	if !ok || math.Abs(c.Value) >= largestOffset || math.Abs(c.Value-math.Round(c.Value)) <= leastFraction {
		return nil
	}
	return ir.RealConst(math.Floor(c.Value) + 0.5)
}

func (w *sweep) assumeOfEachSide(s state, x ir.Expr, rel ir.Rel, y ir.Expr) state {
	if w.assumeOfLeft(s, x, rel, y) && w.assumeOfLeft(s, y, rel.Swapped(), x) {
		return s
	}
	return nil
}

// assumeOfLeft narrows x, if it is a scalar.
func (w *sweep) assumeOfLeft(s state, x ir.Expr, rel ir.Rel, y ir.Expr) (possible bool) {
	if float := ir.Operation(x, ir.Float); float != nil {
		x = float.X
	}
	v, scalar := x.(*ir.Var)
	return !scalar || w.narrow(s, v, rel, w.rangeIn(s, y))
}

// narrow leaves v only the values that can stand in a relation to one of other.
func (w *sweep) narrow(s state, v *ir.Var, rel ir.Rel, other Range) (possible bool) {
	if _, followed := w.places[v]; !followed {
		return true
	}
	w.noteLimits(v, other)
	r := w.rangeIn(s, v).satisfying(rel, other)
	w.set(s, v, r)
	return r != none
}

// assumeUnfinished narrows a counter to the values at which its loop goes round again.
func (w *sweep) assumeUnfinished(s state, c ir.Counter) (possible bool) {
	const slack = 0.01 // for a machine's rounding; it is less than 1 - ir.Nearly
	by, to := w.rangeIn(s, c.By), w.rangeIn(s, c.To)
	w.noteLimits(c.Var, to)
	exactEverywhere := by.Whole && (to.Whole || to.isSmallHalves())
	switch {
	case c.Exact:
		return w.narrow(s, c.Var, ir.Ne, to)
	case exactEverywhere && by.Lo > 0:
		return w.narrow(s, c.Var, ir.Le, exactly(math.Floor(to.Hi-by.Lo*ir.Nearly+slack)))
	case exactEverywhere && by.Hi < 0:
		return w.narrow(s, c.Var, ir.Ge, exactly(math.Ceil(to.Lo-by.Hi*ir.Nearly-slack)))
	}
	return true
}

// passCheck narrows the state to where a subscript is in range, since otherwise
// the program stops. That bounds a counter even if its limit is unknown.
func (w *sweep) passCheck(check *ir.Check) {
	x := check.X
	if floor := ir.Operation(x, ir.Floor); floor != nil {
		x = floor.X
	}
	v, by := offset(x)
	if v == nil {
		return
	}
	shift := math.Floor(by)
	bounds := wholes(float64(check.Min)-shift, float64(check.Max)-shift, 1)
	w.confine(v, bounds)
	w.confineTerms(v, bounds)
}

// confine narrows a whole scalar to some bounds, unless that would leave it no value.
func (w *sweep) confine(e ir.Expr, to Range) {
	v, scalar := e.(*ir.Var)
	if !scalar || !to.Whole {
		return
	}
	now := w.rangeIn(w.now, v)
	if now.Whole && now.between(to.Lo, to.Hi) != none {
		w.narrow(w.now, v, ir.Ge, to)
		w.narrow(w.now, v, ir.Le, to)
	}
}

// confineTerms narrows x and y, if the last statement was v = x ± y and v is within some bounds.
// That is how a language with one operation to a statement reaches a matrix.
func (w *sweep) confineTerms(v *ir.Var, bounds Range) {
	if w.last == nil || w.last.Target != ir.Expr(v) || w.last.Rounded {
		return
	}
	sum := ir.Operation(w.last.Value, ir.Add, ir.Sub)
	if sum == nil || !isOtherScalar(sum.X, v) || !isOtherScalar(sum.Y, v) {
		return
	}
	x, y := w.rangeIn(w.now, sum.X), w.rangeIn(w.now, sum.Y)
	if sum.Kind == ir.Add {
		w.confine(sum.X, bounds.plus(y.negated()))
		w.confine(sum.Y, bounds.plus(x.negated()))
	} else {
		w.confine(sum.X, bounds.plus(y))
		w.confine(sum.Y, x.plus(bounds.negated()))
	}
}

// isOtherScalar reports whether e is a constant, or a scalar that is not v.
func isOtherScalar(e ir.Expr, v *ir.Var) bool {
	switch e.(type) {
	case *ir.Const, *ir.Var:
		return e != ir.Expr(v)
	}
	return false
}

// offset takes apart a scalar to which small wholes and halves are added. v is nil if e is no such thing.
func offset(e ir.Expr) (v *ir.Var, by float64) {
	sum := ir.Operation(e, ir.Add, ir.Sub)
	if sum == nil {
		v, _ = e.(*ir.Var)
		return v, 0
	}
	c, ok := sum.Y.(*ir.Const)
	if !ok || math.Abs(c.Value) > largestOffset || !isHalves(c.Value) {
		return nil, 0
	}
	v, by = offset(sum.X)
	if sum.Kind == ir.Sub {
		return v, by - c.Value
	}
	return v, by + c.Value
}
