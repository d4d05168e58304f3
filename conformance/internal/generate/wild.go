package generate

// Wild statements follow no pattern. They work on whole numbers of any size, so whatever the
// optimiser or the translator concludes about ranges, counters and subscripts is put to the test.

// A wild draws statements that share some variables and an array.
type wild struct {
	*builder
	array    *array
	counters []variable // of the cycles that are open, which nothing else may change
}

const wildSize = 12 // of the array

func (b *builder) wholeNumbers() block {
	w := wild{builder: b, array: b.newArray(wildSize)}
	return block{
		b.hidden(realX, w.constant(false)), b.hidden(indexJ, whole(b.between(1, 6))), set(indexK, whole(b.between(1, 6))),
		w.loop(), w.statements(b.IntN(3)),
		show(realX), show(realY), show(indexJ), show(indexK), show(element{array: w.array, offset: b.between(1, 6)}),
	}
}

func (w wild) statements(n int) block {
	var drawn block
	for range n {
		drawn = append(drawn, w.statement())
	}
	return drawn
}

func (w wild) statement() statement {
	index := w.oneIn(2)
	n := w.IntN(12)
	switch {
	case n == 0 && len(w.counters) < 2:
		return w.loop()
	case n == 1 && len(w.counters) > 0:
		return when{w.condition(index), oneOf(w.builder, block{leave{}}, block{resume{}})}
	case n < 4:
		return when{w.condition(index), w.statements(w.between(1, 2))}
	case n == 4:
		return show(w.variable(index))
	case n < 7:
		return set(w.element(), w.expr(false, 1))
	case n < 9:
		return increase(w.variable(index), w.operand(index))
	}
	return set(w.variable(index), w.expr(index, 2))
}

// loop is a cycle, or a loop made of jumps that may end sooner on some other test.
func (w wild) loop() statement {
	counter := []variable{indexI, indexL}[len(w.counters)]
	w.counters = append([]variable{counter}, w.counters...)
	from, by, passes := w.between(1, 3), w.between(1, 2), w.between(1, 4)
	to := from + by*passes
	if w.oneIn(3) {
		from, by, to = to, -by, from
	}
	body := w.statements(w.between(1, 3))
	if w.oneIn(2) {
		return cycle{index: counter, from: whole(from), by: by, to: whole(to), body: body}
	}
	finished := when{condition{counter, '=', whole(to)}, block{leave{}}}
	return block{
		set(counter, whole(from)),
		repetition{block{finished, increase(counter, whole(by)), body}, w.condition(w.oneIn(2))},
	}
}

func (w wild) condition(index bool) condition {
	var x expr = w.variable(index)
	if index && len(w.counters) > 0 && w.oneIn(2) {
		x = w.counters[0]
	}
	y := w.operand(index)
	if isIndex(y) != index {
		y = w.constant(index) // Brooker's languages do not compare a variable with an index
	}
	return condition{x, w.relation(), y}
}

func (w wild) variable(index bool) variable {
	if index {
		return oneOf(w.builder, indexJ, indexK)
	}
	return oneOf(w.builder, realX, realY)
}

func (w wild) constant(index bool) expr {
	switch {
	case !w.oneIn(4):
		return whole(w.between(-3, 7))
	case index && w.dialect.wrapsIndices:
		return whole(w.between(-511, 511))
	}
	return whole(w.sign() * (oneOf(w.builder, wordSizes...)/w.between(1, 4) + w.between(-2, 2)))
}

// element has a subscript that is safe if it is a counter, and may be anything if it is not.
func (w wild) element() element {
	e := element{array: w.array, offset: w.IntN(2)}
	index := w.variable(true)
	if len(w.counters) > 0 && !w.oneIn(5) {
		index = oneOf(w.builder, w.counters...)
	}
	e.index = &index
	return e
}

func (w wild) operand(index bool) expr {
	takesIndex := index || !w.dialect.separateIndices
	n := w.IntN(6)
	switch {
	case n == 0 && takesIndex && len(w.counters) > 0:
		return oneOf(w.builder, w.counters...)
	case n == 1 && !index:
		return w.element()
	case n < 4:
		return w.variable(index || takesIndex && w.oneIn(4))
	}
	return w.constant(index)
}

func (w wild) expr(index bool, depth int) expr {
	if depth == 0 || w.oneIn(4) {
		return w.operand(index)
	}
	x := w.expr(index, depth-1)
	n := w.IntN(10)
	switch {
	case n == 0:
		return negation{x}
	case n == 1 && !index:
		return oneOf[expr](w.builder, function{"abs", x}, over(x, whole(2)))
	case n == 1 && w.dialect.dividesIndices:
		return over(x, w.operand(index))
	}
	return binary{oneOf[byte](w.builder, '+', '-', '*'), x, w.operand(index)}
}

// innerProduct is a loop of one statement, such as a machine may have a special way to do.
func (b *builder) innerProduct() block {
	length := b.between(1, 9)
	u, v := b.newArray(length+2), b.newArray(length+2)
	first, second := at(u, indexI), element{array: v, index: &indexI, offset: b.IntN(3)}
	step := oneOf(b,
		increase(realX, first),
		increase(realX, times(first, second)),
		set(realX, minus(realX, times(first, second))),
		set(realX, plus(times(realX, realP), first)),
		set(realX, plus(times(realX, realX), first)),
		set(element{array: u, index: &indexI, offset: 1}, plus(first, second)),
		increase(element{array: u, offset: b.between(1, length)}, times(first, second)),
	)
	loop := cycle{index: indexI, from: whole(1), by: 1, to: oneOf[expr](b, indexK, whole(length)), body: block{step}}
	if b.oneIn(3) {
		loop.from, loop.by, loop.to = loop.to, -1, loop.from
	}
	return block{
		b.hidden(indexK, whole(length)), set(realP, dyadic(b.between(-9, 9), 2)), set(realX, whole(0)), set(realY, whole(0)),
		count(length+2, increase(realY, dyadic(b.between(1, 5), 6)), set(first, realY), set(at(v, indexI), minus(whole(1), realY))),
		loop,
		show(realX), show(indexI), show(element{array: u, offset: b.between(1, length)}),
	}
}
