package tape

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A lowerer turns a sound tape into IR.
type lowerer struct {
	ir.Builder
	*store
	*tape
	last    *instruction // the last in brackets
	program *ir.Program

	prints bool // the program prints something
	pauses bool // it has an H after which there is more to do

	part     *ir.Var // counts the starting jumps obeyed, if there are several
	blockEnd *ir.Var // how many numbers there are up to the end of the block in hand; nil if the data is all one
	waiting  *ir.Var // holds half of a pair

	definitions map[int][]*definition // of each label, in the order of the tape
	flags       *ir.Var               // say which numbers of the data were left unread
	choosers    []ir.Stmt
	hasChooser  map[string]bool
}

// lower puts the bracketed instructions first, as they are obeyed first, and the
// stored ones after them.
func lower(source *ir.Program, how holding) (*ir.Program, []ir.Pos) {
	t := read(source.Routine(ir.Main).Body)
	if t == nil {
		return source, nil
	}
	l := &lowerer{
		tape:        t,
		store:       newStore(t.lines),
		program:     new(*source),
		definitions: map[int][]*definition{},
		hasChooser:  map[string]bool{},
	}
	l.program.Routines = nil
	l.survey()
	for _, in := range l.lines {
		if in.atOnce {
			l.instruction(in)
		}
	}
	l.stop()
	for _, in := range l.lines {
		if l.isStored(in) {
			l.instruction(in)
		} else if in.starts() {
			l.runOffEnd(in.part)
		}
	}
	l.Emit(l.choosers...)

	indices, doubts := l.holdIndices(how)
	p := l.program
	p.Vars = slices.Concat(l.reals(), indices, p.Vars)
	p.Routines = slices.Insert(p.Routines, 0, &ir.Routine{Name: ir.Main, Body: l.Body})
	return p, doubts
}

// survey finds what must be known of the whole tape before any line is lowered.
func (l *lowerer) survey() {
	for _, in := range l.lines {
		if in.atOnce {
			l.last = in
		}
		if _, format := in.layout(); format != "" {
			l.prints = true
		}
	}
	l.pauses = slices.ContainsFunc(l.lines, func(in *instruction) bool { return in.halts() && !l.isLast(in) })
	if l.starts > 1 {
		l.part = hidden(l.program, "part", ir.Range(0, l.starts))
	}
	l.divideData()
	l.defineLabels()
}

// isStored reports whether an instruction is stored in time to be obeyed, before the last starting jump.
func (l *lowerer) isStored(in *instruction) bool { return !in.atOnce && in.part <= l.starts }

func (l *lowerer) instruction(in *instruction) {
	l.Pos = in.Pos
	l.placeLabels(in)
	if in.Opens && l.blockEnd != nil {
		l.enterBlock(in)
	}
	l.print(in, l.equation(in))
	switch {
	case in.halts():
		l.halt(in)
	case in.readsOn() && !in.atOnce:
		l.readOn(in.part)
	case in.starts():
		l.start(in)
	case in.jumps():
		l.jump(in)
	}
}

// A number begins its own line, so a program that stops has still to end the last one. If it
// can then go on, these routines remember that, and no empty line is left.
const (
	endLine = "mark1.line.end"
	newLine = "mark1.line.new"
	useLine = "mark1.line.use"
)

// print obeys the prefixes of an instruction.
func (l *lowerer) print(in *instruction, result ir.Expr) {
	text, format := in.layout()
	switch {
	case !l.pauses || !l.prints:
	case strings.HasPrefix(text, "\n"):
		l.Do(newLine)
		text = text[1:]
	case text != "" || format != "":
		l.Do(useLine)
	}
	if text != "" {
		l.Text(text)
	}
	if format != "" {
		l.Print(format, result)
	}
}

// endLine finishes the page, before a stop.
func (l *lowerer) endLine() {
	switch {
	case !l.prints:
	case l.pauses:
		l.Do(endLine)
	default:
		l.Text("\n")
	}
}

// equation makes the assignment, if there is one, and returns what there is to print.
func (l *lowerer) equation(in *instruction) ir.Expr {
	if in.onPairs() {
		l.pairEquation(in)
		return nil
	}
	value := l.value(in)
	var target ir.Expr
	switch {
	case value == nil:
		return nil
	case in.Target != nil:
		target = l.place(*in.Target)
	case in.OnIndices() && len(in.Operands) == 2:
		target = l.index(printed)
	default:
		return value
	}
	l.Assign(target, value)
	return target
}

var operators = map[string]ir.OpKind{"+": ir.Add, "-": ir.Sub, "*": ir.Mul, "/": ir.Div}

// value returns the right side of an equation, or nil if the instruction is none.
func (l *lowerer) value(in *instruction) ir.Expr {
	args := l.operands(in)
	kind, isRule := operators[in.Operation]
	switch {
	case in.reads():
		return l.read(in.OnIndices())
	case in.Operation == "F":
		return apply(in.Function, args)
	case in.Operation == "=":
		return args[0]
	case !isRule:
		return nil
	case kind == ir.Div && in.OnIndices():
		return ir.Function(quotient, args...)
	}
	return ir.Binary(kind, args[0], args[1])
}

func (l *lowerer) operands(in *instruction) (list []ir.Expr) {
	for _, q := range in.Operands {
		list = append(list, l.place(q))
	}
	return list
}
