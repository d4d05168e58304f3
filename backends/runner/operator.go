package runner

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// An Action is one thing that the operator does, and when.
type Action struct {
	pos  ir.Pos // in its script
	when moment
	do   func(machines.Machine) error // nil if the action is to end the run

	starts     bool // it sets a stopped machine going
	setsSwitch bool
}

// A moment is what an action waits for. The zero moment is at once.
type moment struct {
	measure  measure
	amount   int64
	relative bool // to the action before, and not to the start of the run
}

type measure int

const (
	inOrders measure = iota
	inMicroseconds
	atStop
)

// An operator follows a script, and remembers all that was done.
type operator struct {
	script   []Action       // still to do
	previous machines.Clock // at the last action
	done     []Action
	err      error // the first
}

// remaining returns how many orders or microseconds the next action has yet to wait.
func (o *operator) remaining(now machines.Clock) int64 {
	when := o.script[0].when
	if when.relative {
		now.Orders -= o.previous.Orders
		now.Elapsed -= o.previous.Elapsed
	}
	if when.measure == inOrders {
		return when.amount - now.Orders
	}
	return when.amount - now.Elapsed
}

// leeway returns how many orders, up to a limit, can be obeyed before the next action might be due.
func (o *operator) leeway(now machines.Clock, limit int64) int64 {
	switch {
	case len(o.script) == 0 || o.script[0].when.measure == atStop:
		return limit
	case o.script[0].when.measure == inOrders:
		return min(limit, o.remaining(now))
	}
	return 1 // an order may wait any time for a device
}

// isDue reports whether it is time for the next action.
func (o *operator) isDue(now machines.Clock, halted bool) bool {
	switch {
	case len(o.script) == 0:
		return false
	case halted && slices.ContainsFunc(o.script, func(a Action) bool { return a.starts }):
		return true // the clock has stopped with the machine, so there is nothing to wait for
	case o.script[0].when.measure == atStop:
		return halted
	}
	return o.remaining(now) <= 0
}

// setSwitches sets those that the script begins with, since a machine may read them as it loads.
func (r *Run) setSwitches() error {
	for _, action := range r.operator.script {
		if action.when.measure == atStop || action.when.amount > 0 {
			break
		}
		if !action.setsSwitch {
			continue
		}
		if err := action.do(r.Machine); err != nil {
			return err
		}
	}
	return nil
}

// Do carries out an action now.
func (r *Run) Do(action Action) error {
	action.when = moment{measure: inOrders, amount: r.Clock().Orders}
	r.operator.done = append(r.operator.done, action)
	return action.do(r.Machine)
}

// attend carries out the actions that are due, and returns the state in which they leave the machine.
func (r *Run) attend(stop machines.Stop) machines.Stop {
	o := &r.operator
	for len(o.script) > 0 && o.err == nil {
		halted := stop.Reason == machines.Halted && !r.faulted()
		isLive := halted || stop.Reason == machines.Running
		if !isLive || !o.isDue(r.Clock(), halted) {
			break
		}
		action := o.script[0]
		o.script = o.script[1:]
		o.previous = r.Clock()
		if action.do == nil {
			return machines.Stop{Reason: machines.Halted, Address: r.PC(), Detail: "ended by the operator"}
		}
		o.err = r.Do(action)
		if action.starts {
			stop = machines.Stop{}
		}
	}
	return stop
}

// Done returns a script that does again all that has been done, at the very same orders.
func (r *Run) Done() []Action { return r.operator.done }

// Undone returns the place in the script of the first action that is still to do, other than to end.
func (r *Run) Undone() (ir.Pos, bool) {
	script := r.operator.script
	if len(script) == 0 || script[0].do == nil {
		return ir.Pos{}, false
	}
	return script[0].pos, true
}
