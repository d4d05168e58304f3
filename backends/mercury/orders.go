package mercury

import (
	"errors"
	"strconv"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines/mercury"
)

// ownOrders is what a routine's machine orders do that the orders around them must allow for.
type ownOrders struct {
	punch, testB bool
	usesB        [10]bool // by the third digit, which has not been checked yet
}

func surveyOrders(body []ir.Stmt) (own ownOrders) {
	for _, s := range body {
		code, ok := s.(*ir.Code)
		if !ok {
			continue
		}
		f, b, ok := readDigits(code.Order)
		if !ok {
			continue
		}
		own.usesB[b] = true
		switch f {
		case punchNumber, punchShort, sendS:
			own.punch = true
		case jumpIfBNotZero, jumpIfBNotNegative, jumpAndCountB:
			own.testB = true
		}
	}
	return own
}

// readDigits returns the function and the B digit of an order, if it starts with three digits.
func readDigits(order string) (f function, b int, ok bool) {
	const digits = 3
	if len(order) < digits {
		return 0, 0, false
	}
	n, err := strconv.ParseUint(order[:digits], 10, 0)
	return function(n / 10), int(n % 10), err == nil
}

// ensureFigures comes before printing, if machine orders may have left letter shift on.
func (s *selector) ensureFigures() {
	if s.own.punch {
		s.emit(punchNumber, figureShift)
	}
}

func (s *selector) MachineOrder(code *ir.Code) {
	defer s.Forget()
	f, b, ok := readDigits(code.Order)
	if !ok {
		s.Errorf("%q is not a Mercury order, which starts with three digits", code.Order)
		return
	}
	if err := checkOrder(code); err != nil {
		s.Errorf("this is not a Mercury order: %v", err)
		return
	}
	element, isElement := code.Operand.(*ir.Elem)
	switch {
	case code.Label != "" && f.takesNumber(): // the number may be kept for a later jump
		s.Order("%s %s", code.Order, s.Place(code.Label))
	case code.Label != "":
		s.Order("%s %s", code.Order, s.Target(code.Label))
	case code.Operand == nil:
		s.Order("%s", code.Order)
	case isElement:
		s.elementOrder(code.Order, f, b, element)
	default:
		s.Order("%s %s", code.Order, s.Address(code.Operand))
	}
}

// checkOrder has the assembler try an order, with 0 for its operand or label.
func checkOrder(code *ir.Code) error {
	if code.Second != nil {
		return errors.New("it has two addresses")
	}
	sample := code.Order
	if code.Operand != nil || code.Label != "" {
		sample += " 0"
	}
	noNames := func(string) (int, bool) { return 0, false }
	_, err := mercury.Model.Encode(sample, noNames)
	return err
}

// elementOrder emits an order, written with function f and B digit b, that addresses an element.
// A suffix goes in a B register that the program does not use.
func (s *selector) elementOrder(written string, f function, b int, element *ir.Elem) {
	address, suffix := s.place(element)
	if suffix == nil {
		s.Order("%s %s", written, address)
		return
	}
	spare := firstSparedB - 1
	for spare != noB && s.own.usesB[spare] {
		spare--
	}
	if b != noB || spare == noB {
		s.Errorf("a suffix needs the order's B digit, and one of B1 to B4 to spare; load a B register yourself, as in 005 (i) and 405 (a0)")
		return
	}
	if s.own.testB {
		s.loadKeepingTest(spare, suffix)
	} else {
		s.emitB(loadB, spare, s.Address(suffix))
	}
	s.emitB(f, spare, address)
}

// loadKeepingTest loads a B register, and leaves the B test as it was. No order can read the test, so
// jumps find whether it is zero, negative or positive, and each of the three paths sets it so again.
func (s *selector) loadKeepingTest(b int, suffix ir.Expr) {
	notZero, positive, done := s.NewLabel(), s.NewLabel(), s.NewLabel()
	loadAndSetTest := func(test int) {
		s.emitB(loadB, b, s.Address(suffix))
		s.emit(setB, test)
		s.Jump(done)
	}
	s.emit(jumpIfBNotZero, notZero)
	loadAndSetTest(0)
	s.Label(notZero)
	s.emit(jumpIfBNotNegative, positive)
	loadAndSetTest(-1)
	s.Label(positive)
	loadAndSetTest(1)
	s.Label(done)
}
