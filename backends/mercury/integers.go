package mercury

import (
	"fmt"
	"strings"

	"github.com/autocode/autocode/ir"
)

// An integer is one cell of the store, in two's complement.
const (
	cellBits = 10
	cellMask = 1<<cellBits - 1
	signBit  = 1 << (cellBits - 1)
)

// tenBits returns what is left of n in a cell, from -512 to 511.
func tenBits(n int) int { return (n+signBit)&cellMask - signBit }

func (s *selector) IntOp(e *ir.Op) {
	if e.Kind == ir.Neg && isScalar(e.X) {
		s.onS(loadS, ir.IntConst(0))
		s.onS(subtractS, e.X)
		return
	}
	x, y := e.X, e.Y
	if _, known := x.(*ir.Const); known && e.Kind == ir.Mul {
		x, y = y, x
	}
	s.Evaluate(x)
	switch e.Kind {
	case ir.Floor:
		s.callArithmetic("floor")
	case ir.Add:
		s.onS(addS, y)
	case ir.Sub:
		s.onS(subtractS, y)
	case ir.Neg:
		s.multiplyByConstant(-1)
	case ir.High:
		for range min(s.Value(y), cellBits) {
			s.changeS(halveS, noB, 0)
		}
	case ir.Low:
		s.changeS(maskS, noB, 1<<min(s.Value(y), cellBits)-1)
	case ir.Mul:
		s.multiply(y)
	default:
		panic(ir.Unexpected(e.Kind))
	}
}

// multiplicand is where the routine multiply finds its first factor.
const multiplicand = "multiply.x"

// multiply multiplies S by an operand. The machine has no such order.
func (s *selector) multiply(y ir.Expr) {
	if c, known := y.(*ir.Const); known {
		s.multiplyByConstant(tenBits(int(c.Value)))
		return
	}
	s.emit(storeS, multiplicand)
	s.onS(loadS, y)
	s.callArithmetic("multiply")
}

// multiplyByConstant goes through the bits of n after the first. It doubles S
// for each, and adds the original for each one.
func (s *selector) multiplyByConstant(n int) {
	if n == 0 {
		s.changeS(setS, noB, 0)
		return
	}
	bits := fmt.Sprintf("%b", max(n, -n))[1:]
	original := s.b[sac]
	if strings.Contains(bits, "1") && original == "" {
		original = multiplicand
		s.emit(storeS, original)
	}
	for _, bit := range bits {
		s.changeS(addNumberS, sac, 0) // the number is 0 + B7, which is S
		if bit == '1' {
			s.changeS(addS, noB, original)
		}
	}
	if n < 0 { // complement, and add one
		s.changeS(xorNumberS, noB, -1)
		s.changeS(addNumberS, noB, 1)
	}
}
