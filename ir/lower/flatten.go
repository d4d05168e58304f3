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
	// Machine orders may be reached in ways that the IR does not show.
	if f.dead && !isLabel(s) && !isCode(s) {
		return
	}
	f.Pos = s.Position()
	f.Rounded = ir.IsRounded(s)
	f.used = tempCounts{} // no temporary outlasts its statement
	f.dead = false
	afterCode := f.inCode
	f.inCode = isCode(s) || isLabel(s) && afterCode
	switch s := s.(type) {
	case *ir.Assign:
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

// order emits a machine order, after whatever its subscript needs.
func (f *flattener) order(s *ir.Code, afterCode bool) {
	before := len(f.Body)
	order := ir.MapExprs(s, f.index)
	if afterCode && len(f.Body) > before {
		f.core.target.warn(cmp.Or(s.Pos, s.Written),
			"working out this subscript may alter what the order before it left in the accumulators; put it in a variable first")
	}
	f.Emit(order)
}

func isCode(s ir.Stmt) bool {
	_, ok := s.(*ir.Code)
	return ok
}

// finish sees that the routine does not run off its end, and gives it its body and temporaries.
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
	e, toElement := s.Target.(*ir.Elem)
	if toElement {
		index := e.Index
		if f.disturbs(s.Value, index) {
			index = f.spill(index)
		}
		a.Target = f.element(e.Array, index)
	}
	if toElement && e.Array.Type.Int {
		a.Value = f.scalar(s.Value)
	} else {
		a.Value = f.chain(s.Value)
	}
	f.Emit(&a)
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
