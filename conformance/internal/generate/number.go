package generate

import (
	"math"
	"math/big"
)

// An arithmetic is what a machine promises about its numbers.
type arithmetic struct {
	bits          int     // in the fraction of a stored number
	unit          float64 // the greatest relative error of one operation
	library       float64 // the same, of a function
	least, most   int     // magnitudes from 2^least up to 2^most can be stored
	forcesLastBit bool    // Mercury Autocode's = is inexact even for whole numbers
}

// Translated names the arithmetic of a translation that is run on the evaluator. It has the
// evaluator's range, but a function that the target lacks is written out only as accurately
// as the machines need.
const Translated = "translated"

// arithmetics has one for each machine. A unit is one in the last place of the least fraction,
// which is twice what rounding can lose; on Mercury, whose division is a routine, it is four.
// The library's accuracy is that of docs/runtime.md.
var arithmetics = map[string]arithmetic{
	"whirlwind": {bits: 24, unit: 0x1p-23, library: 1e-6, least: -64, most: 63},
	"mercury":   {bits: 29, unit: 0x1p-26, library: 1e-6, least: -225, most: 255, forcesLastBit: true},
	"1103a":     {bits: 27, unit: 0x1p-26, library: 1e-6, least: -129, most: 127},
	"mark1":     {bits: 37, unit: 0x1p-35, library: 1e-6, least: -1000, most: 1000},
	"reference": {bits: 53, unit: 0x1p-52, library: 1e-14, least: -1000, most: 1000},
	Translated:  {bits: 30, unit: 0x1p-29, library: 1e-6, least: -1000, most: 1000},
}

const (
	// exactBits is the size of a result that every machine must get exactly, if its operands
	// are exact. Mercury's division promises only quotientBits.
	exactBits    = 24
	quotientBits = 22

	// workingBits is the precision of the answer where it cannot be an exact fraction.
	workingBits = 128
)

// A number is a true value, and how far from it a machine's value may lie.
type number struct {
	exact *big.Rat
	bound float64
}

func exactly(n int) number { return number{exact: big.NewRat(int64(n), 1)} }

func (x number) size() float64 { return math.Abs(approximate(x.exact)) }

// mayBeZero reports whether rounding could bring x near enough to zero to change its sign.
func (x number) mayBeZero() bool { return x.bound > 0 && x.size() <= 2*x.bound }

func approximate(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}

// fits reports whether x is a binary fraction of at most so many significant bits.
func fits(x *big.Rat, bits int) bool {
	denominator := x.Denom()
	if int(denominator.TrailingZeroBits()) != denominator.BitLen()-1 {
		return false
	}
	return x.Num().BitLen()-int(x.Num().TrailingZeroBits()) <= bits
}

func floor(x *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom()))
}

// shortened keeps a fraction from growing without end in a loop. What it loses is far below any bound.
func shortened(x *big.Rat) *big.Rat {
	if min(x.Num().BitLen(), x.Denom().BitLen()) <= 2*workingBits {
		return x
	}
	short, _ := toFloat(x).Rat(nil)
	return short
}

// operate applies one of the four rules. The bound is what the operands' errors can become,
// plus one rounding.
func (r *run) operate(operator byte, x, y number) number {
	z := number{exact: new(big.Rat)}
	bits := exactBits
	var scale float64 // of the rounding
	switch operator {
	case '-':
		return r.operate('+', x, number{new(big.Rat).Neg(y.exact), y.bound})
	case '+':
		z.exact.Add(x.exact, y.exact)
		z.bound = x.bound + y.bound
		scale = x.size() + y.size() // not the sum's own size, since Mercury has no guard digit
	case '*':
		z.exact.Mul(x.exact, y.exact)
		z.bound = x.bound*y.size() + y.bound*x.size() + x.bound*y.bound
		scale = z.size()
	case '/':
		if !r.within(r.sign(y) != 0) {
			return exactly(0)
		}
		z.exact.Quo(x.exact, y.exact)
		scale = z.size()
		z.bound = (x.bound + y.bound*scale) / (y.size() - y.bound)
		bits = quotientBits
	}
	isExact := z.bound == 0 && fits(z.exact, bits) && !r.forcing
	if !isExact {
		z.bound += r.unit * (scale + z.bound)
	}
	if r.forcing {
		z.bound += forcedZero
	}
	z.exact = shortened(z.exact)
	r.checkRange(z)
	return z
}

// forcedZero is more than Mercury's rounded orders can make of zero times a moderate number.
const forcedZero = 1e-60

// sign returns that of x. If rounding could change it, the program has no one answer.
func (r *run) sign(x number) int {
	if x.mayBeZero() {
		r.end(undecided)
	}
	return x.exact.Sign()
}

// within ends the run in a fault unless an operand is in the domain of its operation.
func (r *run) within(domain bool) bool {
	if !domain {
		r.end(faulted)
	}
	return r.flow == onward
}

// checkRange notes a result that the machine may be unable to hold.
func (r *run) checkRange(x number) {
	tooSmall := x.exact.Sign() != 0 && !x.mayBeZero() && x.size()-x.bound < math.Ldexp(1, r.least)
	if tooSmall || x.size()+x.bound >= math.Ldexp(1, r.most) {
		r.answer.InRange = false
	}
}

// overflows reports whether x is surely too large to store.
func (r *run) overflows(x number) bool { return x.size()-x.bound > math.Ldexp(1, r.most) }
