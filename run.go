package autocode

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/runner"
	"github.com/autocode/autocode/frontends/feed"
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
	Resume   int            // how many times Continue is pressed, at stops that the operator can pass
	Profile  bool           // fill in Result.Profile, for a program that was compiled for a machine

	// Uniservos take the listings of some of the magnetic tapes, by number, which then do
	// not go to Page. It is an error to name one that the machine lacks.
	Uniservos map[int]io.Writer

	Draw   func(machines.Mark) // if set, takes all that is shown on the scope
	Hooter func(time int64)    // if set, takes the machine's time of each pulse, in microseconds

	// The rest need a machine; the evaluator refuses them.
	Switches []machines.Setting // made before the first order; see [Program.Setting]
	Start    *int               // if set, the address at which to start, in place of the tape's
	Script   *File              // what the operator does during the run, as docs/operator.md describes
	Speed    float64            // paces the run at this multiple of the machine's own speed; 0 is flat out
}

// An Outcome says how a run ended.
type Outcome int

// The ways in which a run ends.
const (
	Stopped   Outcome = iota // normally
	Faulted                  // by a fault or an alarm
	StepLimit                // at RunOptions.MaxSteps
)

// String returns "stopped", "fault" or "step limit".
func (o Outcome) String() string {
	switch o {
	case Stopped:
		return "stopped"
	case Faulted:
		return "fault"
	case StepLimit:
		return "step limit"
	}
	return fmt.Sprintf("outcome %d", int(o))
}

// A Result describes a run that has ended.
type Result struct {
	Outcome Outcome
	// Report names the cause of an abnormal end, with the source line if that is
	// at hand. After a normal stop it holds only warnings. Those about the data come last.
	Report  Diagnostics
	Stats   Stats
	Profile []Cost

	fault ir.Cause        // that the program recorded, if any
	done  []runner.Action // by the operator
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

// A Cost is the work done for one source line, with all that it calls in the library; or
// the work done within one routine of the library.
type Cost struct {
	File   string
	Line   int    // 0 for a routine
	Name   string // the line's text, or the routine's name
	Orders int64
	BusyUS int64
}

// Run loads the program's tape into a new machine and runs it. A fault is not an
// error, but a [Result]. The error is the context's, a writer's, or a
// [Diagnostics] about the data or the script.
func (p *Program) Run(ctx context.Context, o RunOptions) (*Result, error) {
	data, err := p.readerData(ctx, o.Data)
	if err != nil {
		return nil, err
	}
	result, err := p.run(ctx, o, data)
	if result == nil {
		return nil, err
	}
	err = cmp.Or(err, p.blame(ctx, result, data))
	result.Report = data.WithWarnings(result.Report)
	if err != nil || p.dialect != nil {
		return result, err
	}
	// A table with headings may be meant for any dialect, and a tape does not say which is its own.
	unread, err := data.IsUnread(ctx, result.Stats.Orders)
	if unread {
		result.Report = append(result.Report, warning(p.name, "this tape read nothing from the table; if that names its variables, "+needsDataPhase)...)
	}
	return result, err
}

const needsDataPhase = "compile its program with --data-phase"

// blame adds to the report of a fault the place in the data that caused it, if one did.
func (p *Program) blame(ctx context.Context, r *Result, data feed.Data) (err error) {
	if r.done != nil {
		data = data.TriedBy(p.trySimulating(r.done))
	}
	r.Report, err = data.Blame(ctx, r.Report, r.fault, r.Stats.Orders)
	return err
}

func (p *Program) run(ctx context.Context, o RunOptions, data feed.Data) (*Result, error) {
	if p.target == nil {
		return p.evaluate(ctx, o, data)
	}
	return p.simulate(ctx, o, data)
}

func (p *Program) checkUniservos(o RunOptions) error {
	units := eval.TapeUnits
	if p.target != nil {
		units = p.target.Model.TapeUnits
	}
	for _, n := range slices.Sorted(maps.Keys(o.Uniservos)) {
		if units == 0 {
			return fmt.Errorf("machine %s has no Uniservos, and prints every report on its one page; choose another machine", p.Machine)
		}
		if n < 1 || n > units {
			return fmt.Errorf("there is no Uniservo %d; they are numbered from 1 to %d", n, units)
		}
	}
	return nil
}

func (p *Program) evaluate(ctx context.Context, o RunOptions, data feed.Data) (*Result, error) {
	if err := p.checkUniservos(o); err != nil {
		return nil, err
	}
	isOperated := len(o.Switches) > 0 || o.Start != nil || o.Script != nil
	if isOperated || o.Speed != 0 {
		return nil, errNoConsole
	}
	options := eval.Options{Page: cmp.Or(o.Page, io.Discard), MaxSteps: max(o.MaxSteps, 0), Resume: o.Resume, Data: data.Text}
	for n, listing := range o.Uniservos {
		options.Listings[n] = listing
	}
	end, err := eval.Run(ctx, p.ir, options)
	if err != nil {
		return nil, err
	}
	result := &Result{Stats: Stats{Orders: end.Steps}, fault: end.Fault}
	switch {
	case end.Fault != 0:
		p.report(result, Faulted, end.Pos, end.Fault.String())
	case end.StepLimit:
		p.report(result, StepLimit, end.Pos, stillRunning(end.Steps))
	case end.OutOfData:
		p.report(result, Stopped, end.Pos, outOfData)
	}
	return result, nil
}

func (p *Program) simulate(ctx context.Context, o RunOptions, data feed.Data) (*Result, error) {
	listings := runner.NewListings(o.Uniservos)
	o.Uniservos = listings.Writers()
	r, err := p.load(o, data)
	if err != nil {
		return nil, err
	}
	if o.MaxSteps <= 0 {
		o.MaxSteps = math.MaxInt64
	}
	stop, err := r.Until(ctx, o.MaxSteps)
	if err := cmp.Or(err, listings.Close()); err != nil {
		return nil, err
	}
	undone, isUnfinished := r.Undone()
	result, err := p.result(ctx, r, stop)
	if isUnfinished {
		unreached := source.Diagnostic{Pos: undone, Warning: true, Message: "the run ended before this action was due"}
		result.Report = append(result.Report, unreached)
	}
	return result, err
}

func (p *Program) load(o RunOptions, data feed.Data) (*runner.Run, error) {
	if err := p.checkUniservos(o); err != nil {
		return nil, err
	}
	if o.Speed < 0 || math.IsNaN(o.Speed) {
		return nil, fmt.Errorf("a machine cannot run at %v times its speed", o.Speed)
	}
	script, err := p.script(o)
	if err != nil {
		return nil, err
	}
	return p.loadScripted(o, data, script)
}

func (p *Program) loadScripted(o RunOptions, data feed.Data, script []runner.Action) (*runner.Run, error) {
	r, err := runner.Load(runner.Job{
		Target: p.target, Before: p.before, Tape: p.tape, Object: p.object, Trace: o.Trace, Profile: o.Profile, Resume: o.Resume,
		Script: script, Speed: o.Speed,
		Devices: machines.Devices{
			Page: o.Page, Data: data.Tape, Reels: data.Reels, Punch: o.Punch, Listings: o.Uniservos,
			Scope: o.Scope, Draw: o.Draw, Hooter: o.Hooter,
		},
	})
	if err != nil {
		return nil, refuseTape(p.name, err)
	}
	return r, nil
}

// result describes the end of a run on a machine.
func (p *Program) result(ctx context.Context, r *runner.Run, stop machines.Stop) (*Result, error) {
	done := r.Done()
	end, err := r.End(ctx, stop)
	result := &Result{Stats: Stats{Orders: end.Clock.Orders, BusyUS: end.Clock.Busy, ElapsedUS: end.Clock.Elapsed}}
	result.fault = end.Fault
	result.done = done
	if p.object != nil {
		result.Stats.ProgramWords, result.Stats.RuntimeWords = p.object.ProgramWords, p.object.RuntimeWords
	}
	for _, cost := range r.Costs() {
		if cost.Line > 0 {
			cost.Name = p.sourceLine(ir.Pos{File: cost.File, Line: cost.Line})
		}
		result.Profile = append(result.Profile, Cost(cost))
	}
	address := p.target.Model.Address
	switch {
	case end.Fault != 0:
		p.report(result, Faulted, end.Pos, end.Fault.String())
	case end.Reason == machines.Halted:
	case end.Reason == machines.OutOfTape && p.object == nil && end.Address < p.target.Model.Origin:
		p.report(result, Stopped, end.Pos, "stopped at address "+address(end.Address)+": "+end.Detail) // not the program's own reading
	case end.Reason == machines.OutOfTape:
		p.report(result, Stopped, end.Pos, outOfData)
	case end.Reason == machines.Running && p.object == nil:
		p.report(result, StepLimit, end.Pos, "at address "+address(end.Next)+", "+stillRunning(end.Clock.Orders))
	case end.Reason == machines.Running:
		p.report(result, StepLimit, end.Pos, stillRunning(end.Clock.Orders))
	default:
		p.report(result, Faulted, end.Pos, end.Detail+" at address "+address(end.Address))
	}
	return result, err
}

const outOfData = "stopped on reading past the end of the data"

func stillRunning(steps int64) string {
	return fmt.Sprintf("still running after %d steps; if the loop does end, raise the step limit", steps)
}

func (p *Program) report(result *Result, outcome Outcome, pos ir.Pos, message string) {
	result.Outcome = outcome
	result.Report = p.locate(source.Diagnose(&ir.Error{Pos: pos, Message: message}, p.name))
	result.Report[0].Warning = outcome == Stopped
}

// readerData takes the data that is given for a run, or else what was set aside at compilation.
func (p *Program) readerData(ctx context.Context, given *File) (feed.Data, error) {
	if given != nil && !p.readsData() {
		return feed.Data{}, fmt.Errorf("a %s program takes its data when it is compiled; give that in Options.Data", p.dialect.Title)
	}
	file := cmp.Or(given, p.data)
	switch {
	case p.hasDataPhase():
		return p.namedData(ctx, file)
	case file == nil:
		return feed.Data{}, nil
	}
	return p.numberData(*file)
}

// numberData makes the tape for a program that reads its numbers one after another.
func (p *Program) numberData(file File) (feed.Data, error) {
	text, err := p.decodeData(file)
	if err != nil {
		return feed.Data{}, err
	}
	numbers, warnings := source.ReadData(text)
	if warnings.HasErrors() {
		return feed.Data{}, warnings
	}
	// The machine's own tape goes in as it is, unless read would stumble on its numbers.
	isOwnTape := p.target != nil && p.dataCode(file) == p.target.Model
	needsTidying := numbers.Text != text.Text && machines.IsNumbers(numbers.Text)
	var frames []byte
	if isOwnTape && !needsTidying {
		frames = file.Data
	}
	data, err := p.toFeed().Numbers(text, numbers, frames)
	data.Warnings = append(warnings, data.Warnings...)
	if p.dialect == nil && isNamedData(text) {
		data.Warnings = warning(p.name, "this tape has no data phase, so it takes no values by name; "+needsDataPhase)
	}
	return data, err
}

func (p *Program) toFeed() feed.Program {
	if p.target == nil {
		return feed.Program{Try: p.tryEvaluating}
	}
	model := p.target.Model
	return feed.Program{Punch: model.PunchText, HasReels: model.TapeUnits > 0, Try: p.trySimulating(nil)}
}

func (p *Program) tryEvaluating(ctx context.Context, input feed.Input, steps int64) (feed.Ending, error) {
	end, err := eval.Run(ctx, p.ir, eval.Options{Data: input.Text, MaxSteps: steps, Resume: math.MaxInt})
	if err != nil {
		return feed.Ending{}, err
	}
	return feed.Ending{Fault: end.Fault, OutOfData: end.OutOfData}, nil
}

// trySimulating returns a function for trial runs, in which the operator follows a script.
func (p *Program) trySimulating(script []runner.Action) func(context.Context, feed.Input, int64) (feed.Ending, error) {
	return func(ctx context.Context, input feed.Input, steps int64) (feed.Ending, error) {
		r, err := p.loadScripted(RunOptions{Resume: math.MaxInt}, feed.Data{Input: input}, script)
		if err != nil {
			return feed.Ending{}, err
		}
		stop, err := r.Until(ctx, steps)
		return feed.Ending{Fault: p.target.Fault(r.Machine), OutOfData: stop.Reason == machines.OutOfTape}, err
	}
}

func warning(file, message string) Diagnostics {
	return Diagnostics{{Pos: ir.Pos{File: file}, Warning: true, Message: message}}
}

// isNamedData reports whether a text is lists of NAME = values, which only a data phase takes as such.
func isNamedData(text *source.File) bool {
	if source.IsTable(text.Name) || !strings.Contains(text.Text, "=") {
		return false
	}
	tapes, _ := dataPhaseDialect().TypeData(text)
	return tapes != nil
}

// namedData makes the tapes for a data phase. Without a file, its directory is empty.
func (p *Program) namedData(ctx context.Context, file *File) (feed.Data, error) {
	text, err := p.decodeData(*cmp.Or(file, &File{}))
	if err != nil {
		return feed.Data{}, err
	}
	tapes, warnings := dataPhaseDialect().TypeData(text)
	if warnings.HasErrors() {
		return feed.Data{}, warnings
	}
	if file == nil {
		warnings = warning(p.name, "this program has a data phase but was given no data, so all its variables start at 0")
	}
	data, err := p.toFeed().Named(ctx, text, tapes)
	data.Warnings = append(warnings, data.Warnings...)
	return data, err
}

// decodeData returns the text of a data file, which may be a tape image.
func (p *Program) decodeData(data File) (*source.File, error) {
	if model := p.dataCode(data); model != nil {
		return &source.File{Name: data.Name, Text: model.ReadText(data.Data)}, nil
	}
	return source.Decode(data.Name, data.Data)
}

// dataCode returns the machine in whose code a data file is punched, or nil if it is
// text. A tape of numbers shows whose it is. Any other is taken to be for the program's
// machine, or on the evaluator for the one that its holes suggest.
func (p *Program) dataCode(data File) *machines.Model {
	if source.IsTable(data.Name) || machines.IsNumbers(string(data.Data)) {
		return nil
	}
	likeliest := Models().OfTextTape(data.Data)
	if p.target != nil {
		likeliest = p.target.Model
	}
	models := slices.Insert(Models(), 0, likeliest)
	if !source.IsImage(data.Data) {
		// Exactly what a punch would give is a tape, though a short one can pass for text.
		return models.OfNumberTape(data.Data, true)
	}
	return cmp.Or(models.OfNumberTape(data.Data, true), models.OfNumberTape(data.Data, false), likeliest)
}
