package core

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// These passes lay the statements out so that fewer jumps are needed.

// gatherExits leaves one place at which the program stops and one at which it fails, so that
// a test can jump straight there, and need not jump round an exit of its own.
func (u *Unit) gatherExits() {
	stop, failure := u.NewLabel(), u.NewLabel()
	kept := u.lastStopInLine()
	var ending []ir.Stmt
	var before ir.Stmt
	u.Rewrite(func(s ir.Stmt) {
		_, stops := s.(*ir.Stop)
		_, fails := s.(*ir.Fault)
		_, afterSwitch := before.(*ir.Switch)
		switch {
		case s == kept:
			u.Label(stop)
			u.Emit(s)
		case stops:
			u.Goto(stop)
		case fails && !afterSwitch:
			u.Goto(failure)
			ending = []ir.Stmt{&ir.Label{Name: failure}, s}
		default:
			u.Emit(s)
		}
		before = s
	})
	if kept == nil {
		u.Emit(&ir.Label{Name: stop}, &ir.Stop{})
	}
	u.Emit(ending...)
	u.tidy()
}

// lastStopInLine returns the last Stop outside any loop to which control comes without a jump,
// and which no test merely skips; or nil.
func (u *Unit) lastStopInLine() (last ir.Stmt) {
	loops := u.Loops()
	inLine := true
	for i, s := range u.Body {
		_, stops := s.(*ir.Stop)
		inLoop := func(l Loop) bool { return l.Holds(i) }
		if stops && inLine && !slices.ContainsFunc(loops, inLoop) {
			last = s
		}
		if !isMarker(s) {
			inLine = ir.GoesOn(s) && !u.skipsNext(i)
		}
	}
	return last
}

// skipsNext reports whether the statement at a place is a test that jumps over just one.
func (u *Unit) skipsNext(place int) bool {
	test, ok := u.Body[place].(*ir.If)
	return ok && u.Labelled(u.PastLabels(place+1)+1, test.Label)
}

// dropIdleCases drops from a Switch each value that its scalar is never given. So a
// subsequence does not keep alive the place after a call that has gone.
func (u *Unit) dropIdleCases() {
	given := map[*ir.Var][]ir.Expr{}
	for _, s := range u.Body {
		if v := ScalarSetBy(s); v != nil {
			given[v] = append(given[v], s.(*ir.Assign).Value)
		}
	}
	working := u.workingScalars()
	for i, s := range u.Body {
		v := LinkOf(s)
		if !working[v] || len(v.Init) > 0 {
			continue
		}
		isIdle := func(c ir.Case) bool {
			mayBeIt := func(e ir.Expr) bool { return !ir.IsConstant(e) || IsNumber(e, float64(c.Value)) }
			return c.Value != 0 && !slices.ContainsFunc(given[v], mayBeIt)
		}
		cases := slices.DeleteFunc(slices.Clone(s.(*ir.Switch).Cases), isIdle)
		u.Body[i] = &ir.Switch{Pos: s.Position(), X: v, Cases: cases}
	}
}

// stopAtOnce replaces a jump to a Stop with a Stop.
func (u *Unit) stopAtOnce() {
	places := u.LabelPlaces()
	for i, s := range u.Body {
		jump, ok := s.(*ir.Goto)
		if !ok {
			continue
		}
		if _, stops := u.Body[u.PastLabels(places[jump.Label])].(*ir.Stop); stops {
			u.Body[i] = &ir.Stop{Pos: jump.Pos}
		}
	}
	u.DropUnusedLabels()
}

// A stretch runs from a label to which control comes only by jumps, as far as the first
// statement from which it does not go on. So it may stand anywhere.
type stretch struct{ start, end int }

func (s stretch) holds(place int) bool { return s.start <= place && place < s.end }

// stretchAt returns the one that a label begins, if it does begin one.
func (u *Unit) stretchAt(label int) (s stretch, ok bool) {
	start := label
	for start > 0 && isMarker(u.Body[start-1]) {
		start--
	}
	if start == 0 || ir.GoesOn(u.Body[start-1]) {
		return stretch{}, false
	}
	length := slices.IndexFunc(u.Body[start:], func(s ir.Stmt) bool { return !ir.GoesOn(s) }) + 1
	return stretch{start, start + length}, length > 0
}

// straighten does away with each jump that is the only way into a stretch.
func (u *Unit) straighten() {
	for u.straightenOne() {
		u.DropUnusedLabels()
	}
}

func (u *Unit) straightenOne() (changed bool) {
	places := u.LabelPlaces()
	from := u.predecessors()
	for i, s := range u.Body {
		jump, ok := s.(*ir.Goto)
		if !ok {
			continue
		}
		target, ok := u.stretchAt(places[jump.Label])
		if ok && (u.bringStretch(i, target, from) || u.bringTest(i, target, from)) {
			return true
		}
	}
	return false
}

// bringStretch puts a stretch in place of the jump to it, if nothing else leads into it.
func (u *Unit) bringStretch(jump int, s stretch, from [][]int) bool {
	isOtherWayIn := func(place int) bool { return place != jump && !s.holds(place) }
	entered := func(ways []int) bool { return slices.ContainsFunc(ways, isOtherWayIn) }
	divided := func(l Loop) bool { return s.holds(l.Head) != s.holds(l.Foot) }
	if s.holds(jump) || slices.ContainsFunc(from[s.start:s.end], entered) || slices.ContainsFunc(u.Loops(), divided) {
		return false
	}
	moved := u.Body[s.start:s.end]
	if jump < s.start {
		u.Body = slices.Concat(u.Body[:jump], moved, u.Body[jump+1:s.start], u.Body[s.end:])
	} else {
		u.Body = slices.Concat(u.Body[:s.start], u.Body[s.end:jump], moved, u.Body[jump+1:])
	}
	return true
}

// bringTest moves the test at the head of a loop to its foot, if only the jump at the foot leads to it.
func (u *Unit) bringTest(jump int, s stretch, from [][]int) bool {
	place := u.PastLabels(s.start)
	test, ok := u.Body[place].(*ir.If)
	isOtherWayIn := func(way int) bool { return way != jump && (way < s.start || way >= place) }
	entered := slices.ContainsFunc(slices.Concat(from[s.start:place+1]...), isOtherWayIn)
	if !ok || entered || !u.Labelled(jump+1, test.Label) {
		return false
	}
	top := u.NewLabel()
	u.Body[place] = &ir.Label{Name: top}
	u.Body[jump] = &ir.If{Pos: test.Pos, X: test.X, Rel: test.Rel.Not(), Y: test.Y, Label: top}
	return true
}

// skipSettledTests sends a jump past the test on which it lands, if the outcome is sure by
// that way. So a loop that must make a pass is entered at its top.
func (u *Unit) skipSettledTests() {
	places := u.LabelPlaces()
	tests := map[int]*ir.If{}
	asked := map[int][]ir.Expr{}
	for i, s := range u.Body {
		jump, ok := s.(*ir.Goto)
		if !ok {
			continue
		}
		test, ok := u.Body[u.PastLabels(places[jump.Label])].(*ir.If)
		if ok && !ir.StmtContains(test, mayFault) {
			tests[i] = test
			asked[i] = []ir.Expr{test.X, test.Y}
		}
	}
	probed, probes := withProbes(u.Body, asked)
	u.analyseBody(probed)
	after := map[ir.Stmt]string{}
	for i, s := range u.Body {
		test := tests[i]
		switch {
		case test == nil:
		case u.neverHolds(probes[i], test, test.Rel.Not()):
			u.Body[i] = &ir.Goto{Pos: s.Position(), Label: test.Label}
		case u.neverHolds(probes[i], test, test.Rel):
			if after[test] == "" {
				after[test] = u.NewLabel()
			}
			u.Body[i] = &ir.Goto{Pos: s.Position(), Label: after[test]}
		}
	}
	u.Rewrite(func(s ir.Stmt) {
		u.Emit(s)
		if after[s] != "" {
			u.Label(after[s])
		}
	})
}

// closeLoops rewrites the foot of a loop over whole numbers as a person would write it,
// if nothing looks at the counter afterwards:
//
//	if i > 9 goto done      i = i + 1
//	i = i + 1               if i <= 10 goto top
//	goto top
//	done:
func (u *Unit) closeLoops() {
	var feet []int
	counters := map[*ir.Var]bool{}
	for i := range u.Body {
		if v := u.counterAtFoot(i); v != nil {
			feet = append(feet, i)
			counters[v] = true
		}
	}
	u.Analyse()
	live := u.liveness(counters)
	for _, i := range slices.Backward(feet) {
		test := u.Body[i].(*ir.If)
		v, by := stepOf(u.Body[i+1])
		rel, limit := u.goesOnWhile(test, v, by)
		if limit != nil && !live[lifetime{v, i + 3}] && u.hasRoomToStep(test, v, by) {
			again := &ir.If{Pos: test.Pos, X: v, Rel: rel, Y: limit, Label: u.Body[i+2].(*ir.Goto).Label}
			u.Body = slices.Replace(u.Body, i, i+3, u.Body[i+1], ir.Stmt(again))
		}
	}
	u.DropUnusedLabels()
}

// counterAtFoot returns the counter of a loop whose foot begins at a place, or nil.
func (u *Unit) counterAtFoot(place int) *ir.Var {
	test, tests := u.Body[place].(*ir.If)
	if !tests || !u.Labelled(place+3, test.Label) {
		return nil
	}
	if _, jumps := u.Body[place+2].(*ir.Goto); !jumps {
		return nil
	}
	v, _ := stepOf(u.Body[place+1])
	return v
}

// goesOnWhile returns how a counter that has just been stepped stands to a limit, if the test
// before the step would not have ended its loop. The limit is nil if there is no simple one.
func (u *Unit) goesOnWhile(test *ir.If, v *ir.Var, by float64) (ir.Rel, ir.Expr) {
	within, beyond := ir.Le, ir.Gt
	if by < 0 {
		within, beyond = ir.Ge, ir.Lt
	}
	counter := u.Facts.At(test, v)
	last, fixed := Constant(test.Y)
	if !counter.Whole || !fixed || !IsWhole(last) {
		return within, nil
	}
	if ahead := ir.Operation(test.X, ir.Sub); ahead != nil && ahead.Y == ir.Expr(v) {
		// It ends when less than a step lies ahead.
		plain := IsSimple(ahead.X) && ahead.X != ir.Expr(v) && u.Facts.At(test, ahead.X).Whole
		if plain && last == by && test.Rel == beyond.Swapped() {
			return within, ahead.X
		}
	}
	neverAbove := by > 0 && counter.Hi <= last
	neverBelow := by < 0 && counter.Lo >= last
	cannotPass := neverAbove || neverBelow
	switch {
	case test.X != ir.Expr(v):
		return within, nil
	case test.Rel == ir.Eq && cannotPass:
		// Short of its last value, it was at least 1 short.
		return within, ir.RealConst(last - math.Copysign(1, by) + by)
	}
	return test.Rel.Not(), ir.RealConst(last + by)
}

// hasRoomToStep reports whether a counter could take one step more than it did.
func (u *Unit) hasRoomToStep(test *ir.If, v *ir.Var, by float64) bool {
	before := u.Facts.At(test, v)
	after := u.Facts.At(test, ir.Binary(ir.Add, v, ir.RealConst(by)))
	leavesIndex := u.Indices && before.Within(ir.Index) && !after.Within(ir.Index)
	return !leavesIndex && (!v.Type.Int || after.Within(v.Type))
}
