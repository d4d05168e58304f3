package ranges

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Analyse works out the facts of a program. It learns nothing of one with machine orders,
// which could do anything, nor of one that still has an [ir.Step].
func Analyse(p *ir.Program) *Facts {
	if p.Machine != "" || slices.ContainsFunc(p.Routines, hasStep) {
		return &Facts{}
	}
	a := &analysis{
		program:     p,
		before:      map[ir.Stmt]readings{},
		limits:      map[*ir.Var][]float64{},
		alterations: ir.NewAlterations(p),
		outlines:    map[*ir.Routine]*outline{},
		places:      map[*ir.Var]int{},
	}
	a.chooseFollowed()
	a.known = a.start()
	// Each round takes what is known for all that can happen, and finds what would follow from that.
	for round := 0; ; round++ {
		found := a.round()
		grew := a.takeIn(found, round*triesPerRound)
		if !grew && a.revisions == 0 {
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

// An analysis is the work on one program.
type analysis struct {
	program *ir.Program
	known   *Facts                // the guess with which this round started
	found   *Facts                // what it has found
	before  map[ir.Stmt]readings  // serves each round's findings in turn, since it is slow to grow
	limits  map[*ir.Var][]float64 // with which each variable has been compared

	revisions int // how often known has changed in this round

	alterations *ir.Alterations
	outlines    map[*ir.Routine]*outline

	// The scalars that are followed from statement to statement, globals first. The library's
	// are not among them, since it may alter those unseen.
	followed []*ir.Var
	globals  int             // how many of them are
	places   map[*ir.Var]int // where each is in that list
}

// maxFollowed bounds the work at each jump.
const maxFollowed = 250

// chooseFollowed passes over the scalars that are never given anything that could be whole.
func (a *analysis) chooseFollowed() {
	mayBeWhole := map[*ir.Var]bool{}
	for _, r := range a.program.Routines {
		for _, s := range r.Body {
			for _, v := range ir.Stores(s) {
				mayBeWhole[v] = mayBeWhole[v] || a.mayStoreWhole(s)
			}
		}
	}
	followLikely := func(vars []*ir.Var) {
		for _, v := range vars {
			if mayBeWhole[v] {
				a.follow(v)
			}
		}
	}
	followLikely(a.program.Vars)
	a.globals = len(a.followed)
	for _, r := range a.program.Routines {
		for _, param := range r.Params {
			a.follow(param)
		}
		followLikely(r.Locals)
	}
}

func (a *analysis) follow(v *ir.Var) {
	if v.Len == 0 && len(a.followed) < maxFollowed {
		a.places[v] = len(a.followed)
		a.followed = append(a.followed, v)
	}
}

// mayStoreWhole reports whether a statement would store a whole number, if all that it reads were whole.
func (a *analysis) mayStoreWhole(s ir.Stmt) bool {
	assign, ok := s.(*ir.Assign)
	if !ok {
		return true // it is the head of a loop
	}
	if call, ok := assign.Value.(*ir.Call); ok && a.program.Routine(call.Name) != nil {
		return true
	}
	atBest := evaluation{Facts: &Facts{}, scalar: func(*ir.Var) Range { return exactly(1) }}
	return atBest.value(ir.Rewrite(assign.Value, elementAsScalar)).Whole
}

func elementAsScalar(e ir.Expr) ir.Expr {
	if element, ok := e.(*ir.Elem); ok {
		return element.Array
	}
	return e
}

// start returns what is known before any statement is obeyed.
func (a *analysis) start() *Facts {
	f := &Facts{ever: map[*ir.Var]Range{}, results: map[string]Range{}}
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

// initial returns a range for the starting values of a variable.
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
	a.found = a.start()
	a.found.before = a.before
	clear(a.before)
	a.revisions = 0
	for _, r := range a.program.Routines {
		a.settle(r)
	}
	return a.found
}

// takeIn widens what is known to hold what a round has found, and reports whether it had to.
func (a *analysis) takeIn(found *Facts, tries int) (grew bool) {
	for v, r := range found.ever {
		was := a.known.ever[v]
		if now := was.Join(r); now != was {
			a.known.ever[v] = a.widen(v, was, now, tries)
			grew = true
		}
	}
	for name, r := range found.results {
		was := a.known.results[name]
		if now := was.Join(r); now != was {
			a.known.results[name] = a.widen(nil, was, now, tries)
			grew = true
		}
	}
	return grew
}

// How widen loses patience with a range that keeps growing.
const (
	exactTries    = 2  // until then it is left as it is
	limitTries    = 40 // until then it is pushed out only to the next limit
	triesPerRound = 10 // a round of the whole program costs more than a turn of a loop
)

// widen pushes out the bounds that have moved, so that the analysis comes to an end.
// v is nil for the result of a routine.
func (a *analysis) widen(v *ir.Var, was, now Range, tries int) Range {
	// A result is never compared with anything, so it has no limits to try.
	tooSoon := tries < exactTries || v == nil && tries < limitTries
	if !now.Whole || was == none || tooSoon {
		return now
	}
	lo, hi := -inf, inf
	if tries < limitTries {
		lo, hi = nearestLimits(a.limits[v], now)
	}
	if v != nil && v.Type.Int && now.Within(v.Type) {
		lo = max(lo, float64(v.Type.Min))
		hi = min(hi, float64(v.Type.Max))
	}
	// A bound moves by whole steps.
	step := max(now.Step, 1)
	if now.Lo < was.Lo {
		now.Lo -= math.Floor((now.Lo-lo)/step) * step
	}
	if now.Hi > was.Hi {
		now.Hi += math.Floor((hi-now.Hi)/step) * step
	}
	return wholes(now.Lo, now.Hi, now.Step)
}

// nearestLimits returns the nearest on each side of a range. Where there is none, it is infinite.
func nearestLimits(limits []float64, r Range) (lo, hi float64) {
	lo, hi = -inf, inf
	for _, limit := range limits {
		if limit >= r.Hi {
			hi = min(hi, limit)
		}
		if limit <= r.Lo {
			lo = max(lo, limit)
		}
	}
	return lo, hi
}

// maxLimits bounds how many are noted for one variable.
const maxLimits = 200

// noteLimits records the whole numbers at which v may stop, if it is compared with other.
func (a *analysis) noteLimits(v *ir.Var, other Range) {
	limits := a.limits[v]
	for _, bound := range []float64{other.Lo, other.Hi} {
		for _, limit := range []float64{math.Ceil(bound) - 1, math.Floor(bound), math.Floor(bound) + 1} {
			if !math.IsInf(limit, 0) && len(limits) < maxLimits && !slices.Contains(limits, limit) {
				limits = append(limits, limit)
				a.limits[v] = limits
			}
		}
	}
}
