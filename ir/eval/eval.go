// Package eval runs IR programs directly, in float64. It is the reference
// against which the back ends and simulators are judged.
//
// It shares with them the expansion of the high form and the library's number
// layouts, but takes its arithmetic and its elementary functions from the host.
// It also holds a program to the promises that they take on trust: an integer
// that leaves its stated range is reported as an error.
//
// Each statement and expression is first turned into a closure, with its
// variables and labels resolved. Integers are held as float64 too, in which
// they are exact.
package eval

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// TapeUnits is how many the library's routine unit can direct printing to. They are numbered from 1.
const TapeUnits = 10

// Options says how to run a program.
type Options struct {
	Page     io.Writer // gets what is printed, as it is printed; nil discards it
	Data     string    // text for the program to read
	MaxSteps int64     // 0 means no limit
	Resume   int       // how many of the stops made by pause are passed

	// Listings, by number, take what is written on some of the tape units, which then does not go to Page.
	Listings [TapeUnits + 1]io.Writer

	// Portable runs the library's own text for every routine that has one,
	// instead of the host's functions. It serves to test the library.
	Portable bool
}

// A Result says how a run ended.
type Result struct {
	Steps     int64    // statements obeyed after expansion, the library's included
	Fault     ir.Cause // 0 if there was none
	OutOfData bool     // the program stopped on reading past the end of its data
	StepLimit bool     // the run was cut short by MaxSteps, before any fault

	// Pos is that of the last statement obeyed that has a source position,
	// before any post-mortem.
	Pos ir.Pos

	// Values holds the program's variables at the end; a scalar has one element.
	Values map[string][]float64
}

// Run obeys p, which must have passed [ir.Verify] with the run-time library.
//
// A fault or the step limit is a Result, not an error. Run fails if ctx ends, if
// the page cannot be written, or, with an [*ir.Error], if p breaks a rule of the IR.
func Run(ctx context.Context, p *ir.Program, o Options) (_ *Result, err error) {
	defer ir.Recover(&err)
	if p.Routine(ir.Main) == nil {
		return nil, &ir.Error{Message: "the program has no routine " + ir.Main}
	}
	if p.Machine != "" {
		return nil, &ir.Error{Message: "the program has orders for machine " + p.Machine}
	}
	declared := p.Vars // with the views, which expansion drops
	p = lower.Expand(p)
	m := newMachine(ctx, p, o)
	end := m.start(ir.Main)
	result := &Result{Fault: end.fault, StepLimit: end.limit, OutOfData: end.outOfData, Pos: *m.pos}
	if end.fault != 0 && p.PostMortem != "" {
		end = m.start(p.PostMortem)
	}
	if end.err != nil {
		return nil, end.err
	}
	result.Steps = m.steps
	result.Values = m.values(declared)
	return result, nil
}

// values returns what some variables hold, by name.
func (m *machine) values(vars []*ir.Var) map[string][]float64 {
	values := map[string][]float64{}
	for _, v := range vars {
		if v.In == nil {
			values[v.Name] = m.cells(v)
			continue
		}
		start := v.Offset - v.In.First
		values[v.Name] = m.cells(v.In)[start : start+v.Len]
	}
	return values
}

// An ending is why a program stopped; the zero ending is a normal stop. It
// travels by panic, which spares every operator a test of its operands' success.
type ending struct {
	fault     ir.Cause
	limit     bool
	outOfData bool
	err       error
}

func fault(cause ir.Cause) { panic(ending{fault: cause}) }

// A machine is the state of one run.
type machine struct {
	Options
	ctx      context.Context
	program  *ir.Program
	store    map[*ir.Var][]float64
	routines map[string]*routine
	alphabet []rune // the characters beyond ASCII, in the order of their codes
	sheet    int    // the tape unit whose listing takes what is printed, or 0 for the page

	steps    int64
	nextPoll int64   // the count of steps at which to call poll
	pos      *ir.Pos // of the last statement obeyed that has one
}

func newMachine(ctx context.Context, p *ir.Program, o Options) *machine {
	if o.Page == nil {
		o.Page = io.Discard
	}
	if o.MaxSteps <= 0 {
		o.MaxSteps = math.MaxInt64
	}
	return &machine{
		Options:  o,
		ctx:      ctx,
		program:  p,
		store:    map[*ir.Var][]float64{},
		routines: map[string]*routine{},
		pos:      &ir.Pos{},
	}
}

// start runs a routine that has no caller.
func (m *machine) start(name string) (end ending) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case ending:
			end = r
		default:
			panic(r)
		}
	}()
	m.routine(name).run()
	return ending{}
}

// obey runs orders from the given one until one returns.
func (m *machine) obey(o *order) {
	for o != nil {
		if m.steps == m.nextPoll {
			m.poll()
		}
		m.steps++
		if o.pos.Line != 0 {
			m.pos = &o.pos
		}
		o = o.run()
	}
}

// pollSteps is about a millisecond's work.
const pollSteps = 1 << 16

// poll ends the run if it has been cancelled, or has met its step limit.
func (m *machine) poll() {
	if err := m.ctx.Err(); err != nil {
		panic(ending{err: err})
	}
	if m.steps == m.MaxSteps {
		panic(ending{limit: true})
	}
	m.nextPoll = m.steps + min(pollSteps, m.MaxSteps-m.steps)
}

// broken ends the run because the program has broken a rule of the IR.
func (m *machine) broken(format string, args ...any) {
	panic(ending{err: &ir.Error{Pos: *m.pos, Message: "invalid IR: " + fmt.Sprintf(format, args...)}})
}

// cells returns the place of a variable, which it gets when first mentioned.
func (m *machine) cells(v *ir.Var) []float64 {
	cells := m.store[v]
	if cells == nil {
		cells = make([]float64, max(v.Len, 1))
		for i, e := range v.Init {
			cells[i] = m.expr(e)()
		}
		m.store[v] = cells
	}
	return cells
}

func (m *machine) print(text string) {
	sheet := m.Page
	if m.sheet > 0 {
		sheet = m.Listings[m.sheet]
	}
	if _, err := io.WriteString(sheet, text); err != nil {
		panic(ending{err: err})
	}
}

// sheetOf returns the number of a tape unit that has a listing of its own, and otherwise 0.
func (m *machine) sheetOf(unit int) int {
	if m.Listings[unit] == nil {
		return 0
	}
	return unit
}
