package generate

import (
	"fmt"
	"strings"
)

// straySuffix lets a suffix run out of its group into a neighbour, perhaps across one that is never used.
func (b *builder) straySuffix() block {
	first := b.newArray(b.between(1, 5))
	if b.oneIn(2) {
		b.newArray(b.between(0, 4))
	}
	named, reached := first, b.newArray(b.between(1, 5))
	if b.oneIn(3) {
		named, reached = reached, named
	}
	proper := element{array: reached, offset: b.between(0, reached.size)}
	stray := element{array: named, index: &indexK, offset: b.between(-2, 2)}
	suffix := reached.base + proper.offset - named.base - stray.offset

	stored, fetched := proper, stray
	if b.oneIn(2) {
		stored, fetched = stray, proper
	}
	return block{
		b.hidden(indexK, whole(suffix)),
		set(fetched, whole(1)),
		count(2, set(realX, fetched), increase(stored, whole(b.between(2, 9))), increase(realX, fetched), show(realX)),
	}
}

// doubleLength leaves a small difference, which single length would lose.
func (b *builder) doubleLength() block {
	b.direct("double length")
	var lines []string
	pair := func(to string, x string, operator byte, y string) {
		lines = append(lines, fmt.Sprintf("((%s)) = ((%s)) %c ((%s))", to, x, operator, y))
	}
	alone := func(n int) string { return fmt.Sprint(n, ", 0") }
	result := b.name(realP) + ", " + b.name(realQ)
	spare := b.name(realX) + ", " + b.name(realY)

	m, n, k := b.between(1<<20, 1<<23), b.between(1<<20, 1<<23), b.between(1, 99)
	var meaning expr
	switch b.IntN(5) {
	case 0:
		pair(result, alone(m), '*', alone(n))
		pair(spare, alone(m+k), '*', alone(n-k))
		pair(result, result, '-', spare)
		meaning = minus(times(whole(m), whole(n)), times(whole(m+k), whole(n-k)))
	case 1:
		divisor := oneOf(b, 3, 7, 11, 113)
		pair(result, alone(m), '/', alone(divisor))
		pair(result, result, '-', alone(m/divisor))
		meaning = minus(over(whole(m), whole(divisor)), whole(m/divisor))
	case 2, 3:
		divisor := b.between(3, 99)
		pair(spare, alone(k), '/', alone(divisor))
		pair(result, spare, '*', alone(divisor))
		pair(result, result, '-', alone(k))
		meaning = minus(times(over(whole(k), whole(divisor)), whole(divisor)), whole(k))
	default:
		pair(spare, alone(k), '/', alone(m))
		pair(result, spare, '+', alone(k))
		pair(result, result, '-', alone(k))
		meaning = minus(plus(over(whole(k), whole(m)), whole(k)), whole(k))
	}
	return block{idiom{strings.Join(lines, "\n"), block{set(realP, doubled{meaning})}}, show(realP)}
}

func (b *builder) drumOrChapter() block { return b.anyOf(b.drumCopy, b.downAndAcross) }

// drumCopy writes a group to the auxiliary variables and reads part of it back, perhaps from below address 0.
func (b *builder) drumCopy() block {
	const lowestAddress = -3072
	length := b.between(2, 6)
	skip := b.IntN(length)
	address := oneOf(b, lowestAddress, -b.between(1, length), b.between(lowestAddress, 0), b.between(28, 32), b.between(0, 5000))
	from, to := b.newArray(length), b.newArray(length)

	text := fmt.Sprintf("φ7 (%d) %c1, %d\nφ6 (%d) %c1, %d",
		address, mercuryGroups[from.number], length, address+skip, mercuryGroups[to.number], length-skip)
	var meaning block
	for k := 1; k <= length-skip; k++ {
		meaning = append(meaning, set(element{array: to, offset: k}, element{array: from, offset: k + skip}))
	}
	return block{
		count(length, set(at(from, indexI), times(decimal(b.between(1, 99), 1), indexI))),
		idiom{text, meaning},
		count(length, show(at(to, indexI))),
	}
}

// downAndAcross goes down to a chapter again and again, and never comes up.
func (b *builder) downAndAcross() block {
	p := b.newProcedure(indexL, func() block { return block{increase(indexK, whole(1)), b.tameAssignment()} })
	p.chapter, p.across = len(b.procedures), b.label()
	return block{set(indexK, whole(0)), repetition{block{p, show(indexK)}, condition{indexK, '≠', whole(b.between(3, 9))}}}
}

// integralParts takes a number by short binary steps through zero, or past the end of an index or of a word.
func (b *builder) integralParts() block {
	const places = 2
	middle := b.sign() * oneOf(b, 0, 0, 511, 512, 1024, 16384, 32768, 1<<20)
	part := oneOf(b,
		block{set(realY, function{"int pt", realX}), show(realY)},
		block{set(realY, function{"fr pt", realX}), show(realY)},
		block{set(indexK, function{"int pt", realX}), show(indexK)},
	)
	return block{
		b.hidden(realX, dyadic(middle<<places-b.between(0, 6), places)),
		count(b.between(2, 5), part, increase(realX, dyadic(b.between(1, 4), places))),
	}
}
