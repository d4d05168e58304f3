package generate

// indexQuotient divides indices of either sign, often with a remainder of just one half.
func (b *builder) indexQuotient() block {
	divisor := b.sign() * oneOf(b, 2, 2, 4, 6, 3, 7, 10, 1000)
	start := b.between(-9, 9)*divisor + divisor/2 - 2
	if b.oneIn(3) {
		start += b.sign() * oneOf(b, 512, 16384, 1<<18, 1<<24, 1<<26) * divisor
	}
	by := oneOf[expr](b, indexK, whole(divisor))
	return block{
		b.hidden(indexJ, whole(start)), b.hidden(indexK, whole(divisor)),
		count(b.between(2, 4), increase(indexJ, whole(1)), set(indexL, over(indexJ, by)), show(indexL)),
		b.sometimes(2, set(indexL, over(whole(b.between(-30, 30)), whole(divisor))), show(indexL)),
	}
}

func (b *builder) wideIndex() block { return b.anyOf(b.congruence, b.wideNeighbours, b.wideRecurrence) }

// congruence is a linear congruential generator, whose products need up to 37 bits.
func (b *builder) congruence() block {
	modulus := oneOf(b, 1<<16, 65521, 1<<18, 100000)
	remainder := minus(indexJ, times(over(indexJ, whole(modulus)), whole(modulus)))
	return block{
		b.hidden(indexJ, whole(b.between(1, modulus))),
		count(b.between(1, 5),
			set(indexJ, plus(times(indexJ, whole(b.between(1000, 400000))), whole(b.between(1, modulus)))),
			b.sometimes(3, show(indexJ)),
			set(indexJ, remainder),
			show(indexJ)),
	}
}

// wideNeighbours tells apart wide indices that differ by little, and selects a variable by their difference.
func (b *builder) wideNeighbours() block {
	wide := b.sign() * (1<<oneOf(b, 24, 25, 29, 31, 32, 36, 37) - b.between(6, 99))
	a := b.tameArray(0)
	return block{
		b.hidden(indexJ, whole(wide)), set(indexK, indexJ),
		count(b.between(2, 5),
			increase(indexK, whole(1)),
			when{condition{indexK, b.relation(), whole(wide + 2)}, block{show(indexI)}},
			set(indexL, minus(indexK, indexJ)),
			set(at(a, indexL), b.tameTerm())),
		show(indexK), show(element{array: a, offset: 2}),
	}
}

// wideRecurrence grows by sums and small products, until it passes a wide limit.
func (b *builder) wideRecurrence() block {
	step := block{
		set(indexL, plus(times(indexK, whole(b.between(1, 9))), indexI)),
		set(indexI, indexK),
		set(indexK, indexL),
	}
	return block{
		set(indexI, whole(b.between(0, 9))), b.hidden(indexK, whole(b.between(1, 9))),
		b.countPasses(step, condition{indexK, '<', whole(1 << b.between(17, 33))}),
		show(indexK),
	}
}

// wholeTurns takes F2 of many turns and a short fraction of one, all held exactly.
func (b *builder) wholeTurns() block {
	places := b.between(0, 4)
	turns := dyadic(b.sign()*b.between(1, 1<<b.between(10, exactBits-1)), places)
	if b.oneIn(4) {
		turns = dyadic(b.between(1, 999), -b.between(14, 40))
	}
	return block{
		b.hidden(realX, turns),
		count(b.between(1, 3), set(realY, function{"cos turns", realX}), show(realY), set(realX, times(realX, decimal(5, 1)))),
		b.sometimes(2, set(realY, function{"cos turns", turns}), show(realY)),
	}
}
