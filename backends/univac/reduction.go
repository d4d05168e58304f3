package univac

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/machines/univac"
)

// A reduction is a loop that does nothing but count and obey one floating instruction on Q: an
// inner product, a polynomial or a sum. This file finds them, and repeat.go emits them.
//
// Every integer that such a loop assigns is an induction variable: it grows by the same stride
// in each turn. It is either a counter, i = i + 1, or worked out from counters, k = 10i + j.
type reduction struct {
	body     []ir.Stmt
	at       int             // the index in body of the statement that accumulates
	assigned map[*ir.Var]int // that of the statement that assigns each integer
	stride   map[*ir.Var]int
	limits   []limit

	op      string  // FA, FI or FP
	u, v    ir.Expr // its operands; u is nil for Q
	negated bool    // the terms are subtracted, so the loop works on the total's negative
}

// A limit lets a loop go on for (bound - counter) * stride + slack turns. The stride is 1 or -1.
type limit struct {
	counter *ir.Var
	bound   ir.Expr
	slack   int
}

// longestReduction is in statements. It leaves room for several subscripts and their checks.
const longestReduction = 16

// findReductions gives each reduction by the statement that accumulates. The loops that it tries
// run from a label to the first jump back to it, with no other label between.
func findReductions(body []ir.Stmt) map[ir.Stmt]*reduction {
	found := map[ir.Stmt]*reduction{}
	var top *ir.Label
	var start int // of the statements after top
	for i, s := range body {
		if label, ok := s.(*ir.Label); ok {
			top = label
			start = i + 1
			continue
		}
		if top == nil || !slices.Contains(ir.Jumps(s), top.Name) {
			continue
		}
		if r := asReduction(body[start : i+1]); r != nil {
			found[r.body[r.at]] = r
		}
		top = nil
	}
	return found
}

// asReduction returns nil if the body of a loop is not a reduction.
func asReduction(body []ir.Stmt) *reduction {
	if len(body) > longestReduction {
		return nil
	}
	r := &reduction{body: body, at: -1, assigned: map[*ir.Var]int{}, stride: map[*ir.Var]int{}}
	for _, passes := range []func() bool{r.findAssignments, r.findStrides, r.findLimits, r.findInstruction} {
		if !passes() {
			return nil
		}
	}
	return r
}

// findAssignments checks that the loop assigns one real, and otherwise only jumps and assigns integer variables, once each.
func (r *reduction) findAssignments() bool {
	for i, s := range r.body {
		switch s := s.(type) {
		case *ir.If, *ir.Goto:
		case *ir.Assign:
			v, isVariable := s.Target.(*ir.Var)
			switch {
			case isVariable && v.Type.Int && !r.varies(v):
				r.assigned[v] = i
			case r.at < 0 && !ir.TypeOf(s.Target).Int:
				r.at = i
			default:
				return false
			}
		default:
			return false
		}
	}
	return r.at >= 0
}

// varies reports whether the loop assigns an integer.
func (r *reduction) varies(v *ir.Var) bool {
	_, ok := r.assigned[v]
	return ok
}

// valueOf returns what the loop assigns to an integer.
func (r *reduction) valueOf(v *ir.Var) ir.Expr { return r.body[r.assigned[v]].(*ir.Assign).Value }

// total returns the real in which the loop accumulates.
func (r *reduction) total() ir.Expr { return r.body[r.at].(*ir.Assign).Target }

// findStrides checks that every integer assigned is an induction variable.
func (r *reduction) findStrides() bool {
	for v := range r.assigned {
		if rest, by := lower.Split(unwrapped(r.valueOf(v))); rest == ir.Expr(v) {
			r.stride[v] = by
		}
	}
	// What is not a counter must be worked out from counters, ahead of its use.
	for _, s := range r.body[:r.at] {
		a, ok := s.(*ir.Assign)
		if !ok {
			continue
		}
		v := a.Target.(*ir.Var)
		if _, isCounter := r.stride[v]; isCounter {
			continue
		}
		stride, linear := r.strideOf(a.Value)
		if !linear {
			return false
		}
		r.stride[v] = stride
	}
	return len(r.stride) == len(r.assigned)
}

// unwrapped takes the wrap off the step of a ten-bit index, which reaches
// the back end as the low bits of (i + step + 512), less 512.
func unwrapped(e ir.Expr) ir.Expr {
	const indexBits = 10
	rest, by := lower.Split(e)
	low := selection.AsOp(rest, ir.Low)
	if low != nil && selection.IsConstant(low.Y, indexBits) && by == ir.Index.Min {
		return ir.Binary(ir.Add, low.X, ir.IntConst(by))
	}
	return e
}

// strideOf returns how much an integer, or the address of a real, grows in a turn, if that is always the same.
func (r *reduction) strideOf(e ir.Expr) (stride int, linear bool) {
	switch e := e.(type) {
	case nil, *ir.Const:
		return 0, true
	case *ir.Var:
		stride, known := r.stride[e]
		return stride, known || !r.varies(e)
	case *ir.Elem:
		if !e.Array.Type.Int {
			return r.strideOf(e.Index)
		}
	case *ir.Op:
		x, xLinear := r.strideOf(e.X)
		y, yLinear := r.strideOf(e.Y)
		by, constant := e.Y.(*ir.Const)
		linear = xLinear && yLinear
		switch {
		case e.Kind == ir.Add:
			return x + y, linear
		case e.Kind == ir.Sub:
			return x - y, linear
		case e.Kind == ir.Mul && constant:
			return x * int(by.Value), linear && isSmall(x) && isSmall(int(by.Value))
		}
	}
	return 0, false
}

// isSmall reports whether a stride is shorter than the core store. No longer one could be repeated.
func isSmall(stride int) bool { return max(stride, -stride) < univac.Model.CoreSize }

// findLimits checks that the number of turns can be worked out beforehand.
func (r *reduction) findLimits() bool {
	for i, s := range r.body {
		last := i == len(r.body)-1
		switch s := s.(type) {
		case *ir.Goto:
			if !last {
				return false
			}
		case *ir.If:
			if !r.limitBy(s, i, last) {
				return false
			}
		}
	}
	for v := range r.assigned {
		wraps := unwrapped(r.valueOf(v)) != r.valueOf(v)
		if wraps && !r.stopsBeforeWrapping(v) {
			return false
		}
	}
	return len(r.limits) > 0
}

// stopsBeforeWrapping reports whether a ten-bit counter is stepped after its use, and only until it meets a ten-bit bound.
func (r *reduction) stopsBeforeWrapping(counter *ir.Var) bool {
	return r.assigned[counter] > r.at && slices.ContainsFunc(r.limits, func(l limit) bool {
		return l.counter == counter && l.slack == 0 && ir.Index.Holds(ir.TypeOf(l.bound))
	})
}

// limitBy notes how long the test at an index in the body lets the loop go on, and reports
// whether that is known. A test either jumps back to the top, or leaves the loop.
func (r *reduction) limitBy(test *ir.If, at int, jumpsBack bool) bool {
	x, rel, bound := test.X, test.Rel, test.Y
	if r.varies(ir.VariableOf(bound)) {
		x, bound = bound, x
		rel = rel.Swapped()
	}
	counter, isVariable := x.(*ir.Var)
	if !isVariable || !counter.Type.Int || !r.isInvariantScalar(bound) {
		return false
	}

	// Make rel the condition for going on, as it would be if the counter rose.
	stride := r.stride[counter]
	if !jumpsBack {
		rel = rel.Not()
	}
	if stride < 0 {
		rel = rel.Swapped()
	}
	stepped := r.assigned[counter]
	switch {
	case stride == 0 || rel == ir.Gt || rel == ir.Ge:
		// Once passed, such a test always will be. So it must come before the
		// statement that accumulates, and see the counter as that does.
		return at < r.at && (!r.varies(counter) || stepped < at)
	case max(stride, -stride) != 1 || rel == ir.Eq:
		return false
	}
	l := limit{counter: counter, bound: bound}
	if rel == ir.Le {
		l.slack++
	}
	if r.distance(stepped) < r.distance(at) { // the test sees the next turn's value
		l.slack--
	}
	r.limits = append(r.limits, l)
	return true
}

// isInvariantScalar reports whether e is a constant, or a variable that the loop leaves alone.
func (r *reduction) isInvariantScalar(e ir.Expr) bool {
	v := ir.VariableOf(e)
	isArray := v != nil && v.Len > 0
	return lower.IsOperand(e) && !isArray && !r.varies(v)
}

// distance counts the statements from the one that accumulates to the one at index i, going round the loop.
func (r *reduction) distance(i int) int { return (i - r.at + len(r.body)) % len(r.body) }

// findInstruction checks that one instruction can do the accumulating, with the total in Q.
func (r *reduction) findInstruction() bool {
	sum := selection.AsOp(r.body[r.at].(*ir.Assign).Value, ir.Add)
	stride, linear := r.strideOf(r.total())
	if sum == nil || stride != 0 || !linear {
		return false
	}
	term := sum.X
	if minus := selection.AsOp(term, ir.Neg); minus != nil && r.isTotal(sum.Y) {
		term = minus.X
		r.negated = true
	}
	product := selection.AsOp(term, ir.Mul)
	switch {
	case lower.IsOperand(term) && r.isTotal(sum.Y):
		return r.use("FA", nil, term)
	case r.isTotal(term):
		return r.use("FA", nil, sum.Y)
	case product == nil:
		return false
	case r.isTotal(sum.Y):
		return r.use("FI", product.X, product.Y)
	case r.isTotal(product.X):
		return r.use("FP", product.Y, sum.Y)
	case r.isTotal(product.Y):
		return r.use("FP", product.X, sum.Y)
	}
	return false
}

// use chooses the instruction, and reports whether its operands will do.
func (r *reduction) use(op string, u, v ir.Expr) bool {
	r.op, r.u, r.v = op, u, v
	return (u == nil || r.canStep(u)) && r.canStep(v)
}

// canStep reports whether e is an operand, other than the total, whose address moves evenly.
func (r *reduction) canStep(e ir.Expr) bool {
	stride, linear := r.strideOf(e)
	movesEvenly := linear && isSmall(stride)
	return movesEvenly && lower.IsOperand(e) && ir.VariableOf(e) != ir.VariableOf(r.total())
}

// isTotal reports whether e is the total: the same variable, or an element whose subscript is worked out alike.
func (r *reduction) isTotal(e ir.Expr) bool {
	a, aIsElement := e.(*ir.Elem)
	b, bIsElement := r.total().(*ir.Elem)
	if !aIsElement || !bIsElement {
		return e == r.total()
	}
	return a.Array == b.Array && r.spelt(a.Index) == r.spelt(b.Index)
}

// spelt writes out a subscript, with the values of the temporaries in it. Variables are told
// apart by address, since a local may have the name of a global.
func (r *reduction) spelt(index ir.Expr) string {
	index = ir.Rewrite(index, func(e ir.Expr) ir.Expr {
		v, _ := e.(*ir.Var)
		if r.varies(v) && r.assigned[v] < r.at && r.stride[v] == 0 {
			return r.valueOf(v)
		}
		return e
	})
	text := ir.Format(index)
	ir.Walk(index, func(e ir.Expr) { text += fmt.Sprintf(" %p", ir.VariableOf(e)) })
	return text
}
