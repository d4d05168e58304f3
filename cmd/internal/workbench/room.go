package workbench

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
)

// maxLiveRequest has room for a program, the tapes under a patch, and hours of an operator's actions.
const maxLiveRequest = 8 * maxRequest

const scriptName = "script"

func init() {
	register("live", maxLiveRequest, live)
}

// A liveJob is all that is settled before a machine is started.
type liveJob struct {
	job
	Earlier  []autocode.File // tapes that are read before the job's own, which patches them
	Switches string          // as NAME=VALUE NAME=VALUE
	Script   string
}

// A position is a moment in a run. A machine may stop without counting an order.
type position struct {
	Orders  int64
	Stopped bool
}

// An action is a shot of the light gun, or else a value for a control, in the machine's radix.
type action struct {
	Name, Value string
	Shot        *[2]int
	At          position
}

// A liveState tells one run, at one moment, from every other. It is enough to make that run again.
type liveState struct {
	liveJob
	History []action
	From    position
}

// A liveQuestion asks for the next slice of a run.
type liveQuestion struct {
	liveState
	Begin   bool     // the answer is to describe the machine and its tape
	Actions []action // to be done now
	Until   int64    // the machine's time, in microseconds
}

// live answers with what a machine does up to a time. Whatever is wrong with the job is told as the end of the run.
func live(ctx context.Context, q liveQuestion) (any, error) {
	answer, err := q.answer(ctx)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		answer = newSlice()
		answer.Ending = &ending{Kind: "refusal", Message: describeError(err)}
	}
	return answer, nil
}

func (q liveQuestion) answer(ctx context.Context) (*slice, error) {
	r, err := q.resume(ctx)
	if err != nil {
		return nil, err
	}
	for _, a := range q.Actions {
		a.At = q.From
		q.History = append(q.History, a)
		err = r.do(a)
		if err != nil {
			return nil, err
		}
	}
	answer, err := r.runUntil(ctx, q.Until)
	if err != nil {
		return nil, err
	}
	if q.Begin {
		answer.Setup = q.describe(r)
	}
	q.From = r.position()
	liveRuns.put(q.key(), r)
	return answer, nil
}

// resume returns a run that is in this state: one that was kept, or else a new one that has caught up.
func (s liveState) resume(ctx context.Context) (*liveRun, error) {
	r := liveRuns.take(s.key())
	if r != nil {
		return r, nil
	}
	r, err := s.start(ctx)
	if err != nil {
		return nil, err
	}
	for _, a := range s.History {
		err = r.catchUp(ctx, a.At)
		if err != nil {
			return nil, err
		}
		err = r.do(a)
		if err != nil {
			return nil, err
		}
	}
	return r, r.catchUp(ctx, s.From)
}

func (j liveJob) start(ctx context.Context) (*liveRun, error) {
	p, err := j.program(ctx)
	if err != nil {
		return nil, err
	}
	options := autocode.RunOptions{Data: j.readerData()}
	if j.Script != "" {
		options.Script = &autocode.File{Name: scriptName, Data: []byte(j.Script)}
	}
	// The visitor's settings come last, and so prevail.
	for _, text := range strings.Fields(j.museumTape().switches + " " + j.Switches) {
		name, value, hasValue := strings.Cut(text, "=")
		if !hasValue {
			return nil, fmt.Errorf("a switch is set by NAME=VALUE, not %q", text)
		}
		setting, err := p.Setting(name, value)
		if err != nil {
			return nil, err
		}
		options.Switches = append(options.Switches, setting)
	}
	return startLive(p, options)
}

func (j liveJob) program(ctx context.Context) (*autocode.Program, error) {
	typed := len(j.Data) + len(j.Script)
	if j.Kind == sourceKind {
		typed += len(j.Source)
	}
	if typed > maxRequest {
		return nil, errTooBig
	}
	if len(j.Earlier) == 0 {
		return j.compile(ctx)
	}
	return autocode.LoadTapes(autocode.LoadOptions{Machine: j.Machine}, j.tapes()...)
}

func (j liveJob) tapes() []autocode.File {
	return append(slices.Clip(j.Earlier), autocode.File{Name: j.Name, Data: j.Tape})
}

// describe gives the Setup of slice.js.
func (j liveJob) describe(r *liveRun) object {
	warnings := []string{}
	for _, d := range slices.Concat(r.program.Warnings, r.session.Warnings) {
		warnings = append(warnings, describeDiagnostic(d))
	}
	return object{"model": describeModel(r.model), "tape": r.tape, "advice": j.museumTape().advice, "warnings": warnings}
}

func describeError(err error) string {
	list, refused := errors.AsType[autocode.Diagnostics](err)
	if !refused {
		return err.Error()
	}
	i := slices.IndexFunc(list, func(d source.Diagnostic) bool { return !d.Warning })
	return describeDiagnostic(list[max(i, 0)])
}

func describeDiagnostic(d source.Diagnostic) string {
	if d.Pos.Line == 0 {
		return d.Message
	}
	return fmt.Sprintf("line %d of the %s: %s", d.Pos.Line, d.Pos.File, d.Message)
}
