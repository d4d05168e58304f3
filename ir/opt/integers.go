package opt

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// The second half of the pass narrow: statements are rewritten to use the integers that it has chosen.

func (n *narrower) statement(s ir.Stmt) ir.Stmt {
	n.at = s
	switch s := s.(type) {
	case *ir.Assign:
		if v, scalar := s.Target.(*ir.Var); scalar && n.narrowed[v] != nil {
			return &ir.Assign{Pos: s.Pos, Target: n.narrowed[v], Value: n.integer(s.Value), Rounded: s.Rounded}
		}
	case *ir.If:
		if test := n.integerTest(s); test != nil {
			return test
		}
	}
	return ir.MapExprs(s, n.expr)
}

// expr rewrites e, leaving a real a real and an integer an integer.
func (n *narrower) expr(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Var:
		return n.variable(e)
	case *ir.Check:
		if n.facts.At(n.at, e.X).Within(ir.TypeOf(e)) {
			return n.expr(e.X)
		}
	case *ir.Call:
		return n.call(e)
	case *ir.Op:
		if better := n.operation(e); better != nil {
			return better
		}
	}
	return ir.MapOperands(e, n.expr)
}

func (n *narrower) variable(v *ir.Var) ir.Expr {
	integer := n.narrowed[v]
	switch {
	case integer == nil:
		return v
	case v.Type.Int:
		return integer
	}
	return ir.Unary(ir.Float, integer)
}

// call passes an integer for each parameter that has become one.
func (n *narrower) call(e *ir.Call) ir.Expr {
	call := ir.MapOperands(e, n.expr).(*ir.Call)
	if r := n.Routine(e.Name); r != nil {
		for i, param := range r.Params {
			if n.narrowed[param] != nil {
				call.Args[i] = n.integer(e.Args[i])
			}
		}
	}
	return call
}

// operation returns a quicker form of e, or nil.
func (n *narrower) operation(e *ir.Op) ir.Expr {
	switch {
	case e.Kind == ir.Wrap && n.facts.At(n.at, e.X).Within(ir.Index):
		return n.expr(e.X)
	case e.Kind == ir.Floor:
		return n.whole(n.withoutRounding(e.X))
	case e.Kind == ir.Float || ir.TypeOf(e).Int || ir.IsRounded(n.at):
		return nil
	}
	whole := n.whole(e)
	if whole == nil || n.SlowOperations && ir.Contains(whole, multipliesVariables) {
		return nil
	}
	// One conversion of the result is quicker than one of each operand.
	return ir.Unary(ir.Float, whole)
}

// withoutRounding takes the operand of a floor, and returns x for x + 0.5 if x is already whole.
func (n *narrower) withoutRounding(e ir.Expr) ir.Expr {
	sum := ir.Operation(e, ir.Add)
	if sum != nil && hasValue(sum.Y, 0.5) && n.facts.At(n.at, sum.X).Whole {
		return sum.X
	}
	return e
}

func multipliesVariables(e ir.Expr) bool {
	op := ir.Operation(e, ir.Mul)
	return op != nil && !ir.IsConstant(op.X) && !ir.IsConstant(op.Y)
}

// integer returns a number that is known to be small and whole as an integer.
func (n *narrower) integer(e ir.Expr) ir.Expr {
	if ir.TypeOf(e).Int {
		return n.expr(e)
	}
	if whole := n.whole(e); whole != nil {
		return whole
	}
	return ir.Unary(ir.Floor, ir.Binary(ir.Add, n.expr(e), ir.RealConst(0.5)))
}

// largestWhole bounds the nodes of an expression that is made integer. Each of its parts is
// analysed in turn, so a very long sum would take too long.
const largestWhole = 64

// whole returns a real as an integer, if the machine's integer orders can work it out; or nil.
func (n *narrower) whole(e ir.Expr) ir.Expr {
	if ir.CountNodes(e) > largestWhole {
		return nil
	}
	whole := n.asInteger(e)
	if whole == nil || !n.Integers.Holds(ir.TypeOf(whole)) || !n.facts.At(n.at, e).Within(n.Integers) {
		return nil
	}
	return whole
}

// asInteger is whole, without the proof that the result is in range.
func (n *narrower) asInteger(e ir.Expr) ir.Expr {
	if c, ok := e.(*ir.Const); ok && isWhole(c.Value) {
		return ir.IntConst(int(c.Value))
	}
	if v, ok := e.(*ir.Var); ok && n.narrowed[v] != nil {
		return n.narrowed[v]
	}
	if float := ir.Operation(e, ir.Float); float != nil {
		return n.expr(float.X)
	}
	op := ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Neg)
	if op == nil {
		return nil
	}
	x := n.whole(op.X)
	if x == nil {
		return nil
	}
	if op.Y == nil {
		return ir.Unary(op.Kind, x)
	}
	y := n.whole(op.Y)
	if y == nil {
		return nil
	}
	return ir.Binary(op.Kind, x, y)
}

// integerTest returns a comparison of reals as one of integers, or nil.
func (n *narrower) integerTest(s *ir.If) ir.Stmt {
	if ir.TypeOf(s.X).Int {
		return nil
	}
	test := *s
	if ir.IsConstant(test.X) {
		test.X, test.Y = test.Y, test.X
		test.Rel = test.Rel.Swapped()
	}
	if limit, ok := test.Y.(*ir.Const); ok && isClearlyFraction(limit.Value) {
		// A whole number is below 6.5 if it is no more than 6.
		test.Y = ir.RealConst(math.Floor(limit.Value))
		switch test.Rel {
		case ir.Lt, ir.Le:
			test.Rel = ir.Le
		case ir.Gt, ir.Ge:
			test.Rel = ir.Gt
		default:
			return nil
		}
	}
	if difference := ir.Operation(test.X, ir.Sub); difference != nil && hasValue(test.Y, 0) {
		test.X, test.Y = difference.X, difference.Y
	}
	test.X, test.Y = n.whole(test.X), n.whole(test.Y)
	if test.X == nil || test.Y == nil {
		return nil
	}
	return &test
}

// isClearlyFraction reports whether every machine tells v from the nearest whole number.
func isClearlyFraction(v float64) bool {
	const tolerance = 1e-6 // several times the rounding error of the shortest reals, which have 24 bits
	return math.Abs(v-math.Round(v)) > math.Abs(v)*tolerance
}
