package retention

import (
	"math"
	"math/big"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A Grid says that a function's arguments are evenly spaced, and that those which it stores under are
// so few that none is ever dropped. Each can then have its own element of an array.
type Grid struct {
	Axes []Axis // one for each position; that of a subscript is empty

	// MayLack says that a use may be of a value that has not been computed.
	MayLack bool

	// Sweep, if set, is the arguments that are retained whenever a question is asked of them.
	Sweep *Sweep
}

// An Axis numbers the arguments of one position: First is 1, First + Step is 2, and so on.
type Axis struct {
	First, Step *big.Rat

	// Fine says that a running sum might drift by much of a step, unless it is compensated.
	Fine bool
}

// A Sweep is Count arguments, which were stored under in steps that end at Last.
type Sweep struct {
	Last, Step *big.Rat
	Count      int
}

// A pass that comes before this one may ask these questions about a function, which is the first
// operand. Each is a call, by a name that no routine can have.
const (
	HasQuestion      = "has value"
	CountQuestion    = "count of"
	ArgumentQuestion = "argument of"
)

// The findings about a function on which a Grid depends.
type findings struct {
	mayLack    bool
	runSteps   []*big.Rat // of the runs that have shown a use to be safe
	sweep      *Sweep
	asked      bool
	unanswered bool // some question has no answer that is known beforehand
}

// A run is some arguments under which a function of one has surely stored: first, last, and those
// between them at every step. There are none if first is nil.
type run struct {
	first, last *form
	step        *big.Rat // nil if there is only one

	complete bool // they were stored in that order, and there have been no others
}

func (r run) replaced(v *ir.Var, by *form) run {
	if r.first == nil {
		return r
	}
	r.first = r.first.replaced(v, by)
	r.last = r.last.replaced(v, by)
	if r.first == nil || r.last == nil {
		return run{}
	}
	return r
}

// extended returns a run after one more store.
func (s *state) extended(r run, arg value) run {
	gap := s.resolved(arg.minus(r.last)).known()
	switch {
	case gap != nil && gap.Sign() == 0:
	case gap != nil && (r.step == nil || gap.Cmp(r.step) == 0):
		r.last = arg.form
		r.step = gap
	case r.step != nil || arg.form == nil:
		r.complete = false
	default:
		r = run{first: arg.form, last: arg.form, complete: r.complete && r.first == nil}
	}
	return r
}

func (j *joiner) run(old, next run) run {
	joined := run{j.form(old.first, next.first), j.form(old.last, next.last), old.step, old.complete && next.complete}
	if old.step == nil {
		joined.step = next.step
	}
	bothEmpty := old.first == nil && next.first == nil
	stepsDiffer := next.step != nil && next.step.Cmp(joined.step) != 0
	lostAnEnd := joined.first == nil || joined.last == nil
	if stepsDiffer || lostAnEnd && !bothEmpty {
		joined = run{}
	}
	j.changed = j.changed || joined != old
	return joined
}

// surelyHas reports whether a value has been computed, provided that the function's grid
// turns out to have the step of its run.
func (s *state) surelyHas(f *function, args []value) bool {
	r := s.contents[f.index].run
	if r.first == nil {
		return false
	}
	arg := args[0]
	if s.same(arg.form, r.first) || s.same(arg.form, r.last) {
		return true
	}
	if r.step == nil {
		return false
	}
	least, most := r.first, r.last
	if r.step.Sign() < 0 {
		least, most = most, least
	}
	// On the grid, whatever is not half a step outside the run is within it.
	outside := -math.Abs(nearest(r.step)) / 2
	above := max(s.boundsOf(arg.minus(least)).lo, arg.bounds.lo-s.boundsOf(least).hi)
	below := max(s.boundsOf(most.minus(arg.form)).lo, s.boundsOf(most).lo-arg.bounds.hi)
	f.runSteps = append(f.runSteps, new(big.Rat).Abs(r.step))
	return above > outside && below > outside
}

// askedAbout returns the function of which a call asks a question, or nil.
func (a *analysis) askedAbout(call *ir.Call) *function {
	switch call.Name {
	case HasQuestion, CountQuestion, ArgumentQuestion:
		return a.functions[call.Args[0].(*ir.Var)]
	}
	return nil
}

func (s *state) ask(f *function, question *ir.Call) {
	f.unresolved = true
	f.asked = true
	if question.Name == HasQuestion {
		args := s.valuesOf(question.Args[1:])
		for i, arg := range args {
			f.positions[i].note(arg.bounds, false)
		}
		f.unanswered = f.unanswered || !s.surelyHas(f, args)
		return
	}
	sweep := s.sweepOf(f)
	if sweep == nil || f.sweep != nil && !sweep.equals(f.sweep) {
		f.unanswered = true
	}
	f.sweep = sweep
}

func (w *Sweep) equals(other *Sweep) bool {
	return w.Count == other.Count && w.Last.Cmp(other.Last) == 0 && w.Step.Cmp(other.Step) == 0
}

// wholeBits is the length of the whole numbers that every machine holds.
const wholeBits = 24

// sweepOf returns all the arguments that a function retains, or nil if they are not known.
func (s *state) sweepOf(f *function) *Sweep {
	r := s.contents[f.index].run
	first, last := s.resolved(r.first).known(), s.resolved(r.last).known()
	hasEnds := first != nil && last != nil
	if !r.complete || !hasEnds || r.step == nil {
		return nil
	}
	count := nearest(quotient(difference(last, first), r.step)) + 1
	shortFractions := max(last.Denom().BitLen(), r.step.Denom().BitLen()) <= wholeBits
	if count < 1 || count > float64(f.Len) || !shortFractions {
		return nil
	}
	return &Sweep{last, r.step, int(count)}
}

// retainedArguments returns the bounds of the answer to an ArgumentQuestion.
func (s *state) retainedArguments(f *function) bounds {
	sweep := s.sweepOf(f)
	if sweep == nil {
		return unbounded
	}
	r := s.contents[f.index].run
	b := s.boundsOf(r.first).join(exactly(sweep.Last))
	b.lattice = &lattice{sweep.Last, new(big.Rat).Abs(sweep.Step)}
	b.whole = false
	return b.sized(f.positions[0].stored.size)
}

// maxCoarse is how many steps a running sum can take before it might drift by a twentieth of one.
const maxCoarse = 1000

// grid returns the function's, or nil.
func (f *function) grid() *Grid {
	if f.unanswered {
		return nil
	}
	g := &Grid{Axes: make([]Axis, len(f.positions)), MayLack: f.mayLack, Sweep: f.sweep}
	for i, p := range f.positions {
		if !f.Arguments[i].Retained {
			continue
		}
		if p.stored == nil || p.named.lattice == nil {
			return nil
		}
		step := p.named.lattice.step
		if step.Sign() == 0 {
			step = one
		}
		stepsFromZero := p.named.size / nearest(step)
		steps := (p.stored.hi - p.stored.lo) / nearest(step)
		if stepsFromZero > 1/separation || math.Round(steps) >= float64(f.Sizes[i]) {
			return nil
		}
		g.Axes[i] = Axis{p.named.lattice.nearestTo(p.stored.lo), step, stepsFromZero > maxCoarse && !p.named.whole}
	}
	hasGaps := slices.ContainsFunc(f.runSteps, func(step *big.Rat) bool {
		return g.Axes[0].Step == nil || step.Cmp(g.Axes[0].Step) != 0
	})
	if hasGaps && f.asked {
		return nil
	}
	g.MayLack = g.MayLack || hasGaps
	return g
}
