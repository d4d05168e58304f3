// Package runner runs a tape on a simulated machine, and tells from the linker's records
// what the machine is doing: which statement it is at, and where its time goes.
//
// It acts on the machine only as an operator could. It is for the root package, whose
// Program.Run and Session are the way for other programs to run a tape.
package runner

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/machines"
)

// A Job is a tape, and what to do with the machine's output.
type Job struct {
	Target *link.Target
	Before [][]byte // tapes that are loaded first, in order, and not run
	Tape   []byte
	Object *link.Object // nil for a bare tape

	machines.Devices
	Trace   io.Writer // if set, takes a line for each order obeyed
	Profile bool
	Resume  int // how many times Continue is pressed, at stops that can be passed

	Script []Action // what the operator does
	Speed  float64  // as a multiple of the machine's own; 0 is as fast as the host can go
}

// A Run is one machine at work on a job.
type Run struct {
	machines.Machine
	job         Job
	customs     customs
	page, trace *checkedWriter
	profile     *profiler // nil unless one is wanted
	pacer       *pacer    // likewise
	operator    operator
	unheard     bool // the run is over, and the machine goes on only to show where it was

	presses   int           // of Continue, so far
	last      link.Order    // of the last statement that Step saw
	ended     machines.Stop // is Halted if the script ended the run before its first order
	stopped   bool
	paused    bool // that stop can be passed
	stoppedAt int  // the address of the order that would have come next
}

// Load puts a job's tape into a new machine.
func Load(job Job) (*Run, error) { return load(job, job.Target) }

func load(job Job, c customs) (*Run, error) {
	r := &Run{job: job, customs: c, page: &checkedWriter{w: job.Page}, trace: &checkedWriter{w: job.Trace}}
	if job.Profile && job.Object != nil {
		r.profile = newProfiler()
	}
	devices := job.Devices
	devices.Page = r.page
	if job.Speed > 0 {
		r.pacer = &pacer{speed: job.Speed}
		devices.Page = pacedPage{r, r.page}
	}
	if job.Hooter != nil {
		devices.Hooter = r.hoot
	}
	r.operator.script = job.Script
	r.Machine = job.Target.Model.New(devices)
	if err := r.setSwitches(); err != nil {
		return nil, err
	}
	for _, tape := range append(slices.Clip(job.Before), job.Tape) {
		if err := r.Machine.Load(tape); err != nil {
			return nil, err
		}
	}
	r.operator.previous = r.Clock()
	r.ended = r.attend(machines.Stop{})
	return r, r.operator.err
}

func (r *Run) hoot(time int64) {
	if !r.unheard {
		r.job.Hooter(time)
	}
}

// At returns what is known of the word that is now at an address.
func (r *Run) At(address int) link.Order {
	if r.job.Object == nil {
		return link.Order{}
	}
	return r.job.Object.At(r.Machine, address)
}

func (r *Run) next() link.Order { return r.At(r.PC()) }

func (r *Run) faulted() bool { return r.customs.Fault(r.Machine) != 0 }

// slice is how many orders are obeyed at a time: few enough that cancelling seems immediate.
const slice = 1 << 20

// Until runs the machine until it stops, or has obeyed so many orders in all.
// The error is the context's, or a writer's.
func (r *Run) Until(ctx context.Context, orders int64) (stop machines.Stop, err error) {
	most := int64(slice)
	if r.pacer != nil {
		most = pacedSlice
		r.pacer.ctx = ctx
		defer func() { r.pacer.ctx = nil }()
		r.pacer.wait(r.Clock().Elapsed)
	}
	stop = r.ended
	for err == nil && stop.Reason == machines.Running && r.Clock().Orders < orders {
		switch {
		case r.profile != nil:
			stop = r.profiledOrder()
		case r.job.Trace != nil:
			stop = r.oneOrder()
		default:
			now := r.Clock()
			stop = r.Machine.Run(r.operator.leeway(now, min(most, orders-now.Orders)))
		}
		if r.customs.Restart(r.Machine, stop.Reason) || r.resume(stop) {
			stop = machines.Stop{}
		}
		if r.pacer != nil {
			r.pacer.wait(r.Clock().Elapsed)
		}
		stop = r.attend(stop)
		err = cmp.Or(r.page.err, r.trace.err, r.operator.err, ctx.Err())
	}
	return stop, err
}

// resume presses Continue if the job has a press left, and reports whether the machine goes on.
func (r *Run) resume(stop machines.Stop) bool {
	if r.presses >= r.job.Resume || !r.customs.CanContinue(r.Machine, stop) {
		return false
	}
	r.presses++
	return true
}

// goesOn obeys one order, unwatched, and reports whether the machine can obey another.
func (r *Run) goesOn() bool {
	stop := r.Machine.Run(1)
	if r.resume(stop) {
		stop = machines.Stop{}
	}
	return r.attend(stop).Reason == machines.Running
}

// oneOrder obeys one order, and traces it if that is wanted.
func (r *Run) oneOrder() machines.Stop {
	if r.job.Trace == nil {
		return r.Machine.Run(1)
	}
	model, pc := r.job.Target.Model, r.PC()
	line := fmt.Sprintf("%s  %-16s", model.Address(pc), model.Decode(r.Examine(pc)))
	stop := r.Machine.Run(1)
	for _, register := range r.Registers() {
		line += " " + register.Name + "=" + register.Value
	}
	fmt.Fprintln(r.trace, strings.TrimSpace(line))
	return stop
}

// Step obeys at most so many more orders. If pause is set, it is asked after each whether to return.
func (r *Run) Step(ctx context.Context, orders int64, pause func(next link.Order) bool) (machines.Stop, error) {
	end := r.Clock().Orders + orders
	r.stopped, r.paused = false, false
	if pause == nil {
		r.last = link.Order{}
		return r.Until(ctx, end)
	}
	for next := r.next(); r.Clock().Orders < end; {
		if next.Pos.Line > 0 && !r.faulted() {
			r.last = next
		}
		stop, err := r.Until(ctx, r.Clock().Orders+1)
		if err != nil || stop.Reason != machines.Running {
			return stop, err
		}
		next = r.next()
		if pause(next) {
			break
		}
	}
	return machines.Stop{}, nil
}

// Here returns an order of the statement in hand. That is the next order, unless it is the
// library's, or merely follows the one at which the machine stopped.
func (r *Run) Here() link.Order {
	next := r.next()
	if next.Pos.Line == 0 || r.stopped && r.PC() == r.stoppedAt {
		return r.last
	}
	return next
}

// Paused reports whether the run ended at a stop that can be passed. Step then presses Continue.
func (r *Run) Paused() bool { return r.paused }

// A checkedWriter remembers its first error, since a simulated printer cannot
// report one. With no writer it discards.
type checkedWriter struct {
	w   io.Writer
	err error
}

func (c *checkedWriter) Write(b []byte) (int, error) {
	if c.w != nil && c.err == nil {
		_, c.err = c.w.Write(b)
	}
	return len(b), c.err
}
