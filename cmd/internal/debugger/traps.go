package debugger

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode"
)

// A trap is a breakpoint or a watch.
type trap struct {
	number int
	what   string

	// A breakpoint is at some lines of the assembly, which tell one overlay from another, or
	// else at an address.
	orders  []int
	address int
	line    bool // it is at every statement of a source line, but stops once for them all
	passed  autocode.Place

	place     autocode.Place // the first of them
	condition *condition     // nil if it always stops

	// A watch is on a variable, or else on that address.
	watch    bool
	variable string
	read     func() []float64
	names    []string
	was      []float64
}

func (d *Debugger) add(t *trap) error {
	if err := t.arm(d); err != nil {
		return err
	}
	d.numbers++
	t.number = d.numbers
	d.traps = append(d.traps, t)
	d.say("%s", t)
	return nil
}

func (t *trap) String() string {
	if t.watch {
		return fmt.Sprintf("Watch %d on %s", t.number, t.what)
	}
	if t.condition != nil {
		return fmt.Sprintf("Breakpoint %d, if %s, at %s", t.number, t.condition.text, t.what)
	}
	return fmt.Sprintf("Breakpoint %d at %s", t.number, t.what)
}

func (t *trap) isAtAddress() bool { return !t.watch && t.orders == nil }

// isAt reports whether t is a breakpoint at the word that is now at an address.
func (t *trap) isAt(address int, at autocode.Place) bool {
	return t.isAtAddress() && t.address == address || slices.Contains(t.orders, at.Assembly)
}

// arm ties a watch to the present machine.
func (t *trap) arm(d *Debugger) (err error) {
	t.passed = autocode.Place{}
	switch {
	case !t.watch:
		return nil
	case t.variable == "":
		t.read = func() []float64 { return []float64{float64(d.Examine(t.address))} }
	default:
		t.names, t.read, err = d.session.Variable(t.variable)
		if err != nil {
			return err
		}
	}
	t.was = t.read()
	return nil
}

func (d *Debugger) setBreak(_ context.Context, rest string) error {
	if rest == "" {
		for _, t := range d.traps {
			d.say("%s", t)
		}
		return nil
	}
	place, comparison, conditional := strings.Cut(" "+rest+" ", " if ")
	place = strings.TrimSpace(place)
	if place == "" {
		return errors.New("the form is: break PLACE if X < Y; watch stops wherever a variable changes")
	}
	t, err := d.breakpoint(place)
	if err == nil && conditional {
		t.condition, err = d.readCondition(strings.TrimSpace(comparison), t.place)
	}
	if err != nil {
		return err
	}
	return d.add(t)
}

// breakpoint makes one at a line, a label or an address.
func (d *Debugger) breakpoint(place string) (*trap, error) {
	kind, name, _ := strings.Cut(place, " ")
	file, line, isLine := fileAndLine(strings.TrimPrefix(place, "line "))
	bareTape := d.program.Assembly() == ""
	switch {
	case kind == "label":
		return d.breakAtLabel(name)
	case kind == "address" || place[0] == '*' || bareTape:
		return d.breakAtAddress(strings.TrimPrefix(place, "address "))
	case isLine && (place[0] != '0' || file != ""):
		return d.breakAtLine(file, line)
	case isLine:
		return d.breakAtAddress("*" + place) // a leading zero marks an octal address
	}
	return d.breakAtLabel(place)
}

func (d *Debugger) breakAtAddress(text string) (*trap, error) {
	address, err := d.address(text)
	if err != nil {
		return nil, err
	}
	return &trap{address: address, place: d.session.Place(address), what: "address " + d.model.Address(address)}, nil
}

func (d *Debugger) breakAtLine(file string, line int) (*trap, error) {
	places := d.statementsOn(file, line)
	if places == nil {
		return nil, fmt.Errorf("no statement starts on line %d or after it", line)
	}
	return breakAt(places, &trap{line: true}), nil
}

func (d *Debugger) breakAtLabel(label string) (*trap, error) {
	places := d.program.Labelled(strings.TrimRight(label, ":)"))
	if len(places) == 0 {
		return nil, fmt.Errorf("no statement or order has the label %s", label)
	}
	return breakAt(places, &trap{what: label}), nil
}

func breakAt(places []autocode.Place, t *trap) *trap {
	for _, at := range places {
		t.orders = append(t.orders, at.Assembly)
	}
	t.place = places[0]
	if t.place.First {
		t.what = statement(t.place)
	}
	return t
}

// statementsOn returns those that start on a line, or on the nearest after it that has any.
// With no file named, it takes the first that has such a line.
func (d *Debugger) statementsOn(file string, line int) (found []autocode.Place) {
	for _, at := range d.program.Places() {
		inFile := file == "" || file == at.File || file == filepath.Base(at.File)
		if !at.First || at.Line < line || !inFile {
			continue
		}
		file = at.File
		if found != nil && at.Line < found[0].Line {
			found = nil
		}
		if found == nil || at.Line == found[0].Line {
			found = append(found, at)
		}
	}
	return found
}

func (d *Debugger) setWatch(_ context.Context, rest string) error {
	_, _, notVariable := d.session.Variable(rest)
	if notVariable == nil {
		return d.add(&trap{watch: true, what: rest, variable: rest})
	}
	address, notAddress := d.address(rest)
	switch {
	case notAddress == nil:
		return d.add(&trap{watch: true, what: "address " + d.model.Address(address), address: address})
	case rest[0] == '*':
		return notAddress
	}
	return notVariable
}

func (d *Debugger) remove(_ context.Context, rest string) error {
	before := len(d.traps)
	d.traps = slices.DeleteFunc(d.traps, func(t *trap) bool { return rest == "" || rest == strconv.Itoa(t.number) })
	if rest != "" && len(d.traps) == before {
		return fmt.Errorf("there is no stop %s; break lists them", rest)
	}
	return nil
}

// sprung reports every trap that stops the machine before its next order.
func (d *Debugger) sprung(next autocode.Place) bool {
	stop := d.noticeChanges(next.First)
	for _, t := range d.traps {
		hit := t.isAt(d.PC(), next)
		if t.line && next.First {
			hit = hit && (t.passed.Line != next.Line || t.passed.Col >= next.Col)
			t.passed = next
		}
		if hit && d.meets(t.condition) {
			stop = true
			d.say("Breakpoint %d.", t.number)
		}
	}
	return stop
}

// meets takes a condition that cannot be worked out as met, so that the user hears of it.
func (d *Debugger) meets(c *condition) bool {
	if c == nil {
		return true
	}
	met, err := c.isMet()
	if err != nil {
		d.say("Cannot tell whether %s: %v", c.text, err)
	}
	return met || err != nil
}

// acceptChanges keeps the watches from reporting what the user has just done.
func (d *Debugger) acceptChanges() {
	for _, t := range d.traps {
		if t.watch {
			t.was = t.read()
		}
	}
}

// noticeChanges looks at variables only between statements, since a real may be stored in parts.
func (d *Debugger) noticeChanges(between bool) (changed bool) {
	for _, t := range d.traps {
		if !t.watch || t.variable != "" && !between {
			continue
		}
		now := t.read()
		for i, was := range t.was {
			switch {
			case now[i] == was:
				continue
			case t.variable == "":
				d.say("Watch %d: %s was %s, is %s", t.number, t.what, d.model.Word(uint64(was)), d.model.Word(uint64(now[i])))
			default:
				d.say("Watch %d: %s was %s, is %s", t.number, t.names[i], d.decimal(was), d.decimal(now[i]))
			}
			changed = true
		}
		t.was = now
	}
	return changed
}
