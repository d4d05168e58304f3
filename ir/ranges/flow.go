package ranges

import (
	"maps"
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A state gives the scalars that are known more closely at some point than by all that
// they ever hold. It is nil where control cannot come.
type state map[*ir.Var]Range

// maxState bounds the work at each label.
const maxState = 200

func (s state) join(t state) state {
	if s == nil {
		return maps.Clone(t)
	}
	for v, r := range s {
		if other, ok := t[v]; ok {
			s[v] = r.Join(other)
		} else if t != nil {
			delete(s, v)
		}
	}
	return s
}

// A sweep goes once through a routine, from top to bottom.
type sweep struct {
	*analysis
	routine *ir.Routine
	now     state
	edges   map[string]state // into each label, from this sweep
	loops   map[string]*ir.Loop
	last    *ir.Assign // if it is the last thing to have been done
	final   bool
}

func (a *analysis) routine(r *ir.Routine) {
	back := map[string]state{}
	for tries, moved := 0, true; moved; tries++ {
		moved = false
		for label, now := range a.sweep(r, back, false) {
			was := back[label]
			joined := maps.Clone(was).join(now)
			for v, r := range joined {
				if old, ok := was[v]; ok && old != r {
					joined[v] = a.widen(v, old, r, tries)
				}
			}
			moved = moved || was == nil || !maps.Equal(was, joined)
			back[label] = joined
		}
	}
	if len(back) > 0 {
		back = a.sweep(r, a.sweep(r, back, false), false)
	}
	a.sweep(r, back, true)
}

// sweep takes the states of the jumps backwards, and returns what they then become.
func (a *analysis) sweep(r *ir.Routine, back map[string]state, final bool) map[string]state {
	w := &sweep{analysis: a, routine: r, now: state{}, edges: map[string]state{}, loops: map[string]*ir.Loop{}, final: final}
	if r.Name == ir.Main {
		for _, v := range a.program.Vars {
			if v.Len == 0 {
				w.now.set(v, initial(v))
			}
		}
	}
	arrive := func(label string) {
		w.now, w.last = w.now.join(w.edges[label]).join(back[label]), nil
		delete(w.edges, label)
	}
	for _, s := range r.Body {
		if l, ok := s.(*ir.Label); ok {
			arrive(l.Name)
		} else if w.now != nil {
			w.statement(s)
		}
		if l, ok := s.(*ir.Loop); ok {
			w.loops[l.Name] = l
			arrive(top(l.Name))
		}
	}
	return w.edges
}

// top names the place after a loop's head, as no label can.
func top(loop string) string { return " " + loop }

func (s state) set(v *ir.Var, r Range) {
	if _, known := s[v]; r.Whole && (known || len(s) < maxState) {
		s[v] = r
	} else {
		delete(s, v)
	}
}

func (w *sweep) in(s state, e ir.Expr) Range {
	return w.known.value(e, func(v *ir.Var) Range {
		if r, ok := s[v]; ok {
			return r
		}
		return w.known.Of(v)
	})
}

func (w *sweep) jump(s state, label string) {
	if s != nil {
		w.edges[label] = w.edges[label].join(s)
	}
}

// give notes a value that a variable or an array's element takes.
func (w *sweep) give(s state, v *ir.Var, r Range) {
	if v.In != nil {
		v = v.In
	}
	was, ours := w.found.ever[v]
	if v.Type.Int {
		r = r.floor().between(float64(v.Type.Min), float64(v.Type.Max))
	}
	if w.final && ours {
		w.found.ever[v] = was.Join(r)
	}
	// The library may alter its own variables unseen.
	if ours && v.Len == 0 && s != nil {
		s.set(v, r)
	}
}

// observe records what a statement reads, and what it passes to routines.
func (w *sweep) observe(s ir.Stmt) {
	if w.found.before[s] == nil {
		w.found.before[s] = map[*ir.Var]Range{}
	}
	visit := func(e ir.Expr) {
		switch e := e.(type) {
		case *ir.Var:
			w.found.before[s][e] = w.in(w.now, e)
		case *ir.Call:
			if r := w.program.Routine(e.Name); r != nil {
				for i, param := range r.Params {
					w.give(nil, param, w.in(w.now, e.Args[i]))
				}
			}
		}
	}
	switch s := s.(type) {
	case *ir.Print:
		visit(&ir.Call{Name: s.Format, Args: s.Args})
	case *ir.Repeat:
		ir.WalkStmt(w.loops[s.Name], visit)
		for _, c := range w.loops[s.Name].Counters {
			visit(c.Var)
		}
	}
	ir.WalkStmt(s, visit)
}

func (w *sweep) statement(s ir.Stmt) {
	if _, mark := s.(*ir.Mark); mark {
		return
	}
	for _, v := range w.altered(s) {
		delete(w.now, v)
	}
	if w.final {
		w.observe(s)
	}
	last := w.last
	w.last = nil
	switch s := s.(type) {
	case *ir.Assign:
		w.assign(s)
	case *ir.Loop:
		for _, c := range s.Counters {
			w.give(w.now, c.Var, w.in(w.now, c.From))
			// A later counter's expressions see this one's new value.
			if was, read := w.found.before[s][c.Var]; read {
				w.found.before[s][c.Var] = was.Join(w.in(w.now, c.Var))
			}
		}
	case *ir.Repeat:
		w.repeat(w.loops[s.Name])
	case *ir.If:
		x, y := Compared(last, s)
		w.jump(w.assume(maps.Clone(w.now), x, s.Rel, y), s.Label)
		w.now = w.assume(w.now, x, s.Rel.Not(), y)
	case *ir.Switch:
		for _, c := range s.Cases {
			w.jump(w.assume(maps.Clone(w.now), s.X, ir.Eq, ir.IntConst(c.Value)), c.Label)
		}
	case *ir.Goto:
		w.jump(w.now, s.Label)
		w.now = nil
	case *ir.Return:
		if w.final && s.Value != nil {
			w.found.results[w.routine.Name] = w.found.results[w.routine.Name].Join(w.in(w.now, s.Value))
		}
		w.now = nil
	case *ir.Stop, *ir.Fault:
		w.now = nil
	}
}

func (w *sweep) assign(s *ir.Assign) {
	r := w.in(w.now, s.Value)
	if op, ok := s.Value.(*ir.Op); ok && s.Rounded && op.Kind != ir.Float {
		r = unknown
	}
	w.give(w.now, ir.Stores(s)[0], r)
	w.last = s
}

// Compared returns what a test compares. If it tests the sign of a difference that the
// statement before it, which may be nil, has just worked out, that is the two terms.
func Compared(before *ir.Assign, test *ir.If) (x, y ir.Expr) {
	zero, _ := test.Y.(*ir.Const)
	if before == nil || before.Rounded || before.Target != test.X || zero == nil || zero.Value != 0 {
		return test.X, test.Y
	}
	difference, _ := before.Value.(*ir.Op)
	simple := difference != nil && difference.Kind == ir.Sub
	ir.Walk(before.Value, func(e ir.Expr) {
		_, call := e.(*ir.Call)
		_, scalar := before.Target.(*ir.Var)
		simple = simple && scalar && !call && e != before.Target
	})
	if !simple {
		return test.X, test.Y
	}
	return difference.X, difference.Y
}

// assume narrows a state, in place, to where a relation holds.
func (w *sweep) assume(s state, x ir.Expr, rel ir.Rel, y ir.Expr) state {
	for range 2 {
		operand := x
		if op, ok := x.(*ir.Op); ok && op.Kind == ir.Float {
			operand = op.X
		}
		if v, ok := operand.(*ir.Var); ok && !w.narrow(s, v, rel, w.in(s, y)) {
			return nil
		}
		x, rel, y = y, rel.Swapped(), x
	}
	return s
}

func (w *sweep) narrow(s state, v *ir.Var, rel ir.Rel, other Range) (possible bool) {
	if _, ours := w.known.ever[v]; !ours {
		return true
	}
	for _, bound := range []float64{other.Lo, other.Hi} {
		for _, limit := range []float64{math.Ceil(bound) - 1, math.Floor(bound), math.Floor(bound) + 1} {
			if !math.IsInf(limit, 0) && len(w.limits[v]) < 200 && !slices.Contains(w.limits[v], limit) {
				w.limits[v] = append(w.limits[v], limit)
			}
		}
	}
	r := w.in(s, v).satisfying(rel, other)
	s.set(v, r)
	return r != none
}

func (w *sweep) repeat(l *ir.Loop) {
	again := maps.Clone(w.now)
	for _, c := range l.Counters {
		by, to, possible := w.in(again, c.By), w.in(again, c.To), true
		w.narrow(maps.Clone(again), c.Var, ir.Eq, to)
		switch {
		case c.Exact:
			possible = w.narrow(again, c.Var, ir.Ne, to)
		case !by.Whole || !to.Whole && !to.halves():
		case by.Lo > 0:
			possible = w.narrow(again, c.Var, ir.Le, exactly(math.Floor(to.Hi-by.Lo*ir.Nearly+0.01)))
		case by.Hi < 0:
			possible = w.narrow(again, c.Var, ir.Ge, exactly(math.Ceil(to.Lo-by.Hi*ir.Nearly-0.01)))
		}
		if !possible {
			return
		}
	}
	for _, c := range l.Counters {
		next := w.in(again, c.Var).plus(w.in(again, c.By))
		if c.Exact {
			next = next.wrapped()
		}
		w.give(again, c.Var, next)
	}
	w.jump(again, top(l.Name))
}
