package opt

import (
	"math"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// What a pass asks before it moves or drops something: whether that has side effects,
// and whether it can be a fault.

// hasSideEffects reports whether e is a call that may do more than give a value.
func hasSideEffects(e ir.Expr) bool {
	call, ok := e.(*ir.Call)
	return ok && !runtime.Is(call.Name, ir.Pure)
}

// makesImpureCall reports whether a statement makes such a call.
func makesImpureCall(s ir.Stmt) bool { return ir.StmtContains(s, hasSideEffects) }

// mayFault reports whether working out e could stop the program.
func mayFault(e ir.Expr) bool {
	return ir.Contains(e, func(e ir.Expr) bool {
		switch e.(type) {
		case *ir.Elem, *ir.Check, *ir.Call:
			return true
		}
		// A floor may be in range only because of a test before it.
		return canRound(e) || ir.Operation(e, ir.Div, ir.Floor) != nil
	})
}

// faultsBeyondOverflow reports whether an assignment has a way to fail other than by overflow.
func faultsBeyondOverflow(a *ir.Assign) bool {
	canFail := func(e ir.Expr) bool {
		switch e := e.(type) {
		case *ir.Check, *ir.Call:
			return true
		case *ir.Elem:
			return e.Array.Drum != nil // whose subscripts are always checked
		}
		return ir.Operation(e, ir.Div, ir.Pow) != nil
	}
	return ir.Contains(a.Target, canFail) || ir.Contains(a.Value, canFail)
}

// harmless reports whether e is of one of the few forms that are sure not to be a fault:
// a scalar, perhaps with its sign changed and with modest constants added.
func harmless(e ir.Expr) bool {
	if op := ir.Operation(e, ir.Add, ir.Sub); op != nil {
		if isModest(op.X) {
			return harmless(op.Y)
		}
		return isModest(op.Y) && harmless(op.X)
	}
	if op := ir.Operation(e, ir.Neg, ir.Abs, ir.Float); op != nil {
		return harmless(op.X)
	}
	_, scalar := e.(*ir.Var)
	return scalar || isModest(e)
}

// isModest reports whether e is a constant that every machine holds, and that is lost in a
// sum long before it could make that overflow.
func isModest(e ir.Expr) bool {
	const least = 1e-9 // far above the least real of any machine
	c, ok := e.(*ir.Const)
	if !ok {
		return false
	}
	size := math.Abs(c.Value)
	return size == 0 || least < size && size <= ir.Whole
}

// alwaysInRange reports whether the integers in e are in range whatever its variables hold.
// If not, e may rely on a test before it, and cannot be moved.
func alwaysInRange(e ir.Expr) bool {
	return !ir.Contains(e, func(e ir.Expr) bool {
		if ir.Operation(e, ir.Add, ir.Sub, ir.Mul) == nil {
			return false
		}
		// ir.TypeOf cuts a range short at these bounds.
		t := ir.TypeOf(e)
		return t.Int && (t.Min == -ir.Whole || t.Max == ir.Whole)
	})
}
