package eval

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// An order is a statement made ready. It returns the next to obey, or nil to
// leave the routine.
type order struct {
	pos ir.Pos
	run func() *order
}

// A routine is an ir.Routine made ready. Nothing is recursive, so its
// parameters and its result have fixed places.
type routine struct {
	*ir.Routine
	params []*float64
	result float64
	run    func()
}

// routine finds a routine in the program, else among the host's, else in the library.
func (m *machine) routine(name string) *routine {
	if r := m.routines[name]; r != nil {
		return r
	}
	own := m.program.Routine(name)
	r := &routine{Routine: cmp.Or(own, runtime.Library.Routine(name))}
	if r.Routine == nil {
		m.broken("routine %s is not declared", name)
	}
	m.routines[name] = r
	for _, v := range r.Params {
		r.params = append(r.params, &m.cells(v)[0])
	}
	switch {
	case own != nil:
	case name == ir.Pause:
		r.run = m.pause
	case r.Primitive || !m.Portable:
		r.run = m.native(r)
	}
	if r.run == nil {
		r.run = m.interpreted(r)
	}
	return r
}

// pause ends the run, unless the operator has a press of Continue left.
func (m *machine) pause() {
	if m.Resume <= 0 {
		panic(ending{})
	}
	m.Resume--
}

// interpreted returns a function that obeys the statements of r.
func (m *machine) interpreted(r *routine) func() {
	if r.Primitive {
		return func() { m.broken("the evaluator has no primitive %s", r.Name) }
	}
	entry := m.body(r)
	return func() { m.obey(entry) }
}

// body makes the orders of r and returns the first.
func (m *machine) body(r *routine) *order {
	orders := make([]order, len(r.Body))
	labels := map[string]*order{}
	following := make([]*order, len(r.Body))
	// Going backwards finds what follows each statement and each label. A label is never obeyed itself.
	var next *order
	for i, s := range slices.Backward(r.Body) {
		following[i] = next
		if l, ok := s.(*ir.Label); ok {
			labels[l.Name] = next
		} else {
			next = &orders[i]
		}
	}
	for i, s := range r.Body {
		orders[i] = order{s.Position(), m.statement(s, r, following[i], labels)}
	}
	return next
}

// statement returns a function that obeys s, and returns the order to obey after it.
func (m *machine) statement(s ir.Stmt, r *routine, next *order, labels map[string]*order) func() *order {
	switch s := s.(type) {
	case *ir.Label:
		return nil
	case *ir.Assign:
		return m.assign(s, next)
	case *ir.Goto:
		to := labels[s.Label]
		return func() *order { return to }
	case *ir.If:
		return branch(m.expr(s.X), s.Rel, m.expr(s.Y), labels[s.Label], next)
	case *ir.Switch:
		return m.choose(s, next, labels)
	case *ir.Do:
		call := m.call(s.Call)
		return func() *order {
			call()
			return next
		}
	case *ir.Return:
		if s.Value == nil {
			return func() *order { return nil }
		}
		x := m.within(*r.Result, "the result of "+r.Name, m.expr(s.Value))
		return func() *order {
			r.result = x()
			return nil
		}
	case *ir.Stop:
		return func() *order { panic(ending{}) }
	case *ir.Fault:
		return func() *order { panic(ending{fault: s.Cause}) }
	case *ir.Text:
		return func() *order {
			m.print(s.Text)
			return next
		}
	}
	panic(ir.Unexpected(s))
}

func (m *machine) assign(s *ir.Assign, next *order) func() *order {
	if e, ok := s.Target.(*ir.Elem); ok {
		place := m.element(e)
		x := m.within(e.Array.Type, "an element of "+e.Array.Name, m.expr(s.Value))
		return func() *order {
			cell := place()
			*cell = x()
			return next
		}
	}
	v := s.Target.(*ir.Var)
	cell := &m.cells(v)[0]
	x := m.within(v.Type, v.Name, m.expr(s.Value))
	return func() *order {
		*cell = x()
		return next
	}
}

func (m *machine) choose(s *ir.Switch, next *order, labels map[string]*order) func() *order {
	x := m.expr(s.X)
	cases := map[float64]*order{}
	for _, c := range s.Cases {
		cases[float64(c.Value)] = labels[c.Label]
	}
	return func() *order {
		if to, ok := cases[x()]; ok {
			return to
		}
		return next
	}
}

func branch(x value, rel ir.Rel, y value, yes, no *order) func() *order {
	choose := func(holds bool) *order {
		if holds {
			return yes
		}
		return no
	}
	switch rel {
	case ir.Eq:
		return func() *order { return choose(x() == y()) }
	case ir.Ne:
		return func() *order { return choose(x() != y()) }
	case ir.Lt:
		return func() *order { return choose(x() < y()) }
	case ir.Le:
		return func() *order { return choose(x() <= y()) }
	case ir.Gt:
		return func() *order { return choose(x() > y()) }
	case ir.Ge:
		return func() *order { return choose(x() >= y()) }
	}
	panic(ir.Unexpected(rel))
}
