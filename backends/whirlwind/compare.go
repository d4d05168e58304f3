package whirlwind

import "github.com/autocode/autocode/ir"

// The machine's only test is cp, which jumps on the sign digit, and so on minus
// zero as well. A sum that comes to zero is minus zero, unless both its parts
// were plus zero. Everything here turns on those two facts.

// compareReals tests the first word of the difference, which has the sign of
// the number and is plus zero only when the number is zero.
func (s *selector) compareReals(x ir.Expr, rel ir.Rel, y ir.Expr, label string) {
	word, fixed := s.place(x)
	switch {
	case !isZero(y):
		s.evaluate(ir.Binary(ir.Sub, x, y))
		word = "fp.hi"
	case !fixed:
		s.evaluate(x)
		word = "fp.hi"
	}
	switch rel {
	case ir.Lt:
		s.spoil("ca %s", word)
	case ir.Ge:
		s.spoil("cs %s", word)
	case ir.Le, ir.Gt:
		s.spoil("ca %s", word)
		s.Order("su 0")
	case ir.Eq:
		s.spoil("cm %s", word)
		s.Order("su 0")
	case ir.Ne:
		s.spoil("ca 1")
		s.Order("dm %s", word)
	default:
		panic(ir.Unexpected(rel))
	}
	s.branch(rel != ir.Gt, label)
}

// compareInts allows for either zero in any integer.
func (s *selector) compareInts(x ir.Expr, rel ir.Rel, y ir.Expr, label string) {
	if rel == ir.Eq || rel == ir.Ne {
		s.evaluate(x)
		if !isZero(y) {
			s.add("su", "ad", y)
		}
		s.spoil("dm 0")
		s.branch(rel == ir.Eq, label)
		return
	}
	onNegative := true
	if rel == ir.Gt || rel == ir.Ge {
		if _, simple := s.place(x); simple {
			x, rel, y = y, rel.Swapped(), x
		} else {
			rel, onNegative = rel.Not(), false
		}
	}
	cx, xKnown := x.(*ir.Const)
	cy, yKnown := y.(*ir.Const)
	if rel == ir.Lt && yKnown {
		rel, y = ir.Le, ir.IntConst(int(cy.Value)-1)
	} else if rel == ir.Lt && xKnown {
		rel, x = ir.Le, ir.IntConst(int(cx.Value)+1)
	}
	s.evaluate(x)
	s.add("su", "ad", y)
	if rel == ir.Lt {
		s.Order("ad 1")
	} else if !yKnown && (!xKnown || isZero(x)) {
		s.Order("su 0") // plus zero less minus zero is plus zero
	}
	s.branch(onNegative, label)
}

// branch jumps if AC is negative, or else if it is not.
func (s *selector) branch(onNegative bool, label string) {
	if onNegative {
		s.Order("cp %s", label)
		return
	}
	skip := s.NewLabel()
	s.Order("cp %s", skip)
	s.Order("sp %s", label)
	s.Label(skip)
}
