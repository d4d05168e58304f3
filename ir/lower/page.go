package lower

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// page rewrites a statement to reach variables on the drum through the
// library's page buffer. The drum holds only reals.
func (c *Core) page(s ir.Stmt) ir.Stmt {
	if len(c.target.Drum) == 0 {
		return s
	}
	s = ir.MapExprs(s, func(e ir.Expr) ir.Expr { return ir.Rewrite(e, c.pageLoad) })
	a, ok := s.(*ir.Assign)
	if !ok {
		return s
	}
	address := c.drumAddress(a.Target)
	if address == nil {
		return s
	}
	value := a.Value
	if ir.TypeOf(value).Int {
		value = ir.Unary(ir.Float, value)
	}
	return &ir.Do{Pos: a.Pos, Call: &ir.Call{Name: "drum.store", Args: []ir.Expr{address, value}}}
}

func (c *Core) pageLoad(e ir.Expr) ir.Expr {
	address := c.drumAddress(e)
	if address == nil {
		return e
	}
	value := call("drum.load", address)
	if t := ir.TypeOf(e); t.Int {
		return &ir.Check{X: ir.Unary(ir.Floor, value), Min: t.Min, Max: t.Max, Cause: ir.Overflow}
	}
	return value
}

// drumAddress returns nil unless e is a variable or element on the drum.
func (c *Core) drumAddress(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Var:
		if base, ok := c.target.Drum[e]; ok {
			return ir.IntConst(base)
		}
	case *ir.Elem:
		if base, ok := c.target.Drum[e.Array]; ok {
			return c.elementAddress(e, base)
		}
	}
	return nil
}

// elementAddress always checks the subscript. One that strayed could reach the
// overlays, which share the drum.
func (c *Core) elementAddress(e *ir.Elem, base int) ir.Expr {
	if e.Array != runtime.Auxiliary() {
		return plus(checkedSubscript(e, ir.BadSubscript), base-e.Array.First)
	}
	address := checkedSubscript(e, ir.BadDrumAddress)
	if c.target.Auxiliary >= e.Array.Len {
		return plus(call("auxiliary.place", address), base)
	}
	origin, room := ir.IntConst(base), ir.IntConst(c.target.Auxiliary)
	return plus(call("auxiliary.shared", address, origin, room), base)
}

func checkedSubscript(e *ir.Elem, cause ir.Cause) ir.Expr {
	first, last := e.Array.First, e.Array.First+e.Array.Len-1
	if ir.Range(first, last).Holds(ir.TypeOf(e.Index)) {
		return e.Index
	}
	return &ir.Check{X: e.Index, Min: first, Max: last, Cause: cause}
}
