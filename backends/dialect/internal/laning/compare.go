package laning

import (
	"math"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// compare turns a relation into the sign of one quantity. CP does not jump on zero, so half a
// unit is taken from a whole number, and for any other the jump is turned round.
func (w *laning) compare(s *ir.If) {
	x, y, rel := s.X, s.Y, s.Rel
	if rel == ir.Gt || rel == ir.Ge {
		x, y, rel = y, x, rel.Swapped()
	}
	whole := w.Facts.At(s, x).Whole && w.Facts.At(s, y).Whole
	half := ir.RealConst(-0.5)
	switch {
	case rel == ir.Lt && whole:
		w.jumpIfNegative(core.Plus(x, core.Negative(y)), s.Label)
	case rel == ir.Lt:
		w.jumpIfNegative(w.difference(x, y), s.Label)
	case rel == ir.Le && whole:
		w.jumpIfNegative(core.Plus(core.Plus(x, core.Negative(y)), half), s.Label)
	case rel == ir.Le:
		w.jumpUnlessNegative(w.difference(y, x), s.Label)
	case rel == ir.Eq && whole:
		w.jumpIfNegative(core.Plus(ir.Unary(ir.Abs, core.Plus(x, core.Negative(y))), half), s.Label)
	case rel == ir.Eq:
		w.jumpUnlessNegative(core.Negative(ir.Unary(ir.Abs, w.difference(x, y))), s.Label)
	default:
		w.jumpIfNegative(core.Negative(ir.Unary(ir.Abs, w.difference(x, y))), s.Label)
	}
}

// jumpIfNegative works a quantity out, unless the equation before has just done so.
func (w *laning) jumpIfNegative(quantity ir.Expr, label string) {
	if len(w.Body) == 0 || ir.Expr(core.ScalarSetBy(w.Body[len(w.Body)-1])) != quantity {
		w.equation(w.test, quantity)
		quantity = w.test
	}
	w.If(quantity, ir.Lt, ir.RealConst(0), label)
}

func (w *laning) jumpUnlessNegative(quantity ir.Expr, label string) {
	past := w.NewLabel()
	w.jumpIfNegative(quantity, past)
	w.Goto(label)
	w.Label(past)
}

// difference returns a quantity with the sign of x - y. The difference of two very small
// numbers would be stored as zero, so it is first divided by their size.
func (w *laning) difference(x, y ir.Expr) ir.Expr {
	if !w.mayBeTiny(x) || !w.mayBeTiny(y) {
		return core.Plus(x, core.Negative(y))
	}
	const neverZero = 1e-19 // about the least number that Whirlwind stores
	size := core.Plus(core.Plus(ir.Unary(ir.Abs, x), ir.Unary(ir.Abs, y)), ir.RealConst(neverZero))
	return ir.Binary(ir.Div, core.Plus(x, core.Negative(y)), size)
}

// mayBeTiny takes a variable for an ordinary number, unless the program has a tiny constant.
func (w *laning) mayBeTiny(e ir.Expr) bool {
	if v, known := core.Evaluate(e); known {
		return w.isTiny(v)
	}
	return w.hasTiny
}

// isTiny reports whether the square of a number is too small for the machine.
func (w *laning) isTiny(v float64) bool { return v != 0 && math.Abs(v) < math.Sqrt(w.Numbers.Smallest) }
