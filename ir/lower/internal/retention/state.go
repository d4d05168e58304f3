package retention

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A state is what is sure at one point of the program. Its forms are in terms of the present
// values of the variables. A nil state is that of a point which is not reached.
type state struct {
	*analysis
	facts    []fact   // by the numbers of the scalars' atoms
	contents []memory // by the functions' indices
}

// A fact is about a scalar.
type fact struct {
	bounds
	equal *form // never in terms of the scalar itself, even by way of others
}

// A memory is what a function holds.
type memory struct {
	history []store // newest first
	run
}

func (a *analysis) unknownState() *state {
	s := &state{a, make([]fact, len(a.scalars)), make([]memory, len(a.functions))}
	for i, v := range a.scalars {
		s.facts[i].bounds = ofType(v.Type)
	}
	return s
}

func (a *analysis) initialState() *state {
	s := a.unknownState()
	for _, v := range a.program.Vars {
		if a.atoms[v] == nil {
			continue
		}
		start := ir.Expr(ir.RealConst(0))
		if len(v.Init) > 0 {
			start = v.Init[0]
		}
		value := s.valueOf(start)
		*s.factOf(v) = fact{value.bounds, value.form}
	}
	for i := range s.contents {
		s.contents[i].complete = true
	}
	return s
}

func (s *state) clone() *state {
	return &state{s.analysis, slices.Clone(s.facts), slices.Clone(s.contents)}
}

func (s *state) factOf(v *ir.Var) *fact { return &s.facts[s.atoms[v].number] }

// resolved returns f in terms of atoms that equal no other form.
func (s *state) resolved(f *form) *form { return s.resolvedBut(nil, f) }

// resolvedBut is like resolved, but leaves one scalar as it is.
func (s *state) resolvedBut(v *ir.Var, f *form) *form {
	for f != nil {
		i := slices.IndexFunc(f.terms, func(t term) bool {
			return t.scalar != nil && t.scalar != v && s.facts[t.number].equal != nil
		})
		if i < 0 || s.work > maxWork {
			break
		}
		s.work += substitutionWork
		t := f.terms[i]
		f = f.plusTimes(t.factor, s.facts[t.number].equal.minus(t.form()))
	}
	return f
}

// same reports whether two forms are surely equal in exact arithmetic.
func (s *state) same(f, g *form) bool {
	if f == g {
		return f != nil
	}
	gap := s.resolved(f.minus(g)).known()
	return gap != nil && gap.Sign() == 0
}

// boundsOf returns those of a form. They say nothing of its rounding, since terms may have cancelled.
func (s *state) boundsOf(f *form) bounds {
	f = s.resolved(f)
	if f == nil {
		return unbounded
	}
	b := exactly(f.constant)
	for _, t := range f.terms {
		if t.scalar == nil {
			return unbounded
		}
		b = b.plus(exactly(t.factor).times(s.facts[t.number].bounds))
	}
	return b
}

// assign gives a scalar or an array a new value. What was said of the old one is put in other terms.
func (s *state) assign(v *ir.Var, x value) {
	if s.atoms[v] == nil {
		s.replace(v, nil)
		return
	}
	self, equal := s.atoms[v].form(), s.factOf(v).equal
	step := s.resolvedBut(v, x.form).minus(self)
	var old *form
	if step != nil && !step.mentions(v) {
		old = self.minus(step)
		equal = equal.plus(step)
	} else {
		old = s.otherName(v)
		equal = x.replaced(v, old)
	}
	s.replace(v, old)
	*s.factOf(v) = fact{x.bounds, equal}
}

func (s *state) forget(v *ir.Var) { s.assign(v, value{bounds: ofType(v.Type)}) }

// otherName returns the present value of a scalar in terms of others, or nil. If another has
// been copied from it, that one becomes the original.
func (s *state) otherName(v *ir.Var) *form {
	if equal := s.factOf(v).equal; equal != nil {
		return equal
	}
	for i, other := range s.scalars {
		if !s.facts[i].equal.mentions(v) {
			continue
		}
		offset := s.resolved(s.facts[i].equal).minus(s.atoms[v].form())
		if offset.known() != nil {
			s.facts[i].equal = nil
			return s.atoms[other].form().minus(offset)
		}
	}
	return nil
}

// replace puts a form in place of a variable, in all that is known.
func (s *state) replace(v *ir.Var, by *form) {
	for i := range s.facts {
		s.facts[i].equal = s.facts[i].equal.replaced(v, by)
	}
	for i, m := range s.contents {
		s.contents[i] = memory{replacedIn(m.history, v, by), m.run.replaced(v, by)}
	}
}

// A joiner finds what is sure in both of two states, and notes if that is less than in the old.
type joiner struct {
	old, next *state
	changed   bool
}

// join returns what is sure in both s and next, and whether that is less than s says.
// widen may loosen the bounds that have changed.
func (s *state) join(next *state, widen func(v *ir.Var, old, joined bounds) bounds) (*state, bool) {
	if s == nil {
		return next, true
	}
	if next == nil {
		return s, false
	}
	j := &joiner{old: s, next: next}
	result := s.unknownState()
	for i, v := range s.scalars {
		old := s.facts[i]
		joined := old.join(next.facts[i].bounds)
		if joined != old.bounds && widen != nil {
			joined = widen(v, old.bounds, joined)
		}
		equal := j.equality(v, old.equal, next.facts[i].equal)
		if plain := result.resolvedBut(v, equal); plain == nil || plain.mentions(v) {
			equal = nil // the two states may have had it in terms of each other
		}
		result.facts[i] = fact{joined, equal}
		j.changed = j.changed || result.facts[i] != old
	}
	for i, m := range s.contents {
		result.contents[i] = memory{j.history(m.history, next.contents[i].history), j.run(m.run, next.contents[i].run)}
	}
	return result, j.changed
}

// equality returns a form that a scalar equals in both states. What the old state did not say is not added.
func (j *joiner) equality(v *ir.Var, old, next *form) *form {
	if old == nil || old == next {
		return old
	}
	self := j.old.atoms[v].form()
	if j.next.same(self, old) {
		return old
	}
	if j.old.same(self, next) {
		return next
	}
	return nil
}

// form returns one that has the value of old in the old state, and of next in the next. So
// 0 where X is 0.1 joins with X - 0.1.
func (j *joiner) form(old, next *form) *form {
	if old == nil || j.next.same(old, next) {
		return old
	}
	j.changed = true
	if j.old.same(old, next) {
		return next
	}
	if plain := j.old.resolved(old); j.next.same(plain, next) {
		return plain
	}
	return nil
}
