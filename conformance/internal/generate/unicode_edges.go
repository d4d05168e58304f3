package generate

import "cmp"

// UNICODE has names for the step and the limit of two parts of a VARY.
var (
	stepOfX, limitOfX = variable{number: 10}, variable{number: 11}
	stepOfY, limitOfY = variable{number: 12}, variable{number: 13}
)

// A grid is equally spaced decimals. Its fields count the last decimal place.
type grid struct {
	first, step, steps int
	places             int
}

func (g grid) at(k int) expr { return decimal(g.first+k*g.step, g.places) }
func (g grid) spacing() expr { return decimal(g.step, g.places) }
func (g grid) reversed() grid {
	return grid{first: g.first + g.steps*g.step, step: -g.step, steps: g.steps, places: g.places}
}

// sweep takes x over the whole grid.
func (g grid) sweep(x variable, body ...statement) statement {
	return varyOf([]modify{{x: x, p: g.at(0), q: g.spacing(), r: g.at(g.steps)}}, body)
}

// grid returns one that often passes through zero, and sometimes lies far from it.
func (b *builder) grid(steps int) grid {
	g := grid{step: b.sign() * oneOf(b, 1, 1, 2, 3, 7, 25, 100, 130, 1000), steps: steps, places: b.between(0, 4)}
	g.first = oneOf(b, 0, -g.step*b.between(0, steps), b.between(-50, 50), g.step*b.between(1000, 30000))
	return g
}

// stepped returns X p(q)r, with a limit that is on the grid, a last place either side of it, or anywhere.
// Each of p, q and r may be a variable, which the statements returned give its value.
func (b *builder) stepped(x, step, limit variable, steps int) (modify, block) {
	g := b.grid(steps)
	short := -cmp.Compare(g.step, 0)
	miss := oneOf(b, 0, 0, short, -short, g.step*b.between(1, 99)/100)
	if b.oneIn(3) {
		// With two more places, the last step misses by less than a hundredth of itself.
		g = grid{first: g.first * 100, step: g.step * 100, steps: steps, places: oneOf(b, g.places, g.places+2)}
		miss = short * b.between(1, max(1, -short*g.step/100))
	}
	if b.oneIn(12) {
		miss = -g.step * (steps + b.between(1, 3)) // behind the start, so that there is one pass
	}
	if g.places == 0 && x == realX && b.oneIn(2) {
		x = indexK
	}
	var before block
	perhapsIn := func(v variable, e expr) expr {
		if !b.oneIn(3) {
			return e
		}
		before = append(before, set(v, e))
		return v
	}
	m := modify{x: x}
	m.p = perhapsIn(x, g.at(0))
	m.q = perhapsIn(step, g.spacing())
	m.r = perhapsIn(limit, decimal(g.first+g.step*steps+miss, g.places))
	if steps > 0 && x == realX && b.oneIn(3) {
		// One of them is worked out from the others, so that it has been rounded more than once.
		span := decimal(b.sign()*b.between(1, 999), g.places)
		m.q, m.r = step, limit
		before = append(before, oneOf(b,
			block{set(limit, plus(m.p, span)), set(step, over(minus(limit, m.p), whole(steps)))},
			block{set(step, over(span, whole(oneOf(b, 1, 3, 7)))), set(limit, plus(m.p, times(whole(steps), step)))},
		))
	}
	return m, before
}

// countedVary prints how many passes a VARY makes, and where its variables end.
func (b *builder) countedVary(parts []modify, work ...statement) block {
	var shown block
	for _, m := range parts {
		shown = append(shown, output{x: m.x})
	}
	body := block{increase(realP, whole(1)), block(work)}
	var ifLeft block
	if b.oneIn(4) {
		ifLeft = b.sometimes(2, increase(realP, whole(100)))
		test := condition{realP, oneOf(b, '=', '>'), whole(b.between(1, 5))}
		body = append(body, when{test, oneOf(b, block{leave{}}, block{resume{}})}, shown)
	}
	return block{set(realP, whole(0)), vary{parts, body, ifLeft}, show(realP), shown}
}

func (b *builder) varyBySteps() block {
	steps := oneOf(b, b.between(0, 5), b.between(2, 12), b.between(10, 60))
	if b.oneIn(15) {
		steps = b.between(500, 1500)
	}
	m, before := b.stepped(realX, stepOfX, limitOfX, steps)
	var work block
	switch {
	case steps < 8 && b.oneIn(2):
		// An inner VARY runs up to the outer one's variable, and ends at the same sentence.
		inner := modify{x: realY, p: m.p, q: m.q, r: m.x}
		if m.p == expr(m.x) {
			inner.p = m.r
		}
		work = block{varyOf([]modify{inner}, block{increase(realQ, whole(1))})}
	case b.oneIn(4):
		// The start is read only once, so the range is free to change its variable.
		before = append(before, set(stepOfY, m.p))
		m.p = stepOfY
		work = block{increase(stepOfY, whole(3))}
	case steps < 8:
		work = block{show(m.x), b.tame(1)}
	}
	return block{before, set(realQ, whole(0)), b.countedVary([]modify{m}, work), show(realQ)}
}

// listed returns X r, s, t. A variable in the list is taken only when its turn comes.
func (b *builder) listed(x variable) modify {
	m := modify{x: x}
	for range b.between(2, 10) {
		m.list = append(m.list, oneOf[expr](b, decimal(b.between(-999, 999), b.IntN(3)), whole(b.between(500, 520)), realP))
	}
	return m
}

func (b *builder) varyWith() block {
	x, beforeX := b.stepped(realX, stepOfX, limitOfX, b.between(1, 9))
	y, beforeY := b.stepped(realY, stepOfY, limitOfY, b.between(1, 9))
	parts := oneOf(b,
		[]modify{x, y},
		[]modify{x, b.listed(realY)},
		[]modify{b.listed(realX), y},
		[]modify{b.listed(realX)},
		[]modify{x, b.listed(realQ), y},
	)
	return block{beforeX, beforeY, b.countedVary(parts, show(oneOf(b, parts...).x))}
}

// varyChanged gives X, q or r a new value in the range, on every pass or on one.
func (b *builder) varyChanged() block {
	g := grid{first: b.between(-20, 20), step: b.sign() * b.between(2, 30) * oneOf(b, 1, 100), steps: b.between(3, 14), places: b.IntN(3)}
	amount := decimal(g.step*oneOf(b, 10, 20, b.between(1, 30))/10, g.places)
	change := oneOf(b,
		increase(realX, amount),
		increase(realX, negation{decimal(g.step/2, g.places)}),
		increase(stepOfX, amount),
		set(stepOfX, times(whole(2), stepOfX)),
		increase(limitOfX, negation{amount}),
		increase(limitOfX, decimal(g.step/2, g.places)),
		statement(varyOf([]modify{{x: limitOfX, list: []expr{g.at(0), g.at(g.steps - 2)}}}, block{increase(realQ, whole(1))})),
	)
	if b.oneIn(2) {
		change = when{condition{realP, '=', whole(b.between(1, 3))}, block{change}}
	}
	m := modify{x: realX, p: g.at(0), q: stepOfX, r: limitOfX, changed: true}
	limit := decimal(g.first+g.step*g.steps+b.between(-1, 1), g.places)
	return block{set(stepOfX, g.spacing()), set(limitOfX, limit), b.countedVary([]modify{m}, change)}
}

// orderOfCalls has subprograms that print and that alter an array, in an expression that also reads it.
func (b *builder) orderOfCalls() block {
	a := b.newArray(tameSize)
	elementOf := func(a *array) element { return element{array: a, offset: oneOf(b, 1, 1, 1, 2)} }
	var callees []*subprogram
	for range b.between(1, 2) {
		callees = append(callees, b.newSubprogram(func() block {
			altered := elementOf(oneOf(b, dummyArray, dummyArray, a))
			return block{
				set(b.own(1), minus(elementOf(dummyArray), b.own(0))),
				increase(altered, whole(b.between(1, 9))),
				b.sometimes(3, show(b.own(0))),
			}
		}))
	}

	var operand func(depth int) expr
	operand = func(depth int) expr {
		n := b.IntN(3)
		switch {
		case depth == 0:
			return oneOf[expr](b, elementOf(a), elementOf(a), whole(b.IntN(4)))
		case n == 0:
			return binary{oneOf[byte](b, '+', '-', '*'), operand(depth - 1), operand(depth - 1)}
		case n == 1:
			return elementOf(a)
		}
		return call{oneOf(b, callees...), a, operand(depth - 1)}
	}
	last := call{callees[0], a, operand(1)}
	var work statement = block{
		set(realX, binary{oneOf[byte](b, '+', '-', '*'), oneOf[expr](b, elementOf(a), operand(2)), last}),
		b.sometimes(2, set(realX, binary{'-', last, operand(2)})),
		show(realX),
	}
	if b.oneIn(3) {
		work = count(2, work)
	}
	return block{set(element{array: a, offset: 1}, whole(b.between(1, 9))), work, show(elementOf(a))}
}
