package laning

import (
	"math"
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// testHalfwayPast writes a loop by fractions as the manual does, with x = x + 0.1, e = x - 1.05, CP 1.
// That leaves the counter a step further on, so it must belong to the loop alone.
func (w *laning) testHalfwayPast() {
	w.Analyse()
	written := map[ir.Stmt][]ir.Stmt{}
	for _, l := range w.Loops() {
		c := l.Counters[0]
		if len(l.Counters) > 1 || !landsOnLimitByFractions(c) {
			continue
		}
		reads := func(s ir.Stmt) bool { return core.Uses(s)[c.Var] > 0 }
		outside := slices.Concat(w.Body[:l.Head], w.Body[l.Foot+1:])
		if slices.ContainsFunc(outside, reads) || core.StoresIn(outside, c.Var) || !w.IsRegular(l) {
			continue
		}
		by, _ := core.Constant(c.By)
		to, _ := core.Constant(c.To)
		halfway, _ := core.Evaluate(ir.RealConst(to + by/2)) // without the last digit's error
		within := ir.Lt
		if by < 0 {
			within = ir.Gt
		}
		top := w.NewLabel()
		foot := w.Body[l.Foot]
		w.Pos = l.Pos
		written[l.Loop] = w.Aside(func() {
			w.Assign(c.Var, c.From)
			w.Label(top)
		})
		w.Pos = foot.Position()
		written[foot] = w.Aside(func() {
			w.Assign(c.Var, core.Plus(c.Var, c.By))
			w.If(c.Var, within, ir.RealConst(halfway), top)
		})
	}
	w.Rewrite(func(s ir.Stmt) {
		if written[s] == nil {
			w.Emit(s)
		}
		w.Emit(written[s]...)
	})
}

// landsOnLimitByFractions reports whether a counter's numbers are fixed, and lead to its limit
// in so few steps that their rounding cannot add up to a part of one that matters.
func landsOnLimitByFractions(c ir.Counter) bool {
	const mostSteps, slack = 256, 1e-6
	if !ir.IsConstant(c.From) || !ir.IsConstant(c.By) || !ir.IsConstant(c.To) {
		return false
	}
	from, _ := core.Constant(c.From)
	by, _ := core.Constant(c.By)
	to, _ := core.Constant(c.To)
	steps := (to - from) / by
	lands := steps >= 0 && math.Abs(steps-math.Round(steps)) < slack
	near := max(math.Abs(from), math.Abs(to)) <= mostSteps*math.Abs(by)
	whole := core.IsWhole(from) && core.IsWhole(by)
	return lands && near && !whole
}
