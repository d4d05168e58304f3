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

// listReach is how many lines or orders list shows on each side of the one that is wanted.
const listReach = 5

func (d *Debugger) list(_ context.Context, rest string) error {
	here := d.here()
	if strings.HasPrefix(rest, wordMark) || d.program.Assembly() == "" {
		return d.listOrders(rest)
	}
	centre := here
	if rest != "" {
		file, line, isLine := fileAndLine(rest)
		if !isLine || line < 1 {
			return fmt.Errorf("%q is not a line; the form is: list [LINE | FILE:LINE | *ADDRESS]", rest)
		}
		centre.Line = line
		if file != "" {
			centre.File = file
		}
	}
	file, lines := d.session.Source(centre.File)
	switch {
	case lines == nil:
		return fmt.Errorf("the program has no file %s", centre.File)
	case centre.Line > len(lines):
		return fmt.Errorf("%s has only %d lines", filepath.Base(file), len(lines))
	}
	stops := d.linesWithBreakpoints(file)
	for n := max(centre.Line-listReach, 1); n <= min(centre.Line+listReach, len(lines)); n++ {
		isHere := file == here.File && n == here.Line
		d.say("%s %4d  %s", margin(stops[n], isHere), n, lines[n-1])
	}
	return nil
}

// here returns the statement in hand, or the first one if the program has yet to reach any.
func (d *Debugger) here() autocode.Place {
	if d.ending != nil && d.ending.statement.Line > 0 {
		return d.ending.statement
	}
	if at, _ := d.session.Paused(); at.Line > 0 {
		return at
	}
	if first := d.statementsOn("", 1); first != nil {
		return autocode.Place{File: first[0].File, Line: first[0].Line}
	}
	return autocode.Place{}
}

// fileAndLine reads LINE or FILE:LINE.
func fileAndLine(text string) (file string, line int, ok bool) {
	if i := strings.LastIndex(text, ":"); i >= 0 {
		file, text = text[:i], text[i+1:]
	}
	line, err := strconv.Atoi(text)
	return file, line, err == nil
}

func (d *Debugger) linesWithBreakpoints(file string) map[int]bool {
	lines := map[int]bool{}
	places := d.program.Places()
	for _, t := range d.traps {
		for _, at := range places {
			if at.File == file && slices.Contains(t.orders, at.Assembly) {
				lines[at.Line] = true
			}
		}
		if at := d.session.Place(t.address); t.isAtAddress() && at.File == file {
			lines[at.Line] = true
		}
	}
	return lines
}

func (d *Debugger) listOrders(text string) (err error) {
	centre := d.PC()
	if text != "" {
		centre, err = d.address(text)
		if err != nil {
			return err
		}
	}
	for address := max(centre-listReach, 0); address <= min(centre+listReach, d.model.Addresses-1); address++ {
		isBreakpoint := func(t *trap) bool { return t.isAt(address, d.session.Place(address)) }
		d.say("%s", d.word(margin(slices.ContainsFunc(d.traps, isBreakpoint), address == d.PC()), address))
	}
	return nil
}

func margin(isBreakpoint, isHere bool) string {
	stop, arrow := " ", "  "
	if isBreakpoint {
		stop = "*"
	}
	if isHere {
		arrow = "=>"
	}
	return stop + arrow
}
