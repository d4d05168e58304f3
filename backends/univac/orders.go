package univac

import (
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines/univac"
)

// jumpFields gives, for each operation that can jump, the addresses to which it may.
var jumpFields = map[string]string{
	"MJ": "v", "MS": "v", "RJ": "v", "RP": "v", "IJ": "v", "TJ": "v", "EJ": "v",
	"QJ": "uv", "SJ": "uv", "ZJ": "uv",
}

// An instruction is a machine order of the program's own, taken apart.
type instruction struct {
	form      string // with link.AddressMark for its address
	operation string // the mnemonic, even if it was written in octal
	field     string // that holds the address: u or v
}

// readInstruction fails if the order has been refused.
func (s *selector) readInstruction(code *ir.Code) (in instruction, ok bool) {
	words := s.Form(code)
	if words == nil {
		return in, false
	}
	in.form = strings.Join(words, " ")
	in.field = "v"
	parts := strings.Fields(strings.ReplaceAll(in.form, ",", " "))
	if len(parts) > 1 && strings.Contains(parts[1], link.AddressMark) {
		in.field = "u"
	}
	if bare, err := univac.Model.Encode(parts[0], nil); err == nil {
		in.operation, _, _ = strings.Cut(univac.Model.Decode(bare[0]), " ")
	}
	return in, true
}

// at writes the instruction with an address.
func (in instruction) at(address string) string {
	return strings.Replace(in.form, link.AddressMark, address, 1)
}

func (s *selector) MachineOrder(code *ir.Code) {
	s.Forget()
	in, ok := s.readInstruction(code)
	repeated := s.repeats
	s.repeats = in.operation == "RP"
	if !ok {
		return
	}
	if code.Second != nil {
		u := s.addressOf(code.Addresses()[0], in.operation, "u")
		v := s.addressOf(*code.Second, in.operation, "v")
		in.form = in.at(u.field)
		s.Order("%s", in.at(v.field))
		return
	}
	to := s.addressOf(ir.Address{Operand: code.Operand, Label: code.Label}, in.operation, in.field)
	switch {
	case to.index == nil:
		s.Order("%s", in.at(to.field))
	case repeated:
		s.Errorf("the instruction after RP cannot have a variable subscript; plant the address yourself, with TU or TV")
	default:
		s.elementOrder(in, to)
	}
}

// addressOf returns what goes in the u or v field of an operation.
func (s *selector) addressOf(a ir.Address, operation, field string) address {
	switch {
	case a.Operand != nil:
		return s.place(a.Operand)
	case a.Label == "":
		return address{}
	case !strings.Contains(jumpFields[operation], field):
		s.Stays(a.Label)
	}
	return address{field: s.Target(a.Label)}
}

// elementOrder adds a subscript to an instruction, and leaves Q and both halves of A as they were.
func (s *selector) elementOrder(in instruction, to address) {
	site := s.NewLabel()
	s.Order("LT 0 saved.left")
	s.Order("TP A saved.right")
	s.Order("TP %s A", s.Address(to.index))
	if in.field == "u" {
		s.Order("LA A %d", fieldBits)
	}
	s.Order("AT %s %s", s.Constant(in.at(to.field)), site)
	s.Order("SP saved.left %d", wordBits)
	s.Order("SA saved.right 0")
	s.Label(site)
	s.Order("%s", in.at("0"))
}
