package opt

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// A folder does arithmetic on constants. What would fault, or would leave the
// target's range, it leaves for the machine.
type folder struct{ holds func(float64) bool }

func (o *program) fold() { o.rewrite(folder{o.Holds}.statement) }

func (f folder) statement(s ir.Stmt) ir.Stmt {
	a, _ := s.(*ir.Assign)
	return ir.MapExprs(s, func(e ir.Expr) ir.Expr {
		return ir.Rewrite(e, func(e ir.Expr) ir.Expr {
			// A rounded order changes even 7 + 1.
			if op, ok := e.(*ir.Op); ok && a != nil && a.Rounded && op.Y != nil && op.Kind != ir.Div && !ir.TypeOf(e).Int {
				return e
			}
			return f.fold(e)
		})
	})
}

// fold simplifies a node whose operands are already simple.
func (f folder) fold(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Check:
		if c, ok := e.X.(*ir.Const); ok && ir.TypeOf(e).Holds(ir.TypeOf(c)) {
			return c
		}
	case *ir.Op:
		if c := f.evaluate(e); c != nil {
			return c
		}
		return f.identity(e)
	}
	return e
}

// constant returns the value of e if it is a constant that the target holds.
// Any other must reach the back end, which reports it.
func (f folder) constant(e ir.Expr) (float64, bool) {
	c, ok := e.(*ir.Const)
	if !ok {
		return 0, false
	}
	return c.Value, f.holds(c.Value)
}

func (f folder) evaluate(e *ir.Op) *ir.Const {
	x, ok := f.constant(e.X)
	y, binary := f.constant(e.Y)
	if !ok || e.Y != nil && !binary {
		return nil
	}
	var v float64
	switch e.Kind {
	case ir.Add:
		v = x + y
	case ir.Sub:
		v = x - y
	case ir.Mul:
		v = x * y
	case ir.Div:
		v = x / y
	case ir.Pow:
		v = math.Pow(x, y)
	case ir.Neg:
		v = 0 - x
	case ir.Abs:
		v = math.Abs(x)
	case ir.Float:
		v = x
	case ir.Floor:
		v = math.Floor(x)
	case ir.Wrap:
		v = float64((int(x)+512)&1023 - 512)
	default:
		return nil
	}
	isInt := ir.TypeOf(e).Int
	if math.IsNaN(v) || math.IsInf(v, 0) || !f.holds(v) || isInt && math.Abs(v) > ir.Whole {
		return nil
	}
	return &ir.Const{Pos: e.X.(*ir.Const).Pos, Value: v, Int: isInt}
}

// identity drops operations that change nothing, and swaps others for quicker
// ones that give the same result.
func (f folder) identity(e *ir.Op) ir.Expr {
	x, xKnown := f.constant(e.X)
	y, yKnown := f.constant(e.Y)
	switch e.Kind {
	case ir.Add, ir.Sub:
		switch {
		case yKnown && y == 0:
			return e.X
		case xKnown && x == 0 && e.Kind == ir.Sub:
			return ir.Unary(ir.Neg, e.Y)
		case xKnown && x == 0:
			return e.Y
		}
	case ir.Mul:
		switch {
		case yKnown && y == 1:
			return e.X
		case xKnown && x == 1:
			return e.Y
		}
	case ir.Div:
		if fraction, _ := math.Frexp(y); yKnown && math.Abs(fraction) == 0.5 && f.holds(1/y) {
			return f.identity(&ir.Op{Kind: ir.Mul, X: e.X, Y: ir.RealConst(1 / y)})
		}
	case ir.Pow:
		if yKnown && y == math.Trunc(y) && math.Abs(y) <= ir.Whole {
			return ir.Binary(ir.Pow, e.X, ir.IntConst(int(y)))
		}
	}
	return e
}
