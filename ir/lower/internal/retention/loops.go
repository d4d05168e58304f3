package retention

import (
	"math"
	"math/big"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Passes holds a small count for each loop. It only keeps states apart, so nothing is wrong if
// two loops share a count.
type passes uint64

const (
	countBits = 3
	maxCount  = 1<<countBits - 1
	counts    = 64 / countBits

	// shortLoop is the most steps that a loop may have left for each pass to be followed apart. A
	// VARY over one panel of an integral then shows which values it has computed.
	shortLoop = 4
)

func (p passes) of(l *loop) passes { return p >> (l.number % counts * countBits) & maxCount }

func (p passes) with(l *loop, count passes) passes {
	return p ^ (p.of(l)^count)<<(l.number%counts*countBits)
}

// open follows the head of a loop.
func (w *walk) open(p point, s *state) {
	l := w.loops[slices.IndexFunc(w.loops, func(l *loop) bool { return l.head == p.statement })]
	if l.started != nil {
		s.assign(l.started, s.valueOf(ir.RealConst(1)))
	}
	if vary, ok := w.body[l.head].(*ir.Vary); ok {
		s.start(vary)
	} else {
		s.count(w.body[l.head])
	}
	w.meet(p, point{l.head + 1, p.passes.with(l, 0)}, s)
}

// count follows the head or the foot of a Loop, of whose counters nothing is known but their types.
func (s *state) count(head ir.Stmt) {
	s.forgetAll(s.altered.By(head))
	s.followAll(head)
	s.forgetAll(ir.Stores(head))
}

// repeat follows the foot of a loop, both back and onwards.
func (w *walk) repeat(p point, l *loop, s *state) {
	again, finished, count := s.clone(), s, passes(1)
	vary, isVary := w.body[l.head].(*ir.Vary)
	switch {
	case !isVary:
		again.count(w.body[l.head])
		finished = again.clone()
	case l.started != nil && !s.same(s.atoms[l.started].form(), constantForm(one)):
		again.forgetAll(ir.Stores(vary))
	default:
		if slices.ContainsFunc(vary.Parts, s.isShort) {
			count = min(p.passes.of(l)+1, maxCount)
		}
		again = again.advance(vary)
		finished = s.finish(vary)
	}
	w.meet(p, point{l.head + 1, p.passes.with(l, count)}, again)
	w.meet(p, point{p.statement + 1, p.passes}, finished)
}

// isPlain reports whether a part is an increment that depends on no other part of its VARY.
func isPlain(vary *ir.Vary, part ir.VaryPart) bool {
	return part.List == nil && !slices.ContainsFunc(vary.Parts, func(other ir.VaryPart) bool {
		startsFrom := other.Var != part.Var && ir.Mentions(part.From, other.Var)
		return startsFrom || ir.Mentions(part.By, other.Var) || ir.Mentions(part.To, other.Var)
	})
}

func (s *state) start(vary *ir.Vary) {
	var leader *ir.VaryPart
	for _, part := range vary.Parts {
		if !isPlain(vary, part) {
			continue
		}
		s.assign(part.Var, s.valueOf(part.From))
		step := s.knownValue(part.By)
		switch {
		case s.knownValue(part.Var) == nil || step == nil || step.Sign() == 0:
		case leader == nil:
			leader = &part
		default:
			s.tie(part, *leader)
		}
	}
	s.takeOthers(vary)
}

func (s *state) knownValue(e ir.Expr) *big.Rat { return s.resolved(s.valueOf(e).form).known() }

// tie says where one part starts in terms of another, in a way that stays true as they both step.
func (s *state) tie(part, leader ir.VaryPart) {
	if s.atoms[leader.Var] == nil || s.atoms[part.Var] == nil {
		return
	}
	s.factOf(leader.Var).equal = constantForm(s.knownValue(leader.Var))
	travel := s.atoms[leader.Var].form().minus(s.factOf(leader.Var).equal)
	ratio := quotient(s.knownValue(part.By), s.knownValue(leader.By))
	s.factOf(part.Var).equal = constantForm(s.knownValue(part.Var)).plusTimes(ratio, travel)
}

// takeOthers gives the parts that are not plain their values for a pass.
func (s *state) takeOthers(vary *ir.Vary) {
	for _, part := range vary.Parts {
		if !isPlain(vary, part) {
			s.forget(part.Var)
		}
	}
	for _, part := range vary.Parts {
		var all *bounds
		for _, e := range part.List {
			all = including(all, s.valueOf(e).bounds)
		}
		if all != nil {
			s.assign(part.Var, value{bounds: *all})
		}
	}
}

// An increment is a p(q)r at the foot of its loop.
type increment struct {
	x, q, r value
	ahead   bounds   // how far r lies beyond x, the way that q goes
	steps   *big.Rat // that distance over q, if it is known
	reach   float64  // the largest that x or r is in any pass
	doubt   float64
}

func (s *state) increment(part ir.VaryPart) increment {
	in := increment{x: s.valueOf(part.Var), q: s.valueOf(part.By), r: s.valueOf(part.To), ahead: unbounded}
	if in.q.bounds.lo > in.q.bounds.doubt() {
		in.ahead = s.gap(in.r, in.x)
	} else if in.q.bounds.hi < -in.q.bounds.doubt() {
		in.ahead = s.gap(in.x, in.r)
	}
	distance, step := s.resolved(in.r.minus(in.x.form)).known(), s.knownValue(part.By)
	if distance != nil && step != nil && step.Sign() != 0 {
		in.steps = quotient(distance, step)
	}
	in.reach = in.x.bounds.join(in.r.bounds).magnitude()
	for _, end := range []ir.Expr{part.Var, part.To} {
		if v := ir.VariableOf(end); s.atoms[v] != nil {
			in.reach = max(in.reach, s.factOf(v).magnitude())
		}
	}
	// A quarter of a step is the most that VARY allows for rounding.
	in.doubt = in.ahead.minus(in.q.bounds).doubt()
	if in.isTrusted() {
		in.doubt = min(in.doubt, in.q.bounds.magnitude()/4)
	}
	return in
}

// cancelling is how much larger than themselves the numbers may be from which the ends of a VARY
// were worked out, if its allowance is to cover their rounding.
const cancelling = 4

// isTrusted reports whether the loop makes the passes that it would in exact arithmetic.
func (in increment) isTrusted() bool {
	ends := in.x.bounds.join(in.r.bounds)
	plainEnds := ends.size <= cancelling*in.reach && ends.size < infinity
	return plainEnds && in.q.bounds.size <= cancelling*in.q.bounds.magnitude()
}

func (in increment) mayGoOn() bool { return !(in.ahead.hi < in.q.bounds.distance()-in.doubt) }

func (in increment) mustGoOn() bool {
	hasStep := in.steps != nil && in.steps.Cmp(one) >= 0
	return hasStep && in.isTrusted() || in.ahead.lo > in.q.bounds.magnitude()+in.doubt
}

func (s *state) isShort(part ir.VaryPart) bool {
	if part.List != nil {
		return false
	}
	steps := s.increment(part).steps
	return steps != nil && nearest(steps) <= shortLoop
}

// advance returns the state at the top of the next pass, or nil if there is none.
func (s *state) advance(vary *ir.Vary) *state {
	for _, part := range vary.Parts {
		if !isPlain(vary, part) {
			continue
		}
		in := s.increment(part)
		if !in.mayGoOn() {
			return nil
		}
		s.assign(part.Var, value{in.x.plus(in.q.form), in.later()})
	}
	s.takeOthers(vary)
	return s
}

// later returns the bounds of X in all later passes, so that they need not creep up to r.
func (in increment) later() bounds {
	x, q, r := in.x.bounds, in.q.bounds, in.r.bounds
	b := x.plus(q)
	b.lattice = x.lattice.join(b.lattice)
	b.whole = b.whole && r.whole
	allowance := min(r.join(q).doubt(), q.magnitude()/4)
	switch {
	case q.lo > q.doubt():
		b.hi = max(r.hi+allowance, b.lo)
	case q.hi < -q.doubt():
		b.lo = min(r.lo-allowance, b.hi)
	default:
		return unbounded
	}
	return b.snapped().sized(max(x.size, q.size, r.size))
}

// finish returns the state after the loop, or nil if it cannot end now.
func (s *state) finish(vary *ir.Vary) *state {
	ending := slices.DeleteFunc(slices.Clone(vary.Parts), func(part ir.VaryPart) bool {
		return isPlain(vary, part) && s.increment(part).mustGoOn()
	})
	if len(ending) == 0 {
		return nil
	}
	part := ending[0]
	if len(ending) > 1 || !isPlain(vary, part) || s.atoms[part.Var] == nil {
		return s
	}
	fact := s.factOf(part.Var)
	if last := s.lastValue(part); last != nil && fact.equal == nil {
		fact.equal = constantForm(last)
		fact.bounds = fact.at(last)
	}
	return s
}

// lastValue returns the one that X has when its increment ends, or nil.
func (s *state) lastValue(part ir.VaryPart) *big.Rat {
	in := s.increment(part)
	q, r, l := s.knownValue(part.By), s.knownValue(part.To), in.x.bounds.lattice
	if q == nil || r == nil || l == nil {
		return nil
	}
	inStep := q.Sign() != 0 && l.step.Cmp(new(big.Rat).Abs(q)) == 0
	if !inStep || !in.isTrusted() || in.ahead.lo < -in.doubt {
		return nil
	}
	last := sum(l.origin, product(floor(quotient(difference(r, l.origin), q)), q))
	if beyond := difference(sum(last, q), r); math.Abs(nearest(beyond)) <= in.doubt {
		return nil // the allowance for rounding might give one more pass
	}
	return last
}
