package debugger

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines"
)

func (d *Debugger) control(name string) (machines.Control, bool) {
	for _, c := range d.controls {
		if c.Name == name {
			return c, true
		}
	}
	return machines.Control{}, false
}

// setControl sets switches or a register, or presses buttons.
func (d *Debugger) setControl(ctx context.Context, name, value string) error {
	setting, err := d.session.Setting(name, value)
	if err != nil {
		return err
	}
	pc := d.PC()
	if err := d.session.Set(setting.Name, setting.Value); err != nil {
		return err
	}
	d.acceptChanges()
	control, _ := d.control(setting.Name)
	if control.Starts || d.PC() != pc {
		d.ending = nil
		return d.where(ctx, "")
	}
	return d.printControl(control.Name)
}

func (d *Debugger) press(ctx context.Context, rest string) error {
	name, digits, _ := strings.Cut(strings.TrimPrefix(strings.ToLower(rest), controlMark), " ")
	control, exists := d.control(name)
	switch {
	case exists && control.Kind != machines.Buttons:
		return fmt.Errorf("%s is not a button; set changes switches and registers", name)
	case control.Digits > 1 && digits == "":
		return fmt.Errorf("%s is a row of buttons; give a number with a binary digit for each that is pressed", name)
	}
	return d.setControl(ctx, name, cmp.Or(digits, "1"))
}

// reading returns what a control shows.
func (d *Debugger) reading(name string) (machines.Word, error) {
	operator, hasConsole := d.Machine.(machines.Operator)
	if !hasConsole {
		return 0, fmt.Errorf("machine %s has no console", d.model.Name)
	}
	return operator.Get(name)
}

func (d *Debugger) printControl(name string) error {
	value, err := d.reading(name)
	if err != nil {
		return err
	}
	if d.session.Variables() != nil {
		name = controlMark + name // lest it be taken for one of them
	}
	d.say("%s = %s", name, strconv.FormatUint(value, d.model.Radix))
	return nil
}

var kindNames = map[machines.ControlKind]string{machines.Switches: "switches", machines.Buttons: "buttons", machines.Lamps: "lamps"}

// console shows the main controls and any other that is not at zero, or else all of them.
func (d *Debugger) console(_ context.Context, rest string) error {
	if rest != "" && rest != "all" {
		return errors.New("the form is: console [all]")
	}
	hidden := 0
	for _, c := range d.controls {
		value, err := d.reading(c.Name)
		if err != nil {
			return err
		}
		if c.Main || value != 0 || rest == "all" {
			d.say("%-16s %-8s %13s  %s", c.Name, kindNames[c.Kind], strconv.FormatUint(value, d.model.Radix), c.Title)
		} else {
			hidden++
		}
	}
	if hidden > 0 {
		d.say("and %d more at zero; console all shows them", hidden)
	}
	return nil
}
