package instructions

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// samePass labels the first D equation for jumps from among the others. From
// anywhere else, a jump to it starts a new step.
const samePass = "same.pass"

// loopsWithinStep reports whether any jump needs the label samePass.
func (p *program) loopsWithinStep() bool {
	return slices.ContainsFunc(p.statements, func(s *statement) bool {
		return p.withinStep(s) && slices.Contains(s.targets, p.differentials[0])
	})
}

func (l *lowering) labelOf(target, from *statement) string {
	if l.withinStep(from) && target == l.differentials[0] {
		return samePass
	}
	return strconv.Itoa(target.number)
}

func (l *lowering) jump(s *statement) {
	byLetter := len(s.Operands) > 0
	if s.Order == ir.OrderCP && !byLetter {
		l.test(s, ir.Lt, l.labelOf(s.targets[0], s))
		return
	}
	after := fmt.Sprintf("after.%d", s.index+1)
	if s.Order.IsConditional() {
		l.test(s, ir.Ge, after)
	}
	switch {
	case byLetter:
		l.jumpByLetter(s, after)
	case s.Order.Returns():
		l.obey(s.targets[0])
	default:
		l.Goto(l.labelOf(s.targets[0], s))
	}
	if s.Order.IsConditional() || s.Order.Returns() && byLetter {
		l.Label(after)
	}
}

// test jumps if the last quantity computed before s stands in a relation to zero.
func (l *lowering) test(s *statement, rel ir.Rel, label string) {
	var last ir.Expr
	switch s.arriving {
	case quantity{}:
		last = l.real(0)
	case unheld:
		last = l.hidden(lastQuantity)
	default:
		last = l.fixed(name(s.arriving))
	}
	l.If(last, rel, l.real(0), label)
}

// obey carries out one equation and comes back.
func (l *lowering) obey(s *statement) {
	if s.Order == ir.OrderStop {
		l.Stop()
	} else {
		l.Do(routineOf(s))
	}
}

// jumpByLetter switches on the letter's value. For SR and CR, each case obeys its equation and goes on to after.
func (l *lowering) jumpByLetter(s *statement, after string) {
	cases := make([]ir.Case, len(s.targets))
	for i, t := range s.targets {
		cases[i] = ir.Case{Value: t.number, Label: l.labelOf(t, s)}
		if s.Order.Returns() {
			cases[i].Label = fmt.Sprintf("obey.%d.%d", s.index+1, t.number)
		}
	}
	if n := len(cases); n > 0 {
		nearest := ir.Unary(ir.Floor, ir.Binary(ir.Add, l.expression(s.Operands[0]), l.real(0.5)))
		number := &ir.Check{X: nearest, Min: cases[0].Value, Max: cases[n-1].Value, Cause: ir.BadJump}
		l.Emit(&ir.Switch{Pos: l.Pos, X: number, Cases: cases})
	}
	l.Fault(ir.BadJump)
	if !s.Order.Returns() {
		return
	}
	for i, t := range s.targets {
		l.Label(cases[i].Label)
		l.obey(t)
		if i < len(cases)-1 {
			l.Goto(after)
		}
	}
}
