package dialect

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// A loop is the two ends of an ir.Loop, as places in the body.
type loop struct {
	*ir.Loop
	head, foot int
}

// crosses reports whether just one end of another loop lies within l.
func (l loop) crosses(other loop) bool { return l.holds(other.head) != l.holds(other.foot) }

func (l loop) holds(place int) bool { return l.head < place && place < l.foot }

func (u *unit) loops() (loops []loop) {
	open := map[string]int{}
	for i, s := range u.Body {
		switch s := s.(type) {
		case *ir.Loop:
			open[s.Name] = len(loops)
			loops = append(loops, loop{Loop: s, head: i})
		case *ir.Repeat:
			loops[open[s.Name]].foot = i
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
		return !isSimple(e) && ir.Operation(e, ir.Neg, ir.Float, ir.Wrap) == nil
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
func (u *unit) enteredFromOutside(l loop) bool {
	inside := map[string]bool{}
	for _, s := range u.Body[l.head:l.foot] {
		if label, ok := s.(*ir.Label); ok {
			inside[label.Name] = true
		}
	}
	jumpsIn := func(s ir.Stmt) bool {
		return slices.ContainsFunc(ir.Jumps(s), func(label string) bool { return inside[label] })
	}
	return len(inside) > 0 && (slices.ContainsFunc(u.Body[:l.head], jumpsIn) || slices.ContainsFunc(u.Body[l.foot:], jumpsIn))
}

// isRegular reports whether nothing but a loop's own head and foot can change its
// counters, steps and limits while it runs.
func (u *unit) isRegular(l loop) bool {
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
	return !slices.ContainsFunc(u.Body[l.head+1:l.foot], func(s ir.Stmt) bool { return u.effectsOfStatement(s).alters(needed) })
}

// meetsLimit reports whether a counter of a regular loop is sure to land on its limit.
func (u *unit) meetsLimit(head *ir.Loop, c ir.Counter) bool {
	from, by, to := u.facts.At(head, c.From), u.facts.At(head, c.By), u.facts.At(head, c.To)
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

// nameLastValues makes the limit of a regular loop over fixed whole numbers the last value
// that its counter really takes. Every dialect's end test then gives the same passes.
func (u *unit) nameLastValues() {
	for _, l := range u.loops() {
		c := l.Counters[0]
		fixed := ir.IsConstant(c.From) && ir.IsConstant(c.By) && ir.IsConstant(c.To)
		if !fixed || c.Exact || len(l.Counters) > 1 {
			continue
		}
		from, _ := constant(c.From)
		by, _ := constant(c.By)
		to, _ := constant(c.To)
		wholeSteps := isWhole(from) && isWhole(by) && by != 0
		if wholeSteps && u.isRegular(l) {
			steps := max(math.Floor((to-from)/by-ir.Nearly)+1, 0)
			c.To = ir.RealConst(from + steps*by)
			u.Body[l.head] = &ir.Loop{Pos: l.Pos, Name: l.Name, Counters: []ir.Counter{c}}
		}
	}
}

// expandLoops writes out with tests and jumps each loop that keep does not want. keep may
// consult the facts.
func (u *unit) expandLoops(keep func(loop) bool) {
	u.analyse()
	expand := map[ir.Stmt]bool{}
	loops := u.loops()
	for _, l := range loops {
		expand[l.Loop] = slices.ContainsFunc(loops, l.crosses) || !keep(l)
	}
	loops = slices.DeleteFunc(loops, func(l loop) bool { return !expand[l.Loop] })
	if len(loops) == 0 {
		return
	}
	for _, l := range loops {
		head := u.withTypedSteps(l.Loop)
		u.Body[l.head] = head
		expand[head] = true
	}
	p := &ir.Program{Routines: []*ir.Routine{{Body: u.Body}}}
	u.Body = lower.ExpandSome(p, func(s ir.Stmt) bool { return expand[s] }).Routines[0].Body
	u.keepFaults()
	u.arithmetic()
	u.tidy()
}

// withTypedSteps marks as an integer each fixed step of a loop over whole numbers, so that
// its end test needs no fraction.
func (u *unit) withTypedSteps(head *ir.Loop) *ir.Loop {
	counters := slices.Clone(head.Counters)
	for i, c := range counters {
		if by, known := constant(c.By); known {
			whole := isWhole(by) && u.facts.Of(c.Var).Whole && u.facts.At(nil, c.To).Whole
			counters[i].By = &ir.Const{Value: by, Int: whole}
		}
	}
	return &ir.Loop{Pos: head.Pos, Name: head.Name, Counters: counters}
}
