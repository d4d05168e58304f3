package ranges

import (
	"math"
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

func (w *sweep) in(s state, e ir.Expr) Range {
	scalar := func(v *ir.Var) Range {
		if i, followed := w.places[v]; followed && s[i].Whole {
			return s[i]
		}
		return w.known.Of(v)
	}
	return evaluation{w.known, scalar, w.rounded}.value(e)
}

// jump takes over s.
func (w *sweep) jump(s state, label string) {
	if s != nil {
		w.edges[label], w.jumped = w.edges[label].join(s), append(w.jumped, label)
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
	if ours && !r.Whole && w.known.ever[v].Whole {
		w.known.ever[v], w.revised = unknown, true // now, rather than a round later
	}
	if s != nil {
		w.set(s, v, r)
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
	w.rounded = isRounded(s)
	altered := w.altered(s)
	if foot, ok := s.(*ir.Repeat); ok {
		altered = w.altered(w.loops[foot.Name]) // the head holds the expressions of the foot
	}
	w.forget(w.now, altered)
	if w.final {
		w.observe(s)
	}
	if len(altered) == 0 {
		w.passChecks(s)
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
		w.forget(w.now, altered)
	case *ir.Repeat:
		w.repeat(w.loops[s.Name], altered)
	case *ir.If:
		x, y := Compared(last, s)
		w.jump(w.forget(w.assume(slices.Clone(w.now), x, s.Rel, y), altered), s.Label)
		w.now = w.forget(w.assume(w.now, x, s.Rel.Not(), y), altered)
	case *ir.Switch:
		for _, c := range s.Cases {
			w.jump(w.assume(slices.Clone(w.now), s.X, ir.Eq, ir.IntConst(c.Value)), c.Label)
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
	case *ir.Do, *ir.Print, *ir.Text:
	default:
		panic(ir.Unexpected(s))
	}
}

// forget drops what a state knows of some variables, and returns it. A test says nothing
// of a variable that one of its own calls may have altered since it was read.
func (w *sweep) forget(s state, vars []*ir.Var) state {
	if s != nil {
		for _, v := range vars {
			w.set(s, v, unknown)
		}
	}
	return s
}

// passChecks narrows the state to where a statement's subscripts are in range, since otherwise
// the program stops. That bounds a counter even if its limit is unknown.
func (w *sweep) passChecks(s ir.Stmt) {
	if _, head := s.(*ir.Loop); head {
		return // its limits are not worked out until the foot
	}
	ir.WalkStmt(s, func(e ir.Expr) {
		check, ok := e.(*ir.Check)
		if !ok {
			return
		}
		x := check.X
		if floor, ok := x.(*ir.Op); ok && floor.Kind == ir.Floor {
			x = floor.X
		}
		v, by := offset(x)
		lo, hi := float64(check.Min)-math.Floor(by), float64(check.Max)-math.Floor(by)
		if v != nil {
			w.confine(v, wholes(lo, hi, 1))
			w.confineTerms(v, wholes(lo, hi, 1))
		}
	})
}

// confine narrows a whole scalar to some bounds, unless that would leave it no value.
func (w *sweep) confine(e ir.Expr, to Range) {
	v, scalar := e.(*ir.Var)
	if !scalar || !to.Whole {
		return
	}
	now := w.in(w.now, v)
	if now.Whole && now.between(to.Lo, to.Hi) != none {
		w.narrow(w.now, v, ir.Ge, to)
		w.narrow(w.now, v, ir.Le, to)
	}
}

// confineTerms narrows x and y, if the last statement was v = x ± y and v is within some bounds.
// That is how a language with one operation to a statement reaches a matrix.
func (w *sweep) confineTerms(v *ir.Var, bounds Range) {
	if w.last == nil || w.last.Target != ir.Expr(v) || w.last.Rounded {
		return
	}
	sum, ok := w.last.Value.(*ir.Op)
	if !ok || sum.Kind != ir.Add && sum.Kind != ir.Sub {
		return
	}
	if !isOtherScalar(sum.X, v) || !isOtherScalar(sum.Y, v) {
		return
	}
	x, y := w.in(w.now, sum.X), w.in(w.now, sum.Y)
	if sum.Kind == ir.Add {
		w.confine(sum.X, bounds.plus(y.negated()))
		w.confine(sum.Y, bounds.plus(x.negated()))
	} else {
		w.confine(sum.X, bounds.plus(y))
		w.confine(sum.Y, x.plus(bounds.negated()))
	}
}

// isOtherScalar reports whether e is a constant, or a scalar that is not v.
func isOtherScalar(e ir.Expr, v *ir.Var) bool {
	switch e.(type) {
	case *ir.Const, *ir.Var:
		return e != ir.Expr(v)
	}
	return false
}

// offset takes apart a scalar to which small wholes and halves are added.
func offset(e ir.Expr) (v *ir.Var, by float64) {
	op, _ := e.(*ir.Op)
	if op == nil || op.Kind != ir.Add && op.Kind != ir.Sub {
		v, _ = e.(*ir.Var)
		return v, 0
	}
	c, _ := op.Y.(*ir.Const)
	if c == nil || math.Abs(c.Value) > 1000 || math.Mod(c.Value, 0.5) != 0 {
		return nil, 0
	}
	v, by = offset(op.X)
	if op.Kind == ir.Sub {
		return v, by - c.Value
	}
	return v, by + c.Value
}

func (w *sweep) assign(s *ir.Assign) {
	w.give(w.now, ir.Stores(s)[0], w.in(w.now, s.Value))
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
	// The end test of a loop has the form a - b < c.
	difference, _ := x.(*ir.Op)
	if c, ok := y.(*ir.Const); ok && difference != nil && difference.Kind == ir.Sub && w.in(s, x).Whole && math.Abs(c.Value) < 1000 &&
		math.Abs(c.Value-math.Round(c.Value)) > 0.001 {
		between := ir.RealConst(math.Floor(c.Value) + 0.5)
		s = w.assume(s, difference.X, rel, ir.Binary(ir.Add, difference.Y, between))
		if s == nil {
			return nil
		}
		x, rel, y = difference.Y, rel.Swapped(), ir.Binary(ir.Sub, difference.X, between)
	}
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
	if _, followed := w.places[v]; !followed {
		return true
	}
	w.noteLimits(v, other)
	r := w.in(s, v).satisfying(rel, other)
	w.set(s, v, r)
	return r != none
}

func (w *sweep) noteLimits(v *ir.Var, other Range) {
	for _, bound := range []float64{other.Lo, other.Hi} {
		for _, limit := range []float64{math.Ceil(bound) - 1, math.Floor(bound), math.Floor(bound) + 1} {
			if !math.IsInf(limit, 0) && len(w.limits[v]) < 200 && !slices.Contains(w.limits[v], limit) {
				w.limits[v] = append(w.limits[v], limit)
			}
		}
	}
}

func (w *sweep) repeat(l *ir.Loop, altered []*ir.Var) {
	again := slices.Clone(w.now)
	for _, c := range l.Counters {
		by, to, possible := w.in(again, c.By), w.in(again, c.To), true
		w.noteLimits(c.Var, to)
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
	w.forget(again, altered)
	for _, c := range l.Counters {
		next := w.in(again, c.Var).plus(w.in(again, c.By))
		if c.Exact {
			next = next.wrapped()
		}
		w.give(again, c.Var, next)
	}
	w.jump(w.forget(again, altered), top(l.Name))
}
