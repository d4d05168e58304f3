package mark1

import (
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// A square root needs a test before it, unless its operand cannot be negative.

// findNeverNegative starts from all the scalars, and strikes out each that may be given a negative value.
func (w *writer) findNeverNegative() {
	given := w.valuesGiven()
	w.neverNegative = map[*ir.Var]bool{}
	for v := range given {
		w.neverNegative[v] = true
	}
	isSafe := func(e ir.Expr) bool { return w.neverNegative[ir.VariableOf(e)] }
	for before := -1; len(w.neverNegative) != before; {
		before = len(w.neverNegative)
		for v, values := range given {
			if slices.ContainsFunc(values, func(e ir.Expr) bool { return !isUnsigned(e, isSafe) }) {
				delete(w.neverNegative, v)
			}
		}
	}
}

func (p *page) mayBeNegative(e ir.Expr) bool {
	return !isUnsigned(e, func(e ir.Expr) bool {
		v := ir.VariableOf(e)
		return p.neverNegative[v] || p.unsigned[v] || p.Facts.At(p.at, e).Lo >= 0
	})
}

// isUnsigned reports whether e cannot be negative. isSafe says so of a part whose form does not tell.
func isUnsigned(e ir.Expr, isSafe func(ir.Expr) bool) bool {
	if value, known := core.Constant(e); known {
		return value >= 0
	}
	op := ir.Operation(e, ir.Add, ir.Mul, ir.Div, ir.Pow, ir.Abs)
	switch {
	case core.CallOf(e, "sqrt", "exp") != nil:
		return true
	case core.CallOf(e, "arctan") != nil:
		return isUnsigned(ir.Operands(e)[0], isSafe)
	case op == nil:
		return isSafe(e)
	case op.Kind == ir.Abs, op.Kind == ir.Mul && core.Equal(op.X, op.Y):
		return true
	case op.Kind == ir.Pow:
		n, _ := core.Constant(op.Y)
		return int(n)%2 == 0 || isUnsigned(op.X, isSafe)
	}
	return isUnsigned(op.X, isSafe) && isUnsigned(op.Y, isSafe)
}
