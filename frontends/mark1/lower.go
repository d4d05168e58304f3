package mark1

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/internal/data"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

// A lowerer turns a sound tape into IR.
type lowerer struct {
	ir.Builder
	*store
	tape    *tape
	lines   []*instruction
	last    *instruction // the last in brackets
	program *ir.Program

	prints bool // the program prints something
	pauses bool // it has an H after which there is more to do

	part    *ir.Var      // counts the starting jumps obeyed, if there are several
	blocks  *data.Blocks // nil if the data is all one
	waiting *ir.Var      // holds half of a pair

	definitions map[int][]*definition // of each label, in the order of the tape
	flags       *ir.Var               // say which numbers of the data were left unread
	choosers    []ir.Stmt
	hasChooser  map[string]bool
}

// lower puts the bracketed instructions first, as they are obeyed first, and the
// stored ones after them.
func lower(t *tape) *ir.Program {
	l := &lowerer{
		tape:        t,
		store:       newStore(t.instructions),
		program:     &ir.Program{},
		definitions: map[int][]*definition{},
		hasChooser:  map[string]bool{},
	}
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

	indices := l.holdIndices()
	p := l.program
	p.Vars = slices.Concat(l.reals(), indices, p.Vars)
	p.Routines = slices.Insert(p.Routines, 0, &ir.Routine{Name: ir.Main, Body: l.Body})
	return p
}

// survey finds what must be known of the whole tape before any line is lowered.
func (l *lowerer) survey() {
	l.lines = l.tape.instructions
	for _, in := range l.lines {
		if in.atOnce {
			l.last = in
		}
		if _, format := in.layout(); format != "" {
			l.prints = true
		}
	}
	l.pauses = slices.ContainsFunc(l.lines, func(in *instruction) bool { return in.Halt && !l.isLast(in) })
	if l.tape.starts > 1 {
		l.part = l.hidden("part", ir.Range(0, l.tape.starts))
	}
	l.divideData()
	l.defineLabels()
}

// isStored reports whether an instruction is stored in time to be obeyed, before the last starting jump.
func (l *lowerer) isStored(in *instruction) bool { return !in.atOnce && in.part <= l.tape.starts }

// hidden returns a new variable, for which the source has no name.
func (l *lowerer) hidden(name string, t ir.Type) *ir.Var {
	v := &ir.Var{Name: name, Type: t, Symbol: ir.Symbol{Hidden: true}}
	l.program.Vars = append(l.program.Vars, v)
	return v
}

func (l *lowerer) instruction(in *instruction) {
	l.Pos = syntax.At(in.Pos)
	l.placeLabels(in)
	if in.Open && l.blocks != nil {
		l.enterBlock(in)
	}
	var result ir.Expr
	if in.onPairs() {
		l.pairEquation(in.Equation)
	} else if in.Equation != nil {
		result = l.equation(in.Equation, in.onIndices())
	}
	l.print(in, result)
	switch {
	case in.Halt:
		l.halt(in)
	case in.More && !in.atOnce:
		l.readOn(in.part)
	case in.starts():
		l.start(in)
	case in.Jump != nil:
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

// equation makes the assignment, if there is one, and returns the result.
func (l *lowerer) equation(e *equation, onIndices bool) ir.Expr {
	value := l.value(e, onIndices)
	var target ir.Expr
	switch {
	case e.Target != nil:
		target = l.place(e.Target)
	case onIndices && e.Y != nil:
		target = l.index(printed)
	default:
		return value
	}
	l.Assign(target, value)
	return target
}

func (l *lowerer) value(e *equation, onIndices bool) ir.Expr {
	switch {
	case e.Read:
		return l.read(onIndices)
	case e.Function != nil:
		var args []ir.Expr
		for _, o := range e.Function.Arguments {
			args = append(args, l.operand(o))
		}
		return apply(e.Function.number(), args)
	case e.Y == nil:
		return l.operand(e.X)
	}
	kind := operators[e.Operator]
	x, y := l.operand(e.X), l.operand(e.Y)
	if kind == ir.Div && onIndices {
		return ir.Function(quotient, x, y)
	}
	return ir.Binary(kind, x, y)
}

func (l *lowerer) operand(o *operand) ir.Expr {
	if o.Name != nil {
		return l.place(o.Name)
	}
	c := &ir.Const{Pos: syntax.At(o.Pos), Value: o.Constant.value()}
	if o.Sign == "-" && c.Value != 0 {
		c.Value = -c.Value
	}
	return c
}
