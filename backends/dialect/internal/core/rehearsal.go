package core

import (
	"maps"
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

const (
	longestRehearsal = 100000 // statements obeyed; ample for all the data that a target has room for
	widestGap        = 100    // the most zeros that are worth writing in a table to reach the data
)

// A cell is one element of an array.
type cell struct {
	array     *ir.Var
	subscript int
}

// A rehearsal obeys a program up to its last read, working out only the whole numbers that
// every machine holds exactly. It gives up if a jump or a subscript depends on anything else.
type rehearsal struct {
	*Unit
	next   [][]int
	labels map[string]int
	loops  []Loop
	reads  []int            // the places that name the table
	counts map[*ir.Var]bool // the table's subscripts

	values    map[*ir.Var]float64         // of the scalars that are known
	onArrival map[int]map[*ir.Var]float64 // those, on first coming to each place
	foreseen  map[ir.Stmt]bool            // the statements whose whole effect was always known
	named     map[cell]bool
	given     map[cell]ir.Expr // the number that was read into each
}

func (u *Unit) newRehearsal() *rehearsal {
	r := &rehearsal{
		Unit: u, next: successors(u.Body), labels: u.LabelPlaces(), loops: u.Loops(),
		counts: map[*ir.Var]bool{}, values: map[*ir.Var]float64{}, onArrival: map[int]map[*ir.Var]float64{},
		foreseen: map[ir.Stmt]bool{}, named: map[cell]bool{}, given: map[cell]ir.Expr{},
	}
	for i, s := range u.Body {
		if ir.StmtContains(s, r.isDatum) {
			r.reads = append(r.reads, i)
		}
	}
	for _, v := range u.Variables() {
		switch {
		case v.Len > 0 || u.isSetUnseen(v):
		case len(v.Init) > 0:
			r.set(v, v.Init[0])
		default:
			r.values[v] = 0
		}
	}
	return r
}

func (r *rehearsal) isDatum(e ir.Expr) bool {
	element, ok := e.(*ir.Elem)
	return ok && element.Array.Name == r.table
}

// run reports whether every read was found to fill an element that nothing had named.
func (r *rehearsal) run() bool {
	mayRead := reachable(reversed(r.next), r.reads...)
	place := 0
	for range longestRehearsal {
		if r.onArrival[place] == nil {
			r.onArrival[place] = maps.Clone(r.values)
		}
		if place == len(r.Body) || !mayRead[place] {
			return true
		}
		s := r.Body[place]
		if !r.noteElements(s, slices.Contains(r.reads, place)) {
			return false
		}
		next, known := r.obey(s, place)
		if next < 0 {
			return false
		}
		before, seen := r.foreseen[s]
		r.foreseen[s] = known && (before || !seen)
		place = next
	}
	return false
}

// noteElements records those that s names, and reports whether the rehearsal can go on.
func (r *rehearsal) noteElements(s ir.Stmt, reads bool) bool {
	if reads && !r.noteRead(s) {
		return false
	}
	known := true
	Visit(s, func(e ir.Expr) {
		if _, isElement := e.(*ir.Elem); isElement {
			c, ok := r.cellOf(e)
			r.named[c] = true
			known = known && ok
		}
	})
	return known
}

func (r *rehearsal) noteRead(s ir.Stmt) bool {
	a, ok := s.(*ir.Assign)
	if !ok || !r.isDatum(a.Value) {
		return false
	}
	from, fetches := r.cellOf(a.Value)
	to, stores := r.cellOf(a.Target)
	if !fetches || !stores || r.named[to] {
		return false
	}
	datum := from.subscript - from.array.First
	gap := to.subscript - to.array.First - len(from.array.Init)
	if datum >= len(from.array.Init) || gap > widestGap {
		return false
	}
	if to.array.Sparse || r.isOnOwnDrum(to.array) {
		return false // it can have no starting values
	}
	r.given[to] = from.array.Init[datum]
	if count, ok := Unrounded(a.Value.(*ir.Elem).Index).(*ir.Var); ok {
		r.counts[count] = true
	}
	return true
}

// cellOf returns the element that e is, if its subscript is known and within the array.
func (r *rehearsal) cellOf(e ir.Expr) (c cell, ok bool) {
	element, ok := e.(*ir.Elem)
	if !ok {
		return c, false
	}
	n, known := r.value(Unrounded(element.Index))
	c = cell{element.Array, int(n)}
	return c, known && c.array.First <= c.subscript && c.subscript <= LastSubscript(c.array)
}

// obey returns the place to go on from, or -1 if there is no telling, and whether that
// and the known scalars are all that s changes.
func (r *rehearsal) obey(s ir.Stmt, place int) (next int, known bool) {
	switch s := s.(type) {
	case *ir.Label:
		return place + 1, true
	case *ir.Goto:
		return r.labels[s.Label], true
	case *ir.Print:
		return place + 1, false
	case *ir.Assign:
		v := ScalarSetBy(s)
		return place + 1, v != nil && r.set(v, s.Value)
	case *ir.If:
		return r.test(s, place), true
	case *ir.Loop:
		if len(s.Counters) == 1 && r.set(s.Counters[0].Var, s.Counters[0].From) {
			return place + 1, true
		}
	case *ir.Repeat:
		return r.repeat(place), true
	}
	return -1, false
}

func (r *rehearsal) test(s *ir.If, place int) int {
	x, knowsX := r.value(s.X)
	y, knowsY := r.value(s.Y)
	switch {
	case !knowsX || !knowsY:
		return -1
	case canHold(x-y, x-y, s.Rel):
		return r.labels[s.Label]
	}
	return place + 1
}

func (r *rehearsal) repeat(foot int) int {
	l := r.loops[slices.IndexFunc(r.loops, func(l Loop) bool { return l.Foot == foot })]
	c := l.Counters[0]
	now, knowsNow := r.value(c.Var)
	by, knowsBy := r.value(c.By)
	to, knowsTo := r.value(c.To)
	known := knowsNow && knowsBy && knowsTo
	if !known || len(l.Counters) > 1 || by == 0 {
		return -1
	}
	stepsLeft := (to - now) / by
	switch {
	case stepsLeft == 0:
		return foot + 1
	case stepsLeft < 1:
		return -1 // it misses its limit
	}
	r.values[c.Var] = now + by
	return l.Head + 1
}

// set reports whether the value is known.
func (r *rehearsal) set(v *ir.Var, e ir.Expr) bool {
	value, known := r.value(e)
	r.values[v] = value
	if !known {
		delete(r.values, v)
	}
	return known
}

func (r *rehearsal) value(e ir.Expr) (value float64, known bool) {
	if v, ok := e.(*ir.Var); ok {
		value, known = r.values[v]
		return value, known
	}
	op := ir.Operation(e, ir.Add, ir.Sub, ir.Mul)
	if op == nil {
		value, known = Constant(e)
		return value, known && IsWhole(value) && math.Abs(value) < ir.Whole
	}
	x, knowsX := r.value(op.X)
	y, knowsY := r.value(op.Y)
	switch op.Kind {
	case ir.Add:
		value = x + y
	case ir.Sub:
		value = x - y
	default:
		value = x * y
	}
	return value, knowsX && knowsY && math.Abs(value) < ir.Whole
}
