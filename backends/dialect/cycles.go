package dialect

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
func (t *translation) replaceCycles() {
	// Once a cycle is known to meet its limit, so may be those that run up to its index.
	for changed := true; changed; {
		changed = false
		t.eachRoutine(func(u *unit) { changed = u.countSureCycles() || changed })
	}
	t.eachRoutine((*unit).replaceDoubtfulCycles)
	t.source = lower.ExpandSome(t.source, isCycle)
}

func isCycle(s ir.Stmt) bool {
	head, ok := s.(*ir.Loop)
	return ok && slices.ContainsFunc(head.Counters, func(c ir.Counter) bool { return c.Exact })
}

// cycles returns those that have one index, as all of Mercury Autocode's do.
func (u *unit) cycles() []loop {
	return slices.DeleteFunc(u.loops(), func(l loop) bool { return !isCycle(l.Loop) || len(l.Counters) > 1 })
}

// count turns a cycle into an ordinary loop.
func (u *unit) count(l loop) {
	c := l.Counters[0]
	c.Exact = false
	u.Body[l.head] = &ir.Loop{Pos: l.Pos, Name: l.Name, Counters: []ir.Counter{c}}
}

func (u *unit) countSureCycles() (changed bool) {
	for _, l := range u.cycles() {
		if u.meetsLimit(l.Loop, l.Counters[0]) && u.isRegular(l) {
			u.count(l)
			changed = true
		}
	}
	return changed
}

// replaceDoubtfulCycles makes an ordinary loop, with a warning, of a regular cycle such as
// i = 1(1)n. Any other is written out with its own test for equality.
func (u *unit) replaceDoubtfulCycles() {
	instead := map[ir.Stmt][]ir.Stmt{}
	for _, l := range u.cycles() {
		c := l.Counters[0]
		foot := u.Body[l.foot]
		mayWrap := !u.facts.At(foot, ir.Binary(ir.Add, c.Var, c.By)).Within(ir.Index)
		if mayWrap && u.isRegular(l) {
			u.warn(l.Pos, cycleWarning)
			u.count(l)
			continue
		}
		top := u.newLabel()
		instead[l.Loop] = []ir.Stmt{&ir.Assign{Pos: l.Pos, Target: c.Var, Value: c.From}, &ir.Label{Pos: l.Pos, Name: top}}
		u.Pos = foot.Position()
		instead[foot] = u.Aside(func() { u.stepCycle(c, top, mayWrap) })
	}
	u.rewrite(func(s ir.Stmt) {
		if instead[s] == nil {
			u.Emit(s)
		}
		u.Emit(instead[s]...)
	})
}

// stepCycle emits the foot of a cycle.
func (u *unit) stepCycle(c ir.Counter, top string, mayWrap bool) {
	done := u.newLabel()
	u.If(c.Var, ir.Eq, c.To, done)
	next := ir.Binary(ir.Add, c.Var, c.By)
	by, known := constant(c.By)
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
func (u *unit) wrapStep(index *ir.Var, by int, top string) {
	within := u.newLabel()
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
