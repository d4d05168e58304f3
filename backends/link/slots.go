package link

import (
	"cmp"
	"fmt"
	"slices"
)

// A slot is some words that several locals share.
type slot struct {
	words []life     // when each is taken
	names [][]string // the locals that start at each
}

// take gives a local the first words of the slot that are free for it, and reports whether there were any.
func (s *slot) take(symbol string, life *life, words int) bool {
	free := 0 // words in a row
	for i := range s.words {
		free++
		if s.words[i].overlaps(life) {
			free = 0
		}
		if free < words {
			continue
		}
		start := i + 1 - words
		for k := start; k <= i; k++ {
			s.words[k].include(life)
		}
		s.names[start] = append(s.names[start], symbol)
		return true
	}
	return false
}

// shareByLives gives local variables their places. The short fill the gaps in the lives of the long.
func (l *linker) shareByLives() {
	v := l.surveyLives()
	sizes := map[string]int{}
	var symbols []string
	for _, x := range v.locals {
		sizes[x.symbol] = len(l.blank(x.form))
		symbols = append(symbols, x.symbol)
	}
	if digits := l.owner[digitArray]; l.linked[digits] && digits.kind == variable {
		v.followDigits()
		sizes[digitArray] = digits.size
		symbols = append(symbols, digitArray)
		l.sections = slices.DeleteFunc(l.sections, func(s *section) bool { return s == digits })
	}
	slices.SortStableFunc(symbols, func(a, b string) int { return cmp.Compare(sizes[b], sizes[a]) })

	var slots []*slot
	for _, symbol := range symbols {
		words := sizes[symbol]
		takes := func(s *slot) bool { return s.take(symbol, v.lives[symbol], words) }
		if !slices.ContainsFunc(slots, takes) {
			fresh := &slot{words: make([]life, words), names: make([][]string, words)}
			takes(fresh)
			slots = append(slots, fresh)
		}
	}
	for i, s := range slots {
		l.link(l.slotSection(i, s))
	}
}

func (l *linker) slotSection(number int, s *slot) *section {
	place := newSection(l.newSymbol(fmt.Sprint("local.", number)), variable)
	place.whole = true
	for _, symbols := range s.names {
		for _, symbol := range symbols {
			place.add(line{label: symbol})
		}
		place.add(line{item: l.Ints(0)[0]})
	}
	return place
}

// The library's longest variable is wanted only while a number is printed. One routine fills it afresh.
const (
	digitArray  = "decimal.digit"
	digitFiller = "decimal"
)

// followDigits makes the array live in the routines that name it, and in their callers,
// as far up as those that have it filled.
func (v *survey) followDigits() {
	names := func(s *section, name string) bool { return slices.Contains(slices.Collect(s.names()), name) }
	var holders []*section
	for _, s := range v.sections {
		if s.isCode() && names(s, digitArray) {
			holders = append(holders, s)
		}
	}
	digits := &life{}
	for i := 0; i < len(holders); i++ {
		holder := holders[i]
		digits.during.Or(&digits.during, v.pointsWithin(holder))
		for point := v.points[holder].start; point < v.points[holder].end; point++ {
			digits.at.SetBit(&digits.at, point, 1)
		}
		if holder.name != digitFiller && names(holder, digitFiller) {
			continue
		}
		for _, s := range v.sections {
			if s.isCode() && !slices.Contains(holders, s) && slices.Contains(v.callees(s), holder) {
				holders = append(holders, s)
			}
		}
	}
	v.lives[digitArray] = digits
}
