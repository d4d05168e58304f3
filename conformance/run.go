package conformance

import (
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/autocode/autocode"
)

// maxSteps is far more than a case should need, and takes a fraction of a second.
const maxSteps = 50_000_000

// foreignMachine is that of a trial of another implementation.
const foreignMachine = "command"

// Options choose what is run, and how.
type Options struct {
	Dialect, Machine string // if set, only these
	Only             string // if set, only cases with this in their name or a section
	Shard, Shards    int    // if Shards is set, only the part with that number, from 1

	// Command, if set, is another implementation and its arguments, with {} for the source.
	Command []string
	// Progress, if set, is told as each trial ends.
	Progress func(done, total int)
}

// A Verdict is how a trial went.
type Verdict string

// The verdicts.
const (
	Passed  Verdict = "passed"
	Failed  Verdict = "failed"
	Skipped Verdict = "skipped"
)

// A Trial is one case on one machine.
type Trial struct {
	Case    *Case
	Machine string // "command" for another implementation
	Verdict Verdict
	Detail  string // why it failed or was skipped
	Time    time.Duration
}

// Choose returns the cases that the options select, or an error if none does.
func (o Options) Choose(cases []*Case) ([]*Case, error) {
	if d, err := autocode.Dialect(o.Dialect); err == nil {
		o.Dialect = d.Name // it may have been given by its files' ending
	}
	if o.Dialect != "" {
		if err := among("dialect", o.Dialect, Dialects()); err != nil {
			return nil, err
		}
	}
	if o.Machine != "" {
		if err := among("machine", o.Machine, append(autocode.Machines(), console)); err != nil {
			return nil, err
		}
	}
	if len(cases) == 0 {
		return nil, errors.New("the suite is empty: it has no cases in files that end in .case")
	}
	cases = slices.DeleteFunc(slices.Clone(cases), func(c *Case) bool { return !o.selects(c) })
	if len(cases) == 0 {
		return nil, errors.New("the filters leave no case to run")
	}
	var chosen []*Case
	for i, c := range cases {
		if o.Shards == 0 || i%o.Shards == o.Shard-1 {
			chosen = append(chosen, c)
		}
	}
	return chosen, nil
}

// selects reports whether a case passes the filters.
func (o Options) selects(c *Case) bool {
	if o.Dialect != "" && c.Dialect != o.Dialect {
		return false
	}
	if o.Machine != "" && !slices.Contains(c.Machines(), o.Machine) {
		return false
	}
	names := c.Name + "\n" + strings.Join(c.Sections, "\n")
	return strings.Contains(strings.ToLower(names), strings.ToLower(o.Only))
}

// trials returns those that are to be made of the cases.
func (o Options) trials(cases []*Case) []Trial {
	var trials []Trial
	for _, c := range cases {
		for _, machine := range c.Machines() {
			if o.Command != nil {
				trials = append(trials, Trial{Case: c, Machine: foreignMachine})
				break // it is tried once, whatever the machines
			}
			if o.Machine == "" || o.Machine == machine {
				trials = append(trials, Trial{Case: c, Machine: machine})
			}
		}
	}
	return trials
}

// Run tries the cases in parallel, and returns the trials in the order of the cases.
func Run(ctx context.Context, cases []*Case, o Options) ([]Trial, error) {
	trials := o.trials(cases)

	var lock sync.Mutex
	done := 0
	countOne := func() {
		lock.Lock()
		defer lock.Unlock()
		done++
		if o.Progress != nil {
			o.Progress(done, len(trials))
		}
	}

	// Each worker takes the next trial that no other has begun.
	queue := make(chan *Trial)
	var workers sync.WaitGroup
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for t := range queue {
				t.run(ctx, o.Command)
				countOne()
			}
		})
	}
	for i := 0; i < len(trials) && ctx.Err() == nil; i++ {
		queue <- &trials[i]
	}
	close(queue)
	workers.Wait()
	if o.Command != nil {
		if err := withholdCredit(ctx, trials, o.Command); err != nil {
			return nil, err
		}
	}
	return trials, ctx.Err()
}

// run fills in the verdict.
func (t *Trial) run(ctx context.Context, command []string) {
	c := t.Case
	if command != nil && c.needsOurs() != "" {
		t.Verdict = Skipped
		t.Detail = "it needs " + c.needsOurs()
		return
	}
	if command != nil && c.printsUnstatedPage(ctx) {
		t.Verdict = Skipped
		t.Detail = "it does not state the page that is printed before its fault"
		return
	}

	start := time.Now()
	var o outcome
	var err error
	if command != nil {
		o, err = c.runCommand(ctx, command)
	} else {
		o, err = c.run(ctx, t.Machine)
	}
	if err != nil {
		t.Detail = err.Error()
	} else {
		t.Detail = c.judge(o)
	}
	t.Time = time.Since(start)

	t.Verdict = Passed
	if t.Detail != "" {
		t.Verdict = Failed
	}
}

// run returns an error only if there is no outcome to judge. A refusal or a fault is an outcome.
func (c *Case) run(ctx context.Context, machine string) (outcome, error) {
	switch {
	case c.isAssembly():
		return c.runAssembly(ctx)
	case c.isConsole():
		return c.runConsole(ctx)
	}
	return c.runSource(ctx, machine)
}

func (c *Case) runSource(ctx context.Context, machine string) (o outcome, err error) {
	options := autocode.Options{
		Dialect: c.Dialect, Machine: machine, Strict: c.strict, UseReader: true,
		Corrections: c.files("corrections"), Library: c.files("library"),
	}
	if c.has("data") {
		options.Data = &autocode.File{Name: "data", Data: []byte(c.part("data"))}
	}
	var page strings.Builder
	var result *autocode.Result
	program, err := autocode.Compile(ctx, options, c.files("source")...)
	if err == nil {
		o.warnings = program.Warnings
		result, err = program.Run(ctx, autocode.RunOptions{Page: &page, MaxSteps: maxSteps, Resume: c.resume, Script: c.scriptFile()})
	}
	if refusal, ok := errors.AsType[autocode.Diagnostics](err); ok {
		for _, d := range refusal {
			if d.Warning {
				o.warnings = append(o.warnings, d)
			} else {
				o.errors = append(o.errors, d)
			}
		}
		return o, nil
	}
	if err != nil {
		return o, err
	}
	o.page = page.String()
	if model, err := autocode.Model(machine); err == nil {
		o.unprintable = model.Unprintable
	}
	for _, d := range result.Report {
		if d.Pos.File == c.File && result.Outcome == autocode.Stopped {
			return o, unfinished(d.Pos)
		}
	}
	switch result.Outcome {
	case autocode.StepLimit:
		return o, result.Report
	case autocode.Faulted:
		o.fault = result.Report
	default:
		o.warnings = slices.Concat(o.warnings, result.Report)
	}
	return o, nil
}
