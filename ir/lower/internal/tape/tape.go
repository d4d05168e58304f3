// Package tape writes out a Mark I program, which is a tape of [ir.TapeLine] and [ir.Numbers].
//
// Brooker's translator stored each line as it read the tape, but obeyed at once any in brackets;
// so a bracketed jump starts the program, which takes its data from what follows. When the program
// runs off its end, the translator reads on from wherever the tape then stands. Here the whole
// tape is rewritten at once, and the program keeps count of how much has been "read": see
// control.go, labels.go and reading.go. Then indices.go finds how far each index can go, and so
// how to hold it and how many variables are needed.
package tape

import (
	"math"
	"strings"

	"github.com/autocode/autocode/ir"
)

// Lower writes out a verified program if it is a tape, and returns any other as it is.
func Lower(p *ir.Program) *ir.Program {
	p, _ = lower(p, asNeeded)
	return p
}

// LowerPlainly is Lower, but holds a wide index in one real if that is likely to be enough.
// It also returns the places at which it might not be.
func LowerPlainly(p *ir.Program) (*ir.Program, []ir.Pos) { return lower(p, plainly) }

// LowerWidely is Lower, but assumes nothing of the values of an index, which a debugger may change.
func LowerWidely(p *ir.Program) *ir.Program {
	p, _ = lower(p, widely)
	return p
}

// LowerSingly is Lower for a machine whose reals are exact within ±2^38, so that any index takes only one.
func LowerSingly(p *ir.Program) *ir.Program {
	p, _ = lower(p, singly)
	return p
}

// A holding is a way to hold the indices.
type holding int

const (
	asNeeded holding = iota
	plainly
	widely
	singly
)

// The kinds of ir.Quantity.
const (
	aConstant = ""
	aVariable = "v"
	anIndex   = "n"
	aSelected = "vn"
)

const (
	highestLabel    = 9999
	periodVariables = 5000    // an index can select so many, even if the program names none
	periodIndex     = 1 << 18 // the magnitude of an index, as Brooker described it
)

// An instruction is a line, with its place on the tape.
type instruction struct {
	*ir.TapeLine
	atOnce     bool // it is within brackets
	order      int  // how many instructions come before it
	part       int  // one more than the starting jumps that do
	dataBefore int  // how many numbers of data do
	unread     *int // the last of those, if it would label this line when left unread
}

// A tape is the instructions and the numbers, set apart.
type tape struct {
	lines   []*instruction
	starts  int // how many starting jumps there are
	data    carried
	numbers int // how many of the data are on the program's own tape
}

// read returns nil if the statements are not a tape.
func read(body []ir.Stmt) *tape {
	t := &tape{}
	open := false
	for _, s := range body {
		switch s := s.(type) {
		case *ir.TapeLine:
			open = open || s.Opens
			t.add(&instruction{TapeLine: s, atOnce: open})
			open = open && !s.Closes
		case *ir.Numbers:
			t.data.add(s)
			if !s.Apart {
				t.numbers = len(t.data.numbers)
			}
		default:
			return nil
		}
	}
	if len(t.lines) == 0 {
		return nil
	}
	return t
}

func (t *tape) add(in *instruction) {
	in.order = len(t.lines)
	in.part = t.starts + 1
	in.dataBefore = len(t.data.numbers)
	followsData := in.order > 0 && in.dataBefore > t.lines[in.order-1].dataBefore
	if followsData && !in.atOnce {
		in.unread = asLabel(t.data.numbers[in.dataBefore-1].Value)
	}
	if in.starts() {
		t.starts++
	}
	t.lines = append(t.lines, in)
}

// asLabel returns the label that a number of the data would make, or nil if it is not fit to be one.
func asLabel(value float64) *int {
	if value != math.Trunc(value) || value < 0 || value > highestLabel {
		return nil
	}
	return new(int(value))
}

func (in *instruction) jumps() bool   { return in.Operation == "j" }
func (in *instruction) halts() bool   { return in.Operation == "H" }
func (in *instruction) readsOn() bool { return in.Operation == "T" }
func (in *instruction) onPairs() bool { return strings.Contains(in.Prefixes, "Q") }

// starts reports whether the instruction leaves the translator for the program.
func (in *instruction) starts() bool { return in.atOnce && in.jumps() }

// reads reports whether the instruction takes a number from the tape.
func (in *instruction) reads() bool { return in.Operation == "I" }

// isComputed reports whether a jump takes its label from an index.
func (in *instruction) isComputed() bool { return in.Target.Kind == anIndex }

// layout returns what the prefixes type, and the routine that then prints the
// result, if any does. X is a carriage return, which shows only with its Y.
func (in *instruction) layout() (text, format string) {
	text = typed.Replace(in.Prefixes)
	switch {
	case strings.Contains(in.Prefixes, "*"):
		return text + "\n", "print.mark1"
	case strings.Contains(in.Prefixes, "P"):
		return text, "print.mark1.along"
	}
	return text, ""
}

var typed = strings.NewReplacer("X", "", "Y", "\n", "Z", " ", "P", "", "*", "", "Q", "")
