package whirlwind

import (
	"slices"

	"github.com/autocode/autocode/backends/internal/marks"
	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A selector chooses the orders for one routine. It is a [selection.Machine].
type selector struct {
	*selection.Walker
	carries bool // the routine's own machine orders may leave a carry in SAM

	// What the two accumulators are known to hold: the address of a variable or
	// a constant, or "".
	ac, real string
}

func newSelector(e *link.Emitter, r *ir.Routine) func(ir.Stmt) {
	s := &selector{carries: slices.ContainsFunc(r.Body, leavesCarry)}
	s.Walker = selection.NewWalker(e, s)
	if e.LocatesAlarms() && isFaultEntry(r) {
		s.Order("ta alarm.at")
		s.Jump("alarm.locate")
	}
	s.Enter(r)
	return s.Statement
}

// isFaultEntry reports whether r is the entry to the fault routine for one cause.
func isFaultEntry(r *ir.Routine) bool {
	return lower.IsFaultRoutine(r.Name) && r.Name != lower.FaultRoutine
}

// SaveLink takes the return address from AR, where the caller's sp left it.
func (s *selector) SaveLink(link string) { s.Order("ta %s", link) }

func (s *selector) Forget()        { s.ac, s.real = "", "" }
func (s *selector) Jump(to string) { s.Order("sp %s", to) }
func (s *selector) Stop()          { s.Order(finalStop) }

func (s *selector) Call(entry, _ string) {
	s.Jump(entry)
	s.Forget()
}

// Print calls a routine that leaves the real accumulator alone.
func (s *selector) Print(codes []int) {
	s.clobber("sp text")
	s.InlineText(codes)
}

// JumpIntoTable adds x to the table's address, and plants the sum in a jump.
func (s *selector) JumpIntoTable(x ir.Expr, first int) {
	jump, base, table := s.NewLabel(), s.NewLabel(), s.NewLabel()
	s.Evaluate(x)
	s.clobber("ad %s", base)
	s.Order("td %s", jump)
	s.Label(jump)
	s.Jump(planted)
	s.Label(base)
	s.Order("+%s", link.Offset(table, -first))
	s.Label(table)
}

// clobber emits an order after which AC holds nothing worth remembering.
func (s *selector) clobber(format string, args ...any) {
	s.Order(format, args...)
	s.ac = ""
}

func (s *selector) Assign(a *ir.Assign) {
	if site, ok := marks.SiteAt(a); ok {
		s.Label(marks.Label(site))
		return
	}
	target, value := a.Target, a.Value
	to, fixedTarget := s.place(target)
	from, fixedValue := s.place(value)
	rest, step := lower.Split(value)
	isInt := ir.TypeOf(target).Int
	storedReals := !isInt && !isExtended(target) && !isExtended(value)
	switch {
	case isInt && !fixedTarget:
		site := s.plant(target.(*ir.Elem))
		s.Evaluate(value)
		s.Label(site)
		s.Order("ts %s", planted)
	case isInt && rest == target && step == 1:
		s.Order("ao %s", to)
		s.ac = to
	case storedReals && fixedTarget && fixedValue:
		s.copyReal(to, from, selection.IsZero(value))
	default:
		s.Evaluate(value)
		s.Store(target)
	}
}

// copyReal moves two words, in a tenth of the time of a load and a store.
func (s *selector) copyReal(to, from string, isZero bool) {
	if isZero {
		s.load(zero)
		s.Order("ts %s", to)
	} else {
		s.clobber("ca %s", from)
		s.Order("ts %s", to)
		s.Order("ca %s", link.Offset(from, 1))
	}
	s.Order("ts %s", link.Offset(to, 1))
	if s.real == to {
		s.real = ""
	}
}

func (s *selector) Store(target ir.Expr) {
	to, _ := s.place(target)
	if ir.TypeOf(target).Int {
		s.Order("ts %s", to)
		s.ac = to
		return
	}
	s.operateOn("fp.store", target)
	s.real = to
}

func (s *selector) Fetch(operand ir.Expr) {
	from, fixed := s.place(operand)
	isInt := ir.TypeOf(operand).Int
	switch {
	case isInt && fixed:
		s.load(from)
	case isInt:
		site := s.plant(operand.(*ir.Elem))
		s.Label(site)
		s.Order("ca %s", planted)
	case !fixed || s.real != from:
		s.operateOn("fp.load", operand)
		s.real = from
	}
}

// load puts a word in AC, unless it is there already.
func (s *selector) load(address string) {
	if s.ac != address {
		s.Order("ca %s", address)
		s.ac = address
	}
}
