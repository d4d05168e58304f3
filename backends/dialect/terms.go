package dialect

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A term is a product with a sign, as the two dialects that write factors side by side see
// it. The factors are multiplied from left to right, and then divided by the divisor.
//
// Only signs are moved, and the two operands of one multiplication exchanged. Any other
// regrouping could change which results are exact, or in range.
type term struct {
	negative bool
	factors  []ir.Expr
	divisor  ir.Expr // or nil
}

// terms takes a sum apart. Only what would need no brackets is opened up.
func terms(e ir.Expr) []term {
	op := ir.Operation(e, ir.Add, ir.Sub)
	if op == nil {
		return []term{termOf(e)}
	}
	last := termOf(op.Y)
	last.negative = last.negative != (op.Kind == ir.Sub)
	return append(terms(op.X), last)
}

func termOf(e ir.Expr) term {
	e, negative := unsigned(e)
	if quotient := ir.Operation(e, ir.Div); quotient != nil {
		return term{negative, factorsOf(quotient.X), quotient.Y}
	}
	return term{negative, factorsOf(e), nil}
}

// unsigned takes the signs out of a product or a quotient.
func unsigned(e ir.Expr) (size ir.Expr, isNegative bool) {
	if v, _ := constant(e); v < 0 {
		return negative(e), true
	}
	op := ir.Operation(e, ir.Neg, ir.Mul, ir.Div)
	if op == nil {
		return e, false
	}
	x, xNegative := unsigned(op.X)
	if op.Kind == ir.Neg {
		return x, !xNegative
	}
	y, yNegative := unsigned(op.Y)
	return ir.Binary(op.Kind, x, y), xNegative != yNegative
}

// factorsOf takes a product apart. Of the first two factors, a number goes in front.
func factorsOf(e ir.Expr) []ir.Expr {
	op := ir.Operation(e, ir.Mul)
	if op == nil {
		return []ir.Expr{e}
	}
	factors := append(factorsOf(op.X), op.Y)
	if len(factors) == 2 && isDigits(op.Y) && !isDigits(op.X) {
		slices.Reverse(factors)
	}
	return factors
}

// isDigits reports whether e is a number other than π, which is written as a letter.
func isDigits(e ir.Expr) bool { return ir.IsConstant(e) && !isNumber(e, math.Pi) }

// productOf multiplies factors from left to right.
func productOf(factors ...ir.Expr) ir.Expr {
	if len(factors) == 0 {
		return ir.RealConst(1)
	}
	product := factors[0]
	for _, f := range factors[1:] {
		product = ir.Binary(ir.Mul, product, f)
	}
	return product
}

// sum writes terms, given a way to write each without its sign.
func sum(list []term, product func(term) string) (text string) {
	for i, t := range list {
		switch {
		case i > 0 && t.negative:
			text += " - "
		case i > 0:
			text += " + "
		case t.negative:
			text += "-"
		}
		text += product(t)
	}
	return text
}
