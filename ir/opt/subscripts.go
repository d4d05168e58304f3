package opt

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// stepSubscripts keeps a subscript such as 100i + j in a variable of its own, which is stepped
// whenever the counter is. The multiplication then leaves the loop.
func (o *program) stepSubscripts() { o.eachInnerLoop("subscript", o.stepSubscriptsIn) }

func (o *program) stepSubscriptsIn(loop *innerLoop) []ir.Stmt {
	body := loop.body
	at := slices.IndexFunc(body, loop.stepsCounter)
	if at < 0 {
		return body
	}
	counter, by := stepOf(body[at])
	var before preheader
	var steps []ir.Stmt
	reduce := func(e ir.Expr) ir.Expr {
		element, ok := e.(*ir.Elem)
		if !ok {
			return e
		}
		index := element.Index
		slope, linear := loop.slopeOf(index, counter)
		if !linear || !o.worthStepping(index, slope) {
			return e
		}
		temp := before.holding(index, false)
		if temp == nil {
			temp = loop.temps.take(index)
			next := ir.Binary(ir.Add, temp, ir.IntConst(slope*by))
			before = append(before, &ir.Assign{Pos: body[0].Position(), Target: temp, Value: index})
			steps = append(steps, &ir.Assign{Pos: body[at].Position(), Target: temp, Value: next})
		}
		return &ir.Elem{Array: element.Array, Index: temp}
	}
	for i, s := range body {
		body[i] = ir.RewriteStmt(s, reduce)
	}
	return slices.Concat(before, body[:at], steps, body[at:])
}

// worthStepping reports whether a subscript moves, is more than the counter plus a constant,
// and fits the machine's integers.
func (o *program) worthStepping(index ir.Expr, slope int) bool {
	if slope == 0 || slope == 1 && countVariables(index) == 1 {
		return false
	}
	return o.Integers.Holds(ir.TypeOf(index)) && alwaysInRange(index)
}

// stepsCounter reports whether s adds a constant to an integer that nothing else in the loop alters.
func (l *innerLoop) stepsCounter(s ir.Stmt) bool {
	counter, _ := stepOf(s)
	return counter != nil && l.stores[counter] == 1 && !isLibrary(counter)
}

// stepOf returns the integer to which a statement adds a constant, and that constant.
func stepOf(s ir.Stmt) (counter *ir.Var, by int) {
	a, assigns := s.(*ir.Assign)
	if !assigns {
		return nil, 0
	}
	v, scalar := a.Target.(*ir.Var)
	sum := ir.Operation(a.Value, ir.Add, ir.Sub)
	if !scalar || !v.Type.Int || sum == nil {
		return nil, 0
	}
	step, constant := sum.Y.(*ir.Const)
	switch {
	case sum.X != a.Target || !constant:
		return nil, 0
	case sum.Kind == ir.Sub:
		return v, -int(step.Value)
	}
	return v, int(step.Value)
}

// slopeOf returns how much an integer expression grows when the counter grows by one,
// if that is a constant.
func (l *innerLoop) slopeOf(e ir.Expr, counter *ir.Var) (slope int, linear bool) {
	switch e := e.(type) {
	case *ir.Const:
		return 0, true
	case *ir.Var:
		if e == counter {
			return 1, true
		}
		return 0, !l.mayAlter(e)
	}
	op := ir.Operation(e, ir.Add, ir.Sub, ir.Mul)
	if op == nil {
		return 0, false
	}
	x, xLinear := l.slopeOf(op.X, counter)
	y, yLinear := l.slopeOf(op.Y, counter)
	switch {
	case !xLinear || !yLinear:
		return 0, false
	case op.Kind == ir.Add:
		return x + y, true
	case op.Kind == ir.Sub:
		return x - y, true
	case ir.IsConstant(op.Y):
		return x * int(op.Y.(*ir.Const).Value), true
	case ir.IsConstant(op.X):
		return y * int(op.X.(*ir.Const).Value), true
	}
	// A product of variables will do only if neither moves.
	return 0, x == 0 && y == 0
}

func countVariables(e ir.Expr) (n int) {
	ir.Walk(e, func(e ir.Expr) {
		if ir.VariableOf(e) != nil {
			n++
		}
	})
	return n
}
