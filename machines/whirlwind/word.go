package whirlwind

// A word is 16 digits.
type word = uint16

const (
	wordDigits     = 16
	fractionDigits = wordDigits - 1              // all but the sign
	longDigits     = fractionDigits + wordDigits // of a magnitude in AC and BR
	longMask       = 1<<longDigits - 1

	signDigit   = 0o100000
	addressMask = 0o003777
	largest     = 0o077777 // 1 - 2⁻¹⁵

	plusZero  = 0o000000
	minusZero = 0o177777
	one       = 0o000001
	minusOne  = 0o177776
)

// add is ones' complement addition: a carry out of the sign digit comes round
// to the other end. The sum is +0 only if both a and b are.
func add(a, b word) (sum word, overflow bool) {
	s := uint32(a) + uint32(b)
	sum = word(s + s>>wordDigits)
	return sum, (a^sum)&(b^sum)&signDigit != 0
}

// specialAdd is the addition of sa. What would overflow is left as a carry.
func specialAdd(a, b word) (sum, carry word) {
	sum, overflow := add(a, b)
	if overflow {
		return sum ^ signDigit, one ^ sign(a)
	}
	return sum, plusZero
}

// sign is all ones for a negative word and all zeros for a positive one, so
// that an exclusive-or with it takes the sign off a number or puts it back.
func sign(w word) word { return word(int16(w) >> fractionDigits) }

func magnitude(w word) word { return w ^ sign(w) }

// long is the 31-digit magnitude in AC and BR.
func long(ac, br word) uint32 { return uint32(magnitude(ac))<<wordDigits | uint32(br) }

// integer is the value of w in units of its last digit.
func integer(w word) int {
	if w&signDigit != 0 {
		return -int(^w)
	}
	return int(w)
}
