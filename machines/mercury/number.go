package mercury

import (
	"math"
	"math/bits"

	"github.com/autocode/autocode/machines"
)

// A number is x·2^(y-29). In the store and the accumulator x has 30 bits and
// y has ten, both in two's complement; during an order each may have more.
type number struct {
	x int64
	y int
}

const (
	fractionBits = 29
	minExponent  = -256
	maxExponent  = 255
	maxShift     = 31 // a number more places than this below another is not added to it

	// The machine rounds by forcing the last bit to 1.
	unrounded = 0
	rounded   = 1
)

// Long gives the two mediums of the standard number nearest to v, or false if
// v is too large or too small to have one. Zero has the least exponent, -256.
func Long(v float64) (words [2]machines.Word, ok bool) {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return words, false
	}
	fraction, exponent := math.Frexp(v)
	a := number{int64(math.RoundToEven(fraction * (1 << fractionBits))), exponent}.standardised(unrounded)
	if a.y < minExponent || a.y > maxExponent {
		return words, false
	}
	var c [4]cell
	a.pack(&c)
	return [2]machines.Word{join(c[0], c[1]), join(c[2], c[3])}, true
}

// Value gives the exact value of the long number in two mediums.
func Value(words [2]machines.Word) float64 {
	var c [4]cell
	c[0], c[1] = split(words[0])
	c[2], c[3] = split(words[1])
	return unpack(&c).value()
}

func (a number) value() float64 { return math.Ldexp(float64(a.x), a.y-fractionBits) }

func unpack(c *[4]cell) number {
	return number{int64(signed(c[3]))<<(2*cellBits) | int64(c[2])<<cellBits | int64(c[1]), signed(c[0])}
}

func (a number) pack(c *[4]cell) {
	c[0] = cell(a.y) & cellMask
	c[1] = cell(a.x) & cellMask
	c[2] = cell(a.x>>cellBits) & cellMask
	c[3] = cell(a.x>>(2*cellBits)) & cellMask
}

func (a number) negated() number { return number{-a.x, a.y} }

// spare counts the places that x can move left, or is -1 if x has overflowed.
func (a number) spare() int {
	return bits.LeadingZeros64(uint64(a.x^a.x>>63)) - (64 - fractionBits)
}

// standardised shifts x until its first two bits differ.
func (a number) standardised(round int64) number {
	n := a.spare()
	if n < 0 {
		return number{a.x>>1 | round, a.y + 1}
	}
	if a.x == 0 {
		return number{0, minExponent}
	}
	return number{a.x << (n & 63), a.y - n}
}

// aligned adds two numbers at the larger exponent. The bits shifted out of the
// smaller are lost.
func aligned(a, l number) (sum number, shift int) {
	if a.y < l.y {
		a, l = l, a
	}
	if shift = a.y - l.y; shift <= maxShift {
		a.x += l.x >> (shift & 63)
	}
	return a, shift
}

// add is orders 42 to 45.
func (m *machine) add(l number, round int64) (ok bool) {
	sum, shift := aligned(m.a, l)
	if m.shift = shift; shift > maxShift {
		round = unrounded
	}
	sum.x |= round
	return m.accept(sum.standardised(round))
}

// addUnstandardised is orders 46, 47 and 78.
func (m *machine) addUnstandardised(l number) (ok bool) {
	sum, shift := aligned(m.a, l)
	if m.shift = shift; shift <= maxShift || sum.spare() < 0 {
		sum = number{sum.x >> 1, sum.y + 1}
	}
	return m.accept(sum)
}

// multiply is orders 50 to 53.
func (m *machine) multiply(l number, round int64) (ok bool) {
	return m.accept(number{m.a.x*l.x>>fractionBits | round, m.a.y + l.y}.standardised(round))
}

// multiplyLow is orders 54 and 55: it keeps the bits that multiply drops.
func (m *machine) multiplyLow(l number) (ok bool) {
	return m.accept(number{m.a.x * l.x & (1<<fractionBits - 1), m.a.y + l.y - fractionBits})
}

// accept puts a result in the accumulator, unless its exponent has overflowed.
func (m *machine) accept(result number) (ok bool) {
	if result.y > maxExponent {
		return false
	}
	m.a = number{result.x, max(result.y, minExponent)}
	return true
}
