package whirlwind

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// realRoutines names the routine of float.asm for each operation.
var realRoutines = map[ir.OpKind]string{
	ir.Add: "fp.add", ir.Sub: "fp.sub", ir.Mul: "fp.mul", ir.Div: "fp.div",
	ir.Neg: "fp.neg", ir.Abs: "fp.abs", ir.Float: "fp.float",
}

func (s *selector) RealOp(e *ir.Op) {
	routine, ok := realRoutines[e.Kind]
	if !ok {
		panic(ir.Unexpected(e.Kind))
	}
	x, y := e.X, e.Y
	if y == nil {
		s.Evaluate(x)
		s.operate(routine)
		return
	}
	if s.startsFromRight(e) {
		x, y = y, x
		if e.Kind == ir.Div {
			routine = "fp.divinto"
		}
	}
	s.Evaluate(x)
	s.operateOn(routine, y)
}

// startsFromRight reports whether to work out the second operand first. A chain must be, and
// it saves a load for one that is in the accumulator. No routine subtracts the other way round.
func (s *selector) startsFromRight(e *ir.Op) bool {
	if !lower.IsOperand(e.Y) {
		return true
	}
	address, fixed := s.place(e.Y)
	held := fixed && address == s.real
	return held && lower.IsOperand(e.X) && e.Kind != ir.Sub
}

// operate calls a routine that works on the real accumulator. The routine keeps its own link.
func (s *selector) operate(routine string) { s.Call(routine, "") }

// operateOn calls a routine that finds its operand's address in the order after the call.
func (s *selector) operateOn(routine string, operand ir.Expr) {
	if isExtended(operand) {
		routine += extendedSuffix
	}
	address, fixed := s.place(operand)
	if fixed {
		s.operate(routine)
		s.Order("ca %s", address)
		return
	}
	site := s.plant(operand.(*ir.Elem))
	s.operate(routine)
	s.Label(site)
	s.Order("ca %s", planted)
}

// extendedSuffix turns the name of a routine into that of its twin in float_extended.asm.
const extendedSuffix = ".x"

func isExtended(e ir.Expr) bool {
	v, ok := e.(*ir.Var)
	return ok && v.Extended
}

func (s *selector) IntOp(e *ir.Op) {
	address, fixed := s.place(e.X)
	if e.Kind == ir.Neg && fixed {
		s.clobber("cs %s", address)
		return
	}
	s.Evaluate(e.X)
	switch e.Kind {
	case ir.Floor:
		s.operate("fp.floor")
	case ir.Add:
		s.add(e.Y)
	case ir.Sub:
		s.subtract(e.Y)
	case ir.Mul:
		s.multiply(e.Y)
	case ir.Neg:
		s.multiply(ir.IntConst(-1))
	case ir.High:
		s.clobber("srh %d", min(s.Value(e.Y), wordDigits))
	case ir.Low:
		// Shifts work on the magnitude, whereas a mask would be misled by minus zero.
		unwanted := max(wordDigits-s.Value(e.Y), 0)
		s.clobber("slh %d", unwanted)
		s.Order("srh %d", unwanted)
	default:
		panic(ir.Unexpected(e.Kind))
	}
}

func (s *selector) add(y ir.Expr)      { s.addOrSubtract("ad", "su", y) }
func (s *selector) subtract(y ir.Expr) { s.addOrSubtract("su", "ad", y) }

// addOrSubtract uses the opposite order for a negative constant, since n and -n can then share a word.
func (s *selector) addOrSubtract(order, opposite string, y ir.Expr) {
	if c, ok := y.(*ir.Const); ok && c.Value < 0 {
		order = opposite
		y = ir.IntConst(-int(c.Value))
	}
	address, _ := s.place(y) // a comparison may have turned round to make an element the operand
	s.clobber("%s %s", order, address)
}

// multiply takes the product of two integers out of BR. To the machine they are
// fractions, so their product lies a word further to the right.
func (s *selector) multiply(y ir.Expr) {
	s.clobber("mh %s", s.scalar(y))
	s.Order("slh %d", wordDigits)
}
