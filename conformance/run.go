package conformance

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/autocode/autocode"
)

// maxSteps is far more than a case should need, and takes a fraction of a second.
const maxSteps = 50_000_000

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
	cases = slices.DeleteFunc(slices.Clone(cases), func(c *Case) bool {
		names := strings.ToLower(c.Name + "\n" + strings.Join(c.Sections, "\n"))
		return o.Dialect != "" && c.Dialect != o.Dialect || o.Machine != "" && !slices.Contains(c.Machines(), o.Machine) ||
			!strings.Contains(names, strings.ToLower(o.Only))
	})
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

// Run tries the cases in parallel, and returns the trials in the order of the cases.
func Run(ctx context.Context, cases []*Case, o Options) ([]Trial, error) {
	var trials []Trial
	for _, c := range cases {
		for _, machine := range c.Machines() {
			if o.Command != nil {
				trials = append(trials, Trial{Case: c, Machine: "command"})
				break
			}
			if o.Machine == "" || o.Machine == machine {
				trials = append(trials, Trial{Case: c, Machine: machine})
			}
		}
	}
	var workers sync.WaitGroup
	var lock sync.Mutex
	next, done := make(chan *Trial), 0
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for t := range next {
				t.run(ctx, o.Command)
				lock.Lock()
				if done++; o.Progress != nil {
					o.Progress(done, len(trials))
				}
				lock.Unlock()
			}
		})
	}
	for i := 0; i < len(trials) && ctx.Err() == nil; i++ {
		next <- &trials[i]
	}
	close(next)
	workers.Wait()
	return trials, ctx.Err()
}

func (t *Trial) run(ctx context.Context, command []string) {
	start, c := time.Now(), t.Case
	var o outcome
	var err error
	switch {
	case command != nil && c.needsOurs() != "":
		t.Verdict, t.Detail = Skipped, "it needs "+c.needsOurs()
		return
	case command != nil:
		o, err = c.runCommand(ctx, command)
	default:
		o, err = c.run(ctx, t.Machine)
	}
	if err != nil {
		t.Detail = err.Error()
	} else {
		t.Detail = c.judge(o)
	}
	if t.Verdict, t.Time = Passed, time.Since(start); t.Detail != "" {
		t.Verdict = Failed
	}
}

func (c *Case) run(ctx context.Context, machine string) (outcome, error) {
	switch {
	case c.Dialect == assembly:
		return c.runAssembly()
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
		result, err = program.Run(ctx, autocode.RunOptions{Page: &page, MaxSteps: maxSteps})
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
	switch o.page = page.String(); result.Outcome {
	case autocode.StepLimit:
		return o, result.Report
	case autocode.Faulted:
		o.fault = result.Report
	default:
		o.warnings = slices.Concat(o.warnings, result.Report)
	}
	return o, nil
}

// Record returns the text of a file of cases, with what is expected filled in for each of
// those given that is in the file and does not yet say.
func Record(ctx context.Context, file, text string, cases []*Case) (string, error) {
	lines := strings.SplitAfter(strings.TrimSuffix(text, "\n")+"\n", "\n")
	for _, c := range slices.Backward(cases) {
		if c.File != file || c.expects() {
			continue
		}
		o, err := c.run(ctx, c.Machines()[len(c.Machines())-1])
		if err != nil {
			return "", fmt.Errorf("%s:%d: %v", file, c.Line, err)
		}
		lines = slices.Insert(lines, c.last, c.recorded(o))
	}
	return strings.Join(lines, ""), nil
}

func (c *Case) recorded(o outcome) (text string) {
	list := func(part string, diagnostics autocode.Diagnostics) {
		for i, d := range diagnostics {
			if i == 0 {
				text += "-- " + part + " --\n"
			}
			cause, _, _ := strings.Cut(d.Message, ";")
			text += strings.TrimPrefix(fmt.Sprintf("%d: %s\n", d.Pos.Line, cause), "0: ")
		}
	}
	list("error", o.errors)
	list("fault", o.fault)
	if values := valuesOn(c.usual(o.page)); values != nil && c.Dialect != "col" {
		text += "-- values --\n"
		for _, v := range values {
			text += fmt.Sprintln(v)
		}
	} else if text == "" {
		text = strings.TrimSuffix("-- page --\n"+tidy(o.page), "\n") + "\n"
	}
	return text
}
