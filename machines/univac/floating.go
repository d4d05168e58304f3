package univac

import (
	"math"
	"math/bits"

	"github.com/autocode/autocode/machines"
)

// A floating word is a sign, a characteristic c of 8 bits and a mantissa f of
// 27, worth f·2^(c-155). A negative number is the complement of the whole word.
const (
	mantissaBits       = 27
	mantissaMask       = 1<<mantissaBits - 1
	maxCharacteristic  = 255
	characteristicMask = maxCharacteristic << mantissaBits
	integerScale       = 128 + mantissaBits // the c at which f counts units

	// guardBits are as many as fit below a mantissa, with a sign and a carry, in an int64.
	guardBits = 35

	// shiftMask changes no count of places. It spares Go's test for a shift that is too long.
	shiftMask = 63

	// tooLarge is no word. It stands for a result whose characteristic overflows.
	tooLarge word = 1 << wordBits
)

// A rounding is what pack adds to the guard bits before it drops them.
type rounding uint64

const (
	truncated rounding = 0
	rounded   rounding = 1 << guardBits
)

// Float gives the floating word nearest to v. It gives 0 and false if v is not
// zero and its magnitude is outside the machine's range, 1.47e-39 to 1.70e38.
func Float(v float64) (machines.Word, bool) {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return 0, false
	}
	const precision = 53 // the bits of a float64
	g, e := math.Frexp(v)
	w := rounded.pack(int64(g*(1<<precision)), e-precision+integerScale)
	if w == tooLarge || w == 0 && v != 0 {
		return 0, false
	}
	return w, true
}

// Value is the inverse of Float.
func Value(w machines.Word) float64 {
	f, c := unpack(w)
	return math.Ldexp(float64(f), c-integerScale)
}

// parts takes a word apart, into sign, mantissa and characteristic. The sign is 0 or -1.
func parts(w word) (sign int64, f word, c int) {
	sign = int64(w<<(64-wordBits)) >> 63
	w ^= word(sign)
	return sign, w & mantissaMask, int(uint8(w >> mantissaBits))
}

// unpack gives the signed mantissa and the characteristic.
func unpack(w word) (int64, int) {
	sign, f, c := parts(w)
	return (int64(f) ^ sign) - sign, c // negated if sign is -1, without a branch
}

// round normalises and rounds f·2^(c-155). It gives the magnitude of the word,
// which is negative for zero or an underflow, and above largest for an overflow.
func (r rounding) round(f word, c int) int64 {
	if f == 0 {
		return -1
	}
	top := bits.Len64(f) - 1
	f <<= (mantissaBits + guardBits - top) & shiftMask // the mantissa, and below it the guard bits and one more
	f = (f + word(r)) >> (guardBits + 1)
	if f > mantissaMask {
		f += f >> 1 // carries into the characteristic, and leaves a half
	}
	return int64(c+top+1-mantissaBits)<<mantissaBits + int64(f)
}

// withSign makes a word of what round gives. The sign is 0 or -1.
func withSign(magnitude, sign int64) word {
	switch {
	case word(magnitude) <= largest:
		return word(magnitude^sign) & wordMask
	case magnitude < 0:
		return 0
	}
	return tooLarge
}

// pack normalises, rounds and packs n·2^(c-155).
func (r rounding) pack(n int64, c int) word {
	return withSign(r.round(word(max(n, -n)), c), n>>63)
}

// normalise shifts a mantissa left until its first bit is significant.
func normalise(f int64, c int) (int64, int) {
	shift := mantissaBits - bits.Len64(uint64(max(f, -f)))
	return f << (shift & shiftMask), c - shift
}

// add lines up the mantissas f and g, whose characteristics are c and d, and packs their sum.
func (r rounding) add(x, y word) word {
	f, c := unpack(x)
	g, d := unpack(y)
	if c < d {
		f, g = g, f
		c, d = d, c
	}
	if c-d > guardBits {
		if f == 0 {
			return r.pack(g, d)
		}
		// If g still lies below the guard bits, only its sign can affect the
		// result, so it may be taken as lying just within them.
		f, c = normalise(f, c)
		d = max(d, c-guardBits)
	}
	return r.pack(f<<((c-d)&shiftMask)+g, d)
}

func (r rounding) multiply(x, y word) word {
	s, f, c := parts(x)
	t, g, d := parts(y)
	return withSign(r.round(f*g, c+d-integerScale), s^t)
}

// multiplyAdd is x·y + z, with the product packed before the addition.
func (r rounding) multiplyAdd(x, y, z word) word {
	p := r.multiply(x, y)
	if p == tooLarge {
		return p
	}
	return r.add(p, z)
}

func isFloatingZero(w word) bool { return magnitude(w)&mantissaMask == 0 }

// divide needs a divisor that is not zero. Ties round away from zero, so the
// remainder cannot affect the result.
func (r rounding) divide(x, y word) word {
	s, f, c := parts(x)
	t, g, d := parts(y)
	shift := mantissaBits + guardBits - bits.Len64(f)
	return withSign(r.round(f<<(shift&shiftMask)/g, c-d-shift+integerScale), s^t)
}
