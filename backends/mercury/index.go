package mercury

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// The orders of an inner loop that work on its index. loops.go finds the loops.

// isIndex reports whether e is the variable that is now kept in indexB.
func (s *selector) isIndex(e ir.Expr) bool { return s.loop != nil && e == s.loop.index }

// leaveLoop ends the inner loop, if the present statement is its last.
func (s *selector) leaveLoop() {
	if s.loop == nil || s.at != s.loop.last {
		return
	}
	if !s.loop.storesEachStep {
		s.storeIndex()
	}
	s.loop = nil
	s.suffixes = append(s.suffixes, indexB)
}

// enterLoop emits what goes before an inner loop, if the present statement is the first of one.
func (s *selector) enterLoop() {
	loop := s.loops[s.at]
	if loop == nil {
		return
	}
	s.loop = loop
	s.suffixes = slices.DeleteFunc(s.suffixes, func(b int) bool { return b == indexB })
	s.emitB(loadB, indexB, s.Address(loop.index))
	s.Forget()
	if loop.final == nil || loop.countsByOne() {
		return
	}
	// A step would spoil the B test. So the steps come after the jump back, which leads here.
	s.Jump(s.Target(loop.top))
	loop.again = s.NewLabel()
	s.Label(loop.again)
	for _, step := range loop.steps {
		s.Statement(step)
	}
}

// isInFoot reports whether the present statement is part of a loop's foot.
func (s *selector) isInFoot() bool {
	return s.loop != nil && s.loop.final != nil && s.loop.foot.has(s.at)
}

// partOfFoot emits the orders for the whole foot at its first statement.
func (s *selector) partOfFoot() {
	if s.at != s.loop.foot.first {
		return
	}
	s.onIndex(compareB, s.loop.final)
	if !s.loop.countsByOne() {
		s.emit(jumpIfBNotZero, s.loop.again)
		return
	}
	s.emitB(jumpAndCountB, indexB, s.Target(s.loop.top))
	s.emitB(addNumberB, indexB, -1) // it has counted once too often
}

// onIndex emits an order on the index, in its form for a number if the operand is one.
func (s *selector) onIndex(f function, operand ir.Expr) {
	switch operand.(type) {
	case *ir.Const, *ir.Char:
		s.emitB(f.withNumber(), indexB, tenBits(s.Value(operand)))
	default:
		s.emitB(f, indexB, s.Address(operand))
	}
}

func (s *selector) stepIndex(by ir.Expr) {
	s.onIndex(addB, by)
	if s.loop.storesEachStep {
		s.storeIndex()
	}
}

func (s *selector) storeIndex() { s.emitB(storeB, indexB, s.Address(s.loop.index)) }
