package whirlwind

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A selector chooses the orders for one routine.
type selector struct {
	*link.Emitter
	link    string
	carries bool // the routine's own machine orders may leave a carry in SAM

	// What the two accumulators are known to hold: the address of a variable or
	// a constant, or "".
	ac, real string
}

func newSelector(e *link.Emitter, r *ir.Routine) func(ir.Stmt) {
	s := &selector{Emitter: e, carries: slices.ContainsFunc(r.Body, leavesCarry)}
	if e.Returns() {
		_, s.link = e.Routine(r.Name)
		s.Order("ta %s", s.link)
	}
	if len(r.Params) > 0 {
		s.store(r.Params[0])
	}
	return s.statement
}

func (s *selector) statement(st ir.Stmt) {
	switch st := st.(type) {
	case *ir.Label:
		s.ac, s.real = "", ""
	case *ir.Assign:
		s.assign(st.Target, st.Value)
	case *ir.Goto:
		s.Order("sp %s", s.Target(st.Label))
	case *ir.If:
		if ir.TypeOf(st.X).Int {
			s.compareInts(st.X, st.Rel, st.Y, s.Target(st.Label))
		} else {
			s.compareReals(st.X, st.Rel, st.Y, s.Target(st.Label))
		}
	case *ir.Switch:
		s.jumpTable(st)
	case *ir.Do:
		s.evaluate(st.Call)
	case *ir.Return:
		if st.Value != nil {
			s.evaluate(st.Value)
		}
		s.Order("sp %s", s.link)
	case *ir.Stop:
		s.Order("si 0")
	case *ir.Text:
		codes := s.Text(st.Text)
		codes[len(codes)-1] *= -1
		s.call("text")
		for _, word := range link.Signed(codes...) {
			s.Order("%s", word)
		}
	case *ir.Code:
		s.machineOrder(st)
	default:
		panic(ir.Unexpected(st))
	}
}

// spoil emits an order after which AC holds nothing worth remembering.
func (s *selector) spoil(format string, args ...any) {
	s.Order(format, args...)
	s.ac = ""
}

// call enters a hand-written routine that leaves the real accumulator alone.
func (s *selector) call(routine string) { s.spoil("sp %s", routine) }

// operate enters one that changes it.
func (s *selector) operate(routine string) {
	s.call(routine)
	s.real = ""
}

func (s *selector) assign(target, value ir.Expr) {
	to, fixed := s.place(target)
	from, simple := s.place(value)
	rest, step := lower.Split(value)
	isInt := ir.TypeOf(target).Int
	packed := !isInt && !isExtended(target) && !isExtended(value)
	switch {
	case isInt && !fixed:
		site := s.plant(target.(*ir.Elem))
		s.evaluate(value)
		s.Label(site)
		s.Order("ts 0")
	case isInt && rest == target && step == 1:
		s.Order("ao %s", to)
		s.ac = to
	case packed && fixed && simple:
		s.copyReal(to, from, isZero(value))
	default:
		s.evaluate(value)
		s.store(target)
	}
}

// copyReal moves two words, in a tenth of the time of a load and a store.
func (s *selector) copyReal(to, from string, zero bool) {
	if zero {
		s.load("0")
	} else {
		s.spoil("ca %s", from)
	}
	s.Order("ts %s", to)
	if !zero {
		s.Order("ca %s", link.Offset(from, 1))
	}
	s.Order("ts %s", link.Offset(to, 1))
	if s.real == to {
		s.real = ""
	}
}

// store puts an accumulator in a variable, or in an element unless that is an
// integer with a variable subscript.
func (s *selector) store(target ir.Expr) {
	to, _ := s.place(target)
	if ir.TypeOf(target).Int {
		s.Order("ts %s", to)
		s.ac = to
		return
	}
	s.operateOn("fp.store", target)
	s.real = to
}

// evaluate leaves the value of a chain in the accumulator of its type.
func (s *selector) evaluate(e ir.Expr) {
	switch e := e.(type) {
	case *ir.Call:
		for _, arg := range e.Args {
			s.evaluate(arg)
		}
		entry, _ := s.Routine(e.Name)
		s.operate(entry)
	case *ir.Op:
		if ir.TypeOf(e).Int {
			s.intOp(e)
		} else {
			s.realOp(e)
		}
	case *ir.Const, *ir.Char, *ir.Var, *ir.Elem:
		s.fetch(e)
	default:
		panic(ir.Unexpected(e))
	}
}

func (s *selector) fetch(operand ir.Expr) {
	from, fixed := s.place(operand)
	switch isInt := ir.TypeOf(operand).Int; {
	case isInt && fixed:
		s.load(from)
	case isInt:
		s.Label(s.plant(operand.(*ir.Elem)))
		s.Order("ca 0")
	case !fixed || s.real != from:
		s.operateOn("fp.load", operand)
		s.real = from
	}
}

func (s *selector) load(address string) {
	if s.ac != address {
		s.Order("ca %s", address)
		s.ac = address
	}
}

var realRoutines = map[ir.OpKind]string{
	ir.Add: "fp.add", ir.Sub: "fp.sub", ir.Mul: "fp.mul", ir.Div: "fp.div",
	ir.Neg: "fp.neg", ir.Abs: "fp.abs", ir.Float: "fp.float",
}

func (s *selector) realOp(e *ir.Op) {
	x, y, routine := e.X, e.Y, realRoutines[e.Kind]
	if routine == "" {
		panic(ir.Unexpected(e.Kind))
	}
	if y == nil {
		s.evaluate(x)
		s.operate(routine)
		return
	}
	// Start from the right if it is a chain, or if it is in the accumulator already.
	held, fixed := s.place(y)
	if !lower.IsOperand(y) || fixed && held == s.real && lower.IsOperand(x) && e.Kind != ir.Sub {
		x, y = y, x
		if e.Kind == ir.Div {
			routine = "fp.divinto"
		}
	}
	s.evaluate(x)
	s.operateOn(routine, y)
}

// extendedSuffix turns the name of a routine into that of its twin in float_extended.asm.
const extendedSuffix = ".x"

func isExtended(e ir.Expr) bool {
	v, ok := e.(*ir.Var)
	return ok && v.Extended
}

func (s *selector) operateOn(routine string, operand ir.Expr) {
	if isExtended(operand) {
		routine += extendedSuffix
	}
	address, fixed := s.place(operand)
	if fixed {
		s.operate(routine)
		s.Order("ca %s", address)
		return
	}
	site := s.plant(operand.(*ir.Elem))
	s.operate(routine)
	s.Label(site)
	s.Order("ca 0")
}

func (s *selector) intOp(e *ir.Op) {
	if address, simple := s.place(e.X); e.Kind == ir.Neg && simple {
		s.spoil("cs %s", address)
		return
	}
	s.evaluate(e.X)
	switch e.Kind {
	case ir.Floor:
		s.operate("fp.floor")
	case ir.Add:
		s.add("ad", "su", e.Y)
	case ir.Sub:
		s.add("su", "ad", e.Y)
	case ir.Mul:
		s.multiply(e.Y)
	case ir.Neg:
		s.multiply(ir.IntConst(-1))
	case ir.High:
		s.spoil("srh %d", min(s.Value(e.Y), 15))
	case ir.Low:
		// Shifts work on the magnitude, whereas a mask would be misled by minus zero.
		s.spoil("slh %d", max(15-s.Value(e.Y), 0))
		s.Order("srh %d", max(15-s.Value(e.Y), 0))
	default:
		panic(ir.Unexpected(e.Kind))
	}
}

// add turns a negative constant round, since n and -n can then share a word.
func (s *selector) add(order, opposite string, y ir.Expr) {
	if c, ok := y.(*ir.Const); ok && c.Value < 0 {
		order, y = opposite, ir.IntConst(-int(c.Value))
	}
	address, _ := s.place(y) // a comparison may have turned round to make an element the operand
	s.spoil("%s %s", order, address)
}

func (s *selector) multiply(y ir.Expr) {
	s.spoil("mh %s", s.scalar(y))
	s.Order("slh 15")
}

func (s *selector) jumpTable(st *ir.Switch) {
	jump, base, table := s.NewLabel(), s.NewLabel(), s.NewLabel()
	s.evaluate(st.X)
	s.spoil("ad %s", base)
	s.Order("td %s", jump)
	s.Label(jump)
	s.Order("sp 0")
	s.Label(base)
	s.Order("+%s", link.Offset(table, -st.Cases[0].Value))
	s.Label(table)
	for _, c := range st.Cases {
		s.Order("sp %s", s.Target(c.Label))
	}
}

// place returns the address of an operand, if that is known before the program runs.
func (s *selector) place(e ir.Expr) (address string, fixed bool) {
	switch e := e.(type) {
	case *ir.Var, *ir.Const, *ir.Char:
		return s.scalar(e), true
	case *ir.Elem:
		if index, first := lower.Split(e.Index); index == nil {
			return link.Offset(s.Address(e.Array), first*width(e.Array)), true
		}
	}
	return "", false
}

func (s *selector) scalar(e ir.Expr) string {
	// Registers 0 and 1 of test storage hold 0 and 1.
	if c, ok := e.(*ir.Const); ok && c.Int && (c.Value == 0 || c.Value == 1) {
		return fmt.Sprint(c.Value)
	}
	return s.Address(e)
}

// plant works out the address of an element, and puts it in the order that the
// caller emits at the label returned.
func (s *selector) plant(e *ir.Elem) (site string) {
	index, first := lower.Split(e.Index)
	s.evaluate(index)
	if width(e.Array) == 2 {
		s.Order("ad %s", s.scalar(index))
	}
	s.spoil("ad %s", s.Constant("+"+link.Offset(s.Address(e.Array), first*width(e.Array))))
	site = s.NewLabel()
	s.Order("td %s", site)
	return site
}

func width(array *ir.Var) int {
	if array.Type.Int {
		return 1
	}
	return 2
}

func isZero(e ir.Expr) bool {
	c, ok := e.(*ir.Const)
	return ok && c.Value == 0
}
