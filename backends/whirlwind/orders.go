package whirlwind

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// mnemonic returns the letters with which a machine order starts.
func mnemonic(code *ir.Code) string {
	order := strings.TrimSpace(code.Order)
	return strings.TrimSuffix(order, strings.TrimLeft(order, "abcdefghijklmnopqrstuvwxyz"))
}

// leavesCarry reports whether a statement is the order sa, whose carry waits in SAM for the next ca.
func leavesCarry(s ir.Stmt) bool {
	code, ok := s.(*ir.Code)
	return ok && mnemonic(code) == "sa"
}

func (s *selector) MachineOrder(code *ir.Code) {
	s.Forget()
	form := strings.Join(s.Form(code), " ")
	var address string
	switch {
	case form == "": // it has been refused
		return
	case code.Label != "":
		address = s.Target(code.Label)
		if !slices.Contains([]string{"sp", "cp"}, mnemonic(code)) {
			s.Stays(code.Label)
		}
	case code.Operand != nil:
		var fixed bool
		address, fixed = s.place(code.Operand)
		if !fixed {
			s.elementOrder(code, form)
			return
		}
	}
	s.Order("%s", strings.Replace(form, link.AddressMark, address, 1))
}

// elementOrder plants the address of an element in an order, and leaves AC and BR as they were.
func (s *selector) elementOrder(code *ir.Code, form string) {
	// Any addition clears SAM, and alters AR, which ta reads.
	if s.carries || mnemonic(code) == "ta" {
		s.Errorf("a variable subscript cannot go with ta, nor in a routine that has sa; plant the address yourself, with td")
		return
	}
	element := code.Operand.(*ir.Elem)
	index, offset := lower.Split(element.Index)
	order, further, _ := strings.Cut(form, link.AddressMark)
	base := s.element(element.Array, offset) + further
	site := s.NewLabel()
	s.Order("ts fp.t")
	s.Order("md %s", zero) // this clears AC and, unlike ca, leaves BR alone
	for range width(element.Array) {
		s.Order("ad %s", s.scalar(index))
	}
	s.Order("ad %s", s.Constant("+"+base))
	s.Order("td %s", site)
	s.Order("ex fp.t")
	s.Label(site)
	s.Order("%s%s", order, planted)
}
