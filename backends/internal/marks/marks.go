// Package marks takes a post-mortem's marks out of a program, for a machine that can find
// the last two equations from the address at which an alarm came.
//
// lower.Expand has every equation record its number as it begins. But at most statements the
// last two numbers are plain from the text, and can go in a table. They are not plain where
// paths meet: at a label, and on entering or leaving a routine. So a number is stored only on
// the way to such a place, and only if an alarm soon after it would have to be told:
//
//	    mark 102, s = 0                   s = 0
//	                                      mark.now = 102
//	1:  mark 1,   s = s + 1/n         1:  s = s + 1/n         in 1, after mark.now
//	    mark 103, n = 2n                  n = 2n              in 103, after 1
//	                                      mark.now = 103
//	    if n < 99 goto 1                  if n < 99 goto 1
package marks

import (
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// A Site gives the last two equations for a stretch of code: their numbers, or where those are stored.
type Site struct{ Now, Before int }

// These stand for numbers that are stored. Those of equations go up to 16,000.
const (
	inNow    = 16001 // in mark.now
	inBefore = 16002 // in mark.before
)

// Stored is the Site of code for which the address tells nothing.
var Stored = Site{inNow, inBefore}

// Then returns the Site that follows when an equation begins.
func (s Site) Then(number int) Site { return Site{Now: number, Before: s.Now} }

// siteVar is assigned a Site's number where that begins. The assignment passes through
// lowering like any other, and the back end makes a label of it.
var siteVar = &ir.Var{Name: "alarm.site", Type: ir.Range(0, inNow), Symbol: ir.Symbol{Hidden: true}}

// AreRemoved reports whether a program has come from [Remove].
func AreRemoved(p *ir.Program) bool { return slices.Contains(p.Vars, siteVar) }

// SiteAt returns the number of the Site that an assignment begins, if it does.
func SiteAt(a *ir.Assign) (number int, ok bool) {
	if a.Target != siteVar {
		return 0, false
	}
	return int(a.Value.(*ir.Const).Value), true
}

// Label returns the symbol of the first order of a Site.
func Label(number int) string { return "alarm.site." + strconv.Itoa(number) }

// Remove returns a copy of an expanded program with only the marks that it needs, and its
// Sites. It returns nil if the program has no marks, or meddles with their record.
func Remove(p *ir.Program) (*ir.Program, []Site) {
	out := restore(p)
	if out == nil {
		return nil, nil
	}
	w := &writer{needs: findNeeds(out)}
	for _, r := range out.Routines {
		r.Body = w.routine(r)
	}
	out.Vars = append(slices.Clone(p.Vars), siteVar)
	return out, w.sites
}

// The library's record of equations.
func markNow() *ir.Var    { return runtime.Library.Var("mark.now") }
func markBefore() *ir.Var { return runtime.Library.Var("mark.before") }

// A writer goes through routines in which the marks are [ir.Mark].
type writer struct {
	ir.Builder
	*needs
	sites []Site

	here  Site // what is known at the present statement
	begun Site // the last that was begun in this routine
}

func (w *writer) routine(r *ir.Routine) []ir.Stmt {
	w.Body = nil
	w.here, w.begun = Stored, Site{}
	need := w.before[r]
	for i, s := range r.Body {
		if mark, isMark := s.(*ir.Mark); isMark {
			w.here = w.here.Then(mark.Number)
			continue
		}
		if !isLabel(s) { // what is stored on the way to one belongs to the statement before
			w.Pos = s.Position()
		}
		w.store(w.elsewhere(r, s), need[i])
		if isLabel(s) || len(w.callees(s)) > 0 {
			w.here = Stored
		}
		if w.mayFault(s) && w.here != w.begun {
			w.begun = w.here
			w.Assign(siteVar, ir.IntConst(len(w.sites)))
			w.sites = append(w.sites, w.here)
		}
		w.Emit(s)
	}
	atEnd := need[len(r.Body)]
	w.store(atEnd, atEnd)
	return w.Body
}

// store records as many of the last two numbers as are wanted where control may go next.
// needed is how many are wanted at all, whether it goes there or not.
func (w *writer) store(wanted, needed int) {
	if wanted == none || w.here == Stored {
		return
	}
	switch {
	case w.here.Before == inNow && needed == both: // it is about to be overwritten
		w.Assign(markBefore(), markNow())
		w.here.Before = inBefore
	case w.here.Before < inNow && wanted == both:
		w.Assign(markBefore(), ir.IntConst(w.here.Before))
	}
	w.Assign(markNow(), ir.IntConst(w.here.Now))
}

func isLabel(s ir.Stmt) bool {
	_, ok := s.(*ir.Label)
	return ok
}
