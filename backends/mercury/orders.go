package mercury

import (
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines/mercury"
)

// ownOrders is what a routine's machine orders do that the orders around them must allow for.
type ownOrders struct {
	punch, testB bool
	usesB        [10]bool
}

func surveyOrders(body []ir.Stmt) (own ownOrders) {
	for _, s := range body {
		if code, ok := s.(*ir.Code); ok && wellBegun(code.Order) {
			function := code.Order[:2]
			own.punch = own.punch || function == "62" || function == "63" || function == "91"
			own.testB = own.testB || function == "08" || function == "09" || function == "18"
			own.usesB[code.Order[2]-'0'] = true
		}
	}
	return own
}

func wellBegun(order string) bool {
	return len(order) >= 3 && strings.Trim(order[:3], "0123456789") == ""
}

// takesNumber reports whether an order works on its address as a number: functions 10
// to 17 do so with a B register, and 30 to 37 with S. The number may be kept for a later jump.
func takesNumber(order string) bool {
	return (order[0] == '1' || order[0] == '3') && order[1] <= '7'
}

// ensureFigures comes before printing, if machine orders may have left letter shift on.
func (s *selector) ensureFigures() {
	if s.own.punch {
		s.Order("620 %d", figureShift)
	}
}

func (s *selector) machineOrder(code *ir.Code) {
	defer s.forget()
	order, sample := code.Order, code.Order
	if code.Operand != nil || code.Label != "" {
		sample += " 0"
	}
	if !wellBegun(order) {
		s.Errorf("%q is not a Mercury order, which starts with three digits", order)
		return
	}
	if _, err := mercury.Model.Encode(sample, func(string) (int, bool) { return 0, false }); err != nil {
		s.Errorf("this is not a Mercury order: %v", err)
		return
	}
	switch {
	case code.Label != "" && takesNumber(order):
		s.Order("%s %s", order, s.Place(code.Label))
	case code.Label != "":
		s.Order("%s %s", order, s.Target(code.Label))
	case code.Operand == nil:
		s.Order("%s", order)
	default:
		if element, ok := code.Operand.(*ir.Elem); ok {
			s.elementOrder(order, element)
			return
		}
		s.Order("%s %s", order, s.Address(code.Operand))
	}
}

// elementOrder loads a suffix, if there is one, into a B register that the program
// does not use, and leaves the B test as it was.
func (s *selector) elementOrder(order string, element *ir.Elem) {
	address, suffix := s.place(element)
	if suffix == nil {
		s.Order("%s %s", order, address)
		return
	}
	b := 4
	for b > 0 && s.own.usesB[b] {
		b--
	}
	if order[2] != '0' || b == 0 {
		s.Errorf("a suffix needs the order's B digit, and one of B1 to B4 to spare; load a B register yourself, as in 005 (i) and 405 (a0)")
		return
	}
	load := func() { s.Order("00%d %s", b, s.Address(suffix)) }
	if s.own.testB {
		notZero, positive, done := s.NewLabel(), s.NewLabel(), s.NewLabel()
		restore := func(test int, next string) {
			load()
			s.Order("100 %d", test)
			s.Order("590 %s", done)
			s.Label(next)
		}
		s.Order("080 %s", notZero)
		restore(0, notZero)
		s.Order("090 %s", positive)
		restore(-1, positive)
		restore(1, done)
	} else {
		load()
	}
	s.Order("%s%d %s", order[:2], b, address)
}
