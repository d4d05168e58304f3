package mercury

import (
	"strconv"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/ir"
)

// labelNumber is at most 511 even when the limit is lifted, for an index must hold it.
func (l *lowering) labelNumber(n *number) int {
	return l.whole(n, 1, l.limit(periodLabel, 511), "a label")
}

func (n *number) value() int {
	v, _ := strconv.Atoi(n.Digits)
	return v
}

// label returns the IR's name for a label of chapter c to which a statement refers.
func (l *lowering) label(c *chapter, n *number) string {
	switch value := l.labelNumber(n); {
	case value != n.value() || c.labels[value] != nil:
	case c == l.chapter:
		l.Errorf(n.Pos, "nothing in this chapter is labelled %d; another chapter is reached by across", value)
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
	x, y, value := l.signed(j.X), l.signed(j.Y), l.real
	if x.Index != "" || y.Index != "" {
		if value = l.integer; x.Letter+x.Primed+y.Letter+y.Primed != "" {
			l.Errorf(j.X.Pos, "a variable cannot be compared with an index; copy the index to a variable first")
			return
		}
	}
	l.If(value(j.X), relations[j.Relation], value(j.Y), label)
}

// A cycle is paired with its repeat by its place in the text alone.
type cycle struct {
	at   lexer.Position
	name string
}

func (l *lowering) cycle(a *assignment) {
	c := cycle{a.Target.Pos, l.newLabel("cycle")}
	if l.cycles = append(l.cycles, c); l.strict && len(l.cycles) == periodCycles+1 {
		l.Errorf(c.at, "cycles may be only %d deep", periodCycles)
	}
	if a.Target.Index == "" || a.Before || a.After || a.Sign != "=" {
		l.Errorf(c.at, "brackets hold only a suffix, or the step of a cycle such as i = 1(1)n; multiply out a sum")
		l.cycles, l.damaged = l.cycles[:len(l.cycles)-1], true
		return
	}
	l.signed(a.Value)
	l.signed(a.Limit)
	if t := a.Step.Terms[0]; len(a.Step.Terms) > 1 || t.only() == nil {
		l.single(a.Step)
	}
	counter := ir.Counter{Var: l.index(a.Target.Index), From: l.integer(a.Value), By: l.integer(a.Step), To: l.integer(a.Limit), Exact: true}
	l.Emit(&ir.Loop{Pos: l.Pos, Name: c.name, Counters: []ir.Counter{counter}})
}

func (l *lowering) repeat(at lexer.Position) {
	if len(l.cycles) == 0 {
		if !l.damaged {
			l.Errorf(at, "this repeat has no cycle, such as i = 1(1)n, before it in its chapter")
		}
		return
	}
	l.Emit(&ir.Repeat{Pos: l.Pos, Name: l.cycles[len(l.cycles)-1].name})
	l.cycles = l.cycles[:len(l.cycles)-1]
}

// returns joins the places to which a subsequence may go back with the jumps that
// go there. A link variable says which, by number.
type returns struct {
	places []ir.Case
	jumps  []*ir.Switch
}

func (l *lowering) returnTo(r *returns, label string, at lexer.Position) ir.Expr {
	if r.places = append(r.places, ir.Case{Value: len(r.places) + 1, Label: label}); len(r.places) == ir.Index.Max+1 {
		l.Errorf(at, "a program may have at most %d of this statement", ir.Index.Max)
	}
	return ir.IntConst(len(r.places))
}

func (r *returns) finish() {
	for _, s := range r.jumps {
		s.Cases = r.places
	}
}
