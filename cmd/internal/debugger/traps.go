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
	t.number, d.traps = d.numbers, append(d.traps, t)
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
	switch t.passed = (autocode.Place{}); {
	case !t.watch:
		return nil
	case t.variable == "":
		t.read = func() []float64 { return []float64{float64(d.Examine(t.address))} }
	default:
		if t.names, t.read, err = d.session.Variable(t.variable); err != nil {
			return err
		}
	}
	t.was = t.read()
	return nil
}

func (d *Debugger) setBreak(ctx context.Context, rest string) (err error) {
	kind, name, _ := strings.Cut(rest, " ")
	file, number := "", strings.TrimPrefix(rest, "line ")
	if i := strings.LastIndex(number, ":"); i >= 0 {
		file, number = number[:i], number[i+1:]
	}
	line, notLine := strconv.Atoi(number)
	t := &trap{}
	var places []autocode.Place
	switch {
	case rest == "":
		for _, t := range d.traps {
			d.say("%s", t)
		}
		return nil
	case kind == "address" || rest[0] == '*' || d.program.Assembly() == "" && kind != "label":
		if t.address, err = d.address(strings.TrimPrefix(rest, "address ")); err != nil {
			return err
		}
		t.what = "address " + d.model.Address(t.address)
		return d.add(t)
	case notLine == nil && (number[0] != '0' || kind == "line"):
		if t.line, places = true, d.statementsOn(file, line); places == nil {
			return fmt.Errorf("no statement starts on line %d or after it", line)
		}
	case notLine == nil:
		return d.setBreak(ctx, "*"+rest) // a leading zero marks an octal address
	default:
		if kind != "label" {
			name = rest
		}
		if places = d.program.Labelled(strings.TrimRight(name, ":)")); len(places) == 0 {
			return fmt.Errorf("no statement or order has the label %s", name)
		}
	}
	for _, at := range places {
		t.orders = append(t.orders, at.Assembly)
	}
	if t.what = name; places[0].First {
		t.what = statement(places[0])
	}
	return d.add(t)
}

// statementsOn returns those that start on a line, or on the nearest after it that has any.
func (d *Debugger) statementsOn(file string, line int) (found []autocode.Place) {
	for _, at := range d.program.Places() {
		if !at.First || at.Line < line || file != "" && file != at.File && file != filepath.Base(at.File) {
			continue
		}
		if file = at.File; found != nil && at.Line < found[0].Line {
			found = nil
		}
		if found == nil || at.Line == found[0].Line {
			found = append(found, at)
		}
	}
	return found
}

func (d *Debugger) setWatch(_ context.Context, rest string) (err error) {
	t := &trap{watch: true, what: rest, variable: rest}
	if _, _, unknown := d.session.Variable(rest); unknown != nil {
		if t.address, err = d.address(rest); err != nil && rest[0] == '*' {
			return err
		} else if err != nil {
			return unknown
		}
		t.variable, t.what = "", "address "+d.model.Address(t.address)
	}
	return d.add(t)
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
		hit := !t.watch && (t.orders == nil && t.address == d.PC() || slices.Contains(t.orders, next.Assembly))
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
