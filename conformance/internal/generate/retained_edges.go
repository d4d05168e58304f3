package generate

// These edges of UNICODE reach one argument of a function by different roundings.

func (b *builder) retainedValues() block {
	return b.anyOf(b.sweepTwice, b.sweepTwice, b.sweepTwice, b.computedStep, b.closeArguments, b.twoArguments)
}

// argumentGrid returns a grid of decimals that most often has zero on it.
func (b *builder) argumentGrid(steps int) grid {
	g := grid{step: b.sign() * oneOf(b, 1, 1, 2, 3, 7), steps: steps, places: oneOf(b, 1, 1, 2, 3, 9)}
	g.first = oneOf(b, 0, -g.step*steps, -g.step*b.between(0, steps), -g.step*b.between(0, steps), b.between(-300, 300))
	return g
}

// sweepTwice stores a value at each point of a grid, replaces one, and adds them up in some other way.
// Now and then the DIMENSION is one too small, so that the first value is lost.
func (b *builder) sweepTwice() block {
	g := b.argumentGrid(b.between(2, 20))
	f := b.newFunction(g.steps + oneOf(b, 1, 1, 1, 1, 2, 9, 0))
	replaced := g.at(b.between(0, g.steps))
	if g.first%g.step == 0 && b.oneIn(2) {
		replaced = whole(0)
	}
	add := func(argument expr) statement { return set(realQ, minus(f.of(argument), realQ)) }
	shifted := grid{first: g.first + g.step, step: g.step, steps: g.steps, places: g.places}
	read := oneOf(b,
		g.sweep(realX, add(realX)),
		g.reversed().sweep(realX, add(realX)),
		shifted.sweep(realY, add(minus(realY, g.spacing()))),
		statement(block{set(realY, g.at(0)), count(g.steps+1, add(realY), increase(realY, g.spacing()))}),
		count(g.steps, set(realY, plus(g.at(0), times(indexI, g.spacing()))), add(realY)),
	)
	return block{
		g.sweep(realX, increase(realP, whole(1)), set(f.of(realX), times(realP, realP))),
		b.sometimes(2, set(realY, replaced), set(f.of(realY), whole(1000))),
		read,
		show(realQ), show(f.of(g.at(b.between(0, g.steps)))),
	}
}

// computedStep divides a span into equal parts that no decimal can write, and takes differences across them.
func (b *builder) computedStep() block {
	steps := oneOf(b, 3, 6, 7, 12, 30)
	span := b.between(1, 30)
	start := oneOf(b, whole(0), decimal(-span, 1), decimal(-5*span, 2), over(decimal(-span, 1), whole(3)))
	f := b.newFunction(steps + 1)
	sweep := func(p, r expr, body ...statement) statement {
		return varyOf([]modify{{x: realX, p: p, q: stepOfX, r: r}}, body)
	}
	neighbour := oneOf(b,
		minus(realX, stepOfX),
		plus(negation{stepOfX}, realX),
		over(minus(times(whole(2), realX), times(whole(2), stepOfX)), whole(2)),
	)
	return block{
		set(realY, start), set(limitOfX, plus(realY, decimal(span, 1))), set(stepOfX, over(decimal(span, 1), whole(steps))),
		sweep(realY, limitOfX, increase(realP, whole(1)), set(f.of(realX), times(realP, realP))),
		increase(realY, stepOfX),
		sweep(realY, limitOfX, increase(realQ, minus(f.of(realX), f.of(neighbour)))),
		show(realQ), show(f.of(limitOfX)), show(f.of(start)),
	}
}

// closeArguments are small, or large and near together, but really differ.
func (b *builder) closeArguments() block {
	places, large := b.between(5, 15), b.between(10_000, 1_000_000)
	arguments := oneOf(b,
		[]expr{decimal(1, places), decimal(1, places+1), whole(0), decimal(-1, places)},
		[]expr{whole(1), decimal(2, places), decimal(3, places), whole(0)},
		[]expr{whole(large), whole(large + 1), whole(large - 1)},
		[]expr{whole(1), decimal(10001, 4), decimal(9999, 4)},
	)
	b.Shuffle(len(arguments), func(i, j int) { arguments[i], arguments[j] = arguments[j], arguments[i] })
	f := b.newFunction(len(arguments))
	stored := arguments[b.IntN(2):] // sometimes without the first, whose value is then not kept
	drawn := block{varyOf([]modify{{x: realX, list: stored}}, block{increase(realP, whole(1)), set(f.of(realX), realP)})}
	for i := range arguments {
		drawn = append(drawn, show(f.of(arguments[len(arguments)-1-i])))
	}
	return drawn
}

// twoArguments works out each row from the one before, of which the DIMENSION keeps only two.
func (b *builder) twoArguments() block {
	across, down := b.argumentGrid(b.between(2, 5)), b.argumentGrid(b.between(2, 4))
	f := b.newFunction(2, across.steps+1)
	later := grid{first: down.first + down.step, step: down.step, steps: down.steps - 1, places: down.places}
	above := f.of(minus(realY, down.spacing()), realX)
	return block{
		set(realY, down.at(0)),
		across.sweep(realX, increase(realP, whole(1)), set(f.of(realY, realX), realP)),
		later.sweep(realY, across.reversed().sweep(realX, increase(realP, whole(1)), set(f.of(realY, realX), plus(above, realP)))),
		across.sweep(realX, show(f.of(realY, realX))),
	}
}

// definingEquation computes each value from the one before. The first has an equation of its own.
func (b *builder) definingEquation() block {
	g := b.argumentGrid(b.between(2, 9))
	g.first = oneOf(b, 0, 0, b.between(1, 30))
	f := b.newFunction(oneOf(b, 2, 3, g.steps+1))
	f.dummy = realX
	f.special, f.atSpecial = g.at(0), whole(b.between(1, 9))
	before := f.of(minus(realX, g.spacing()))
	f.definition = oneOf(b, plus(before, whole(b.between(1, 9))), minus(times(whole(2), before), realX))

	// The argument may be another variable, or an expression that only comes to the special value.
	shifted := grid{first: g.first + 3*g.step, step: g.step, steps: g.steps, places: g.places}
	work := oneOf(b,
		g.sweep(realX, compute{f, realX}, b.sometimes(2, show(f.of(realX)))),
		g.sweep(realY, compute{f, realY}),
		shifted.sweep(realX, compute{f, minus(realX, decimal(3*g.step, g.places))}),
	)
	return block{work, show(f.of(g.at(g.steps))), show(f.of(g.at(g.steps - b.between(1, 2)))), show(realX)}
}
