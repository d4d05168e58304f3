// Package panel makes a machine's console from a table, so that each machine need only say
// what its controls are wired to.
package panel

import (
	"fmt"

	"github.com/autocode/autocode/machines"
)

// A Row is one control of a machine of type M.
type Row[M any] struct {
	machines.Control
	// Get may be nil for buttons that do not latch.
	Get func(M) machines.Word
	// Set is given only values that fit the row. It is nil for lamps that cannot be set,
	// and may be for a button that does no more than set the machine going.
	Set func(M, machines.Word)
}

// A Table is a whole console, in the order in which it is to be shown.
type Table[M any] []Row[M]

// Controls is for [machines.Model.Controls]. Lamps are Settable if their row has a Set.
func (t Table[M]) Controls() []machines.Control {
	controls := make([]machines.Control, len(t))
	for i, row := range t {
		controls[i] = row.control()
	}
	return controls
}

func (r Row[M]) control() machines.Control {
	r.Settable = r.Kind == machines.Lamps && r.Set != nil
	return r.Control
}

// Set is for [machines.Operator.Set].
func (t Table[M]) Set(m M, name string, value machines.Word) error {
	row, err := t.find(name)
	if err != nil {
		return err
	}
	if err := row.control().Check(value); err != nil {
		return err
	}
	nonePressed := row.Kind == machines.Buttons && value == 0
	if row.Set != nil && !nonePressed {
		row.Set(m, value)
	}
	return nil
}

// Get is for [machines.Operator.Get].
func (t Table[M]) Get(m M, name string) (machines.Word, error) {
	row, err := t.find(name)
	if err != nil || row.Get == nil {
		return 0, err
	}
	return row.Get(m), nil
}

func (t Table[M]) find(name string) (Row[M], error) {
	for _, row := range t {
		if row.Name == name {
			return row, nil
		}
	}
	return Row[M]{}, fmt.Errorf("the console has no control %q", name)
}

// Toggle makes a row of one switch, which is wired to a flag.
func Toggle[M any](c machines.Control, flag func(M) *bool) Row[M] {
	c.Kind = machines.Switches
	c.Digits = 1
	get := func(m M) machines.Word {
		if *flag(m) {
			return 1
		}
		return 0
	}
	return Row[M]{c, get, func(m M, value machines.Word) { *flag(m) = value != 0 }}
}

// Wired makes a row that shows and sets a field of the machine.
func Wired[M any, W ~uint16 | ~uint32 | ~uint64](c machines.Control, field func(M) *W) Row[M] {
	return Row[M]{
		Control: c,
		Get:     func(m M) machines.Word { return machines.Word(*field(m)) },
		Set:     func(m M, value machines.Word) { *field(m) = W(value) },
	}
}
