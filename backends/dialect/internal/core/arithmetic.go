package core

import (
	"math"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// arithmetic leaves only the four rules, signs, moduli, powers and calls, and for a target
// that has indices their wraps. A Floor that is left stands for the rounding of a subscript.
func (u *Unit) arithmetic() {
	u.Analyse()
	u.Rewrite(func(s ir.Stmt) {
		x := simplifier{u, s}
		switch s := s.(type) {
		case *ir.Assign:
			u.Emit(&ir.Assign{Pos: s.Pos, Target: x.value(s.Target), Value: x.value(s.Value), Rounded: s.Rounded})
		case *ir.Switch:
			u.Emit(&ir.Switch{Pos: s.Pos, X: x.subscript(s.X), Cases: s.Cases})
		default:
			u.Emit(ir.MapExprs(s, x.value))
		}
	})
}

// A simplifier works on the expressions of one statement, from the outside in so that the
// facts apply.
type simplifier struct {
	*Unit
	statement ir.Stmt
}

func (x simplifier) isWhole(e ir.Expr) bool { return x.Facts.At(x.statement, e).Whole }

func (x simplifier) subscript(e ir.Expr) ir.Expr {
	if inner := rounded(e); inner != nil && !x.isWhole(inner) {
		return rounding(x.value(inner))
	}
	return x.value(e)
}

func (x simplifier) value(e ir.Expr) ir.Expr {
	if call, ok := e.(*ir.Call); ok && isFloor(call.Name) {
		return x.floor(call.Args[0])
	}
	if element, ok := e.(*ir.Elem); ok {
		return &ir.Elem{Array: element.Array, Index: x.subscript(element.Index)}
	}
	op, ok := e.(*ir.Op)
	switch {
	case !ok:
		return ir.MapOperands(e, x.value)
	case op.Kind == ir.Float:
		return x.value(op.X)
	case op.Kind == ir.Floor:
		return x.floor(op.X)
	case op.Kind == ir.Pow:
		return x.power(op)
	case ir.IsRounded(x.statement):
		// A rounded order changes even 7 + 1.
		return ir.MapOperands(e, x.value)
	}
	return simplified(ir.MapOperands(e, x.value).(*ir.Op))
}

// isFloor reports whether a routine gives the integral part of its operand, and does no more.
func isFloor(routine string) bool {
	return runtime.Is(routine, ir.Floors) && !runtime.Is(routine, ir.Wraps)
}

func (x simplifier) floor(e ir.Expr) ir.Expr {
	if x.isWhole(e) {
		return x.value(e)
	}
	if inner, by := Offset(e); by == 0.5 && x.isWhole(inner) {
		return x.value(inner)
	}
	e = x.value(e)
	if v, known := Constant(e); known {
		return ir.RealConst(math.Floor(v))
	}
	return ir.Function("entier", e)
}

// wholePowers are those that the library multiplies out.
var wholePowers = ir.Range(-511, 511)

func (x simplifier) power(op *ir.Op) ir.Expr {
	whole := x.Facts.At(x.statement, op.Y).Within(wholePowers)
	base, exponent := x.value(op.X), x.value(op.Y)
	power := ir.Binary(ir.Pow, base, exponent)
	y, known := Constant(exponent)
	v, fixed := Evaluate(power)
	switch {
	case x.RealPowers:
		return power
	case known && whole && math.Abs(y) <= x.HighestPower:
		return power
	case fixed && x.Numbers.Holds(v):
		return ir.RealConst(v)
	case whole:
		return ir.Function("power.whole", base, exponent)
	case known && y > 0 && !IsWhole(y):
		return ir.Function("root", base, exponent)
	}
	return ir.Function("power", base, exponent)
}

// simplified finishes an operation whose operands are already simple. It changes no value.
func simplified(op *ir.Op) ir.Expr {
	switch op.Kind {
	case ir.Neg:
		return Negative(op.X)
	case ir.Add:
		return Plus(op.X, op.Y)
	case ir.Sub:
		return Plus(op.X, Negative(op.Y))
	case ir.Mul:
		return times(op.X, op.Y)
	case ir.Floor:
		if v, known := Constant(op.X); known {
			return ir.RealConst(math.Floor(v))
		}
	case ir.Abs:
		if v, known := Constant(op.X); known {
			return ir.RealConst(math.Abs(v))
		}
	case ir.High, ir.Low:
		bits, _ := Constant(op.Y)
		unit := ir.RealConst(math.Exp2(bits))
		high := ir.Function("entier", ir.Binary(ir.Div, op.X, unit))
		if op.Kind == ir.High {
			return high
		}
		return ir.Binary(ir.Sub, op.X, ir.Binary(ir.Mul, unit, high))
	}
	return op
}

// Negative returns -x, without two signs together.
func Negative(x ir.Expr) ir.Expr {
	if v, known := Constant(x); known {
		return ir.RealConst(0 - v)
	}
	if op := ir.Operation(x, ir.Neg); op != nil {
		return op.X
	}
	return ir.Unary(ir.Neg, x)
}

// isExact reports whether e is a whole number or a half, so small that any machine adds
// or multiplies two such exactly.
func isExact(e ir.Expr) bool {
	const small = 1 << 11
	v, known := Constant(e)
	return known && IsWhole(2*v) && math.Abs(v) < small
}

// Plus returns x + y as one would write it, with a minus for a negative y.
func Plus(x, y ir.Expr) ir.Expr {
	a, _ := Constant(x)
	b, _ := Constant(y)
	switch {
	case IsNumber(y, 0):
		return x
	case IsNumber(x, 0):
		return y
	case isExact(x) && isExact(y):
		return ir.RealConst(a + b)
	case b < 0, ir.Operation(y, ir.Neg) != nil:
		return ir.Binary(ir.Sub, x, Negative(y))
	}
	return ir.Binary(ir.Add, x, y)
}

func times(x, y ir.Expr) ir.Expr {
	a, _ := Constant(x)
	b, _ := Constant(y)
	switch {
	case IsNumber(x, 1):
		return y
	case IsNumber(y, 1):
		return x
	case isExact(x) && isExact(y):
		return ir.RealConst(a*b + 0) // the IR has no negative zero
	}
	return ir.Binary(ir.Mul, x, y)
}
