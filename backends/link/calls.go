package link

import (
	"slices"

	"github.com/autocode/autocode/ir/lower"
)

// The call graph, which is found from the names that sections mention.

// callees returns the routines that s calls, directly or through hand-written
// code. Faults are left out: nothing comes back from one.
// It is asked only of linked sections, whose names are all settled, so the answer is remembered.
func (l *linker) callees(s *section) []*section {
	found, known := l.called[s]
	if known {
		return found
	}
	seen := map[*section]bool{s: true}
	var search func(*section)
	search = func(caller *section) {
		for name := range caller.names() {
			named := l.owner[name]
			if named == nil || !named.isCode() || seen[named] {
				continue
			}
			if isFaultEntry(name) {
				continue
			}
			seen[named] = true
			if named.routine != nil || named.kind == movableCode {
				found = append(found, named)
			} else {
				search(named)
			}
		}
	}
	search(s)
	l.called[s] = found
	return found
}

// isFaultEntry reports whether a symbol is the entry to the fault routine for one cause.
func isFaultEntry(symbol string) bool {
	return symbol != lower.FaultRoutine && lower.IsFaultRoutine(symbol)
}

// heights gives each section the greatest sum of weights along a chain of calls
// that starts with it.
func (l *linker) heights(weight func(*section) int) map[*section]int {
	height := map[*section]int{}
	var measure func(*section) int
	measure = func(s *section) int {
		if _, ok := height[s]; !ok {
			height[s] = 0 // hand-written routines may name each other
			below := 0
			for _, callee := range l.callees(s) {
				below = max(below, measure(callee))
			}
			height[s] = below + weight(s)
		}
		return height[s]
	}
	for _, s := range l.sections {
		if s.isCode() {
			measure(s)
		}
	}
	return height
}

// family returns s and all that it calls, callers first, as far as they are in a set.
func (l *linker) family(s *section, among map[*section]bool) []*section {
	var members []*section
	seen := map[*section]bool{}
	var visit func(*section)
	visit = func(s *section) {
		if seen[s] || !among[s] {
			return
		}
		seen[s] = true
		for _, callee := range l.callees(s) {
			visit(callee)
		}
		members = append(members, s)
	}
	visit(s)
	slices.Reverse(members)
	return members
}
