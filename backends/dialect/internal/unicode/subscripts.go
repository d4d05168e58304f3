package unicode

import (
	"maps"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// UNICODE's arrays start from 1, so another dialect's subscripts are often I + 1. That cannot
// stand on the left of an equation, and this file saves copying it for each one.

// A shift is a subscript of the form I + n.
type shift struct {
	v  *ir.Var
	by float64
}

// shiftOf returns the zero shift unless e is an element with such a subscript.
func shiftOf(e ir.Expr) shift {
	element, ok := e.(*ir.Elem)
	if !ok {
		return shift{}
	}
	x, by := core.Offset(core.Unrounded(element.Index))
	v, scalar := x.(*ir.Var)
	if !scalar || by == 0 {
		return shift{}
	}
	return shift{v, by}
}

// withSubscripts returns s with a variable in place of each subscript that has one.
func withSubscripts(s ir.Stmt, variables map[shift]*ir.Var) ir.Stmt {
	return ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
		if v := variables[shiftOf(e)]; v != nil {
			return &ir.Elem{Array: ir.VariableOf(e), Index: v}
		}
		return e
	})
}

// countBySubscripts makes a loop count through I + n itself, if it has no other use for I.
func (w *unicodeUnit) countBySubscripts() {
	f := w.Flow()
	for _, l := range w.Loops() {
		c := l.Counters[0]
		inside := w.Body[l.Head+1 : l.Foot]
		only, ok := onlyShift(inside, c.Var)
		fixed := len(l.Counters) == 1 && ir.IsConstant(c.From) && ir.IsConstant(c.To)
		if !ok || !fixed || f.IsLive(c.Var, f.Exits(l)) {
			continue
		}
		for i, s := range inside {
			inside[i] = withSubscripts(s, map[shift]*ir.Var{only: c.Var})
		}
		c.From = core.Shifted(c.From, int(only.by))
		c.To = core.Shifted(c.To, int(only.by))
		w.Body[l.Head] = &ir.Loop{Pos: l.Pos, Name: l.Name, Counters: []ir.Counter{c}}
	}
}

// onlyShift returns the one subscript in which some statements use v, if they use it in no other way.
func onlyShift(body []ir.Stmt, v *ir.Var) (only shift, ok bool) {
	others := 0
	for _, s := range body {
		core.Visit(s, func(e ir.Expr) {
			next := shiftOf(e)
			switch {
			case e == ir.Expr(v):
				others++
			case next.v == v && (only.v == nil || only == next):
				only = next
				others--
			}
		})
	}
	return only, only.v != nil && others == 0 && core.IsWhole(only.by)
}

// shareSubscripts works out an I + n that is stored by, in a variable named after I. That then
// serves until I changes, or a label is passed.
func (w *unicodeUnit) shareSubscripts() {
	variables := map[shift]*ir.Var{}
	ready := map[shift]*ir.Var{}
	w.Rewrite(func(s ir.Stmt) {
		switch s := s.(type) {
		case *ir.Label, *ir.Loop, *ir.Repeat:
			clear(ready)
		case *ir.Assign:
			needed := shiftOf(s.Target)
			if needed.v == nil || ready[needed] != nil {
				break
			}
			if variables[needed] == nil {
				variables[needed] = &ir.Var{Name: strings.TrimRight(w.stem(needed.v), "0123456789|") + "1"}
			}
			ready[needed] = variables[needed]
			w.Assign(ready[needed], core.Plus(needed.v, ir.RealConst(needed.by)))
		}
		w.Emit(withSubscripts(s, ready))
		maps.DeleteFunc(ready, func(known shift, _ *ir.Var) bool { return known.v == core.ScalarSetBy(s) })
	})
}
