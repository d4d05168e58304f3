package walks

import (
	"maps"
	"slices"

	"github.com/autocode/autocode/ir"
)

// longestLoop keeps the analysis quick. It counts statements.
const longestLoop = 400

// A loop runs from a label to the last jump back to it.
type loop struct {
	first, last int              // in its routine
	sources     map[string][]int // the statements of the routine that jump to each label
	body        []ir.Stmt        // one that has been dropped is nil
	onwards     []ir.Stmt        // those, and the rest of the routine
	entries     map[int]string   // the label for jumps from outside, by the place in body of the one they had

	stores map[*ir.Var][]int // the places in body that may alter each variable
	walks  []*walk
	fixed  bool // each cursor keeps to the buffer that has its number
}

// findLoops returns, in order, the innermost of those that use the drum. No two overlap.
func (r *rewriter) findLoops(routine *ir.Routine) []*loop {
	sources := map[string][]int{}
	for i, s := range routine.Body {
		for _, label := range ir.Jumps(s) {
			sources[label] = append(sources[label], i)
		}
	}
	var all []*loop
	for i, s := range routine.Body {
		label, ok := s.(*ir.Label)
		if !ok {
			continue
		}
		for _, last := range slices.Backward(sources[label.Name]) {
			if i < last && last-i <= longestLoop {
				all = append(all, &loop{first: i, last: last, sources: sources})
				break
			}
		}
	}
	slices.SortStableFunc(all, func(a, b *loop) int { return (a.last - a.first) - (b.last - b.first) })

	var chosen []*loop
	taken := make([]bool, len(routine.Body))
	for _, l := range all {
		if slices.Contains(taken[l.first:l.last+1], true) {
			continue
		}
		if len(r.effectsOf(routine.Body[l.first:l.last+1]...).arrays) > 0 {
			chosen = append(chosen, l)
			for i := l.first; i <= l.last; i++ {
				taken[i] = true
			}
		}
	}
	slices.SortFunc(chosen, func(a, b *loop) int { return a.first - b.first })
	return chosen
}

// jumpsTo returns the places, counted from the loop's head, of the jumps to a statement.
func (l *loop) jumpsTo(s ir.Stmt) (places []int) {
	if label, ok := s.(*ir.Label); ok {
		for _, source := range l.sources[label.Name] {
			places = append(places, source-l.first)
		}
	}
	return places
}

func (l *loop) holds(place int) bool { return 0 <= place && place <= l.last-l.first }

// inEveryTurn reports whether a statement is obeyed just once between the head and a jump back to it.
func (l *loop) inEveryTurn(place int) bool {
	for to, s := range l.body {
		for _, from := range l.jumpsTo(s) {
			switch {
			case to == 0:
				if l.holds(from) && from < place {
					return false
				}
			case !l.holds(from), (from < place) != (to < place):
				return false
			}
		}
	}
	return true
}

// The effects of some statements include those of the program's routines that they call.
type effects struct {
	stores map[*ir.Var]bool
	arrays map[*ir.Var]bool // those on the drum that they use
	pins   bool             // a routine has a loop that may use the cursors
}

func (r *rewriter) effectsOf(statements ...ir.Stmt) *effects {
	all := &effects{stores: map[*ir.Var]bool{}, arrays: map[*ir.Var]bool{}}
	for _, s := range statements {
		for _, v := range ir.Stores(s) {
			all.stores[v] = true
		}
		eachNode(s, func(e ir.Expr) {
			if r.onDrum(e) {
				all.arrays[ir.VariableOf(e)] = true
			}
			if callee := r.effectsOfCall(e); callee != nil {
				maps.Copy(all.stores, callee.stores)
				maps.Copy(all.arrays, callee.arrays)
				all.pins = all.pins || callee.pins
			}
		})
	}
	return all
}

// effectsOfCall returns nil unless e calls one of the program's routines.
func (r *rewriter) effectsOfCall(e ir.Expr) *effects {
	call, ok := e.(*ir.Call)
	if !ok {
		return nil
	}
	found, known := r.effects[call.Name]
	if known {
		return found
	}
	if routine := r.program.Routine(call.Name); routine != nil {
		found = r.effectsOf(routine.Body...)
		found.pins = found.pins || len(r.findLoops(routine)) > 0
	}
	r.effects[call.Name] = found
	return found
}
