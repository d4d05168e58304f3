package mark1

import (
	"math"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/machines"
)

// A real number is three short lines, and its value is F / 2^38 × 2^e:
//
//	first two lines:  F, a signed long line, with 2^37 ≤ |F| ≤ 2^38
//	third line:       2(e + 1024), from 0 to 4094
//
// Rounding may leave F at either end of its range, so a power of two has two forms. The exponent
// is doubled because the table of powers has two lines to each. Zero is three lines of 0, which
// is what cleared store holds.
const (
	lineDigits     = 20
	realWidth      = 3 // lines
	exponentLine   = 2
	fractionDigits = 38
	exponentBias   = 1024
)

// pack gives the fraction and the exponent line of v, rounded to the nearest.
// It fails if v is not zero and is out of range.
func pack(v float64) (fraction int64, exponent int, ok bool) {
	if v == 0 {
		return 0, 0, true
	}
	x, e := math.Frexp(v)
	inRange := -exponentBias <= e && e < exponentBias
	if !inRange || math.IsInf(v, 0) || math.IsNaN(v) {
		return 0, 0, false
	}
	return int64(math.Round(math.Ldexp(x, fractionDigits))), 2 * (e + exponentBias), true
}

// realWords writes a stored number as the assembler takes it.
func realWords(v float64) ([]string, bool) {
	fraction, exponent, ok := pack(v)
	low := fraction & (1<<lineDigits - 1)
	return link.Signed(int(low), int(fraction>>lineDigits), exponent), ok
}

func realValue(store func(int) machines.Word, address int) float64 {
	fraction := int64(intValue(store, address, 1))<<lineDigits + int64(store(address))
	e := intValue(store, address, exponentLine)/2 - exponentBias
	return math.Ldexp(float64(fraction), e-fractionDigits)
}

// intValue reads a short line as a number in two's complement.
func intValue(store func(int) machines.Word, address, element int) int {
	n := int(store(address + element))
	if n >= 1<<(lineDigits-1) {
		return n - 1<<lineDigits
	}
	return n
}
