package opt

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
	"github.com/autocode/autocode/ir/runtime"
)

// cheapenDivision multiplies by a reciprocal, within loops, in place of dividing by a
// constant; and on a machine that cannot divide, by a small integer too, through a table.
//
// The product may be a bit out where the quotient was exact. So a whole number is still
// divided, and so is anything on which a test, an integral part or a divisor could depend.
func (o *program) cheapenDivision() {
	var facts *ranges.Facts
	var delicate map[*ir.Var]bool
	for _, r := range o.Routines {
		depth := loopDepths(r)
		for i, s := range r.Body {
			a, ok := s.(*ir.Assign)
			if !ok || depth[i] == 0 || ir.TypeOf(a.Target).Int || !contains(a.Value, func(e ir.Expr) bool { return o.reciprocal(e) != nil }) {
				continue
			}
			if facts == nil {
				facts, delicate = ranges.Analyse(o.Program), o.delicate()
			}
			if delicate[variableOf(a.Target)] || contains(a.Value, isDelicate) {
				continue
			}
			var cheapen func(ir.Expr) ir.Expr
			cheapen = func(e ir.Expr) ir.Expr {
				by, op := o.reciprocal(e), operation(e, ir.Div)
				if op == nil {
					return ir.MapOperands(e, cheapen)
				}
				if table, ok := by.(*ir.Elem); by == nil || facts.At(s, op.X).Whole || ok && !facts.At(s, table.Index).Within(ir.Range(1, table.Array.Len)) {
					return ir.Binary(ir.Div, cheapen(op.X), op.Y)
				}
				return ir.Binary(ir.Mul, cheapen(op.X), by)
			}
			r.Body[i] = &ir.Assign{Pos: a.Pos, Target: a.Target, Value: cheapen(a.Value), Rounded: a.Rounded}
		}
	}
}

// reciprocal returns what a quotient might be multiplied by instead, or nil.
func (o *program) reciprocal(e ir.Expr) ir.Expr {
	op := operation(e, ir.Div)
	if op == nil {
		return nil
	}
	if c, ok := op.Y.(*ir.Const); ok && c.Value != 0 && o.Holds(c.Value) && o.Holds(1/c.Value) {
		return ir.RealConst(1 / c.Value)
	}
	if n := operation(op.Y, ir.Float); n != nil && o.SlowOperations {
		return &ir.Elem{Array: runtime.Library.Var("reciprocals"), Index: n.X}
	}
	return nil
}

// isDelicate reports whether the last bit of an operand can make a great difference to e.
func isDelicate(e ir.Expr) bool {
	if call, ok := e.(*ir.Call); ok {
		switch call.Name {
		case "sin", "cos", "tan", "exp", "arctan", "sinh", "cosh", "tanh", "radius":
			return false
		}
		return true
	}
	power := operation(e, ir.Pow)
	return operation(e, ir.Floor) != nil || power != nil && !(ir.TypeOf(power.Y).Int && ir.TypeOf(power.Y).Min >= 0)
}

// roundingLayouts only print what they are given. Mark I's is not one: it cuts, so 1 might become .999.
var roundingLayouts = []string{"print.whirlwind", "print.mercury", "print.unicode", "write.column"}

// delicate returns the variables from which a value may reach a test, or a delicate operation.
func (o *program) delicate() map[*ir.Var]bool {
	found, sources := map[*ir.Var]bool{}, map[*ir.Var][]ir.Expr{}
	var seeds []ir.Expr
	for _, r := range o.Routines {
		for _, s := range r.Body {
			switch s := s.(type) {
			case *ir.Assign:
				sources[variableOf(s.Target)] = append(sources[variableOf(s.Target)], s.Value)
			case *ir.If:
				seeds = append(seeds, s.X, s.Y)
			case *ir.Return:
				seeds = append(seeds, s.Value)
			case *ir.Do:
				if o.Routine(s.Call.Name) == nil && !slices.Contains(roundingLayouts, s.Call.Name) {
					seeds = append(seeds, s.Call)
				}
			}
			ir.WalkStmt(s, func(e ir.Expr) {
				if do, _ := s.(*ir.Do); isDelicate(e) && (do == nil || e != ir.Expr(do.Call) || o.Routine(do.Call.Name) != nil) {
					seeds = append(seeds, e)
				} else if quotient := operation(e, ir.Div); quotient != nil {
					seeds = append(seeds, quotient.Y)
				}
			})
		}
	}
	for len(seeds) > 0 {
		seed := seeds[len(seeds)-1]
		seeds = seeds[:len(seeds)-1]
		ir.Walk(seed, func(e ir.Expr) {
			if v := variableOf(e); v != nil && !found[v] {
				found[v], seeds = true, append(seeds, sources[v]...)
			}
		})
	}
	return found
}
