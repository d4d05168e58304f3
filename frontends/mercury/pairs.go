package mercury

import (
	"slices"

	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// The families of routines in the library, by the start of their names.
const (
	complexFamily = "complex."
	doubleFamily  = "double."
)

// pairs lowers complex and double-length arithmetic. The first half of the result
// waits in a variable of its own, since the destination may overlap the sources.
func (l *lowering) pairs(p *pairs) {
	family := complexFamily
	if p.Target.Double != nil {
		family = doubleFamily
		if !l.chapter.double && !l.damaged {
			l.Errorf(p.Target.Pos, "this chapter needs the directive double length, after its → lines")
			l.chapter.double = true
		}
	}
	x := l.pair(p.X, p.Target)
	waiting := l.special("total")
	var y [2]ir.Expr
	if p.Y != nil {
		y = l.pair(p.Y, p.Target)
	}
	function := p.Function.Value
	ofOneComplex := p.Y == nil && family == complexFamily
	if function != "" && !(ofOneComplex && slices.Contains([]string{"sqrt", "exp", "log"}, function)) {
		l.Errorf(p.Function.Pos, "the only functions of a pair are sqrt, exp and log of one complex number")
		return
	}
	first, second := p.result(family, x, y)
	halves := p.Target.halves()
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

// result returns the halves of the right-hand side. A routine returns the first, and leaves the second in a variable.
func (p *pairs) result(family string, x, y [2]ir.Expr) (first, second ir.Expr) {
	second = runtime.Library.Var("pair.second")
	switch {
	case p.Function.Value != "":
		return ir.Function(family+routines[p.Function.Value], x[0], x[1]), second
	case p.Y == nil:
		return x[0], x[1]
	case p.Operator == "*":
		return ir.Function(family+"multiply", x[0], x[1], y[0], y[1]), second
	case p.Operator == "/":
		return ir.Function(family+"divide", x[0], x[1], y[0], y[1]), second
	case family == complexFamily && p.Operator == "-":
		return ir.Binary(ir.Sub, x[0], y[0]), ir.Binary(ir.Sub, x[1], y[1])
	case family == complexFamily:
		return ir.Binary(ir.Add, x[0], y[0]), ir.Binary(ir.Add, x[1], y[1])
	case p.Operator == "-":
		return ir.Function(family+"add", x[0], x[1], trees.Negated(y[0]), trees.Negated(y[1])), second
	}
	return ir.Function(family+"add", x[0], x[1], y[0], y[1]), second
}

// halves returns the two that are written, or nil if the pair is a plain number.
func (p *pair) halves() []*expression { return slices.Concat(p.Double, p.Complex) }

// pair returns the halves of an operand, which must be of the target's kind.
func (l *lowering) pair(p, target *pair) [2]ir.Expr {
	if p.Number != nil {
		return [2]ir.Expr{l.factor(&factor{Pos: p.Pos, Number: p.Number.Digits}), ir.RealConst(0)}
	}
	if (p.Double != nil) != (target.Double != nil) {
		l.Errorf(p.Pos, "a complex number (a, b) and a double-length one ((a, b)) cannot be mixed")
	}
	var halves [2]ir.Expr
	for i, e := range p.halves() {
		l.signed(e)
		halves[i] = l.real(e)
	}
	return halves
}
