package core

import (
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// Rising numbers some labels, given in the order of the page with the numbers that the
// programmer gave them, or 0. Those are kept if they rise, stay within most and leave room
// for the others. Otherwise all are counted from 1, which may take them past most.
func Rising(written []int, most int) []int {
	numbers := make([]int, len(written))
	last := 0
	for i, number := range written {
		if number == 0 {
			number = last + 1
		}
		if number <= last || number > most {
			return counted(len(written))
		}
		numbers[i] = number
		last = number
	}
	return numbers
}

func counted(n int) (numbers []int) {
	for i := range n {
		numbers = append(numbers, i+1)
	}
	return numbers
}

// A Numbering holds the number of each label, by its name in the IR.
type Numbering struct {
	Of    map[string]int
	given []int
	most  int
}

// NumberLabels gives the labels of a body [Rising] numbers.
func NumberLabels(body []ir.Stmt, most int) *Numbering {
	groups := labelGroups(body)
	var written []int
	for _, group := range groups {
		written = append(written, writtenNumber(group))
	}
	n := &Numbering{Of: map[string]int{}, given: Rising(written, most), most: most}
	for i, group := range groups {
		for _, label := range group {
			n.Of[label.Name] = n.given[i]
		}
	}
	return n
}

// labelGroups returns the labels that stand together, and so get one number.
func labelGroups(body []ir.Stmt) (groups [][]*ir.Label) {
	joined := false
	for _, s := range body {
		label, isLabel := s.(*ir.Label)
		switch {
		case isLabel && joined:
			groups[len(groups)-1] = append(groups[len(groups)-1], label)
		case isLabel:
			groups = append(groups, []*ir.Label{label})
		}
		joined = isLabel
	}
	return groups
}

// writtenNumber returns the first that the source gave to a group, or 0.
func writtenNumber(group []*ir.Label) int {
	for _, label := range group {
		for _, name := range label.Written() {
			number, err := strconv.Atoi(name)
			if err == nil && number > 0 {
				return number
			}
		}
	}
	return 0
}

// Fresh returns a number for a line below all those that have labels: the next after the
// highest, or if that is too high, the lowest that is free. Even that may be too high.
func (n *Numbering) Fresh() int {
	number := 1
	if len(n.given) > 0 && slices.Max(n.given) < n.most {
		number = slices.Max(n.given) + 1
	}
	for slices.Contains(n.given, number) {
		number++
	}
	n.given = append(n.given, number)
	return number
}
