package equations

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// rounding is the part of a number that rounding may have put in it, as in the library's tolerance.ir.
const rounding = 4.8e-7

// of returns the tolerance of a value, or nil if nothing was cancelled in forming it.
// target is the variable that is to be given the value, if any.
func (t *tolerancer) of(e ir.Expr, target *ir.Var) ir.Expr {
	if origin := varyOrigin(e); origin != nil {
		return larger(t.of(origin, target), cancelled(origin))
	}
	if ir.VariableOf(e) != nil {
		return t.stored(e)
	}
	op, ok := e.(*ir.Op)
	if !ok || ir.TypeOf(op).Int {
		return nil
	}
	switch op.Kind {
	case ir.Neg, ir.Abs:
		return t.of(op.X, target)
	case ir.Add, ir.Sub:
		return t.ofSum(op, target)
	case ir.Mul, ir.Div:
		return t.ofProduct(op, target)
	}
	return nil
}

// ofSum needs the size of only one term, since two that cancel are of a size.
func (t *tolerancer) ofSum(op *ir.Op, target *ir.Var) ir.Expr {
	_, constantFirst := op.X.(*ir.Const)
	term := op.Y
	if constantFirst || !isArithmetic(term) {
		term = op.X
	}
	switch {
	case t.recurs(op.X, target) && isArithmetic(op):
		return ir.Function("tolerance.drifted", t.stored(op.X), op.X, op.Y)
	case t.recurs(op.Y, target) && isArithmetic(op):
		return ir.Function("tolerance.drifted", t.stored(op.Y), op.Y, op.X)
	case isArithmetic(op):
		return larger(larger(t.of(op.X, target), t.of(op.Y, target)), cancelled(term))
	case isArithmetic(term):
		return cancelled(term)
	}
	return nil
}

// recurs reports whether a term of a sum is an earlier value of that sum, as U(I-1) is in
// U(I) = U(I-1) + H. Its roundings then mount up.
func (t *tolerancer) recurs(term ir.Expr, target *ir.Var) bool {
	return target != nil && t.stored(term) != nil && t.withHeirs(target)[ir.VariableOf(term)]
}

func (t *tolerancer) ofProduct(op *ir.Op, target *ir.Var) ir.Expr {
	if !isArithmetic(op) || t.feedsBack(op, target) {
		return nil
	}
	x, y := t.of(op.X, target), t.of(op.Y, target)
	switch {
	case x != nil:
		return ir.Binary(op.Kind, x, magnitude(op.Y))
	case y != nil && op.Kind == ir.Mul:
		return ir.Binary(ir.Mul, y, magnitude(op.X))
	}
	return nil
}

// feedsBack reports whether a product is part of an iteration, such as X = 4 * X * (1 - X).
// Multiplying the tolerance at every turn would soon make all arguments one.
func (t *tolerancer) feedsBack(product *ir.Op, target *ir.Var) bool {
	operands := operandsOf(product)
	hasTolerance := func(v *ir.Var) bool { return t.tolerances[v] != nil }
	if target == nil || !slices.ContainsFunc(operands, hasTolerance) {
		return false
	}
	heirs := t.withHeirs(target)
	return slices.ContainsFunc(operands, func(v *ir.Var) bool { return heirs[v] })
}

// maxArithmetic bounds the operations whose tolerance is worked out, and so the code for it.
const maxArithmetic = 40

// isArithmetic reports whether e is a little arithmetic on variables and constants, which calls
// nothing, and so can be worked out a second time at no risk.
func isArithmetic(e ir.Expr) bool {
	plain, operations := true, 0
	ir.Walk(e, func(e ir.Expr) {
		switch e.(type) {
		case *ir.Const, *ir.Var, *ir.Elem, *ir.Check:
		case *ir.Op:
			operations++
		default:
			plain = false
		}
	})
	return plain && operations <= maxArithmetic
}

// varyOrigin returns p, if e is the p + kq of a VARY that is worked out at run time.
func varyOrigin(e ir.Expr) ir.Expr {
	if call, ok := e.(*ir.Call); ok && call.Name == varyValue {
		return call.Args[0]
	}
	return nil
}

// cancelled returns the tolerance that a term leaves in a sum.
func cancelled(term ir.Expr) ir.Expr {
	c, ok := term.(*ir.Const)
	switch {
	case !ok:
		return ir.Binary(ir.Mul, ir.Unary(ir.Abs, term), ir.RealConst(rounding))
	case math.Abs(c.Value) < smallestCancelled:
		return nil
	}
	return ir.RealConst(math.Abs(c.Value) * rounding)
}

// smallestCancelled is the least constant whose tolerance every machine can hold.
const smallestCancelled = 1e-12

func larger(x, y ir.Expr) ir.Expr {
	a, firstKnown := x.(*ir.Const)
	b, secondKnown := y.(*ir.Const)
	switch {
	case x == nil:
		return y
	case y == nil:
		return x
	case firstKnown && secondKnown:
		return ir.RealConst(max(a.Value, b.Value))
	}
	return ir.Function("tolerance.larger", x, y)
}

func orZero(e ir.Expr) ir.Expr {
	if e == nil {
		return ir.RealConst(0)
	}
	return e
}
