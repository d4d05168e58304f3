package dialect

import "github.com/autocode/autocode/ir"

// labelPlaces returns where each label stands in the body.
func (u *unit) labelPlaces() map[string]int {
	places := map[string]int{}
	for i, s := range u.Body {
		if label, ok := s.(*ir.Label); ok {
			places[label.Name] = i
		}
	}
	return places
}

// pastLabels returns the place of the first statement that is obeyed from a place.
func (u *unit) pastLabels(place int) int {
	for {
		if _, label := u.Body[place].(*ir.Label); !label {
			return place
		}
		place++
	}
}

// predecessors returns, for each statement, those that may be obeyed just before it.
func (u *unit) predecessors() [][]int {
	from := make([][]int, len(u.Body)+1)
	places := u.labelPlaces()
	for i, s := range u.Body {
		if ir.GoesOn(s) {
			from[i+1] = append(from[i+1], i)
		}
		for _, label := range ir.Jumps(s) {
			from[places[label]] = append(from[places[label]], i)
		}
	}
	for _, l := range u.loops() {
		from[l.head+1] = append(from[l.head+1], l.foot)
	}
	return from
}

// workingScalars returns those that may be done away with: the source did not name them,
// and nothing but plain statements reads or sets them.
func (u *unit) workingScalars() map[*ir.Var]bool {
	working := map[*ir.Var]bool{}
	for _, v := range u.variables() {
		working[v] = v.Len == 0 && !u.isNamed(v) && !u.isSetUnseen(v)
	}
	for _, l := range u.loops() {
		visit(l.Loop, func(e ir.Expr) { delete(working, ir.VariableOf(e)) })
	}
	return working
}

// A lifetime is a variable just after the statement at some place.
type lifetime struct {
	v     *ir.Var
	place int
}

// liveness says after which statements each working scalar may yet be read.
func (u *unit) liveness(working map[*ir.Var]bool) map[lifetime]bool {
	from := u.predecessors()
	live := map[lifetime]bool{}
	var wanted []lifetime // before the statement, and not yet traced back
	for i, s := range u.Body {
		for v := range uses(s) {
			if working[v] {
				wanted = append(wanted, lifetime{v, i})
			}
		}
	}
	for len(wanted) > 0 {
		next := wanted[len(wanted)-1]
		wanted = wanted[:len(wanted)-1]
		for _, place := range from[next.place] {
			after := lifetime{next.v, place}
			if !live[after] && scalarSetBy(u.Body[place]) != next.v {
				wanted = append(wanted, after)
			}
			live[after] = true
		}
	}
	return live
}

// scalarSetBy returns the scalar to which s is an assignment, or nil.
func scalarSetBy(s ir.Stmt) *ir.Var {
	a, ok := s.(*ir.Assign)
	if !ok || !isSimple(a.Target) {
		return nil
	}
	return ir.VariableOf(a.Target)
}

// uses counts how often a statement reads each variable.
func uses(s ir.Stmt) map[*ir.Var]int {
	count := map[*ir.Var]int{}
	ir.WalkStmt(s, func(e ir.Expr) {
		if v := ir.VariableOf(e); v != nil {
			count[v]++
		}
	})
	return count
}
