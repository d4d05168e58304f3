package ranges

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A state gives a range for each scalar that is followed, by its place in analysis.followed.
// One that is not Whole says no more than all that the scalar ever holds. A state is nil
// where control cannot come.
type state []Range

// join may alter s, and may return t itself.
func (s state) join(t state) state {
	if s == nil {
		return t
	}
	for i, r := range t {
		if s[i].Whole && s[i] != r {
			s[i] = s[i].Join(r)
		}
	}
	return s
}

func (s state) equal(t state) bool { return (s == nil) == (t == nil) && slices.Equal(s, t) }

// top names the place after a loop's head, as no label can.
func top(loop string) string { return " " + loop }

func (a *analysis) set(s state, v *ir.Var, r Range) {
	if i, followed := a.places[v]; followed {
		s[i] = r
		if !r.Whole {
			s[i] = unknown
		}
	}
}

// rangeIn returns the range of an expression in a state.
func (w *sweep) rangeIn(s state, e ir.Expr) Range {
	scalar := func(v *ir.Var) Range {
		if i, followed := w.places[v]; followed && s[i].Whole {
			return s[i]
		}
		return w.known.Of(v)
	}
	return evaluation{w.known, scalar, w.rounded}.value(e)
}

// jump sends a state to a junction. The caller must not use s again.
func (w *sweep) jump(s state, j *junction) {
	if s != nil && j != nil {
		j.edge = j.edge.join(s)
		w.jumped = append(w.jumped, j)
	}
}

// give notes a value that a variable or an array's element takes.
func (w *sweep) give(s state, v *ir.Var, r Range) {
	if v.In != nil {
		v = v.In
	}
	if v.Type.Int {
		r = r.floor().between(float64(v.Type.Min), float64(v.Type.Max))
	}
	if w.final {
		if was, ours := w.found.ever[v]; ours { // the library's variables are not there
			w.found.ever[v] = was.Join(r)
		}
	}
	if !r.Whole && w.known.ever[v].Whole {
		w.known.ever[v] = unknown // now, rather than a round later
		w.revisions++
	}
	if s != nil {
		w.set(s, v, r)
	}
}

// observe records what a statement reads, and what it passes to routines.
func (w *sweep) observe(s ir.Stmt) {
	var read readings
	visit := func(e ir.Expr) {
		switch e := e.(type) {
		case *ir.Var:
			read = read.with(e, w.rangeIn(w.now, e))
		case *ir.Call:
			if r := w.program.Routine(e.Name); r != nil {
				for i, param := range r.Params {
					w.give(nil, param, w.rangeIn(w.now, e.Args[i]))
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
	if read != nil {
		w.found.before[s] = read
	}
}

// statement takes the present state past a statement, and to the labels at which that may arrive.
func (w *sweep) statement(s ir.Stmt, step *step) {
	if _, mark := s.(*ir.Mark); mark {
		return
	}
	w.rounded = ir.IsRounded(s)
	altered := step.altered
	w.forget(w.now, altered)
	if w.final {
		w.observe(s)
	}
	if len(altered) == 0 {
		for _, check := range step.checks {
			w.passCheck(check)
		}
	}
	last := w.last
	w.last = nil
	switch s := s.(type) {
	case *ir.Assign:
		w.give(w.now, ir.VariableOf(s.Target), w.rangeIn(w.now, s.Value))
		w.last = s
	case *ir.Loop:
		w.startCounters(s)
		w.forget(w.now, altered)
	case *ir.Repeat:
		w.repeat(w.loops[s.Name], step)
	case *ir.If:
		x, y := Compared(last, s)
		taken := w.assume(slices.Clone(w.now), x, s.Rel, y)
		w.forget(taken, altered)
		w.jump(taken, step.target)
		w.now = w.assume(w.now, x, s.Rel.Not(), y)
		w.forget(w.now, altered)
	case *ir.Switch:
		for _, c := range s.Cases {
			taken := w.assume(slices.Clone(w.now), s.X, ir.Eq, ir.IntConst(c.Value))
			w.jump(taken, w.junctions[c.Label])
		}
	case *ir.Goto:
		w.jump(w.now, step.target)
		w.now = nil
	case *ir.Return:
		if w.final && s.Value != nil {
			name := w.routine.Name
			w.found.results[name] = w.found.results[name].Join(w.rangeIn(w.now, s.Value))
		}
		w.now = nil
	case *ir.Stop, *ir.Fault:
		w.now = nil
	case *ir.Do, *ir.Print, *ir.Text:
		// Only their calls alter anything.
	default:
		panic(ir.Unexpected(s))
	}
}

// forget drops what a state knows of some variables. A test says nothing of a variable
// that one of its own calls may have altered since it was read.
func (w *sweep) forget(s state, vars []*ir.Var) {
	if s == nil {
		return
	}
	for _, v := range vars {
		w.set(s, v, unknown)
	}
}

func (w *sweep) startCounters(l *ir.Loop) {
	for _, c := range l.Counters {
		w.give(w.now, c.Var, w.rangeIn(w.now, c.From))
		// A later counter's expressions see this one's new value.
		if was := w.found.before[l].of(c.Var); was != nil {
			*was = was.Join(w.rangeIn(w.now, c.Var))
		}
	}
}

// repeat sends to the top of a loop the state in which it goes round again.
func (w *sweep) repeat(l *ir.Loop, foot *step) {
	again := slices.Clone(w.now)
	for _, c := range l.Counters {
		if !w.assumeUnfinished(again, c) {
			return
		}
	}
	w.forget(again, foot.altered)
	for _, c := range l.Counters {
		next := w.rangeIn(again, c.Var).plus(w.rangeIn(again, c.By))
		if c.Exact {
			next = next.wrapped()
		}
		w.give(again, c.Var, next)
	}
	w.forget(again, foot.altered)
	w.jump(again, foot.target)
}
