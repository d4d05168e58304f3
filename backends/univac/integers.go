package univac

import (
	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/ir"
)

func (s *selector) IntOp(e *ir.Op) {
	switch e.Kind {
	case ir.Floor:
		s.floor(e.X)
	case ir.Add, ir.Sub:
		s.Evaluate(e.X)
		s.order(fromA[e.Kind], s.place(e.Y), inA)
	case ir.Mul:
		s.order("MP", s.inCore(e.X), s.place(e.Y))
		s.q = ""
	case ir.Neg:
		s.order("TN", s.inCore(e.X), inA)
	case ir.High: // every shift is to the left, so the wanted bits are moved into the left half of A
		s.Evaluate(e.X)
		s.Order("LT %d A", wordBits-s.Value(e.Y))
	case ir.Low:
		s.Evaluate(e.X)
		mask := ir.IntConst(1<<s.Value(e.Y) - 1)
		s.Order("TP A Q")
		s.Order("QT %s A", s.Address(mask))
		s.q = ""
	default:
		panic(ir.Unexpected(e.Kind))
	}
	s.a = ""
}

// floor adds a number so large that its last bit is a unit, which rounds to the nearest;
// the difference of the two words is then the integer. Words are in the order of their
// values, so what is out of range stays out of range.
func (s *selector) floor(x ir.Expr) {
	if sum := selection.AsOp(x, ir.Add); sum != nil && selection.IsConstant(sum.Y, 0.5) {
		s.Evaluate(sum.X) // the nearest is what is wanted
	} else {
		s.Evaluate(x)
		s.Call("entier", "entier.link")
	}
	s.Order("FA Q units")
	s.Order("TP Q A")
	s.Order("ST units A")
	s.q = ""
}
