package core

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Visit calls f for every node of a statement, with what it stores in.
func Visit(s ir.Stmt, f func(ir.Expr)) {
	ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
		f(e)
		return e
	})
}

// Equal reports whether two expressions without calls are written alike.
func Equal(x, y ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Const:
		return IsNumber(y, x.Value)
	case *ir.Var:
		return y == ir.Expr(x)
	case *ir.Elem:
		other, ok := y.(*ir.Elem)
		return ok && x.Array == other.Array && Equal(x.Index, other.Index)
	case *ir.Op:
		return ir.Operation(y, x.Kind) != nil && slices.EqualFunc(ir.Operands(x), ir.Operands(y), Equal)
	}
	return false
}

// storeOf returns the variable that really holds v, which may be a view or nil.
func storeOf(v *ir.Var) *ir.Var {
	if v != nil && v.In != nil {
		return v.In
	}
	return v
}

// LastSubscript returns that of an array's last element.
func LastSubscript(v *ir.Var) int { return v.First + v.Len - 1 }

// Constant returns the value of e if it is a number.
func Constant(e ir.Expr) (float64, bool) {
	if c, ok := e.(*ir.Const); ok {
		return c.Value, true
	}
	return 0, false
}

// IsNumber reports whether e is a constant with that value.
func IsNumber(e ir.Expr, value float64) bool {
	v, known := Constant(e)
	return known && v == value
}

// IsWhole reports whether v has no fraction.
func IsWhole(v float64) bool { return v == math.Trunc(v) }

// IsSimple reports whether e is a constant or a scalar.
func IsSimple(e ir.Expr) bool {
	_, scalar := e.(*ir.Var)
	return scalar || ir.IsConstant(e)
}

// IsFormula reports whether e is a call, or an operation that every dialect has.
func IsFormula(e ir.Expr) bool {
	_, call := e.(*ir.Call)
	return call || ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Pow, ir.Neg, ir.Abs) != nil
}

// CallOf returns e if it calls one of the routines, or else nil.
func CallOf(e ir.Expr, names ...string) *ir.Call {
	if call, ok := e.(*ir.Call); ok && slices.Contains(names, call.Name) {
		return call
	}
	return nil
}

// Substitution returns a function for ir.Rewrite that puts values in place of scalars.
func Substitution(values map[*ir.Var]ir.Expr) func(ir.Expr) ir.Expr {
	return func(e ir.Expr) ir.Expr {
		if v, ok := e.(*ir.Var); ok && values[v] != nil {
			return values[v]
		}
		return e
	}
}

// Offset takes e apart as x + n, where n is a number and may be 0.
func Offset(e ir.Expr) (x ir.Expr, n float64) {
	op := ir.Operation(e, ir.Add, ir.Sub)
	if op == nil || !ir.IsConstant(op.Y) {
		return e, 0
	}
	n, _ = Constant(op.Y)
	if op.Kind == ir.Sub {
		n = -n
	}
	return op.X, n
}
