package conformance

import (
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/backends/runner"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/machines"
)

// assembly is the dialect of a case in a machine's own orders.
const assembly = "assembly"

func (c *Case) isAssembly() bool { return c.Dialect == assembly }

// An assembled is the program of such a case.
type assembled struct {
	*machines.Assembly
	model *machines.Model
	tape  []byte
}

func (c *Case) assemble() (assembled, error) {
	model, err := autocode.Model(c.machines[0])
	if err != nil {
		return assembled{}, err
	}
	program, err := model.Assemble("source", c.part("source"))
	if err != nil {
		return assembled{}, err
	}
	tape, err := model.Punch(program.Image)
	return assembled{program, model, tape}, err
}

// dataTape returns nil if the case has no data.
func (c *Case) dataTape(model *machines.Model) ([]byte, error) {
	if !c.has("data") {
		return nil, nil
	}
	text := strings.TrimRight(c.part("data"), "\n")
	return model.PunchText(source.DataText(text, 1))
}

func (c *Case) runAssembly(ctx context.Context) (outcome, error) {
	a, err := c.assemble()
	if err != nil {
		return outcome{}, err
	}
	data, err := c.dataTape(a.model)
	if err != nil {
		return outcome{}, err
	}
	var page strings.Builder
	script, _ := c.actions(a.model.Name) // checked when the case was loaded
	job := runner.Job{Tape: a.tape, Script: script, Resume: c.resume, Devices: machines.Devices{Page: &page, Data: data}}
	m, err := runner.LoadHandWritten(a.model, job)
	if err != nil {
		return outcome{}, err
	}
	stop, err := m.Until(ctx, maxSteps)
	if err != nil {
		return outcome{}, err
	}

	o := outcome{page: page.String()}
	for _, w := range a.Warnings {
		o.warnings = append(o.warnings, source.Diagnostic{Pos: ir.Pos{Line: w.Line}, Warning: true, Message: w.Message})
	}
	switch stop.Reason {
	case machines.Running:
		return outcome{}, fmt.Errorf("still running at address %s", a.model.Address(m.PC()))
	case machines.Halted, machines.OutOfTape:
		if action, isLeft := m.Undone(); isLeft {
			return outcome{}, unfinished(action)
		}
	default:
		o.fault = autocode.Diagnostics{{Pos: ir.Pos{Line: a.lineAt(stop.Address)}, Message: stop.Detail}}
	}
	if o.fault != nil && !c.has("fault") {
		return o, nil // the alarm is a better clue than what it left in the store
	}
	return o, a.checkStore(m, c.part("store"))
}

// lineAt returns the number of the last line that was assembled at an address in core, or 0.
func (a assembled) lineAt(address int) int {
	for _, line := range slices.Backward(a.Lines) {
		inCore := line.Drum < 0
		if inCore && line.Address == address {
			return line.Number
		}
	}
	return 0
}

// checkStore takes lines of "LABEL: ITEM" or "REGISTER = VALUE".
func (a assembled) checkStore(m machines.Machine, expected string) error {
	for line := range strings.Lines(expected) {
		line = strings.TrimSpace(a.model.StripComment(line))
		var err error
		switch {
		case line == "":
		case strings.Contains(line, ":"):
			err = a.checkWords(m, line)
		default:
			err = checkRegister(m, line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func checkRegister(m machines.Machine, line string) error {
	name, want, _ := strings.Cut(line, "=")
	name, want = strings.TrimSpace(name), strings.TrimSpace(want)
	for _, register := range m.Registers() {
		if !strings.EqualFold(register.Name, name) {
			continue
		}
		if register.Value != want {
			return fmt.Errorf("%s is %s, want %s", register.Name, register.Value, want)
		}
		return nil
	}
	return fmt.Errorf("%q is neither LABEL: ITEM nor one of the registers %v", line, m.Registers())
}

// checkWords assembles a line's item, and looks for its words at LABEL or LABEL+N.
func (a assembled) checkWords(m machines.Machine, line string) error {
	place, item, _ := strings.Cut(line, ":")
	label, offsetText, _ := strings.Cut(strings.TrimSpace(place), "+")
	base, known := a.symbol(label)
	offset, err := strconv.Atoi("0" + offsetText) // so that no offset is 0
	if !known || err != nil {
		return fmt.Errorf("the source has no label %s", place)
	}
	words, err := a.model.Encode(strings.TrimSpace(item), a.symbol)
	if err != nil {
		return fmt.Errorf("%s: %v", line, err)
	}
	for i, want := range words {
		address := base + offset + i
		if got := m.Examine(address); got != want {
			model := a.model
			return fmt.Errorf("%s is not so: address %s holds %s, want %s", line, model.Address(address), model.Word(got), model.Word(want))
		}
	}
	return nil
}

func (a assembled) symbol(name string) (value int, ok bool) {
	value, ok = a.Symbols[name]
	return value, ok
}
