package mercury

import "github.com/autocode/autocode/ir"

// The machine can jump on "not zero" and on "not negative", and on nothing else.

// branch emits a test that jumps to label; or, if opposite is set, past a jump to it.
func (s *selector) branch(test string, opposite bool, label string) {
	if !opposite {
		s.Order("%s %s", test, label)
		return
	}
	skip := s.NewLabel()
	s.Order("%s %s", test, skip)
	s.Order("590 %s", label)
	s.Label(skip)
}

// compareReals subtracts with the unrounded order, which alone can give zero.
func (s *selector) compareReals(x ir.Expr, rel ir.Rel, y ir.Expr, label string) {
	reversed := rel == ir.Gt || rel == ir.Le
	if reversed && isOperand(x) {
		x, rel, y, reversed = y, rel.Swapped(), x, false
	}
	s.evaluate(x)
	if c, ok := y.(*ir.Const); !ok || c.Value != 0 {
		s.long(subtract, y)
	}
	if reversed {
		s.negate()
		rel = rel.Swapped()
	}
	if rel == ir.Eq || rel == ir.Ne {
		s.Order("700 256") // zero has the exponent -256
		s.branch("080", rel == ir.Eq, label)
	} else {
		s.branch("490", rel == ir.Lt, label)
	}
}

// span returns the values that an integer can have once it is in ten bits.
func span(e ir.Expr) ir.Type {
	if t := ir.TypeOf(e); ir.Index.Holds(t) {
		return t
	}
	return ir.Index
}

// test sets the Sac test from S less y.
func (s *selector) test(y ir.Expr) {
	if c, ok := y.(*ir.Const); !ok || c.Value != 0 || !s.tested {
		s.short(compareS, y)
	}
}

func (s *selector) compareInts(x ir.Expr, rel ir.Rel, y ir.Expr, label string) {
	_, xKnown := x.(*ir.Const)
	c, yKnown := y.(*ir.Const)
	switch strict := rel == ir.Gt || rel == ir.Le; {
	case !yKnown && (xKnown || strict && isScalar(x)):
		s.compareInts(y, rel.Swapped(), x, label)
		return
	case yKnown && strict:
		y, rel = ir.IntConst(tenBits(int(c.Value))+1), map[ir.Rel]ir.Rel{ir.Gt: ir.Ge, ir.Le: ir.Lt}[rel]
	case yKnown:
		y = ir.IntConst(tenBits(int(c.Value)))
	}
	s.evaluate(x)
	if rel == ir.Eq || rel == ir.Ne {
		s.test(y)
		s.branch("280", rel == ir.Eq, label)
		return
	}
	on := s.NewLabel()
	above, below := label, on
	if rel == ir.Lt || rel == ir.Le {
		above, below = on, label
	}
	if rel == ir.Gt || rel == ir.Le {
		s.test(y)
		s.branch("280", true, below)
	}
	s.signOfDifference(span(x), y, above, below)
	s.Order("290 %s", above)
	if below != on {
		s.Order("590 %s", below)
	}
	s.Label(on)
	s.tested = false
}

// signOfDifference sets the Sac test to the sign of S less y, or jumps straight to
// the answer. Ten bits cannot hold the difference of two numbers of opposite sign.
func (s *selector) signOfDifference(x ir.Type, y ir.Expr, above, below string) {
	c, known := y.(*ir.Const)
	t := span(y)
	if known {
		t = ir.TypeOf(c)
	}
	switch {
	case ir.Index.Holds(ir.Range(x.Min-t.Max, x.Max-t.Min)):
	case known:
		s.test(ir.IntConst(0))
		if c.Value < 0 {
			s.branch("290", false, above)
		} else {
			s.branch("290", true, below)
		}
	default:
		alike, done := s.NewLabel(), s.NewLabel()
		held := s.b[sac]
		s.short(differS, y)
		s.Order("290 %s", alike)
		s.short(differS, y)
		s.Order("590 %s", done)
		s.Label(alike)
		s.short(differS, y)
		s.short(compareS, y)
		s.Label(done)
		s.b[sac] = held
		return
	}
	s.test(y)
}
