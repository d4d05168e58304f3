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
		return ir.MapExprs(s, func(e ir.Expr) ir.Expr { return f.settle(f.fold(e), false) })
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

func (f folder) fold(e ir.Expr) folded {
	switch e := e.(type) {
	case *ir.Const:
		// One that is written out of range must reach the back end, which reports it.
		return folded{expr: e, value: e.Value, known: f.Holds(e.Value), pos: e.Pos}
	case *ir.Op:
		return f.operation(e)
	case *ir.Check:
		x := f.fold(e.X)
		if isConstant(x.expr) && ir.TypeOf(e).Holds(ir.TypeOf(x.expr)) {
			return x
		}
		return folded{expr: &ir.Check{X: x.expr, Min: e.Min, Max: e.Max, Cause: e.Cause}}
	}
	return folded{expr: ir.MapOperands(e, func(x ir.Expr) ir.Expr { return f.settle(f.fold(x), false) })}
}

func (f folder) operation(e *ir.Op) folded {
	x, y := f.fold(e.X), folded{known: true}
	if e.Y != nil {
		y = f.fold(e.Y)
	}
	// A rounded order changes even 7 + 1.
	rounded := isRounded(f.statement) && canRound(e)
	if x.known && y.known && !rounded {
		return f.constant(&ir.Op{Kind: e.Kind, X: x.expr, Y: y.expr}, x, y)
	}
	scales := ir.Operation(e, ir.Mul, ir.Div, ir.Pow) != nil
	op := &ir.Op{Kind: e.Kind, X: f.settle(x, scales), Y: f.settle(y, scales)}
	if rounded {
		return folded{expr: op}
	}
	return folded{expr: f.identity(op)}
}

// settle returns a folded expression that can be no part of a larger constant, and reports
// it if it is too small. As a factor it is safe in an accumulator with range to spare.
func (f folder) settle(x folded, factor bool) ir.Expr {
	if !x.tiny || factor && f.Extended {
		return x.expr
	}
	if f.TooSmall != nil {
		f.TooSmall(cmp.Or(x.pos, f.statement.Position()))
	}
	if f.Extended {
		return x.expr
	}
	return &ir.Const{Pos: x.pos}
}

// smallestNormal is the least float64 that has all its digits.
const smallestNormal = 0x1p-1022

// constant works out an operation on known operands.
func (f folder) constant(e *ir.Op, x, y folded) folded {
	v := evaluate(e.Kind, x.value, y.value)
	isInt := ir.TypeOf(e).Int
	cannotBeZero := x.value != 0 && (ir.Operation(e, ir.Div, ir.Pow) != nil || e.Kind == ir.Mul && y.value != 0)
	switch {
	case math.IsNaN(v), math.IsInf(v, 0), isInt && math.Abs(v) > ir.Whole:
		return folded{expr: f.identity(e)}
	case cannotBeZero && math.Abs(v) < smallestNormal:
		return folded{expr: f.identity(e), tiny: true, pos: x.pos}
	case !f.Holds(v):
		return folded{expr: f.identity(e), value: v, known: true, tiny: math.Abs(v) < 1, pos: x.pos}
	}
	return folded{expr: &ir.Const{Pos: x.pos, Value: v, Int: isInt}, value: v, known: true, pos: x.pos}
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
		return float64((int(x)-ir.Index.Min)&(ir.Index.Max-ir.Index.Min) + ir.Index.Min)
	case ir.High, ir.Low:
		return math.NaN()
	}
	panic(ir.Unexpected(kind))
}

// identity drops operations that change nothing, and swaps others for quicker
// ones that give the same result.
func (f folder) identity(e *ir.Op) ir.Expr {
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
			return f.identity(&ir.Op{Kind: ir.Mul, X: e.X, Y: ir.RealConst(1 / y.Value)})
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

func hasValue(e ir.Expr, v float64) bool {
	c, ok := e.(*ir.Const)
	return ok && c.Value == v
}

// isWhole reports whether v could be an integer constant.
func isWhole(v float64) bool { return v == math.Trunc(v) && math.Abs(v) <= ir.Whole }

func isPowerOfTwo(v float64) bool {
	fraction, _ := math.Frexp(v)
	return math.Abs(fraction) == 0.5
}
