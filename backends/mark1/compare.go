package mark1

import (
	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/ir"
)

// The machine's only tests are whether A, or the B line last used, is at least zero.
// A whole number n is above zero if n - 1 is at least zero.

func (s *selector) Compare(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	if ir.TypeOf(x).Int {
		s.compareIntegers(x, rel, y, to)
	} else {
		s.compareReals(x, rel, y, to)
	}
}

// compareReals tests the fraction of the difference, as a whole number.
func (s *selector) compareReals(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	if !selection.IsZero(y) {
		x = ir.Binary(ir.Sub, x, y)
	}
	fraction := s.fractionOf(x)
	switch rel {
	case ir.Ge, ir.Gt:
		s.emit(loadSigned, fraction)
	case ir.Le, ir.Lt:
		s.emit(loadNegative, fraction)
	case ir.Eq, ir.Ne: // taken without its sign, it is above zero unless it is zero
		s.emit(load, fraction)
	default:
		panic(ir.Unexpected(rel))
	}
	if rel != ir.Ge && rel != ir.Le {
		s.emit(add, minusOne)
	}
	if rel == ir.Eq {
		s.emit(differ, minusOne)
	}
	s.emit(jumpIfA, via(to))
	s.real = ""
}

func (s *selector) compareIntegers(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	if s.turnsRound(x, rel) {
		x, y = y, x
		rel = rel.Swapped()
	}
	switch rel {
	case ir.Ge:
		s.difference(x, y, 0)
		s.emit(jumpIfB, via(to))
	case ir.Gt:
		s.difference(x, y, 1)
		s.emit(jumpIfB, via(to))
	case ir.Lt:
		s.difference(x, y, 0)
		s.jumpIfNegative(to)
	case ir.Le:
		s.difference(x, y, 1)
		s.jumpIfNegative(to)
	case ir.Eq:
		s.difference(x, y, 1)
		s.emit(skipIfB, two) // x > y
		s.addConstant(1)
		s.emit(jumpIfB, via(to))
	case ir.Ne:
		s.difference(x, y, 1)
		s.emit(jumpIfB, via(to)) // x > y
		s.addConstant(1)
		s.jumpIfNegative(to)
	default:
		panic(ir.Unexpected(rel))
	}
}

// turnsRound reports whether y - x is the better thing to test, since it needs no skip.
func (s *selector) turnsRound(x ir.Expr, rel ir.Rel) bool {
	address, fixed := s.place(x)
	return fixed && address != s.integer && (rel == ir.Lt || rel == ir.Le)
}

// difference leaves x - y - less in B1, and its sign ready for a test.
func (s *selector) difference(x, y ir.Expr, less int) {
	left, leftKnown := s.known(x)
	right, rightKnown := s.known(y)
	address, fixed := s.place(x)
	switch {
	case rightKnown && right+less == 0 && fixed: // loading is enough, but must not be left out
		s.integer = ""
		s.loadInteger(address)
	case rightKnown:
		s.Evaluate(x)
		s.subtract(number(right + less))
	case leftKnown:
		s.loadInteger(number(left - less))
		s.subtractOperand(y)
	default:
		s.Evaluate(x)
		s.subtractOperand(y)
		s.addConstant(-less)
	}
}

// subtractOperand takes any with a fixed place, since a comparison that is turned round may bring an element there.
func (s *selector) subtractOperand(y ir.Expr) {
	address, _ := s.place(y)
	s.subtract(address)
}

func (s *selector) jumpIfNegative(to string) {
	s.emit(skipIfB, one)
	s.Jump(to)
}
