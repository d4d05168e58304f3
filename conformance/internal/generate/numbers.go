package generate

import (
	"math"
	"math/big"
)

// These edges, in every dialect, are about the range and the digits of reals.

// rangeEnds are the powers of ten just inside each end of each machine's range.
var rangeEnds = []int{18, -19, 18, -19, 37, -38, 76, -67}

// scientific returns about 10^exponent, as two digits and a power of ten.
func (b *builder) scientific(exponent int) expr {
	return constant{digits: big.NewRat(int64(b.between(10, 91)), 1), power: exponent - 1}
}

func (b *builder) nearRangeEnd() block {
	return b.anyOf(b.extremeConstants, b.extremeQuotients, b.extremeArguments, b.growth)
}

// extremeConstants share their power of ten, which by itself may be out of range.
func (b *builder) extremeConstants() block {
	end := oneOf(b, rangeEnds...)
	return block{
		set(realP, b.scientific(end)), set(realQ, b.scientific(end)),
		show(realP), show(realQ),
		set(realX, oneOf(b, over(realP, realQ), times(realP, b.scientific(-end-1)), minus(realP, realQ))),
		show(realX),
	}
}

// extremeQuotients divides in a loop by a number whose reciprocal may be out of range.
func (b *builder) extremeQuotients() block {
	end := oneOf(b, rangeEnds...)
	divisor := constant{digits: big.NewRat(int64(b.between(55, 99)), 1), power: end - 2}
	return block{
		set(realP, divisor), set(realX, b.scientific(end-end/8)),
		count(b.between(2, 3), set(realY, over(realX, realP)), show(realY), set(realX, over(realX, whole(-3)))),
	}
}

// extremeArguments takes functions to the ends of the range and back.
func (b *builder) extremeArguments() block {
	end := oneOf(b, rangeEnds...)
	return block{
		set(realP, b.scientific(end)),
		set(realX, function{oneOf(b, "sqrt", "ln"), realP}), show(realX),
		set(realY, function{"exp", decimal(int(10*math.Ln10*float64(end))+b.IntN(20), 1)}), show(realY),
	}
}

// growth multiplies until some of the machines overflow, as they must.
func (b *builder) growth() block {
	factor, passes := realP, b.between(2, 9)
	if b.oneIn(3) {
		factor, passes = realX, b.between(2, 4)
	}
	return block{
		b.hidden(realP, whole(b.sign()*b.between(1, 999)*1_000_000)), set(realX, realP),
		count(passes, set(realX, times(realX, factor)), b.sometimes(2, show(realX))),
		show(realX),
	}
}

func (b *builder) orderOfOperations() block {
	return b.anyOf(b.orderOfFactors, b.orderOfFactors, b.orderOfTerms, b.commonProduct)
}

// orderOfFactors has a product that stays in range only if it is worked out as it is written.
func (b *builder) orderOfFactors() block {
	exponent := oneOf(b, rangeEnds...) * b.between(6, 8) / 10
	p, q, x := realP, realQ, realX // p and q are of a size, and x is near their reciprocal
	product := oneOf(b,
		over(times(over(p, q), p), q),
		times(over(p, q), over(p, q)),
		times(times(times(p, x), q), x),
		times(times(p, x), q),
		times(p, times(q, x)),
		over(over(over(p, q), x), p),
		over(p, over(q, p)),
	)
	var work statement = block{set(realY, product), show(realY)}
	if b.oneIn(2) {
		work = count(2, work, set(x, times(decimal(15, 1), x)))
	}
	return block{set(p, b.scientific(exponent)), set(q, b.scientific(exponent)), set(x, b.scientific(-exponent)), work}
}

// orderOfTerms has a sum that is exact only if its large terms meet first.
func (b *builder) orderOfTerms() block {
	large, small := dyadic(b.between(1, 99), -b.between(30, 50)), whole(b.between(1, 99))
	sum := oneOf(b,
		plus(minus(realP, realQ), realX),
		plus(realX, minus(realP, realQ)),
		minus(realX, minus(realP, realQ)),
		plus(plus(minus(realP, large), realX), small),
		minus(plus(minus(large, realQ), small), realX),
	)
	return block{
		set(realP, large), set(realQ, realP), b.hidden(realX, small),
		count(2, set(realY, sum), show(realY), increase(realX, whole(1))),
	}
}

// commonProduct uses twice a product that an accumulator may hold, but the store cannot.
func (b *builder) commonProduct() block {
	exponent := oneOf(b, 11, -11, 13, -13)
	square := times(realP, realP)
	var work statement = block{
		set(realX, times(square, realQ)), set(realY, over(square, b.scientific(exponent))),
		show(realX), show(realY),
	}
	if b.oneIn(2) {
		work = count(2, work, increase(realQ, realQ))
	}
	return block{set(realP, b.scientific(exponent)), set(realQ, b.scientific(-exponent)), work}
}

// printedDigits prints numbers that every machine holds exactly, so that each digit is known.
func (b *builder) printedDigits() block {
	var drawn block
	for range b.between(3, 5) {
		x := b.printable()
		o := output{x: realX, after: b.between(7, 8)}
		if b.oneIn(2) {
			o.before, o.after = b.between(1, 6), b.between(0, 9)
		}
		const floatsFrom = 1e9 // at the earliest, in Mercury Autocode's fixed layout
		if math.Abs(approximate(x)) >= floatsFrom {
			o.before, o.after = 0, 7
		}
		drawn = append(drawn, set(realX, literal(x)), o)
	}
	return drawn
}

func (b *builder) printable() *big.Rat {
	x := big.NewRat(int64(b.sign()), 1)
	switch b.IntN(6) {
	case 0:
		return x.Mul(x, ratPower(2, b.between(-62, 62)))
	case 1:
		return x.Mul(x, ratPower(10, b.between(-9, 9))) // if it is not exact, it is as near as can be
	case 2:
		// A few last places from a power of ten, where the digits carry or the exponent changes.
		fraction, exponent := math.Frexp(math.Pow10(b.between(-15, 15)))
		digits := int64(math.Ldexp(fraction, exactBits)) + int64(b.between(-1, 1))
		x.Mul(x, big.NewRat(digits, 1))
		return x.Mul(x, ratPower(2, exponent-exactBits))
	}
	x.Mul(x, big.NewRat(int64(b.between(1<<(exactBits-1), 1<<exactBits-1)), 1))
	return x.Mul(x, ratPower(2, oneOf(b, 0, -exactBits, b.between(-36, 0), b.between(-80, 36))))
}
