package retention

import (
	"maps"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A Use says which store a use of a function means. All the uses of a function have a Site,
// or else all have an Age.
type Use struct {
	// Age counts the stores that the function has had since. It is Varies if that is not always the same.
	Age int

	// Site is the Assign or Compute whose latest store it means, or nil.
	Site ir.Stmt
}

// Varies is the Age of a use that has none.
const Varies = -1

// maxAge bounds the stores that are remembered, since each may need a variable, and a copy at every store.
const maxAge = 12

// A store is one in a function's history.
type store struct {
	site ir.Stmt // nil unless it is the latest that a known statement has made
	keys []*form
}

// keep notes a store.
func (s *state) keep(f *function, site ir.Stmt, args []value) {
	newest := store{site: site}
	for i, arg := range args {
		f.positions[i].note(arg.bounds, true)
		newest.keys = append(newest.keys, arg.form)
	}
	m := &s.contents[f.index]
	history := []store{newest}
	for _, older := range m.history[:min(len(m.history), maxAge-1)] {
		if older.site == site {
			older.site = nil
		}
		history = append(history, older)
	}
	m.history = history
	if len(args) == 1 {
		m.run = s.extended(m.run, args[0])
	}
}

// use notes what a use means, on the paths that have led to this state.
func (s *state) use(f *function, e *ir.Entry, args []value) {
	for i, arg := range args {
		f.positions[i].note(arg.bounds, false)
	}
	f.mayLack = f.mayLack || !s.surelyHas(f, args)

	history := s.contents[f.index].history
	age := s.ageOf(f, history, args)
	if age < 0 || s.mayBeDropped(f, history[:age], args) {
		f.unresolved = true
		return
	}
	use := Use{age, history[age].site}
	before, seen := f.uses[e]
	if seen && before.Age != use.Age {
		use.Age = Varies
	}
	if seen && before.Site != use.Site {
		use.Site = nil
	}
	f.uses[e] = use
}

// ageOf finds the latest store under some arguments. It returns -1 unless all later ones are surely under others.
func (s *state) ageOf(f *function, history []store, args []value) int {
	for age, stored := range history {
		if slices.EqualFunc(stored.keys, args, func(key *form, arg value) bool { return s.same(key, arg.form) }) {
			return age
		}
		if !s.tellApart(f, stored.keys, args) {
			break
		}
	}
	return -1
}

// tellApart looks for a position in which the arguments differ. Whether they differ by more than
// rounding is settled at the end, when it is known how large they can be.
func (s *state) tellApart(f *function, keys []*form, args []value) bool {
	for i, key := range keys {
		gap := s.boundsOf(key.minus(args[i].form)).distance()
		if gap >= 1 || gap > 0 && f.Arguments[i].Retained {
			f.positions[i].leastGap = min(f.positions[i].leastGap, gap)
			return true
		}
	}
	return false
}

// mayBeDropped reports whether some later stores may have brought in, in any position, as many
// other arguments as the function retains.
func (s *state) mayBeDropped(f *function, later []store, args []value) bool {
	for i, arg := range args {
		var others []*form
		for _, stored := range slices.Backward(later) {
			key := stored.keys[i]
			if s.same(key, arg.form) {
				others = nil
			} else if !slices.ContainsFunc(others, func(other *form) bool { return s.same(key, other) }) {
				others = append(others, key)
			}
			if f.Arguments[i].Retained && len(others) >= f.Sizes[i] {
				return true
			}
		}
	}
	return false
}

// isResolved reports whether variables can stand for a function.
func (f *function) isResolved() bool {
	uses := slices.Collect(maps.Values(f.uses))
	lacksSite := slices.ContainsFunc(uses, func(u Use) bool { return u.Site == nil })
	lacksAge := slices.ContainsFunc(uses, func(u Use) bool { return u.Age == Varies })
	if f.unresolved || lacksSite && lacksAge {
		return false
	}
	return !slices.ContainsFunc(f.positions, func(p position) bool { return !p.separates(p.leastGap) })
}

func replacedIn(history []store, v *ir.Var, by *form) []store {
	history = slices.Clone(history)
	for age, stored := range history {
		if !slices.ContainsFunc(stored.keys, func(key *form) bool { return key.mentions(v) }) {
			continue
		}
		history[age].keys = nil
		for _, key := range stored.keys {
			history[age].keys = append(history[age].keys, key.replaced(v, by))
		}
	}
	return history
}

// history pairs the stores of the same age.
func (j *joiner) history(old, next []store) []store {
	joined := make([]store, min(len(old), len(next)))
	j.changed = j.changed || len(joined) < len(old)
	for age := range joined {
		if old[age].site == next[age].site {
			joined[age].site = old[age].site
		}
		j.changed = j.changed || joined[age].site != old[age].site
		for i, key := range old[age].keys {
			joined[age].keys = append(joined[age].keys, j.form(key, next[age].keys[i]))
		}
	}
	return joined
}
