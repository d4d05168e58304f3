package dialect

import (
	"strconv"

	"github.com/autocode/autocode/ir"
)

// numbers gives labels the numbers from 1 to most, keeping those that they had.
type numbers struct {
	of    map[string]int
	taken map[int]bool
	next  int
}

func numberLabels(body []ir.Stmt, most int) *numbers {
	n := &numbers{of: map[string]int{}, taken: map[int]bool{}}
	groups := labelGroups(body)
	for _, group := range groups {
		n.give(group, n.writtenNumber(group, most))
	}
	for _, group := range groups {
		if n.of[group[0].Name] == 0 {
			n.give(group, n.fresh())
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

// writtenNumber returns the first that the source gave to a group and that is still free, or 0.
func (n *numbers) writtenNumber(group []*ir.Label, most int) int {
	for _, label := range group {
		for _, name := range label.Written() {
			number, err := strconv.Atoi(name)
			inRange := err == nil && 1 <= number && number <= most
			if inRange && !n.taken[number] {
				return number
			}
		}
	}
	return 0
}

func (n *numbers) give(group []*ir.Label, number int) {
	n.taken[number] = true
	for _, label := range group {
		n.of[label.Name] = number
	}
}

// fresh returns the lowest number not in use, which may be more than the target allows.
func (n *numbers) fresh() int {
	n.next++
	for n.taken[n.next] {
		n.next++
	}
	n.taken[n.next] = true
	return n.next
}
