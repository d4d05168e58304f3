package opt

import (
	"cmp"
	"math"

	"github.com/autocode/autocode/ir"
)

// fold works out constant expressions. The dialects write numbers as such, so only the result
// need be in the target's range: 16 * 10^-20 is, on Whirlwind, although 10^-20 is not. What
// would fault is left for the machine.
func (o *program) fold() {
	o.rewrite(func(s ir.Stmt) ir.Stmt {
		f := folder{Target: o.Target, statement: s}
		return ir.MapExprs(s, f.foldWhole)
	})
}

// A folder works on one statement.
type folder struct {
	Target
	statement ir.Stmt
}

// A folded expression is as simple as it can be made. One whose value is known is a
// constant, unless the target cannot hold that value.
type folded struct {
	expr  ir.Expr
	value float64
	known bool
	tiny  bool   // it is not zero, but is too small for the target's store
	pos   ir.Pos // of its first constant
}

// foldWhole folds an expression that can be no part of a larger constant.
func (f folder) foldWhole(e ir.Expr) ir.Expr { return f.finish(f.fold(e), false) }

func (f folder) fold(e ir.Expr) folded {
	switch e := e.(type) {
	case *ir.Const:
		// One that is written out of range must reach the back end, which reports it.
		return folded{expr: e, value: e.Value, known: f.Holds(e.Value), pos: e.Pos}
	case *ir.Op:
		return f.operation(e)
	case *ir.Check:
		x := f.fold(e.X)
		if ir.IsConstant(x.expr) && ir.TypeOf(e).Holds(ir.TypeOf(x.expr)) {
			return x
		}
		return folded{expr: &ir.Check{X: x.expr, Min: e.Min, Max: e.Max, Cause: e.Cause}}
	}
	return folded{expr: ir.MapOperands(e, f.foldWhole)}
}

func (f folder) operation(e *ir.Op) folded {
	x := f.fold(e.X)
	y := folded{known: true} // so that an operand which is absent stands in nobody's way
	if e.Y != nil {
		y = f.fold(e.Y)
	}
	// A rounded order changes even 7 + 1.
	rounded := ir.IsRounded(f.statement) && canRound(e)
	if x.known && y.known && !rounded {
		return f.constant(&ir.Op{Kind: e.Kind, X: x.expr, Y: y.expr}, x, y)
	}
	isProduct := ir.Operation(e, ir.Mul, ir.Div, ir.Pow) != nil
	op := &ir.Op{Kind: e.Kind, X: f.finish(x, isProduct), Y: f.finish(y, isProduct)}
	if rounded {
		return folded{expr: op}
	}
	return folded{expr: f.simplify(op)}
}

// finish returns a folded expression that can be folded no further, and reports it if it is
// too small. As a factor it is safe in an accumulator with range to spare.
func (f folder) finish(x folded, isFactor bool) ir.Expr {
	if !x.tiny || isFactor && f.Extended {
		return x.expr
	}
	if f.TooSmall != nil {
		f.TooSmall(cmp.Or(x.pos, f.statement.Position()))
	}
	if f.Extended {
		return x.expr
	}
	return &ir.Const{Pos: x.pos, Value: 0}
}

// smallestNormal is the least float64 that has all its digits.
const smallestNormal = 0x1p-1022

// constant works out an operation on known operands.
func (f folder) constant(e *ir.Op, x, y folded) folded {
	v := evaluate(e.Kind, x.value, y.value)
	isInt := ir.TypeOf(e).Int
	switch {
	case math.IsNaN(v), math.IsInf(v, 0), isInt && math.Abs(v) > ir.Whole:
		return folded{expr: f.simplify(e)}
	case cannotBeZero(e.Kind, x.value, y.value) && math.Abs(v) < smallestNormal:
		return folded{expr: f.simplify(e), tiny: true, pos: x.pos}
	case !f.Holds(v):
		return folded{expr: f.simplify(e), value: v, known: true, tiny: math.Abs(v) < 1, pos: x.pos}
	}
	return folded{expr: &ir.Const{Pos: x.pos, Value: v, Int: isInt}, value: v, known: true, pos: x.pos}
}

// cannotBeZero reports whether a result of zero could only be an underflow.
func cannotBeZero(kind ir.OpKind, x, y float64) bool {
	switch kind {
	case ir.Mul:
		return x != 0 && y != 0
	case ir.Div, ir.Pow:
		return x != 0
	}
	return false
}

// evaluate returns NaN for an operation that is left to the machine.
func evaluate(kind ir.OpKind, x, y float64) float64 {
	switch kind {
	case ir.Add:
		return x + y
	case ir.Sub:
		return x - y
	case ir.Mul:
		return x * y
	case ir.Div:
		return x / y
	case ir.Pow:
		return math.Pow(x, y)
	case ir.Neg:
		return 0 - x // the IR has no negative zero
	case ir.Abs:
		return math.Abs(x)
	case ir.Float:
		return x
	case ir.Floor:
		return math.Floor(x)
	case ir.Wrap:
		mask := ir.Index.Max - ir.Index.Min // ten ones
		return float64((int(x)-ir.Index.Min)&mask + ir.Index.Min)
	case ir.High, ir.Low:
		return math.NaN()
	}
	panic(ir.Unexpected(kind))
}

// simplify drops operations that change nothing, and swaps others for quicker
// ones that give the same result.
func (f folder) simplify(e *ir.Op) ir.Expr {
	switch e.Kind {
	case ir.Add, ir.Sub:
		switch {
		case hasValue(e.Y, 0):
			return e.X
		case hasValue(e.X, 0) && e.Kind == ir.Sub:
			return ir.Unary(ir.Neg, e.Y)
		case hasValue(e.X, 0):
			return e.Y
		}
	case ir.Mul:
		switch {
		case hasValue(e.Y, 1):
			return e.X
		case hasValue(e.X, 1):
			return e.Y
		}
	case ir.Div:
		y, known := e.Y.(*ir.Const)
		if known && isPowerOfTwo(y.Value) && f.holdsWithReciprocal(y.Value) {
			return f.simplify(&ir.Op{Kind: ir.Mul, X: e.X, Y: ir.RealConst(1 / y.Value)})
		}
	case ir.Pow:
		y, known := e.Y.(*ir.Const)
		if known && isWhole(y.Value) {
			return ir.Binary(ir.Pow, e.X, ir.IntConst(int(y.Value)))
		}
	}
	return e
}

func (t Target) holdsWithReciprocal(v float64) bool { return v != 0 && t.Holds(v) && t.Holds(1/v) }

func isPowerOfTwo(v float64) bool {
	fraction, _ := math.Frexp(v)
	return math.Abs(fraction) == 0.5
}
