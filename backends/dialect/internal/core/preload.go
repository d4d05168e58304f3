package core

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A program that cannot read has its data in a table. If all that it does with the table is
//
//	used = used + 1
//	a[i] = data[used]
//
// then a person would have given the numbers to a in the first place. A rehearsal finds
// where each goes. An element may have its number early if nothing names it before the read.

// preloadData does that, and drops the loops that are left with nothing to do.
func (u *Unit) preloadData() {
	if u.table == "" || u.canRead() || u.hasArraysInSubprograms() {
		return
	}
	r := u.newRehearsal()
	if len(r.reads) == 0 || !r.run() {
		return
	}
	body := slices.Clone(u.Body)
	for _, place := range r.reads {
		body[place] = nil
	}
	dropUnusedCount(body, r.counts)
	for _, place := range r.reads {
		r.dropEmptyLoops(body, place)
	}
	u.Body = slices.DeleteFunc(body, func(s ir.Stmt) bool { return s == nil })
	u.replaceArrays(r.loadedArrays())
	u.tidy()
}

func (u *Unit) hasArraysInSubprograms() bool {
	isArray := func(v *ir.Var) bool { return v.Len > 0 }
	return slices.ContainsFunc(u.Subprograms, func(s *Unit) bool { return slices.ContainsFunc(s.Variables(), isArray) })
}

// dropUnusedCount blanks the statements that count the numbers read, if no other looks at the count.
func dropUnusedCount(body []ir.Stmt, counts map[*ir.Var]bool) {
	for count := range counts {
		steps := func(s ir.Stmt) bool {
			v, _ := stepOf(s)
			return v == count
		}
		looks := func(s ir.Stmt) bool { return s != nil && !steps(s) && Uses(s)[count] > 0 }
		if slices.ContainsFunc(body, looks) {
			continue
		}
		for i, s := range body {
			if s != nil && steps(s) {
				body[i] = nil
			}
		}
	}
}

// dropEmptyLoops blanks the widest stretch round a read that only counts. Each count that
// is wanted afterwards is given its last value instead.
func (r *rehearsal) dropEmptyLoops(body []ir.Stmt, read int) {
	first, last := read, read
	for first > 0 && r.onlyCounts(body[first-1]) {
		first--
	}
	for last+1 < len(body) && r.onlyCounts(body[last+1]) {
		last++
	}
	for ; first <= read; first++ {
		for end := last; end >= read; end-- {
			if r.isSelfContained(first, end) && r.replaceByResults(body, first, end) {
				return
			}
		}
	}
}

// onlyCounts reports whether s is blank, or does nothing but steer or work on whole numbers.
func (r *rehearsal) onlyCounts(s ir.Stmt) bool {
	switch s.(type) {
	case nil:
		return true
	case *ir.Label, *ir.Goto, *ir.If, *ir.Loop, *ir.Repeat, *ir.Assign:
		return r.foreseen[s]
	}
	return false
}

// isSelfContained reports whether a stretch is obeyed only once, from its top to its bottom.
func (r *rehearsal) isSelfContained(first, last int) bool {
	within := func(place int) bool { return first <= place && place <= last }
	for from, places := range r.next {
		for _, to := range places {
			entersAside := !within(from) && within(to) && to != first
			leavesAside := within(from) && !within(to) && to != last+1
			if entersAside || leavesAside {
				return false
			}
		}
	}
	parted := func(l Loop) bool { return within(l.Head) != within(l.Foot) }
	if last+1 == len(r.Body) || slices.ContainsFunc(r.loops, parted) {
		return false
	}
	once := !reachable(r.next, last+1)[first]
	return once && r.isReachedOnlyFrom(first, first-1, last)
}

// isReachedOnlyFrom reports whether all that leads to a place lies between two others.
func (r *rehearsal) isReachedOnlyFrom(place, first, last int) bool {
	return !slices.ContainsFunc(r.predecessors()[place], func(from int) bool { return from < first || from > last })
}

// replaceByResults puts in place of a stretch the values that it leaves for later statements.
func (r *rehearsal) replaceByResults(body []ir.Stmt, first, last int) bool {
	after, arrived := r.onArrival[last+1]
	if !arrived {
		return false
	}
	stretch := slices.DeleteFunc(slices.Clone(body[first:last+1]), func(s ir.Stmt) bool { return s == nil })
	var results []ir.Stmt
	for _, v := range variablesIn(stretch) {
		value, known := after[v]
		if !known {
			return false
		}
		if r.isWanted(body, v, last+1) {
			results = append(results, &ir.Assign{Pos: r.Body[first].Position(), Target: v, Value: ir.RealConst(value)})
		}
	}
	if len(results) > last+1-first {
		return false
	}
	clear(body[first : last+1])
	copy(body[first:], results)
	return true
}

// isWanted reports whether some path from a place uses v before it sets it.
func (r *rehearsal) isWanted(body []ir.Stmt, v *ir.Var, place int) bool {
	next := slices.Clone(r.next)
	uses := make([]bool, len(body))
	for i, s := range body {
		if s == nil {
			continue
		}
		uses[i] = Uses(s)[v] > 0
		if head, ok := s.(*ir.Loop); ok && len(head.Counters) == 1 && head.Counters[0].Var == v {
			uses[i] = ir.Mentions(head.Counters[0].From, v)
			next[i] = nil
		}
		if ScalarSetBy(s) == v {
			next[i] = nil
		}
	}
	for _, l := range r.loops {
		uses[l.Foot] = body[l.Foot] != nil && slices.Contains(variablesIn([]ir.Stmt{l.Loop}), v)
	}
	for i, reached := range reachable(next, place)[:len(body)] {
		if reached && uses[i] {
			return true
		}
	}
	return false
}

// loadedArrays returns, for each array that was read into, one that starts with those numbers.
func (r *rehearsal) loadedArrays() map[*ir.Var]*ir.Var {
	loaded := map[*ir.Var]*ir.Var{}
	for c := range r.given {
		if loaded[c.array] == nil {
			array := *c.array
			array.Init = slices.Clone(array.Init)
			loaded[c.array] = &array
		}
		array := loaded[c.array]
		for len(array.Init) <= c.subscript-array.First {
			array.Init = append(array.Init, ir.RealConst(0))
		}
		array.Init[c.subscript-array.First] = r.given[c]
	}
	return loaded
}
