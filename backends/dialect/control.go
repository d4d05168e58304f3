package dialect

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// initialise turns starting values into statements. table, if not nil, is offered each array first.
func (u *unit) initialise(table func(*ir.Var) bool) {
	vars := u.variables()
	u.Pos = ir.Pos{}
	u.Body = append(u.Aside(func() {
		for _, v := range vars {
			if v.Len > 0 && table != nil && table(v) {
				continue
			}
			for i, value := range v.Init {
				if v.Len == 0 && !isNumber(value, 0) {
					u.Assign(v, value)
				} else if !isNumber(value, 0) {
					u.Assign(&ir.Elem{Array: v, Index: ir.IntConst(v.First + i)}, value)
				}
			}
		}
	}), u.Body...)
}

// A loop is the two ends of an ir.Loop, as places in the body.
type loop struct {
	*ir.Loop
	head, foot int
}

func (u *unit) loops() (loops []loop) {
	open := map[string]int{}
	for i, s := range u.Body {
		switch s := s.(type) {
		case *ir.Loop:
			open[s.Name], loops = len(loops), append(loops, loop{Loop: s, head: i})
		case *ir.Repeat:
			loops[open[s.Name]].foot = i
		}
	}
	return loops
}

// enteredFromOutside reports whether a jump from outside a loop lands within it.
func (u *unit) enteredFromOutside(l loop) bool {
	inside := map[string]bool{}
	for _, s := range u.Body[l.head:l.foot] {
		if label, ok := s.(*ir.Label); ok {
			inside[label.Name] = true
		}
	}
	return len(inside) > 0 && slices.ContainsFunc(slices.Concat(u.Body[:l.head], u.Body[l.foot:]), func(s ir.Stmt) bool {
		return slices.ContainsFunc(ir.Jumps(s), func(label string) bool { return inside[label] })
	})
}

// alters reports whether the body of a loop gives a value to a variable in e.
func (u *unit) alters(l loop, e ir.Expr) bool {
	return slices.ContainsFunc(u.Body[l.head+1:l.foot], func(s ir.Stmt) bool {
		return slices.ContainsFunc(ir.Stores(s), func(v *ir.Var) bool { return mentions(e, v) })
	})
}

// expandLoops writes out with tests and jumps each loop that keep does not want.
func (u *unit) expandLoops(keep func(loop) bool) {
	expand := map[ir.Stmt]bool{}
	loops := u.loops()
	for i, l := range loops {
		crossed := slices.ContainsFunc(loops[:i], func(outer loop) bool { return l.head < outer.foot && outer.foot < l.foot })
		expand[l.Loop] = crossed || !keep(l)
	}
	u.analyse()
	feet := map[string]*ir.Loop{}
	u.rewrite(func(s ir.Stmt) {
		if l, ok := s.(*ir.Loop); ok && expand[s] {
			// A cycle that missed its limit would never end, were it not to wrap.
			inexact := &ir.Loop{Pos: l.Pos, Name: l.Name, Counters: slices.Clone(l.Counters)}
			for i, c := range l.Counters {
				inexact.Counters[i].Exact = false
				if by, known := constant(c.By); known && u.facts.Of(c.Var).Whole && u.facts.At(l, c.To).Whole {
					inexact.Counters[i].By = ir.IntConst(int(by))
				} else if known {
					inexact.Counters[i].By = ir.RealConst(by)
				}
			}
			expand[inexact], feet[l.Name], s = true, inexact, inexact
		}
		u.Emit(s)
	})
	if len(feet) == 0 {
		return
	}
	p := lower.ExpandSome(&ir.Program{Routines: []*ir.Routine{{Body: u.Body}}}, func(s ir.Stmt) bool { return expand[s] })
	u.Body = p.Routines[0].Body
	u.analyse()
	u.rewrite(func(s ir.Stmt) { u.Emit(u.untyped(s)) })
	u.tidy()
}

// findLinks returns the variables that only ever say where a Switch is to go, and the label
// for each of their values. A target with computed jumps can keep those in them.
func (u *unit) findLinks() map[*ir.Var]map[int]string {
	links, spoilt := map[*ir.Var]map[int]string{}, map[*ir.Var]bool{}
	for i, s := range u.Body {
		if choice, ok := s.(*ir.Switch); ok && isSimple(choice.X) && variableOf(choice.X) != nil {
			v := variableOf(choice.X)
			if _, faults := u.Body[i+1].(*ir.Fault); !faults {
				spoilt[v] = true
			}
			if links[v] == nil {
				links[v] = map[int]string{}
			}
			for _, c := range choice.Cases {
				spoilt[v] = spoilt[v] || links[v][c.Value] != "" && links[v][c.Value] != c.Label
				links[v][c.Value] = c.Label
			}
			continue
		}
		ir.WalkStmt(s, func(e ir.Expr) { spoilt[variableOf(e)] = true })
	}
	for _, s := range u.Body {
		for _, v := range ir.Stores(s) {
			a, _ := s.(*ir.Assign)
			n, known := 0.0, false
			if a != nil {
				n, known = constant(a.Value)
			}
			spoilt[v] = spoilt[v] || !known || links[v][int(n)] == "" || n != float64(int(n))
		}
	}
	for v := range spoilt {
		if spoilt[v] {
			delete(links, v)
		}
	}
	return links
}

// expandSwitches writes out as tests each Switch that is not on a link, and each Fault as a
// division by zero, which is the one way in which every dialect can fail.
func (u *unit) expandSwitches(links map[*ir.Var]map[int]string) {
	u.analyse()
	linked := false
	u.rewrite(func(s ir.Stmt) {
		afterLink := linked
		linked = false
		switch s := s.(type) {
		case *ir.Switch:
			if linked = isSimple(s.X) && links[variableOf(s.X)] != nil; linked {
				u.Emit(s)
			} else {
				u.tests(s)
			}
		case *ir.Fault:
			if !afterLink {
				u.hold("fault", ir.Binary(ir.Div, ir.RealConst(1), ir.RealConst(0)))
				u.Stop()
			}
		default:
			u.Emit(s)
		}
	})
	u.tidy()
}

func (u *unit) tests(s *ir.Switch) {
	r, x := u.facts.At(s, s.X), unrounded(s.X)
	if !isSimple(x) {
		x = u.hold("switch", x)
	}
	for _, c := range s.Cases {
		switch value := float64(c.Value); {
		case value < r.Lo || value > r.Hi || r.Step > 1 && int(value-r.Lo)%int(r.Step) != 0:
		case r.Lo == r.Hi:
			u.Goto(c.Label)
		case operation(s.X, ir.Floor) == nil:
			u.If(x, ir.Eq, ir.RealConst(value), c.Label)
		default:
			// The nearest whole number, a half going upwards.
			other := u.newLabel()
			u.If(x, ir.Lt, ir.RealConst(value-0.5), other)
			u.If(x, ir.Lt, ir.RealConst(value+0.5), c.Label)
			u.Label(other)
		}
	}
}
