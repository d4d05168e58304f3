package mercury

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// pairs lowers complex and double-length arithmetic. The first half of the result
// waits in a variable of its own, since the destination may overlap the sources.
func (l *lowering) pairs(p *pairs) {
	family := "complex."
	if p.Target.Double != nil {
		family = "double."
		if !l.chapter.double && !l.damaged {
			l.Errorf(p.Target.Pos, "this chapter needs the directive double length, after its → lines")
			l.chapter.double = true
		}
	}
	x, waiting := l.pair(p.X, p.Target), l.special("total")
	var y [2]ir.Expr
	if p.Y != nil {
		y = l.pair(p.Y, p.Target)
	}
	var first, second ir.Expr = nil, runtime.Library.Var("pair.second")
	switch name := p.Function.Value; {
	case name != "" && (p.Y != nil || family == "double." || name != "sqrt" && name != "exp" && name != "log"):
		l.Errorf(p.Function.Pos, "the only functions of a pair are sqrt, exp and log of one complex number")
		return
	case name != "":
		first = ir.Function(family+routines[name], x[0], x[1])
	case p.Y == nil:
		first, second = x[0], x[1]
	case p.Operator == "*":
		first = ir.Function(family+"multiply", x[0], x[1], y[0], y[1])
	case p.Operator == "/":
		first = ir.Function(family+"divide", x[0], x[1], y[0], y[1])
	case family == "complex.":
		kind := (&term{Sign: p.Operator}).kind()
		first, second = ir.Binary(kind, x[0], y[0]), ir.Binary(kind, x[1], y[1])
	case p.Operator == "-":
		first = ir.Function("double.add", x[0], x[1], negative(y[0]), negative(y[1]))
	default:
		first = ir.Function("double.add", x[0], x[1], y[0], y[1])
	}
	halves := append(p.Target.Double, p.Target.Complex...)
	if halves == nil {
		return
	}
	l.Assign(waiting, first)
	l.Assign(l.target(l.single(halves[1])), second)
	l.Assign(l.target(l.single(halves[0])), waiting)
	for _, half := range halves {
		if f := half.Terms[0].Factors[0]; f.Index != "" {
			l.Errorf(f.Pos, "a pair is made of variables, not indices")
		}
	}
}

// pair returns the halves of an operand, which must be of the target's kind.
func (l *lowering) pair(p, target *pair) [2]ir.Expr {
	if p.Number != nil {
		return [2]ir.Expr{l.factor(&factor{Pos: p.Pos, Number: p.Number.Digits}), ir.RealConst(0)}
	}
	if (p.Double != nil) != (target.Double != nil) {
		l.Errorf(p.Pos, "a complex number (a, b) and a double-length one ((a, b)) cannot be mixed")
	}
	var halves [2]ir.Expr
	for i, e := range append(p.Double, p.Complex...) {
		l.signed(e)
		halves[i] = l.real(e)
	}
	return halves
}
