package core

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// LabelPlaces returns where each label stands in the body.
func (u *Unit) LabelPlaces() map[string]int { return labelPlaces(u.Body) }

func labelPlaces(body []ir.Stmt) map[string]int {
	places := map[string]int{}
	for i, s := range body {
		if label, ok := s.(*ir.Label); ok {
			places[label.Name] = i
		}
	}
	return places
}

// PastLabels returns the place of the first statement that is obeyed from a place.
func (u *Unit) PastLabels(place int) int {
	for {
		if _, label := u.Body[place].(*ir.Label); !label {
			return place
		}
		place++
	}
}

// ends are the places of the head and the foot of a loop, or of a step of integration.
type ends struct{ head, foot int }

func headsAndFeet(body []ir.Stmt) (pairs []ends) {
	loops := map[string]int{}
	step := 0
	for i, s := range body {
		switch s := s.(type) {
		case *ir.Loop:
			loops[s.Name] = i
		case *ir.Vary:
			loops[s.Name] = i
		case *ir.Repeat:
			pairs = append(pairs, ends{loops[s.Name], i})
		case *ir.Step:
			step = i
		case *ir.Advance:
			pairs = append(pairs, ends{step, i})
		}
	}
	return pairs
}

// successors returns, for each statement, those that may be obeyed just after it. The end
// of the body counts as one more statement.
func successors(body []ir.Stmt) [][]int {
	next := make([][]int, len(body)+1)
	places := labelPlaces(body)
	for i, s := range body {
		if ir.GoesOn(s) {
			next[i] = append(next[i], i+1)
		}
		for _, label := range ir.Jumps(s) {
			next[i] = append(next[i], places[label])
		}
	}
	for _, pair := range headsAndFeet(body) {
		next[pair.foot] = append(next[pair.foot], pair.head+1)
	}
	return next
}

// successors knows that a computed jump, once ExpandSwitches has taken away the Fault
// after it, never goes on to the next statement.
func (u *Unit) successors() [][]int {
	next := successors(u.Body)
	for i, s := range u.Body {
		if u.computed[LinkOf(s)] != nil && !u.faultsAt(i+1) {
			next[i] = next[i][1:]
		}
	}
	return next
}

func (u *Unit) faultsAt(place int) bool {
	if place == len(u.Body) {
		return false
	}
	_, faults := u.Body[place].(*ir.Fault)
	return faults
}

// predecessors returns, for each statement, those that may be obeyed just before it.
func (u *Unit) predecessors() [][]int { return reversed(u.successors()) }

func reversed(next [][]int) [][]int {
	from := make([][]int, len(next))
	for i, places := range next {
		for _, place := range places {
			from[place] = append(from[place], i)
		}
	}
	return from
}

// reachable says to which places some path leads from the starts, themselves included.
func reachable(next [][]int, starts ...int) []bool {
	reached := make([]bool, len(next))
	waiting := slices.Clone(starts)
	for len(waiting) > 0 {
		place := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		if !reached[place] {
			reached[place] = true
			waiting = append(waiting, next[place]...)
		}
	}
	return reached
}

// workingScalars returns those that may be done away with: the source did not name them,
// and nothing but plain statements reads or sets them.
func (u *Unit) workingScalars() map[*ir.Var]bool {
	working := map[*ir.Var]bool{}
	for _, v := range u.Variables() {
		working[v] = v.Len == 0 && !u.IsNamed(v) && !u.isSetUnseen(v)
	}
	for _, l := range u.Loops() {
		Visit(l.Loop, func(e ir.Expr) { delete(working, ir.VariableOf(e)) })
	}
	return working
}

// A lifetime is a variable just after the statement at some place.
type lifetime struct {
	v     *ir.Var
	place int
}

// liveness says after which statements each of some scalars may yet be read.
func (u *Unit) liveness(scalars map[*ir.Var]bool) map[lifetime]bool {
	from := u.predecessors()
	live := map[lifetime]bool{}
	var wanted []lifetime // before the statement, and not yet traced back
	for i, s := range u.Body {
		for v := range Uses(s) {
			if scalars[v] {
				wanted = append(wanted, lifetime{v, i})
			}
		}
	}
	for _, l := range u.Loops() {
		Visit(l.Loop, func(e ir.Expr) {
			if v := ir.VariableOf(e); scalars[v] {
				wanted = append(wanted, lifetime{v, l.Foot})
			}
		})
	}
	for len(wanted) > 0 {
		next := wanted[len(wanted)-1]
		wanted = wanted[:len(wanted)-1]
		for _, place := range from[next.place] {
			after := lifetime{next.v, place}
			if !live[after] && !slices.Contains(ir.Stores(u.Body[place]), next.v) {
				wanted = append(wanted, after)
			}
			live[after] = true
		}
	}
	return live
}

// ScalarSetBy returns the scalar to which s is an assignment, or nil.
func ScalarSetBy(s ir.Stmt) *ir.Var {
	a, ok := s.(*ir.Assign)
	if !ok || !IsSimple(a.Target) {
		return nil
	}
	return ir.VariableOf(a.Target)
}

// Uses counts how often a statement reads each variable.
func Uses(s ir.Stmt) map[*ir.Var]int {
	count := map[*ir.Var]int{}
	ir.WalkStmt(s, func(e ir.Expr) {
		if v := ir.VariableOf(e); v != nil {
			count[v]++
		}
	})
	return count
}
