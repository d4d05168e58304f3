package whirlwind

import (
	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/ir"
)

// The machine's only test is cp, which jumps on the sign digit, and so on minus
// zero as well. A sum that comes to zero is minus zero, unless both its parts
// were plus zero. Everything here turns on those two facts.

func (s *selector) Compare(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	switch {
	case !ir.TypeOf(x).Int:
		s.compareReals(x, rel, y, to)
	case rel == ir.Eq || rel == ir.Ne:
		s.equateInts(x, rel, y, to)
	default:
		s.orderInts(x, rel, y, to)
	}
}

// compareReals tests the first word of the difference, which has the sign of
// the number and is plus zero only when the number is zero.
func (s *selector) compareReals(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	const accumulator = "fp.hi" // its first word
	word, fixed := s.place(x)
	switch {
	case !selection.IsZero(y):
		s.Evaluate(ir.Binary(ir.Sub, x, y))
		word = accumulator
	case !fixed:
		s.Evaluate(x)
		word = accumulator
	}
	switch rel {
	case ir.Lt:
		s.clobber("ca %s", word)
	case ir.Ge: // the negative of plus zero is minus zero
		s.clobber("cs %s", word)
	case ir.Le, ir.Gt: // so is plus zero less plus zero
		s.clobber("ca %s", word)
		s.Order("su %s", zero)
	case ir.Eq: // |word| ≤ 0
		s.clobber("cm %s", word)
		s.Order("su %s", zero)
	case ir.Ne: // 1 - |word| ≤ 0
		s.clobber("ca %s", one)
		s.Order("dm %s", word)
	default:
		panic(ir.Unexpected(rel))
	}
	s.branch(rel != ir.Gt, to)
}

// equateInts tests = or ≠. Taking nothing from a magnitude gives minus zero for either zero.
func (s *selector) equateInts(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	s.Evaluate(x)
	if !selection.IsZero(y) {
		s.subtract(y)
	}
	s.clobber("dm %s", zero)
	s.branch(rel == ir.Eq, to)
}

// orderInts tests the other four relations. Each is turned into ≤, since x - y
// has its sign digit set just when x ≤ y.
func (s *selector) orderInts(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	onNegative := true
	if rel == ir.Gt || rel == ir.Ge {
		if _, fixed := s.place(x); fixed {
			x, y = y, x
			rel = rel.Swapped()
		} else {
			rel = rel.Not()
			onNegative = false
		}
	}
	left, xKnown := x.(*ir.Const)
	right, yKnown := y.(*ir.Const)
	switch {
	case rel == ir.Lt && yKnown:
		rel = ir.Le
		y = ir.IntConst(int(right.Value) - 1)
	case rel == ir.Lt && xKnown:
		rel = ir.Le
		x = ir.IntConst(int(left.Value) + 1)
	}
	s.Evaluate(x)
	s.subtract(y)

	// Plus zero less minus zero is plus zero. A constant is never minus zero.
	mayBePlusZero := !yKnown && (!xKnown || selection.IsZero(x))
	if rel == ir.Lt {
		s.Order("ad %s", one)
	} else if mayBePlusZero {
		s.Order("su %s", zero)
	}
	s.branch(onNegative, to)
}

// branch jumps if AC is negative, or else if it is not.
func (s *selector) branch(onNegative bool, to string) {
	if onNegative {
		s.Order("cp %s", to)
		return
	}
	skip := s.NewLabel()
	s.Order("cp %s", skip)
	s.Jump(to)
	s.Label(skip)
}
