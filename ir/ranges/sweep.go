package ranges

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A sweep goes through a routine from top to bottom.
type sweep struct {
	*analysis
	routine *ir.Routine
	back    map[string]state // into each label, by the jumps backwards
	edges   map[string]state // into each label, from this sweep
	loops   map[string]*ir.Loop
	now     state
	last    *ir.Assign // if it is the last thing to have been done
	jumped  []string   // to which the last statement may jump
	rounded bool       // the present statement asks for the rounded orders
	final   bool

	// While the states are still growing, tries counts how often each label's has.
	tries map[string]int
	heads map[string]head
	moved bool
}

// A head is a label that the sweep has passed.
type head struct {
	at    int
	state state
}

// shortLoop is the length of a loop that is settled before the sweep goes on. Otherwise a row
// of loops would take a sweep for each, since none is left until its counter has grown.
const shortLoop = 200

func (a *analysis) routine(r *ir.Routine) {
	back, tries := map[string]state{}, map[string]int{}
	for (&sweep{analysis: a, routine: r, back: back, tries: tries, heads: map[string]head{}}).run().moved {
	}
	// Two sweeps more draw in the bounds that were pushed out.
	for range min(len(back), 1) * 2 {
		back = (&sweep{analysis: a, routine: r, back: back}).run().edges
	}
	(&sweep{analysis: a, routine: r, back: back, final: true}).run()
}

func (w *sweep) run() *sweep {
	w.now, w.edges, w.loops = make(state, len(w.followed)), map[string]state{}, map[string]*ir.Loop{}
	for i, v := range w.followed {
		w.now[i] = unknown
		if w.routine.Name == ir.Main && i < w.globals {
			w.set(w.now, v, initial(v))
		}
	}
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
		from := i
		for _, label := range w.jumped {
			if h, passed := w.heads[label]; passed && h.at <= from && w.grow(label) && from-h.at <= shortLoop {
				i, w.now, w.last = h.at, slices.Clone(w.back[label]).join(h.state), nil
			}
		}
		w.jumped = w.jumped[:0]
	}
	return w
}

func (w *sweep) arrive(label string, at int) {
	w.now, w.last = w.now.join(w.edges[label]), nil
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
func (w *sweep) grow(label string) bool {
	was, now := w.back[label], w.edges[label]
	if now == nil {
		return false
	}
	grew := was == nil
	for i, old := range was {
		now[i] = old.Join(now[i])
		if now[i] != old {
			now[i], grew = w.widen(w.followed[i], old, now[i], w.tries[label]), true
		}
	}
	delete(w.edges, label)
	w.back[label] = now
	if grew {
		w.tries[label]++
		w.moved = true
	}
	return grew
}
