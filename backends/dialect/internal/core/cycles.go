package core

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A Mercury cycle ends only when its index equals its limit, and wraps round if it misses.
// The other dialects' loops end when they reach or pass it.

const cycleWarning = "a cycle that misses its limit wraps round, and the translation stops instead; the two agree only if this one meets it"

// indexValues is how many values an index has.
var indexValues = ir.Index.Max - ir.Index.Min + 1

// replaceCycles leaves no cycle, for a target that has none.
func (t *Translation) replaceCycles() {
	// Once a cycle is known to meet its limit, so may be those that run up to its index.
	for changed := true; changed; {
		changed = false
		t.eachRoutine(func(u *Unit) { changed = u.countSureCycles() || changed })
	}
	t.eachRoutine((*Unit).replaceDoubtfulCycles)
	t.source = lower.ExpandSome(t.source, isCycle)
}

func isCycle(s ir.Stmt) bool {
	head, ok := s.(*ir.Loop)
	return ok && slices.ContainsFunc(head.Counters, func(c ir.Counter) bool { return c.Exact })
}

// cycles returns those that have one index, as all of Mercury Autocode's do.
func (u *Unit) cycles() []Loop {
	return slices.DeleteFunc(u.Loops(), func(l Loop) bool { return !isCycle(l.Loop) || len(l.Counters) > 1 })
}

// count turns a cycle into an ordinary loop.
func (u *Unit) count(l Loop) {
	c := l.Counters[0]
	c.Exact = false
	u.Body[l.Head] = &ir.Loop{Pos: l.Pos, Name: l.Name, Counters: []ir.Counter{c}}
}

func (u *Unit) countSureCycles() (changed bool) {
	for _, l := range u.cycles() {
		if u.MeetsLimit(l.Loop, l.Counters[0]) && u.IsRegular(l) {
			u.count(l)
			changed = true
		}
	}
	return changed
}

// replaceDoubtfulCycles makes an ordinary loop, with a warning, of a regular cycle such as
// i = 1(1)n. Any other is written out with its own test for equality.
func (u *Unit) replaceDoubtfulCycles() {
	instead := map[ir.Stmt][]ir.Stmt{}
	for _, l := range u.cycles() {
		c := l.Counters[0]
		foot := u.Body[l.Foot]
		mayWrap := !u.Facts.At(foot, ir.Binary(ir.Add, c.Var, c.By)).Within(ir.Index)
		if mayWrap && u.IsRegular(l) {
			u.Warn(l.Pos, cycleWarning)
			u.count(l)
			continue
		}
		top := u.NewLabel()
		instead[l.Loop] = []ir.Stmt{&ir.Assign{Pos: l.Pos, Target: c.Var, Value: c.From}, &ir.Label{Pos: l.Pos, Name: top}}
		u.Pos = foot.Position()
		instead[foot] = u.Aside(func() { u.stepCycle(c, top, mayWrap) })
	}
	u.Rewrite(func(s ir.Stmt) {
		if instead[s] == nil {
			u.Emit(s)
		}
		u.Emit(instead[s]...)
	})
}

// stepCycle emits the foot of a cycle.
func (u *Unit) stepCycle(c ir.Counter, top string, mayWrap bool) {
	done := u.NewLabel()
	u.If(c.Var, ir.Eq, c.To, done)
	next := ir.Binary(ir.Add, c.Var, c.By)
	by, known := Constant(c.By)
	switch {
	case mayWrap && known:
		u.wrapStep(c.Var, int(by), top)
	case mayWrap:
		next = ir.Unary(ir.Wrap, next)
	}
	u.Assign(c.Var, next)
	u.Goto(top)
	u.Label(done)
}

// wrapStep emits the step that carries an index past one end of its range.
func (u *Unit) wrapStep(index *ir.Var, by int, top string) {
	within := u.NewLabel()
	if by > 0 {
		u.If(index, ir.Le, ir.IntConst(ir.Index.Max-by), within)
		u.Increase(index, by-indexValues)
	} else {
		u.If(index, ir.Ge, ir.IntConst(ir.Index.Min-by), within)
		u.Increase(index, by+indexValues)
	}
	u.Goto(top)
	u.Label(within)
}
