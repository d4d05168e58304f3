package dialect

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// tidy drops what writing routines out has left over, until there is no more.
func (u *unit) tidy() {
	for n := -1; n != len(u.Body); {
		n = len(u.Body)
		u.dropUnreachable()
		u.shortenJumps()
		u.dropIdle()
		u.mergeTemporaries()
	}
}

func (u *unit) dropUnusedLabels() {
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

func (u *unit) dropUnreachable() {
	u.dropUnusedLabels()
	dead := false
	u.Body = slices.DeleteFunc(u.Body, func(s ir.Stmt) bool {
		switch s.(type) {
		case *ir.Label:
			dead = false
		case *ir.Loop, *ir.Repeat:
			dead = false // they come in pairs
		}
		drop := dead
		dead = dead || !ir.GoesOn(s)
		return drop
	})
}

// labelled reports whether a label stands among those that start at statement i.
func (u *unit) labelled(i int, name string) bool {
	for ; i < len(u.Body); i++ {
		label, ok := u.Body[i].(*ir.Label)
		if !ok || label.Name == name {
			return ok
		}
	}
	return false
}

// shortenJumps drops a jump to the next statement, turns round a test that skips a jump,
// and settles a Switch on a number.
func (u *unit) shortenJumps() {
	var out []ir.Stmt
	for i := 0; i < len(u.Body); i++ {
		switch s := u.Body[i].(type) {
		case *ir.Goto:
			if u.labelled(i+1, s.Label) {
				continue
			}
		case *ir.If:
			if u.labelled(i+1, s.Label) && isSimple(s.X) && isSimple(s.Y) {
				continue
			}
			skipped, ok := u.Body[i+1].(*ir.Goto)
			if ok && u.labelled(i+2, s.Label) {
				out = append(out, &ir.If{Pos: s.Pos, X: s.X, Rel: s.Rel.Not(), Y: s.Y, Label: skipped.Label})
				i++
				continue
			}
		case *ir.Switch:
			if isConstant(s.X) {
				out = append(out, settled(s)...)
				continue
			}
		}
		out = append(out, u.Body[i])
	}
	u.Body = out
}

func settled(s *ir.Switch) []ir.Stmt {
	for _, c := range s.Cases {
		if isNumber(s.X, float64(c.Value)) {
			return []ir.Stmt{&ir.Goto{Pos: s.Pos, Label: c.Label}}
		}
	}
	return nil
}

// dropIdle drops a copy of a variable to itself, and a copy into a scalar that the source did not
// name if it is never read, or read only to skip that very copy.
func (u *unit) dropIdle() {
	read := map[*ir.Var]bool{}
	for i, s := range u.Body {
		if u.skipsOwnStore(i) {
			continue
		}
		if _, head := s.(*ir.Loop); head {
			visit(s, func(e ir.Expr) { read[variableOf(e)] = true })
		}
		ir.WalkStmt(s, func(e ir.Expr) { read[variableOf(e)] = true })
	}
	u.Body = slices.DeleteFunc(u.Body, func(s ir.Stmt) bool {
		a, ok := s.(*ir.Assign)
		if !ok {
			return false
		}
		v := scalarSetBy(a)
		unwanted := v != nil && !read[v] && sourceName(v) == ""
		return unwanted && isSimple(a.Value) || samePlace(a.Target, a.Value)
	})
}

// samePlace reports whether x and y are one scalar, or one element with a fixed subscript.
func samePlace(x, y ir.Expr) bool {
	a, isElement := x.(*ir.Elem)
	b, bothElements := y.(*ir.Elem)
	if !isElement || !bothElements {
		return x == y
	}
	n, fixed := fixedSubscript(a)
	return fixed && a.Array == b.Array && isNumber(b.Index, float64(n))
}

// skipsOwnStore reports whether statement i compares a scalar with a number, and so decides
// only whether the next gives that scalar a value.
func (u *unit) skipsOwnStore(i int) bool {
	test, ok := u.Body[i].(*ir.If)
	if !ok || !isConstant(test.Y) || !u.labelled(i+2, test.Label) {
		return false
	}
	next, ok := u.Body[i+1].(*ir.Assign)
	return ok && next.Target == test.X && isSimple(next.Target) && isSimple(next.Value)
}

// mergeTemporaries does away with a scalar that the source did not name, if each value
// that it is given serves only the very next statement.
func (u *unit) mergeTemporaries() {
	needed := u.neededScalars()
	var out []ir.Stmt
	var before ir.Stmt
	for _, s := range u.Body {
		v := scalarSetBy(before)
		if v != nil && !needed[v] && u.canMerge(before.(*ir.Assign), s) {
			values := substitution(map[*ir.Var]ir.Expr{v: before.(*ir.Assign).Value})
			s = ir.MapExprs(s, func(e ir.Expr) ir.Expr { return ir.Rewrite(e, values) })
			out = out[:len(out)-1]
		}
		out = append(out, s)
		before = s
	}
	u.Body = out
}

// scalarSetBy returns the scalar to which s is an assignment, or nil.
func scalarSetBy(s ir.Stmt) *ir.Var {
	a, ok := s.(*ir.Assign)
	if !ok || !isSimple(a.Target) {
		return nil
	}
	return variableOf(a.Target)
}

// neededScalars returns those that have names, or are read other than just after being set.
func (u *unit) neededScalars() map[*ir.Var]bool {
	needed := map[*ir.Var]bool{}
	for _, v := range u.source.Vars {
		needed[v] = sourceName(v) != ""
	}
	for _, v := range u.routine.Params {
		needed[v] = true
	}
	var before ir.Stmt
	for _, s := range u.Body {
		if _, head := s.(*ir.Loop); head {
			visit(s, func(e ir.Expr) { needed[variableOf(e)] = true })
		}
		for v := range uses(s) {
			needed[v] = needed[v] || scalarSetBy(before) != v
		}
		before = s
	}
	return needed
}

// canMerge reports whether the value that a gives could instead stand in the next statement.
func (u *unit) canMerge(a *ir.Assign, next ir.Stmt) bool {
	times := uses(next)[variableOf(a.Target)]
	if isSimple(a.Value) {
		return times > 0
	}
	sameOrders := !a.Rounded && !isRounded(next)
	movable := countNodes(a.Value) <= maxNodes && !u.effectsOf(a.Value).hasSideEffects()
	return times == 1 && sameOrders && movable
}

// uses counts how often a statement reads each variable.
func uses(s ir.Stmt) map[*ir.Var]int {
	count := map[*ir.Var]int{}
	ir.WalkStmt(s, func(e ir.Expr) {
		if v := variableOf(e); v != nil {
			count[v]++
		}
	})
	return count
}

// maxNodes keeps an expression well within the symbols and the levels that a front end allows.
const maxNodes = 400

// shortenExpressions works out the parts of a very long expression first.
func (u *unit) shortenExpressions() {
	u.rewrite(func(s ir.Stmt) {
		u.Rounded = isRounded(s)
		u.Emit(ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
			if rounded(e) != nil || variableOf(e) != nil {
				return e // a subscript stays with its element
			}
			return ir.MapOperands(e, func(x ir.Expr) ir.Expr {
				if countNodes(x) > maxNodes {
					return u.hold(x)
				}
				return x
			})
		}))
	})
	u.Rounded = false
}
