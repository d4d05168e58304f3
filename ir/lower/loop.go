package lower

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// How an ir.Loop and its ir.Repeat become tests and jumps.

// A loop is one whose head has been passed.
type loop struct {
	counters []ir.Counter
	top      string // the label after its head
}

func (x *expander) openLoop(s *ir.Loop) {
	for _, c := range s.Counters {
		x.Assign(c.Var, c.From)
	}
	x.loops[s.Name] = loop{counters: s.Counters, top: x.here("loop")}
}

func (x *expander) repeat(l loop) {
	done := x.labels.fresh("done")
	for _, c := range l.counters {
		x.jumpIfFinished(c, done)
	}
	for _, c := range l.counters {
		next := ir.Binary(ir.Add, c.Var, c.By)
		if c.Exact {
			next = ir.Unary(ir.Wrap, next)
		}
		x.Assign(c.Var, next)
	}
	x.Goto(l.top)
	x.Label(done)
}

// jumpIfFinished makes the test that the comment on ir.Counter describes.
func (x *expander) jumpIfFinished(c ir.Counter, done string) {
	switch {
	case c.Exact:
		x.If(c.Var, ir.Eq, c.To, done)
	case ir.IsConstant(c.By):
		x.testWithKnownStep(c, done)
	default:
		x.testWithUnknownStep(c, done)
	}
}

// mostMargins is the largest limit, as a multiple of the margin, from which the margin may be taken
// beforehand. A real of 24 bits then still has 8 bits of it.
const mostMargins = 1 << 16

func (x *expander) testWithKnownStep(c ir.Counter, done string) {
	by := c.By.(*ir.Const)
	margin := by.Value * ir.Nearly
	if by.Int {
		// Round away from zero.
		margin = math.Copysign(math.Ceil(math.Abs(margin)), margin)
	}
	finished := ir.Lt // how what lies ahead then stands to the margin
	if by.Value < 0 {
		finished = ir.Gt
	}
	// Comparing with one constant is quicker.
	if to, ok := c.To.(*ir.Const); ok && math.Abs(to.Value) <= math.Abs(margin)*mostMargins {
		x.If(c.Var, finished.Swapped(), &ir.Const{Value: to.Value - margin, Int: by.Int}, done)
		return
	}
	ahead := ir.Binary(ir.Sub, c.To, c.Var)
	x.If(ahead, finished, &ir.Const{Value: margin, Int: by.Int}, done)
}

// testWithUnknownStep must first find which way the counter is going.
func (x *expander) testWithUnknownStep(c ir.Counter, done string) {
	ahead := ir.Binary(ir.Sub, c.To, c.Var)
	by := c.By
	if c.Var.Type.Int {
		ahead = ir.Unary(ir.Float, ahead)
		by = ir.Unary(ir.Float, by)
	}
	margin := ir.Binary(ir.Mul, by, ir.RealConst(ir.Nearly))
	down := x.labels.fresh("down")
	more := x.labels.fresh("more")
	x.If(by, ir.Lt, ir.RealConst(0), down)
	x.If(ahead, ir.Lt, margin, done)
	x.Goto(more)
	x.Label(down)
	x.If(ahead, ir.Gt, margin, done)
	x.Label(more)
}
