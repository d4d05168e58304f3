package mark1

import (
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// Integers are worked in B1. What a B line cannot do is done in A, whose orders take long
// lines. The line after an integer then comes too, but cannot affect the low half of the result.

func (s *selector) loadInteger(address string) { s.loadSum(sum{address, 0}) }

// loadSum puts one in B1, starting from what is there if it can.
func (s *selector) loadSum(wanted sum) {
	if s.integer.address != wanted.address || s.integer.offset != 0 && wanted.offset == 0 {
		s.emitB(loadB, wanted.address, integerB)
		s.integer = sum{wanted.address, 0}
	}
	s.addConstant(wanted.offset - s.integer.offset)
}

func (s *selector) fetchInteger(operand ir.Expr) {
	address, fixed := s.place(operand)
	if fixed {
		s.loadInteger(address)
		return
	}
	address, index := s.split(operand.(*ir.Elem))
	s.loadSum(index)
	s.emitB(loadBModified, address, integerB)
	s.integer = sum{}
}

func (s *selector) storeInteger(target ir.Expr) {
	address, fixed := s.place(target)
	if fixed {
		s.emitB(storeB, address, integerB)
		s.integer = sum{address, 0}
		if s.tripled.address == address {
			s.tripled = sum{}
		}
		return
	}
	element := target.(*ir.Elem)
	index, offset := lower.Split(element.Index)
	s.emitB(loadB, s.scalar(index), workingB)
	s.emitB(subtractB, number(bUnit-offset), workingB) // so that B1 is stored
	s.emitB(storeBModified, s.element(element.Array, 0), workingB)
}

func (s *selector) IntOp(e *ir.Op) {
	switch e.Kind {
	case ir.Floor:
		s.Evaluate(e.X)
		s.operate("fp.floor")
		s.integer = sum{}
	case ir.Add:
		s.addIntegers(e.X, e.Y)
	case ir.Sub:
		s.subtractIntegers(e.X, e.Y)
	case ir.Neg:
		x := s.lineOf(e.X)
		s.loadInteger(zero)
		s.subtract(x)
	case ir.Mul:
		s.emit(loadD, s.lineOf(e.X))
		s.Order("%s", clearA)
		s.emit(multiply, s.scalar(e.Y))
		s.takeInteger(storeL)
	case ir.High:
		s.high(e.X, s.Value(e.Y))
	case ir.Low:
		s.emit(load, s.lineOf(e.X))
		s.emit(and, number(1<<min(s.Value(e.Y), lineDigits-1)-1))
		s.takeInteger(storeL)
	default:
		panic(ir.Unexpected(e.Kind))
	}
}

// lineOf returns the address of a line that has the value of x, evaluating x if it must.
func (s *selector) lineOf(x ir.Expr) string {
	if address, fixed := s.place(x); fixed {
		return address
	}
	s.Evaluate(x)
	s.emitB(storeB, working, integerB)
	return working
}

// takeInteger moves a result to B1 from the half of A that the given order stores.
func (s *selector) takeInteger(store function) {
	s.emit(store, working)
	s.emitB(loadB, working, integerB)
	s.integer = sum{}
	s.real = ""
}

func (s *selector) subtract(address string) {
	s.emitB(subtractB, address, integerB)
	s.integer = sum{}
}

func (s *selector) addConstant(n int) {
	if n != 0 {
		s.emitB(subtractB, number(-n), integerB)
		s.integer.offset += n
	}
}

func (s *selector) addIntegers(x, y ir.Expr) {
	if _, known := s.known(x); known {
		x, y = y, x
	}
	if n, known := s.known(y); known {
		s.evaluatePlus(x, n)
		return
	}
	s.emit(load, s.lineOf(x))
	s.emit(add, s.scalar(y))
	s.takeInteger(storeL)
}

func (s *selector) subtractIntegers(x, y ir.Expr) {
	if n, known := s.known(y); known {
		s.evaluatePlus(x, -n)
		return
	}
	s.Evaluate(x)
	s.subtract(s.scalar(y))
}

// evaluatePlus leaves x + n in B1.
func (s *selector) evaluatePlus(x ir.Expr, n int) {
	if address, fixed := s.place(x); fixed {
		s.loadSum(sum{address, n})
		return
	}
	s.Evaluate(x)
	s.addConstant(n)
}

// high shifts x down, by multiplying 2^20 x by 2^(20-places) and taking M.
func (s *selector) high(x ir.Expr, places int) {
	s.Evaluate(x)
	if places == 0 {
		return
	}
	k := max(lineDigits-places, 0)
	s.emitB(storeB, link.Offset(whole, 1), integerB)
	s.emit(loadD, whole)
	s.Order("%s", clearA)
	s.emit(multiply, powerOfTwo(k))
	s.takeInteger(storeM)
}
