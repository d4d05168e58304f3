package laning

import (
	"math"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// compare emits an equation and a CP. For a simple test it notes the opposite equation, which a CR may want.
func (w *laning) compare(s *ir.If) {
	rel := w.simplestRelation(s)
	w.jumpIfNegative(w.negativeWhen(s, rel), s.Label)
	equation := w.Body[len(w.Body)-2]
	if core.IsSimple(s.X) && core.IsSimple(s.Y) && core.ScalarSetBy(equation) == w.test {
		w.opposites[equation] = w.negativeWhen(s, rel.Not())
	}
}

// negativeWhen turns a relation between the sides of a test into the sign of one quantity.
// CP does not jump on zero, so where it must, a half is taken from a whole number: the
// difference, or else the sign of that.
func (w *laning) negativeWhen(s *ir.If, rel ir.Rel) ir.Expr {
	x, y := s.X, s.Y
	if rel == ir.Gt || rel == ir.Ge {
		x, y, rel = y, x, rel.Swapped()
	}
	whole := w.comparesWholes(s)
	quantity := w.difference(x, y)
	if whole {
		quantity = minus(x, y)
	}
	if !whole && (rel == ir.Le || rel == ir.Eq) {
		quantity = ir.Function("sign", quantity)
	}
	switch rel {
	case ir.Le:
		quantity = lessHalf(quantity)
	case ir.Eq:
		quantity = lessHalf(ir.Unary(ir.Abs, quantity))
	case ir.Ne:
		quantity = core.Negative(ir.Unary(ir.Abs, quantity))
	}
	return quantity
}

func (w *laning) comparesWholes(s *ir.If) bool {
	return w.Facts.At(s, s.X).Whole && w.Facts.At(s, s.Y).Whole
}

// simplestRelation turns a test for equality into one of order, if one side never passes the other.
func (w *laning) simplestRelation(s *ir.If) ir.Rel {
	x, y := w.Facts.At(s, s.X), w.Facts.At(s, s.Y)
	var differs ir.Rel
	switch {
	case s.Rel != ir.Eq && s.Rel != ir.Ne, !w.comparesWholes(s):
		return s.Rel
	case x.Hi <= y.Lo:
		differs = ir.Lt
	case x.Lo >= y.Hi:
		differs = ir.Gt
	default:
		return s.Rel
	}
	if s.Rel == ir.Eq {
		return differs.Not()
	}
	return differs
}

func minus(x, y ir.Expr) ir.Expr { return core.Plus(x, core.Negative(y)) }

// lessHalf takes a half from a whole quantity, by way of a number in it if that has a digit to spare.
func lessHalf(quantity ir.Expr) ir.Expr {
	const roomForHalf = ir.Whole / 2
	rest, offset := core.Offset(quantity)
	if offset != 0 && math.Abs(offset) < roomForHalf {
		return core.Plus(rest, ir.RealConst(offset-0.5))
	}
	if difference := ir.Operation(quantity, ir.Sub); difference != nil {
		first, fixed := core.Constant(difference.X)
		if fixed && math.Abs(first) < roomForHalf {
			return minus(ir.RealConst(first-0.5), difference.Y)
		}
	}
	return core.Plus(quantity, ir.RealConst(-0.5))
}

// turnTestsRound exchanges the two ways out of a test that a jump follows, if CP can then make it directly.
func (w *laning) turnTestsRound() {
	w.Analyse()
	for i := range len(w.Body) - 1 {
		test, tests := w.Body[i].(*ir.If)
		jump, jumps := w.Body[i+1].(*ir.Goto)
		if !tests || !jumps || w.comparesWholes(test) {
			continue
		}
		if test.Rel == ir.Le || test.Rel == ir.Ge || test.Rel == ir.Eq {
			w.Body[i] = &ir.If{Pos: test.Pos, X: test.X, Rel: test.Rel.Not(), Y: test.Y, Label: jump.Label}
			w.Body[i+1] = &ir.Goto{Pos: jump.Pos, Label: test.Label}
		}
	}
	w.Analyse()
}

// jumpIfNegative works a quantity out, unless the equation before has just done so.
func (w *laning) jumpIfNegative(quantity ir.Expr, label string) {
	if len(w.Body) == 0 || ir.Expr(core.ScalarSetBy(w.Body[len(w.Body)-1])) != quantity {
		w.equation(w.test, quantity)
		quantity = w.test
	}
	w.If(quantity, ir.Lt, ir.RealConst(0), label)
}

// difference returns a quantity with the sign of x - y. The difference of two very small
// numbers would be stored as zero, so it is first divided by their size.
func (w *laning) difference(x, y ir.Expr) ir.Expr {
	if !w.mayBeTiny(x) || !w.mayBeTiny(y) {
		return minus(x, y)
	}
	const neverZero = 1e-19 // about the least number that Whirlwind stores
	size := core.Plus(core.Plus(ir.Unary(ir.Abs, x), ir.Unary(ir.Abs, y)), ir.RealConst(neverZero))
	return ir.Binary(ir.Div, minus(x, y), size)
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
