package lower

import (
	"cmp"

	"github.com/autocode/autocode/ir"
)

// page rewrites a statement to reach variables on the drum through the
// library's page buffer. The drum holds only reals.
func (c *Core) page(s ir.Stmt) ir.Stmt {
	if len(c.target.Drum) == 0 {
		return s
	}
	s = c.pageStatement(s)
	if c.target.Buffered {
		s = ir.RewriteStmt(s, throughBuffers)
	}
	return s
}

// throughBuffers turns a call of the one page buffer into the same for several.
func throughBuffers(e ir.Expr) ir.Expr {
	c, isCall := e.(*ir.Call)
	switch {
	case isCall && c.Name == drumLoad:
		return call("buffer.load", c.Args...)
	case isCall && c.Name == drumStore:
		return &ir.Call{Name: "buffer.store", Args: c.Args}
	}
	return e
}

func (c *Core) pageStatement(s ir.Stmt) ir.Stmt {
	s = ir.MapExprs(s, func(e ir.Expr) ir.Expr { return ir.Rewrite(e, c.pageLoad) })
	a, ok := s.(*ir.Assign)
	if !ok {
		return s
	}
	address := c.drumAddress(a.Target)
	if address == nil {
		return s
	}
	if element := c.inFront(address); element != nil {
		moved := *a
		moved.Target = element
		return &moved
	}
	value := a.Value
	if ir.TypeOf(value).Int {
		value = ir.Unary(ir.Float, value)
	}
	return &ir.Do{Pos: a.Pos, Call: &ir.Call{Name: drumStore, Args: []ir.Expr{address, value}}}
}

// pageLoad returns a call in place of a variable or element on the drum, and anything else as it is.
func (c *Core) pageLoad(e ir.Expr) ir.Expr {
	address := c.drumAddress(e)
	if address == nil {
		return e
	}
	if element := c.inFront(address); element != nil {
		return element
	}
	value := call(drumLoad, address)
	if t := ir.TypeOf(e); t.Int {
		return &ir.Check{X: ir.Unary(ir.Floor, value), Min: t.Min, Max: t.Max, Cause: ir.Overflow}
	}
	return value
}

// inFront returns the element of Target.Front that a drum address is known to mean, or nil.
func (c *Core) inFront(address ir.Expr) ir.Expr {
	known, isConstant := address.(*ir.Const)
	if !isConstant || known.Value >= 0 {
		return nil
	}
	return element(c.target.Front, c.target.Front.Len+int(known.Value))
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
	drum := e.Array.Drum
	if drum == nil {
		// The array is on the drum only for want of room, so its fault is the usual one.
		return plus(checkedSubscript(e, ir.BadSubscript), base-e.Array.First)
	}
	subscript := checkedSubscript(e, ir.BadDrumAddress)
	room := cmp.Or(c.target.Room[e.Array], c.target.Auxiliary)
	switch {
	case drum.Crowded != "" && room < e.Array.Len:
		return plus(call(drum.Crowded, subscript, ir.IntConst(base), ir.IntConst(room)), base)
	case drum.Place != "":
		return plus(call(drum.Place, subscript), base)
	}
	return plus(subscript, base-e.Array.First)
}

// checkedSubscript returns that of an element, with a check unless its type shows it to be in range.
func checkedSubscript(e *ir.Elem, cause ir.Cause) ir.Expr {
	bounds := boundsOf(e.Array)
	if bounds.Holds(ir.TypeOf(e.Index)) {
		return e.Index
	}
	return &ir.Check{X: e.Index, Min: bounds.Min, Max: bounds.Max, Cause: cause}
}
