package mark1

import (
	"math"

	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
)

// The machine's only tests are whether A, or the B line last used, is at least zero.
// A whole number n is above zero if n - 1 is at least zero.

func (s *selector) Compare(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	if ir.TypeOf(x).Int {
		s.compareIntegers(x, rel, y, to)
		return
	}
	if _, isConstant := x.(*ir.Const); isConstant {
		x, y = y, x
		rel = rel.Swapped()
	}
	if c, isConstant := y.(*ir.Const); isConstant && c.Value != 0 {
		s.compareWithConstant(x, rel, c, to)
	} else {
		s.compareReals(x, rel, y, to)
	}
}

// compareWithConstant takes a fifth of the time of a subtraction. Reals that are not negative
// are in the order of F + 2^37 e, which is the same for both forms of a power of two.
func (s *selector) compareWithConstant(x ir.Expr, rel ir.Rel, c *ir.Const, to string) {
	f := loadSigned
	if c.Value < 0 {
		f = loadNegative
		rel = rel.Swapped()
	}
	words := s.Words(&ir.Const{Pos: c.Pos, Value: math.Abs(c.Value)})
	s.loadFraction(f, x)
	s.emit(skipIfA, one)
	s.emitB(loadB, zero, exponentB) // a negative number is then below any constant
	s.emitB(subtractB, literal(words[exponentLine]), exponentB)
	s.emitB(storeB, link.Offset(whole, 1), exponentB)
	s.emit(loadD, whole)
	s.emit(multiply, powerOfTwo(fractionDigits-2-lineDigits)) // whole has 2^20 × 2e already
	s.emit(subtract, literal(words[:exponentLine]...))
	s.jumpOnA(rel, to)
}

// jumpOnA compares the whole of A with zero.
func (s *selector) jumpOnA(rel ir.Rel, to string) {
	if rel != ir.Ge && rel != ir.Lt {
		s.emit(add, minusOne)
	}
	switch rel {
	case ir.Ge, ir.Gt:
	case ir.Lt, ir.Le:
		s.emit(differ, minusOne)
	case ir.Eq:
		s.emit(skipIfA, two) // A was above zero
		s.emit(add, one)
	case ir.Ne:
		s.emit(skipIfA, two)
		s.emit(add, one)
		s.emit(differ, minusOne)
	default:
		panic(ir.Unexpected(rel))
	}
	s.emit(jumpIfA, via(to))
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
		s.integer = sum{} // the 1 may not have been added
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
	isLess := rel == ir.Lt || rel == ir.Le
	return fixed && address != s.integer.address && isLess
}

// difference leaves x - y - less in B1, and its sign ready for a test.
func (s *selector) difference(x, y ir.Expr, less int) {
	left, leftKnown := s.known(x)
	right, rightKnown := s.known(y)
	address, fixed := s.place(x)
	switch {
	case rightKnown && fixed:
		wanted := sum{address, -right - less}
		if s.integer == wanted {
			s.integer = sum{} // only an order on B1 makes its sign ready
		}
		s.loadSum(wanted)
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
