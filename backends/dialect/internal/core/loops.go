package core

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A Loop is the two ends of an ir.Loop, as places in the body.
type Loop struct {
	*ir.Loop
	Head, Foot int
}

// crosses reports whether just one end of another loop lies within l.
func (l Loop) crosses(other Loop) bool { return l.Holds(other.Head) != l.Holds(other.Foot) }

// Holds reports whether a place lies between the head and the foot.
func (l Loop) Holds(place int) bool { return l.Head < place && place < l.Foot }

// Loops returns them in the order of their heads.
func (u *Unit) Loops() (loops []Loop) {
	open := map[string]int{}
	for i, s := range u.Body {
		switch s := s.(type) {
		case *ir.Loop:
			open[s.Name] = len(loops)
			loops = append(loops, Loop{Loop: s, Head: i})
		case *ir.Repeat:
			loops[open[s.Name]].Foot = i
		}
	}
	return loops
}

// hasHardLimits reports whether s is a loop with more to work out than its head can say.
// Statements put before the head would run once, and before any counter is set.
func hasHardLimits(s ir.Stmt) bool {
	head, ok := s.(*ir.Loop)
	if !ok {
		return false
	}
	isHard := func(e ir.Expr) bool {
		return !IsSimple(e) && ir.Operation(e, ir.Neg, ir.Float, ir.Wrap) == nil
	}
	for i, c := range head.Counters {
		hardStart := i > 0 && ir.Contains(c.From, isHard)
		if hardStart || ir.Contains(c.By, isHard) || ir.Contains(c.To, isHard) {
			return true
		}
	}
	return false
}

// enteredFromOutside reports whether a jump from outside a loop lands within it.
func (u *Unit) enteredFromOutside(l Loop) bool {
	inside := map[string]bool{}
	for _, s := range u.Body[l.Head:l.Foot] {
		if label, ok := s.(*ir.Label); ok {
			inside[label.Name] = true
		}
	}
	jumpsIn := func(s ir.Stmt) bool {
		return slices.ContainsFunc(ir.Jumps(s), func(label string) bool { return inside[label] })
	}
	return len(inside) > 0 && (slices.ContainsFunc(u.Body[:l.Head], jumpsIn) || slices.ContainsFunc(u.Body[l.Foot:], jumpsIn))
}

// IsRegular reports whether nothing but a loop's own head and foot can change its
// counters, steps and limits while it runs.
func (u *Unit) IsRegular(l Loop) bool {
	var counters, limits []ir.Expr
	for i, c := range l.Counters {
		counters = append(counters, c.Var)
		limits = append(limits, c.By, c.To)
		if i > 0 {
			limits = append(limits, c.From)
		}
	}
	if u.enteredFromOutside(l) || u.effectsOfStatement(l.Loop).alters(u.effectsOf(limits...)) {
		return false
	}
	needed := u.effectsOf(slices.Concat(counters, limits)...)
	return !slices.ContainsFunc(u.Body[l.Head+1:l.Foot], func(s ir.Stmt) bool { return u.effectsOfStatement(s).alters(needed) })
}

// MeetsLimit reports whether a counter of a regular loop is sure to land on its limit.
func (u *Unit) MeetsLimit(head *ir.Loop, c ir.Counter) bool {
	from, by, to := u.Facts.At(head, c.From), u.Facts.At(head, c.By), u.Facts.At(head, c.To)
	whole := from.Whole && by.Whole && to.Whole
	if !whole || by.Lo != by.Hi || by.Lo == 0 {
		return false
	}
	fixed := from.Lo == from.Hi && to.Lo == to.Hi
	divides := math.Abs(by.Lo) == 1 || fixed && math.Mod(to.Lo-from.Lo, by.Lo) == 0
	if by.Lo > 0 {
		return divides && from.Hi <= to.Lo
	}
	return divides && from.Lo >= to.Hi
}

// NameLastValues makes the limit of a regular loop over fixed whole numbers the last value
// that its counter really takes. Every dialect's end test then gives the same passes.
func (u *Unit) NameLastValues() {
	for _, l := range u.Loops() {
		c := l.Counters[0]
		fixed := ir.IsConstant(c.From) && ir.IsConstant(c.By) && ir.IsConstant(c.To)
		if !fixed || c.Exact || len(l.Counters) > 1 {
			continue
		}
		from, _ := Constant(c.From)
		by, _ := Constant(c.By)
		to, _ := Constant(c.To)
		wholeSteps := IsWhole(from) && IsWhole(by) && by != 0
		if wholeSteps && u.IsRegular(l) {
			steps := max(math.Floor((to-from)/by-ir.Nearly)+1, 0)
			c.To = ir.RealConst(from + steps*by)
			u.Body[l.Head] = &ir.Loop{Pos: l.Pos, Name: l.Name, Counters: []ir.Counter{c}}
		}
	}
}

// ExpandLoops writes out with tests and jumps each loop that keep does not want. keep may
// consult the facts.
func (u *Unit) ExpandLoops(keep func(Loop) bool) {
	u.Analyse()
	expand := map[ir.Stmt]bool{}
	loops := u.Loops()
	for _, l := range loops {
		expand[l.Loop] = slices.ContainsFunc(loops, l.crosses) || !keep(l)
	}
	loops = slices.DeleteFunc(loops, func(l Loop) bool { return !expand[l.Loop] })
	if len(loops) == 0 {
		return
	}
	for _, l := range loops {
		head := u.withTypedSteps(l.Loop)
		u.Body[l.Head] = head
		expand[head] = true
	}
	p := &ir.Program{Routines: []*ir.Routine{{Body: u.Body}}}
	u.Body = lower.ExpandSome(p, func(s ir.Stmt) bool { return expand[s] }).Routines[0].Body
	u.keepFaults()
	u.arithmetic()
	u.closeLoops()
	u.tidy()
	u.stopAtOnce()
}

// withTypedSteps marks as an integer each fixed step of a loop over whole numbers, so that
// its end test needs no fraction.
func (u *Unit) withTypedSteps(head *ir.Loop) *ir.Loop {
	counters := slices.Clone(head.Counters)
	for i, c := range counters {
		if by, known := Constant(c.By); known {
			whole := IsWhole(by) && u.Facts.Of(c.Var).Whole && u.Facts.At(nil, c.To).Whole
			counters[i].By = &ir.Const{Value: by, Int: whole}
		}
	}
	return &ir.Loop{Pos: head.Pos, Name: head.Name, Counters: counters}
}
