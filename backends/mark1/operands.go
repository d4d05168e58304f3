package mark1

import (
	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// Long lines of kernel.asm.
const (
	minusOne     = "fp.minus1"
	zero         = "fp.zero"
	one          = "fp.one"
	two          = "fp.two"
	powers       = "fp.powers"
	working      = "fp.t"
	whole        = "fp.whole" // its first line is always 0
	tripledIndex = "fp.index"
)

// place returns the address of an operand, if that is known before the program runs.
func (s *selector) place(e ir.Expr) (address string, fixed bool) {
	return selection.Place(e, s.scalar, s.element)
}

// scalar returns the address of a variable, a constant or a character.
func (s *selector) scalar(e ir.Expr) string {
	if n, known := s.known(e); known {
		return number(n)
	}
	return s.Address(e)
}

// known returns the value of an integer constant or a character.
func (s *selector) known(e ir.Expr) (int, bool) {
	switch e.(type) {
	case *ir.Const, *ir.Char:
		if ir.TypeOf(e).Int {
			return s.Value(e), true
		}
	}
	return 0, false
}

// element returns the address of element n of an array.
func (s *selector) element(array *ir.Var, n int) string {
	if !array.Type.Int {
		n *= realWidth
	}
	return link.Offset(s.Address(array), n)
}

// A B line is added to the whole of an order, so an address outside 0 to 1023 would carry into
// the rest. These offsets are safe, since every array lies between the header and line 511.
const (
	leastOffset    = -1
	greatestOffset = 128
)

// split divides an element with a variable subscript between an order's address and its B line.
func (s *selector) split(e *ir.Elem) (address string, rest sum) {
	index, offset := lower.Split(e.Index)
	if leastOffset <= offset && offset <= greatestOffset {
		return s.element(e.Array, offset), sum{s.scalar(index), 0}
	}
	return s.element(e.Array, 0), sum{s.scalar(index), offset}
}

// prepareSubscript triples the subscript of a target while A is free, if the value is only to be copied.
func (s *selector) prepareSubscript(a *ir.Assign) {
	_, fixed := s.place(a.Target)
	_, valueFixed := s.place(a.Value)
	if fixed || !valueFixed || s.holds(a.Value) {
		return
	}
	s.tripleInA(a.Target.(*ir.Elem))
}

// tripleInA sets tripledIndex for an element of reals, and returns the address to which it is
// to be added. It may spoil the real accumulator. Each sum takes in the line after the
// variable too, which does no harm, since only the low half is used.
func (s *selector) tripleInA(e *ir.Elem) (address string) {
	address, index := s.split(e)
	if s.tripled == index {
		return address
	}
	s.emit(loadDouble, index.address)
	s.emit(add, index.address)
	if index.offset != 0 {
		s.emit(add, number(realWidth*index.offset))
	}
	s.emit(storeL, tripledIndex)
	s.tripled = index
	s.real = ""
	return address
}

// tripleInM is like tripleInA, but keeps the real accumulator.
func (s *selector) tripleInM(e *ir.Elem) (address string) {
	address, index := s.split(e)
	if s.tripled == index {
		return address
	}
	s.emit(takeM, tripledIndex)
	for range realWidth {
		s.emit(addToM, index.address)
	}
	if index.offset != 0 {
		s.emit(addToM, number(realWidth*index.offset))
	}
	s.emit(storeM, tripledIndex)
	s.tripled = index
	return address
}
