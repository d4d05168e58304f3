package mark1

import (
	"cmp"
	"math"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

// A limit is the highest number that something may have, in 1955 and here.
type limit struct {
	what           string
	period, lifted int
}

var (
	labelLimit    = limit{"labels", 63, 9999}
	variableLimit = limit{"variables", 5000, 99999}
	indexLimit    = limit{"indices", 18, 99}
)

const (
	periodLines = 500
	maxIndex    = 1<<38 - 1 // the magnitude up to which Brooker's translator added indices
)

// check reports what is wrong with instructions that the grammar accepts.
func (t *tape) check(firstFile string) {
	t.requireClosed()
	labels := map[int]*instruction{} // the first to bear each
	var stored []*instruction
	for _, in := range t.instructions {
		t.checkLabel(in)
		for _, label := range in.labels() {
			labels[label.whole()] = cmp.Or(labels[label.whole()], in)
		}
		if in.onPairs() {
			t.checkPairs(in)
		} else {
			t.checkOperands(in)
			t.checkPrinting(in)
			t.checkFunction(in)
		}
		if !in.atOnce {
			stored = append(stored, in)
		}
	}
	for _, in := range t.instructions {
		if in.Jump != nil {
			t.checkJump(in, labels)
		}
	}
	if t.strict && len(stored) > periodLines {
		t.Errorf(stored[periodLines].Pos, "the Mark I had room for about %d lines; shorten the program", periodLines)
	}
	switch {
	case t.garbled:
	case len(t.instructions) == 0:
		t.Errorf(syntax.LineStart(firstFile, 1), "there is no program; write instructions such as 1 *v1 = 2, and start them with (j1)")
	case len(stored) > 0 && t.starts == 0:
		t.Errorf(stored[len(stored)-1].Pos, "nothing starts the program; label its first instruction 1, and put (j1) after its last")
	}
}

// starts reports whether the instruction leaves the translator for the program.
func (in *instruction) starts() bool { return in.atOnce && in.Jump != nil }

// reads reports whether the instruction takes a number from the tape.
func (in *instruction) reads() bool { return in.Equation != nil && in.Equation.Read }

func (t *tape) within(n *number, l limit) bool {
	switch {
	case n.whole() > l.lifted:
		t.Errorf(n.Pos, "%s have whole numbers up to %d; use one of those instead of %s", l.what, l.lifted, syntax.Excerpt(n.Digits))
		return false
	case t.strict && n.whole() > l.period:
		t.Errorf(n.Pos, "in 1955 %s went up to %d; use a lower number", l.what, l.period)
	}
	return true
}

func (t *tape) checkLabel(in *instruction) {
	if in.Label == nil || !t.within(in.Label, labelLimit) {
		return
	}
	if in.atOnce {
		t.Errorf(in.Label.Pos, "an instruction in brackets is not stored, so it cannot have a label; take out one or the other")
	}
}

func (t *tape) checkJump(in *instruction, labels map[int]*instruction) {
	j := in.Jump
	if c := j.Condition; c != nil && t.strict && c.isModern() {
		t.Errorf(c.X.Pos, "in 1955 there was no %s; exchange the two sides, and use > or ≥", c.Relation)
	}
	if j.Index != nil {
		t.checkName(j.Index)
		return
	}
	switch n := j.Label.whole(); {
	case labels[n] == nil:
		t.Errorf(j.Label.Pos, "there is no label %s; put that number before the instruction to be obeyed next", syntax.Excerpt(j.Label.Digits))
	case in.atOnce && labels[n].order > in.order:
		t.Errorf(j.Label.Pos, "this jump is obeyed before label %d has been read; move it further down", n)
	}
}

func (t *tape) checkName(n *name) {
	if !n.Index {
		t.within(n.Number, variableLimit)
	} else if t.within(n.Number, indexLimit) && t.strict && n.Number.whole() == 0 {
		t.Errorf(n.Number.Pos, "in 1955 indices began at n1; use another")
	}
}

func (t *tape) checkOperands(in *instruction) {
	onIndices := in.onIndices()
	for _, n := range in.quantities() {
		t.checkName(n)
		if n.isIndex() != onIndices {
			t.Errorf(n.Pos, "indices and variables do not mix in one instruction; keep a copy of the count in each kind")
		}
	}
	for _, o := range in.operands() {
		if o.Name != nil {
			if o.Sign != "" {
				t.Errorf(o.Pos, "only a constant may have a sign; to negate, subtract from 0")
			}
			continue
		}
		switch v := o.Constant.value(); {
		case math.IsInf(v, 0):
			t.Errorf(o.Pos, "this number is too large; scale the problem down")
		case onIndices && (v != math.Trunc(v) || v > maxIndex):
			t.Errorf(o.Pos, "an index is a whole number within ±%d; use a variable for %s", int64(maxIndex), syntax.Excerpt(o.Constant.Digits))
		}
	}
}

func (t *tape) checkPrinting(in *instruction) {
	switch {
	case in.prints() && in.Equation == nil:
		t.Errorf(in.Pos, "there is no result here to print; write *=v1, or take out the * or P")
	case !in.prints() && in.Equation != nil && in.Equation.Target == nil:
		t.Errorf(in.Equation.Pos, "the result goes nowhere; put a variable such as v1 before =, or * to print it")
	}
}

func (t *tape) checkFunction(in *instruction) {
	if in.Equation == nil || in.Equation.Function == nil {
		return
	}
	f := in.Equation.Function
	switch m := f.number(); {
	case m < squareRoot || m > angle:
		t.Errorf(f.Pos, "there is no function F%s; use F1 to F8", syntax.Excerpt(f.Number.Digits))
	case m < radius && len(f.Arguments) != 1:
		t.Errorf(f.Pos, "F%d takes one argument; write F%[1]d(x)", m)
	case m >= radius && len(f.Arguments) != 2:
		t.Errorf(f.Pos, "F%d takes two arguments; write F%[1]d(x, y)", m)
	case in.onIndices():
		t.Errorf(f.Pos, "functions do not work on indices; use variables")
	}
}

// isModern reports whether the relation is one that the translator lacked.
func (c *condition) isModern() bool {
	rel := relations[c.Relation]
	return rel == ir.Lt || rel == ir.Le
}
