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

func (u *unit) jumpsTo() map[string]int {
	count := map[string]int{}
	for _, s := range u.Body {
		for _, label := range ir.Jumps(s) {
			count[label]++
		}
	}
	return count
}

func (u *unit) dropUnreachable() {
	jumps, dead := u.jumpsTo(), false
	u.Body = slices.DeleteFunc(u.Body, func(s ir.Stmt) bool {
		switch s := s.(type) {
		case *ir.Label:
			dead = dead && jumps[s.Name] == 0
			return jumps[s.Name] == 0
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
		if l, ok := u.Body[i].(*ir.Label); !ok || l.Name == name {
			return ok
		}
	}
	return false
}

// shortenJumps drops a jump to the next statement, and turns round a test that skips a jump.
func (u *unit) shortenJumps() {
	var out []ir.Stmt
	for i := 0; i < len(u.Body); i++ {
		switch s := u.Body[i].(type) {
		case *ir.Goto:
			if u.labelled(i+1, s.Label) {
				continue
			}
		case *ir.If:
			if u.labelled(i+1, s.Label) {
				continue
			}
			if skipped, ok := u.Body[i+1].(*ir.Goto); ok && u.labelled(i+2, s.Label) {
				out, i = append(out, &ir.If{Pos: s.Pos, X: s.X, Rel: s.Rel.Not(), Y: s.Y, Label: skipped.Label}), i+1
				continue
			}
		}
		out = append(out, u.Body[i])
	}
	u.Body = out
}

// dropIdle drops a copy of a variable to itself, and what is stored in a variable that the
// source did not name if it is never read, or read only to skip that very store.
func (u *unit) dropIdle() {
	read := map[*ir.Var]bool{}
	for i, s := range u.Body {
		if test, ok := s.(*ir.If); ok && u.labelled(i+2, test.Label) && isSimple(test.Y) && variableOf(test.Y) == nil {
			if next, ok := u.Body[i+1].(*ir.Assign); ok && next.Target == test.X {
				continue
			}
		}
		ir.WalkStmt(s, func(e ir.Expr) { read[variableOf(e)] = true })
		if _, ok := s.(*ir.Loop); ok {
			for _, v := range ir.Stores(s) {
				read[v] = true
			}
		}
	}
	u.Body = slices.DeleteFunc(u.Body, func(s ir.Stmt) bool {
		a, ok := s.(*ir.Assign)
		if !ok {
			return false
		}
		v := variableOf(a.Target)
		return a.Target == a.Value || isSimple(a.Value) && !read[v] && sourceName(v) == "" ||
			v.Len > 0 && variableOf(a.Value) == v && ir.Format(a.Target) == ir.Format(a.Value)
	})
}

// mergeTemporaries does away with a variable that the source did not name, if each value
// that it is given serves only the very next statement.
func (u *unit) mergeTemporaries() {
	needed := map[*ir.Var]bool{}
	for _, v := range slices.Concat(u.source.Vars, u.routine.Params) {
		needed[v] = sourceName(v) != "" || slices.Contains(u.routine.Params, v)
	}
	for i, s := range u.Body {
		uses := map[*ir.Var]int{}
		ir.WalkStmt(s, func(e ir.Expr) { uses[variableOf(e)]++ })
		before, _ := u.Body[max(i-1, 0)].(*ir.Assign)
		_, loop := s.(*ir.Loop)
		for v, n := range uses {
			needed[v] = needed[v] || i == 0 || loop || before == nil || before.Target != ir.Expr(v) ||
				n > 1 && !isSimple(before.Value) || hasCall(before.Value, "read", carriedData)
		}
		for _, v := range ir.Stores(s) {
			needed[v] = needed[v] || loop
		}
	}
	var out []ir.Stmt
	for _, s := range u.Body {
		if n := len(out) - 1; n >= 0 {
			if before, ok := out[n].(*ir.Assign); ok && isSimple(before.Target) && !needed[variableOf(before.Target)] {
				merged := false
				with := ir.MapExprs(s, func(e ir.Expr) ir.Expr {
					merged = merged || mentions(e, variableOf(before.Target))
					return ir.Rewrite(e, substitution(map[*ir.Var]ir.Expr{variableOf(before.Target): before.Value}))
				})
				if merged {
					out, s = out[:n], with
				}
			}
		}
		out = append(out, s)
	}
	u.Body = out
}

func hasCall(e ir.Expr, names ...string) (found bool) {
	ir.Walk(e, func(e ir.Expr) {
		call, ok := e.(*ir.Call)
		found = found || ok && slices.Contains(names, call.Name)
	})
	return found
}
