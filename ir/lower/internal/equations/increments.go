package equations

import (
	"math"
	"math/big"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// A varyLoop is a VARY that is being rewritten. Each increment adds to some of its parts:
//
//	before
//	loop counters
//	  top
//	  ... the range ...
//	  tests      which jump to done
//	repeat
//	done:
type varyLoop struct {
	*writer
	source             *ir.Loop
	before, top, tests ir.Builder
	counters           []ir.Counter
	again, done        string // labels
}

func (w *writer) newVaryLoop(loop *ir.Loop) *varyLoop {
	v := &varyLoop{writer: w, source: loop, again: w.newLabel("pass"), done: w.newLabel("varied")}
	v.before.Pos = loop.Pos
	v.top.Pos = loop.Pos
	v.tests.Pos = loop.Pos
	return v
}

func (v *varyLoop) head() []ir.Stmt {
	if len(v.counters) == 0 {
		v.before.Label(v.again)
	} else {
		v.before.Emit(&ir.Loop{Pos: v.source.Pos, Name: v.source.Name, Counters: v.counters})
	}
	return append(v.before.Body, v.top.Body...)
}

func (v *varyLoop) foot() []ir.Stmt {
	tested := len(v.tests.Body) > 0
	if len(v.counters) == 0 {
		v.tests.Goto(v.again)
	} else {
		v.tests.Emit(&ir.Repeat{Pos: v.source.Pos, Name: v.source.Name})
	}
	if tested {
		v.tests.Label(v.done)
	}
	return v.tests.Body
}

func (v *varyLoop) constant(x *big.Rat) ir.Expr {
	return &ir.Const{Pos: v.source.Pos, Value: nearest(x)}
}

// hidden returns a new variable that serves an increment.
func (v *varyLoop) hidden(in increment, purpose string) *ir.Var {
	return v.variable(in.Var.Name+"."+purpose, ir.Real)
}

// start returns the first value of X. Where one part starts from another's variable, as in
// VARY I 1(1)N WITH J I(2)M, they are all given their first values beforehand, in turn.
func (v *varyLoop) start(in increment) ir.Expr {
	startsFromAnother := func(c ir.Counter) bool {
		return mentions(c.From, func(x *ir.Var) bool { return x != c.Var && counts(v.source, x) })
	}
	if !slices.ContainsFunc(v.source.Counters, startsFromAnother) {
		return in.From
	}
	v.before.Assign(in.Var, in.From)
	return in.Var
}

// byConstants is for p, q and r that are known, so that the passes can be counted here.
// The values are made whole if they can be: 0(0.1)1 counts from 0 to 10, and divides by 10.
func (v *varyLoop) byConstants(in increment) {
	v.start(in)
	steps := wholeSteps(new(big.Rat).Sub(in.r, in.p), in.q)
	last := afterSteps(in.p, steps, in.q)
	denominator := commonDenominator(in.p, in.q)
	scaled := func(x *big.Rat) *big.Rat { return new(big.Rat).Mul(x, denominator) }
	distance := new(big.Rat).Sub(last, in.p)

	switch {
	case !allExact(denominator, scaled(in.p), scaled(in.q), scaled(last), scaled(distance)):
		v.byMultiples(in, steps)
	case isPowerOfTwo(denominator):
		v.count(in.Var, in.p, in.q, last)
	default:
		numerator := v.hidden(in, "turn")
		v.count(numerator, scaled(in.p), scaled(in.q), scaled(last))
		v.top.Assign(in.Var, ir.Binary(ir.Div, numerator, v.constant(denominator)))
		if !isShortFraction(in.p) {
			v.pin(in, numerator, scaled(in.p), v.constant(in.p))
		}
		if last.Cmp(in.r) == 0 && !isShortFraction(in.r) {
			v.pin(in, numerator, scaled(last), in.To)
		}
	}
}

// pin gives X its p or r itself at one turn. Worked out, it might fall outside them by a last
// digit, where the range may take a root of r - X.
func (v *varyLoop) pin(in increment, turn *ir.Var, at *big.Rat, value ir.Expr) {
	if !in.precise {
		return
	}
	other := v.newLabel("between")
	v.top.If(turn, ir.Ne, v.constant(at), other)
	v.top.Assign(in.Var, value)
	v.top.Label(other)
}

// isShortFraction reports whether every machine gets x exactly as a quotient: it is whole, or
// is a binary fraction of at most 22 bits.
func isShortFraction(x *big.Rat) bool {
	return x.IsInt() || isPowerOfTwo(new(big.Rat).SetInt(x.Denom())) && x.Num().BitLen() <= 22
}

// count adds a counter that every machine steps exactly, and that lands on its limit.
func (v *varyLoop) count(counter *ir.Var, from, by, to *big.Rat) {
	v.counters = append(v.counters, ir.Counter{Var: counter, From: v.constant(from), By: v.constant(by), To: v.constant(to)})
}

// allExact reports whether every machine holds some whole numbers exactly.
func allExact(numbers ...*big.Rat) bool {
	return !slices.ContainsFunc(numbers, func(n *big.Rat) bool { return math.Abs(nearest(n)) > ir.Whole })
}

func isPowerOfTwo(n *big.Rat) bool {
	fraction, _ := math.Frexp(nearest(n))
	return fraction == 0.5
}

// endless is more steps than any run can make, and is in every machine's range.
var endless = big.NewRat(1<<60, 1)

// byMultiples is for constants with too many digits to be made whole. X is a multiple of q from
// the value that is nearest to zero, so that no digits are lost by cancelling.
func (v *varyLoop) byMultiples(in increment, steps *big.Rat) {
	if steps.Cmp(endless) > 0 {
		steps = endless
	}
	halfStep := new(big.Rat).Quo(in.q, big.NewRat(2, 1))
	toAnchor := wholeSteps(new(big.Rat).Sub(halfStep, in.p), in.q)
	if toAnchor.Cmp(steps) > 0 {
		toAnchor = steps
	}
	if !allExact(toAnchor) {
		toAnchor = new(big.Rat)
	}
	turn := v.hidden(in, "turn")
	firstTurn, lastTurn := new(big.Rat).Neg(toAnchor), new(big.Rat).Sub(steps, toAnchor)
	v.count(turn, firstTurn, big.NewRat(1, 1), lastTurn)

	value := ir.Binary(ir.Mul, turn, v.constant(in.q))
	if anchor := afterSteps(in.p, toAnchor, in.q); anchor.Sign() != 0 {
		value = ir.Binary(ir.Add, value, v.constant(anchor))
	}
	v.top.Assign(in.Var, value)
	if toAnchor.Sign() != 0 {
		v.pin(in, turn, firstTurn, v.constant(in.p))
	}
	if afterSteps(in.p, steps, in.q).Cmp(in.r) == 0 {
		v.pin(in, turn, lastTurn, in.To)
	}
}

// A wholeIncrement is what is known of the q and r of one whose X is always whole.
type wholeIncrement struct{ step, limit ranges.Range }

// shortSteps are those for which the IR's own end test is the manual's, on whole numbers.
var shortSteps = ir.Range(-63, 63)

// byWholeNumbers steps X itself.
func (v *varyLoop) byWholeNumbers(in increment, whole wholeIncrement) {
	counter := in.Counter
	counter.From = v.start(in)
	if !whole.limit.Whole {
		counter.To = v.hidden(in, "limit")
		v.before.Assign(counter.To, wholeLimit(counter.From, in.To, whole.step.Lo > 0))
	}
	v.counters = append(v.counters, counter)
	if !whole.step.Within(shortSteps) {
		ahead := ir.Binary(ir.Sub, counter.To, in.Var)
		v.tests.If(ir.Unary(ir.Abs, ahead), ir.Lt, ir.Unary(ir.Abs, in.By), v.done)
	}
}

// wholeLimit returns the last whole number that a loop may reach.
func wholeLimit(from, to ir.Expr, upwards bool) ir.Expr {
	if upwards {
		return ir.Function("entier", ir.Function("vary.reach", to, from))
	}
	return ir.Unary(ir.Neg, wholeLimit(from, ir.Unary(ir.Neg, to), true))
}

// byAllowance is for a known q, with a p or an r that is not known until the run. The allowance for
// rounding is worked out once, before the first pass, so that the passes themselves call nothing.
func (v *varyLoop) byAllowance(in increment) {
	origin := v.start(in)
	if in.p != nil {
		origin = v.constant(in.p)
	} else {
		origin = v.keep(in, "origin", origin)
	}
	step, stride := v.constant(in.q), v.constant(new(big.Rat).Abs(in.q))
	allowance := v.keep(in, "allowance", ir.Function(varyAllowance, origin, stride, in.To))
	ahead := v.keep(in, "ahead", stride) // of the limit; in the first pass X is p, however near that is
	turn := v.keep(in, "turn", ir.RealConst(0))
	v.turns[turn] = true

	travel := ir.Binary(ir.Mul, turn, step)
	value, distance := travel, in.To
	if !isZero(origin) {
		value = ir.Binary(ir.Add, travel, origin)
		distance = ir.Binary(ir.Sub, in.To, origin)
	}
	v.top.Assign(in.Var, value)
	if in.p == nil || in.p.Sign() == -in.q.Sign() {
		nearZero := v.keep(in, "zero", ir.Function(varyAllowance, origin, stride, ir.RealConst(0)))
		v.settle(in, ir.Unary(ir.Abs, in.Var), nearZero, ir.RealConst(0))
	}
	v.settle(in, ahead, allowance, in.To)
	v.top.Assign(turn, ir.Binary(ir.Add, turn, ir.RealConst(1)))

	if in.q.Sign() > 0 {
		v.tests.Assign(ahead, ir.Binary(ir.Sub, distance, travel))
	} else {
		v.tests.Assign(ahead, ir.Binary(ir.Sub, travel, distance))
	}
	v.tests.If(ir.Binary(ir.Add, ahead, allowance), ir.Lt, ir.RealConst(0), v.done)
}

// settle gives X the very value of a mark that it misses by no more than an allowance.
func (v *varyLoop) settle(in increment, gap, allowance, mark ir.Expr) {
	other := v.newLabel("between")
	v.top.If(gap, ir.Gt, allowance, other)
	v.top.Assign(in.Var, mark)
	v.top.Label(other)
}

// The library's routines for an increment that is known only at run time.
const (
	varyValue     = "vary.value"
	varyEnds      = "vary.ends"
	varyAllowance = "vary.allowance"
)

// A stepping is how the value of X is worked out at run time: origin + turn × step.
type stepping struct {
	origin, step ir.Expr
	size         ir.Expr // of the numbers whose rounding is in the origin
	turn         *ir.Var
}

// byTesting works X out from its first value and the count of passes, and tests each time.
func (v *varyLoop) byTesting(in increment) {
	s := stepping{origin: v.start(in), step: in.By, turn: v.hidden(in, "turn")}
	if _, known := s.origin.(*ir.Const); in.changed || !known {
		s.origin = v.keep(in, "origin", s.origin)
	}
	s.size = magnitude(s.origin)
	if in.changed {
		s.step = v.keep(in, "step", s.step)
		s.size = v.keep(in, "size", s.size)
	}
	v.before.Assign(s.turn, ir.RealConst(0))

	next := []ir.Expr{s.origin, ir.Binary(ir.Mul, s.turn, s.step), s.step, in.To, s.size}
	v.top.Assign(in.Var, ir.Function(varyValue, next...))
	v.top.Assign(s.turn, ir.Binary(ir.Add, s.turn, ir.RealConst(1)))

	if in.changed {
		v.startAfresh(in, s)
		v.allowForLimit(in, s)
	}
	ends := &ir.Call{Name: varyEnds, Args: next, Result: ir.Range(0, 1)}
	v.tests.If(ends, ir.Gt, ir.IntConst(0), v.done)
}

// keep returns a hidden variable that is given a value before the first pass.
func (v *varyLoop) keep(in increment, purpose string, value ir.Expr) *ir.Var {
	kept := v.hidden(in, purpose)
	v.before.Assign(kept, value)
	return kept
}

// startAfresh counts the turns from where X is now, after a pass that has changed X or q.
func (v *varyLoop) startAfresh(in increment, s stepping) {
	given := v.hidden(in, "given")
	afresh, same := v.newLabel("afresh"), v.newLabel("same")
	v.top.Assign(given, in.Var)
	v.tests.If(in.Var, ir.Ne, given, afresh)
	v.tests.If(in.By, ir.Eq, s.step, same)
	v.tests.Label(afresh)
	v.tests.Assign(s.origin, in.Var)
	v.tests.Assign(s.step, in.By)
	v.tests.Assign(s.turn, ir.RealConst(1))
	v.tests.Assign(s.size, ir.Binary(ir.Add, s.size, magnitude(in.Var)))
	v.tests.Label(same)
}

// allowForLimit widens the allowance after a pass that has changed r, since that has rounded it again.
func (v *varyLoop) allowForLimit(in increment, s stepping) {
	if _, fixed := in.To.(*ir.Const); fixed {
		return
	}
	given := v.hidden(in, "limit")
	same := v.newLabel("same")
	v.top.Assign(given, in.To)
	v.tests.If(in.To, ir.Eq, given, same)
	v.tests.Assign(s.size, ir.Binary(ir.Add, s.size, magnitude(in.To)))
	v.tests.Label(same)
}
