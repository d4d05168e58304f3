package runner

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/machines"
)

// A Console reads and checks what an operator asks of one kind of machine, before any run.
type Console struct {
	Model *machines.Model
	// Suggest returns a hint at the name that a misspelt word was meant for, or "".
	Suggest func(word string, names []string) string

	spare machines.Machine // on which an address or a shot is tried
}

func (c *Console) spareMachine() machines.Machine {
	if c.spare == nil {
		c.spare = c.Model.New(machines.Devices{})
	}
	return c.spare
}

// Control finds a control by its name, in any letter case. The error lists them all.
func (c *Console) Control(name string) (machines.Control, error) {
	if c.Model.Controls == nil {
		return machines.Control{}, fmt.Errorf("machine %s has no console", c.Model.Name)
	}
	var names []string
	for _, control := range c.Model.Controls() {
		if strings.EqualFold(control.Name, name) {
			return control, nil
		}
		if !control.Dots {
			names = append(names, control.Name)
		}
	}
	hint := c.Suggest(strings.ToLower(name), names)
	return machines.Control{}, fmt.Errorf("machine %s has no control %q; it has %s%s", c.Model.Name, name, c.summary(names), hint)
}

// summary lists names, with a series such as b1, b2, b3 shortened to its ends.
func (c *Console) summary(names []string) string {
	var parts []string
	for len(names) > 0 {
		n := 1
		for n < len(names) && names[n] == c.successor(names[n-1]) {
			n++
		}
		if n > 2 {
			parts = append(parts, names[0]+" to "+names[n-1])
		} else {
			parts = append(parts, names[:n]...)
		}
		names = names[n:]
	}
	return strings.Join(parts, ", ")
}

// successor returns the name that would come next in a series, or "" if a name has no number.
func (c *Console) successor(name string) string {
	stem := strings.TrimRight(name, "0123456789")
	n, err := strconv.ParseInt(name[len(stem):], c.Model.Radix, 64)
	if err != nil {
		return ""
	}
	return stem + strconv.FormatInt(n+1, c.Model.Radix)
}

// Value reads a value for a control: a number as the machine writes one, or on or off for a single switch.
func (c *Console) Value(control machines.Control, text string) (machines.Word, error) {
	position := slices.Index([]string{"off", "on"}, strings.ToLower(text))
	if position >= 0 && control.Digits == 1 {
		return machines.Word(position), control.Check(machines.Word(position))
	}
	value, isNumber := c.Model.ParseNumber(strings.ToUpper(text))
	fits := isNumber && value>>control.Digits == 0
	switch {
	case fits:
		return value, control.Check(value)
	case control.Digits == 1:
		return 0, fmt.Errorf("%s takes on or off, or 1 or 0, not %q", control.Name, text)
	}
	most := strconv.FormatUint(1<<control.Digits-1, c.Model.Radix)
	return 0, fmt.Errorf("%s takes %s number from 0 to %s%s, not %q", control.Name, c.radixName(), most, c.orAsWritten(c.Model.Word(sample)), text)
}

func (c *Console) radixName() string {
	if c.Model.Radix == 8 {
		return "an octal"
	}
	return "a decimal"
}

// sample is a number to show in a message.
const sample = 190

// orAsWritten offers the machine's own numerals, if they are not figures.
func (c *Console) orAsWritten(example string) string {
	if c.Model.Numeral == nil {
		return ""
	}
	return ", or characters such as " + example
}

// Address reads an address at which to start.
func (c *Console) Address(text string) (int, error) {
	address, isNumber := c.Model.ParseNumber(strings.ToUpper(strings.TrimPrefix(text, "+")))
	if !isNumber || address > math.MaxInt32 {
		asWritten := c.orAsWritten(c.Model.Address(sample))
		return 0, fmt.Errorf("an address of machine %s is %s number%s, not %q", c.Model.Name, c.radixName(), asWritten, text)
	}
	return int(address), c.CheckStart(int(address))
}

// CheckStart returns an error unless the machine can obey an order at an address.
func (c *Console) CheckStart(address int) error {
	m := c.spareMachine()
	m.Start(address)
	if m.PC() != address {
		return fmt.Errorf("machine %s cannot start at %s, which is beyond the reach of its control", c.Model.Name, c.Model.Address(address))
	}
	return nil
}

// Set returns the action that gives a control a value.
func (c *Console) Set(setting machines.Setting) (Action, error) {
	control, err := c.Control(setting.Name)
	if err != nil {
		return Action{}, err
	}
	action := Action{
		do:         func(m machines.Machine) error { return m.(machines.Operator).Set(control.Name, setting.Value) },
		starts:     control.Starts && setting.Value != 0,
		setsSwitch: control.Kind == machines.Switches,
	}
	return action, control.Check(setting.Value)
}

// Shoot returns the action that aims a light gun.
func (c *Console) Shoot(gun, x, y int) (Action, error) {
	spare, hasGun := c.spareMachine().(machines.LightGun)
	if !hasGun {
		return Action{}, fmt.Errorf("machine %s has no light gun", c.Model.Name)
	}
	action := Action{do: func(m machines.Machine) error { return m.(machines.LightGun).Shoot(gun, x, y) }}
	return action, spare.Shoot(gun, x, y)
}

// StartAt returns the action that starts the machine at an address.
func StartAt(address int) Action {
	return Action{starts: true, do: func(m machines.Machine) error {
		m.Start(address)
		return nil
	}}
}

// Deposit returns the action that puts a word in the store.
func Deposit(address int, w machines.Word) Action {
	return Action{do: func(m machines.Machine) error {
		m.Deposit(address, w)
		return nil
	}}
}
