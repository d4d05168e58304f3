package mercury

import (
	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// A selector chooses the orders for one routine. It is a [selection.Machine].
type selector struct {
	*selection.Walker
	registers
	cycles  cycles
	loops   map[int]*innerLoop  // by the number of the first statement of each
	loop    *innerLoop          // the one that holds the present statement, if any
	at      int                 // the number of that statement
	passing map[*ir.Assign]bool // those that leave their value in A alone
	own     ownOrders
	rounded bool // the present statement asks for the rounded orders
}

func newSelector(e *link.Emitter, r *ir.Routine) func(ir.Stmt) {
	s := &selector{own: surveyOrders(r.Body)}
	s.Walker = selection.NewWalker(e, s)
	s.suffixes = []int{firstSuffixB, firstSuffixB + 1}
	if !e.HasCode() {
		s.suffixes = append(s.suffixes, firstSparedB)
	}
	hasIndexB := !e.HasCode() && s.isOwn(r.Name)
	if hasIndexB {
		s.suffixes = append(s.suffixes, indexB)
	}
	if hasIndexB && e.Optimises() {
		s.loops = s.findInnerLoops(r.Body)
	}
	if hasIndexB && e.OptimisesLoops() {
		s.passing = s.findPassingValues(r)
	}
	s.cycles = findCycles(r.Body, s.loops)
	s.Enter(r)
	s.enterLoop()
	return func(st ir.Stmt) {
		s.statement(st)
		s.leaveLoop()
		s.at++
		s.enterLoop() // now, since the linker emits the next statement's label
	}
}

// statement deals with loops and the punch's shift, and leaves the rest to the Walker.
func (s *selector) statement(st ir.Stmt) {
	s.rounded = false
	s.tested = false
	if s.isInFoot() {
		s.partOfFoot()
		return
	}
	if c := s.cycles[st]; c != nil {
		s.partOfCycle(c, st)
		return
	}
	if do, ok := st.(*ir.Do); ok && runtime.Is(do.Call.Name, ir.Numeral) {
		s.ensureFigures()
	}
	s.Statement(st)
}

// SaveLink puts the return address in the right half of the link, which is that jump's address.
func (s *selector) SaveLink(link string) { s.emitB(storeB, linkB, link+rightHalf) }

func (s *selector) Jump(to string) { s.emit(jump, to) }
func (s *selector) Stop()          { s.emit(stop, 0) }

func (s *selector) Assign(a *ir.Assign) {
	if index, by := stepOf(a); s.isIndex(index) {
		s.stepIndex(by)
		return
	}
	s.rounded = a.Rounded
	s.Evaluate(a.Value)
	if s.passing[a] {
		s.a = s.Address(a.Target)
		return
	}
	s.Store(a.Target)
}

// JumpIntoTable modifies a jump by S, which is B7.
func (s *selector) JumpIntoTable(x ir.Expr, first int) {
	table := s.NewLabel()
	s.Evaluate(x)
	s.emitB(jump, sac, link.Offset(table, -first))
	s.Label(table)
}

func (s *selector) Call(entry, _ string) {
	s.callArithmetic(entry)
	s.Forget()
}

// callArithmetic enters one of the hand-written routines that leave the suffixes in their B registers.
func (s *selector) callArithmetic(routine string) {
	back := s.NewLabel()
	s.emitB(setB, linkB, back)
	s.Jump(routine)
	s.Label(back)
	s.a, s.b[sac] = "", ""
	s.tested = false
}

// Print punches each character by an order of its own. Between statements the
// punch is in figure shift.
func (s *selector) Print(codes []int) {
	s.ensureFigures()
	shift := figureShift
	shiftTo := func(wanted int) {
		if shift != wanted {
			s.emit(punchNumber, wanted)
			shift = wanted
		}
	}
	for _, code := range codes {
		if code >= letter {
			shiftTo(letterShift)
		} else {
			shiftTo(figureShift)
		}
		if code == lineFeed {
			s.emit(punchNumber, carriageReturn)
		}
		if code != figureShift {
			s.emit(punchNumber, code%letter)
		}
	}
	shiftTo(figureShift)
}
