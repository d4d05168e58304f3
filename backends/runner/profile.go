package runner

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// A Cost is the work done for one source line, with all that it calls in the library; or
// the work done within one routine of the library.
type Cost struct {
	File   string
	Line   int    // 0 for a routine
	Name   string // of a routine
	Orders int64
	BusyUS int64
}

// A profiler shares out a run an order at a time.
type profiler struct {
	line ir.Pos
	// The routine that was last seen. A return link or a veneer belongs to none, and is charged to it.
	routine string
	costs   map[Cost]*Cost // by place
}

func newProfiler() *profiler { return &profiler{costs: map[Cost]*Cost{}} }

func (p *profiler) charge(place Cost, busy int64) {
	if p.costs[place] == nil {
		p.costs[place] = new(place)
	}
	p.costs[place].Orders++
	p.costs[place].BusyUS += busy
}

// profiledOrder obeys one order, and charges for it.
func (r *Run) profiledOrder() machines.Stop {
	p, order := r.profile, r.next()
	before := r.Clock().Busy
	stop := r.oneOrder()
	busy := r.Clock().Busy - before

	p.routine = cmp.Or(order.Routine, p.routine)
	if order.Pos.Line > 0 {
		p.line = order.Pos
	} else {
		p.charge(Cost{Name: p.routine}, busy)
	}
	if p.line.Line > 0 {
		p.charge(Cost{File: p.line.File, Line: p.line.Line}, busy)
	}
	return stop
}

// Costs returns the lines and then the routines, the dearest first; or nil if there is no profile.
func (r *Run) Costs() []Cost {
	if r.profile == nil {
		return nil
	}
	var lines, routines []Cost
	for _, c := range r.profile.costs {
		if c.Line > 0 {
			lines = append(lines, *c)
		} else {
			routines = append(routines, *c)
		}
	}
	slices.SortFunc(lines, dearestFirst)
	slices.SortFunc(routines, dearestFirst)
	return append(lines, routines...)
}

func dearestFirst(a, b Cost) int {
	return cmp.Or(cmp.Compare(b.BusyUS, a.BusyUS), a.Line-b.Line, cmp.Compare(a.Name, b.Name), cmp.Compare(a.File, b.File))
}
