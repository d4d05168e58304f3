package core

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// tidy drops what writing routines out has left over, until there is no more.
func (u *Unit) tidy() {
	for {
		before := len(u.Body)
		u.ThreadJumps()
		u.DropUnreachable()
		u.shortenJumps()
		u.DropUnreachable()
		u.dropIdle()
		u.mergeTemporaries()
		if len(u.Body) == before {
			return
		}
	}
}

// DropUnusedLabels drops those to which nothing jumps.
func (u *Unit) DropUnusedLabels() {
	wanted := map[string]bool{}
	for _, s := range u.Body {
		for _, label := range ir.Jumps(s) {
			wanted[label] = true
		}
	}
	u.Body = slices.DeleteFunc(u.Body, func(s ir.Stmt) bool {
		label, ok := s.(*ir.Label)
		return ok && !wanted[label.Name]
	})
}

// DropUnreachable drops the statements to which no path leads, and the labels that are then unused.
func (u *Unit) DropUnreachable() {
	reached := reachable(u.successors(), 0)
	single := map[int]bool{} // the heads of loops that never come to their feet
	for _, l := range u.Loops() {
		reached[l.Head] = reached[l.Head] || reached[l.Foot]
		single[l.Head] = !reached[l.Foot]
	}
	var out []ir.Stmt
	for i, s := range u.Body {
		switch {
		case !reached[i]:
		case single[i]:
			for _, c := range s.(*ir.Loop).Counters {
				out = append(out, &ir.Assign{Pos: s.Position(), Target: c.Var, Value: c.From})
			}
		default:
			out = append(out, s)
		}
	}
	u.Body = out
	u.DropUnusedLabels()
}

// Labelled reports whether a label stands among those that start at statement i.
func (u *Unit) Labelled(i int, name string) bool {
	for ; i < len(u.Body); i++ {
		label, ok := u.Body[i].(*ir.Label)
		if !ok || label.Name == name {
			return ok
		}
	}
	return false
}

// shortenJumps drops a jump to the next statement and a test that has just failed, turns
// round a test that skips a jump, and settles a test or a Switch on numbers.
func (u *Unit) shortenJumps() {
	var out []ir.Stmt
	for i := 0; i < len(u.Body); i++ {
		switch s := u.Body[i].(type) {
		case *ir.Goto:
			if u.Labelled(i+1, s.Label) {
				continue
			}
		case *ir.If:
			if ir.IsConstant(s.X) && ir.IsConstant(s.Y) {
				out = append(out, settledTest(s)...)
				continue
			}
			idle := u.Labelled(i+1, s.Label) && !ir.Contains(s.X, mayFault) && !ir.Contains(s.Y, mayFault)
			if idle || i > 0 && sameTest(u.Body[i-1], s) {
				continue
			}
			skipped, ok := u.Body[i+1].(*ir.Goto)
			if ok && u.Labelled(i+2, s.Label) {
				out = append(out, &ir.If{Pos: s.Pos, X: s.X, Rel: s.Rel.Not(), Y: s.Y, Label: skipped.Label})
				i++
				continue
			}
		case *ir.Switch:
			if ir.IsConstant(s.X) {
				out = append(out, settled(s)...)
				continue
			}
		}
		out = append(out, u.Body[i])
	}
	u.Body = out
}

func sameTest(before ir.Stmt, s *ir.If) bool {
	test, ok := before.(*ir.If)
	if !ok {
		return false
	}
	return test.Rel == s.Rel && Equal(test.X, s.X) && Equal(test.Y, s.Y)
}

func settledTest(s *ir.If) []ir.Stmt {
	x, _ := Constant(s.X)
	y, _ := Constant(s.Y)
	if !canHold(x-y, x-y, s.Rel) {
		return nil
	}
	return []ir.Stmt{&ir.Goto{Pos: s.Pos, Label: s.Label}}
}

func settled(s *ir.Switch) []ir.Stmt {
	for _, c := range s.Cases {
		if IsNumber(s.X, float64(c.Value)) {
			return []ir.Stmt{&ir.Goto{Pos: s.Pos, Label: c.Label}}
		}
	}
	return nil
}

// dropIdle drops a copy of a variable to itself, and a store in a working scalar that is
// never read, or read only to skip that very store.
func (u *Unit) dropIdle() {
	working := u.workingScalars()
	live := u.liveness(working)
	read := map[*ir.Var]bool{}
	for i, s := range u.Body {
		if !u.skipsOwnStore(i) {
			ir.WalkStmt(s, func(e ir.Expr) { read[ir.VariableOf(e)] = true })
		}
	}
	var out []ir.Stmt
	for i, s := range u.Body {
		a, assigns := s.(*ir.Assign)
		v := ScalarSetBy(s)
		unwanted := working[v] && !(read[v] && live[lifetime{v, i}])
		idle := assigns && (unwanted || Equal(a.Target, a.Value))
		if !idle || ir.Contains(a.Value, mayFault) {
			out = append(out, s)
		}
	}
	u.Body = out
}

// skipsOwnStore reports whether statement i compares a scalar with a number, and so decides
// only whether the next gives that scalar a value.
func (u *Unit) skipsOwnStore(i int) bool {
	test, ok := u.Body[i].(*ir.If)
	if !ok || !ir.IsConstant(test.Y) || !u.Labelled(i+2, test.Label) {
		return false
	}
	next, ok := u.Body[i+1].(*ir.Assign)
	isCopy := ok && IsSimple(next.Target) && IsSimple(next.Value)
	return isCopy && next.Target == test.X
}

// mergeTemporaries puts a value where it is wanted, if it is given to a working scalar only
// for the very next statement, or to the latest value of a function only to be copied.
func (u *Unit) mergeTemporaries() {
	working := u.workingScalars()
	watched := map[*ir.Var]bool{}
	for v := range working {
		watched[v] = working[v] || v.Symbol.Retained && v.Len == 0
	}
	live := u.liveness(watched)
	var out []ir.Stmt
	var before ir.Stmt
	for i, s := range u.Body {
		v := ScalarSetBy(before)
		lastUse := !live[lifetime{v, i}] || ScalarSetBy(s) == v
		_, copied := copyOf(s)
		spare := working[v] || watched[v] && v == copied
		if spare && lastUse && u.canMerge(before.(*ir.Assign), s) {
			s = substituted(s, map[*ir.Var]ir.Expr{v: before.(*ir.Assign).Value})
			out = out[:len(out)-1]
		}
		out = append(out, s)
		before = s
	}
	u.Body = out
}

// canMerge reports whether the value that a gives could instead stand in the next statement.
func (u *Unit) canMerge(a *ir.Assign, next ir.Stmt) bool {
	times := Uses(next)[ir.VariableOf(a.Target)]
	if IsSimple(a.Value) {
		return times > 0
	}
	sameOrders := !a.Rounded && !ir.IsRounded(next)
	movable := ir.CountNodes(a.Value) <= maxNodes && !u.effectsOf(a.Value).hasSideEffects()
	return times == 1 && sameOrders && movable
}

// maxNodes keeps an expression well within the symbols and the levels that a front end allows.
const maxNodes = 400

// shortenExpressions works out the parts of a very long expression first.
func (u *Unit) shortenExpressions() {
	u.Rewrite(func(s ir.Stmt) {
		u.Rounded = ir.IsRounded(s)
		u.Emit(ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
			if rounded(e) != nil || ir.VariableOf(e) != nil {
				return e // a subscript stays with its element
			}
			return ir.MapOperands(e, func(x ir.Expr) ir.Expr {
				if ir.CountNodes(x) > maxNodes {
					return u.Hold(x)
				}
				return x
			})
		}))
	})
	u.Rounded = false
}
