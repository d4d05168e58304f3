package opt

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// What several passes ask about the form of an expression.

// equal reports whether two expressions are written alike.
func equal(a, b ir.Expr) bool {
	switch a := a.(type) {
	case *ir.Const:
		b, ok := b.(*ir.Const)
		return ok && a.Value == b.Value && a.Int == b.Int
	case *ir.Elem:
		b, ok := b.(*ir.Elem)
		return ok && a.Array == b.Array && equal(a.Index, b.Index)
	case *ir.Op:
		b := ir.Operation(b, a.Kind)
		return b != nil && equal(a.X, b.X) && equal(a.Y, b.Y)
	case *ir.Check:
		b, ok := b.(*ir.Check)
		return ok && sameTest(a, b) && equal(a.X, b.X)
	case *ir.Call:
		b, ok := b.(*ir.Call)
		return ok && a.Name == b.Name && slices.EqualFunc(a.Args, b.Args, equal)
	case nil, *ir.Var, *ir.Char:
		return a == b
	}
	panic(ir.Unexpected(a))
}

func sameTest(a, b *ir.Check) bool { return a.Min == b.Min && a.Max == b.Max && a.Cause == b.Cause }

// replace offers f each expression of s, from the outside in. f returns what is to stand
// in its place, or nil to go further in.
func replace(s ir.Stmt, f func(ir.Expr) ir.Expr) ir.Stmt {
	var offer func(ir.Expr) ir.Expr
	offer = func(e ir.Expr) ir.Expr {
		if with := f(e); with != nil {
			return with
		}
		return ir.MapOperands(e, offer)
	}
	if do, ok := s.(*ir.Do); ok {
		// The call itself must stay a call.
		return &ir.Do{Pos: do.Pos, Call: ir.MapOperands(do.Call, offer).(*ir.Call)}
	}
	return ir.MapExprs(s, offer)
}

// worthKeeping reports whether e takes longer to work out than to store and fetch.
func worthKeeping(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Op:
		return operationWorthKeeping(e)
	case *ir.Check:
		return true
	case *ir.Call:
		return !hasSideEffects(e)
	}
	return false
}

func operationWorthKeeping(e *ir.Op) bool {
	switch e.Kind {
	case ir.Floor:
		return false // it might be out of range, and then only a check may use it
	case ir.Add, ir.Sub:
		return !ir.TypeOf(e).Int
	case ir.Neg, ir.Abs, ir.Wrap, ir.High, ir.Low:
		// These cost next to nothing themselves.
		return slices.ContainsFunc(ir.Operands(e), worthKeeping)
	case ir.Mul, ir.Div, ir.Pow, ir.Float:
		return true
	}
	panic(ir.Unexpected(e.Kind))
}

// canRound reports whether e is an operation for which a machine may have a rounded order.
func canRound(e ir.Expr) bool {
	return ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Pow) != nil && !ir.TypeOf(e).Int
}

// isLibrary reports whether v is one of the library's variables, which its routines may read and alter unseen.
func isLibrary(v *ir.Var) bool { return runtime.Library.Var(v.Name) == v }

func hasValue(e ir.Expr, v float64) bool {
	c, ok := e.(*ir.Const)
	return ok && c.Value == v
}

// isWhole reports whether v could be an integer constant.
func isWhole(v float64) bool { return v == math.Trunc(v) && math.Abs(v) <= ir.Whole }
