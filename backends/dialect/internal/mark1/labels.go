package mark1

import (
	"maps"
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// numberLabels makes them rise down the page, if there are numbers enough. Otherwise some are used again.
func (p *page) numberLabels() map[string]int {
	rising := core.NumberLabels(p.lines, highestLabel).Of
	highest := slices.Max(slices.Collect(maps.Values(rising)))
	if highest <= highestLabel {
		return rising
	}
	shared := shareNumbers(p.spans(rising, highest))
	for name, number := range rising {
		rising[name] = shared[number-1]
	}
	return rising
}

// A span is the lines during which a label must keep its number to itself. A jump keeps the place
// that its label had when it was read, so the head of a loop needs it only until the last jump back.
type span struct{ first, last int }

// spans returns one for each label, given their numbers from 1 up.
func (p *page) spans(numbers map[string]int, count int) []span {
	whole := span{0, len(p.lines)}
	spans := make([]span, count)
	for i, s := range p.lines {
		if label, ok := s.(*ir.Label); ok {
			spans[numbers[label.Name]-1] = span{i, i}
		}
	}
	spans[numbers[startLabel]-1] = whole
	for i, s := range p.lines {
		in, ok := s.(*ir.TapeLine)
		switch {
		case !ok:
		case p.labels[in.Target] != "":
			label := &spans[numbers[p.labels[in.Target]]-1]
			label.last = max(label.last, i)
			if i < label.first {
				*label = whole
			}
		case len(in.Operands) > 0 && p.labels[&in.Operands[0]] != "":
			// It sets a link, and a jump by that will take the last line to bear the number.
			spans[numbers[p.labels[&in.Operands[0]]]-1].last = whole.last
		}
	}
	return spans
}

// shareNumbers gives each span the lowest number that none which overlaps it has.
func shareNumbers(spans []span) (numbers []int) {
	for i, s := range spans {
		taken := map[int]bool{}
		for k, earlier := range spans[:i] {
			if earlier.first <= s.last && s.first <= earlier.last {
				taken[numbers[k]] = true
			}
		}
		number := 1
		for taken[number] {
			number++
		}
		numbers = append(numbers, number)
	}
	return numbers
}
