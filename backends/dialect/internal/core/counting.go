package core

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// How often can a statement be obeyed? Once, if no path leads from it back to itself.
// Otherwise, take a counter that moves only one way on such paths. Its range at the statement
// says how many values it can have there, and while it keeps one value none of its steps is
// taken. So those steps are cut out of the flow, and the question is asked again.

// deepestNest is the most loops, one within another, whose passes are counted.
const deepestNest = 3

// A census counts the passes through one statement of a routine.
type census struct {
	*Unit
	place int
	probe ir.Stmt // stands just before it, and reads every scalar that is ever stepped
}

// mostPasses returns a bound, which may be infinite, given where control may go from each place.
func (c census) mostPasses(next [][]int, depth int) float64 {
	circuit := circuitThrough(next, c.place)
	if len(circuit) == 0 {
		return 1
	}
	most := math.Inf(1)
	if depth == 0 {
		return most
	}
	for v, steps := range c.counters(circuit) {
		r := c.Facts.At(c.probe, v)
		values := math.Floor((r.Hi-r.Lo)/steps.shortest) + 1
		if !r.Whole || values >= most {
			continue
		}
		cut := slices.Clone(next)
		for _, place := range steps.places {
			cut[place] = nil
			if _, foot := c.Body[place].(*ir.Repeat); foot {
				cut[place] = []int{place + 1} // the way out takes no step
			}
		}
		most = min(most, max(values, 1)*c.mostPasses(cut, depth-1))
	}
	return most
}

// circuitThrough returns the places on all the paths that lead from one back to itself.
func circuitThrough(next [][]int, place int) (circuit []int) {
	after := reachable(next, next[place]...)
	before := reachable(reversed(next), place)
	for i := range next {
		if after[i] && before[i] {
			circuit = append(circuit, i)
		}
	}
	return circuit
}

// steps are the places at which a counter moves.
type steps struct {
	places   []int
	shortest float64
	upwards  bool
}

// counters returns the scalars that a circuit moves only by fixed steps, all one way.
func (c census) counters(circuit []int) map[*ir.Var]*steps {
	found := map[*ir.Var]*steps{}
	spoilt := map[*ir.Var]bool{}
	loops := c.Loops()
	for _, place := range circuit {
		moves := stepsAt(c.Body[place], place, loops)
		for v, by := range moves {
			if found[v] == nil {
				found[v] = &steps{shortest: math.Abs(by), upwards: by > 0}
			}
			found[v].places = append(found[v].places, place)
			found[v].shortest = min(found[v].shortest, math.Abs(by))
			spoilt[v] = spoilt[v] || by == 0 || found[v].upwards != (by > 0)
		}
		for v := range c.effectsOfStatement(c.Body[place]).stores {
			spoilt[v] = spoilt[v] || moves[v] == 0
		}
	}
	for v := range found {
		if spoilt[v] {
			delete(found, v)
		}
	}
	return found
}

// stepsAt returns the whole number that a statement adds to each scalar. It is 0 for a
// counter of a loop that moves in some other way.
func stepsAt(s ir.Stmt, place int, loops []Loop) map[*ir.Var]float64 {
	moves := map[*ir.Var]float64{}
	if v, by := stepOf(s); v != nil {
		moves[v] = by
	}
	for _, l := range loops {
		if l.Foot != place {
			continue
		}
		for _, c := range l.Counters {
			by, _ := Constant(c.By)
			if c.Exact || !IsWhole(by) {
				by = 0
			}
			moves[c.Var] = by
		}
	}
	return moves
}

// stepOf returns the scalar to which s adds a whole number, and that number; or else nil.
func stepOf(s ir.Stmt) (v *ir.Var, by float64) {
	v = ScalarSetBy(s)
	if v == nil || ir.IsRounded(s) {
		return nil, 0
	}
	value := s.(*ir.Assign).Value
	if check, ok := value.(*ir.Check); ok {
		value = check.X
	}
	x, by := Offset(value)
	if x != ir.Expr(v) || by == 0 || !IsWhole(by) {
		return nil, 0
	}
	return v, by
}

// withProbes puts before some places a statement that only reads some expressions, so that
// the analysis will say what they are there. It returns those statements by their places.
func withProbes(body []ir.Stmt, asked map[int][]ir.Expr) (probed []ir.Stmt, probes map[int]ir.Stmt) {
	probes = map[int]ir.Stmt{}
	for i, s := range body {
		if asked[i] != nil {
			probes[i] = &ir.Print{Args: asked[i]}
			probed = append(probed, probes[i])
		}
		probed = append(probed, s)
	}
	return probed, probes
}
