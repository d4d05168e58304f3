package mercury

import (
	"math"

	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

func (s *selector) RealOp(e *ir.Op) {
	switch e.Kind {
	case ir.Add:
		s.binary(addA, e)
	case ir.Sub:
		s.binary(subtractA, e)
	case ir.Mul:
		s.binary(multiplyA, e)
	case ir.Div:
		s.divide(e.X, e.Y)
	case ir.Neg:
		if product := selection.AsOp(e.X, ir.Mul); product != nil {
			s.binary(multiplyNegativeA, product)
			return
		}
		s.Evaluate(e.X)
		s.negate()
	case ir.Abs:
		s.Evaluate(e.X)
		skip := s.NewLabel()
		s.emit(jumpIfANotNegative, skip)
		s.negate()
		s.Label(skip)
	case ir.Float:
		// The integer becomes the top cell of a long whose exponent makes that cell count units.
		const topCell = "float+1" + rightHalf
		if s.isIndex(e.X) {
			s.emitB(storeB, indexB, topCell)
		} else {
			s.Evaluate(e.X)
			s.emit(storeS, topCell)
		}
		s.emit(loadA, "float")
		s.emit(addA, "zero") // this standardises it
		s.a = ""
	default:
		panic(ir.Unexpected(e.Kind))
	}
}

// binary evaluates a sum, a difference or a product, for which f is the unrounded order.
func (s *selector) binary(f function, e *ir.Op) {
	x, y := e.X, e.Y
	if s.startsFromRight(e) {
		x, y = y, x
	}
	s.Evaluate(x)
	switch {
	case s.rounded:
		s.onA(f.rounded(), y)
	case e.Kind == ir.Mul && isPowerOfTwo(y):
		s.scale(f, y.(*ir.Const))
	default:
		s.onA(f, y)
	}
}

// startsFromRight reports whether to exchange the operands of a sum or a product: if the
// second is in A already, or if a power of two must come second to be exact.
func (s *selector) startsFromRight(e *ir.Op) bool {
	if e.Kind == ir.Sub || !lower.IsOperand(e.X) {
		return false
	}
	exactProduct := e.Kind == ir.Mul && !s.rounded
	switch {
	case exactProduct && isPowerOfTwo(e.X):
		return true
	case exactProduct && isPowerOfTwo(e.Y):
		return false
	}
	return s.holds(e.Y) && !s.holds(e.X)
}

// scale multiplies by a power of two, exactly. A product is cut before it is standardised, so
// multiplying by the fraction ½ loses the last bit. The negative of a power of two has the
// fraction -1 and loses nothing, so that is used, with the order of opposite sign.
func (s *selector) scale(f function, power *ir.Const) {
	opposite := multiplyNegativeA
	if f == multiplyNegativeA {
		opposite = multiplyA
	}
	s.onA(opposite, &ir.Const{Pos: power.Pos, Value: -power.Value})
}

// isPowerOfTwo reports whether e is a positive power of two, other than the very least, which has no negative.
func isPowerOfTwo(e ir.Expr) bool {
	c, known := e.(*ir.Const)
	if !known {
		return false
	}
	fraction, _ := math.Frexp(c.Value)
	_, negatable := realWords(-c.Value)
	return fraction == 0.5 && negatable
}

// negate is exact, which a negative multiplication by +1 is not.
func (s *selector) negate() {
	s.emit(multiplyA, "minus.one")
	s.a = ""
}

// divide calls a routine of divide.asm, for the machine has no such order. One operand
// waits in the store, and the routine finds the other in A.
func (s *selector) divide(x, y ir.Expr) {
	switch {
	case selection.IsConstant(x, 1):
		s.Evaluate(y)
		s.callArithmetic("reciprocal")
	case s.dividendFirst(x, y):
		s.Evaluate(x)
		s.emit(storeA, "divide.x")
		s.Evaluate(y)
		s.callArithmetic("divide.by")
	default:
		s.Evaluate(y)
		s.emit(storeA, "divide.y")
		s.Evaluate(x)
		s.callArithmetic("divide")
	}
}

// dividendFirst reports whether to start x/y from x: if it is the chain, or is in A already.
func (s *selector) dividendFirst(x, y ir.Expr) bool {
	return lower.IsOperand(y) && (!lower.IsOperand(x) || s.holds(x))
}
