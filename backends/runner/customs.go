package runner

import (
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// customs are what an operator knows of how programs stop. A [link.Target] has those of compiled ones.
type customs interface {
	Fault(machines.Machine) ir.Cause
	Restart(machines.Machine, machines.Reason) bool
	CanContinue(machines.Machine, machines.Stop) bool
}

// handWritten are the customs of a program that has no header: it records
// no fault, has no routine for alarms, and can pass any stop but a dead one.
type handWritten struct{}

func (handWritten) Fault(machines.Machine) ir.Cause                { return 0 }
func (handWritten) Restart(machines.Machine, machines.Reason) bool { return false }

func (handWritten) CanContinue(m machines.Machine, stop machines.Stop) bool {
	return stop.Reason == machines.Halted && m.PC() != stop.Address
}

// LoadHandWritten is [Load] for a tape that no back end had a part in. The job needs no Target.
func LoadHandWritten(model *machines.Model, job Job) (*Run, error) {
	job.Target = &link.Target{Model: model}
	return load(job, handWritten{})
}
