package generate

import "fmt"

// Idioms are tame statements that only one dialect has. Each gives its source text, and says
// in other statements what that means.

func (b *builder) laningIdiom() statement {
	to, x := b.scalar(), b.scalar()
	n := b.IntN(4)
	switch {
	case n == 0:
		return b.table()
	case n == 1 && !b.hasIntegrated:
		b.hasIntegrated = true
		return b.gillStep()
	case n == 2:
		// SR obeys one equation and comes back.
		equation, after := b.label(), b.label()
		text := fmt.Sprintf("SR %d, SP %d,\n%[1]d %[3]s = .5 - %[4]s/2,\n%[2]d e = 0,", equation, after, b.name(to), b.name(x))
		return idiom{text, block{set(to, minus(decimal(5, 1), over(x, whole(2))))}}
	case b.oneIn(2):
		// Each slash turns from multiplying to dividing, or back.
		text := fmt.Sprintf("%s = %s/2 3/5,", b.name(to), b.name(x))
		return idiom{text, block{set(to, times(over(x, whole(6)), whole(5)))}}
	}
	return set(to, times(decimal(3, 1), function{oneOf(b, "log10", "log2"), plus(x, whole(3))}))
}

// table fills the start of an array with values that go up in equal steps.
func (b *builder) table() statement {
	a := b.tameArray(0)
	first, step, steps := b.between(-9, -1), b.between(1, 2), b.between(1, 4)
	var meaning block
	for k := range steps + 1 {
		value := blurred{decimal(first+k*step, 1), 2}
		meaning = append(meaning, set(element{array: a, offset: 1 + k}, value))
	}
	tenths := func(n int) float64 { return float64(n) / 10 }
	text := fmt.Sprintf("%c|N = %g (%g) %g,", laningArrays[a.number], tenths(first), tenths(step), tenths(first+steps*step))
	return idiom{text, meaning}
}

// twoScalars returns different ones.
func (b *builder) twoScalars() (x, y variable) {
	n := b.IntN(tameScalars - 1)
	return variable{number: n}, variable{number: n + 1}
}

func (b *builder) gillStep() statement {
	x, y := b.twoScalars()
	eighths := b.between(1, 3)
	text := fmt.Sprintf("t = 0, h = %d/8,\nD %s = .5%s - %[2]s + .25t,\nD %[3]s = -.5%[2]s - %[3]s,", eighths, b.name(x), b.name(y))
	return idiom{text, rungeKutta(x, y, dyadic(eighths, 3))}
}

func (b *builder) intStep() statement {
	for _, group := range "yfgh" {
		b.direct(fmt.Sprintf("%c → 2", group))
	}
	x, y := b.twoScalars()
	eighths := b.between(1, 3)
	text := fmt.Sprintf(`x = 0
h = %g
n = 2
y1 = %s
y2 = %s
int step (%d)
jump %d
%[4]d) f1 = 0.5y2 - y1 + 0.25x
f2 = -0.5y1 - y2
592, 0
%[5]d) %[2]s = y1
%[3]s = y2`, float64(eighths)/8, b.name(x), b.name(y), b.label(), b.label())
	letterN := indexJ
	return idiom{text, block{set(letterN, whole(2)), rungeKutta(x, y, dyadic(eighths, 3))}}
}

// rungeKutta takes one step from t = 0 of dx/dt = y/2 - x + t/4, dy/dt = -x/2 - y. The equations are
// linear, so Gill's method and the classical one both give the Taylor series as far as h⁴.
func rungeKutta(x, y variable, h expr) block {
	const scratch = -1 // the owner of variables that no source mentions
	u, v, t := variable{number: 0, owner: scratch}, variable{number: 1, owner: scratch}, variable{number: 2, owner: scratch}
	next := variable{number: 3, owner: scratch}
	step := block{set(u, x), set(v, y), set(t, whole(0))}
	for order := 4; order > 0; order-- { // by Horner's rule
		part := over(h, whole(order))
		rateOfU := plus(minus(over(v, whole(2)), u), over(t, whole(4)))
		rateOfV := minus(negation{over(u, whole(2))}, v)
		step = append(step, set(next, plus(x, times(part, rateOfU))), set(v, plus(y, times(part, rateOfV))), set(u, next), set(t, part))
	}
	const roundings = 12 // three in each of the four passes
	return append(step, set(x, blurred{u, roundings}), set(y, blurred{v, roundings}))
}

func (b *builder) mercuryIdiom() statement {
	to := b.scalar()
	x, y := b.twoScalars()
	say := func(format string, meaning ...statement) statement {
		return idiom{fmt.Sprintf(format, b.name(to), b.name(x), b.name(y)), meaning}
	}
	const roundings = 8 // more than any way of working out these few terms
	half := func(e expr) expr { return blurred{over(e, whole(2)), roundings} }
	switch b.IntN(7) {
	case 0:
		return b.intStep()
	case 1:
		return say("a' = φ radius (%[2]s, %[3]s)\n%[1]s = a'/2", set(to, half(hypotenuse(x, y))))
	case 2:
		return say("a' = φ arctan (2, %[2]s)\n%[1]s = a'/2", set(to, half(function{"arctan", half(x)})))
	case 3:
		// (x + iy)/(1 - 2i) has the imaginary part (2x + y)/5.
		return say("(a', %[1]s) = (%[2]s, %[3]s) / (1, -2)", set(to, half(times(decimal(4, 1), plus(plus(x, x), y)))))
	case 4:
		return say("(%[1]s, a') = (%[2]s, %[3]s) * (0.25, 0.5)", set(to, half(minus(half(x), y))))
	case 5:
		return b.polynomial(to, x)
	}
	return set(to, function{"fr pt", plus(times(decimal(25, 2), x), decimal(75, 1))})
}

func (b *builder) polynomial(to, x variable) statement {
	a := b.tameArray(0)
	term := func(k int) expr { return element{array: a, offset: 1 + k} }
	text := fmt.Sprintf("a' = φ poly (%s) %c1, 2\n%s = 0.125a'", b.name(x), mercuryGroups[a.number], b.name(to))
	sum := plus(times(plus(times(term(2), x), term(1)), x), term(0))
	return idiom{text, block{set(to, blurred{times(decimal(125, 3), sum), 4})}}
}

func hypotenuse(x, y expr) expr { return function{"sqrt", plus(times(x, x), times(y, y))} }

func (b *builder) markOneIdiom() statement {
	to, x := b.scalar(), b.scalar()
	text := fmt.Sprintf("%s = F7(%s, 0.75)\n%[1]s = %[1]s/2", b.name(to), b.name(x))
	return idiom{text, block{set(to, over(hypotenuse(x, decimal(75, 2)), whole(2)))}}
}

func (b *builder) unicodeIdiom() statement {
	to, x := b.scalar(), b.scalar()
	above := plus(x, whole(2))
	say := func(format string, meaning expr) statement {
		text := fmt.Sprintf("REPLACE %s BY 0.3 * "+format+" .", b.name(to), b.name(x))
		return idiom{text, block{set(to, times(decimal(3, 1), meaning))}}
	}
	switch b.IntN(4) {
	case 0:
		return say("(%s + 2)^(1/2)", function{"sqrt", above})
	case 1:
		return say("(%s + 2) POW 0.3", function{"exp", times(decimal(3, 1), function{"ln", above})})
	case 2:
		return say("SIN %s²", function{"sin", times(x, x)})
	}
	return say("LOG (%s + 2)", function{"log10", above})
}
