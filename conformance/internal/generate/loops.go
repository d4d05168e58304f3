package generate

// These edges, in every dialect, are about counts and branches, which must be exact.

// counter returns a variable for counting: a real or an index.
func (b *builder) counter() variable { return oneOf(b, realY, indexJ) }

// countPasses repeats a body while a condition holds, and prints how often that was.
func (b *builder) countPasses(body block, while condition) block {
	n := b.counter()
	body = block{body, increase(n, whole(1))}
	if b.oneIn(3) {
		// The test is in the middle, and the loop's own only keeps it from running away.
		body = append(body, when{while.opposite(), block{leave{}}})
		while = condition{n, '<', whole(100)}
	}
	return block{set(n, whole(0)), repetition{body, while}, show(n)}
}

// untilReached holds until x comes to the limit, going up or down.
func (b *builder) untilReached(x, limit expr, direction int) condition {
	if direction > 0 {
		return condition{x, oneOf(b, '≠', '<', '≤'), limit}
	}
	return condition{x, oneOf(b, '≠', '>', '≥'), limit}
}

// halving divides by a power of two until the result is exactly some smaller number.
func (b *builder) halving() block {
	odd, shift, passes := oneOf(b, 1, 1, 3, 5, 125), b.between(1, 2), b.between(1, 9)
	places := b.between(-3, 12)
	step := oneOf(b, over(realX, whole(1<<shift)), over(realX, realP), times(dyadic(1, shift), realX))
	return block{
		b.hidden(realP, whole(1<<shift)),
		b.hidden(realX, dyadic(odd, places-shift*passes)),
		b.countPasses(block{set(realX, step)}, b.untilReached(realX, dyadic(odd, places), -1)),
		show(realX),
	}
}

func (b *builder) exactTest() block {
	return b.anyOf(b.binarySteps, b.wholePowers, b.euclid, b.wholeQuotients)
}

// binarySteps adds a short binary fraction until the sum lands on its limit.
func (b *builder) binarySteps() block {
	places, direction := b.between(0, 6), b.sign()
	start, step := b.between(-40, 40), direction*b.between(1, 9)
	limit := dyadic(start+step*b.between(1, 12), places)
	return block{
		b.hidden(realX, dyadic(start, places)),
		b.hidden(realP, dyadic(step, places)),
		b.countPasses(block{increase(realX, realP)}, b.untilReached(realX, limit, direction)),
		show(realX),
	}
}

// wholePowers multiplies by a whole number, to as many as 24 bits.
func (b *builder) wholePowers() block {
	factor, most := oneOf(b, 3, 5, 7, 10, 11), 1<<b.between(8, exactBits)
	limit := factor
	for limit*factor*factor < most {
		limit *= factor
	}
	return block{
		b.hidden(realX, whole(1)),
		b.countPasses(block{set(realX, times(whole(factor), realX))}, b.untilReached(realX, whole(limit), 1)),
		show(realX),
	}
}

// euclid finds a common divisor by subtraction.
func (b *builder) euclid() block {
	divisor := oneOf(b, 1, 7, 37, 1021, 100003)
	reduce := func(x, y variable) statement { return when{condition{x, '>', y}, block{set(x, minus(x, y))}} }
	return block{
		b.hidden(realX, whole(divisor*b.between(1, 30))),
		b.hidden(realP, whole(divisor*b.between(1, 30))),
		b.countPasses(block{reduce(realX, realP), reduce(realP, realX)}, condition{realX, '≠', realP}),
		show(realX),
	}
}

// wholeQuotients tests quotients that have no remainder, where a reciprocal would be inexact.
func (b *builder) wholeQuotients() block {
	divisor, n := oneOf(b, 3, 7, 10, 41, 49, 55), b.counter()
	by := oneOf[expr](b, realP, whole(divisor))
	return block{
		b.hidden(realP, whole(divisor)), set(realX, whole(0)), set(realQ, whole(0)), set(n, whole(0)),
		count(b.between(3, 12),
			increase(realX, realP),
			increase(realQ, whole(1)),
			when{condition{over(realX, by), b.relation(), realQ}, block{increase(n, whole(1))}}),
		show(n),
	}
}

// wordSizes are where the integers of some machine or dialect end.
var wordSizes = []int{512, 512, 512, 1024, 16384, 32768, 32768, 65536, 1 << 18, 1 << 23}

func (b *builder) nearWordSize() block {
	return b.anyOf(b.acrossWordSize, b.acrossWordSize, b.wideLimit)
}

// wideLimit compares a small counter with a constant that is just too wide for an index or a word.
func (b *builder) wideLimit() block {
	size := oneOf(b, wordSizes...)
	if b.dialect.wrapsIndices {
		size = 512
	}
	limit := b.sign() * (size + oneOf(b, -1, 0, 0, 1, b.IntN(500)))
	b.warns = b.dialect.wrapsIndices && (limit < -512 || limit > 511)
	test := condition{indexI, oneOf(b, '<', '≤', '>', '≥'), whole(limit)}
	return block{set(realX, whole(0)), count(b.between(2, 5), when{test, block{increase(realX, whole(1))}}), show(realX)}
}

// acrossWordSize takes whole numbers across the end of a machine's integers.
func (b *builder) acrossWordSize() block {
	size, n, other := oneOf(b, wordSizes...), realX, realY
	if b.oneIn(2) {
		n, other = indexK, indexL
	}
	wraps := n.index && b.dialect.wrapsIndices
	if wraps {
		size = 512
	}
	direction := b.sign()
	near := func() int { return direction * (size + b.between(-3, 2)) }
	limit := near()
	b.warns = wraps && (limit < -512 || limit > 511)

	// The values cross the end by steps of one, by long steps or as products.
	passes := b.between(3, 6)
	stride := direction * (size/passes + b.between(0, 9))
	var start expr = whole(0)
	var step statement
	switch b.IntN(3) {
	case 0:
		start, step = whole(direction*(size-passes+1)), increase(n, whole(direction))
	case 1:
		step = increase(n, whole(stride))
	default:
		step = block{increase(other, whole(1)), set(n, times(whole(stride), other))}
	}
	return block{
		b.hidden(n, start), set(other, whole(0)), set(indexJ, whole(0)),
		count(passes, step, when{condition{n, b.relation(), whole(limit)}, block{increase(indexJ, whole(1))}}),
		show(indexJ), show(n),
		b.wideSubscript(direction*size, wraps),
	}
}

// wideSubscript sometimes counts across the end of the integers, and makes small subscripts of the counter.
func (b *builder) wideSubscript(size int, wraps bool) block {
	if b.dialect.wrapsIndices && !wraps || !b.oneIn(3) {
		return nil
	}
	first, last := size-2, size+2
	a := b.tameArray(0)
	body := block{set(indexL, minus(indexK, whole(first-1))), set(at(a, indexL), b.tameTerm())}
	return block{
		cycle{index: indexK, from: whole(first), by: 1, to: whole(last), body: body},
		show(element{array: a, offset: b.between(1, 5)}),
	}
}

// unreachable has code that would go wrong, or make a counter large, if it were ever obeyed.
func (b *builder) unreachable() block {
	n := b.counter()
	large := oneOf(b, 600, 20000, 50000, 300000, 16000000)
	if n.index && b.dialect.wrapsIndices {
		large = 500
	}
	never := oneOf(b,
		set(n, whole(b.sign()*large)),
		set(n, times(whole(large), n)),
		set(realX, over(whole(1), realP)),
		set(realX, function{oneOf(b, "sqrt", "ln"), minus(realP, whole(2))}),
		set(realX, function{"exp", plus(realP, whole(900))}),
	)
	var guard statement = skipped{block{never}}
	if !b.oneIn(3) {
		guard = when{condition{realP, oneOf(b, '≠', '>', '<'), whole(0)}, block{never}}
	}
	var work statement = block{guard, increase(n, whole(1))}
	if b.oneIn(2) {
		work = count(b.between(2, 4), work)
	}
	return block{b.hidden(realP, whole(0)), set(realX, decimal(5, 1)), set(n, whole(b.IntN(3))), work, show(n), show(realX)}
}

// fault prints some values, and then does something that has no answer. The result may go unused.
func (b *builder) fault() block {
	passes := b.between(1, 4)
	faults := []statement{
		set(realY, over(b.tameTerm(), realX)),
		set(realY, over(realX, realX)),
		set(realY, times(whole(0), over(whole(1), realX))),
		set(realY, function{"ln", realX}),
	}
	if !b.dialect.takesAnyRoot {
		faults = append(faults, set(realY, function{"sqrt", minus(realX, decimal(5, 1))}))
	}
	if b.dialect.hasPowers {
		faults = append(faults, set(realY, power{realX, -b.between(1, 2)}))
	}
	if b.dialect.checksSubscripts {
		a := b.newArray(b.between(4, 8))
		above := element{array: a, index: &indexI, offset: a.size + 1 - passes}
		below := element{array: a, index: &indexJ, offset: b.dialect.lowestSubscript - 1}
		outside := oneOf(b, above, below)
		faults = append(faults, set(realY, outside), set(outside, realX), show(outside))
	}
	return block{
		b.hidden(realX, whole(passes)), set(indexJ, whole(passes)),
		count(passes+b.IntN(2),
			increase(realX, whole(-1)), increase(indexJ, whole(-1)),
			b.sometimes(2, show(realX)), oneOf(b, faults...), b.sometimes(2, show(realY))),
	}
}
