package lower

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// How a step of Gill's method, from ir.Step to ir.Advance, becomes a loop.

// gillPasses is how many times that loop goes round.
const gillPasses = 4

// A step is an open ir.Step.
type step struct {
	*ir.Step
	top     string    // the label at which each pass starts
	pass    *ir.Var   // counts the passes from 0
	rates   *ir.Var   // an array that grows by an element at each ir.Rate
	targets []ir.Expr // whose rates those are
}

func (x *expander) openStep(s *ir.Step) {
	x.step = &step{Step: s}
	x.step.pass = x.declare("step.pass", ir.Range(0, gillPasses), 0)
	x.step.rates = x.declare("step.rate", ir.Real, 1)
	x.Assign(x.step.pass, ir.IntConst(0))
	x.step.top = x.here("pass")
}

func (x *expander) rate(s *ir.Rate) {
	target := s.Target
	if e, ok := target.(*ir.Elem); ok && !ir.IsConstant(e.Index) {
		// The subscript may have changed by the time the variable moves.
		index := x.declare("step.index", ir.TypeOf(e.Index), 0)
		index.Init = []ir.Expr{ir.IntConst(max(e.Array.First, index.Type.Min))}
		x.Assign(index, e.Index)
		target = &ir.Elem{Array: e.Array, Index: index}
	}
	x.Assign(element(x.step.rates, len(x.step.targets)), s.Value)
	x.step.targets = append(x.step.targets, target)
	x.step.rates.Len = len(x.step.targets)
}

func (x *expander) advance() {
	s := x.step
	x.moveTargets()

	// The independent variable moves half a step after passes 0 and 2.
	same := x.labels.fresh("same")
	lastBit := ir.Binary(ir.Low, s.pass, ir.IntConst(1))
	x.If(lastBit, ir.Gt, ir.IntConst(0), same)
	x.Assign(s.T, ir.Binary(ir.Add, ir.Binary(ir.Mul, s.H, ir.RealConst(0.5)), s.T))
	x.Label(same)

	x.Increase(s.pass, 1)
	x.If(s.pass, ir.Lt, ir.IntConst(gillPasses), s.top)
	// A program may jump into the next step without passing its head.
	x.Assign(s.pass, ir.IntConst(0))
}

// moveTargets has the library work out how far each moves in this pass, and then moves them all.
func (x *expander) moveTargets() {
	s := x.step
	count := s.rates.Len
	carries := x.declare("step.carry", ir.Real, count)
	moves := x.declare("step.move", ir.Real, count)
	i := x.declare("step.i", ir.Range(0, count), 0)
	rate := &ir.Elem{Array: s.rates, Index: i}
	carry := &ir.Elem{Array: carries, Index: i}
	move := &ir.Elem{Array: moves, Index: i}

	x.Assign(i, ir.IntConst(0))
	each := x.here("gill")
	x.Assign(move, call(gillPass, ir.Binary(ir.Mul, rate, s.H), carry, s.pass))
	x.Assign(carry, runtime.Library.Var(gillCarry))
	x.Increase(i, 1)
	x.If(i, ir.Lt, ir.IntConst(count), each)
	for k, target := range s.targets {
		x.Assign(target, ir.Binary(ir.Add, target, element(moves, k)))
	}
}
