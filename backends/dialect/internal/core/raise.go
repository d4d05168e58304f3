package core

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Laning and Zierler's language and Mark I Autocode count their loops by hand. This file finds those loops.

// A Flow answers questions about the paths through a body, for as long as its statements keep their places.
type Flow struct {
	body  []ir.Stmt
	next  [][]int
	heads map[int]int // of the loops, by their feet
}

// Flow returns that of the body as it stands.
func (u *Unit) Flow() Flow { return newFlow(u.Body, u.successors()) }

func newFlow(body []ir.Stmt, next [][]int) Flow {
	f := Flow{body: body, next: next, heads: map[int]int{}}
	for _, pair := range headsAndFeet(body) {
		f.heads[pair.foot] = pair.head
	}
	return f
}

// Exits returns the places outside a loop to which control may pass from it.
func (f Flow) Exits(l Loop) []int {
	isInside := func(place int) bool { return l.Head < place && place <= l.Foot }
	return slices.DeleteFunc(slices.Concat(f.next[l.Head+1:l.Foot+1]...), isInside)
}

// IsLive reports whether the value that a scalar has at any of some places may be read.
func (f Flow) IsLive(v *ir.Var, places []int) bool {
	waiting := slices.Clone(places)
	seen := map[int]bool{len(f.body): true}
	for len(waiting) > 0 {
		i := waiting[len(waiting)-1]
		waiting = waiting[:len(waiting)-1]
		if seen[i] {
			continue
		}
		seen[i] = true
		head, isFoot := f.heads[i]
		if reads(f.body[i], v) || isFoot && mentions(f.body[head], v) {
			return true
		}
		if !slices.Contains(ir.Stores(f.body[i]), v) {
			waiting = append(waiting, f.next[i]...)
		}
	}
	return false
}

func reads(s ir.Stmt, v *ir.Var) bool {
	return ir.StmtContains(s, func(e ir.Expr) bool { return e == ir.Expr(v) })
}

func mentions(s ir.Stmt, v *ir.Var) bool { return reads(s, v) || slices.Contains(ir.Stores(s), v) }

// Swapped returns the same test, with its sides exchanged.
func Swapped(test *ir.If) *ir.If {
	return &ir.If{Pos: test.Pos, X: test.Y, Rel: test.Rel.Swapped(), Y: test.X, Label: test.Label}
}

// A handLoop is a loop that is counted by hand, as places in the body:
//
//	start   I = 1
//	top     a label
//	step    I = I + 1, before or after all that uses I
//	test    IF I < 10, JUMP TO the label
type handLoop struct {
	ir.Counter
	start, top, step, test int
	stepsFirst             bool
}

// RaiseAllLoops is for a target whose loops make at least one pass, and need not land on their limits.
func (u *Unit) RaiseAllLoops() { u.raiseLoops(func(handLoop) bool { return true }) }

// suitsAnyTarget reports whether a loop has fixed limits and several passes, and leaves no step to be made up.
func (u *Unit) suitsAnyTarget(l handLoop) bool {
	first, fixedStart := Constant(l.From)
	last, fixedEnd := Constant(l.To)
	fixedRange := fixedStart && fixedEnd && first != last
	return fixedRange && !u.needsLastStep(l)
}

// needsLastStep reports whether the value with which the counter fails the test is used.
func (u *Unit) needsLastStep(l handLoop) bool {
	return !l.stepsFirst && u.Flow().IsLive(l.Var, []int{l.test + 1})
}

// raiseLoops makes a counted loop of each that is one, and is wanted.
func (u *Unit) raiseLoops(wanted func(handLoop) bool) {
	u.Analyse()
	labels := u.LabelPlaces()
	for i := 0; i < len(u.Body); i++ {
		test, ok := u.Body[i].(*ir.If)
		if !ok || labels[test.Label] > i {
			continue
		}
		for _, reading := range []*ir.If{test, Swapped(test)} {
			l := handLoop{top: labels[test.Label], test: i}
			isCounted := u.findCounter(&l, reading) && u.findLimit(&l, reading) && u.isEnclosed(l)
			if isCounted && wanted(l) {
				u.raise(l)
				labels = u.LabelPlaces()
				i = l.top
				break
			}
		}
	}
}

// findCounter looks for the start and the step of the variable on the left of a test.
func (u *Unit) findCounter(l *handLoop, test *ir.If) bool {
	v, scalar := test.X.(*ir.Var)
	if !scalar || u.isSetUnseen(v) {
		return false
	}
	l.Var = v
	l.start = u.nearestMention(v, l.top, -1)
	l.step = u.nearestMention(v, l.test, -1)
	l.stepsFirst = l.step < 0 || ScalarSetBy(u.Body[l.step]) != v
	if l.stepsFirst {
		l.step = u.nearestMention(v, l.top, 1)
	}
	for _, place := range []int{l.start, l.step} {
		if place < 0 || ScalarSetBy(u.Body[place]) != v {
			return false
		}
	}
	l.From = u.Body[l.start].(*ir.Assign).Value
	stepped, by := Offset(u.Body[l.step].(*ir.Assign).Value)
	l.By = ir.RealConst(by)
	wholeStep := stepped == test.X && by != 0 && IsWhole(by)
	onlyStep := !StoresIn(u.Body[l.top:l.step], v) && !StoresIn(u.Body[l.step+1:l.test], v)
	return wholeStep && onlyStep && u.isSteady(l.From, l.start, l.top)
}

// nearestMention returns the next statement in a direction that mentions v, or -1 if a label or a jump comes first.
func (u *Unit) nearestMention(v *ir.Var, from, direction int) int {
	for i := from + direction; 0 <= i && i < len(u.Body); i += direction {
		switch s := u.Body[i].(type) {
		case *ir.Assign, *ir.Print, *ir.Text:
			if mentions(s, v) {
				return i
			}
		default:
			return -1
		}
	}
	return -1
}

// longestCount keeps a counter, and its distance from its limit, within the whole numbers that every machine holds.
const longestCount = ir.Whole / 2

// isSteady reports whether e is a whole number or a scalar that holds one, and keeps it between two places.
func (u *Unit) isSteady(e ir.Expr, first, last int) bool {
	if c, known := Constant(e); known {
		return IsWhole(c) && math.Abs(c) < longestCount
	}
	v, scalar := e.(*ir.Var)
	return scalar && u.Facts.Of(v).Whole && !StoresIn(u.Body[first:last], v)
}

// isEnclosed reports whether only the test jumps to the top, nothing jumps in from outside,
// and no other loop lies partly within.
func (u *Unit) isEnclosed(l handLoop) bool {
	labels := u.LabelPlaces()
	inside := func(i int) bool { return l.top <= i && i <= l.test }
	for i, s := range u.Body {
		for _, label := range ir.Jumps(s) {
			place := labels[label]
			restarts := place == l.top && i != l.test
			enters := inside(place) && !inside(i)
			if restarts || enters {
				return false
			}
		}
	}
	return !slices.ContainsFunc(headsAndFeet(u.Body), func(pair ends) bool { return inside(pair.head) != inside(pair.foot) })
}

// findLimit works out the first and last values that the counter has within the loop.
func (u *Unit) findLimit(l *handLoop, test *ir.If) bool {
	by, _ := Constant(l.By)
	sign := math.Copysign(1, by)
	rel := test.Rel
	if by < 0 {
		rel = rel.Swapped()
	}
	limit, fixed := Constant(test.Y)
	switch {
	case !fixed:
		l.To = test.Y
		return rel == ir.Le && !l.stepsFirst && u.isSteady(test.Y, l.top, l.test)
	case math.Abs(limit) >= longestCount:
		return false
	case rel == ir.Le:
		limit = sign * math.Floor(sign*limit)
	case rel == ir.Lt:
		limit = sign * (math.Ceil(sign*limit) - 1)
	default:
		return false
	}
	if l.stepsFirst {
		limit += by
		l.From = Plus(l.From, l.By)
	}
	if first, known := Constant(l.From); known {
		limit = first + by*max(math.Floor((limit-first)/by), 0)
	}
	l.To = ir.RealConst(limit + 0) // never minus zero
	return IsSimple(l.From)
}

// raise rewrites a loop. Its counter now ends a step short, which is made up if that value is wanted.
func (u *Unit) raise(l handLoop) {
	name := u.NewLabel()
	pos := u.Body[l.start].Position()
	head := []ir.Stmt{&ir.Loop{Pos: pos, Name: name, Counters: []ir.Counter{l.Counter}}}
	foot := []ir.Stmt{&ir.Repeat{Pos: u.Body[l.test].Position(), Name: name}}
	body := u.Body
	if u.needsLastStep(l) {
		step := *body[l.step].(*ir.Assign)
		if ir.IsConstant(l.From) && ir.IsConstant(l.To) {
			last, _ := Constant(l.To)
			by, _ := Constant(l.By)
			step.Value = ir.RealConst(last + by)
		}
		foot = append(foot, &step)
	}
	u.Body = slices.Concat(body[:l.start], body[l.start+1:l.top], head, body[l.top+1:l.step], body[l.step+1:l.test], foot, body[l.test+1:])
}
