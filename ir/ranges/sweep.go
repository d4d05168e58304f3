package ranges

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A sweep goes through a routine from top to bottom.
type sweep struct {
	*analysis
	routine *ir.Routine
	back    map[string]state    // into each label, by the jumps backwards
	edges   map[string]state    // into each label, from this sweep
	loops   map[string]*ir.Loop // those passed, by name
	now     state               // at the present statement
	last    *ir.Assign          // if it is the last thing to have been done
	jumped  []string            // to which the last statement may jump
	rounded bool                // the present statement asks for the rounded orders
	final   bool                // the states have settled, so what is seen is to be recorded

	// While the states are still growing, tries counts how often each label's has.
	tries map[string]int
	heads map[string]head
	moved bool // some label's has in this sweep
}

// A head is a label that the sweep has passed.
type head struct {
	at    int
	state state
}

// shortLoop is the length of a loop that is settled before the sweep goes on. Otherwise a row
// of loops would take a sweep for each, since none is left until its counter has grown.
const shortLoop = 200

// narrowingSweeps is how many draw in the bounds that were pushed out.
const narrowingSweeps = 2

// routine sweeps one until the states at the heads of its loops have settled.
func (a *analysis) routine(r *ir.Routine) {
	back := map[string]state{}
	tries := map[string]int{}
	for growing := true; growing; {
		w := &sweep{analysis: a, routine: r, back: back, tries: tries, heads: map[string]head{}}
		w.run()
		growing = w.moved
	}
	if len(back) > 0 {
		for range narrowingSweeps {
			w := &sweep{analysis: a, routine: r, back: back}
			w.run()
			back = w.edges // only the jumps backwards are left there
		}
	}
	last := &sweep{analysis: a, routine: r, back: back, final: true}
	last.run()
}

func (w *sweep) run() {
	w.now = w.entryState()
	w.edges = map[string]state{}
	w.loops = map[string]*ir.Loop{}
	for i := 0; i < len(w.routine.Body); i++ {
		s := w.routine.Body[i]
		if l, ok := s.(*ir.Label); ok {
			w.arrive(l.Name, i)
		} else if w.now != nil {
			w.statement(s)
		}
		if l, ok := s.(*ir.Loop); ok {
			w.loops[l.Name] = l
			w.arrive(top(l.Name), i)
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
	for _, label := range w.jumped {
		h, passed := w.heads[label]
		if !passed || h.at > from {
			continue
		}
		grew := w.grow(label, h.at, from)
		if grew && from-h.at <= shortLoop {
			resume = h.at
			w.now = slices.Clone(w.back[label]).join(h.state)
			w.last = nil
		}
	}
	w.jumped = w.jumped[:0]
	return resume
}

// arrive joins the states of all the ways into a label.
func (w *sweep) arrive(label string, at int) {
	w.last = nil
	w.now = w.now.join(w.edges[label])
	if w.now == nil {
		w.now = slices.Clone(w.back[label])
	}
	w.now = w.now.join(w.back[label])
	delete(w.edges, label)
	if w.heads != nil {
		w.heads[label] = head{at, slices.Clone(w.now)}
	}
}

// grow takes in a jump backwards, and reports whether it brought anything new.
//
// It widens only what the statements from top to bottom alter. Anything else grows here
// because it does in some outer loop, which widens it, and could never be drawn in again here.
func (w *sweep) grow(label string, top, bottom int) bool {
	was, now := w.back[label], w.edges[label]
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
		if w.altersBetween(w.followed[i], top, bottom) {
			now[i] = w.widen(w.followed[i], old, now[i], w.tries[label])
			widened = true
		}
	}
	delete(w.edges, label)
	w.back[label] = now
	if widened {
		w.tries[label]++
	}
	w.moved = w.moved || grew
	return grew
}

// altersBetween reports whether any of the routine's statements from top to bottom may alter v.
func (w *sweep) altersBetween(v *ir.Var, top, bottom int) bool {
	if w.alteredAt[w.routine] == nil {
		places := map[*ir.Var][]int{}
		for i, s := range w.routine.Body {
			for _, altered := range slices.Concat(ir.Stores(s), w.alteredByCalls(s)) {
				places[altered] = append(places[altered], i)
			}
		}
		w.alteredAt[w.routine] = places
	}
	places := w.alteredAt[w.routine][v]
	next, _ := slices.BinarySearch(places, top)
	return next < len(places) && places[next] <= bottom
}
