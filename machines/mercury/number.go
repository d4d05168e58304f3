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

	// shiftMask changes no count of places. It spares Go's test for a shift that is too long.
	shiftMask = 63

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

// cell gives cell k of a long, as pack would.
func (a *number) cell(k uint) cell {
	if k == 0 {
		return cell(a.y) & cellMask
	}
	return cell(a.x>>((k-1)*cellBits&shiftMask)) & cellMask
}

// setCell changes cell k of a long.
func (a *number) setCell(k uint, c cell) {
	if k == 0 {
		a.y = signed(c)
		return
	}
	const unused = 64 - 3*cellBits
	shift := (k - 1) * cellBits & shiftMask
	x := a.x&^(cellMask<<shift) | int64(c)<<shift
	a.x = x << unused >> unused // the sign may have changed
}

func (a number) negated() number { return number{-a.x, a.y} }

func (a number) halved() number { return number{a.x >> 1, a.y + 1} }

// length counts the bits of x after its sign. It is fractionBits in a standard
// number, and one more if x has overflowed.
func (a number) length() int {
	changes := a.x ^ a.x<<1 // has a one where a bit differs from the next
	return bits.Len64(uint64(changes)|1) - 1
}

// standardised rounds x if asked, and then shifts it until its first two bits differ.
// It goes one place too far left and comes back, so that an x that has overflowed
// needs no test. Only such an x then has a last bit to lose, and it is rounded again.
func (a number) standardised(round int64) number {
	a.x |= round
	n := a.length()
	x := a.x << ((fractionBits + 1 - n) & shiftMask)
	y := a.y + n - fractionBits
	if a.x == 0 && round == unrounded {
		y = minExponent
	}
	return number{x>>1 | x&round, y}
}

// plus adds two numbers at the larger exponent. The bits shifted out of the
// smaller are lost.
func (a number) plus(l number) (sum number, shift int) {
	if a.y < l.y {
		a, l = l, a
	}
	shift = a.y - l.y
	if shift > maxShift {
		l.x = 0
	}
	return number{a.x + l.x>>(shift&shiftMask), a.y}, shift
}

// times keeps the high half of the product, and timesLow the bits that it drops.
func (a number) times(l number) number { return number{a.x * l.x >> fractionBits, a.y + l.y} }

func (a number) timesLow(l number) number {
	return number{a.x * l.x & (1<<fractionBits - 1), a.y + l.y - fractionBits}
}
