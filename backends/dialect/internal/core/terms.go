package core

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A Term is a product with a sign, as the two dialects that write factors side by side see
// it. The factors are multiplied from left to right, and then divided by the divisor.
//
// Only signs are moved, and the two operands of one multiplication exchanged. Any other
// regrouping could change which results are exact, or in range.
type Term struct {
	Negative bool
	Factors  []ir.Expr
	Divisor  ir.Expr // or nil
}

// Terms takes a sum apart. Only what would need no brackets is opened up.
func Terms(e ir.Expr) []Term {
	op := ir.Operation(e, ir.Add, ir.Sub)
	if op == nil {
		return []Term{TermOf(e)}
	}
	last := TermOf(op.Y)
	last.Negative = last.Negative != (op.Kind == ir.Sub)
	return append(Terms(op.X), last)
}

// TermOf takes a product or a quotient apart.
func TermOf(e ir.Expr) Term {
	e, negative := Unsigned(e)
	if quotient := ir.Operation(e, ir.Div); quotient != nil {
		return Term{negative, FactorsOf(quotient.X), quotient.Y}
	}
	return Term{negative, FactorsOf(e), nil}
}

// Unsigned takes the signs out of a product or a quotient.
func Unsigned(e ir.Expr) (size ir.Expr, isNegative bool) {
	if v, _ := Constant(e); v < 0 {
		return Negative(e), true
	}
	op := ir.Operation(e, ir.Neg, ir.Mul, ir.Div)
	if op == nil {
		return e, false
	}
	x, xNegative := Unsigned(op.X)
	if op.Kind == ir.Neg {
		return x, !xNegative
	}
	y, yNegative := Unsigned(op.Y)
	return ir.Binary(op.Kind, x, y), xNegative != yNegative
}

// FactorsOf takes a product apart. Of the first two factors, a number goes in front.
func FactorsOf(e ir.Expr) []ir.Expr {
	op := ir.Operation(e, ir.Mul)
	if op == nil {
		return []ir.Expr{e}
	}
	factors := append(FactorsOf(op.X), op.Y)
	if len(factors) == 2 && IsDigits(op.Y) && !IsDigits(op.X) {
		slices.Reverse(factors)
	}
	return factors
}

// IsDigits reports whether e is a number other than π, which is written as a letter.
func IsDigits(e ir.Expr) bool { return ir.IsConstant(e) && !IsNumber(e, math.Pi) }

// ProductOf multiplies factors from left to right.
func ProductOf(factors ...ir.Expr) ir.Expr {
	if len(factors) == 0 {
		return ir.RealConst(1)
	}
	product := factors[0]
	for _, f := range factors[1:] {
		product = ir.Binary(ir.Mul, product, f)
	}
	return product
}

// WriteSum writes terms, given a way to write each without its sign.
func WriteSum(list []Term, product func(Term) string) (text string) {
	for i, t := range list {
		switch {
		case i > 0 && t.Negative:
			text += " - "
		case i > 0:
			text += " + "
		case t.Negative:
			text += "-"
		}
		text += product(t)
	}
	return text
}
