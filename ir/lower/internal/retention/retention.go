// Package retention works out which of a function's retained values each use means, so that it
// need not be looked up as the program runs.
//
// It follows the flow of the program, into each call, with a state that says what is sure on every
// path to a statement. Loops are not run: the states that meet at a label are joined until they settle.
//
//	form.go     a value as a sum of variables, such as X - 0.1, in exact arithmetic
//	bounds.go   its limits, the steps that it takes between them, and how much rounding it may hold
//	state.go    what is known of the variables; values.go works out expressions in it
//	history.go  the latest stores in a function, of which a use may plainly mean one
//	grid.go     arguments that step regularly, and so can number an array
//	flow.go     routines and statements; conditions.go has IF and COMPUTE, and loops.go VARY
//
// Whatever cannot be proved gets no plan, and so does any function of which a use may fault because
// its value has been dropped.
package retention

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A Plan says how a function can keep its values. One of its fields is set.
type Plan struct {
	// Uses says which store each use means. One that cannot be reached is left out.
	Uses map[*ir.Entry]Use

	Grid *Grid
}

// Plans returns one for each function of a verified program that need not look its values up.
func Plans(p *ir.Program) map[*ir.Var]*Plan {
	if !slices.ContainsFunc(p.Vars, (*ir.Var).IsFunction) || !canFollow(p) {
		return nil
	}
	a := newAnalysis(p)
	a.run(p.Routine(ir.Main), a.initialState())
	if r := p.Routine(p.PostMortem); r != nil {
		a.run(r, a.unknownState())
	}
	if a.work > maxWork {
		return nil
	}
	plans := map[*ir.Var]*Plan{}
	for v, f := range a.functions {
		plans[v] = f.plan()
	}
	return plans
}

// Work is counted in units of looking at one variable or loop. The most that is done takes about a second.
const (
	maxWork          = 10_000_000
	statementWork    = 200
	substitutionWork = 20
)

// canFollow reports whether a variable can change only where a statement says so.
func canFollow(p *ir.Program) bool {
	isView := func(v *ir.Var) bool { return v.In != nil }
	hasStep := func(r *ir.Routine) bool {
		return slices.ContainsFunc(r.Body, func(s ir.Stmt) bool {
			_, ok := s.(*ir.Step)
			return ok
		})
	}
	return p.Machine == "" && !slices.ContainsFunc(p.Vars, isView) && !slices.ContainsFunc(p.Routines, hasStep)
}

// A function is what has been found of one, over all the paths followed.
type function struct {
	*ir.Var
	index     int // in a state
	positions []position

	uses       map[*ir.Entry]Use
	unresolved bool // some use does not plainly mean one store

	findings // for a Grid
}

// A position is what has been found of one argument or subscript.
type position struct {
	stored, named *bounds // of the arguments stored under; of those and the ones used
	leastGap      float64 // between two that a use has had to tell apart
}

// note adds an argument to those that the position has had.
func (p *position) note(b bounds, stored bool) {
	p.named = including(p.named, b)
	if stored {
		p.stored = including(p.stored, b)
	}
}

func including(all *bounds, b bounds) *bounds {
	if all != nil {
		b = b.join(*all)
	}
	return &b
}

// separation is the part of their size by which two arguments must differ if every machine is
// surely to hold them apart. It is eight times the part within which they are one.
const separation = 4e-6

// separates reports whether arguments that are gap apart are never taken for one.
func (p *position) separates(gap float64) bool {
	return p.named == nil || p.named.whole || gap >= separation*p.named.size
}

func (f *function) plan() *Plan {
	if f.isResolved() {
		return &Plan{Uses: f.uses}
	}
	if grid := f.grid(); grid != nil {
		return &Plan{Grid: grid}
	}
	return nil
}
