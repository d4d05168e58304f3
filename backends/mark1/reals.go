package mark1

import (
	"math"

	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

func exponentOf(address string) string { return link.Offset(address, exponentLine) }

// holds reports whether a real operand is already in the accumulator.
func (s *selector) holds(e ir.Expr) bool {
	address, fixed := s.place(e)
	return fixed && address == s.real
}

func (s *selector) fetchReal(operand ir.Expr) {
	switch {
	case selection.IsZero(operand):
		s.fetchZero(operand)
	case !s.holds(operand):
		s.loadReal(load, operand)
		s.real, _ = s.place(operand)
	}
}

// fetchZero needs no constant.
func (s *selector) fetchZero(operand ir.Expr) {
	if !s.holds(operand) {
		s.Order("%s", clearA)
		s.emitB(loadB, zero, exponentB)
	}
	s.real, _ = s.place(operand)
}

// loadReal puts an operand in the accumulator, using the given order for its fraction.
func (s *selector) loadReal(f function, operand ir.Expr) {
	s.real = ""
	address, fixed := s.place(operand)
	if fixed {
		s.emit(f, address)
		s.emitB(loadB, exponentOf(address), exponentB)
		return
	}
	s.loadElement(f, s.tripleInA(operand.(*ir.Elem)), exponentB)
}

// loadOperand puts a real in D and B5.
func (s *selector) loadOperand(operand ir.Expr) {
	address, fixed := s.place(operand)
	if fixed {
		s.emit(loadD, address)
		s.emitB(loadB, exponentOf(address), operandB)
		return
	}
	s.loadElement(loadD, s.tripleInM(operand.(*ir.Elem)), operandB)
}

// loadElement uses as its modifier the B line that is to take the exponent.
func (s *selector) loadElement(f function, address string, b int) {
	s.emitB(loadB, tripledIndex, b)
	s.emitB(f, address, b)
	s.emitB(loadBModified, exponentOf(address), b)
}

func (s *selector) storeReal(target ir.Expr) {
	address, fixed := s.place(target)
	if fixed {
		s.emit(storeL, address)
		s.emitB(storeB, exponentOf(address), exponentB)
		s.real = address
		return
	}
	address = s.tripleInM(target.(*ir.Elem))
	s.emitB(loadB, tripledIndex, operandB)
	s.emitB(subtractB, number(bUnit), operandB) // so that B4 is stored
	s.emitB(storeL, address, operandB)
	s.emitB(storeBModified, exponentOf(address), operandB)
}

func (s *selector) RealOp(e *ir.Op) {
	switch e.Kind {
	case ir.Float:
		s.Evaluate(e.X)
		s.operate("fp.float")
	case ir.Neg:
		s.negate(e.X)
	case ir.Abs:
		fraction := s.loadFraction(loadSigned, e.X)
		s.emit(skipIfA, one)
		s.emit(loadNegative, fraction)
	case ir.Add:
		s.addReals(e.X, e.Y)
	case ir.Mul:
		s.multiplyReals(e.X, e.Y)
	case ir.Sub:
		s.subtractReals(e.X, e.Y)
	case ir.Div:
		s.divide(e.X, e.Y)
	default:
		panic(ir.Unexpected(e.Kind))
	}
}

// operate calls a routine of kernel.asm, which keeps B1 and tripledIndex.
func (s *selector) operate(routine string) {
	s.enter(routine)
	s.real = ""
}

// operateOn calls a routine of the kernel that has a second operand.
func (s *selector) operateOn(routine string, operand ir.Expr) {
	s.MayCut()
	s.loadOperand(operand)
	s.operate(routine)
}

// addReals starts from y if it can. The first term is more often the greater, and fp.add likes that as its operand.
func (s *selector) addReals(x, y ir.Expr) {
	if lower.IsOperand(x) && !s.holds(x) {
		x, y = y, x
	}
	s.Evaluate(x)
	s.operateOn("fp.add", y)
}

func (s *selector) multiplyReals(x, y ir.Expr) {
	_, isConstant := x.(*ir.Const)
	savesLoad := lower.IsOperand(x) && s.holds(y)
	if isConstant || savesLoad {
		x, y = y, x
	}
	if k, ok := binaryLogarithm(y); ok {
		s.scale(x, k)
		return
	}
	s.Evaluate(x)
	s.operateOn("fp.mul", y)
}

// scale multiplies x by 2^k, in a third of the time of fp.mul.
func (s *selector) scale(x ir.Expr, k int) {
	const limitOffset = 4 // see fp.limit
	if k <= 0 {
		s.Evaluate(x)
	} else { // zero must keep the least exponent, so it is made to underflow
		fraction := s.loadFraction(load, x)
		s.emit(add, minusOne)
		s.emit(skipIfA, one)
		s.emitB(loadB, number(-4*exponentBias), exponentB)
		s.emit(load, fraction)
	}
	s.emitB(subtractB, number(limitOffset-2*k), exponentB)
	s.operate("fp.limit")
}

// loadFraction evaluates x, and loads its fraction into the whole of A by the given order.
// It returns the address of that fraction.
func (s *selector) loadFraction(f function, x ir.Expr) (fraction string) {
	fraction, fixed := s.place(x)
	if fixed && !s.holds(x) {
		s.loadReal(f, x)
		return fraction
	}
	fraction = s.fractionOf(x)
	s.emit(f, fraction)
	s.real = ""
	return fraction
}

// fractionOf returns the address of a long line that has the fraction of x, evaluating x if it must.
func (s *selector) fractionOf(x ir.Expr) string {
	if address, fixed := s.place(x); fixed {
		return address
	}
	s.Evaluate(x)
	s.emit(storeL, working)
	return working
}

func (s *selector) negate(x ir.Expr) {
	if lower.IsOperand(x) && !s.holds(x) {
		s.loadReal(loadNegative, x)
		return
	}
	s.loadFraction(loadNegative, x)
}

// subtractReals adds the negative of y. Only the accumulator can be loaded with that.
func (s *selector) subtractReals(x, y ir.Expr) {
	c, isConstant := y.(*ir.Const)
	switch {
	case isConstant:
		s.addReals(x, &ir.Const{Pos: c.Pos, Value: -c.Value})
	case lower.IsOperand(x):
		s.negate(y)
		s.operateOn("fp.add", x)
	default:
		s.makeOperand(x)
		s.loadReal(loadNegative, y)
		s.operate("fp.add")
	}
}

// makeOperand evaluates x, and moves it from the accumulator to D and B5.
func (s *selector) makeOperand(x ir.Expr) {
	s.Evaluate(x)
	s.MayCut()
	s.emit(storeL, working)
	s.emit(loadD, working)
	s.emitB(storeB, working, exponentB)
	s.emitB(loadB, working, operandB)
}

func (s *selector) divide(x, y ir.Expr) {
	if k, ok := binaryLogarithm(y); ok {
		s.scale(x, -k)
		return
	}
	if lower.IsOperand(y) {
		s.Evaluate(x)
		s.MayCut()
		s.loadOperand(y)
	} else {
		s.makeOperand(y)
		s.Fetch(x)
	}
	s.Call("fp.div", "")
}

// binaryLogarithm returns k if e is the constant 2^k, and that is well within the range.
func binaryLogarithm(e ir.Expr) (k int, ok bool) {
	c, ok := e.(*ir.Const)
	if !ok {
		return 0, false
	}
	fraction, exponent := math.Frexp(c.Value)
	return exponent - 1, fraction == 0.5 && max(exponent, -exponent) < exponentBias/2
}
