package opt

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A loop runs from a label to the last jump back to it.
type loop struct{ head, foot int }

// findLoops returns all of a routine's, and which of them can be entered only by running
// into the label from above.
func findLoops(r *ir.Routine) (all []loop, closed map[loop]bool) {
	// The first and last statements that jump to each label.
	first, last := map[string]int{}, map[string]int{}
	for i, s := range r.Body {
		for _, label := range ir.Jumps(s) {
			if _, seen := first[label]; !seen {
				first[label] = i
			}
			last[label] = i
		}
	}
	closed = map[loop]bool{}
	for i, s := range r.Body {
		label, ok := s.(*ir.Label)
		if !ok || last[label.Name] <= i {
			continue
		}
		l := loop{i, last[label.Name]}
		all = append(all, l)
		closed[l] = l.foot-l.head <= longestLoop && !slices.ContainsFunc(r.Body[l.head:l.foot], func(s ir.Stmt) bool {
			inner, ok := s.(*ir.Label)
			if !ok {
				return false
			}
			from, jumped := first[inner.Name]
			return jumped && (from < l.head || last[inner.Name] > l.foot)
		})
	}
	return all, closed
}

// These keep the passes quick. Little is to be gained in a loop that exceeds them.
const (
	longestLoop      = 200 // statements
	largestStatement = 200 // nodes
)

// loopDepths returns how many loops hold each statement.
func loopDepths(r *ir.Routine) []int {
	depth := make([]int, len(r.Body)+1)
	all, _ := findLoops(r)
	for _, l := range all {
		depth[l.head]++
		depth[l.foot+1]--
	}
	for i := range r.Body {
		depth[i+1] += depth[i]
	}
	return depth
}

// eachInnerLoop offers f the statements of each closed loop that holds no other, from its
// label to its last jump, and puts what it returns in their place.
// f may ask for a new variable to hold an expression. The loops share these, since
// none runs within another.
func (o *program) eachInnerLoop(stem string, f func(body []ir.Stmt, stores map[*ir.Var]int, fresh func(ir.Expr) *ir.Var) []ir.Stmt) {
	for _, r := range o.Routines {
		all, closed := findLoops(r)
		pool := map[holder][]*ir.Var{}
		var out []ir.Stmt
		done := 0
		for i, l := range all {
			body := r.Body[l.head : l.foot+1]
			overlaps := l.head < done || i+1 < len(all) && all[i+1].head < l.foot
			if !closed[l] || overlaps || slices.ContainsFunc(body, o.spoilsLoop) {
				continue
			}
			stores := map[*ir.Var]int{}
			for _, s := range body {
				for _, v := range ir.Stores(s) {
					stores[v]++
				}
			}
			taken := map[holder]int{}
			fresh := func(e ir.Expr) *ir.Var {
				h := o.holderOf(e)
				taken[h]++
				if taken[h] > len(pool[h]) {
					pool[h] = append(pool[h], o.local(r, stem, h))
				}
				return pool[h][taken[h]-1]
			}
			out = append(out, r.Body[done:l.head]...)
			out = append(out, f(slices.Clone(body), stores, fresh)...)
			done = l.foot + 1
		}
		r.Body = append(out, r.Body[done:]...)
	}
}

// spoilsLoop reports whether a statement is too large, or calls a routine that may alter anything.
func (o *program) spoilsLoop(s ir.Stmt) bool {
	nodes, calls := 0, false
	ir.WalkStmt(s, func(e ir.Expr) {
		nodes++
		if call, ok := e.(*ir.Call); ok && o.Routine(call.Name) != nil {
			calls = true
		}
	})
	return calls || nodes > largestStatement
}

// invariant reports whether e is the same all through a loop. The library may alter its own variables.
func invariant(e ir.Expr, stores map[*ir.Var]int) bool {
	return !ir.Contains(e, func(e ir.Expr) bool {
		v := ir.VariableOf(e)
		return hasSideEffects(e) || v != nil && (stores[v] > 0 || isLibrary(v))
	})
}

// mayFault reports whether working out e could stop the program.
func mayFault(e ir.Expr) bool {
	return ir.Contains(e, func(e ir.Expr) bool {
		switch e.(type) {
		case *ir.Elem, *ir.Check, *ir.Call:
			return true
		}
		// A floor may be in range only because of a test before it.
		return canRound(e) || ir.Operation(e, ir.Div, ir.Floor) != nil
	})
}

// hoistInvariants works out before a loop what does not change within it. What might fault
// is moved only from the statement with which the loop begins, or from just after others
// that cannot fault, so that it is the same fault at the same point in the page.
func (o *program) hoistInvariants() {
	o.eachInnerLoop("invariant", func(body []ir.Stmt, stores map[*ir.Var]int, fresh func(ir.Expr) *ir.Var) []ir.Stmt {
		var before []ir.Stmt
		first := o.PostMortem == ""
		for i := 1; i < len(body); i++ {
			s := body[i]
			a, assigns := s.(*ir.Assign)
			first = first && assigns && !callsOut(s)
			body[i] = replace(s, func(e ir.Expr) ir.Expr {
				if !worthKeeping(e) || !invariant(e, stores) || !safeInteger(e) {
					return nil
				}
				if !first && mayFault(e) {
					return nil
				}
				for _, done := range before {
					if done := done.(*ir.Assign); equal(done.Value, e) && done.Rounded == isRounded(s) {
						return done.Target
					}
				}
				v := fresh(e)
				before = append(before, &ir.Assign{Pos: s.Position(), Target: v, Value: e, Rounded: isRounded(s)})
				return v
			})
			first = first && !faultsBeyondOverflow(a)
		}
		return append(before, body...)
	})
}

// safeInteger reports whether the integers in e are in range whatever its variables hold. A
// statement that is not obeyed may rely on a test before it.
func safeInteger(e ir.Expr) bool {
	return !ir.Contains(e, func(e ir.Expr) bool {
		t := ir.TypeOf(e)
		return ir.Operation(e, ir.Add, ir.Sub, ir.Mul) != nil && t.Int && (t.Min == -ir.Whole || t.Max == ir.Whole)
	})
}

// faultsBeyondOverflow reports whether an assignment has a way to fail other than by overflow.
func faultsBeyondOverflow(a *ir.Assign) (found bool) {
	ir.WalkStmt(a, func(e ir.Expr) {
		_, check := e.(*ir.Check)
		_, call := e.(*ir.Call)
		found = found || check || call || ir.Operation(e, ir.Div, ir.Pow) != nil
	})
	return found
}

// stepSubscripts keeps a subscript such as 100i + j in a variable of its own, which is stepped
// whenever the counter is. The multiplication then leaves the loop.
func (o *program) stepSubscripts() {
	o.eachInnerLoop("subscript", func(body []ir.Stmt, stores map[*ir.Var]int, fresh func(ir.Expr) *ir.Var) []ir.Stmt {
		at := slices.IndexFunc(body, func(s ir.Stmt) bool {
			counter, _ := stepOf(s)
			return counter != nil && stores[counter] == 1 && !isLibrary(counter)
		})
		if at < 0 {
			return body
		}
		counter, by := stepOf(body[at])
		var before, steps []ir.Stmt
		stepped := func(e ir.Expr) ir.Expr {
			element, ok := e.(*ir.Elem)
			if !ok {
				return e
			}
			slope, linear := slopeOf(element.Index, counter, stores)
			simple := slope == 0 || slope == 1 && countVariables(element.Index) == 1
			fits := o.Integers.Holds(ir.TypeOf(element.Index)) && safeInteger(element.Index)
			if !linear || simple || !fits {
				return e
			}
			for _, done := range before {
				if done := done.(*ir.Assign); equal(done.Value, element.Index) {
					return &ir.Elem{Array: element.Array, Index: done.Target}
				}
			}
			v := fresh(element.Index)
			before = append(before, &ir.Assign{Pos: body[0].Position(), Target: v, Value: element.Index})
			steps = append(steps, &ir.Assign{Pos: body[at].Position(), Target: v, Value: ir.Binary(ir.Add, v, ir.IntConst(slope*by))})
			return &ir.Elem{Array: element.Array, Index: v}
		}
		for i, s := range body {
			body[i] = ir.RewriteStmt(s, stepped)
		}
		return slices.Concat(before, body[:at], steps, body[at:])
	})
}

// stepOf returns the integer to which a statement adds a constant, and that constant.
func stepOf(s ir.Stmt) (counter *ir.Var, by int) {
	a, assigns := s.(*ir.Assign)
	if !assigns {
		return nil, 0
	}
	v, scalar := a.Target.(*ir.Var)
	sum := ir.Operation(a.Value, ir.Add, ir.Sub)
	if !scalar || !v.Type.Int || sum == nil {
		return nil, 0
	}
	step, constant := sum.Y.(*ir.Const)
	switch {
	case sum.X != a.Target || !constant:
		return nil, 0
	case sum.Kind == ir.Sub:
		return v, -int(step.Value)
	}
	return v, int(step.Value)
}

// slopeOf returns how much an integer expression grows when the counter grows by one.
func slopeOf(e ir.Expr, counter *ir.Var, stores map[*ir.Var]int) (slope int, linear bool) {
	switch e := e.(type) {
	case *ir.Const:
		return 0, true
	case *ir.Var:
		if e == counter {
			return 1, true
		}
		return 0, invariant(e, stores)
	}
	op := ir.Operation(e, ir.Add, ir.Sub, ir.Mul)
	if op == nil {
		return 0, false
	}
	x, xLinear := slopeOf(op.X, counter, stores)
	y, yLinear := slopeOf(op.Y, counter, stores)
	switch {
	case op.Kind == ir.Add:
		slope = x + y
	case op.Kind == ir.Sub:
		slope = x - y
	case isConstant(op.Y):
		slope = x * int(op.Y.(*ir.Const).Value)
	case isConstant(op.X):
		slope = y * int(op.X.(*ir.Const).Value)
	case x != 0 || y != 0:
		return 0, false
	}
	return slope, xLinear && yLinear
}

func countVariables(e ir.Expr) (n int) {
	ir.Walk(e, func(e ir.Expr) {
		if ir.VariableOf(e) != nil {
			n++
		}
	})
	return n
}
