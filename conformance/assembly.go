package conformance

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/frontends/source"
	"github.com/autocode/autocode/machines"
)

func (c *Case) assemble() (model *machines.Model, a *machines.Assembly, tape []byte, err error) {
	if model, err = autocode.Model(c.machines[0]); err == nil {
		a, err = model.Assemble("source", c.part("source"))
	}
	if err == nil {
		tape, err = model.Punch(a.Image)
	}
	return model, a, tape, err
}

func (c *Case) runAssembly() (o outcome, err error) {
	model, a, tape, err := c.assemble()
	if err != nil {
		return o, err
	}
	var data []byte
	if c.has("data") {
		if data, err = model.PunchText(source.DataText(strings.TrimRight(c.part("data"), "\n"), 1)); err != nil {
			return o, err
		}
	}
	var page strings.Builder
	m := model.New(machines.Devices{Page: &page, Data: data})
	if err := m.Load(tape); err != nil {
		return o, err
	}
	switch stop := m.Run(maxSteps); stop.Reason {
	case machines.Running:
		return o, fmt.Errorf("still running at address %s", model.Address(m.PC()))
	case machines.Halted, machines.OutOfTape:
	default:
		o.fault = autocode.Diagnostics{{Message: stop.Detail}}
		for _, l := range a.Lines {
			if l.Address == stop.Address && l.Drum < 0 {
				o.fault[0].Pos.Line = l.Number
			}
		}
	}
	o.page = page.String()
	for line := range strings.Lines(c.part("store")) {
		line = strings.TrimSpace(model.StripComment(line))
		if line != "" && err == nil {
			err = inspect(model, a, m, line)
		}
	}
	if err != nil && o.fault != nil && !c.has("fault") {
		return o, nil // the alarm is the better clue
	}
	return o, err
}

// inspect checks one line of what is expected in the store.
func inspect(model *machines.Model, a *machines.Assembly, m machines.Machine, line string) error {
	place, item, inStore := strings.Cut(line, ":")
	if !inStore {
		name, want, _ := strings.Cut(line, "=")
		registers := m.Registers()
		i := slices.IndexFunc(registers, func(r machines.Register) bool { return strings.EqualFold(r.Name, strings.TrimSpace(name)) })
		if i < 0 {
			return fmt.Errorf("%q is neither LABEL: ITEM nor one of the registers %v", line, registers)
		}
		if registers[i].Value != strings.TrimSpace(want) {
			return fmt.Errorf("%s is %s, want %s", registers[i].Name, registers[i].Value, strings.TrimSpace(want))
		}
		return nil
	}
	label, offset, _ := strings.Cut(strings.TrimSpace(place), "+")
	address, known := a.Symbols[label]
	n, err := strconv.Atoi("0" + offset)
	if !known || err != nil {
		return fmt.Errorf("the source has no label %s", place)
	}
	words, err := model.Encode(strings.TrimSpace(item), func(name string) (int, bool) {
		value, ok := a.Symbols[name]
		return value, ok
	})
	if err != nil {
		return fmt.Errorf("%s: %v", line, err)
	}
	for i, want := range words {
		if got := m.Examine(address + n + i); got != want {
			return fmt.Errorf("%s is not so: address %s holds %s, want %s", line, model.Address(address+n+i), model.Word(got), model.Word(want))
		}
	}
	return nil
}
