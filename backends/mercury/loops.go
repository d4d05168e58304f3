package mercury

import (
	"slices"

	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/ir/runtime"
)

// An innerLoop keeps its index in B6, where it is a suffix as it stands. The library leaves
// that register alone, so the store need not be brought up to date until the loop ends:
//
//	                                        006 i
//	top:                               top:
//	     s = s + a[i]                       400 s, 446 a, 410 s
//	     if i == last goto out              176 last
//	     i = i + 1                          186 top
//	     goto top                           136 1
//	out:                                    016 i
type innerLoop struct {
	stretch // from its label to its last jump back, or to the label of its exit if that comes next
	top     string
	index   *ir.Var

	// storesEachStep says that the index is wanted in the store all the same: the loop has
	// another way out, or a post-mortem may print it.
	storesEachStep bool

	// A loop that can end on equality has a foot: a test, some steps and the jump back.
	foot  stretch
	final ir.Expr // the index's last value, or nil if there is no foot
	steps []ir.Stmt
	again string // the label of the steps, which are moved to just before the top
}

// A stretch is the statements of a routine from first to last.
type stretch struct{ first, last int }

func (s stretch) has(i int) bool           { return s.first <= i && i <= s.last }
func (s stretch) covers(part stretch) bool { return s.has(part.first) && s.has(part.last) }

// A loopFinder looks through one routine.
type loopFinder struct {
	*selector
	body  []ir.Stmt
	jumps map[string]stretch // of the statements that jump to each label
}

// findInnerLoops returns them by the number of the first statement of each.
func (s *selector) findInnerLoops(body []ir.Stmt) map[int]*innerLoop {
	f := loopFinder{selector: s, body: body, jumps: map[string]stretch{}}
	for i, st := range slices.Backward(body) {
		for _, label := range ir.Jumps(st) {
			f.jumps[label] = stretch{i, max(i, f.jumps[label].last)}
		}
	}
	found := map[int]*innerLoop{}
	for i := range body {
		if loop := f.loopAt(i); loop != nil {
			found[i] = loop
		}
	}
	return found
}

// jumpsTo returns the stretch of the jumps to statement i, if there are any.
func (f *loopFinder) jumpsTo(i int) (from stretch, jumpedTo bool) {
	if label, ok := f.body[i].(*ir.Label); ok {
		from, jumpedTo = f.jumps[label.Name]
	}
	return from, jumpedTo
}

// loopAt returns the inner loop whose label is statement i, or nil.
func (f *loopFinder) loopAt(i int) *innerLoop {
	back, _ := f.jumpsTo(i)
	if back.first <= i || !f.isClosed(stretch{i, back.last}) {
		return nil
	}
	loop := &innerLoop{stretch: stretch{i, back.last}, top: f.body[i].(*ir.Label).Name}
	for _, st := range f.body[i:back.last] {
		if index, _ := stepOf(st); index != nil {
			loop.index = index
		}
	}
	if loop.index == nil {
		return nil
	}
	// A routine never ends with a test, but may with a jump.
	if next := back.last + 1; next < len(f.body) {
		exits, jumpedTo := f.jumpsTo(next)
		if jumpedTo && loop.covers(exits) {
			loop.last = next
			f.findFoot(loop)
		}
	}
	loop.storesEachStep = !f.OptimisesLoops() || f.hasSideExit(loop.stretch)
	return loop
}

// isClosed reports whether a loop holds no other, is entered only at its top, and calls only the library.
func (f *loopFinder) isClosed(loop stretch) bool {
	for i := loop.first + 1; i <= loop.last; i++ {
		from, jumpedTo := f.jumpsTo(i)
		if jumpedTo && !(stretch{loop.first, i}).covers(from) {
			return false
		}
		if ir.StmtContains(f.body[i], f.callsOwnRoutine) {
			return false
		}
	}
	return true
}

func (s *selector) callsOwnRoutine(e ir.Expr) bool {
	call, ok := e.(*ir.Call)
	return ok && s.isOwn(call.Name)
}

// isOwn reports whether a routine is the program's. The library's have their names as their symbols.
func (s *selector) isOwn(routine string) bool {
	entry, _ := s.Routine(routine)
	return entry != routine
}

// hasSideExit reports whether a loop can be left other than at its end, or by a fault.
func (f *loopFinder) hasSideExit(loop stretch) bool {
	body := f.body[loop.first : loop.last+1]
	inside := map[string]bool{}
	for _, st := range body {
		if label, ok := st.(*ir.Label); ok {
			inside[label.Name] = true
		}
	}
	isOutside := func(label string) bool {
		_, isFault := lower.FaultEntry(label)
		return !inside[label] && !isFault
	}
	return slices.ContainsFunc(body, func(st ir.Stmt) bool {
		switch st.(type) {
		case *ir.Return, *ir.Stop:
			return true
		}
		return ir.IsPause(st) || slices.ContainsFunc(ir.Jumps(st), isOutside)
	})
}

// findFoot looks for one in a loop that ends with the label of its exit.
func (f *loopFinder) findFoot(loop *innerLoop) {
	back := loop.last - 1
	at := back - 1
	for isAssignment(f.body[at]) {
		at--
	}
	test, isTest := f.body[at].(*ir.If)
	_, isJump := f.body[back].(*ir.Goto)
	if !isTest || !isJump || test.Label != f.body[loop.last].(*ir.Label).Name {
		return
	}
	if test.X != loop.index || test.Y == loop.index {
		return
	}
	loop.foot = stretch{at, back}
	loop.steps = f.body[at+1 : back]
	loop.final = test.Y
	if test.Rel != ir.Eq {
		loop.final = f.valueThatEnds(loop, test)
	}
}

func isAssignment(s ir.Stmt) bool {
	_, ok := s.(*ir.Assign)
	return ok
}

// valueThatEnds returns the value of the index at which a test such as i > 9 ends the loop, or
// nil if that is not known. The machine tests for equality in half the orders.
func (f *loopFinder) valueThatEnds(loop *innerLoop, test *ir.If) ir.Expr {
	sets := func(s ir.Stmt) bool { return slices.Contains(ir.Stores(s), loop.index) }
	head := max(loop.first-1, 0)
	for head > 0 && isAssignment(f.body[head]) && !sets(f.body[head]) {
		head-- // past what the optimiser has taken out of the loop
	}
	step := f.body[loop.foot.last-1]
	stepsOnlyAtFoot := sets(step) && !slices.ContainsFunc(f.body[loop.first:loop.foot.last-1], sets)
	if !sets(f.body[head]) || !stepsOnlyAtFoot {
		return nil
	}
	start := f.body[head].(*ir.Assign).Value
	_, by := stepOf(step)
	mayAlterIndex := func(s ir.Stmt) bool { return ir.StmtContains(s, f.callsOwnRoutine) }
	if !areConstants(start, by, test.Y) || slices.ContainsFunc(f.body[head:loop.first], mayAlterIndex) {
		return nil
	}
	first, stride, limit := f.Value(start), f.Value(by), f.Value(test.Y)
	rising := test.Rel == ir.Gt && stride > 0
	falling := test.Rel == ir.Lt && stride < 0
	if !rising && !falling {
		return nil
	}
	last := first + ((limit-first)/stride+1)*stride // the first to pass the limit
	startsWithin := (limit-first)*stride >= 0
	if !startsWithin || !ir.Index.Holds(ir.Range(min(first, last), max(first, last))) {
		return nil
	}
	return ir.IntConst(last)
}

func areConstants(list ...ir.Expr) bool {
	return !slices.ContainsFunc(list, func(e ir.Expr) bool {
		_, known := e.(*ir.Const)
		return !known
	})
}

// stepOf returns the integer of the program's to which a statement adds something else, and what it adds.
func stepOf(s ir.Stmt) (index *ir.Var, by ir.Expr) {
	a, assigns := s.(*ir.Assign)
	if !assigns {
		return nil, nil
	}
	v, isVariable := a.Target.(*ir.Var)
	if !isVariable || !v.Type.Int || runtime.Library.Var(v.Name) == v {
		return nil, nil
	}
	if rest, n := lower.Split(a.Value); rest == v {
		return v, ir.IntConst(n)
	}
	if sum := selection.AsOp(a.Value, ir.Add); sum != nil && sum.X == v && sum.Y != v {
		return v, sum.Y
	}
	return nil, nil
}

// countsByOne reports whether one order can both step the index and jump back.
func (l *innerLoop) countsByOne() bool {
	if len(l.steps) != 1 || l.storesEachStep {
		return false
	}
	index, by := stepOf(l.steps[0])
	return index == l.index && selection.IsConstant(by, 1)
}
