package debugger

import (
	"cmp"
	"context"
	"errors"
	"math"

	"github.com/autocode/autocode"
)

func (d *Debugger) restart(ctx context.Context, _ string) (err error) {
	d.session, err = d.program.Start(d.options)
	if err != nil {
		return err
	}
	for _, warning := range d.session.Warnings {
		d.say("%s", warning)
	}
	d.Machine = d.session.Machine()
	d.ending = nil
	d.history = history{}
	for _, t := range d.traps {
		if err := t.arm(d); err != nil {
			return err
		}
	}
	return d.where(ctx, "")
}

func (d *Debugger) resume(ctx context.Context, _ string) error {
	return d.run(ctx, func(autocode.Place) bool { return false })
}

func (d *Debugger) step(ctx context.Context, rest string) error {
	return d.runFor(ctx, rest, func(autocode.Place) bool { return true })
}

func (d *Debugger) next(ctx context.Context, rest string) error {
	if d.program.Assembly() == "" {
		return errors.New("a bare tape has no statements; step obeys an order")
	}
	return d.runFor(ctx, rest, func(next autocode.Place) bool { return next.First })
}

func (d *Debugger) runFor(ctx context.Context, times string, counts func(next autocode.Place) bool) error {
	n, err := count(times, 1, math.MaxInt32)
	if err != nil {
		return err
	}
	return d.run(ctx, func(next autocode.Place) bool {
		if counts(next) {
			n--
		}
		return n == 0
	})
}

// run obeys at least one order, and so steps off a breakpoint; but not off one at the very start.
func (d *Debugger) run(ctx context.Context, done func(next autocode.Place) bool) error {
	if d.ending != nil && !d.ending.canPass {
		return errors.New("the machine has stopped; restart loads the tape again, and jump goes on from an address")
	}
	d.ending = nil
	at := d.session.Place(d.PC())
	if d.Clock().Orders == 0 && !d.history.started {
		d.history.started = true
		if d.sprung(at) {
			return d.where(ctx, "")
		}
	}
	paused, pending := false, d.pending(at)
	result, err := d.session.Run(ctx, cmp.Or(d.options.MaxSteps, math.MaxInt64/2), func(next autocode.Place) bool {
		d.history.add(pending)
		pending = d.pending(next)
		sprung := d.sprung(next)
		paused = done(next) || sprung
		return paused
	})
	switch {
	case errors.Is(err, context.Canceled):
		d.history.add(pending)
		d.say("Interrupted.")
	case err != nil:
		return err
	case result != nil:
		d.history.add(pending)
		d.ending = d.endingOf(result, pending.address)
		d.noticeChanges(true)
		for _, report := range result.Report {
			d.say("%s", report)
		}
		if d.ending.canPass {
			return d.where(ctx, "")
		}
		d.say("The machine has stopped, after %d orders.", result.Stats.Orders)
		return nil
	case !paused:
		d.say("Still running after %d orders; continue goes on.", d.options.MaxSteps)
	}
	return d.where(ctx, "")
}

// An ending is where the machine stopped. The next order says nothing of that, since it
// belongs to whatever happens to follow the stop order in the store.
type ending struct {
	statement autocode.Place // its Line is 0 if it is not known
	address   int            // of the last order
	canPass   bool           // the operator may press Continue
}

// endingOf prefers the report's statement, since a fault stops the machine in the library.
func (d *Debugger) endingOf(result *autocode.Result, address int) *ending {
	e := &ending{statement: d.session.Place(address), address: address}
	if statement, paused := d.session.Paused(); paused {
		e.statement, e.canPass = statement, true
	} else if len(result.Report) > 0 {
		report := result.Report[0]
		e.statement = autocode.Place{File: report.Pos.File, Line: report.Pos.Line, Text: report.Line}
	}
	return e
}

func (d *Debugger) jump(ctx context.Context, rest string) error {
	address, err := d.address(rest)
	if err != nil {
		return err
	}
	d.Start(address)
	d.ending = nil
	return d.where(ctx, "")
}
