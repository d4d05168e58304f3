package dialect

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A term is a product with a sign, as the two dialects that write factors side by side see it.
type term struct {
	negative          bool
	factors, divisors []ir.Expr
}

// terms takes a sum apart. Only what would need no brackets is opened up.
func terms(e ir.Expr) []term {
	if op := operation(e, ir.Add, ir.Sub); op != nil {
		last := termOf(op.Y)
		last.negative = last.negative != (op.Kind == ir.Sub)
		return append(terms(op.X), last)
	}
	return []term{termOf(e)}
}

func termOf(e ir.Expr) term {
	if v, ok := constant(e); ok && v < 0 {
		return term{negative: true, factors: []ir.Expr{negative(e)}}
	}
	op := operation(e, ir.Neg, ir.Mul, ir.Div)
	if op == nil {
		return term{factors: []ir.Expr{e}}
	}
	t := termOf(op.X)
	if op.Kind == ir.Neg {
		t.negative = !t.negative
		return t
	}
	right := termOf(op.Y)
	if t.negative = t.negative != right.negative; op.Kind == ir.Div && len(right.divisors) > 0 {
		// Turning the divisor upside down would hide a division by zero within it.
		t.negative, right = t.negative != right.negative, term{factors: []ir.Expr{op.Y}}
	}
	if op.Kind == ir.Div {
		right.factors, right.divisors = nil, right.factors
	}
	t.factors, t.divisors = slices.Concat(t.factors, right.factors), slices.Concat(t.divisors, right.divisors)
	if len(t.factors) > 1 {
		if t.factors = slices.DeleteFunc(t.factors, func(f ir.Expr) bool { return isNumber(f, 1) }); len(t.factors) == 0 {
			t.factors = []ir.Expr{ir.RealConst(1)}
		}
	}
	return t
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
