package machines

import "fmt"

// An Operator is a [Machine] with a console. [Model.Controls] lists what is on it.
type Operator interface {
	// Set sets a row of switches, or forces a register whose lamps are Settable. It presses
	// the buttons of a row that the value has digits for, so 1 presses a lone button.
	// The error tells of a name that the console lacks, or of a value that is too wide.
	Set(name string, value Word) error
	// Get returns what a row of switches or lamps shows, and which buttons of a row are still latched.
	Get(name string) (Word, error)
	// Unread returns the tape that has yet to pass the reader. It must not be altered.
	Unread() []byte
}

// A Control is a row of switches, buttons or lamps on a machine's console.
type Control struct {
	Name   string // in small letters, as on the command line
	Kind   ControlKind
	Digits int    // how many there are in the row
	Group  string // of rows that belong together on a panel
	Title  string // what it does or shows, in a few words

	// Settable says of lamps that the register which they show can be set.
	Settable bool
	// Main marks the few rows that a small panel should have.
	Main bool
	// Starts says of a button that it sets a stopped machine going: whoever presses it calls Run again.
	Starts bool
	// Dots says of lamps that they are one line of a monitor tube. A panel draws all such
	// rows of a Group as one raster of dots, in the order of the list, highest digit on the left.
	Dots bool
	// Backwards says that the row has its lowest digit on the left instead.
	Backwards bool
}

// Check returns an error unless the control can be set to a value.
func (c Control) Check(value Word) error {
	switch {
	case c.Kind == Lamps && !c.Settable:
		return fmt.Errorf("%s is a row of lamps, which only the machine can set", c.Name)
	case value>>c.Digits == 0:
		return nil
	case c.Digits == 1:
		return fmt.Errorf("%s takes only 0 or 1", c.Name)
	}
	return fmt.Errorf("%s has only %d binary digits", c.Name, c.Digits)
}

// A Setting is a value for one of a console's controls.
type Setting struct {
	Name  string
	Value Word
}

// A ControlKind says what a row is made of.
type ControlKind int

// The kinds of control.
const (
	Switches ControlKind = iota
	Buttons
	Lamps
)
