package generate

import (
	"fmt"
	"math/big"
	"strings"
)

// This file has what the four writers share: labels, and loops and choices made of jumps.

// A writer knows how one dialect says each thing.
type writer interface {
	program()
	name(v variable) string
	assign(a assignment)
	print(o output)
	jump(label int)
	jumpIf(c condition, label int)
	// other writes a statement for which the dialect has words of its own, and reports whether it did.
	other(s statement) bool
}

// A text is source on its way to being written.
type text struct {
	*description
	writer writer
	filler string // a statement that does nothing, on which a label can stand
	lines  []*line
	next   int // the label for the next line, or 0
	loops  []*loopLabels
	data   []string

	// How many variables and indices of working space the present statement has used.
	spareReals, spareIndices int
}

type line struct {
	label int
	text  string
}

// loopLabels are where a leave and a resume go. Each is 0 until it is wanted.
type loopLabels struct {
	after, foot int
	vary        *line // the head of the loop, if it is a VARY
}

func (t *text) line(format string, args ...any) {
	t.lines = append(t.lines, &line{t.next, fmt.Sprintf(format, args...)})
	t.next = 0
}

// mark puts a label, unless it is 0, on the next line.
func (t *text) mark(label int) {
	if label != 0 {
		t.settle()
		t.next = label
	}
}

// settle gives a waiting label a line of its own.
func (t *text) settle() {
	if t.next != 0 {
		t.line("%s", t.filler)
	}
}

// join returns the source, with each label in the given format.
func (t *text) join(labelFormat string) string {
	var source strings.Builder
	for _, l := range t.lines {
		if l.label != 0 {
			fmt.Fprintf(&source, labelFormat, l.label)
		}
		source.WriteString(l.text + "\n")
	}
	return source.String()
}

func (t *text) block(b block) {
	for _, s := range b {
		t.spareReals, t.spareIndices = 0, 0
		if !t.writer.other(s) {
			t.statement(s)
		}
	}
	t.spareReals, t.spareIndices = 0, 0
}

func (t *text) statement(s statement) {
	switch s := s.(type) {
	case block:
		t.block(s)
	case assignment:
		t.writer.assign(s)
	case input:
		t.writer.assign(assignment{to: s.to, from: s.from})
	case output:
		t.writer.print(s)
	case idiom:
		t.line("%s", s.text)
	case when:
		after := t.label()
		t.writer.jumpIf(s.opposite(), after)
		t.block(s.body)
		t.mark(after)
	case skipped:
		after := t.label()
		t.writer.jump(after)
		t.block(s.body)
		t.mark(after)
	case cycle:
		t.block(cycleByJumps(s))
	case repetition:
		top := t.label()
		t.mark(top)
		t.loop(&loopLabels{}, s.body, func() { t.writer.jumpIf(s.while, top) })
	case leave:
		t.writer.jump(t.numbered(&t.innermost().after))
	case resume:
		t.writer.jump(t.numbered(&t.innermost().foot))
	default:
		panic(fmt.Sprintf("generate: this dialect cannot say %T", s))
	}
}

// numbered returns a label, after choosing it if it is still 0.
func (t *text) numbered(label *int) int {
	if *label == 0 {
		*label = t.label()
	}
	return *label
}

func (t *text) innermost() *loopLabels { return t.loops[len(t.loops)-1] }

// loop writes a body and the foot that goes back to it.
func (t *text) loop(labels *loopLabels, body block, foot func()) {
	t.loops = append(t.loops, labels)
	t.block(body)
	t.loops = t.loops[:len(t.loops)-1]
	t.mark(labels.foot)
	foot()
	t.mark(labels.after)
}

// cycleByJumps starts a step early, so that the index is left at its limit.
func cycleByJumps(c cycle) block {
	short := condition{c.index, '<', c.to}
	if c.by < 0 {
		short.relation = '>'
	}
	return block{
		set(c.index, minus(c.from, whole(c.by))),
		repetition{block{increase(c.index, whole(c.by)), c.body}, short},
	}
}

// digitsOf writes a terminating decimal in full.
func digitsOf(x *big.Rat) string {
	places, _ := x.FloatPrec()
	return x.FloatString(places)
}

// signedConstant writes e in full, if it is a constant or the negation of one.
func signedConstant(e expr) (string, bool) {
	switch e := e.(type) {
	case constant:
		return digitsOf(e.exact()), true
	case negation:
		c, ok := e.x.(constant)
		if ok {
			return "-" + digitsOf(c.exact()), true
		}
	}
	return "", false
}

// subscript writes an index plus an offset.
func (t *text) subscript(e element) string {
	switch {
	case e.index == nil:
		return fmt.Sprint(e.offset)
	case e.offset == 0:
		return t.writer.name(*e.index)
	}
	return fmt.Sprintf("%s%+d", t.writer.name(*e.index), e.offset)
}

// How tightly an expression binds, in the two dialects that have parentheses.
const (
	sumLevel = iota
	productLevel
	powerLevel
	atomLevel
)

func levelOf(e expr) int {
	switch e := e.(type) {
	case negation:
		return sumLevel
	case binary:
		if e.operator == '+' || e.operator == '-' {
			return sumLevel
		}
		return productLevel
	case constant:
		if e.power != 0 {
			return productLevel
		}
	case power, function:
		return powerLevel
	}
	return atomLevel
}

// enclosed writes e, in parentheses if it binds less tightly than the given level.
func enclosed(e expr, level int, write func(expr) string) string {
	if levelOf(e) < level {
		return "(" + write(e) + ")"
	}
	return write(e)
}
