package lower

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// The half of the pass widen that gives reals, and integers that are to be held as reals.

// real returns a real, or an integer as a real.
func (c *Core) real(e ir.Expr) ir.Expr {
	if k, ok := e.(*ir.Const); ok {
		return &ir.Const{Pos: k.Pos, Value: k.Value}
	}
	if c.narrow(e) {
		return ir.Unary(ir.Float, c.integer(e))
	}
	switch e := e.(type) {
	case *ir.Check:
		return ir.MapOperands(e, c.real)
	case *ir.Op:
		return c.realOp(e)
	}
	return c.leaf(e)
}

func (c *Core) realOp(e *ir.Op) ir.Expr {
	x := c.real(e.X)
	switch e.Kind {
	case ir.Float:
		return x
	case ir.Floor:
		return call(entier, x)
	case ir.High, ir.Low:
		unit := math.Exp2(e.Y.(*ir.Const).Value)
		if e.Kind == ir.High {
			return quotient(x, unit)
		}
		return ir.Binary(remainder, x, ir.RealConst(unit))
	case ir.Pow:
		return c.power(x, e.Y)
	case ir.Neg, ir.Abs:
		return ir.Unary(e.Kind, x)
	case ir.Add, ir.Sub, ir.Mul, ir.Div:
		return ir.Binary(e.Kind, x, c.real(e.Y))
	}
	panic(ir.Unexpected(e.Kind))
}

// mostReciprocals is how many times the error of a reciprocal may be multiplied up.
const mostReciprocals = 4

// power returns x, which is already a real, to the power y.
func (c *Core) power(x, y ir.Expr) ir.Expr {
	if k, known := y.(*ir.Const); known && k.Int {
		// A negative power is multiplied out as 1/x^n, in which x^n may overflow although the
		// result is merely small. So that is only for an accumulator with range to spare.
		n := int(k.Value)
		switch {
		case n >= 0 || c.target.Extended:
			return ir.Binary(ir.Pow, x, y)
		case n >= -mostReciprocals:
			return ir.Binary(ir.Pow, ir.Binary(ir.Div, ir.RealConst(1), x), ir.IntConst(-n))
		}
	}
	if c.narrow(y) && c.declaration(wholePower).Params[1].Type.Holds(ir.TypeOf(y)) {
		return call(wholePower, x, c.integer(y))
	}
	return call(realPower, x, c.real(y))
}

// remainder is Low of a real X, Y being the power of two itself. It lasts until
// flatten, which has somewhere to keep X.
const remainder ir.OpKind = -1

// quotient returns the whole part of x over a power of two.
func quotient(x ir.Expr, unit float64) ir.Expr {
	return call(entier, ir.Binary(ir.Mul, x, ir.RealConst(1/unit)))
}
