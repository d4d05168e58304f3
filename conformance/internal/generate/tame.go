package generate

import "slices"

// Tame statements are the ordinary work of a program: loops, jumps, subscripts, functions and
// calls. Every value stays within ±1 and every assignment is a contraction, so errors die away
// however long the program is.

const (
	tameScalars = 6
	ownScalars  = 3 // of those, in a subprogram; it only reads the others
	tameSize    = 8 // of an array: a counter goes up to 5, and an offset up to 3
	maxCallees  = 2
)

func (b *builder) tameStart() block {
	var start block
	for range 2 {
		start = append(start, set(b.scalar(), decimal(b.between(-99, 99), 2)))
	}
	return start
}

func (b *builder) tame(statements int) block {
	var drawn block
	for range statements {
		drawn = append(drawn, b.tameStatement())
	}
	return drawn
}

func (b *builder) tameStatement() statement {
	n := b.IntN(20)
	switch {
	case n < 3 && len(b.free) > 0:
		return b.tameCycle(func() block { return b.tame(b.between(1, 3)) })
	case n < 5 && len(b.counters) > 0:
		test := condition{oneOf(b, b.counters...), b.relation(), whole(b.between(2, 4))}
		return when{test, oneOf(b, b.tame(1), block{leave{}}, block{resume{}})}
	case n == 5:
		x, y := b.tameOperand(), b.tameOperand()
		return when{condition{x, oneOf(b, '<', '>', '≤', '≥'), y}, b.tame(1)}
	case n == 6 && !b.inCallee:
		return b.tameCall()
	case n == 7:
		return b.dialect.idiom(b)
	case n < 10:
		return show(b.tameOperand())
	}
	return b.tameAssignment()
}

// tameCycle counts up or down within 1 to 5.
func (b *builder) tameCycle(body func() block) statement {
	from, by := b.between(1, 2), b.between(1, 2)
	to := from + by*b.between(0, (5-from)/by)
	if b.oneIn(3) {
		from, by, to = to, -by, from
	}
	counter := b.free[0]
	inner := b.scope
	inner.free = b.free[1:]
	inner.counters = append(slices.Clone(b.counters), counter)
	return cycle{index: counter, from: whole(from), by: by, to: whole(to), body: b.inScope(inner, body)}
}

func (b *builder) tameCall() statement {
	body := func() block { return b.tame(2) }
	if b.dialect.hasSubprograms {
		return b.tameSubprogram(body)
	}
	n := b.IntN(maxCallees)
	if n >= len(b.tameProcedures) {
		n = len(b.tameProcedures)
		b.tameProcedures = append(b.tameProcedures, b.newProcedure(indexNumbered(2+n), body))
	}
	return b.tameProcedures[n]
}

func (b *builder) tameSubprogram(body func() block) statement {
	if len(b.subprograms) < maxCallees {
		b.newSubprogram(func() block {
			given := element{array: dummyArray, offset: b.between(1, tameSize)}
			return block{body(), set(b.own(1), over(minus(b.scalar(), given), whole(2)))}
		})
	}
	return set(b.scalar(), call{oneOf(b, b.subprograms...), b.tameArray(0), b.tameOperand()})
}

// scalar returns a tame variable to which a value may be given.
func (b *builder) scalar() variable {
	if b.owner != 0 {
		return b.own(b.IntN(ownScalars))
	}
	return b.own(b.IntN(tameScalars))
}

func (b *builder) tameArray(n int) *array {
	for len(b.tameArrays) <= n {
		a := b.newArray(tameSize)
		a.matrix = len(b.tameArrays) == 1
		b.tameArrays = append(b.tameArrays, a)
	}
	return b.tameArrays[n]
}

func (b *builder) tamePlace() place {
	if b.oneIn(2) {
		return b.scalar()
	}
	e := element{array: b.tameArray(b.IntN(max(2, len(b.tameArrays)))), offset: b.IntN(4)}
	if b.oneIn(2) {
		e.offset += e.array.size - tameSize
	}
	if len(b.counters) == 0 || b.oneIn(4) {
		e.offset += b.between(1, 5)
		return e
	}
	e.index = &b.counters[b.IntN(len(b.counters))]
	return e
}

func (b *builder) tameOperand() place {
	if b.owner != 0 && b.oneIn(4) {
		return variable{number: b.between(ownScalars, tameScalars-1)}
	}
	return b.tamePlace()
}

func (b *builder) tameAssignment() statement {
	sum := b.tameTerm()
	if b.oneIn(3) {
		sum = negation{sum}
	}
	for range b.IntN(3) {
		sum = binary{oneOf[byte](b, '+', '-'), sum, b.tameTerm()}
	}
	return assignment{to: b.tamePlace(), from: sum, rounded: b.dialect.hasRoundedOrders && b.oneIn(2)}
}

// tameTerm returns one whose size, and whose slope, are at most 0.3. Each coefficient is that
// divided by the greater of the size and the slope of what it multiplies.
func (b *builder) tameTerm() expr {
	coefficient := func(hundredths int) expr { return decimal(b.between(hundredths/2, hundredths), 2) }
	b.terms++
	x := b.tameOperand()
	n := b.IntN(16)
	switch {
	case n < 3:
		return coefficient(30)
	case n < 5 && len(b.counters) > 0 && !b.dialect.separateIndices:
		return times(coefficient(6), oneOf(b, b.counters...))
	case n == 5:
		return times(times(coefficient(15), x), b.tameOperand())
	case n == 6:
		return over(times(coefficient(30), x), plus(b.tameOperand(), whole(3)))
	case n == 7 && b.dialect.hasPowers:
		return times(coefficient(10), power{x, oneOf(b, 2, 3)})
	case n == 8:
		return times(coefficient(17), function{oneOf(b, "sqrt", "ln"), plus(x, whole(2))})
	case n == 9:
		return times(coefficient(11), function{oneOf(b, "exp", "abs"), x})
	case n == 10:
		return times(coefficient(9), function{oneOf(b, b.dialect.functions...), times(decimal(5, 1), x)})
	}
	return times(coefficient(30), x)
}
