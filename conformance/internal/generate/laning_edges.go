package generate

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
