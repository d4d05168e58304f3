package lower

import (
	"cmp"
	"slices"

	"github.com/autocode/autocode/ir"
)

// An integer that the target's own orders cannot handle is held as a real,
// which is exact up to ir.Whole. After this pass the only integers left fit the
// target, and a Check may be of a real.

func (c *Core) fits(t ir.Type) bool { return c.target.Integers.Holds(t) }

// holdType returns the type in which the core holds a value of type t.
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
		w.Type = ir.Real
		w.Init = nil
		for _, e := range v.Init {
			w.Init = append(w.Init, c.real(e))
		}
		c.wide[v] = &w
		c.original[&w] = v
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
		a.Target = c.leaf(s.Target)
		a.Value = c.as(ir.TypeOf(s.Target), s.Value)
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

// addressed leaves a constant subscript unchecked, since machine orders may address anything.
func (c *Core) addressed(operand ir.Expr) ir.Expr {
	switch x := operand.(type) {
	case *ir.Var:
		return c.hold(x)
	case *ir.Elem:
		return &ir.Elem{Array: c.hold(x.Array), Index: c.subscript(x.Array, x.Index)}
	}
	return operand
}

func (c *Core) order(s *ir.Code) ir.Stmt {
	code := *s
	code.Operand = c.addressed(s.Operand)
	if s.Second != nil {
		code.Second = &ir.Address{Operand: c.addressed(s.Second.Operand), Label: s.Second.Label}
	}
	if s.Operand != nil && ir.TypeOf(s.Operand).Int && !ir.TypeOf(code.Operand).Int {
		c.target.warn(cmp.Or(s.Pos, s.Written),
			"the operand's range is too wide for this machine's integers, so the order finds a real number there")
	}
	return &code
}

// as returns e in the form in which a value of type t is held.
func (c *Core) as(t ir.Type, e ir.Expr) ir.Expr {
	switch {
	case !c.fits(t):
		return c.real(e)
	case ir.IsConstant(e) && !c.narrow(e):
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
	bounds := boundsOf(e.Array)
	rest, n := Split(e.Index)
	if rest == nil && (n < bounds.Min || n > bounds.Max) {
		return &ir.Check{X: e.Index, Min: bounds.Min, Max: bounds.Max, Cause: ir.BadSubscript}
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

// isArithmetic reports whether e is an operation whose result modulo 1024 depends only on its operands'.
func isArithmetic(e ir.Expr) bool { return ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Neg) != nil }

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
	if c.narrow(e) {
		return true
	}
	return c.target.Wraps && (ir.IsConstant(e) || c.isModularOperation(e))
}

func (c *Core) isModularOperation(e ir.Expr) bool {
	return isArithmetic(e) && all(ir.Operands(e), c.modular)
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
		case all(ir.Operands(e), c.narrow), c.isModularOperation(e):
			return ir.MapOperands(e, c.integer)
		}
	default:
		if c.fits(ir.TypeOf(e)) {
			return c.leaf(e)
		}
	}
	return ir.Unary(ir.Floor, c.real(e))
}

// check returns a Check whose result fits the target's integers, although its operand may not.
func (c *Core) check(e *ir.Check) ir.Expr {
	switch {
	case ir.TypeOf(e).Holds(ir.TypeOf(e.X)) && !isFloor(e.X):
		return c.integer(e.X) // it cannot fail; a floor's type is no proof of that
	case c.narrow(e.X):
		return ir.MapOperands(e, c.integer)
	case !c.fits(ir.Range(e.Min-1, e.Max+1)):
		// A number that had saturated would seem to be in range, so the test is of the real.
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

func isFloor(e ir.Expr) bool { return ir.Operation(e, ir.Floor) != nil }

// An ir.Index has ten bits, and is wrapped by multiples of this modulus.
const (
	indexBits = 10
	modulus   = 1 << indexBits
)

// wrap returns the integer x brought into the range of an ir.Index.
func (c *Core) wrap(x ir.Expr) ir.Expr {
	t := ir.TypeOf(x)
	if ir.Index.Holds(t) || c.target.Wraps && c.modular(x) {
		return c.integer(x)
	}
	// The bias keeps the sum above zero, clear of ones' complement's minus zero.
	const half = modulus / 2
	bias := half + modulus*max(0, (half-t.Min)/modulus)
	if biased := plus(x, bias); c.narrow(biased) {
		return plus(ir.Binary(ir.Low, c.integer(biased), ir.IntConst(indexBits)), -half)
	}
	if isArithmetic(x) && (t.Min == -ir.Whole || t.Max == ir.Whole) {
		// Too wide even for a real, unless the operands are wrapped first.
		x = ir.MapOperands(x, func(e ir.Expr) ir.Expr { return ir.Unary(ir.Wrap, e) })
	}
	return call(wrapReal, c.real(x))
}
