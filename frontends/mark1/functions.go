package mark1

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// The functions, by the m of Fm.
const (
	squareRoot = iota + 1
	cosine
	exponential
	logarithm
	arctangent
	modulus
	radius
	angle
)

var functionLetters = map[string]int{
	"S": squareRoot, "R": squareRoot, "C": cosine, "E": exponential, "L": logarithm, "A": arctangent, "M": modulus,
}

// apply returns Fm of its arguments. The cosine takes whole turns, but the
// arctangent gives half turns.
func apply(m int, args []ir.Expr) ir.Expr {
	halfTurns := func(radians ir.Expr) ir.Expr { return ir.Binary(ir.Div, radians, ir.RealConst(math.Pi)) }
	switch m {
	case squareRoot:
		return ir.Function("sqrt.mark1", args...)
	case cosine:
		return ir.Function("cos.turns", args...)
	case exponential:
		return ir.Function("exp", args...)
	case logarithm:
		return ir.Function("ln", args...)
	case arctangent:
		return halfTurns(ir.Function("arctan", args...))
	case modulus:
		return ir.Unary(ir.Abs, args[0])
	case radius:
		return ir.Function("radius", args...)
	}
	return halfTurns(ir.Function("angle", args...))
}
