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
			// A stray subscript must not reach the overlays, which share the drum.
			first, last := e.Array.First, e.Array.First+e.Array.Len-1
			index, cause := e.Index, ir.BadSubscript
			if e.Array == runtime.Auxiliary() {
				last, cause = c.target.Auxiliary-1, ir.BadDrumAddress
			}
			if !ir.Range(first, last).Holds(ir.TypeOf(index)) {
				index = &ir.Check{X: index, Min: first, Max: last, Cause: cause}
			}
			return plus(index, base-first)
		}
	}
	return nil
}
