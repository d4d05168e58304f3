package mercury

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/ir"
)

// The families of commands, by the start of their verbs.
const (
	complexFamily = "complex."
	doubleFamily  = "double."
)

// pairVerbs gives the rest of the verb for each operator, and for none.
var pairVerbs = map[string]string{"": "copy", "+": "add", "-": "subtract", "*": "multiply", "/": "divide"}

// pairs lowers complex and double-length arithmetic.
func (l *lowering) pairs(p *pairs) {
	family := complexFamily
	if p.Target.Double != nil {
		family = doubleFamily
		if !l.chapter.double && !l.damaged {
			l.Errorf(p.Target.Pos, "this chapter needs the directive double length, after its → lines")
			l.chapter.double = true
		}
	}
	operands := l.pair(p.X, p.Target)
	if p.Y != nil {
		operands = append(operands, l.pair(p.Y, p.Target)...)
	}
	function := p.Function.Value
	ofOneComplex := p.Y == nil && family == complexFamily
	if function != "" && !(ofOneComplex && slices.Contains([]string{"sqrt", "exp", "log"}, function)) {
		l.Errorf(p.Function.Pos, "the only functions of a pair are sqrt, exp and log of one complex number")
		return
	}
	s := l.emitCommand(family+cmp.Or(routines[function], pairVerbs[p.Operator]), operands...)
	for _, half := range p.Target.halves() {
		s.Results = append(s.Results, l.target(l.single(half)))
		if f := half.Terms[0].Factors[0]; f.Index != "" {
			l.Errorf(f.Pos, "a pair is made of variables, not indices")
		}
	}
}

// halves returns the two that are written, or nil if the pair is a plain number.
func (p *pair) halves() []*expression { return slices.Concat(p.Double, p.Complex) }

// pair returns the halves of an operand, which must be of the target's kind.
func (l *lowering) pair(p, target *pair) (halves []ir.Expr) {
	if p.Number != nil {
		return []ir.Expr{l.factor(&factor{Pos: p.Pos, Number: p.Number.Digits}), ir.RealConst(0)}
	}
	if (p.Double != nil) != (target.Double != nil) {
		l.Errorf(p.Pos, "a complex number (a, b) and a double-length one ((a, b)) cannot be mixed")
	}
	for _, e := range p.halves() {
		l.signed(e)
		halves = append(halves, l.real(e))
	}
	return halves
}
