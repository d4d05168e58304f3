package mercury

import (
	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// The machine can jump on "not zero" and on "not negative", and on nothing else.

func (s *selector) Compare(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	if ir.TypeOf(x).Int {
		s.compareInts(x, rel, y, to)
	} else {
		s.compareReals(x, rel, y, to)
	}
}

// needsBothTests reports whether x - y must be tested both for zero and for sign to decide x rel y.
// With the operands exchanged, the sign is enough.
func needsBothTests(rel ir.Rel) bool { return rel == ir.Gt || rel == ir.Le }

// jumpUnless goes to a symbol when a conditional jump would not.
func (s *selector) jumpUnless(test function, to string) {
	skip := s.NewLabel()
	s.emit(test, skip)
	s.Jump(to)
	s.Label(skip)
}

// compareReals subtracts with the unrounded order, which alone can give zero.
func (s *selector) compareReals(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	if needsBothTests(rel) && lower.IsOperand(x) {
		x, y = y, x
		rel = rel.Swapped()
	}
	s.Evaluate(x)
	if !selection.IsZero(y) {
		s.onA(subtractA, y)
	}
	if needsBothTests(rel) {
		s.negate()
		rel = rel.Swapped()
	}
	const zeroExponent = -256 // the least that there is
	switch rel {
	case ir.Eq:
		s.emit(exponentToB, -zeroExponent)
		s.jumpUnless(jumpIfBNotZero, to)
	case ir.Ne:
		s.emit(exponentToB, -zeroExponent)
		s.emit(jumpIfBNotZero, to)
	case ir.Lt:
		s.jumpUnless(jumpIfANotNegative, to)
	case ir.Ge:
		s.emit(jumpIfANotNegative, to)
	default:
		panic(ir.Unexpected(rel))
	}
}

func (s *selector) compareInts(x ir.Expr, rel ir.Rel, y ir.Expr, to string) {
	x, rel, y = simplest(x, rel, y)
	if s.isIndex(x) && s.compareIndex(rel, y, to) {
		return
	}
	s.Evaluate(x)
	switch rel {
	case ir.Eq:
		s.test(y)
		s.jumpUnless(jumpIfSNotZero, to)
	case ir.Ne:
		s.test(y)
		s.emit(jumpIfSNotZero, to)
	default:
		s.orderInts(span(x), rel, y, to)
	}
}

// compareIndex compares the index of a loop where it stands, and reports whether it could.
func (s *selector) compareIndex(rel ir.Rel, y ir.Expr, to string) bool {
	x, limit := span(s.loop.index), span(y)
	differenceFits := ir.Index.Holds(ir.Range(x.Min-limit.Max, x.Max-limit.Min))
	isEquality := rel == ir.Eq || rel == ir.Ne
	oneTestTells := isEquality || differenceFits && !needsBothTests(rel)
	if !oneTestTells || s.isIndex(y) {
		return false
	}
	s.onIndex(compareB, y)
	test := jumpIfBNotNegative
	if isEquality {
		test = jumpIfBNotZero
	}
	if rel == ir.Ne || rel == ir.Ge {
		s.emit(test, to)
	} else {
		s.jumpUnless(test, to)
	}
	return true
}

// simplest rewrites a comparison of integers so that a constant comes second, and
// so that one test is enough if that can be arranged.
func simplest(x ir.Expr, rel ir.Rel, y ir.Expr) (ir.Expr, ir.Rel, ir.Expr) {
	_, xKnown := x.(*ir.Const)
	_, yKnown := y.(*ir.Const)
	savesTest := needsBothTests(rel) && isScalar(x)
	if !yKnown && (xKnown || savesTest) {
		x, y = y, x
		rel = rel.Swapped()
	}
	c, known := y.(*ir.Const)
	if !known {
		return x, rel, y
	}
	n := tenBits(int(c.Value))
	switch rel {
	case ir.Gt:
		return x, ir.Ge, ir.IntConst(n + 1)
	case ir.Le:
		return x, ir.Lt, ir.IntConst(n + 1)
	}
	return x, rel, ir.IntConst(n)
}

// orderInts goes to a symbol if S, whose value lies in x, is above or below y as rel asks.
func (s *selector) orderInts(x ir.Type, rel ir.Rel, y ir.Expr, to string) {
	on := s.NewLabel()
	above, below := to, on
	if rel == ir.Lt || rel == ir.Le {
		above, below = on, to
	}
	if needsBothTests(rel) { // equal goes with below, and otherwise with above
		s.test(y)
		s.jumpUnless(jumpIfSNotZero, below)
	}
	s.signOfDifference(x, y, above, below)
	s.emit(jumpIfSNotNegative, above)
	if below != on {
		s.Jump(below)
	}
	s.Label(on)
	s.tested = false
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
	alreadySet := selection.IsZero(y) && s.tested
	if !alreadySet {
		s.onS(compareS, y)
	}
}

// signOfDifference sets the Sac test to the sign of S less y, or jumps straight to
// the answer. Ten bits cannot hold the difference of two numbers of opposite sign.
func (s *selector) signOfDifference(x ir.Type, y ir.Expr, above, below string) {
	c, known := y.(*ir.Const)
	t := span(y)
	if known {
		t = ir.TypeOf(c)
	}
	difference := ir.Range(x.Min-t.Max, x.Max-t.Min)
	switch {
	case ir.Index.Holds(difference):
		s.test(y)
	case known && c.Value < 0:
		s.test(ir.IntConst(0))
		s.emit(jumpIfSNotNegative, above)
		s.test(y)
	case known:
		s.test(ir.IntConst(0))
		s.jumpUnless(jumpIfSNotNegative, below)
		s.test(y)
	default:
		s.testWithAnySigns(y)
	}
}

// testWithAnySigns subtracts only if S and y have the same sign. If they do not, the sign of
// S is the answer. An exclusive-or tells which, and a second one puts S back.
func (s *selector) testWithAnySigns(y ir.Expr) {
	alike, done := s.NewLabel(), s.NewLabel()
	held := s.b[sac]
	s.onS(xorS, y)
	s.emit(jumpIfSNotNegative, alike)
	s.onS(xorS, y)
	s.Jump(done)
	s.Label(alike)
	s.onS(xorS, y)
	s.onS(compareS, y)
	s.Label(done)
	s.b[sac] = held
}
