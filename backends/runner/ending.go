package runner

import (
	"context"
	"math"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// An Ending says how a run ended.
type Ending struct {
	machines.Stop // whose Reason is still Running at a step limit
	Clock         machines.Clock
	Next          int      // the address of the next order
	Fault         ir.Cause // that the program recorded, or 0
	Pos           ir.Pos   // of the statement to blame, if the end was not a normal stop and that is known
}

// End describes a run that has stopped, or that is to go no further.
func (r *Run) End(ctx context.Context, stop machines.Stop) (Ending, error) {
	end := Ending{Stop: stop, Clock: r.Clock(), Next: r.PC(), Fault: r.customs.Fault(r.Machine)}
	r.stopped, r.stoppedAt = true, r.PC()
	r.paused = r.customs.CanContinue(r.Machine, stop)
	if end.Fault == 0 && stop.Reason == machines.Halted {
		return end, nil
	}
	end.Pos = r.last.Pos
	if end.Fault == 0 && stop.Reason == machines.Running {
		end.Pos = r.nextStatement()
	}
	var err error
	if end.Pos.Line == 0 {
		end.Pos, err = r.lastStatement(ctx, end.Clock.Orders)
	}
	r.last.Pos = end.Pos
	return end, err
}

// nextStatement runs a machine that has met the step limit on, unheard, to a
// statement. That saves repeating a run which is by nature a long one.
func (r *Run) nextStatement() ir.Pos {
	if r.job.Object == nil {
		return ir.Pos{}
	}
	r.page.w = nil
	r.unheard = true
	for range slice {
		if pos := r.next().Pos; pos.Line > 0 {
			return pos
		}
		if !r.goesOn() {
			break
		}
	}
	return ir.Pos{}
}

// firstWatch is how many of a run's last orders are watched at the first try.
const firstWatch = 1 << 16

// lastStatement finds the statement that was being obeyed when the run went
// wrong. Keeping track all along would slow every run; but machines are
// deterministic, so it runs a second one, does to it all that the operator did, and watches only the last orders.
func (r *Run) lastStatement(ctx context.Context, end int64) (ir.Pos, error) {
	if r.job.Object == nil {
		return ir.Pos{}, nil
	}
	silent := Job{Target: r.job.Target, Tape: r.job.Tape, Object: r.job.Object, Script: r.Done()}
	silent.Devices = machines.Devices{Data: r.job.Data, Reels: r.job.Reels}
	silent.Resume = math.MaxInt // the first run passed every stop that came before its end
	for watched := int64(firstWatch); ; watched *= 16 {
		twin, err := Load(silent)
		if err != nil {
			return ir.Pos{}, err
		}
		if _, err := twin.Until(ctx, end-watched); err != nil {
			return ir.Pos{}, err
		}
		if pos := twin.watch(end); pos.Line > 0 || watched >= end {
			return pos, nil
		}
	}
}

// watch steps the machine to its first fault or stop, or past order number end,
// and returns the last statement that it saw.
func (r *Run) watch(end int64) (last ir.Pos) {
	if r.faulted() {
		return last // too late: this is the post-mortem
	}
	for r.Clock().Orders <= end {
		order := r.next()
		if r.job.Object.IsFault(order) {
			break
		}
		if order.Pos.Line > 0 {
			last = order.Pos
		}
		if !r.goesOn() {
			break
		}
	}
	return last
}
