package univac

import (
	"fmt"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A selector chooses the instructions for one routine.
type selector struct {
	*link.Emitter
	link string
	runs map[ir.Stmt]*run

	repeats bool // the last of the routine's own machine orders was RP

	// What A and Q are known to hold: the address of a variable or a constant, or "".
	a, q string
}

func newSelector(e *link.Emitter, r *ir.Routine) func(ir.Stmt) {
	s := &selector{Emitter: e}
	if e.Hurries() {
		s.runs = findRuns(r.Body)
	}
	if e.Returns() {
		_, s.link = e.Routine(r.Name)
	}
	if len(r.Params) > 0 {
		s.store(r.Params[0])
	}
	return s.statement
}

func (s *selector) statement(st ir.Stmt) {
	switch st := st.(type) {
	case *ir.Label:
		s.a, s.q = "", ""
	case *ir.Assign:
		if r := s.runs[st]; r != nil {
			s.hurry(r)
		}
		s.assign(st.Target, st.Value)
	case *ir.Goto:
		s.Order("MJ 0 %s", s.Target(st.Label))
	case *ir.If:
		s.compare(st.X, st.Rel, st.Y, s.Target(st.Label))
	case *ir.Switch:
		jump, template, table := s.NewLabel(), s.NewLabel(), s.NewLabel()
		s.evaluate(st.X)
		s.Order("AT %s %s", template, jump)
		s.Label(jump)
		s.Order("MJ 0 0")
		s.Label(template)
		s.Order("MJ 0 %s", link.Offset(table, -st.Cases[0].Value))
		s.Label(table)
		for _, c := range st.Cases {
			s.Order("MJ 0 %s", s.Target(c.Label))
		}
	case *ir.Do:
		s.evaluate(st.Call)
	case *ir.Return:
		if st.Value != nil {
			s.evaluate(st.Value)
		}
		s.Order("MJ 0 %s", s.link)
	case *ir.Stop:
		s.Order("PS")
	case *ir.Text:
		codes := s.Text(st.Text)
		codes[len(codes)-1] *= -1
		s.call("text", "text.link")
		for _, word := range link.Signed(codes...) {
			s.Order("%s", word)
		}
	case *ir.Code:
		s.machineOrder(st)
	default:
		panic(ir.Unexpected(st))
	}
}

func (s *selector) call(entry, exit string) {
	s.Order("RJ %s %s", exit, entry)
	s.a, s.q = "", ""
}

// An address is a field of an instruction, and the subscript to be added to it, if any.
type address struct {
	field string
	index ir.Expr
}

var (
	inA = address{field: "A"}
	inQ = address{field: "Q"}
)

func (s *selector) place(e ir.Expr) address {
	element, ok := e.(*ir.Elem)
	if !ok {
		return address{field: s.Address(e)}
	}
	index, first := lower.Split(element.Index)
	return address{link.Offset(s.Address(element.Array), first), index}
}

// known returns the name by which a register is known to hold what is at an address.
func (a address) known() string {
	if a.index != nil {
		return ""
	}
	return a.field
}

// order emits an instruction. If it has a subscript, that spoils A.
func (s *selector) order(op string, u, v address) {
	if u.index == nil && v.index == nil {
		s.Order("%s %s %s", op, u.field, v.field)
		return
	}
	site := s.NewLabel()
	s.plant(op, u, v, site)
	s.Label(site)
	s.Order("%s 0 0", op)
}

// plant adds an instruction's subscripts to it, and stores it where it is to be obeyed.
func (s *selector) plant(op string, u, v address, site string) {
	switch {
	case u.index != nil && ir.TypeOf(u.index).Min >= 0:
		s.Order("SP %s 15", s.Address(u.index))
	case u.index != nil:
		s.evaluate(u.index)
		s.Order("LA A 15")
	case v.index != nil:
		s.evaluate(v.index)
	default:
		s.Order("SP %s 0", s.integer(0))
	}
	if u.index != nil && v.index != nil {
		s.Order("AT %s A", s.Address(v.index))
	}
	s.Order("AT %s %s", s.Constant(fmt.Sprintf("%s %s %s", op, u.field, v.field)), site)
	s.a = ""
}

// stored notes that a place has a new value.
func (s *selector) stored(to address) {
	// A subscript might be that of an element that a register is known to hold.
	array, _, _ := strings.Cut(strings.Replace(to.field, "-", "+", 1), "+")
	for _, register := range []*string{&s.a, &s.q} {
		if *register == to.field || to.index != nil && strings.HasPrefix(*register, array) {
			*register = ""
		}
	}
}

func (s *selector) assign(target, value ir.Expr) {
	to := s.place(target)
	op, _ := value.(*ir.Op)
	sum := op != nil && ir.TypeOf(target).Int && (op.Kind == ir.Add || op.Kind == ir.Sub)
	switch {
	case lower.IsOperand(value):
		s.order("TP", s.place(value), to)
		s.stored(to)
		return
	case sum && op.X == target:
		s.order(map[ir.OpKind]string{ir.Add: "RA", ir.Sub: "RS"}[op.Kind], to, s.place(op.Y))
	case sum:
		s.evaluate(op.X)
		s.order(map[ir.OpKind]string{ir.Add: "AT", ir.Sub: "ST"}[op.Kind], s.place(op.Y), to)
	default:
		s.evaluate(value)
		s.store(target)
		return
	}
	s.stored(to)
	s.a = to.field
}

// store puts an accumulator in a variable, or in an element unless that is an integer
// with a variable subscript.
func (s *selector) store(target ir.Expr) {
	to, from, register := s.place(target), inQ, &s.q
	if ir.TypeOf(target).Int {
		from, register = inA, &s.a
	}
	s.order("TP", from, to)
	s.stored(to)
	*register = to.known()
}

// evaluate leaves the value of a chain in the accumulator of its type.
func (s *selector) evaluate(e ir.Expr) {
	switch e := e.(type) {
	case *ir.Call:
		for _, arg := range e.Args {
			s.evaluate(arg)
		}
		s.call(s.Routine(e.Name))
	case *ir.Op:
		if ir.TypeOf(e).Int {
			s.intOp(e)
			s.a = ""
		} else {
			s.realOp(e)
			s.a, s.q = "", ""
		}
	case *ir.Const, *ir.Char, *ir.Var, *ir.Elem:
		if ir.TypeOf(e).Int {
			s.fetch(e, inA, &s.a)
		} else {
			s.fetch(e, inQ, &s.q)
		}
	default:
		panic(ir.Unexpected(e))
	}
}

func (s *selector) fetch(operand ir.Expr, to address, register *string) {
	if from := s.place(operand); from.index != nil || *register != from.field {
		s.order("TP", from, to)
		*register = from.known()
	}
}

// inCore returns the place of a chain's value, storing it if it is more than an operand.
func (s *selector) inCore(e ir.Expr) address {
	if lower.IsOperand(e) {
		return s.place(e)
	}
	s.evaluate(e)
	if ir.TypeOf(e).Int {
		s.Order("TP A work")
	} else {
		s.Order("TP Q work")
	}
	return address{field: "work"}
}

func (s *selector) intOp(e *ir.Op) {
	switch e.Kind {
	case ir.Floor:
		s.floor(e.X)
	case ir.Add:
		s.evaluate(e.X)
		s.order("AT", s.place(e.Y), inA)
	case ir.Sub:
		s.evaluate(e.X)
		s.order("ST", s.place(e.Y), inA)
	case ir.Mul:
		s.order("MP", s.inCore(e.X), s.place(e.Y))
		s.q = ""
	case ir.Neg:
		s.order("TN", s.inCore(e.X), inA)
	case ir.High:
		s.evaluate(e.X)
		s.Order("LT %d A", 36-s.Value(e.Y))
	case ir.Low:
		s.evaluate(e.X)
		s.Order("TP A Q")
		s.Order("QT %s A", s.Address(ir.IntConst(1<<s.Value(e.Y)-1)))
		s.q = ""
	default:
		panic(ir.Unexpected(e.Kind))
	}
}

// floor adds a number so large that its last bit is a unit, which rounds to the nearest;
// the difference of the two words is then the integer. Words are in the order of their
// values, so what is out of range stays out of range.
func (s *selector) floor(x ir.Expr) {
	if sum, ok := x.(*ir.Op); ok && sum.Kind == ir.Add && isConstant(sum.Y, 0.5) {
		s.evaluate(sum.X)
	} else {
		s.evaluate(x)
		s.call("entier", "entier.link")
	}
	s.Order("FA Q units")
	s.Order("TP Q A")
	s.Order("ST units A")
	s.q = ""
}

func isConstant(e ir.Expr, value float64) bool {
	c, ok := e.(*ir.Const)
	return ok && c.Value == value
}

// compare serves reals too, whose words are in the order of their values.
func (s *selector) compare(x ir.Expr, rel ir.Rel, y ir.Expr, label string) {
	if (rel == ir.Gt || rel == ir.Le) && lower.IsOperand(x) && s.place(x).index == nil {
		x, rel, y = y, rel.Swapped(), x
	}
	u := s.place(y)
	switch {
	case u.index != nil:
		// Planting would spoil A, so the element is moved first.
		if !lower.IsOperand(x) {
			s.evaluate(x)
			x = nil
		}
		s.order("TP", u, address{field: "work"})
		u = address{field: "work"}
	case !lower.IsOperand(x):
		s.evaluate(x)
		if ir.TypeOf(x).Int {
			s.branch(rel, u.field, y, label)
			return
		}
		x = nil
	}
	if x == nil {
		s.Order("TP Q A")
		s.a = ""
	} else {
		s.fetch(x, inA, &s.a)
	}
	s.branch(rel, u.field, y, label)
}

// branch jumps if A stands in a relation to y, which is at address u.
func (s *selector) branch(rel ir.Rel, u string, y ir.Expr, label string) {
	on := s.NewLabel()
	switch zero := isConstant(y, 0); {
	case rel == ir.Lt:
		s.Order("TJ %s %s", u, label)
	case rel == ir.Eq:
		s.Order("EJ %s %s", u, label)
	case rel == ir.Le:
		s.Order("TJ %s %s", u, label)
		s.Order("EJ %s %s", u, label)
	case rel == ir.Ge && zero:
		s.Order("SJ %s %s", on, label)
	case rel == ir.Ne && zero:
		s.Order("ZJ %s %s", label, on)
	default:
		if rel != ir.Ne {
			s.Order("TJ %s %s", u, on)
		}
		if rel != ir.Ge {
			s.Order("EJ %s %s", u, on)
		}
		s.Order("MJ 0 %s", label)
	}
	s.Label(on)
}
