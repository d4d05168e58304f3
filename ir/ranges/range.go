package ranges

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// A Range holds every value that something can have. If Whole is set they are whole
// numbers, and differ from Lo by multiples of Step.
type Range struct {
	Lo, Hi, Step float64
	Whole        bool
}

var (
	inf     = math.Inf(1)
	unknown = Range{Lo: -inf, Hi: inf}              // any number at all
	none    = Range{Lo: inf, Hi: -inf, Whole: true} // no number, as yet
)

func exactly(v float64) Range {
	if v != math.Trunc(v) {
		return Range{Lo: v, Hi: v}
	}
	return wholes(v, v, 0)
}

// wholes returns a range of whole numbers. It gives up a bound at which some machine's
// arithmetic would no longer be exact.
func wholes(lo, hi, step float64) Range {
	switch {
	case lo > hi:
		return none
	case lo < -ir.Whole || hi > ir.Whole || math.IsNaN(lo+hi):
		r := Range{Lo: -inf, Hi: inf, Step: 1, Whole: true}
		if lo >= -ir.Whole {
			r.Lo = min(lo, ir.Whole)
		}
		if hi <= ir.Whole {
			r.Hi = max(hi, -ir.Whole)
		}
		return r
	case lo == hi:
		step = 0
	}
	return Range{Lo: lo, Hi: hi, Step: step, Whole: true}
}

func ofType(t ir.Type) Range {
	if !t.Int {
		return unknown
	}
	return wholes(float64(t.Min), float64(t.Max), 1)
}

// Within reports whether all the values are whole numbers of an integer type.
func (r Range) Within(t ir.Type) bool {
	return r.Whole && float64(t.Min) <= r.Lo && r.Hi <= float64(t.Max)
}

// Type returns the integer type that holds the values, if there is one.
func (r Range) Type() (ir.Type, bool) {
	if r == none || !r.Within(ir.Range(-ir.Whole, ir.Whole)) {
		return ir.Real, false
	}
	return ir.Range(int(r.Lo), int(r.Hi)), true
}

// gcd returns the greatest common divisor, or 1 if a number is infinite or too large to be sure of.
func gcd(a, b float64) float64 {
	if a+b > 2*ir.Whole || math.IsNaN(a+b) {
		return 1
	}
	for b != 0 {
		a, b = b, math.Mod(a, b)
	}
	return a
}

// Join returns a range that holds both. Only whole numbers keep their bounds, since
// others differ from machine to machine.
func (r Range) Join(s Range) Range {
	switch {
	case !r.Whole || !s.Whole:
		return unknown
	case r == none || r == s:
		return s
	case s == none:
		return r
	}
	step := gcd(gcd(r.Step, s.Step), math.Abs(r.Lo-s.Lo))
	return wholes(min(r.Lo, s.Lo), max(r.Hi, s.Hi), step)
}

// between returns those of r's whole numbers that lie from lo to hi.
func (r Range) between(lo, hi float64) Range {
	if !r.Whole || r == none {
		return r
	}
	lo = max(math.Ceil(lo), r.Lo)
	hi = min(math.Floor(hi), r.Hi)
	if r.Step > 1 && lo <= hi {
		// Draw each bound in to a value that r really has.
		lo = r.Lo + math.Ceil((lo-r.Lo)/r.Step)*r.Step
		hi = r.Lo + math.Floor((hi-r.Lo)/r.Step)*r.Step
	}
	return wholes(lo, hi, r.Step)
}

func (r Range) negated() Range {
	if r.Whole {
		return wholes(0-r.Hi, 0-r.Lo, r.Step) // unlike -x, 0-x is never a negative zero
	}
	return Range{Lo: -r.Hi, Hi: -r.Lo}
}

// isHalves reports whether v is a whole number, or halfway between two.
func isHalves(v float64) bool { return v*2 == math.Trunc(v*2) }

// largestSmall bounds two numbers whose sum leaves every machine's reals bits to spare for a half.
const largestSmall = ir.Whole / 8

// isSmallHalves reports whether r is one number, which every machine adds to a small whole number exactly.
func (r Range) isSmallHalves() bool {
	return r.Lo == r.Hi && isHalves(r.Lo) && math.Abs(r.Lo) < largestSmall
}

func (r Range) plus(s Range) Range {
	small := ir.Range(-largestSmall, largestSmall)
	switch {
	case r == none || s == none:
		return none
	case r.Whole && s.Whole:
		return wholes(r.Lo+s.Lo, r.Hi+s.Hi, gcd(r.Step, s.Step))
	case r.Within(small) && s.isSmallHalves(), s.Within(small) && r.isSmallHalves():
		return Range{Lo: r.Lo + s.Lo, Hi: r.Hi + s.Hi}
	}
	return unknown
}

func (r Range) times(s Range) Range {
	switch {
	case r == none || s == none:
		return none
	case !r.Whole || !s.Whole:
		return unknown
	}
	product := func(a, b float64) float64 {
		if a == 0 || b == 0 {
			return 0 // even if the other is infinite
		}
		return a * b
	}
	a, b, c, d := product(r.Lo, s.Lo), product(r.Lo, s.Hi), product(r.Hi, s.Lo), product(r.Hi, s.Hi)
	step := 1.0
	if r.Step == 0 || s.Step == 0 {
		// One is a single number, which multiplies the other's step.
		step = max(math.Abs(product(r.Lo, s.Step)+product(s.Lo, r.Step)), 1)
	}
	return wholes(min(a, b, c, d), max(a, b, c, d), step)
}

// over returns the quotients of whole numbers, rounded to the nearest.
func (r Range) over(s Range) Range {
	switch {
	case r == none || s == none:
		return none
	case !r.Whole || !s.Whole:
		return unknown
	}
	leastDivisor := max(s.Lo, -s.Hi, 1)
	most := math.Ceil(max(r.Hi, -r.Lo) / leastDivisor)
	if r.Lo >= 0 && s.Lo >= 0 {
		return wholes(0, most, 1)
	}
	return wholes(0-most, most, 1)
}

func (r Range) floor() Range {
	if r.Whole {
		return r
	}
	// Rounding may carry a constant across a whole number, unless it lies halfway.
	if !isHalves(r.Lo) {
		return wholes(math.Floor(r.Lo), math.Ceil(r.Hi), 1)
	}
	return wholes(math.Floor(r.Lo), math.Floor(r.Hi), 1)
}

func (r Range) wrapped() Range {
	if r.Within(ir.Index) {
		return r
	}
	return ofType(ir.Index)
}

// satisfying returns the values of r that can stand in a relation to one of s.
func (r Range) satisfying(rel ir.Rel, s Range) Range {
	if s == none {
		return none
	}
	// A bound that is not whole or halfway might round to the whole number beside it.
	if !s.Whole && !isHalves(s.Lo) {
		const tolerance = 1e-6 // several times the rounding error of reals of 24 bits
		slack := math.Abs(s.Lo) * tolerance
		s.Lo -= slack
		s.Hi += slack
	}
	switch rel {
	case ir.Eq:
		return r.between(s.Lo, s.Hi)
	case ir.Lt:
		return r.between(-inf, math.Ceil(s.Hi)-1)
	case ir.Le:
		return r.between(-inf, s.Hi)
	case ir.Gt:
		return r.between(math.Floor(s.Lo)+1, inf)
	case ir.Ge:
		return r.between(s.Lo, inf)
	case ir.Ne:
		return r.without(s)
	}
	panic(ir.Unexpected(rel))
}

// without can take from r only a single number that is at one of its ends.
func (r Range) without(s Range) Range {
	switch {
	case s.Lo != s.Hi:
		return r
	case s.Lo == r.Lo:
		return r.between(r.Lo+1, inf)
	case s.Lo == r.Hi:
		return r.between(-inf, r.Hi-1)
	}
	return r
}
