// Package trees builds the small pieces of IR that several front ends need.
package trees

import (
	"fmt"

	"github.com/autocode/autocode/ir"
)

// AsReal returns a number of either type as a real.
func AsReal(e ir.Expr) ir.Expr {
	if c, ok := e.(*ir.Const); ok {
		return &ir.Const{Pos: c.Pos, Value: c.Value}
	}
	if ir.TypeOf(e).Int {
		return ir.Unary(ir.Float, e)
	}
	return e
}

// Negated returns -e. A constant stays a constant.
func Negated(e ir.Expr) ir.Expr {
	if c, ok := e.(*ir.Const); ok {
		return &ir.Const{Pos: c.Pos, Value: 0 - c.Value, Int: c.Int} // never minus zero
	}
	return ir.Unary(ir.Neg, e)
}

// Rounded returns the whole number nearest to a real, still as a real. A half goes up.
func Rounded(e ir.Expr) ir.Expr {
	return ir.Function("entier", ir.Binary(ir.Add, e, ir.RealConst(0.5)))
}

// UpTo returns a counter that goes from 1 to last by ones.
func UpTo(v *ir.Var, last int) ir.Counter {
	return ir.Counter{Var: v, From: ir.IntConst(1), By: ir.IntConst(1), To: ir.IntConst(last)}
}

// FallsThrough reports whether control can run off the end of some statements.
func FallsThrough(body []ir.Stmt) bool { return len(body) == 0 || ir.GoesOn(body[len(body)-1]) }

// Labels makes up labels. The zero Labels has made none.
type Labels struct{ made int }

// NewLabel returns one that differs from all before it. The stem says what it is for.
func (l *Labels) NewLabel(stem string) string {
	l.made++
	return fmt.Sprint(stem, ".", l.made)
}
