package whirlwind

import (
	"math"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

// functions names the library's routine for each F (section 11).
var functions = [...]string{
	1: "sqrt", "sin", "cos", "tan", "arcsin", "arccos", "arctan", "sec", "csc", "cot",
	absolute: "abs", "sign", "exp", negativeExponential: "exp", "sinh", "cosh", "tanh", "sech", "csch", "coth",
	21: "log10", "log2", "ln",
}

// The two functions that are more than a call.
const (
	absolute            = 11
	negativeExponential = 14
)

func (l *lowering) expression(e *expression) ir.Expr {
	sum := l.term(e.First)
	if e.Sign == "-" {
		sum = ir.Unary(ir.Neg, sum)
	}
	for _, next := range e.Rest {
		kind := ir.Add
		if next.Sign == "-" {
			kind = ir.Sub
		}
		sum = ir.Binary(kind, sum, l.term(next.Term))
	}
	return sum
}

// term makes one product of the factors that multiply and another of those that
// divide (section 2B). Dividing once, and last, keeps whole numbers exact.
func (l *lowering) term(t *term) ir.Expr {
	result := l.factor(t.First)
	var divisors []*factor
	dividing := false
	for _, next := range t.Rest {
		if next.Slash {
			dividing = !dividing
		}
		if dividing {
			divisors = append(divisors, next.Factor)
		} else {
			result = ir.Binary(ir.Mul, result, l.factor(next.Factor))
		}
	}
	for len(divisors) > 0 {
		n := withinRange(divisors)
		product := l.factor(divisors[0])
		for _, f := range divisors[1:n] {
			product = ir.Binary(ir.Mul, product, l.factor(f))
		}
		result = ir.Binary(ir.Div, result, product)
		divisors = divisors[n:]
	}
	return result
}

// withinRange returns how many of the factors, at least one, can be multiplied
// before their numbers alone leave Whirlwind's range, as those of x²²/2·3·…·22 do.
func withinRange(factors []*factor) int {
	product := 1.0
	for i, f := range factors {
		if f.Number != nil {
			product *= raise(f.Number, f.Exponent)
		}
		if i > 0 && (product > periodInteger || product < 1.0/periodInteger) {
			return i
		}
	}
	return len(factors)
}

// raise returns a number to its exponent, which may be nil.
func raise(n *numeral, e *exponent) float64 {
	if e == nil {
		return n.float()
	}
	return math.Pow(n.float(), float64(wholeOf(e.Text)))
}

func (l *lowering) factor(f *factor) (x ir.Expr) {
	switch {
	case f.Variable != nil:
		x = l.variable(f.Variable)
	case f.Number != nil:
		x = &ir.Const{Pos: syntax.At(f.Number.Pos), Value: f.Number.float()}
	case f.Group != nil:
		x = l.expression(f.Group)
	default:
		x = l.function(f.Function)
	}
	if e := f.Exponent; e != nil {
		return ir.Binary(ir.Pow, x, &ir.Const{Pos: syntax.At(e.Pos), Value: float64(wholeOf(e.Text)), Int: true})
	}
	return x
}

func (l *lowering) function(f *function) ir.Expr {
	n := wholeOf(f.Number.Text)
	x := l.expression(f.Argument)
	switch n {
	case absolute:
		return ir.Unary(ir.Abs, x)
	case negativeExponential:
		x = ir.Unary(ir.Neg, x)
	}
	return ir.Function(functions[n], x)
}
