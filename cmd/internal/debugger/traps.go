package debugger

import (
	"context"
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
	return fmt.Sprintf("Breakpoint %d at %s", t.number, t.what)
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
	kind, name, _ := strings.Cut(rest, " ")
	file, number := "", strings.TrimPrefix(rest, "line ")
	if i := strings.LastIndex(number, ":"); i >= 0 {
		file, number = number[:i], number[i+1:]
	}
	line, err := strconv.Atoi(number)
	isNumber, bareTape := err == nil, d.program.Assembly() == ""
	switch {
	case rest == "":
		for _, t := range d.traps {
			d.say("%s", t)
		}
		return nil
	case kind == "label":
		return d.breakAtLabel(name)
	case kind == "address" || rest[0] == '*' || bareTape:
		return d.breakAtAddress(strings.TrimPrefix(rest, "address "))
	case isNumber && (number[0] != '0' || kind == "line"):
		return d.breakAtLine(file, line)
	case isNumber:
		return d.breakAtAddress("*" + rest) // a leading zero marks an octal address
	}
	return d.breakAtLabel(rest)
}

func (d *Debugger) breakAtAddress(text string) error {
	address, err := d.address(text)
	if err != nil {
		return err
	}
	return d.add(&trap{address: address, what: "address " + d.model.Address(address)})
}

func (d *Debugger) breakAtLine(file string, line int) error {
	places := d.statementsOn(file, line)
	if places == nil {
		return fmt.Errorf("no statement starts on line %d or after it", line)
	}
	return d.breakAt(places, &trap{line: true})
}

func (d *Debugger) breakAtLabel(label string) error {
	places := d.program.Labelled(strings.TrimRight(label, ":)"))
	if len(places) == 0 {
		return fmt.Errorf("no statement or order has the label %s", label)
	}
	return d.breakAt(places, &trap{what: label})
}

func (d *Debugger) breakAt(places []autocode.Place, t *trap) error {
	for _, at := range places {
		t.orders = append(t.orders, at.Assembly)
	}
	if places[0].First {
		t.what = statement(places[0])
	}
	return d.add(t)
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
		atAddress := !t.watch && t.orders == nil && t.address == d.PC()
		hit := atAddress || slices.Contains(t.orders, next.Assembly)
		if t.line && next.First {
			hit = hit && (t.passed.Line != next.Line || t.passed.Col >= next.Col)
			t.passed = next
		}
		if hit {
			stop = true
			d.say("Breakpoint %d.", t.number)
		}
	}
	return stop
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
