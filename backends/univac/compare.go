package univac

import (
	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// Compare serves reals as well as integers, since floating words are in the order of their values.
func (s *selector) Compare(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	// These two need both TJ and EJ. With the operands exchanged, TJ is enough.
	needsBothTests := rel == ir.Gt || rel == ir.Le
	if needsBothTests && lower.IsOperand(x) && s.place(x).index == nil {
		x, y = y, x
		rel = rel.Swapped()
	}
	u := s.place(y)
	isChain := !lower.IsOperand(x)
	if isChain {
		s.Evaluate(x)
	}
	if u.index != nil {
		// Planting would clobber A, so the element, which is a real, is moved before A is loaded.
		s.order("TP", u, inWork)
		u = inWork
	}
	switch {
	case !isChain:
		s.load(x, inA)
	case !ir.TypeOf(x).Int:
		s.Order("TP Q A")
		s.a = ""
	}
	s.branch(rel, u.field, selection.IsZero(y), to)
}

// branch goes to a symbol if A rel (u). TJ jumps if A < (u), and EJ if A = (u).
func (s *selector) branch(rel ir.Rel, u string, uIsZero bool, to string) {
	on := s.NewLabel()
	switch {
	case rel == ir.Lt:
		s.Order("TJ %s %s", u, to)
	case rel == ir.Eq:
		s.Order("EJ %s %s", u, to)
	case rel == ir.Le:
		s.Order("TJ %s %s", u, to)
		s.Order("EJ %s %s", u, to)
	case rel == ir.Ge && uIsZero:
		s.Order("SJ %s %s", on, to)
	case rel == ir.Ge:
		s.Order("TJ %s %s", u, on)
		s.Jump(to)
	case rel == ir.Ne && uIsZero:
		s.Order("ZJ %s %s", to, on)
	case rel == ir.Ne:
		s.Order("EJ %s %s", u, on)
		s.Jump(to)
	case rel == ir.Gt:
		s.Order("TJ %s %s", u, on)
		s.Order("EJ %s %s", u, on)
		s.Jump(to)
	default:
		panic(ir.Unexpected(rel))
	}
	s.Label(on)
}
