package autocode

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A Cost is the work done for one source line, with all that it calls in the library; or
// the work done within one routine of the library.
type Cost struct {
	File   string
	Line   int    // 0 for a routine
	Name   string // the line's text, or the routine's name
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

func (p *profiler) charge(place Cost, busy int64) {
	if p.costs[place] == nil {
		p.costs[place] = new(place)
	}
	p.costs[place].Orders++
	p.costs[place].BusyUS += busy
}

// profiled charges an order, which step obeys.
func (r *run) profiled(step func()) {
	order := r.next()
	r.profile.routine = cmp.Or(order.Routine, r.profile.routine)
	before := r.Clock().Busy
	step()
	busy := r.Clock().Busy - before
	if order.Pos.Line > 0 {
		r.profile.line = order.Pos
	} else {
		r.profile.charge(Cost{Name: r.profile.routine}, busy)
	}
	if line := r.profile.line; line.Line > 0 {
		r.profile.charge(Cost{File: line.File, Line: line.Line}, busy)
	}
}

// costs returns the lines and then the routines, the dearest first.
func (r *run) costs() (list []Cost) {
	for _, c := range r.profile.costs {
		if c.Line > 0 {
			c.Name = r.sourceLine(ir.Pos{File: c.File, Line: c.Line})
		}
		list = append(list, *c)
	}
	slices.SortFunc(list, func(a, b Cost) int {
		return cmp.Or(min(b.Line, 1)-min(a.Line, 1), cmp.Compare(b.BusyUS, a.BusyUS), a.Line-b.Line, cmp.Compare(a.Name, b.Name))
	})
	return list
}
