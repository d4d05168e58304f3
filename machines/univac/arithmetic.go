package univac

import (
	"math/bits"

	"github.com/autocode/autocode/machines"
)

type word = machines.Word

const (
	wordBits   = 36
	doubleBits = 2 * wordBits // of A
	wordMask   = 1<<wordBits - 1
	signBit    = 1 << (wordBits - 1)
	largest    = signBit - 1
)

// signFill is a word of copies of the sign of w.
func signFill(w word) word { return -(w >> (wordBits - 1)) & wordMask }

func magnitude(w word) word { return w ^ signFill(w) }

// integer is the value of a word. Both zeros give 0.
func integer(w word) int64 {
	n := int64(w<<(64-wordBits)) >> (64 - wordBits)
	return n - n>>63 // a negative number in ones' complement is one more than in two's
}

// fromInteger is the low 36 bits of n in ones' complement.
func fromInteger(n int64) word { return word(n+n>>63) & wordMask }

// isScaled reports whether the first two bits of w differ, so that it has no room to move left.
func isScaled(w word) bool { return (w^w<<1)&signBit != 0 }

// rotateWord shifts w left, end around.
func rotateWord(w word, k uint) word {
	k %= wordBits
	return (w<<k | w>>(wordBits-k)) & wordMask
}

// A double is 72 bits in ones' complement, as in A.
type double struct{ left, right word }

// extend, the manual's D(w), copies the sign of w into the left half. split, its S(w), puts zeros there.
func extend(w word) double { return double{signFill(w), w} }
func split(w word) double  { return double{0, w} }

// widen is n as a double, which is never -0.
func widen(n int64) double {
	n += n >> 63
	return double{word(n>>wordBits) & wordMask, word(n) & wordMask}
}

func (a double) negative() bool { return a.left >= signBit }
func (a double) not() double    { return double{a.left ^ wordMask, a.right ^ wordMask} }

// minus subtracts with end-around borrow. It is the accumulator's one
// operation, and gives -0 only for -0 less +0.
func (a double) minus(b double) double {
	right := a.right - b.right
	left := a.left - b.left - right>>63 // bit 63 of a difference is its borrow
	right = right&wordMask - left>>63   // the borrow from the left half comes round
	return double{(left - right>>63) & wordMask, right & wordMask}
}

func (a double) plus(b double) double { return a.minus(b.not()) }

// rotate shifts left, end around. A shift count is small enough to be reduced without dividing.
func (a double) rotate(k uint) double {
	for k >= wordBits {
		a = double{a.right, a.left}
		k -= wordBits
	}
	left, right := k&shiftMask, (wordBits-k)&shiftMask
	return double{
		(a.left<<left | a.right>>right) & wordMask,
		(a.right<<left | a.left>>right) & wordMask,
	}
}

// product is x times y, and never -0.
func product(x, y word) double {
	high, low := bits.Mul64(magnitude(x), magnitude(y))
	p := double{high<<(64-wordBits) | low>>wordBits, low & wordMask}
	if (x^y)&signBit != 0 && p != (double{}) {
		return p.not()
	}
	return p
}

// multiplierTime is what a multiplier adds to the least time of MP and MA.
func multiplierTime(q word) int64 {
	const (
		lastBitTime  = 4 // microseconds, if it is a one
		otherBitTime = 8 // for each other one
		negativeTime = 10
	)
	return int64(otherBitTime*word(bits.OnesCount64(q>>1)) + lastBitTime*(q&1) + negativeTime*(q>>(wordBits-1)))
}

// divide leaves a remainder that is never negative. It fails if the quotient
// does not fit in a word.
func (a double) divide(divisor word) (quotient, remainder word, ok bool) {
	d := magnitude(divisor)
	negative := a.negative()
	if negative {
		a = a.not()
	}
	if a.left >= d {
		return 0, 0, false
	}
	q, r := bits.Div64(a.left>>(64-wordBits), a.left<<wordBits|a.right, d)
	if negative && r != 0 {
		q++
		r = d - r
	}
	n := int64(q)
	if negative != (divisor >= signBit) {
		n = -n
	}
	return fromInteger(n), r, q <= largest
}

// scale is the work of SF: it changes the halves of a over, and rotates it
// until the first two bits of the right half differ.
func (a double) scale() (scaled double, steps uint) {
	a = a.rotate(wordBits)
	for steps < doubleBits-1 && !isScaled(a.right) {
		a = a.rotate(1)
		steps++
	}
	return a, steps
}
