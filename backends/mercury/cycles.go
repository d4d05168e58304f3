package mercury

import "github.com/autocode/autocode/ir"

// A cycle that ends on equality keeps its index in S. Since S is B7, the step can be
// added by a B order, which leaves the Sac test as the comparison set it:
//
//	       300 first
//	again: 210 i
//	       ...
//	       200 i       (unless S still holds it)
//	       370 last
//	       127 step
//	       280 again
type cycle struct {
	head  *ir.Assign
	test  *ir.If
	step  ir.Expr
	again string
}

// cycles gives the cycle of which a statement is part: the head and its label, or
// the test, the step and the jump back.
type cycles map[ir.Stmt]*cycle

func findCycles(body []ir.Stmt) cycles {
	labels, jumps := map[string]int{}, map[string]int{}
	for i, s := range body {
		if l, ok := s.(*ir.Label); ok {
			labels[l.Name] = i
		}
		for _, label := range ir.Jumps(s) {
			jumps[label]++
		}
	}
	found := cycles{}
	for i := 0; i+3 < len(body); i++ {
		test, isTest := body[i].(*ir.If)
		step, isStep := body[i+1].(*ir.Assign)
		back, isJump := body[i+2].(*ir.Goto)
		if !isTest || !isStep || !isJump || test.Rel != ir.Eq || labels[test.Label] != i+3 || jumps[back.Label] != 1 {
			continue
		}
		top := labels[back.Label]
		index, isIndex := test.X.(*ir.Var)
		sum, isSum := step.Value.(*ir.Op)
		if top == 0 || top > i || !isIndex || !index.Type.Int || !isSum || sum.Kind != ir.Add || sum.X != test.X || step.Target != test.X {
			continue
		}
		if head, ok := body[top-1].(*ir.Assign); ok && head.Target == test.X {
			c := &cycle{head: head, test: test, step: sum.Y}
			for _, s := range []ir.Stmt{head, body[top], test, step, back} {
				found[s] = c
			}
		}
	}
	return found
}

// cycle emits the orders for a part of a cycle, and reports whether st is one.
func (s *selector) cycle(st ir.Stmt) bool {
	c := s.cycles[st]
	switch {
	case c == nil:
		return false
	case st == c.head:
		s.evaluate(c.head.Value)
		s.forget()
		c.again = s.NewLabel()
		s.Label(c.again)
		s.store(c.head.Target)
	case st == c.test:
		s.evaluate(c.test.X)
		s.test(c.test.Y)
		if by, known := c.step.(*ir.Const); known {
			s.Order("127 %d", tenBits(int(by.Value)))
		} else {
			s.Order("027 %s", s.Address(c.step))
		}
		s.Order("280 %s", c.again)
		s.b[sac] = ""
	}
	return true
}
