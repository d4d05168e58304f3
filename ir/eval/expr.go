package eval

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// A value is an expression made ready. It is always finite.
type value func() float64

func (m *machine) expr(e ir.Expr) value {
	switch e := e.(type) {
	case *ir.Const:
		return constant(e.Value)
	case *ir.Char:
		return constant(float64(m.code(e.Rune)))
	case *ir.Var:
		cell := &m.cells(e)[0]
		return func() float64 { return *cell }
	case *ir.Elem:
		place := m.element(e)
		return func() float64 { return *place() }
	case *ir.Check:
		return m.check(e)
	case *ir.Call:
		return m.call(e)
	case *ir.Op:
		if e.Y == nil {
			return m.unary(e.Kind, m.expr(e.X))
		}
		return m.binary(e.Kind, m.expr(e.X), m.expr(e.Y))
	}
	panic(ir.Unexpected(e))
}

func constant(c float64) value { return func() float64 { return c } }

// element returns a function that finds the place of e. It checks every subscript, as a machine
// does only for an array on the drum.
func (m *machine) element(e *ir.Elem) func() *float64 {
	cells := m.cells(e.Array)
	index := m.expr(e.Index)
	first := float64(e.Array.First)
	cause := ir.BadSubscript
	if e.Array.Drum != nil {
		cause = ir.BadDrumAddress
	}
	return func() *float64 {
		i := index() - first
		if i < 0 || i >= float64(len(cells)) {
			fault(cause)
		}
		return &cells[int(i)]
	}
}

func (m *machine) check(e *ir.Check) value {
	x := m.unbounded(e.X)
	lo, hi := float64(e.Min), float64(e.Max)
	return func() float64 {
		n := x()
		if n < lo || n > hi {
			fault(e.Cause)
		}
		return n
	}
}

// unbounded makes the operand of a Check, in which a Floor may be of any size.
func (m *machine) unbounded(e ir.Expr) value {
	if op := ir.Operation(e, ir.Floor); op != nil {
		return floor(m.expr(op.X))
	}
	return m.expr(e)
}

func floor(x value) value { return func() float64 { return math.Floor(x()) } }

// within returns x, held to the range of t if that is an integer type.
func (m *machine) within(t ir.Type, what string, x value) value {
	if !t.Int {
		return x
	}
	lo, hi := float64(t.Min), float64(t.Max)
	return func() float64 {
		n := x()
		if n < lo || n > hi {
			m.broken("%s would be %.15g, outside its range %d..%d", what, n, t.Min, t.Max)
		}
		return n
	}
}

func (m *machine) unary(kind ir.OpKind, x value) value {
	switch kind {
	case ir.Neg:
		return func() float64 { return 0 - x() } // the IR has no negative zero
	case ir.Abs:
		return func() float64 { return math.Abs(x()) }
	case ir.Floor:
		return m.within(ir.Range(-ir.Whole, ir.Whole), "an unchecked floor", floor(x))
	case ir.Wrap:
		first := int64(ir.Index.Min)
		mask := int64(ir.Index.Max - ir.Index.Min) // ten ones
		return func() float64 { return float64((int64(x())-first)&mask + first) }
	case ir.Float:
		return x
	}
	panic(ir.Unexpected(kind))
}

func (m *machine) binary(kind ir.OpKind, x, y value) value {
	switch kind {
	case ir.Add:
		return func() float64 { return finite(x() + y()) }
	case ir.Sub:
		return func() float64 { return finite(x() - y()) }
	case ir.Mul:
		return func() float64 { return finite(x() * y()) }
	case ir.Div:
		return func() float64 { return divide(x(), y()) }
	case ir.Pow:
		return func() float64 { return power(x(), y()) }
	case ir.High, ir.Low:
		return m.bits(kind, x, y)
	}
	panic(ir.Unexpected(kind))
}

func (m *machine) bits(kind ir.OpKind, x, y value) value {
	x = m.within(ir.Range(0, ir.Whole), "the operand of high or low", x)
	bits := uint(y()) // which is constant
	if kind == ir.High {
		return func() float64 { return float64(int(x()) >> bits) }
	}
	return func() float64 { return float64(int(x()) & (1<<bits - 1)) }
}

func (m *machine) call(e *ir.Call) value {
	r := m.routine(e.Name)
	args := make([]value, len(e.Args))
	for i, param := range r.Params {
		args[i] = m.within(param.Type, "parameter "+param.Name+" of "+r.Name, m.expr(e.Args[i]))
	}
	// A later argument may call the same routine, so none is passed until all are known.
	held := make([]float64, len(args))
	return func() float64 {
		for i, arg := range args {
			held[i] = arg()
		}
		for i, param := range r.params {
			*param = held[i]
		}
		caller := m.pos
		r.run()
		if caller.Line != 0 {
			m.pos = caller // the rest of the statement is still to be obeyed
		}
		return r.result
	}
}

func finite(x float64) float64 {
	if math.Abs(x) > math.MaxFloat64 {
		fault(ir.Overflow)
	}
	return x
}

func divide(x, y float64) float64 {
	if y == 0 {
		fault(ir.DivisionByZero)
	}
	return finite(x / y)
}

func power(x, y float64) float64 {
	switch {
	case x == 0 && y < 0:
		fault(ir.DivisionByZero)
	case x < 0 && y != math.Trunc(y):
		fault(ir.BadArgument)
	}
	return finite(math.Pow(x, y))
}
