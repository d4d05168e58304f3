package mercury

import (
	"strconv"
	"strings"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/ir"
)

// labelNumber stays within an index even when the limit is lifted, for an index must hold it.
func (l *lowering) labelNumber(n *number) int {
	return l.whole(n, 1, l.limit(periodLabel, ir.Index.Max), "a label")
}

func (n *number) value() int {
	v, _ := strconv.Atoi(n.Digits)
	return v
}

// label returns the IR's name for a label of chapter c to which a statement refers.
func (l *lowering) label(c *chapter, n *number) string {
	switch value := l.labelNumber(n); {
	case value != n.value(): // that has had its complaint
	case c.labels[value] != nil, l.lostLabels[value]:
	case c == l.chapter:
		l.Errorf(n.Pos, "nothing in this chapter is labelled %[1]d; put %[1]d) before a statement, or reach another chapter by across", value)
	default:
		l.Errorf(n.Pos, "nothing in chapter %d is labelled %d", c.number, value)
	}
	return c.labelName(n.value())
}

// labelIn returns the label that stands among a statement's arguments.
func (l *lowering) labelIn(e *expression) string {
	return l.label(l.chapter, l.single(e).number())
}

var relations = map[string]ir.Rel{"=": ir.Eq, "≠": ir.Ne, ">": ir.Gt, "≥": ir.Ge, "<": ir.Lt, "≤": ir.Le}

func (l *lowering) jump(j *jump) {
	if j.Index != "" {
		l.computedJump(j.Index)
		return
	}
	label := l.label(l.chapter, j.Label)
	if j.X == nil {
		l.Goto(label)
		return
	}
	x, y := l.signed(j.X), l.signed(j.Y)
	switch {
	case x.Index == "" && y.Index == "":
		l.If(l.real(j.X), relations[j.Relation], l.real(j.Y), label)
	case x.isVariable() || y.isVariable():
		l.Errorf(j.X.Pos, "a variable cannot be compared with an index; copy the index to a variable first")
	default:
		l.If(l.integer(j.X), relations[j.Relation], l.integer(j.Y), label)
	}
}

// A cycle is paired with its repeat by its place in the text alone.
type cycle struct {
	at   lexer.Position
	name string
}

func (l *lowering) cycle(a *assignment) {
	c := cycle{a.Target.Pos, l.NewLabel("cycle")}
	if l.strict && len(l.cycles) == periodCycles {
		l.Errorf(c.at, "cycles may be only %d deep", periodCycles)
	}
	if a.Target.Index == "" || a.prints() || a.Sign != "=" {
		l.Errorf(c.at, "brackets hold only a suffix, or the step of a cycle such as i = 1(1)n; multiply out a sum")
		l.damaged = true
		return
	}
	l.cycles = append(l.cycles, c)
	// Each part must be one index or number. Only the step may be an index with a sign.
	l.signed(a.Value)
	l.signed(a.Limit)
	if a.Step.onlyFactor() == nil {
		l.single(a.Step)
	}
	counter := ir.Counter{Var: l.index(a.Target.Index), From: l.integer(a.Value), By: l.integer(a.Step), To: l.integer(a.Limit), Exact: true}
	l.Emit(&ir.Loop{Pos: l.Pos, Name: c.name, Counters: []ir.Counter{counter}})
}

func (l *lowering) repeat(at lexer.Position) {
	if len(l.cycles) == 0 {
		if !l.damaged {
			l.complainOfRepeat(at)
		}
		return
	}
	l.Emit(&ir.Repeat{Pos: l.Pos, Name: l.cycles[len(l.cycles)-1].name})
	l.cycles = l.cycles[:len(l.cycles)-1]
}

// complainOfRepeat is for one that has no cycle. A line such as i = 1 to 10, which is a product, takes the blame.
func (l *lowering) complainOfRepeat(at lexer.Position) {
	for _, s := range l.chapter.lines {
		_, message := misreadRange(withoutComment(s.text))
		if message != "" {
			l.Errorf(s.start, "%s", message)
			l.damaged = true
			return
		}
	}
	l.Errorf(at, "this repeat has no cycle, such as i = 1(1)n, before it in its chapter")
}

// countReturn counts one more place to which a subsequence may go back. An index must be able to number them.
func (l *lowering) countReturn(count *int, at lexer.Position) {
	*count++
	if *count == ir.Index.Max+1 {
		l.Errorf(at, "a program may have at most %d of this statement", ir.Index.Max)
	}
}

// intStep lowers one step of the Runge-Kutta method, whose variables the language fixes.
func (l *lowering) intStep(c *call) {
	for letter := range strings.SplitSeq("yfgh", "") {
		if l.chapter.group(letter) == nil {
			l.Errorf(c.Name.Pos, "int step needs directives for y, f, g and h, each up to n; there is none for %s", letter)
			return
		}
	}
	group := func(letter string) ir.Expr {
		return &ir.Elem{Array: l.view(c.Name.Pos, letter), Index: ir.IntConst(0)}
	}
	l.countReturn(&l.steps, c.Name.Pos)
	s := l.emitCommand("int.step", l.special("h"), l.index("n"), group("f"))
	s.Results = []ir.Expr{l.special("x"), group("y"), group("g"), group("h")}
	s.Cases = []ir.Case{{Label: l.labelIn(c.Args[0])}}
}
