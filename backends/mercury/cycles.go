package mercury

import (
	"slices"

	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/ir"
)

// A cycle is a loop that ends on equality, and is not an [innerLoop]. It steps its index in S.
// Since S is B7, the step can be added by a B order, which leaves the Sac test as the comparison set it:
//
//	     i = first                          300 first
//	top:                             again: 210 i
//	     ...                                ...
//	     if i == last goto out              200 i       (unless S still holds it)
//	     i = i + step                       370 last
//	     goto top                           127 step
//	out:                                    280 again
type cycle struct {
	head  *ir.Assign
	test  *ir.If
	step  ir.Expr
	again string
}

// cycles gives the cycle of which a statement is part: the head and its label, or
// the test, the step and the jump back.
type cycles map[ir.Stmt]*cycle

// footLength counts the statements that end a cycle: the test, the step and the jump back.
const footLength = 3

func findCycles(body []ir.Stmt, inner map[int]*innerLoop) cycles {
	labels := map[string]int{} // where each is
	jumps := map[string]int{}  // and how many lead to it
	for i, s := range body {
		if l, ok := s.(*ir.Label); ok {
			labels[l.Name] = i
		}
		for _, label := range ir.Jumps(s) {
			jumps[label]++
		}
	}
	found := cycles{}
	for i := range len(body) - footLength {
		foot := body[i : i+footLength]
		c, back := readFoot(foot)
		if c == nil || labels[c.test.Label] != i+footLength {
			continue
		}
		// Any other jump to the top would arrive without the index in S.
		top := labels[back]
		if jumps[back] != 1 || top == 0 || top > i {
			continue
		}
		head, ok := body[top-1].(*ir.Assign)
		if !ok || inner[top] != nil || head.Target != c.test.X {
			continue
		}
		c.head = head
		for _, s := range slices.Concat(body[top-1:top+1], foot) {
			found[s] = c
		}
	}
	return found
}

// readFoot returns the cycle that three statements would end, and the label that
// they go back to; or nil, if they are not of that form.
func readFoot(foot []ir.Stmt) (c *cycle, top string) {
	test, isTest := foot[0].(*ir.If)
	step, isStep := foot[1].(*ir.Assign)
	back, isJump := foot[2].(*ir.Goto)
	if !isTest || !isStep || !isJump {
		return nil, ""
	}
	index, isVariable := test.X.(*ir.Var)
	if !isVariable || !index.Type.Int || test.Rel != ir.Eq {
		return nil, ""
	}
	sum := selection.AsOp(step.Value, ir.Add)
	if sum == nil || sum.X != test.X || step.Target != test.X {
		return nil, ""
	}
	return &cycle{test: test, step: sum.Y}, back.Label
}

// partOfCycle emits the orders for the head of a cycle and for its test, which stand for all five of its statements.
func (s *selector) partOfCycle(c *cycle, st ir.Stmt) {
	switch st {
	case c.head:
		s.Evaluate(c.head.Value)
		s.Forget()
		c.again = s.NewLabel()
		s.Label(c.again)
		s.Store(c.head.Target)
	case c.test:
		s.Evaluate(c.test.X)
		s.test(c.test.Y)
		if by, known := c.step.(*ir.Const); known {
			s.emitB(addNumberB, sac, tenBits(int(by.Value)))
		} else {
			s.emitB(addB, sac, s.Address(c.step))
		}
		s.emit(jumpIfSNotZero, c.again)
		s.b[sac] = ""
	}
}
