package lower

import (
	"cmp"
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// An integer that the target's own orders cannot handle is held as a real,
// which is exact up to ir.Whole. After this pass the only integers left fit the
// target, and a Check may be of a real.

func (c *Core) fits(t ir.Type) bool { return c.target.Integers.Holds(t) }

func (c *Core) holdType(t ir.Type) ir.Type {
	if c.fits(t) {
		return t
	}
	return ir.Real
}

// hold returns the variable that stands for v in the core.
func (c *Core) hold(v *ir.Var) *ir.Var {
	if !v.Type.Int || c.fits(v.Type) {
		return v
	}
	if c.wide[v] == nil {
		w := *v
		w.Type, w.Init = ir.Real, nil
		for _, e := range v.Init {
			w.Init = append(w.Init, c.real(e))
		}
		c.wide[v], c.original[&w] = &w, v
	}
	return c.wide[v]
}

func (c *Core) holdAll(vars []*ir.Var) []*ir.Var {
	vars = slices.Clone(vars)
	for i, v := range vars {
		vars[i] = c.hold(v)
	}
	return vars
}

func (c *Core) widen(s ir.Stmt, in *ir.Routine) ir.Stmt {
	switch s := s.(type) {
	case *ir.Assign:
		a := *s
		a.Target, a.Value = c.leaf(s.Target), c.as(ir.TypeOf(s.Target), s.Value)
		return &a
	case *ir.Code:
		return c.order(s)
	case *ir.If:
		if c.narrow(s.X) && c.narrow(s.Y) {
			return ir.MapExprs(s, c.integer)
		}
		return ir.MapExprs(s, c.real)
	case *ir.Switch:
		// A case that the selector cannot take may be too wide for the target.
		t := ir.TypeOf(s.X)
		impossible := func(k ir.Case) bool { return !t.Holds(ir.Range(k.Value, k.Value)) }
		return &ir.Switch{Pos: s.Pos, X: c.as(t, s.X), Cases: slices.DeleteFunc(slices.Clone(s.Cases), impossible)}
	case *ir.Return:
		return ir.MapExprs(s, func(e ir.Expr) ir.Expr { return c.as(*in.Result, e) })
	case *ir.Do:
		return ir.MapExprs(s, c.leaf)
	case *ir.Label, *ir.Goto, *ir.Stop, *ir.Fault, *ir.Text:
		return s
	}
	panic(ir.Unexpected(s))
}

// order leaves a constant subscript unchecked, since machine orders may address anything.
func (c *Core) order(s *ir.Code) ir.Stmt {
	code := *s
	switch x := s.Operand.(type) {
	case *ir.Var:
		code.Operand = c.hold(x)
	case *ir.Elem:
		code.Operand = &ir.Elem{Array: c.hold(x.Array), Index: c.subscript(x.Array, x.Index)}
	}
	if s.Operand != nil && ir.TypeOf(s.Operand).Int && !ir.TypeOf(code.Operand).Int {
		c.target.warn(cmp.Or(s.Pos, s.Written), "the operand's range is too wide for this machine's integers, so the order finds a real number there")
	}
	return &code
}

// as returns e in the form in which a value of type t is held.
func (c *Core) as(t ir.Type, e ir.Expr) ir.Expr {
	switch {
	case !c.fits(t):
		return c.real(e)
	case isConst(e) && !c.narrow(e):
		// No word could hold it. The statement may never be reached, so that is no error yet.
		return c.integer(&ir.Check{X: e, Min: t.Min, Max: t.Max, Cause: ir.Overflow})
	}
	return c.integer(e)
}

// leaf returns a variable, element or call as it is held, be that integer or real.
func (c *Core) leaf(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Var:
		return c.hold(e)
	case *ir.Elem:
		return &ir.Elem{Array: c.hold(e.Array), Index: c.subscript(e.Array, checkedIfStray(e))}
	case *ir.Call:
		out := &ir.Call{Name: e.Name, Result: c.holdType(e.Result)}
		for i, param := range c.declaration(e.Name).Params {
			out.Args = append(out.Args, c.as(param.Type, e.Args[i]))
		}
		return out
	}
	panic(ir.Unexpected(e))
}

// checkedIfStray returns an element's subscript, with a check if it is a constant outside the array.
func checkedIfStray(e *ir.Elem) ir.Expr {
	first, last := e.Array.First, e.Array.First+e.Array.Len-1
	rest, n := Split(e.Index)
	if rest == nil && (n < first || n > last) {
		return &ir.Check{X: e.Index, Min: first, Max: last, Cause: ir.BadSubscript}
	}
	return e.Index
}

// subscript returns one that counts from 0. If it can, it leaves an offset outside, where a
// back end can add it to the address.
func (c *Core) subscript(array *ir.Var, index ir.Expr) ir.Expr {
	rest, offset := Split(index)
	offset -= array.First
	if rest == nil {
		return ir.IntConst(offset)
	}
	// The addresses of reals wrap as integers do, but those of integers reach further.
	addressable := c.narrow(rest) || !c.hold(array).Type.Int && c.modular(rest)
	if addressable && isNear(offset) {
		return plus(c.integer(rest), offset)
	}
	if offset == 0 {
		return c.integer(rest)
	}
	// A constant that comes first is not split off again.
	return c.integer(ir.Binary(ir.Add, ir.IntConst(offset), rest))
}

func arithmetic(e ir.Expr) bool {
	op, ok := e.(*ir.Op)
	return ok && (op.Kind == ir.Add || op.Kind == ir.Sub || op.Kind == ir.Mul || op.Kind == ir.Neg)
}

func all(list []ir.Expr, holds func(ir.Expr) bool) bool {
	return !slices.ContainsFunc(list, func(e ir.Expr) bool { return !holds(e) })
}

// narrow reports whether e is an integer that the target's own orders can find.
func (c *Core) narrow(e ir.Expr) bool {
	op, ok := e.(*ir.Op)
	if !ok || op.Kind == ir.Wrap {
		return c.fits(ir.TypeOf(e))
	}
	narrow, known := c.narrowOps[op]
	if !known {
		narrow = all(ir.Operands(e), c.narrow) && c.fits(ir.TypeOf(e))
		c.narrowOps[op] = narrow
	}
	return narrow
}

// modular reports whether the target's own orders can find e, given that only
// its value modulo 1024 matters on a target that wraps.
func (c *Core) modular(e ir.Expr) bool {
	return c.narrow(e) || c.target.Wraps && (isConst(e) || arithmetic(e) && all(ir.Operands(e), c.modular))
}

// integer returns an integer whose value, whatever its type, is known to fit.
func (c *Core) integer(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Const, *ir.Char:
		return e
	case *ir.Check:
		return c.check(e)
	case *ir.Op:
		switch {
		case e.Kind == ir.Floor:
			return ir.Unary(ir.Floor, c.real(e.X))
		case e.Kind == ir.Wrap:
			return c.wrap(e.X)
		case all(ir.Operands(e), c.narrow), arithmetic(e) && all(ir.Operands(e), c.modular):
			return ir.MapOperands(e, c.integer)
		}
	default:
		if c.fits(ir.TypeOf(e)) {
			return c.leaf(e)
		}
	}
	return ir.Unary(ir.Floor, c.real(e))
}

func (c *Core) check(e *ir.Check) ir.Expr {
	switch {
	case ir.TypeOf(e).Holds(ir.TypeOf(e.X)) && !isFloor(e.X):
		return c.integer(e.X)
	case c.narrow(e.X):
		return ir.MapOperands(e, c.integer)
	case !c.fits(ir.Range(e.Min-1, e.Max+1)):
		return ir.Unary(ir.Floor, ir.MapOperands(e, c.real))
	}
	// Floor saturates, so what is far out of range stays out of range.
	return ir.MapOperands(e, func(x ir.Expr) ir.Expr {
		if isFloor(x) {
			return c.integer(x)
		}
		return ir.Unary(ir.Floor, c.real(x))
	})
}

func isFloor(e ir.Expr) bool {
	op, ok := e.(*ir.Op)
	return ok && op.Kind == ir.Floor
}

func (c *Core) wrap(x ir.Expr) ir.Expr {
	t := ir.TypeOf(x)
	if ir.Index.Holds(t) || c.target.Wraps && c.modular(x) {
		return c.integer(x)
	}
	// The bias keeps the sum above zero, clear of ones' complement's minus zero.
	bias := 512 + 1024*max(0, (512-t.Min)/1024)
	if biased := plus(x, bias); c.narrow(biased) {
		return plus(ir.Binary(ir.Low, c.integer(biased), ir.IntConst(10)), -512)
	}
	if arithmetic(x) && (t.Min == -ir.Whole || t.Max == ir.Whole) {
		// Too wide even for a real, unless the operands are wrapped first.
		x = ir.MapOperands(x, func(e ir.Expr) ir.Expr { return ir.Unary(ir.Wrap, e) })
	}
	return call("whole.wrap", c.real(x))
}

// real returns a real, or an integer as a real.
func (c *Core) real(e ir.Expr) ir.Expr {
	if k, ok := e.(*ir.Const); ok {
		return &ir.Const{Pos: k.Pos, Value: k.Value}
	}
	if c.narrow(e) {
		return ir.Unary(ir.Float, c.integer(e))
	}
	switch e := e.(type) {
	case *ir.Check:
		return ir.MapOperands(e, c.real)
	case *ir.Op:
		return c.realOp(e)
	}
	return c.leaf(e)
}

func (c *Core) realOp(e *ir.Op) ir.Expr {
	x := c.real(e.X)
	switch e.Kind {
	case ir.Float:
		return x
	case ir.Floor:
		return call("entier", x)
	case ir.High, ir.Low:
		unit := math.Exp2(e.Y.(*ir.Const).Value)
		if e.Kind == ir.High {
			return quotient(x, unit)
		}
		return ir.Binary(remainder, x, ir.RealConst(unit))
	case ir.Pow:
		return c.power(x, e.Y)
	case ir.Neg, ir.Abs:
		return ir.Unary(e.Kind, x)
	case ir.Add, ir.Sub, ir.Mul, ir.Div:
		return ir.Binary(e.Kind, x, c.real(e.Y))
	}
	panic(ir.Unexpected(e.Kind))
}

// mostReciprocals is how many times the error of a reciprocal may be multiplied up.
const mostReciprocals = 4

// power returns x, which is already a real, to the power y.
func (c *Core) power(x, y ir.Expr) ir.Expr {
	if k, known := y.(*ir.Const); known && k.Int {
		// A negative power is multiplied out as 1/x^n, in which x^n may overflow although the
		// result is merely small. So that is only for an accumulator with range to spare.
		switch n := int(k.Value); {
		case n >= 0 || c.target.Extended:
			return ir.Binary(ir.Pow, x, y)
		case n >= -mostReciprocals:
			return ir.Binary(ir.Pow, ir.Binary(ir.Div, ir.RealConst(1), x), ir.IntConst(-n))
		}
	}
	const whole = "power.whole"
	if c.narrow(y) && c.declaration(whole).Params[1].Type.Holds(ir.TypeOf(y)) {
		return call(whole, x, c.integer(y))
	}
	return call("power", x, c.real(y))
}

// remainder is Low of a real X, Y being the power of two itself. It lasts until
// flatten, which has somewhere to keep X.
const remainder ir.OpKind = -1

// quotient returns the whole part of x over a power of two.
func quotient(x ir.Expr, unit float64) ir.Expr {
	return call("entier", ir.Binary(ir.Mul, x, ir.RealConst(1/unit)))
}
