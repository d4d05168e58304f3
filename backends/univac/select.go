package univac

import (
	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A selector chooses the instructions for one routine. It is a [selection.Machine].
type selector struct {
	*selection.Walker
	reductions map[ir.Stmt]*reduction

	repeats bool // the last of the routine's own machine orders was RP

	// What A and Q are known to hold: the address of a variable or a constant, or "".
	a, q string
}

func newSelector(e *link.Emitter, r *ir.Routine) func(ir.Stmt) {
	s := &selector{}
	s.Walker = selection.NewWalker(e, s)
	if e.OptimisesLoops() {
		s.reductions = findReductions(r.Body)
	}
	s.Enter(r)
	return s.Statement
}

// SaveLink has nothing to do, since the caller's RJ has set the link.
func (s *selector) SaveLink(string) {}

func (s *selector) Forget()        { s.a, s.q = "", "" }
func (s *selector) Jump(to string) { s.Order("MJ 0 %s", to) }
func (s *selector) Stop()          { s.Order(finalStop) }

func (s *selector) Call(entry, link string) {
	s.Order("RJ %s %s", link, entry)
	s.Forget()
}

func (s *selector) Print(codes []int) {
	s.Call("text", "text.link")
	s.InlineText(codes)
}

// JumpIntoTable adds x to a jump to the table, and plants the sum.
func (s *selector) JumpIntoTable(x ir.Expr, first int) {
	site, template, table := s.NewLabel(), s.NewLabel(), s.NewLabel()
	s.Evaluate(x)
	s.Order("AT %s %s", template, site)
	s.Label(site)
	s.Jump("0")
	s.Label(template)
	s.Jump(link.Offset(table, -first))
	s.Label(table)
}

func (s *selector) Assign(a *ir.Assign) {
	if r := s.reductions[a]; r != nil {
		s.allButLastTurn(r)
	}
	to := s.place(a.Target)
	op, isOp := a.Value.(*ir.Op)
	switch {
	case lower.IsOperand(a.Value):
		s.order("TP", s.place(a.Value), to)
		s.stored(to)
	case isOp && ir.TypeOf(a.Target).Int && isSum(op):
		s.assignSum(a.Target, to, op)
	default:
		s.Evaluate(a.Value)
		s.Store(a.Target)
	}
}

// The instructions that add and subtract integers.
var (
	inPlace = map[ir.OpKind]string{ir.Add: "RA", ir.Sub: "RS"} // (u) = A = (u) ± (v)
	fromA   = map[ir.OpKind]string{ir.Add: "AT", ir.Sub: "ST"} // (v) = A = A ± (u)
)

func isSum(op *ir.Op) bool { return op.Kind == ir.Add || op.Kind == ir.Sub }

// assignSum adds or subtracts, and stores the result, with one instruction.
func (s *selector) assignSum(target ir.Expr, to address, sum *ir.Op) {
	if sum.X == target {
		s.order(inPlace[sum.Kind], to, s.place(sum.Y))
	} else {
		s.Evaluate(sum.X)
		s.order(fromA[sum.Kind], s.place(sum.Y), to)
	}
	s.stored(to)
	s.a = to.field
}

// accumulator returns the register in which a value of e's type is worked.
func accumulator(e ir.Expr) address {
	if ir.TypeOf(e).Int {
		return inA
	}
	return inQ
}

// contents returns the note of what A or Q holds.
func (s *selector) contents(register address) *string {
	if register == inA {
		return &s.a
	}
	return &s.q
}

func (s *selector) Store(target ir.Expr) {
	register := accumulator(target)
	to := s.place(target)
	s.order("TP", register, to)
	s.stored(to)
	*s.contents(register) = to.known()
}

func (s *selector) Fetch(operand ir.Expr) { s.load(operand, accumulator(operand)) }

// load puts an operand in A or Q, unless it is there already.
func (s *selector) load(operand ir.Expr, register address) {
	from := s.place(operand)
	held := s.contents(register)
	if from.index != nil || *held != from.field {
		s.order("TP", from, register)
		*held = from.known()
	}
}

// stored notes that a place has a new value, so that a register's copy of it is out of date.
func (s *selector) stored(to address) {
	for _, held := range []*string{&s.a, &s.q} {
		if to.mayBe(*held) {
			*held = ""
		}
	}
}
