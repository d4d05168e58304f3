// Package selection is the part of instruction selection that is the same for every machine.
//
// A [Walker] takes the statements and chains of a core routine apart, as package lower defines
// them, and asks a [Machine] for the orders of each piece. A back end's selector embeds a
// Walker and is its Machine, so the two call one another: for (a + b) × c, the Walker's Evaluate
// hands the product to RealOp, which has Evaluate deal with a + b and then emits one multiplication.
package selection

import (
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A Machine emits the orders for each piece of a routine. It has two accumulators, one for
// integers and one for reals, and may keep track of what its registers hold.
type Machine interface {
	// SaveLink begins a routine that returns. The return link, a jump order at the given
	// symbol, must be made to lead back to the caller.
	SaveLink(link string)
	// Forget is called at each label, where the registers may hold anything.
	Forget()

	// Assign evaluates a chain and stores it.
	Assign(*ir.Assign)
	// Jump goes to a symbol.
	Jump(to string)
	// Compare goes to a symbol if x rel y.
	Compare(x ir.Expr, rel ir.Rel, y ir.Expr, to string)
	// JumpIntoTable goes to word x - first of the table that is emitted next.
	JumpIntoTable(x ir.Expr, first int)
	// Stop stops the machine.
	Stop()
	// Print types characters, given in the target's code. There is at least one.
	Print(codes []int)
	// MachineOrder emits one of the program's own orders.
	MachineOrder(*ir.Code)

	// Fetch puts an operand in the accumulator of its type.
	Fetch(operand ir.Expr)
	// Store puts the accumulator of its type in a variable or an element. The
	// element is not an integer with a variable subscript.
	Store(target ir.Expr)
	// IntOp and RealOp evaluate a chain that ends in an operation with a result of that type.
	IntOp(*ir.Op)
	RealOp(*ir.Op)
	// Call enters a routine, whose argument is already in its accumulator.
	Call(entry, link string)
}

// An IndirectJumper is a Machine whose jumps go through a word that holds an address.
// Its return links and the entries of its tables are such words, and not jump orders.
type IndirectJumper interface {
	// Return goes back through a link.
	Return(link string)
	// TableEntry emits one word of the table that follows JumpIntoTable.
	TableEntry(to string)
}

// direct is the IndirectJumper of any other Machine.
type direct struct{ Machine }

func (d direct) Return(link string)   { d.Jump(link) }
func (d direct) TableEntry(to string) { d.Jump(to) }

// A Walker leads a Machine through one routine.
type Walker struct {
	*link.Emitter
	machine Machine
	jumper  IndirectJumper
	link    string // the symbol of the routine's return link
}

// NewWalker returns a Walker for the routine whose orders e takes.
func NewWalker(e *link.Emitter, m Machine) *Walker {
	jumper, ok := m.(IndirectJumper)
	if !ok {
		jumper = direct{m}
	}
	return &Walker{Emitter: e, machine: m, jumper: jumper}
}

// Enter emits the start of a routine, which puts away its link and its first parameter.
func (w *Walker) Enter(r *ir.Routine) {
	if w.Returns() {
		_, w.link = w.Routine(r.Name)
		w.machine.SaveLink(w.link)
	}
	if len(r.Params) > 0 {
		w.machine.Store(r.Params[0])
	}
}

// Statement emits the orders for one statement of the core.
func (w *Walker) Statement(s ir.Stmt) {
	m := w.machine
	switch s := s.(type) {
	case *ir.Label: // the linker has emitted the label itself
		m.Forget()
	case *ir.Assign:
		m.Assign(s)
	case *ir.Goto:
		m.Jump(w.Target(s.Label))
	case *ir.If:
		m.Compare(s.X, s.Rel, s.Y, w.Target(s.Label))
	case *ir.Switch:
		m.JumpIntoTable(s.X, s.Cases[0].Value)
		for _, c := range s.Cases {
			w.jumper.TableEntry(w.Target(c.Label))
		}
	case *ir.Do:
		w.Evaluate(s.Call)
	case *ir.Return:
		if s.Value != nil {
			w.Evaluate(s.Value)
		}
		w.jumper.Return(w.link)
	case *ir.Stop:
		w.stop()
	case *ir.Text:
		m.Print(w.Text(s.Text))
	case *ir.Code:
		m.MachineOrder(s)
	default:
		panic(ir.Unexpected(s))
	}
}

// stop ends the program. An operator who is to press Continue at other stops may do so here
// too, and must then meet the same stop again.
func (w *Walker) stop() {
	if !w.Pauses() {
		w.machine.Stop()
		return
	}
	again := w.NewLabel()
	w.Label(again)
	w.machine.Stop()
	w.machine.Jump(again)
}

// Evaluate leaves the value of a chain in the accumulator of its type.
func (w *Walker) Evaluate(e ir.Expr) {
	m := w.machine
	switch e := e.(type) {
	case *ir.Call:
		for _, arg := range e.Args { // there is at most one
			w.Evaluate(arg)
		}
		m.Call(w.Routine(e.Name))
	case *ir.Op:
		if ir.TypeOf(e).Int {
			m.IntOp(e)
		} else {
			m.RealOp(e)
		}
	case *ir.Const, *ir.Char, *ir.Var, *ir.Elem:
		m.Fetch(e)
	default:
		panic(ir.Unexpected(e))
	}
}

// InlineText emits characters a word to each, for the routine just called to read.
// The last is negated, to mark the end.
func (w *Walker) InlineText(codes []int) {
	codes[len(codes)-1] *= -1
	for _, word := range link.Signed(codes...) {
		w.Order("%s", word)
	}
}

// Place returns the address of an operand, if that is known before the program runs. The
// two functions give that of a scalar or a constant, and that of element n of an array.
func Place(e ir.Expr, scalar func(ir.Expr) string, element func(array *ir.Var, n int) string) (address string, fixed bool) {
	switch e := e.(type) {
	case *ir.Var, *ir.Const, *ir.Char:
		return scalar(e), true
	case *ir.Elem:
		if index, offset := lower.Split(e.Index); index == nil {
			return element(e.Array, offset), true
		}
	}
	return "", false
}

// IsConstant reports whether e is a constant with the given value.
func IsConstant(e ir.Expr, value float64) bool {
	c, ok := e.(*ir.Const)
	return ok && c.Value == value
}

// IsZero reports whether e is the constant zero, real or integer.
func IsZero(e ir.Expr) bool { return IsConstant(e, 0) }

// AsOp returns e if it is an operation of the given kind, and otherwise nil.
func AsOp(e ir.Expr, kind ir.OpKind) *ir.Op {
	if op, ok := e.(*ir.Op); ok && op.Kind == kind {
		return op
	}
	return nil
}
