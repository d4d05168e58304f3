package equations

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// Small questions about the IR.

func isZero(e ir.Expr) bool {
	c, ok := e.(*ir.Const)
	return ok && c.Value == 0
}

// mentions reports whether e reads a scalar that passes a test.
func mentions(e ir.Expr, test func(*ir.Var) bool) bool {
	return ir.Contains(e, func(e ir.Expr) bool {
		v, ok := e.(*ir.Var)
		return ok && test(v)
	})
}

// scalarAssigned returns the scalar and its new value, if s is an assignment to one.
func scalarAssigned(s ir.Stmt) (*ir.Var, ir.Expr) {
	assign, ok := s.(*ir.Assign)
	if !ok {
		return nil, nil
	}
	v, scalar := assign.Target.(*ir.Var)
	if !scalar {
		return nil, nil
	}
	return v, assign.Value
}

func magnitude(e ir.Expr) ir.Expr {
	if c, ok := e.(*ir.Const); ok {
		return &ir.Const{Pos: c.Pos, Value: math.Abs(c.Value)}
	}
	return ir.Unary(ir.Abs, e)
}

// negated returns -e. A constant stays a constant.
func negated(e ir.Expr) ir.Expr {
	if c, ok := e.(*ir.Const); ok {
		return &ir.Const{Pos: c.Pos, Value: 0 - c.Value} // never minus zero
	}
	return ir.Unary(ir.Neg, e)
}

// addressedBy returns the variables that a statement names if it is a machine order, which might alter any of them.
func addressedBy(s ir.Stmt) (vars []*ir.Var) {
	if code, ok := s.(*ir.Code); ok {
		for _, a := range code.Addresses() {
			if v := ir.VariableOf(a.Operand); v != nil {
				vars = append(vars, v)
			}
		}
	}
	return vars
}
