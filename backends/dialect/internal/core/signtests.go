package core

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Laning and Zierler's language can test only a sign, and has no loops. These passes find
// the comparisons and the counted loops that its programmer had in mind.

// compareDirectly turns e = x - 9.5, if e < 0 into if x < 9.5, where e is not used again.
func (u *Unit) compareDirectly() {
	tested := map[*ir.Var]bool{}
	for i := range u.Body {
		if v := u.signTestedAt(i); v != nil {
			tested[v] = true
		}
	}
	if len(tested) == 0 {
		return
	}
	u.Analyse()
	live := u.liveness(tested)
	var out []ir.Stmt
	for i, s := range u.Body {
		v := u.signTestedAt(i)
		if v != nil && !live[lifetime{v, i}] {
			s = u.comparison(u.Body[i-1].(*ir.Assign), s.(*ir.If))
			out = out[:len(out)-1]
		}
		out = append(out, s)
	}
	u.Body = out
}

// signTestedAt returns the scalar of which statement i tests the sign, if the one before works it out.
func (u *Unit) signTestedAt(i int) *ir.Var {
	test, tests := u.Body[i].(*ir.If)
	if !tests || i == 0 || !IsNumber(test.Y, 0) {
		return nil
	}
	v := ScalarSetBy(u.Body[i-1])
	ofSign := test.Rel == ir.Lt || test.Rel == ir.Ge
	if v == nil || !ofSign || test.X != ir.Expr(v) {
		return nil
	}
	a := u.Body[i-1].(*ir.Assign)
	if a.Rounded || u.isSetUnseen(v) || u.effectsOf(a.Value).hasSideEffects() {
		return nil
	}
	return v
}

// comparison returns a test of the two sides of the difference that a works out.
func (u *Unit) comparison(a *ir.Assign, test *ir.If) *ir.If {
	x, y := sidesOf(a.Value)
	rel := ir.Lt

	// A fraction between whole numbers only says on which side equality falls.
	left, leftOffset := withoutNumber(x)
	right, rightOffset := withoutNumber(y)
	gap := rightOffset - leftOffset
	if !IsWhole(gap) && u.isSmallWhole(a, left, leftOffset) && u.isSmallWhole(a, right, rightOffset) {
		x, y, rel = left, Plus(right, ir.RealConst(math.Floor(gap))), ir.Le
		switch {
		case ir.IsConstant(left):
			x, y = ir.RealConst(0-math.Floor(gap)), right
		case !ir.IsConstant(right) && math.Ceil(gap) == 0:
			y, rel = right, ir.Lt
		}
	}
	if test.Rel == ir.Ge {
		rel = rel.Not()
	}
	if ir.IsConstant(x) {
		x, y, rel = y, x, rel.Swapped()
	}
	return &ir.If{Pos: a.Pos, X: x, Rel: rel, Y: y, Label: test.Label}
}

// sidesOf returns an x and a y such that e is x - y.
func sidesOf(e ir.Expr) (x, y ir.Expr) {
	op := ir.Operation(e, ir.Sub, ir.Add, ir.Neg)
	switch {
	case op == nil:
	case op.Kind == ir.Sub:
		return op.X, op.Y
	case op.Kind == ir.Neg:
		return ir.RealConst(0), op.X
	case ir.IsConstant(op.Y):
		return op.X, Negative(op.Y)
	}
	return e, ir.RealConst(0)
}

// withoutNumber is like Offset, but takes a number alone for 0 + n.
func withoutNumber(e ir.Expr) (rest ir.Expr, n float64) {
	if n, fixed := Constant(e); fixed {
		return ir.RealConst(0), n
	}
	return Offset(e)
}

// isSmallWhole reports whether e is whole, and a number that is added to it is whole or a half
// and leaves room for that half in any machine's digits.
func (u *Unit) isSmallWhole(s ir.Stmt, e ir.Expr, added float64) bool {
	return u.Facts.At(s, e).Whole && IsWhole(2*added) && math.Abs(added) < ir.Whole/2
}

// A countedLoop is a label, and a test that jumps back to it a fixed number of times.
type countedLoop struct {
	start, top, step, test int // places in the body
	counter                ir.Counter
}

// findCountedLoops makes an ir.Loop of each, where nothing looks at the counter afterwards:
//
//	i = 1                   loop i from 1 by 1 to 10
//	top: ...                ...
//	i = i + 1               repeat
//	if i <= 10 goto top
//
// The counter may instead be stepped just after the label.
func (u *Unit) findCountedLoops() {
	for place := 0; place < len(u.Body); place++ {
		l := u.countedLoopAt(place)
		if l == nil || !u.isPlainLoop(l) {
			continue
		}
		name := u.NewLabel()
		u.Body[l.top] = &ir.Loop{Pos: u.Body[l.start].Position(), Name: name, Counters: []ir.Counter{l.counter}}
		u.Body[l.test] = &ir.Repeat{Pos: u.Body[l.test].Position(), Name: name}
		u.Body = slices.Delete(u.Body, l.step, l.step+1)
		u.Body = slices.Delete(u.Body, l.start, l.start+1)
		place -= 2
	}
}

// countedLoopAt returns the loop that a statement seems to end, or nil.
func (u *Unit) countedLoopAt(place int) *countedLoop {
	test, tests := u.Body[place].(*ir.If)
	if !tests || !ir.IsConstant(test.Y) {
		return nil
	}
	v, scalar := test.X.(*ir.Var)
	top := slices.IndexFunc(u.Body[:place], func(s ir.Stmt) bool {
		label, ok := s.(*ir.Label)
		return ok && label.Name == test.Label
	})
	if !scalar || top < 0 {
		return nil
	}
	l := &countedLoop{start: u.startOf(v, top), top: top, step: place - 1, test: place}
	if ScalarSetBy(u.Body[l.step]) != v {
		l.step = top + 1
	}
	if l.start < 0 || ScalarSetBy(u.Body[l.step]) != v {
		return nil
	}
	first, _ := Constant(u.Body[l.start].(*ir.Assign).Value)
	stepped, by := Offset(u.Body[l.step].(*ir.Assign).Value)
	limit, _ := Constant(test.Y)
	steps := stepsBeforeFailing(first, by, test.Rel, limit)
	if stepped != test.X || steps < 2 {
		return nil
	}
	if l.step != place-1 {
		first += by
	}
	last := first + (steps-1)*by
	l.counter = ir.Counter{Var: v, From: ir.RealConst(first), By: ir.RealConst(by), To: ir.RealConst(last)}
	return l
}

// startOf returns the place of the statement that sets v to a number, among the assignments
// that lead to a label. It is -1 if there is none, or if those after it name v.
func (u *Unit) startOf(v *ir.Var, label int) int {
	for place := label - 1; place >= 0; place-- {
		a, assigns := u.Body[place].(*ir.Assign)
		switch {
		case !assigns || Uses(a)[v] > 0:
			return -1
		case a.Target == ir.Expr(v) && ir.IsConstant(a.Value):
			return place
		case a.Target == ir.Expr(v):
			return -1
		}
	}
	return -1
}

// stepsBeforeFailing returns how often a whole counter is stepped until it no longer stands in
// a relation to its limit, or 0 if that is not plain.
func stepsBeforeFailing(first, by float64, rel ir.Rel, limit float64) float64 {
	whole := IsWhole(first) && IsWhole(by) && by != 0
	small := math.Abs(first)+math.Abs(by)+math.Abs(limit) < ir.Whole
	if !whole || !small {
		return 0
	}
	if by < 0 {
		rel = rel.Swapped()
	}
	switch rel {
	case ir.Le:
		return math.Floor((limit-first)/by) + 1
	case ir.Lt:
		return math.Ceil((limit - first) / by)
	}
	return 0
}

// isPlainLoop reports whether a loop is entered only at its start, goes back only from its
// test, lies within any other that it meets, and leaves a counter that nothing else sets or needs.
func (u *Unit) isPlainLoop(l *countedLoop) bool {
	v := l.counter.Var
	span := Loop{Head: l.top, Foot: l.test}
	if u.enteredFromOutside(Loop{Head: l.top + 1, Foot: l.test}) || slices.ContainsFunc(u.Loops(), span.crosses) {
		return false
	}
	top := u.Body[l.top].(*ir.Label).Name
	for i, s := range u.Body {
		if i != l.test && slices.Contains(ir.Jumps(s), top) {
			return false
		}
		if span.Holds(i) && i != l.step && u.effectsOfStatement(s).stores[v] {
			return false
		}
	}
	if l.step != l.test-1 {
		return true // the counter ends as it did
	}
	next := l.test + 1
	readLater := u.liveness(map[*ir.Var]bool{v: true})[lifetime{v, next}] && ScalarSetBy(u.Body[next]) != v
	return !readLater && Uses(u.Body[next])[v] == 0 && !u.isSetUnseen(v)
}
