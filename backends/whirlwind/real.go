package whirlwind

import (
	"math"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/machines"
)

// A real number in store is two words in the period's (24,6) form. Its value
// is x * 2^y, where x is a fraction of 24 digits with 1/2 <= |x| < 1:
//
//	first word:   the leading 15 digits of |x|, complemented if x < 0
//	second word:  6 digits of |y| and the last 9 of |x|, complemented if y < 0
//
// Zero is two words of +0, which is what cleared store holds; the period's
// programs gave it an exponent.
const (
	wordDigits     = 15 // beside the sign
	realWidth      = 2  // words
	fractionDigits = 24
	lowDigits      = 9 // of the fraction, in the second word
	maxExponent    = 63
)

// pack gives the stored form of v, rounded as fp.store rounds: to the nearest,
// and halves away from zero. It fails if v is not zero and is out of range.
func pack(v float64) (words [2]uint16, ok bool) {
	if v == 0 {
		return words, true
	}
	if math.IsInf(v, 0) || math.IsNaN(v) {
		return words, false
	}
	x, y := math.Frexp(math.Abs(v))
	digits := int(math.Round(math.Ldexp(x, fractionDigits)))
	if digits == 1<<fractionDigits {
		digits /= 2 // rounding has carried out of the fraction
		y++
	}
	size := max(y, -y)
	if size > maxExponent {
		return words, false
	}
	words[0] = withSign(digits>>lowDigits, v < 0)
	words[1] = withSign(size<<lowDigits|digits%(1<<lowDigits), y < 0)
	return words, true
}

// unpack gives the value of a stored number.
func unpack(words [2]uint16) float64 {
	high, negative := splitSign(words[0])
	rest, small := splitSign(words[1])
	x := high<<lowDigits | rest%(1<<lowDigits)
	y := rest >> lowDigits
	if negative {
		x = -x
	}
	if small {
		y = -y
	}
	return math.Ldexp(float64(x), y-fractionDigits)
}

// An extended variable is a copy of the accumulator's three words, which float.asm describes.
var extended = &link.Extended{Words: 3, Value: extendedValue}

func extendedValue(store func(int) machines.Word, address int) float64 {
	word := link.SignedValue(wordDigits + 1)
	hi, lo, negexp := word(store, address, 0), word(store, address, 1), word(store, address, 2)
	return math.Ldexp(float64(hi<<wordDigits+lo), -negexp-2*wordDigits)
}

// withSign makes a ones' complement word.
func withSign(magnitude int, negative bool) uint16 {
	if negative {
		return ^uint16(magnitude)
	}
	return uint16(magnitude)
}

// splitSign is the inverse of withSign.
func splitSign(word uint16) (magnitude int, negative bool) {
	if word>>wordDigits == 1 {
		return int(^word), true
	}
	return int(word), false
}
