package lower

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/ir"
)

// The linker cuts overlays between statements, so none may be very long.
const (
	longestText  = 32 // characters
	longestTable = 32 // cases of a Switch
	longestChain = 16 // operations
)

// A table of jumps is shorter than tests only if it has enough cases, and few gaps.
const (
	shortestTable = 4
	widestGap     = 3
)

// A flattener builds the core form of one routine.
type flattener struct {
	builder
	core    *Core
	routine *ir.Routine
	temps   [tempKinds][]*ir.Var
	used    tempCounts // how many hold values that are still wanted
	dead    bool       // control cannot reach the next statement
	inCode  bool       // the last statement, labels aside, was a machine order
}

func (f *flattener) statement(s ir.Stmt) {
	_, label := s.(*ir.Label)
	// Machine orders may be reached in ways that the IR does not show.
	if f.dead && !label && !isCode(s) {
		return
	}
	f.Pos, f.used, f.dead, f.Rounded = s.Position(), tempCounts{}, false, false
	afterCode := f.inCode
	f.inCode = isCode(s) || label && afterCode
	switch s := s.(type) {
	case *ir.Assign:
		f.Rounded = s.Rounded
		f.store(s)
	case *ir.Code:
		f.order(s, afterCode)
	case *ir.If:
		x, y, swapped := f.pair(s.X, s.Y)
		if swapped {
			f.If(x, s.Rel.Swapped(), y, s.Label)
		} else {
			f.If(x, s.Rel, y, s.Label)
		}
	case *ir.Switch:
		f.choose(s)
	case *ir.Do:
		f.Emit(ir.MapExprs(s, f.chain))
		f.dead = s.Call.Name == FaultRoutine
	case *ir.Text:
		for part := range slices.Chunk([]rune(s.Text), longestText) {
			f.Emit(&ir.Text{Pos: s.Pos, Text: string(part)})
		}
	case *ir.Fault:
		f.statement(&ir.Goto{Pos: s.Pos, Label: faultLabel(s.Cause)})
	case *ir.Goto, *ir.Stop, *ir.Return:
		f.Emit(ir.MapExprs(s, f.chain))
		f.dead = true
	case *ir.Label:
		f.Emit(s)
	default:
		panic(ir.Unexpected(s))
	}
}

func (f *flattener) order(s *ir.Code, afterCode bool) {
	before := len(f.Body)
	order := ir.MapExprs(s, f.index)
	if afterCode && len(f.Body) > before {
		f.core.target.warn(cmp.Or(s.Pos, s.Written), "working out this subscript may alter what the order before it left in the accumulators; put it in a variable first")
	}
	f.Emit(order)
}

func isCode(s ir.Stmt) bool {
	_, ok := s.(*ir.Code)
	return ok
}

func (f *flattener) finish() {
	if f.routine.Name == ir.Main {
		f.statement(&ir.Stop{})
	} else {
		f.statement(&ir.Return{})
	}
	f.routine.Body = tidyJumps(f.Body)
	f.routine.Locals = slices.Concat(f.routine.Locals, slices.Concat(f.temps[:]...))
}

func (f *flattener) store(s *ir.Assign) {
	a := *s
	e, ok := s.Target.(*ir.Elem)
	if ok {
		index := e.Index
		if f.disturbs(s.Value, index) {
			index = f.spill(index)
		}
		a.Target = f.element(e.Array, index)
	}
	if ok && e.Array.Type.Int {
		a.Value = f.scalar(s.Value)
	} else {
		a.Value = f.chain(s.Value)
	}
	f.Emit(&a)
}

// choose turns a Switch into tables for the runs of cases that lie close
// together, and tests for the others.
func (f *flattener) choose(s *ir.Switch) {
	x, t := f.tested(s.X)
	cases := slices.Clone(s.Cases)
	slices.SortStableFunc(cases, func(a, b ir.Case) int { return cmp.Compare(a.Value, b.Value) })
	for len(cases) > 0 {
		n := 1
		for n < len(cases) && cases[n].Value-cases[n-1].Value <= widestGap && cases[n].Value-cases[0].Value < longestTable {
			n++
		}
		indexable := t.Int && !isConst(x) && isNear(cases[0].Value)
		if indexable && n >= shortestTable {
			f.table(x, t, cases[:n])
		} else {
			n = 1
			f.If(x, ir.Eq, &ir.Const{Value: float64(cases[0].Value), Int: t.Int}, cases[0].Label)
		}
		cases = cases[n:]
	}
}

func (f *flattener) table(x ir.Expr, t ir.Type, cases []ir.Case) {
	first, last := cases[0].Value, cases[len(cases)-1].Value
	other := f.labels.fresh("other")
	f.jumpOutside(x, t, first, last, other)
	table := make([]ir.Case, last-first+1)
	for i := range table {
		table[i] = ir.Case{Value: first + i, Label: other}
	}
	for _, c := range cases {
		table[c.Value-first] = c
	}
	f.Emit(&ir.Switch{Pos: f.Pos, X: x, Cases: table})
	f.Label(other)
}

// jumpOutside jumps if x, whose type is t, is not from lo to hi.
func (f *flattener) jumpOutside(x ir.Expr, t ir.Type, lo, hi int, label string) {
	if t.Int {
		// A bound that the target's integers cannot hold must not be compared with one.
		own := f.core.target.Integers
		t = ir.Range(max(t.Min, own.Min), min(t.Max, own.Max))
		if lo > t.Max || hi < t.Min {
			f.Goto(label)
			return
		}
	}
	if !t.Int || t.Min < lo {
		f.If(x, ir.Lt, &ir.Const{Value: float64(lo), Int: t.Int}, label)
	}
	if !t.Int || t.Max > hi {
		f.If(x, ir.Gt, &ir.Const{Value: float64(hi), Int: t.Int}, label)
	}
}

// tidyJumps drops a jump to the next statement, and turns a test that only
// skips a jump into the opposite test.
func tidyJumps(body []ir.Stmt) []ir.Stmt {
	labelled := func(i int, name string) bool {
		for ; i < len(body); i++ {
			if l, ok := body[i].(*ir.Label); !ok || l.Name == name {
				return ok
			}
		}
		return false
	}
	var out []ir.Stmt
	for i := 0; i < len(body); i++ {
		switch s := body[i].(type) {
		case *ir.Goto:
			if labelled(i+1, s.Label) {
				continue
			}
		case *ir.If:
			// A routine never ends with a test.
			if skipped, ok := body[i+1].(*ir.Goto); ok && labelled(i+2, s.Label) {
				out = append(out, &ir.If{Pos: s.Pos, X: s.X, Rel: s.Rel.Not(), Y: s.Y, Label: skipped.Label})
				i++
				continue
			}
		}
		out = append(out, body[i])
	}
	return dropUnusedLabels(out)
}
