package mercury

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
)

// A selector chooses the orders for one routine.
type selector struct {
	*link.Emitter
	registers
	link    string
	cycles  cycles
	own     ownOrders
	rounded bool // the present statement asks for the rounded orders
}

func newSelector(e *link.Emitter, r *ir.Routine) func(ir.Stmt) {
	s := &selector{Emitter: e, cycles: findCycles(r.Body), own: surveyOrders(r.Body)}
	s.suffixes = []int{3, 4}
	if !e.HasCode() {
		s.suffixes = append(s.suffixes, 5, 6)
	}
	if e.Returns() {
		_, s.link = e.Routine(r.Name)
		s.Order("011 %s+", s.link)
	}
	if len(r.Params) > 0 {
		s.store(r.Params[0])
	}
	return s.statement
}

func (s *selector) statement(st ir.Stmt) {
	s.rounded, s.tested = false, false
	if s.cycle(st) {
		return
	}
	switch st := st.(type) {
	case *ir.Label:
		s.forget()
	case *ir.Assign:
		s.rounded = st.Rounded
		s.evaluate(st.Value)
		s.store(st.Target)
	case *ir.Goto:
		s.Order("590 %s", s.Target(st.Label))
	case *ir.If:
		if ir.TypeOf(st.X).Int {
			s.compareInts(st.X, st.Rel, st.Y, s.Target(st.Label))
		} else {
			s.compareReals(st.X, st.Rel, st.Y, s.Target(st.Label))
		}
	case *ir.Switch:
		table := s.NewLabel()
		s.evaluate(st.X)
		s.Order("597 %s", link.Offset(table, -st.Cases[0].Value))
		s.Label(table)
		for _, c := range st.Cases {
			s.Order("590 %s", s.Target(c.Label))
		}
	case *ir.Do:
		if strings.Contains(st.Call.Name, "print") {
			s.ensureFigures()
		}
		s.evaluate(st.Call)
	case *ir.Return:
		if st.Value != nil {
			s.evaluate(st.Value)
		}
		s.Order("590 %s", s.link)
	case *ir.Stop:
		s.Order("990 0")
	case *ir.Text:
		s.text(s.Text(st.Text))
	case *ir.Code:
		s.machineOrder(st)
	default:
		panic(ir.Unexpected(st))
	}
}

// text punches each character by an order of its own. Between statements the
// punch is in figure shift.
func (s *selector) text(codes []int) {
	s.ensureFigures()
	letters := false
	for _, code := range slices.Concat(codes, []int{figureShift}) {
		if code >= letter != letters {
			letters = !letters
			if letters {
				s.Order("620 %d", letterShift)
			} else {
				s.Order("620 %d", figureShift)
			}
		}
		if code == lineFeed {
			s.Order("620 %d", carriageReturn)
		}
		if code != figureShift {
			s.Order("620 %d", code%letter)
		}
	}
}

// evaluate leaves the value of a chain in the accumulator of its type.
func (s *selector) evaluate(e ir.Expr) {
	switch e := e.(type) {
	case *ir.Call:
		for _, arg := range e.Args {
			s.evaluate(arg)
		}
		entry, _ := s.Routine(e.Name)
		s.call(entry)
		s.forget()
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

// call enters a routine. The hand-written arithmetic keeps the suffixes.
func (s *selector) call(routine string) {
	back := s.NewLabel()
	s.Order("101 %s", back)
	s.Order("590 %s", routine)
	s.Label(back)
	s.a, s.b[sac], s.tested = "", "", false
}

// The unrounded orders for reals. The rounded one is two less.
const (
	add              = 44
	subtract         = 45
	multiply         = 52
	multiplyNegative = 53
)

func (s *selector) arithmetic(function int, operand ir.Expr) {
	if s.rounded {
		s.long(function-2, operand)
		return
	}
	// A product is cut before it is standardised, so multiplying by the fraction ½ loses the
	// last bit. A negative power of two has the fraction -1, and loses nothing.
	if function >= multiply && isScaling(operand) {
		c := operand.(*ir.Const)
		function = multiply + multiplyNegative - function
		operand = &ir.Const{Pos: c.Pos, Value: -c.Value}
	}
	s.long(function, operand)
}

// isScaling reports whether e is a positive power of two. The very least has no negative.
func isScaling(e ir.Expr) bool {
	c, known := e.(*ir.Const)
	if !known {
		return false
	}
	fraction, _ := math.Frexp(c.Value)
	_, negatable := realWords(-c.Value)
	return fraction == 0.5 && negatable
}

func (s *selector) realOp(e *ir.Op) {
	x, y := s.ordered(e)
	switch e.Kind {
	case ir.Add, ir.Sub, ir.Mul:
		s.evaluate(x)
		s.arithmetic(map[ir.OpKind]int{ir.Add: add, ir.Sub: subtract, ir.Mul: multiply}[e.Kind], y)
	case ir.Div:
		s.divide(x, y)
	case ir.Neg:
		if product, ok := x.(*ir.Op); ok && product.Kind == ir.Mul {
			x, y = s.ordered(product)
			s.evaluate(x)
			s.arithmetic(multiplyNegative, y)
		} else {
			s.evaluate(x)
			s.negate()
		}
	case ir.Abs:
		s.evaluate(x)
		skip := s.NewLabel()
		s.Order("490 %s", skip)
		s.negate()
		s.Label(skip)
	case ir.Float:
		// Adding zero standardises.
		s.evaluate(x)
		s.Order("210 float+1+")
		s.Order("400 float")
		s.Order("440 zero")
		s.a = ""
	default:
		panic(ir.Unexpected(e.Kind))
	}
}

// ordered returns the operands of e. Those of a sum or a product are exchanged if the second
// is in A already, or if a power of two must come second to be exact.
func (s *selector) ordered(e *ir.Op) (x, y ir.Expr) {
	var exchange bool
	switch {
	case e.Kind != ir.Add && e.Kind != ir.Mul, !isOperand(e.X):
	case e.Kind == ir.Mul && !s.rounded && (isScaling(e.X) || isScaling(e.Y)):
		exchange = isScaling(e.X)
	default:
		exchange = s.holds(e.Y) && !s.holds(e.X)
	}
	if exchange {
		return e.Y, e.X
	}
	return e.X, e.Y
}

// negate is exact, which a negative multiplication by +1 is not.
func (s *selector) negate() {
	s.Order("520 minus.one")
	s.a = ""
}

func (s *selector) divide(x, y ir.Expr) {
	if c, ok := x.(*ir.Const); ok && c.Value == 1 {
		s.evaluate(y)
		s.call("reciprocal")
		return
	}
	first, second, place, entry := x, y, "divide.x", "divide.by"
	if !isOperand(y) || isOperand(x) && !s.holds(x) {
		first, second, place, entry = y, x, "divide.y", "divide"
	}
	s.evaluate(first)
	s.Order("410 %s", place)
	s.evaluate(second)
	s.call(entry)
}

// The orders on S that take a store address. That for a constant is ten more.
const (
	loadS     = 20
	addS      = 22
	subtractS = 23
	differS   = 26
	compareS  = 27
)

func (s *selector) intOp(e *ir.Op) {
	if e.Kind == ir.Neg && isScalar(e.X) {
		s.short(loadS, ir.IntConst(0))
		s.short(subtractS, e.X)
		return
	}
	x, y := e.X, e.Y
	if _, known := x.(*ir.Const); known && e.Kind == ir.Mul {
		x, y = y, x
	}
	s.evaluate(x)
	switch e.Kind {
	case ir.Floor:
		s.call("floor")
	case ir.Add:
		s.short(addS, y)
	case ir.Sub:
		s.short(subtractS, y)
	case ir.Neg:
		s.times(-1)
	case ir.High:
		for range min(s.Value(y), 10) {
			s.onSac("340 0")
		}
	case ir.Low:
		s.onSac("350 %d", 1<<min(s.Value(y), 10)-1)
	case ir.Mul:
		if c, known := y.(*ir.Const); known {
			s.times(tenBits(int(c.Value)))
			return
		}
		s.Order("210 multiply.x")
		s.short(loadS, y)
		s.call("multiply")
	default:
		panic(ir.Unexpected(e.Kind))
	}
}

// times multiplies S by doubling and adding; 327 0 adds B7, which is S.
func (s *selector) times(n int) {
	if n == 0 {
		s.onSac("300 0")
		return
	}
	bits, original := fmt.Sprintf("%b", max(n, -n))[1:], s.b[sac]
	if strings.Contains(bits, "1") && original == "" {
		original = "multiply.x"
		s.Order("210 %s", original)
	}
	for _, bit := range bits {
		if s.onSac("327 0"); bit == '1' {
			s.onSac("220 %s", original)
		}
	}
	if n < 0 {
		s.onSac("360 -1")
		s.onSac("320 1")
	}
}

func tenBits(n int) int { return (n+512)&1023 - 512 }
