package debugger

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// These marks say what a name is, since a variable may be written as a register is.
const (
	controlMark = "$"
	wordMark    = "*"
)

const setForm = "NAME = VALUE"

func (d *Debugger) set(ctx context.Context, rest string) error {
	name, value := assignment(rest)
	switch {
	case name == "" || value == "":
		return errors.New("the form is: set " + setForm)
	case strings.HasPrefix(name, wordMark):
		return d.deposit(ctx, strings.ReplaceAll(name, " ", "")+" "+value)
	}
	if control, ok := d.controlMeant(name); ok || d.session.Variables() == nil {
		return d.setControl(ctx, control, value)
	}
	return d.setVariable(ctx, name, value)
}

// assignment takes "NAME = VALUE" apart. The sign may be left out.
func assignment(text string) (name, value string) {
	name, value, found := strings.Cut(text, "=")
	if !found {
		name, value, _ = strings.Cut(text, " ")
	}
	return strings.TrimSpace(name), strings.TrimSpace(value)
}

// controlMeant returns the name of the control that a text stands for, if it stands for one.
// A variable comes first.
func (d *Debugger) controlMeant(text string) (name string, meant bool) {
	name, marked := strings.CutPrefix(strings.ToLower(text), controlMark)
	_, exists := d.control(name)
	if marked || !exists {
		return name, marked
	}
	_, _, notVariable := d.session.Variable(text)
	mayBeElement := d.session.CheckVariable(d.here(), text) == nil // though out of range
	return name, notVariable != nil && !mayBeElement
}

func (d *Debugger) setVariable(ctx context.Context, name, text string) error {
	value, err := d.valueOf(text)
	if err != nil {
		return err
	}
	if err := d.session.SetVariable(name, value); err != nil {
		return err
	}
	d.acceptChanges()
	if err := d.print(ctx, name); err != nil {
		return err
	}
	if d.isWithinStatement() {
		d.say("The statement in hand is partly done, and may have read the old value.")
	}
	return nil
}

func (d *Debugger) isWithinStatement() bool {
	isRunning := d.ending == nil && d.Clock().Orders > 0
	return isRunning && !d.session.Place(d.PC()).First
}

// valueOf reads a decimal number, or gives the value of a variable.
func (d *Debugger) valueOf(text string) (float64, error) {
	if value, ok := number(text); ok {
		return value, nil
	}
	if !startsWithLetter(text) {
		return 0, fmt.Errorf("%q is neither a variable nor a decimal number, such as -2.5 or 1e-6", text)
	}
	_, read, err := d.session.Variable(text)
	if err != nil {
		return 0, err
	}
	values := read()
	if len(values) != 1 {
		return 0, fmt.Errorf("%s has %d values; name one of them", text, len(values))
	}
	return values[0], nil
}

// number reads one in decimal. Words such as inf are left, since they may be names.
func number(text string) (float64, bool) {
	value, err := strconv.ParseFloat(strings.ReplaceAll(text, "−", "-"), 64)
	return value, err == nil && !math.IsNaN(value) && !math.IsInf(value, 0)
}

func (d *Debugger) variables(context.Context, string) error {
	names := d.session.Variables()
	if names == nil {
		return errors.New("there are no variables here; registers and console show the machine")
	}
	for _, name := range names {
		_, read, err := d.session.Variable(name)
		if err != nil {
			return err
		}
		if values := read(); len(values) == 1 {
			d.say("%s = %s", name, d.decimal(values[0]))
		} else {
			d.say("%s has %d values", name, len(values))
		}
	}
	return nil
}
