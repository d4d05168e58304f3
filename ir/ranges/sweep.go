package ranges

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A sweep goes through a routine from top to bottom.
type sweep struct {
	*analysis
	*outline
	now     state       // at the present statement
	last    *ir.Assign  // if it is the last thing to have been done
	jumped  []*junction // to which the last statement may jump
	rounded bool        // the present statement asks for the rounded orders
	final   bool        // the states have settled, so what is seen is to be recorded

	growing bool // the states have yet to settle
	moved   bool // some label's has grown in this sweep
}

// shortLoop is the length of a loop that is settled before the sweep goes on. Otherwise a row
// of loops would take a sweep for each, since none is left until its counter has grown.
const shortLoop = 200

// narrowingSweeps is the most that draw in the bounds that were pushed out.
const narrowingSweeps = 2

// settle sweeps a routine until the states at the heads of its loops have settled.
func (a *analysis) settle(r *ir.Routine) {
	o := a.outlineOf(r)
	for _, j := range o.all {
		j.back = nil
		j.tries = 0
	}
	for growing := true; growing; {
		w := &sweep{analysis: a, outline: o, growing: true}
		w.run()
		growing = w.moved
	}
	if slices.ContainsFunc(o.all, func(j *junction) bool { return j.back != nil }) {
		for range narrowingSweeps {
			if !a.drawIn(o) {
				break
			}
		}
	}
	last := &sweep{analysis: a, outline: o, final: true}
	last.run()
}

// drawIn makes one narrowing sweep, and reports whether another could find anything different.
func (a *analysis) drawIn(o *outline) (changed bool) {
	revisions := a.revisions
	w := &sweep{analysis: a, outline: o}
	w.run()
	for _, j := range o.all {
		changed = changed || !j.back.equal(j.edge)
		j.back = j.edge // only the jumps backwards are left there
	}
	return changed || a.revisions != revisions
}

func (w *sweep) run() {
	w.now = w.entryState()
	for _, j := range w.all {
		j.edge = nil
	}
	for i := 0; i < len(w.routine.Body); i++ {
		s := w.routine.Body[i]
		if _, label := s.(*ir.Label); !label && w.now != nil {
			w.statement(s, &w.steps[i])
		}
		if j := w.steps[i].junction; j != nil {
			w.arrive(j)
		}
		i = w.jumpBack(i)
	}
}

// entryState knows the starting values of the globals in main, and otherwise nothing.
func (w *sweep) entryState() state {
	entry := make(state, len(w.followed))
	for i, v := range w.followed {
		entry[i] = unknown
		if w.routine.Name == ir.Main && i < w.globals {
			w.set(entry, v, initial(v))
		}
	}
	return entry
}

// jumpBack takes in the jumps backwards of the statement at from. It returns the place after
// which the sweep is to go on: the head of a short loop whose state has grown, or else from.
func (w *sweep) jumpBack(from int) int {
	resume := from
	for _, j := range w.jumped {
		if !w.growing || j.at > from {
			continue
		}
		grew := w.grow(j, from)
		if grew && from-j.at <= shortLoop {
			resume = j.at
			w.now = slices.Clone(j.back).join(j.passed)
			w.last = nil
		}
	}
	w.jumped = w.jumped[:0]
	return resume
}

// arrive joins the states of all the ways into a label.
func (w *sweep) arrive(j *junction) {
	w.last = nil
	w.now = w.now.join(j.edge)
	if w.now == nil {
		w.now = slices.Clone(j.back)
	}
	w.now = w.now.join(j.back)
	j.edge = nil
	if w.growing {
		j.passed = append(j.passed[:0], w.now...)
	}
}

// grow takes in a jump backwards, and reports whether it brought anything new.
//
// It widens only what the statements from the label to bottom alter. Anything else grows here
// because it does in some outer loop, which widens it, and could never be drawn in again here.
func (w *sweep) grow(j *junction, bottom int) bool {
	was, now := j.back, j.edge
	if now == nil {
		return false
	}
	grew := was == nil
	widened := grew
	for i, old := range was {
		now[i] = old.Join(now[i])
		if now[i] == old {
			continue
		}
		grew = true
		if w.altersBetween(w.followed[i], j.at, bottom) {
			now[i] = w.widen(w.followed[i], old, now[i], j.tries)
			widened = true
		}
	}
	j.edge = nil
	j.back = now
	if widened {
		j.tries++
	}
	w.moved = w.moved || grew
	return grew
}

// altersBetween reports whether any of the routine's statements from top to bottom may alter v.
func (w *sweep) altersBetween(v *ir.Var, top, bottom int) bool {
	places := w.alteredAt[v]
	next, _ := slices.BinarySearch(places, top)
	return next < len(places) && places[next] <= bottom
}
