package link

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/runtime"
)

// compile has the target select the orders for a routine.
func (l *linker) compile(d *declared) *section {
	s := newSection(d.symbol, movableCode)
	s.routine = d.Routine
	s.own = d.own
	if d.Primitive {
		l.errorf(d.Pos, "machine %s has no code for the primitive %s", l.Model.Name, d.Name)
		return s
	}
	if d.mustStayResident() && !l.Store.isCramped() {
		s.kind = fixedCode
	}
	for _, callee := range ir.Callees(d.Routine) {
		l.declareLibrary(callee)
	}

	e := &Emitter{l: l, routine: d, section: s, labels: map[string]string{}}
	if d.Name == ir.Main || d.Name == lower.FaultRoutine {
		for _, order := range l.EmptyStack {
			e.Order("%s", order)
		}
	}
	selectOrders := l.Select(e, d.Routine)
	s.pieces[0].entry = len(s.pieces[0].lines) // Select has emitted the routine's entry
	starts := pieceStarts(d.Body)
	s.pieces = slices.Grow(s.pieces, len(d.Body))
	for i, statement := range d.Body {
		if starts[i] {
			s.startPiece()
		}
		first := len(s.pieces) - 1
		e.begin(statement)
		selectOrders(statement)
		s.lastPiece().leaves = !ir.GoesOn(statement)
		if l.Store.isCramped() {
			s.steps = append(s.steps, step{first, len(s.pieces)})
		}
	}
	return s
}

// mustStayResident reports whether a routine has to be at hand in every segment, as the
// page buffer's routines and the way to the post-mortem do.
func (d *declared) mustStayResident() bool {
	return !d.own && (lower.IsFaultRoutine(d.Name) || runtime.Is(d.Name, ir.Pager))
}

// longestRun is the most machine orders that are kept in one piece. More might not fit a segment.
const longestRun = 256

// pieceStarts reports of each statement whether it starts a new piece. A piece does not end
// with the routine's entry or with a label, nor within a run of machine orders.
func pieceStarts(body []ir.Stmt) []bool {
	starts := make([]bool, len(body))
	run := 0 // machine orders so far, with their labels
	for i := range body {
		run++
		if !startsWithCode(body[i:]) || run > longestRun {
			run = 0
		}
		starts[i] = i > 0 && !isLabel(body[i-1]) && run <= 1
	}
	return starts
}

func isLabel(s ir.Stmt) bool {
	_, ok := s.(*ir.Label)
	return ok
}

// startsWithCode reports whether the first statement that is not a label is a machine order.
func startsWithCode(body []ir.Stmt) bool {
	for _, s := range body {
		if !isLabel(s) {
			_, code := s.(*ir.Code)
			return code
		}
	}
	return false
}

// begin does what every target needs done before it is given a statement.
func (e *Emitter) begin(s ir.Stmt) {
	e.pos = s.Position()
	e.code = nil
	e.section.lastPiece().pos = e.pos
	labelsHere := e.labelsHere
	e.labelsHere = nil
	switch s := s.(type) {
	case *ir.Label:
		e.labelsHere = append(labelsHere, s.Name)
		e.Label(e.Target(s.Name))
		if s.Chapter {
			e.section.lastPiece().chapter = true
		}
	case *ir.Goto:
		// Some machines take a jump to itself for a stop, so a loop that is meant to be endless needs two.
		if slices.Contains(labelsHere, s.Label) {
			next := e.NewLabel()
			e.Order("%s", e.l.Jump(next))
			e.Label(next)
		}
	case *ir.Code:
		e.code = s
		e.pos = positionOf(s)
		for _, a := range s.Addresses() {
			e.checkOperand(a.Operand)
		}
	}
}
