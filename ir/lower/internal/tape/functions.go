package tape

import (
	"math"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// apply returns Fm of its arguments. The cosine takes whole turns, but the
// arctangent gives half turns.
func apply(m int, args []ir.Expr) ir.Expr {
	halfTurns := func(radians ir.Expr) ir.Expr { return ir.Binary(ir.Div, radians, ir.RealConst(math.Pi)) }
	switch m {
	case 1:
		return ir.Function("sqrt.mark1", args...)
	case 2:
		return ir.Function("cos.turns", args...)
	case 3:
		return ir.Function("exp", args...)
	case 4:
		return ir.Function("ln", args...)
	case 5:
		return halfTurns(ir.Function("arctan", args...))
	case 6:
		return ir.Unary(ir.Abs, args[0])
	case 7:
		return ir.Function("radius", args...)
	}
	return halfTurns(ir.Function("angle", args...))
}

// A pair is the two parts of a complex number: an even variable, and the next.
type pair struct{ re, im ir.Expr }

func (l *lowerer) pair(q ir.Quantity) pair {
	return pair{l.variable(q.Number), l.variable(q.Number + 1)}
}

// pairEquation lowers a Q. The real part of the result waits, since the result may be one of the operands.
func (l *lowerer) pairEquation(in *instruction) {
	if l.waiting == nil {
		l.waiting = hidden(l.program, "waiting", ir.Real)
	}
	target, value := l.pair(*in.Target), l.pairValue(in)
	l.Assign(l.waiting, value.re)
	l.Assign(target.im, value.im)
	l.Assign(target.re, l.waiting)
}

func (l *lowerer) pairValue(in *instruction) pair {
	const radius, angle = 7, 8 // the functions that F5 of a pair stands for
	x := l.pair(in.Operands[0])
	if in.Operation == "F" {
		return pair{apply(angle, []ir.Expr{x.re, x.im}), apply(radius, []ir.Expr{x.re, x.im})}
	}
	y := l.pair(in.Operands[1])
	second := runtime.Library.Var("pair.second") // where a routine leaves the imaginary part
	kind := operators[in.Operation]
	switch kind {
	case ir.Mul:
		return pair{ir.Function("complex.multiply", x.re, x.im, y.re, y.im), second}
	case ir.Div:
		return pair{ir.Function("complex.divide", x.re, x.im, y.re, y.im), second}
	}
	return pair{ir.Binary(kind, x.re, y.re), ir.Binary(kind, x.im, y.im)}
}
