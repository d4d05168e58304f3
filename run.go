package autocode

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/eval"
	"github.com/autocode/autocode/machines"
)

// DefaultMaxSteps is a step limit that an endless loop meets within a few
// seconds. It is more than an hour of any of the machines' own time.
const DefaultMaxSteps = 1_000_000_000

// RunOptions are the choices for [Program.Run].
type RunOptions struct {
	Page     io.Writer      // takes what the machine prints, as UTF-8; nil discards it
	Data     *File          // text for the program to read
	MaxSteps int64          // orders, or the evaluator's statements; 0 is no limit
	Trace    io.Writer      // if set, takes a line for each order obeyed
	Punch    io.Writer      // if set, takes the frames that the machine punches
	Scope    func(x, y int) // if set, takes the points that it plots
	Profile  bool           // fill in Result.Profile, for a program that was compiled for a machine
}

// An Outcome says how a run ended.
type Outcome int

// The ways in which a run ends.
const (
	Stopped   Outcome = iota // normally
	Faulted                  // by a fault or an alarm
	StepLimit                // at RunOptions.MaxSteps
)

// A Result describes a run that has ended.
type Result struct {
	Outcome Outcome
	// Report names the cause of an abnormal end, with the source line if that is
	// at hand. After a normal stop it holds only warnings. Those about the data come last.
	Report  Diagnostics
	Stats   Stats
	Profile []Cost
}

// Stats measure a run. The evaluator gives only Orders, as statements obeyed;
// a program from [Load] gives no sizes.
type Stats struct {
	Orders       int64 `json:"orders"`
	BusyUS       int64 `json:"busy_us"` // machine time, less waiting for printer, punch and reader
	ElapsedUS    int64 `json:"elapsed_us"`
	ProgramWords int   `json:"program_words"` // the program's code and constants
	RuntimeWords int   `json:"runtime_words"` // the library's
}

// Run loads the program's tape into a new machine and runs it. A fault is not an
// error, but a [Result]. The error is the context's, a writer's, or a
// [Diagnostics] about the data.
func (p *Program) Run(ctx context.Context, o RunOptions) (*Result, error) {
	if err := p.chooseData(&o); err != nil {
		return nil, err
	}
	result, err := p.run(ctx, o)
	if result != nil && o.Data != nil {
		result.Report = append(result.Report, p.doubtData(*o.Data)...)
	}
	return result, err
}

func (p *Program) chooseData(o *RunOptions) error {
	if o.Data != nil && p.presets {
		return errors.New("a UNICODE program takes its data when it is compiled; give that in Options.Data")
	}
	o.Data = cmp.Or(o.Data, p.data)
	return nil
}

func (p *Program) run(ctx context.Context, o RunOptions) (*Result, error) {
	if p.target == nil {
		return p.evaluate(ctx, &checkedWriter{w: o.Page}, o)
	}
	r, err := p.load(ctx, o)
	if err != nil {
		return nil, err
	}
	if o.Profile && p.object != nil {
		r.profile = &profiler{costs: map[Cost]*Cost{}}
	}
	if o.MaxSteps <= 0 {
		o.MaxSteps = math.MaxInt64
	}
	stop, err := r.until(o.MaxSteps)
	if err != nil {
		return nil, err
	}
	return r.result(stop, ir.Pos{})
}

func (p *Program) evaluate(ctx context.Context, page io.Writer, o RunOptions) (*Result, error) {
	options := eval.Options{Page: page, MaxSteps: max(o.MaxSteps, 0)}
	if o.Data != nil {
		data, err := p.decodeData(*o.Data)
		if err != nil {
			return nil, err
		}
		options.Data = source.DataText(data.Text, 1)
	}
	end, err := eval.Run(ctx, p.ir, options)
	if err != nil {
		return nil, err
	}
	result := &Result{Stats: Stats{Orders: end.Steps}}
	switch {
	case end.Fault != 0:
		result.Outcome, result.Report = Faulted, p.report(end.Pos, end.Fault.String())
	case end.StepLimit:
		result.Outcome, result.Report = StepLimit, p.report(end.Pos, stillRunning(end.Steps))
	case end.OutOfData:
		result.Report = p.report(end.Pos, outOfData)
		result.Report[0].Warning = true
	}
	return result, nil
}

const outOfData = "stopped on reading past the end of the data"

func stillRunning(steps int64) string {
	return fmt.Sprintf("still running after %d steps; if the loop does end, raise the step limit", steps)
}

func (p *Program) report(pos ir.Pos, message string) Diagnostics {
	return p.locate(diagnose(&ir.Error{Pos: pos, Message: message}, p.name))
}

// A run is one machine at work on a program.
type run struct {
	*Program
	ctx         context.Context
	page, trace *checkedWriter
	data        *File
	profile     *profiler // nil unless one is wanted
	machines.Machine
}

func (p *Program) load(ctx context.Context, o RunOptions) (*run, error) {
	data, err := p.punchData(o.Data)
	if err != nil {
		return nil, err
	}
	r := &run{Program: p, ctx: ctx, page: &checkedWriter{w: o.Page}, trace: &checkedWriter{w: o.Trace}, data: o.Data}
	r.Machine = p.target.Model.New(machines.Devices{Page: r.page, Data: data, Punch: o.Punch, Scope: o.Scope})
	if err := r.Load(p.tape); err != nil {
		return nil, diagnose(err, p.name)
	}
	return r, nil
}

// next returns what is known of the next order.
func (r *run) next() link.Order {
	if r.object == nil {
		return link.Order{}
	}
	return r.object.At(r.Machine, r.PC())
}

// until runs the machine until it stops or has obeyed so many orders in all.
func (r *run) until(orders int64) (stop machines.Stop, err error) {
	// Short enough that cancelling and printing seem immediate.
	const slice = 1 << 20
	for err == nil && stop.Reason == machines.Running && r.Clock().Orders < orders {
		switch {
		case r.profile != nil:
			r.profiled(func() { stop = r.step() })
		case r.trace.w != nil:
			stop = r.step()
		default:
			stop = r.Machine.Run(min(slice, orders-r.Clock().Orders))
		}
		if r.target.Restart(r.Machine, stop.Reason) {
			stop = machines.Stop{}
		}
		err = cmp.Or(r.page.err, r.trace.err, r.ctx.Err())
	}
	return stop, err
}

// step obeys one order, and traces it if that is wanted.
func (r *run) step() machines.Stop {
	if r.trace.w == nil {
		return r.Machine.Run(1)
	}
	model, pc := r.target.Model, r.PC()
	line := fmt.Sprintf("%s  %-16s", model.Address(pc), model.Decode(r.Examine(pc)))
	stop := r.Machine.Run(1)
	for _, register := range r.Registers() {
		line += " " + register.Name + "=" + register.Value
	}
	fmt.Fprintln(r.trace, strings.TrimSpace(line))
	return stop
}

// result describes the end of a run. If the last statement is not known, it finds that out.
func (r *run) result(stop machines.Stop, pos ir.Pos) (result *Result, err error) {
	clock := r.Clock()
	result = &Result{Outcome: Faulted, Stats: Stats{Orders: clock.Orders, BusyUS: clock.Busy, ElapsedUS: clock.Elapsed}}
	if r.object != nil {
		result.Stats.ProgramWords, result.Stats.RuntimeWords = r.object.ProgramWords, r.object.RuntimeWords
	}
	if r.profile != nil {
		result.Profile = r.costs()
	}
	at := " at address " + r.target.Model.Address(stop.Address)
	var message string
	switch cause := r.target.Fault(r.Machine); {
	case cause != 0:
		message = cause.String()
	case stop.Reason == machines.Halted:
		result.Outcome = Stopped
		return result, nil
	case stop.Reason == machines.OutOfTape:
		result.Outcome, message = Stopped, outOfData
	case stop.Reason == machines.Running:
		result.Outcome, message = StepLimit, stillRunning(clock.Orders)
		if r.object == nil {
			message = "at address " + r.target.Model.Address(r.PC()) + ", " + message
		}
	default:
		message = stop.Detail + at
	}
	if result.Outcome == StepLimit {
		pos = r.nextStatement()
	}
	if pos.Line == 0 {
		pos, err = r.lastStatement(clock.Orders)
	}
	result.Report = r.report(pos, message)
	result.Report[0].Warning = result.Outcome == Stopped
	return result, err
}

// nextStatement runs a machine that has met the step limit on, unheard, to a
// statement. That saves repeating a run which is by nature a long one.
func (r *run) nextStatement() ir.Pos {
	r.page.w = nil
	for n, running := 0, true; running && r.object != nil && n < 1<<20; n++ {
		if pos := r.next().Pos; pos.Line > 0 {
			return pos
		}
		running = r.Machine.Run(1).Reason == machines.Running
	}
	return ir.Pos{}
}

// lastStatement finds the statement that was being obeyed when the run went
// wrong. Keeping track all along would slow every run; but machines are
// deterministic, so it runs a second one, and watches only the last orders.
func (r *run) lastStatement(end int64) (ir.Pos, error) {
	if r.object == nil {
		return ir.Pos{}, nil
	}
	for watched := int64(1 << 16); ; watched *= 16 {
		twin, err := r.load(r.ctx, RunOptions{Data: r.data})
		if err != nil {
			return ir.Pos{}, err
		}
		if _, err := twin.until(end - watched); err != nil {
			return ir.Pos{}, err
		}
		if pos := twin.watch(end); pos.Line > 0 || watched >= end {
			return pos, nil
		}
	}
}

// watch steps the machine to its first fault or stop, or past order number end,
// and returns the last statement that it saw.
func (r *run) watch(end int64) (last ir.Pos) {
	if r.target.Fault(r.Machine) != 0 {
		return last // too late: this is the post-mortem
	}
	for fault := r.object.FaultEntry(); r.PC() != fault && r.Clock().Orders <= end; {
		if pos := r.next().Pos; pos.Line > 0 {
			last = pos
		}
		if r.Machine.Run(1).Reason != machines.Running {
			break
		}
	}
	return last
}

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
