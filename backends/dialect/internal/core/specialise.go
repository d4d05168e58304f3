package core

import (
	"maps"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A routine is written for any operands, and much of it may be idle where it is written out.
// The targets have little room, so that is dropped. The programmer's own variables, and the
// tests on them, are left as they stand.

// specialise goes on until it has nothing more to drop.
func (u *Unit) specialise() {
	for {
		before := len(u.Body)
		u.separateElements()
		u.settleKnownValues()
		u.propagateCopies()
		u.bypassTests()
		u.tidy()
		u.coalesce()
		u.skipSettledTests()
		u.dropIdleCases()
		u.threadSwitches()
		u.tidy()
		u.straighten()
		if len(u.Body) >= before {
			return
		}
	}
}

// settleKnownValues puts a number for a working scalar that can have only one value, and
// decides the tests on working scalars that can go only one way.
func (u *Unit) settleKnownValues() {
	u.Analyse()
	working := u.workingScalars()
	u.Rewrite(func(s ir.Stmt) {
		if test, ok := s.(*ir.If); ok && isWorking(test.X, working) && isWorking(test.Y, working) {
			if u.neverHolds(test, test, test.Rel) {
				return
			}
			if u.neverHolds(test, test, test.Rel.Not()) {
				u.Goto(test.Label)
				return
			}
		}
		values := map[*ir.Var]ir.Expr{}
		for v := range Uses(s) {
			if !working[v] {
				continue
			}
			r := u.Facts.At(s, v)
			if r.Whole && r.Lo == r.Hi {
				values[v] = ir.RealConst(r.Lo)
			}
		}
		u.Emit(substituted(s, values))
	})
}

// isWorking reports whether e is a number or a working scalar.
func isWorking(e ir.Expr, working map[*ir.Var]bool) bool {
	return ir.IsConstant(e) || working[ir.VariableOf(e)]
}

// neverHolds reports whether the two sides of a test, as some statement finds them, cannot stand in a relation.
func (u *Unit) neverHolds(at ir.Stmt, test *ir.If, rel ir.Rel) bool {
	x, y := u.Facts.At(at, test.X), u.Facts.At(at, test.Y)
	if !x.Whole || !y.Whole {
		return false
	}
	return !canHold(x.Lo-y.Hi, x.Hi-y.Lo, rel)
}

// canHold reports whether some number from lo to hi stands in a relation to zero.
func canHold(lo, hi float64, rel ir.Rel) bool {
	switch rel {
	case ir.Eq:
		return lo <= 0 && 0 <= hi
	case ir.Ne:
		return lo != 0 || hi != 0
	case ir.Lt:
		return lo < 0
	case ir.Le:
		return lo <= 0
	case ir.Gt:
		return hi > 0
	}
	return hi >= 0
}

// substituted returns s with values in place of the scalars that it reads.
func substituted(s ir.Stmt, values map[*ir.Var]ir.Expr) ir.Stmt {
	if len(values) == 0 {
		return s
	}
	return ir.MapExprs(s, func(e ir.Expr) ir.Expr {
		return ir.Rewrite(e, func(e ir.Expr) ir.Expr {
			e = Substitution(values)(e)
			if op, ok := e.(*ir.Op); ok && !ir.IsRounded(s) {
				return simplified(op)
			}
			return e
		})
	})
}

// propagateCopies reads the original instead of a working scalar that holds a copy of it,
// as far as the next place where paths join.
func (u *Unit) propagateCopies() {
	working := u.workingScalars()
	copies := map[*ir.Var]ir.Expr{}
	u.Rewrite(func(s ir.Stmt) {
		switch s.(type) {
		case *ir.Label, *ir.Loop, *ir.Repeat:
			clear(copies)
		}
		s = substituted(s, copies)
		u.Emit(s)
		stored := u.effectsOfStatement(s).stores
		maps.DeleteFunc(copies, func(v *ir.Var, original ir.Expr) bool { return stored[v] || stored[ir.VariableOf(original)] })
		v := ScalarSetBy(s)
		if working[v] && IsSimple(s.(*ir.Assign).Value) {
			copies[v] = s.(*ir.Assign).Value
		}
	})
}

// ThreadJumps sends each Goto and If straight to where it leads in the end.
func (u *Unit) ThreadJumps() {
	onward := u.destinations()
	threaded := slices.Clone(u.Body)
	for i, s := range u.Body {
		switch s := s.(type) {
		case *ir.Goto:
			threaded[i] = &ir.Goto{Pos: s.Pos, Label: onward(s.Label)}
		case *ir.If:
			threaded[i] = &ir.If{Pos: s.Pos, X: s.X, Rel: s.Rel, Y: s.Y, Label: onward(s.Label)}
		}
	}
	u.Body = threaded
}

// threadSwitches does the same for each Switch. It must come before a writer has found its Links.
func (u *Unit) threadSwitches() {
	onward := u.destinations()
	for i, s := range u.Body {
		if choice, ok := s.(*ir.Switch); ok {
			cases := slices.Clone(choice.Cases)
			for k := range cases {
				cases[k].Label = onward(cases[k].Label)
			}
			u.Body[i] = &ir.Switch{Pos: choice.Pos, X: choice.X, Cases: cases}
		}
	}
}

// destinations returns a function that follows a chain of jumps from a label to its last.
func (u *Unit) destinations() func(label string) string {
	places := u.LabelPlaces()
	return func(label string) string {
		seen := map[string]bool{}
		for !seen[label] {
			seen[label] = true
			if jump, ok := u.Body[u.PastLabels(places[label])].(*ir.Goto); ok {
				label = jump.Label
			}
		}
		return label
	}
}

// bypassTests follows a number that is given to a working scalar. If the next thing done
// is to compare it with another, a jump goes straight to the outcome.
func (u *Unit) bypassTests() {
	working := u.workingScalars()
	places := u.LabelPlaces()
	after := map[ir.Stmt][]ir.Stmt{}
	for i, s := range u.Body {
		v := ScalarSetBy(s)
		if !working[v] || !isExact(s.(*ir.Assign).Value) {
			continue
		}
		next := u.Body[u.PastLabels(i+1)]
		if jump, ok := next.(*ir.Goto); ok {
			next = u.Body[u.PastLabels(places[jump.Label])]
		}
		test, ok := next.(*ir.If)
		if !ok || test.X != ir.Expr(v) || !isExact(test.Y) {
			continue
		}
		x, _ := Constant(s.(*ir.Assign).Value)
		y, _ := Constant(test.Y)
		outcome := test.Label
		if !canHold(x-y, x-y, test.Rel) {
			outcome = u.NewLabel()
			after[test] = append(after[test], &ir.Label{Name: outcome})
		}
		after[s] = []ir.Stmt{&ir.Goto{Pos: s.Position(), Label: outcome}}
	}
	u.Rewrite(func(s ir.Stmt) {
		u.Emit(s)
		u.Emit(after[s]...)
	})
}
