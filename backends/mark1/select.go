package mark1

import (
	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
)

// A selector chooses the orders for one routine. It is a [selection.Machine].
type selector struct {
	*selection.Walker

	// What is known to be in the two accumulators, and what is tripled in tripledIndex.
	real    string // the address of a variable or a constant, or ""
	integer sum
	tripled sum
}

// A sum is the integer at an address, and a constant. Without an address it is unknown.
type sum struct {
	address string
	offset  int
}

func newSelector(e *link.Emitter, r *ir.Routine) func(ir.Stmt) {
	s := &selector{}
	s.Walker = selection.NewWalker(e, s)
	s.Enter(r)
	return func(statement ir.Stmt) {
		if !s.Optimises() {
			s.Forget()
		}
		s.Statement(statement)
	}
}

func (s *selector) Forget() {
	s.real = ""
	s.integer, s.tripled = sum{}, sum{}
}

// SaveLink makes a control number of B7, which has the address of the call's first order.
func (s *selector) SaveLink(link string) {
	s.emitB(subtractB, minusOne, linkB)
	s.emitB(storeB, link, linkB)
}

func (s *selector) Return(link string) { s.emit(jump, link) }
func (s *selector) Jump(to string)     { s.emit(jump, via(to)) }
func (s *selector) Stop()              { s.Order(finalStop) }

func (s *selector) Call(entry, _ string) {
	s.enter(entry)
	s.Forget()
}

// enter emits the two orders of a call.
func (s *selector) enter(entry string) {
	here := s.NewLabel()
	s.Label(here)
	s.emitB(loadB, here, linkB)
	s.Jump(entry)
}

func (s *selector) Print(codes []int) {
	for i, code := range codes {
		if i > 0 {
			s.MayCut()
		}
		s.loadInteger(number(code))
		s.Call("put", "")
	}
}

// JumpIntoTable jumps through one of the control numbers that follow.
func (s *selector) JumpIntoTable(x ir.Expr, first int) {
	table := s.NewLabel()
	s.Evaluate(x)
	s.addConstant(-first)
	s.emitB(jump, table, integerB)
	s.Label(table)
}

func (s *selector) TableEntry(to string) { s.Order("+%s", controlNumber(to)) }

func (s *selector) Assign(a *ir.Assign) {
	if !ir.TypeOf(a.Target).Int {
		s.prepareSubscript(a)
	}
	s.Evaluate(a.Value)
	s.Store(a.Target)
}

func (s *selector) Fetch(operand ir.Expr) {
	if ir.TypeOf(operand).Int {
		s.fetchInteger(operand)
	} else {
		s.fetchReal(operand)
	}
}

func (s *selector) Store(target ir.Expr) {
	if ir.TypeOf(target).Int {
		s.storeInteger(target)
	} else {
		s.storeReal(target)
	}
}
