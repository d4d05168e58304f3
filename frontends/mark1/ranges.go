package mark1

import (
	"maps"
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// The language declares nothing, so any index might reach 2^18 and select any of
// 5000 variables. That would put every array on a drum. This file follows the
// indices through the program to find how far they can really go.

// A span is the numbers from lo to hi. It is empty if lo > hi.
type span struct{ lo, hi float64 }

var anything = span{math.Inf(-1), math.Inf(1)}

func (s span) empty() bool       { return s.lo > s.hi }
func (s span) join(t span) span  { return span{min(s.lo, t.lo), max(s.hi, t.hi)} }
func (s span) meet(t span) span  { return span{max(s.lo, t.lo), min(s.hi, t.hi)} }
func (s span) holds(t span) bool { return s.lo <= t.lo && t.hi <= s.hi }

func bounds(c *ir.Check) span { return span{float64(c.Min), float64(c.Max)} }

// A state gives the span of each integer at a statement. One left out is zero.
// States are shared, so they are copied to be changed.
type state map[*ir.Var]span

// with narrows or sets e, if it is a variable.
func (s state) with(e ir.Expr, value span) state {
	if v, ok := e.(*ir.Var); ok && v.Type.Int {
		s = maps.Clone(s)
		s[v] = value
	}
	return s
}

func (s state) span(e ir.Expr) span {
	switch e := e.(type) {
	case *ir.Const:
		return span{e.Value, e.Value}
	case *ir.Var:
		if e.Type.Int {
			return s[e]
		}
	case *ir.Check:
		// A check that always fails lets nothing by, so any span will do for it.
		if passed := s.span(e.X).meet(bounds(e)); !passed.empty() {
			return passed
		}
		return span{}
	case *ir.Op:
		x := s.span(e.X)
		if e.Kind == ir.Float || e.Kind == ir.Floor { // only whole numbers are followed
			return x
		}
		switch y := s.span(e.Y); {
		case x == anything || y == anything:
		case e.Kind == ir.Add:
			return span{x.lo + y.lo, x.hi + y.hi}
		case e.Kind == ir.Sub:
			return span{x.lo - y.hi, x.hi - y.lo}
		case e.Kind == ir.Mul:
			corners := []float64{x.lo * y.lo, x.lo * y.hi, x.hi * y.lo, x.hi * y.hi}
			return span{slices.Min(corners), slices.Max(corners)}
		}
	}
	return anything
}

// given returns the state in which a relation between integers holds, or nil if it cannot.
func (s state) given(x ir.Expr, rel ir.Rel, y ir.Expr) state {
	if !ir.TypeOf(x).Int {
		return s
	}
	a, b := s.span(x), s.span(y)
	a, b = a.related(rel, b), b.related(rel.Swapped(), a)
	if a.empty() || b.empty() {
		return nil
	}
	return s.with(x, a).with(y, b)
}

// related returns the part of s that can have the relation to something in t.
func (s span) related(rel ir.Rel, t span) span {
	switch rel {
	case ir.Eq:
		return s.meet(t)
	case ir.Ge:
		s.lo = max(s.lo, t.lo)
	case ir.Gt:
		s.lo = max(s.lo, t.lo+1)
	case ir.Le:
		s.hi = min(s.hi, t.hi)
	case ir.Lt:
		s.hi = min(s.hi, t.hi-1)
	case ir.Ne:
		if t == (span{s.lo, s.lo}) {
			s.lo++
		} else if t == (span{s.hi, s.hi}) {
			s.hi--
		}
	}
	return s
}

// goesOn reports whether the statement after s can be reached from it.
func goesOn(s ir.Stmt) bool {
	switch s.(type) {
	case *ir.Goto, *ir.Stop, *ir.Fault:
		return false
	}
	return true
}

// A flow finds the state before each statement of a routine.
type flow struct {
	body    []ir.Stmt
	labels  map[string]int
	stops   []float64 // where a growing span may come to rest: beside the constants of tests
	before  []state   // nil where the run cannot get
	changes []int
	queue   []int
	work    int
}

const (
	patience = 64      // changes at a label before its spans grow by leaps
	maxWork  = 200_000 // steps after which the search is given up
)

// follow returns the states, or nil if the program is too tangled.
func follow(body []ir.Stmt) []state {
	f := &flow{body: body, labels: map[string]int{}, stops: []float64{-maxIndex, 0, maxIndex},
		before: make([]state, len(body)), changes: make([]int, len(body))}
	for i, s := range body {
		switch s := s.(type) {
		case *ir.Label:
			f.labels[s.Name] = i
		case *ir.If:
			for _, e := range []ir.Expr{s.X, s.Y} {
				if c, ok := e.(*ir.Const); ok && c.Int {
					f.stops = append(f.stops, max(c.Value-1, -maxIndex), c.Value, min(c.Value+1, maxIndex))
				}
			}
		}
	}
	slices.Sort(f.stops)
	for f.reach(0, state{}); len(f.queue) > 0; f.queue = f.queue[1:] {
		if f.work > maxWork {
			return nil
		}
		f.step(f.queue[0])
	}
	return f.before
}

func (f *flow) step(i int) {
	now := f.before[i]
	switch s := f.body[i].(type) {
	case *ir.Assign:
		now = now.with(s.Target, now.span(s.Value))
	case *ir.Goto:
		f.reach(f.labels[s.Label], now)
	case *ir.If:
		f.reach(f.labels[s.Label], now.given(s.X, s.Rel, s.Y))
		now = now.given(s.X, s.Rel.Not(), s.Y)
	case *ir.Switch:
		for _, c := range s.Cases {
			f.reach(f.labels[c.Label], now.given(s.X, ir.Eq, ir.IntConst(c.Value)))
		}
	}
	if goesOn(f.body[i]) {
		f.reach(i+1, now)
	}
}

// reach notes that statement i can be reached in a state.
func (f *flow) reach(i int, now state) {
	if f.work++; now == nil || i == len(f.body) {
		return
	}
	if old := f.before[i]; old != nil {
		_, isLabel := f.body[i].(*ir.Label)
		joined, grown := state{}, false
		for _, side := range []state{old, now} {
			for v := range side {
				joined[v] = old[v].join(now[v])
				if joined[v] != old[v] {
					grown = true
					if isLabel && f.changes[i] > patience {
						joined[v] = f.leap(old[v], joined[v])
					}
				}
			}
		}
		if !grown {
			return
		}
		now = joined
	}
	f.before[i] = now
	f.changes[i]++
	f.queue = append(f.queue, i)
}

// leap moves each end of a span that has grown out to the next stop.
func (f *flow) leap(old, s span) span {
	if i, found := slices.BinarySearch(f.stops, s.lo); s.lo < old.lo && !found {
		s.lo = f.stops[i-1]
	}
	if i, _ := slices.BinarySearch(f.stops, s.hi); s.hi > old.hi {
		s.hi = f.stops[i]
	}
	return s
}

// narrow cuts the types of the integers, and the array if there is one, to what
// the routine can use, and drops the checks that cannot fail.
func narrow(body []ir.Stmt, array *ir.Var) {
	before := follow(body)
	if before == nil {
		return
	}
	taken, highest := state{}, 0.0
	for i, s := range body {
		now := before[i]
		s = ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
			if v, ok := e.(*ir.Var); ok && v.Type.Int {
				taken[v] = taken[v].join(now[v])
			} else if element, ok := e.(*ir.Elem); ok {
				highest = max(highest, now.span(element.Index).hi)
			}
			return now.tighten(e)
		})
		if a, ok := s.(*ir.Assign); ok && ir.TypeOf(a.Target).Int {
			v := a.Target.(*ir.Var)
			taken[v] = taken[v].join(now.span(a.Value))
		}
		body[i] = s
	}
	for v, s := range taken {
		v.Type = ir.Range(int(s.lo), int(s.hi))
	}
	if array != nil {
		array.Len = int(highest) + 1
	}
}

// tighten drops a check that cannot fail, and cuts any other to the values that can
// pass it. A floor keeps its check, since nothing else tells a back end its range.
func (s state) tighten(e ir.Expr) ir.Expr {
	c, ok := e.(*ir.Check)
	if !ok {
		return e
	}
	if op, ok := c.X.(*ir.Op); (!ok || op.Kind != ir.Floor) && bounds(c).holds(s.span(c.X)) {
		return c.X
	}
	passed := s.span(c)
	return &ir.Check{X: c.X, Min: int(passed.lo), Max: int(passed.hi), Cause: c.Cause}
}
