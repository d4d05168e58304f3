package core

import (
	"maps"
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Links holds the variables that only ever say where a Switch is to go, and the label for
// each of their values. A target with computed jumps can keep those in them.
type Links map[*ir.Var]map[int]string

// Label returns that for which an assignment to a link stands, or "".
func (l Links) Label(a *ir.Assign) string {
	n, known := Constant(a.Value)
	if !known || !IsWhole(n) {
		return ""
	}
	return l[ir.VariableOf(a.Target)][int(n)]
}

// LinkOf returns the scalar on which s switches, or nil.
func LinkOf(s ir.Stmt) *ir.Var {
	choice, ok := s.(*ir.Switch)
	if !ok {
		return nil
	}
	v, _ := choice.X.(*ir.Var)
	return v
}

// FindLinks returns those of the statements as they now stand.
func (u *Unit) FindLinks() Links {
	found := Links{}
	spoilt := map[*ir.Var]bool{}
	for i, s := range u.Body {
		v := LinkOf(s)
		if v == nil {
			ir.WalkStmt(s, func(e ir.Expr) { spoilt[ir.VariableOf(e)] = true })
			continue
		}
		labels := map[int]string{}
		for _, c := range s.(*ir.Switch).Cases {
			labels[c.Value] = c.Label
		}
		// A link that has not been set must fault, and each value must mean one thing.
		_, faults := u.Body[i+1].(*ir.Fault)
		startsUnset := len(v.Init) == 0 && labels[0] == ""
		agrees := found[v] == nil || maps.Equal(found[v], labels)
		if !faults || !startsUnset || !agrees {
			spoilt[v] = true
		}
		found[v] = labels
	}
	for _, s := range u.Body {
		if a, ok := s.(*ir.Assign); ok && found.Label(a) != "" {
			continue
		}
		for _, v := range ir.Stores(s) {
			spoilt[v] = true
		}
	}
	maps.DeleteFunc(found, func(v *ir.Var, _ map[int]string) bool { return spoilt[v] })
	return found
}

// ExpandSwitches writes out as tests each Switch that is not on a link, and each Fault as a
// division by zero, which is the one way in which every dialect can fail. It drops from
// the links any that is then no longer needed.
func (u *Unit) ExpandSwitches(kept Links) {
	u.Analyse()
	u.Rewrite(func(s ir.Stmt) {
		choice, ok := s.(*ir.Switch)
		if ok && kept[LinkOf(s)] == nil {
			u.tests(choice)
		} else {
			u.Emit(s)
		}
	})
	u.gatherExits()
	u.stopAtOnce()
	u.computed = kept
	maps.DeleteFunc(kept, func(v *ir.Var, _ map[int]string) bool {
		return !slices.ContainsFunc(u.Body, func(s ir.Stmt) bool { return LinkOf(s) == v })
	})

	var before ir.Stmt
	u.Rewrite(func(s ir.Stmt) {
		_, fault := s.(*ir.Fault)
		switch {
		case !fault:
			u.Emit(s)
		case LinkOf(before) == nil: // a computed jump has a fault of its own
			u.Hold(ir.Binary(ir.Div, ir.RealConst(1), ir.RealConst(0)))
			u.Stop()
		}
		before = s
	})
}

func (u *Unit) tests(s *ir.Switch) {
	r := u.Facts.At(s, s.X)
	x := Unrounded(s.X)
	if !IsSimple(x) {
		x = u.Hold(x)
	}
	untested := math.Inf(1) // how many values it may yet have
	if r.Whole {
		untested = (r.Hi-r.Lo)/max(r.Step, 1) + 1
	}
	for _, c := range s.Cases {
		value := float64(c.Value)
		steppedOver := r.Step > 1 && math.Mod(value-r.Lo, r.Step) != 0
		switch {
		case value < r.Lo || value > r.Hi || steppedOver:
			continue
		case untested == 1:
			u.Goto(c.Label)
		case rounded(s.X) == nil:
			u.If(x, ir.Eq, ir.RealConst(value), c.Label)
		default:
			// The nearest whole number, a half going upwards.
			other := u.NewLabel()
			u.If(x, ir.Lt, ir.RealConst(value-0.5), other)
			u.If(x, ir.Lt, ir.RealConst(value+0.5), c.Label)
			u.Label(other)
		}
		untested--
	}
}
