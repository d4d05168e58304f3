package univac

import (
	"fmt"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// The layout of an instruction: six bits of operation, and two addresses, u and v.
const (
	wordBits  = 36
	fieldBits = 15 // so a shift by this moves a number from v to u
)

// An address is a field of an instruction, and the subscript to be added to it, if any.
type address struct {
	field string
	index ir.Expr
}

var (
	inA    = address{field: "A"}
	inQ    = address{field: "Q"}
	inWork = address{field: "work"} // a word of scratch, in primitives.asm
)

// known returns the name by which a register is known to hold what is at an address.
func (a address) known() string {
	if a.index != nil {
		return ""
	}
	return a.field
}

// mayBe reports whether a might be the same word as a fixed address. With
// a subscript, it might be any element of its array.
func (a address) mayBe(fixed string) bool {
	if a.index == nil {
		return a.field == fixed
	}
	array := a.field
	if offset := strings.IndexAny(array, "+-"); offset >= 0 {
		array = array[:offset]
	}
	return strings.HasPrefix(fixed, array)
}

// place returns the address of an operand.
func (s *selector) place(e ir.Expr) address {
	element, ok := e.(*ir.Elem)
	if !ok {
		return address{field: s.Address(e)}
	}
	index, offset := lower.Split(element.Index)
	return address{link.Offset(s.Address(element.Array), offset), index}
}

// inCore returns the place of a chain's value, storing it if it is more than an operand.
func (s *selector) inCore(e ir.Expr) address {
	if lower.IsOperand(e) {
		return s.place(e)
	}
	s.Evaluate(e)
	s.order("TP", accumulator(e), inWork)
	return inWork
}

// integer returns the symbol of a word that holds n.
func (s *selector) integer(n int) string { return s.Constant(link.Signed(n)...) }

// order emits an instruction. If it has a subscript, that clobbers A.
func (s *selector) order(op string, u, v address) {
	if u.index == nil && v.index == nil {
		s.Order("%s %s %s", op, u.field, v.field)
		return
	}
	site := s.NewLabel()
	s.plant(op, u, v, site)
	s.Label(site)
	s.Order("%s 0 0", op)
}

// plant adds an instruction's subscripts to it, and stores it where it is to be obeyed.
func (s *selector) plant(op string, u, v address, site string) {
	switch {
	case u.index != nil && ir.TypeOf(u.index).Min >= 0: // SP loads and shifts at once, but drops a sign
		s.Order("SP %s %d", s.Address(u.index), fieldBits)
	case u.index != nil:
		s.Evaluate(u.index)
		s.Order("LA A %d", fieldBits)
	case v.index != nil:
		s.Evaluate(v.index)
	default: // there is nothing to add
		s.Order("SP %s 0", s.integer(0))
	}
	if u.index != nil && v.index != nil {
		s.Order("AT %s A", s.Address(v.index))
	}
	template := s.Constant(fmt.Sprintf("%s %s %s", op, u.field, v.field))
	s.Order("AT %s %s", template, site)
	s.a = ""
}
