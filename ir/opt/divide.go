package opt

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// reciprocalTable names the library's array of 1/1, 1/2, 1/3 and so on.
const reciprocalTable = "reciprocals"

// cheapenDivision multiplies by a reciprocal, within loops, in place of dividing by a
// constant; and on a machine that cannot divide, by a small integer too, through a table.
//
// The product may be a bit out where the quotient was exact: 15 * (1/5) is not 3. So the
// dividend must already have been rounded, and nothing precision-sensitive may depend on the quotient.
func (o *program) cheapenDivision() {
	var d *divider
	for _, r := range o.Routines {
		depth := loopDepths(r)
		for i, s := range r.Body {
			a, assigns := s.(*ir.Assign)
			if !assigns || depth[i] == 0 || !ir.Contains(a.Value, o.hasReciprocal) {
				continue
			}
			if d == nil {
				// The analysis is left until now, so that most programs are spared it.
				d = &divider{program: o, precision: o.analysePrecision()}
			}
			r.Body[i] = d.assignment(a)
		}
	}
}

// reciprocal returns what a quotient might be multiplied by instead, or nil.
func (o *program) reciprocal(e ir.Expr) ir.Expr {
	op := ir.Operation(e, ir.Div)
	if op == nil {
		return nil
	}
	if c, ok := op.Y.(*ir.Const); ok && o.holdsWithReciprocal(c.Value) {
		return ir.RealConst(1 / c.Value)
	}
	if n := ir.Operation(op.Y, ir.Float); n != nil && o.SlowOperations {
		return &ir.Elem{Array: runtime.Library.Var(reciprocalTable), Index: n.X}
	}
	return nil
}

func (o *program) hasReciprocal(e ir.Expr) bool { return o.reciprocal(e) != nil }

// A divider rewrites the quotients of one program.
type divider struct {
	*program
	*precision
}

func (d *divider) assignment(a *ir.Assign) ir.Stmt {
	target := ir.VariableOf(a.Target)
	if d.sensitive[target] || isLibrary(target) || ir.Contains(a.Value, isSensitive) {
		return a
	}
	// A quotient alone is not rounded, and its product must not be: that would make 0 a tiny number.
	rounded := a.Rounded && ir.Contains(a.Value, canRound)
	return &ir.Assign{Pos: a.Pos, Target: a.Target, Value: d.cheapen(a, a.Value), Rounded: rounded}
}

// cheapen leaves divisors as they are, since one that is a bit out may no longer be zero.
func (d *divider) cheapen(at ir.Stmt, e ir.Expr) ir.Expr {
	quotient := ir.Operation(e, ir.Div)
	if quotient == nil {
		return ir.MapOperands(e, func(x ir.Expr) ir.Expr { return d.cheapen(at, x) })
	}
	dividend := d.cheapen(at, quotient.X)
	reciprocal := d.reciprocal(e)
	if reciprocal == nil || !d.isInexact(quotient.X) || !d.withinTable(at, reciprocal) {
		return ir.Binary(ir.Div, dividend, quotient.Y)
	}
	return ir.Binary(ir.Mul, dividend, reciprocal)
}

// withinTable reports whether a reciprocal that is to be looked up is sure to be found.
func (d *divider) withinTable(at ir.Stmt, reciprocal ir.Expr) bool {
	entry, lookedUp := reciprocal.(*ir.Elem)
	return !lookedUp || d.facts.At(at, entry.Index).Within(ir.Range(1, entry.Array.Len))
}
