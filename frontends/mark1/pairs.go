package mark1

import (
	"slices"
	"strings"
)

// The prefix Q makes an equation work on complex numbers. Each is a pair of variables:
// the real part in an even one, and the imaginary part in the next.

func (in *instruction) onPairs() bool {
	return slices.ContainsFunc(in.Prefixes, func(prefix string) bool { return strings.EqualFold(prefix, "Q") })
}

// lastVariable returns the number of the last variable that a name stands for in the instruction.
func (in *instruction) lastVariable(n *name) int {
	if in.onPairs() {
		return n.Number.whole() + 1
	}
	return n.Number.whole()
}

// checkPairs refuses the forms on which the original crashed, and those that it misread.
func (t *tape) checkPairs(in *instruction) {
	e := in.Equation
	switch {
	case e == nil:
		t.Errorf(in.Pos, "Q goes only before an equation, as in Q v6 = v2 + v4; take it out")
	case in.prints() || e.Target == nil:
		t.Errorf(in.Pos, "Q stores a pair and cannot print it; write Q v6 = v2 + v4, and then *= v6 and *= v7")
	case e.Read:
		t.Errorf(e.Pos, "Q cannot read a pair; read its two variables one by one")
	case e.Function != nil && !e.Function.isPolar():
		t.Errorf(e.Function.Pos, "the only function of a pair is F5, which gives its angle and radius; write Q v4 = F5(v2)")
	case e.Function == nil && e.Y == nil:
		t.Errorf(e.Pos, "Q cannot copy a pair; copy its two variables one by one")
	case in.onIndices():
		t.Errorf(e.Pos, "Q does not work on indices; take it out, or use pairs of variables")
	default:
		t.checkPair(e.Target)
		for _, o := range e.operands() {
			if o.Name == nil || o.Sign != "" {
				t.Errorf(o.Pos, "Q takes no constants or signs; put the number in a pair of variables, such as v2 and v3")
			} else {
				t.checkPair(o.Name)
			}
		}
	}
}

func (f *function) isPolar() bool { return f.number() == arctangent && len(f.Arguments) == 1 }

func (t *tape) checkPair(n *name) {
	i := n.Number.whole()
	switch {
	case n.Index:
		t.Errorf(n.Pos, "Q takes no index; copy the number to a pair of variables, such as v2 and v3")
	case !t.within(n.Number, variableLimit):
	case i%2 != 0:
		t.Errorf(n.Pos, "a pair starts at an even variable; use v%d, which stands for it and v%d", i-1, i)
	case t.strict && i == variableLimit.period:
		t.Errorf(n.Pos, "in 1955 variables went up to %d, so this pair has no second half; use a lower number", i)
	}
}
