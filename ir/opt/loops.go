package opt

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// How the passes find loops, which by now are only labels and jumps.

// These keep the passes quick. Little is to be gained in a loop that exceeds them.
const (
	longestLoop      = 200 // statements
	largestStatement = 200 // nodes
)

// A span is the statements of a routine from first to last.
type span struct{ first, last int }

// jumpsTo gives, for each label that is jumped to, the span of the statements that do so.
func jumpsTo(r *ir.Routine) map[string]span {
	jumps := map[string]span{}
	for i, s := range r.Body {
		for _, label := range ir.Jumps(s) {
			from, seen := jumps[label]
			if !seen {
				from.first = i
			}
			from.last = i
			jumps[label] = from
		}
	}
	return jumps
}

// findLoops returns a routine's, in the order of their heads. A loop runs from a label to
// the last jump back to it.
func findLoops(r *ir.Routine, jumps map[string]span) (loops []span) {
	for i, s := range r.Body {
		if label, ok := s.(*ir.Label); ok && jumps[label.Name].last > i {
			loops = append(loops, span{i, jumps[label.Name].last})
		}
	}
	return loops
}

// hasOneEntry reports whether a loop can be entered only by running into its head from above.
func hasOneEntry(r *ir.Routine, loop span, jumps map[string]span) bool {
	for _, s := range r.Body[loop.first:loop.last] {
		label, ok := s.(*ir.Label)
		if !ok {
			continue
		}
		from, jumpedTo := jumps[label.Name]
		if jumpedTo && (from.first < loop.first || from.last > loop.last) {
			return false
		}
	}
	return true
}

// loopDepths returns how many loops hold each statement.
func loopDepths(r *ir.Routine) []int {
	// First note where the depth changes, and then add up the changes.
	depth := make([]int, len(r.Body)+1)
	for _, loop := range findLoops(r, jumpsTo(r)) {
		depth[loop.first]++
		depth[loop.last+1]--
	}
	for i := range r.Body {
		depth[i+1] += depth[i]
	}
	return depth
}

// An innerLoop holds no other loop, has one entry, and calls none of the program's routines.
type innerLoop struct {
	body   []ir.Stmt       // a copy, from its label to its last jump
	stores map[*ir.Var]int // how many of its statements store in each variable
	temps  *tempPool
}

// eachInnerLoop puts what improve returns in place of each one. stem starts the names of new temporaries.
func (o *program) eachInnerLoop(stem string, improve func(*innerLoop) []ir.Stmt) {
	for _, r := range o.Routines {
		temps := &tempPool{program: o, routine: r, stem: stem, made: map[tempType][]*ir.Var{}}
		out := make([]ir.Stmt, 0, len(r.Body))
		done := 0
		for _, loop := range o.innerLoops(r) {
			body := slices.Clone(r.Body[loop.first : loop.last+1])
			temps.freeAll()
			out = append(out, r.Body[done:loop.first]...)
			out = append(out, improve(&innerLoop{body: body, stores: countStores(body), temps: temps})...)
			done = loop.last + 1
		}
		r.Body = append(out, r.Body[done:]...)
	}
}

// innerLoops returns where those of a routine lie. No two overlap.
func (o *program) innerLoops(r *ir.Routine) (inner []span) {
	jumps := jumpsTo(r)
	loops := findLoops(r, jumps)
	end := 0 // of the last one taken
	for i, loop := range loops {
		holdsNext := i+1 < len(loops) && loops[i+1].first < loop.last
		if holdsNext || loop.first < end || loop.last-loop.first > longestLoop {
			continue
		}
		if hasOneEntry(r, loop, jumps) && !slices.ContainsFunc(r.Body[loop.first:loop.last+1], o.spoilsLoop) {
			inner = append(inner, loop)
			end = loop.last + 1
		}
	}
	return inner
}

// spoilsLoop reports whether a statement is too large, or calls a routine that may alter anything.
func (o *program) spoilsLoop(s ir.Stmt) bool {
	callsOwnRoutine := func(e ir.Expr) bool {
		call, ok := e.(*ir.Call)
		return ok && o.Routine(call.Name) != nil
	}
	nodes := 0
	ir.WalkStmt(s, func(ir.Expr) { nodes++ })
	return nodes > largestStatement || ir.StmtContains(s, callsOwnRoutine)
}

func countStores(body []ir.Stmt) map[*ir.Var]int {
	stores := map[*ir.Var]int{}
	for _, s := range body {
		for _, v := range ir.Stores(s) {
			stores[v]++
		}
	}
	return stores
}

// mayAlter reports whether a variable may change within the loop.
func (l *innerLoop) mayAlter(v *ir.Var) bool { return l.stores[v] > 0 || isLibrary(v) }

// isInvariant reports whether e is the same all through the loop.
func (l *innerLoop) isInvariant(e ir.Expr) bool {
	return !ir.Contains(e, func(e ir.Expr) bool {
		if v := ir.VariableOf(e); v != nil {
			return l.mayAlter(v)
		}
		return hasSideEffects(e)
	})
}

// A tempPool holds the temporaries of one routine's inner loops. The loops share them, since
// none runs within another.
type tempPool struct {
	program *program
	routine *ir.Routine
	stem    string
	made    map[tempType][]*ir.Var
	taken   map[tempType]int // by the present loop
}

func (p *tempPool) freeAll() { p.taken = map[tempType]int{} }

// take returns a temporary that can hold e, and that the present loop has not yet used.
func (p *tempPool) take(e ir.Expr) *ir.Var {
	t := p.program.tempTypeOf(e)
	next := p.taken[t]
	if next == len(p.made[t]) {
		p.made[t] = append(p.made[t], newTemp(p.routine, p.stem, t))
	}
	p.taken[t]++
	return p.made[t][next]
}

// A preheader is the assignments to temporaries that a pass puts just before a loop.
type preheader []ir.Stmt

// holding returns the temporary that has already been given the value of e, or nil.
func (p preheader) holding(e ir.Expr, rounded bool) ir.Expr {
	for _, s := range p {
		a := s.(*ir.Assign)
		if equal(a.Value, e) && a.Rounded == rounded {
			return a.Target
		}
	}
	return nil
}
