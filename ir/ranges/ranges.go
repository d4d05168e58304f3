// Package ranges works out which values of a program are whole numbers, and their bounds.
//
// It follows the flow within each routine, so it knows that a counter stops at its limit.
// Between routines it knows only all that a variable is ever given. Loops are not run:
// a bound that keeps moving is pushed out to the next number with which its variable
// is compared, and then drawn in again.
package ranges

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Facts are what is known of one program.
type Facts struct {
	ever    map[*ir.Var]Range // of a scalar, or of an array's elements
	results map[string]Range
	before  map[ir.Stmt]map[*ir.Var]Range // the scalars that a statement reads
}

// Of returns a range for all that a variable ever holds.
func (f *Facts) Of(v *ir.Var) Range {
	if v.In != nil {
		v = v.In
	}
	if r, ok := f.ever[v]; ok {
		return r
	}
	return ofType(v.Type)
}

// At returns a range for an expression, or a part of one, as a statement evaluates it.
func (f *Facts) At(s ir.Stmt, e ir.Expr) Range {
	scalar := func(v *ir.Var) Range {
		if r, ok := f.before[s][v]; ok {
			return r
		}
		return f.Of(v)
	}
	return evaluation{f, scalar, isRounded(s)}.value(e)
}

func isRounded(s ir.Stmt) bool {
	a, ok := s.(*ir.Assign)
	return ok && a.Rounded
}

// An evaluation works out ranges at one point of a program.
type evaluation struct {
	*Facts
	scalar  func(*ir.Var) Range
	rounded bool // the rounded orders are in use, which make even 7 + 1 inexact
}

func (v evaluation) value(e ir.Expr) Range {
	switch e := e.(type) {
	case *ir.Const:
		return exactly(e.Value)
	case *ir.Char:
		return ofType(ir.Character)
	case *ir.Var:
		return v.scalar(e)
	case *ir.Elem:
		return v.Of(e.Array)
	case *ir.Check:
		return v.value(e.X).between(float64(e.Min), float64(e.Max))
	case *ir.Call:
		return v.call(e)
	case *ir.Op:
		return v.operation(e)
	}
	panic(ir.Unexpected(e))
}

func (v evaluation) call(e *ir.Call) Range {
	result, own := v.results[e.Name]
	switch {
	case own:
		return result
	case e.Name == "entier":
		return v.value(e.Args[0]).floor()
	case e.Name == "index":
		return v.value(e.Args[0]).floor().wrapped()
	case e.Name == "quotient.nearest":
		return v.value(e.Args[0]).over(v.value(e.Args[1]))
	}
	return ofType(e.Result)
}

func (v evaluation) operation(e *ir.Op) Range {
	if v.rounded && e.Y != nil && !ir.TypeOf(e).Int {
		return unknown
	}
	x := v.value(e.X)
	switch e.Kind {
	case ir.Add:
		return x.plus(v.value(e.Y))
	case ir.Sub:
		return x.plus(v.value(e.Y).negated())
	case ir.Mul:
		return x.times(v.value(e.Y))
	case ir.Div, ir.Pow:
		return unknown
	case ir.Neg:
		return x.negated()
	case ir.Abs:
		return x.between(0, inf).Join(x.negated().between(0, inf))
	case ir.Float:
		return x
	case ir.Floor:
		return x.floor()
	case ir.Wrap:
		return x.wrapped()
	case ir.High, ir.Low:
		return ofType(ir.TypeOf(e))
	}
	panic(ir.Unexpected(e.Kind))
}

// Analyse learns nothing of a program with machine orders, which could do anything, nor
// of one that still has an [ir.Step].
func Analyse(p *ir.Program) *Facts {
	if p.Machine != "" || slices.ContainsFunc(p.Routines, hasStep) {
		return &Facts{}
	}
	a := &analysis{program: p, limits: map[*ir.Var][]float64{}, changes: map[string][]*ir.Var{}, calls: map[ir.Stmt][]*ir.Var{}}
	a.follow()
	a.known = a.start()
	for round := 0; ; round++ {
		found := a.round()
		values := grow(a.known.ever, found.ever, func(v *ir.Var, was, now Range) Range { return a.widen(v, was, now, 10*round) })
		results := grow(a.known.results, found.results, func(_ string, was, now Range) Range { return a.widen(nil, was, now, 10*round) })
		if !values && !results && !a.revised {
			// What a sound guess leads to is sound too, and may be closer.
			return found
		}
	}
}

func hasStep(r *ir.Routine) bool {
	return slices.ContainsFunc(r.Body, func(s ir.Stmt) bool {
		_, step := s.(*ir.Step)
		return step
	})
}

func grow[K comparable](known, found map[K]Range, widen func(K, Range, Range) Range) (grew bool) {
	for k, now := range found {
		if was := known[k]; was.Join(now) != was {
			known[k], grew = widen(k, was, was.Join(now)), true
		}
	}
	return grew
}

type analysis struct {
	program      *ir.Program
	known, found *Facts
	revised      bool                  // known has changed in this round
	limits       map[*ir.Var][]float64 // with which each variable has been compared
	changes      map[string][]*ir.Var  // the scalars that each routine may alter
	calls        map[ir.Stmt][]*ir.Var // and each statement, by its calls

	// The scalars that are followed from statement to statement, globals first. The library's
	// are not among them, since it may alter those unseen.
	followed []*ir.Var
	globals  int
	places   map[*ir.Var]int
}

// maxFollowed bounds the work at each jump.
const maxFollowed = 250

// follow passes over the scalars that are never given anything that could be whole.
func (a *analysis) follow() {
	hopeful := map[*ir.Var]bool{}
	atBest := evaluation{Facts: &Facts{}, scalar: func(*ir.Var) Range { return exactly(1) }}
	for _, r := range a.program.Routines {
		for _, s := range r.Body {
			assign, _ := s.(*ir.Assign)
			for _, v := range ir.Stores(s) {
				hopeful[v] = hopeful[v] || assign == nil || a.program.Routine(callee(assign.Value)) != nil ||
					atBest.value(ir.Rewrite(assign.Value, forgetElements)).Whole
			}
		}
	}
	a.places = map[*ir.Var]int{}
	add := func(vars []*ir.Var, all bool) {
		for _, v := range vars {
			if v.Len == 0 && (all || hopeful[v]) && len(a.followed) < maxFollowed {
				a.places[v], a.followed = len(a.followed), append(a.followed, v)
			}
		}
	}
	add(a.program.Vars, false)
	a.globals = len(a.followed)
	for _, r := range a.program.Routines {
		add(r.Params, true)
		add(r.Locals, false)
	}
}

func callee(e ir.Expr) string {
	if call, ok := e.(*ir.Call); ok {
		return call.Name
	}
	return ""
}

func forgetElements(e ir.Expr) ir.Expr {
	if element, ok := e.(*ir.Elem); ok {
		return element.Array
	}
	return e
}

// start returns what is known before any statement is obeyed.
func (a *analysis) start() *Facts {
	f := &Facts{map[*ir.Var]Range{}, map[string]Range{}, map[ir.Stmt]map[*ir.Var]Range{}}
	for _, v := range a.program.Vars {
		if v.In == nil {
			f.ever[v] = initial(v)
		}
	}
	for _, r := range a.program.Routines {
		if r.Primitive {
			continue
		}
		f.results[r.Name] = none
		for _, v := range slices.Concat(r.Params, r.Locals) {
			f.ever[v] = none
		}
	}
	return f
}

func initial(v *ir.Var) Range {
	r := none
	if len(v.Init) < max(v.Len, 1) {
		r = exactly(0)
	}
	for _, e := range v.Init {
		r = r.Join(new(Facts).At(nil, e))
	}
	return r
}

func (a *analysis) round() *Facts {
	a.found, a.revised = a.start(), false
	for _, r := range a.program.Routines {
		a.routine(r)
	}
	return a.found
}

// widen pushes out the bounds that have moved. The longer it has been at it, the further.
func (a *analysis) widen(v *ir.Var, was, now Range, tries int) Range {
	const eager, patient = 2, 40
	if !now.Whole || was == none || tries < eager || v == nil && tries < patient {
		return now
	}
	lo, hi := -inf, inf
	for _, limit := range a.limits[v] {
		if tries < patient && limit >= now.Hi {
			hi = min(hi, limit)
		}
		if tries < patient && limit <= now.Lo {
			lo = max(lo, limit)
		}
	}
	if v != nil && v.Type.Int && now.Within(v.Type) {
		lo, hi = max(lo, float64(v.Type.Min)), min(hi, float64(v.Type.Max))
	}
	step := max(now.Step, 1)
	if now.Lo < was.Lo {
		now.Lo -= math.Floor((now.Lo-lo)/step) * step
	}
	if now.Hi > was.Hi {
		now.Hi += math.Floor((hi-now.Hi)/step) * step
	}
	return wholes(now.Lo, now.Hi, now.Step)
}

// altered returns the scalars that the routines which s calls may give values to.
func (a *analysis) altered(s ir.Stmt) []*ir.Var {
	vars, done := a.calls[s]
	if done || len(a.program.Routines) == 1 {
		return vars
	}
	for _, name := range ir.Callees(&ir.Routine{Body: []ir.Stmt{s}}) {
		list, done := a.changes[name]
		if r := a.program.Routine(name); !done && r != nil {
			seen := map[*ir.Var]bool{}
			for _, s := range r.Body {
				for _, v := range slices.Concat(a.altered(s), ir.Stores(s)) {
					if !seen[v] {
						seen[v], list = true, append(list, v)
					}
				}
			}
		}
		a.changes[name], vars = list, append(vars, list...)
	}
	a.calls[s] = vars
	return vars
}
