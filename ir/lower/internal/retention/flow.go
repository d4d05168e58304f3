package retention

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A walk follows one call of a routine.
type walk struct {
	*analysis
	*layout
	body     []ir.Stmt
	meetings map[point]*meeting
	waiting  []point // in the order of their statements
	exit     *state
}

// A point is a statement, in some passes of the loops around it. The first pass of a loop is kept
// apart from the rest, since it often has an equation or a branch of its own.
type point struct {
	statement int
	passes    passes
}

// A meeting is a point at which paths join.
type meeting struct {
	*state
	changes map[*ir.Var]int // of their bounds, that have come from further down, and so by way of a loop
}

// run follows a routine, and returns the state after it.
func (a *analysis) run(r *ir.Routine, entry *state) *state {
	w := &walk{analysis: a, layout: a.layouts[r], body: r.Body, meetings: map[point]*meeting{}}
	w.from(point{}, entry.clone())
	for len(w.waiting) > 0 && a.work <= maxWork {
		p := w.waiting[0]
		w.waiting = w.waiting[1:]
		w.from(p, w.meetings[p].clone())
	}
	return w.exit
}

// from follows statements until they leave, or come to another meeting. It may change s.
func (w *walk) from(start point, s *state) {
	for p := start; s != nil && w.work <= maxWork; p.statement++ {
		w.work += statementWork + len(s.facts) + len(s.contents)*maxAge + len(w.loops)
		if p.statement == len(w.body) {
			w.exit, _ = w.exit.join(s, nil)
			return
		}
		s = w.statement(p, s)
	}
}

// statement returns the state with which the walk goes straight on, or nil.
func (w *walk) statement(p point, s *state) *state {
	switch stmt := w.body[p.statement].(type) {
	case *ir.Label:
		if _, jumpedTo := w.labels[stmt.Name]; jumpedTo {
			w.jump(p, stmt.Name, s)
			return nil
		}
	case *ir.Assign:
		s.store(stmt, stmt.Target, stmt.Value)
	case *ir.Define: // called like any routine, and not by a COMPUTE
		s.store(nil, stmt.Target, stmt.Value)
	case *ir.Compute:
		return s.compute(stmt)
	case *ir.If:
		values := s.evaluate(stmt.X, stmt.Y)
		w.jump(p, stmt.Label, s.clone().where(stmt, stmt.Rel, values))
		return s.where(stmt, stmt.Rel.Not(), values)
	case *ir.Vary, *ir.Loop:
		w.open(p, s)
		return nil
	case *ir.Repeat:
		w.repeat(p, w.named[stmt.Name], s)
		return nil
	case *ir.Print:
		s.follow(&ir.Call{Name: stmt.Format, Args: stmt.Args})
	default:
		return w.other(p, stmt, s)
	}
	return s
}

// other follows a statement that stores nothing.
func (w *walk) other(p point, stmt ir.Stmt, s *state) *state {
	s.followAll(stmt)
	for _, label := range ir.Jumps(stmt) {
		w.jump(p, label, s.clone())
	}
	if _, returns := stmt.(*ir.Return); returns {
		w.exit, _ = w.exit.join(s, nil)
	}
	if !ir.GoesOn(stmt) {
		return nil
	}
	return s
}

func (s *state) followAll(stmt ir.Stmt) {
	ir.MapExprs(stmt, func(e ir.Expr) ir.Expr {
		s.follow(e)
		return e
	})
}

func (w *walk) jump(from point, label string, s *state) {
	w.meet(from, point{w.labels[label] + 1, from.passes}, s)
}

// meet brings a state to a point, which must be followed again if less is now sure there.
func (w *walk) meet(from, to point, s *state) {
	if s == nil {
		return
	}
	for _, l := range w.loops {
		if !l.holds(to.statement) && l.started == nil {
			to.passes = to.passes.with(l, 0)
		}
	}
	if w.meetings[to] == nil {
		w.meetings[to] = &meeting{changes: map[*ir.Var]int{}}
	}
	m := w.meetings[to]
	var widen func(*ir.Var, bounds, bounds) bounds
	if to.statement <= from.statement {
		widen = m.widen
	}
	joined, changed := m.join(s, widen)
	if !changed {
		return
	}
	m.state = joined
	if !slices.Contains(w.waiting, to) {
		i, _ := slices.BinarySearchFunc(w.waiting, to.statement+1, func(p point, after int) int { return p.statement - after })
		w.waiting = slices.Insert(w.waiting, i, to)
	}
}

// Bounds that keep moving are pushed out, so that a loop is followed only a few times. After so many
// changes they go to a number with which their variable is compared, and after more, all the way.
const (
	changesBeforeLimit    = 3
	changesBeforeInfinity = 8
)

func (m *meeting) widen(v *ir.Var, old, joined bounds) bounds {
	m.changes[v]++
	if m.changes[v] < changesBeforeLimit {
		return joined
	}
	if m.changes[v] >= changesBeforeInfinity {
		return ofType(v.Type)
	}
	lo, hi := -infinity, infinity
	for _, limit := range m.limits[v] {
		if limit <= joined.lo {
			lo = max(lo, limit)
		}
		if limit >= joined.hi {
			hi = min(hi, limit)
		}
	}
	if joined.lo < old.lo {
		joined.lo = lo
	}
	if joined.hi > old.hi {
		joined.hi = hi
	}
	return joined.sized(joined.size)
}

// store follows a statement that gives a place a value.
func (s *state) store(site ir.Stmt, place, source ir.Expr) {
	v := ir.VariableOf(place)
	args := ir.Operands(place)
	if f := s.functions[v]; f != nil {
		s.follow(source)
		s.keep(f, site, s.valuesOf(args))
		return
	}
	for _, e := range args {
		s.follow(e)
	}
	s.follow(source)
	x := unknown
	if s.atoms[v] != nil && !ir.IsRounded(site) {
		x = s.valuesOf([]ir.Expr{source})[0]
	}
	s.assign(v, x)
}

// call follows one of the program's routines.
func (s *state) call(r *ir.Routine, args []value) {
	if s.layouts[r] == nil {
		for _, v := range s.altered.ByCalls(&ir.Do{Call: &ir.Call{Name: r.Name}}) {
			s.forget(v)
		}
		return
	}
	s.assignAll(r.Params, args)
	// If it never returns, what follows is not reached, and any state will do.
	if exit := s.analysis.run(r, s); exit != nil {
		*s = *exit
	}
	s.forgetAll(r.Locals)
	s.forgetAll(r.Params)
}

// assignAll is for variables on which none of the values depends.
func (s *state) assignAll(vars []*ir.Var, values []value) {
	for i, v := range vars {
		s.assign(v, values[i])
	}
}

func (s *state) forgetAll(vars []*ir.Var) {
	for _, v := range vars {
		s.forget(v)
	}
}
