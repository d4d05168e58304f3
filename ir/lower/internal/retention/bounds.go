package retention

import (
	"math"
	"math/big"

	"github.com/autocode/autocode/ir"
)

// Bounds hold the values that something may have in exact arithmetic.
type bounds struct {
	lo, hi  float64
	lattice *lattice // nil if the values may lie anywhere between

	size  float64 // of the largest number whose rounding is in it, itself included
	whole bool    // every machine has it exactly, as a whole number
}

// A lattice is the numbers origin + k × step, for every whole k. The step is not negative.
type lattice struct{ origin, step *big.Rat }

var (
	infinity  = math.Inf(1)
	unbounded = bounds{lo: -infinity, hi: infinity, size: infinity}
)

func exactly(x *big.Rat) bounds {
	value := nearest(x)
	return bounds{lo: value, hi: value, lattice: &lattice{x, zero}, whole: x.IsInt()}.sized(0)
}

func ofType(t ir.Type) bounds {
	if !t.Int {
		return unbounded
	}
	return bounds{lo: float64(t.Min), hi: float64(t.Max), lattice: &lattice{zero, one}, whole: true}.sized(0)
}

// sized gives new bounds their size, which is at least that of their operands.
func (b bounds) sized(operands float64) bounds {
	b.size = max(operands, b.magnitude())
	if math.IsNaN(b.size) { // infinity has been taken from infinity, or multiplied by zero
		return unbounded
	}
	b.whole = b.whole && b.size <= ir.Whole
	return b
}

func (b bounds) magnitude() float64 { return max(-b.lo, b.hi) }

// distance returns how near to zero the values come.
func (b bounds) distance() float64 { return max(b.lo, -b.hi, 0) }

// drift is the part of its size by which a machine's value may miss the exact one. It allows for
// a sum of some thousands of steps.
const drift = 1e-4

// doubt returns that amount. It goes by powers of two, so that bounds which allow for it can settle.
func (b bounds) doubt() float64 {
	if b.whole {
		return 0
	}
	return drift * math.Exp2(math.Ceil(math.Log2(b.size)))
}

func (b bounds) plus(c bounds) bounds {
	result := bounds{lo: b.lo + c.lo, hi: b.hi + c.hi, whole: b.whole && c.whole}
	if b.lattice != nil && c.lattice != nil {
		result.lattice = newLattice(sum(b.lattice.origin, c.lattice.origin), gcd(b.lattice.step, c.lattice.step))
	}
	return result.sized(max(b.size, c.size))
}

func (b bounds) minus(c bounds) bounds { return b.plus(c.times(exactly(minusOne))) }

func (b bounds) times(c bounds) bounds {
	p, q, r, s := b.lo*c.lo, b.lo*c.hi, b.hi*c.lo, b.hi*c.hi
	result := bounds{lo: min(p, q, r, s), hi: max(p, q, r, s), whole: b.whole && c.whole}
	if x, y := b.lattice, c.lattice; x != nil && y != nil {
		step := gcd(gcd(product(x.origin, y.step), product(x.step, y.origin)), product(x.step, y.step))
		result.lattice = newLattice(product(x.origin, y.origin), step)
	}
	return result.sized(max(b.size*c.magnitude(), c.size*b.magnitude()))
}

func (b bounds) reciprocal() bounds {
	least := b.distance()
	if least <= b.doubt() {
		return unbounded
	}
	result := bounds{lo: 1 / b.hi, hi: 1 / b.lo}
	if l := b.lattice; l != nil && l.step.Sign() == 0 && l.origin.Sign() != 0 {
		result.lattice = newLattice(quotient(one, l.origin), zero)
	}
	return result.sized(b.size / least / least)
}

// at narrows the bounds to a value that they are known to have.
func (b bounds) at(x *big.Rat) bounds {
	result := exactly(x)
	result.whole = b.whole
	return result.sized(b.size)
}

func (b bounds) join(c bounds) bounds {
	return bounds{min(b.lo, c.lo), max(b.hi, c.hi), b.lattice.join(c.lattice), max(b.size, c.size), b.whole && c.whole}
}

// snapped draws the limits in to the lattice.
func (b bounds) snapped() bounds {
	if b.lattice == nil || b.lattice.step.Sign() == 0 {
		return b
	}
	if !math.IsInf(b.lo, 0) {
		b.lo = nearest(b.lattice.next(b.lo, math.Ceil, -1))
	}
	if !math.IsInf(b.hi, 0) {
		b.hi = nearest(b.lattice.next(b.hi, math.Floor, 1))
	}
	return b
}

// slack is the part of a step that allows for the rounding of the limits themselves.
const slack = 1e-6

// next returns the point to which a limit is rounded, after moving it outwards by the slack.
func (l *lattice) next(limit float64, round func(float64) float64, outwards float64) *big.Rat {
	steps := nearest(quotient(difference(AsWritten(limit), l.origin), l.step))
	if math.Abs(steps) > ir.Whole { // too fine to matter, or to count in float64
		return AsWritten(limit)
	}
	return sum(l.origin, product(AsWritten(round(steps+outwards*slack)), l.step))
}

// nearestTo returns the point that a limit stands for.
func (l *lattice) nearestTo(limit float64) *big.Rat {
	if l.step.Sign() == 0 {
		return l.origin
	}
	return l.next(limit, math.Round, 0)
}

func newLattice(origin, step *big.Rat) *lattice {
	if isTooLong(origin) || isTooLong(step) {
		return nil
	}
	return &lattice{origin, step}
}

// join returns l itself if it holds all of m.
func (l *lattice) join(m *lattice) *lattice {
	if l == nil || l == m {
		return l
	}
	if m == nil {
		return nil
	}
	step := gcd(gcd(l.step, m.step), difference(l.origin, m.origin))
	if step.Cmp(l.step) == 0 {
		return l
	}
	return newLattice(l.origin, step)
}

// gcd returns the greatest number of which x and y are both whole multiples.
func gcd(x, y *big.Rat) *big.Rat {
	if x.Sign() == 0 || y.Sign() == 0 {
		return new(big.Rat).Abs(sum(x, y))
	}
	a := new(big.Int).Mul(x.Num(), y.Denom())
	b := new(big.Int).Mul(y.Num(), x.Denom())
	return new(big.Rat).SetFrac(new(big.Int).GCD(nil, nil, a, b), new(big.Int).Mul(x.Denom(), y.Denom()))
}
