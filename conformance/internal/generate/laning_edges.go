package generate

import "fmt"

// manyLetters subscripts many letters by a variable, with no ASSIGN, within the manual's 250 variables.
func (b *builder) manyLetters() block {
	const (
		variables        = 250 - 2*tameSize
		highestSubscript = 1023
	)
	letters := b.between(3, 18)
	each := b.between(2, min(12, variables/letters))
	first := oneOf(b, 0, 1, 1, 1, b.between(2, highestSubscript-each))
	sweep := func(n int, body block) statement {
		return cycle{index: indexI, from: whole(first), by: 1, to: whole(first + n - 1), body: body}
	}

	var fill, add block
	var last *array
	for k := range letters {
		last = b.newArray(highestSubscript)
		last.undeclared = true
		fill = append(fill, set(at(last, indexI), plus(indexI, whole(k))))
		add = append(add, set(realX, minus(times(whole(b.between(1, 9)), at(last, indexI)), realX)))
	}
	drawn := block{sweep(each, fill)}

	// One letter may take all the room that the others leave.
	longest := min(variables-(letters-1)*each, highestSubscript+1-first)
	if b.oneIn(3) {
		drawn = append(drawn, sweep(longest, block{increase(at(last, indexI), indexI)}), show(at(last, indexI)))
	}
	return append(drawn, sweep(each, add), show(realX), show(at(last, indexI)))
}

// roundedLetter takes a subscript, or the number of an equation, from a letter that is not quite whole.
func (b *builder) roundedLetter() block {
	near := func(x expr) expr { return plus(x, decimal(b.between(-49, 49), 2)) }
	if b.oneIn(2) {
		a := b.newArray(5)
		text := fmt.Sprintf("%s = %c|%s,", b.name(realY), laningArrays[a.number], b.name(realX))
		return block{
			count(a.size, set(at(a, indexI), times(indexI, indexI))),
			count(b.between(2, a.size), set(realX, near(indexI)), idiom{text, block{set(realY, at(a, indexI))}}, show(realY)),
		}
	}

	// SR obeys one of two equations, which are otherwise jumped over.
	labels := []int{b.label(), b.label()}
	meanings := []statement{increase(realY, whole(1)), set(realY, times(whole(3), realY))}
	text := fmt.Sprintf("SP %d,\n%d %[4]s = %[4]s + 1,\n%[3]d %[4]s = 3%[4]s,\n%[1]d e = 0,",
		b.label(), labels[0], labels[1], b.name(realY))
	drawn := block{set(realY, whole(1)), idiom{text: text}}
	for range b.between(2, 3) {
		k := b.IntN(2)
		drawn = append(drawn, set(realX, near(whole(labels[k]))), idiom{fmt.Sprintf("SR %s,", b.name(realX)), block{meanings[k]}})
	}
	return append(drawn, show(realY))
}
