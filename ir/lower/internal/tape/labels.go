package tape

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// A label may be defined again and again. A jump keeps the definition that stood when the jump
// was read. If none did, or if an index holds the label, it takes the newest when it is obeyed.
// Usually that is known beforehand. Otherwise the jump goes to a chooser: a few tests, after
// the program, of how much of the tape has been read.

// A definition is one line that bears a label.
type definition struct {
	line *instruction
	name string // in the IR

	// unread is set if the label is a number of the data. It becomes 1 when the
	// translator comes to the number, the program not having taken it.
	unread ir.Expr
}

// labels returns those that the instruction may bear.
func (in *instruction) labels() (labels []int) {
	if in.unread != nil {
		labels = append(labels, *in.unread)
	}
	if in.Labelled {
		labels = append(labels, in.Label)
	}
	return slices.Compact(labels)
}

// defineLabels lists the definitions that a jump could take.
func (l *lowerer) defineLabels() {
	named := map[int]bool{}
	computed := false
	for _, in := range l.lines {
		switch {
		case !in.jumps():
		case in.isComputed():
			computed = true
		default:
			named[int(in.Target.Value)] = true
		}
	}
	for _, in := range l.lines {
		if !l.isStored(in) {
			continue
		}
		if in.unread != nil && (computed || named[*in.unread]) {
			d := l.define(*in.unread, in)
			if l.blockEnd != nil { // otherwise nothing is ever read
				d.unread = l.newFlag()
			}
		}
		if in.Labelled {
			l.define(in.Label, in)
		}
	}
}

// newFlag returns the next element of one array. As hundreds of scalars, the flags would slow the optimiser.
func (l *lowerer) newFlag() ir.Expr {
	if l.flags == nil {
		l.flags = hidden(l.program, "unread", ir.Range(0, 1))
	}
	l.flags.Len++
	return &ir.Elem{Array: l.flags, Index: ir.IntConst(l.flags.Len - 1)}
}

func (l *lowerer) define(label int, in *instruction) *definition {
	d := &definition{line: in, name: strconv.Itoa(label)}
	if earlier := len(l.definitions[label]); earlier > 0 {
		d.name = fmt.Sprintf("label%d.again%d", label, earlier)
	}
	l.definitions[label] = append(l.definitions[label], d)
	return d
}

// definitionsOn returns those of a label that one line makes.
func (l *lowerer) definitionsOn(in *instruction, label int) []*definition {
	all := l.definitions[label]
	return all[definedBefore(all, in.order):definedBefore(all, in.order+1)]
}

// definedBefore counts the definitions that come before a place on the tape.
func definedBefore(all []*definition, order int) int {
	n, _ := slices.BinarySearchFunc(all, order, func(d *definition, order int) int { return d.line.order - order })
	return n
}

// placeLabels emits those of an instruction.
func (l *lowerer) placeLabels(in *instruction) {
	for _, label := range in.labels() {
		written := strconv.Itoa(label)
		for _, d := range l.definitionsOn(in, label) {
			placed := &ir.Label{Pos: l.Pos, Name: d.name}
			if d.name != written {
				placed.Symbol = &ir.Symbol{Names: []string{written}}
			}
			l.Emit(placed)
		}
	}
}

// destination returns where a jump to a fixed label goes.
func (l *lowerer) destination(jump *instruction) string {
	label := int(jump.Target.Value)
	all := l.definitions[label]
	standing := all[:definedBefore(all, jump.order+1)]
	if len(standing) == 0 {
		return l.newest(label, jump.part)
	}
	return l.kept(label, standing)
}

// kept leads to the last of some definitions that was really made.
func (l *lowerer) kept(label int, standing []*definition) string {
	if len(standing) == 0 {
		return l.newest(label, 1)
	}
	last := standing[len(standing)-1]
	if last.unread == nil {
		return last.name
	}
	return l.chooser("kept"+strconv.Itoa(last.line.order), func(b *ir.Builder) {
		b.If(last.unread, ir.Eq, ir.IntConst(1), last.name)
		b.Goto(l.kept(label, standing[:len(standing)-1]))
	})
}

// newest leads to the last definition that has been read when the jump is obeyed. The
// jump lies in the given part of the tape, so all of that has been.
func (l *lowerer) newest(label, part int) string {
	all := l.definitions[label]
	if len(all) > 0 && all[len(all)-1].isMadeBy(part) {
		return all[len(all)-1].name
	}
	return l.chooser("newest"+strconv.Itoa(label), func(b *ir.Builder) {
		for _, d := range slices.Backward(all) {
			switch {
			case d.isMadeBy(1):
				b.Goto(d.name)
				return
			case d.unread != nil:
				b.If(d.unread, ir.Eq, ir.IntConst(1), d.name)
			default:
				b.If(l.part, ir.Ge, ir.IntConst(d.line.part), d.name)
			}
		}
		b.Fault(ir.BadJump)
	})
}

// isMadeBy reports whether the definition is sure to stand once a part of the tape has been read.
func (d *definition) isMadeBy(part int) bool { return d.unread == nil && d.line.part <= part }

// chooser returns the label of some tests, which it writes when they are first wanted.
// They have no place in the source, so a fault among them is blamed on the jump.
func (l *lowerer) chooser(name string, write func(*ir.Builder)) string {
	if !l.hasChooser[name] {
		l.hasChooser[name] = true
		var b ir.Builder
		b.Label(name)
		write(&b)
		l.choosers = append(l.choosers, b.Body...)
	}
	return name
}
