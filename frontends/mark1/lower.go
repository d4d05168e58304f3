package mark1

import (
	"maps"
	"slices"
	"strconv"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
)

// A lowerer turns a sound tape into IR.
type lowerer struct {
	ir.Builder
	*store
	tape    *tape
	program *ir.Program

	labels []int // in order of size
	prints bool  // the program prints something

	// Where there is a T, part counts the starting jumps obeyed, and each is
	// followed by the label at which reading goes on.
	part    *ir.Var
	resumes []ir.Case
	started int
}

// lower puts the bracketed instructions first, as they are obeyed first, and the
// stored ones after them.
func lower(t *tape) *ir.Program {
	l := &lowerer{tape: t, store: newStore(t.instructions), program: &ir.Program{}}
	l.survey()
	for _, in := range t.instructions {
		if in.atOnce {
			l.instruction(in)
		}
	}
	l.halt()
	for _, in := range t.instructions {
		if !in.atOnce {
			l.instruction(in)
		} else if in.starts() && in.Jump.Condition == nil {
			l.halt() // nothing beyond had been read when this part was started
		}
	}
	l.halt()

	indices := l.holdIndices()
	p := l.program
	p.Vars = slices.Concat(l.reals(), indices, p.Vars)
	p.Routines = slices.Insert(p.Routines, 0, &ir.Routine{Name: ir.Main, Body: l.Body})
	return p
}

func (l *lowerer) survey() {
	labels := map[int]bool{}
	for _, in := range l.tape.instructions {
		if in.Label != nil {
			labels[in.Label.whole()] = true
		}
		if _, format := in.layout(); format != "" {
			l.prints = true
		}
		if in.starts() && l.tape.resumes {
			n := len(l.resumes) + 1
			l.resumes = append(l.resumes, ir.Case{Value: n, Label: "more" + strconv.Itoa(n)})
		}
	}
	l.labels = slices.Sorted(maps.Keys(labels))
	if len(l.resumes) > 0 {
		l.part = &ir.Var{Name: "part", Type: ir.Range(0, len(l.resumes)), Symbol: ir.Symbol{Hidden: true}}
		l.program.Vars = append(l.program.Vars, l.part)
	}
}

// halt stops the run, if it can get here. Numbers begin their lines, so the last
// line has still to be ended.
func (l *lowerer) halt() {
	if !trees.FallsThrough(l.Body) {
		return
	}
	if l.prints {
		l.Text("\n")
	}
	l.Stop()
}

func (l *lowerer) instruction(in *instruction) {
	l.Pos = syntax.At(in.Pos)
	if in.Label != nil {
		l.Label(strconv.Itoa(in.Label.whole()))
	}
	var result ir.Expr
	if in.Equation != nil {
		result = l.equation(in.Equation, in.onIndices())
	}
	text, format := in.layout()
	if text != "" {
		l.Text(text)
	}
	switch {
	case format != "":
		l.Print(format, result)
	case in.Halt:
		l.halt()
	case in.More && !in.atOnce:
		l.Emit(&ir.Switch{Pos: l.Pos, X: l.part, Cases: l.resumes})
		l.Fault(ir.BadJump)
	case in.starts() && l.part != nil:
		resume := l.resumes[l.started]
		l.started++
		l.Assign(l.part, ir.IntConst(resume.Value))
		l.jump(in)
		l.Label(resume.Label)
	case in.Jump != nil:
		l.jump(in)
	}
}

func (l *lowerer) jump(in *instruction) {
	j := in.Jump
	test := func(label string, negate bool) {
		x, y := l.operand(j.Condition.X), l.operand(j.Condition.Y)
		rel := relations[j.Condition.Relation]
		if negate {
			rel = rel.Not()
		}
		l.If(x, rel, y, label)
	}
	switch {
	case j.Index == nil && j.Condition == nil:
		l.Goto(strconv.Itoa(j.Label.whole()))
	case j.Index == nil:
		test(strconv.Itoa(j.Label.whole()), false)
	case j.Condition == nil:
		l.computedJump(j.Index)
	default:
		past := "past" + strconv.Itoa(len(l.Body))
		test(past, true)
		l.computedJump(j.Index)
		l.Label(past)
	}
}

func (l *lowerer) computedJump(index *name) {
	s := l.Switch(l.place(index), ir.BadJump)
	for _, n := range l.labels {
		s.Cases = append(s.Cases, ir.Case{Value: n, Label: strconv.Itoa(n)})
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
	case e.Read && onIndices:
		return l.readIndex()
	case e.Read:
		return l.tape.data.Read(l.program)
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

// readIndex takes the integral part of the next number. If the program carries its data, and all
// of it is small, so is the index; a number that follows from the reader must then be no larger.
func (l *lowerer) readIndex() ir.Expr {
	largest, carried := l.tape.data.Largest()
	if !carried || largest > periodIndex {
		return ir.Function("entier", ir.Function(readIndex))
	}
	number := ir.Unary(ir.Floor, l.tape.data.Read(l.program))
	return &ir.Check{X: number, Min: -periodIndex, Max: periodIndex, Cause: ir.Overflow}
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
