package dialect

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// visit calls f for every node of a statement, with what it stores in.
func visit(s ir.Stmt, f func(ir.Expr)) {
	ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
		f(e)
		return e
	})
}

// equal reports whether two expressions without calls are written alike.
func equal(x, y ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Const:
		return isNumber(y, x.Value)
	case *ir.Var:
		return y == ir.Expr(x)
	case *ir.Elem:
		other, ok := y.(*ir.Elem)
		return ok && x.Array == other.Array && equal(x.Index, other.Index)
	case *ir.Op:
		return ir.Operation(y, x.Kind) != nil && slices.EqualFunc(ir.Operands(x), ir.Operands(y), equal)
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

// lastSubscript returns that of an array's last element.
func lastSubscript(v *ir.Var) int { return v.First + v.Len - 1 }

// constant returns the value of e if it is a number.
func constant(e ir.Expr) (float64, bool) {
	if c, ok := e.(*ir.Const); ok {
		return c.Value, true
	}
	return 0, false
}

func isNumber(e ir.Expr, value float64) bool {
	v, known := constant(e)
	return known && v == value
}

func isWhole(v float64) bool { return v == math.Trunc(v) }

// isSimple reports whether e is a constant or a scalar.
func isSimple(e ir.Expr) bool {
	_, scalar := e.(*ir.Var)
	return scalar || ir.IsConstant(e)
}

// isFormula reports whether e is a call, or an operation that every dialect has.
func isFormula(e ir.Expr) bool {
	_, call := e.(*ir.Call)
	return call || ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Pow, ir.Neg, ir.Abs) != nil
}

// callOf returns e if it calls one of the routines, or else nil.
func callOf(e ir.Expr, names ...string) *ir.Call {
	if call, ok := e.(*ir.Call); ok && slices.Contains(names, call.Name) {
		return call
	}
	return nil
}

// substitution returns a function for ir.Rewrite that puts values in place of scalars.
func substitution(values map[*ir.Var]ir.Expr) func(ir.Expr) ir.Expr {
	return func(e ir.Expr) ir.Expr {
		if v, ok := e.(*ir.Var); ok && values[v] != nil {
			return values[v]
		}
		return e
	}
}

// offset takes e apart as x + n, where n is a number and may be 0.
func offset(e ir.Expr) (x ir.Expr, n float64) {
	op := ir.Operation(e, ir.Add, ir.Sub)
	if op == nil || !ir.IsConstant(op.Y) {
		return e, 0
	}
	n, _ = constant(op.Y)
	if op.Kind == ir.Sub {
		n = -n
	}
	return op.X, n
}
