package opt

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
	"github.com/autocode/autocode/ir/runtime"
)

// cheapenDivision multiplies by a reciprocal, within loops, in place of dividing by a
// constant; and on a machine that cannot divide, by a small integer too, through a table.
//
// The product may be a bit out where the quotient was exact: 15 * (1/5) is not 3. So the
// dividend must already have been rounded, and nothing sensitive may depend on the quotient.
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
				d = o.newDivider() // most programs are spared the analysis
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
		return &ir.Elem{Array: runtime.Library.Var("reciprocals"), Index: n.X}
	}
	return nil
}

func (o *program) hasReciprocal(e ir.Expr) bool { return o.reciprocal(e) != nil }

// A divider knows where the values of a program come from, and where they go.
type divider struct {
	*program
	facts     *ranges.Facts
	sources   map[*ir.Var][]ir.Expr // all that is assigned to each scalar or array
	sensitive map[*ir.Var]bool
	inexact   map[*ir.Var]bool // as far as that has been asked
}

func (o *program) newDivider() *divider {
	d := &divider{
		program: o, facts: ranges.Analyse(o.Program),
		sources: map[*ir.Var][]ir.Expr{}, sensitive: map[*ir.Var]bool{}, inexact: map[*ir.Var]bool{},
	}
	var uses []ir.Expr
	for _, r := range o.Routines {
		for _, s := range r.Body {
			if a, ok := s.(*ir.Assign); ok {
				v := ir.VariableOf(a.Target)
				d.sources[v] = append(d.sources[v], a.Value)
			}
			uses = append(uses, sensitiveUses(s)...)
		}
		for _, param := range r.Params {
			d.inexact[param] = false // its callers may pass anything
		}
	}
	d.markSensitive(uses)
	return d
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
	dividend, by := d.cheapen(at, quotient.X), d.reciprocal(e)
	if by == nil || !d.isInexact(quotient.X) || !d.withinTable(at, by) {
		return ir.Binary(ir.Div, dividend, quotient.Y)
	}
	return ir.Binary(ir.Mul, dividend, by)
}

// withinTable reports whether a reciprocal that is to be looked up is sure to be found.
func (d *divider) withinTable(at ir.Stmt, reciprocal ir.Expr) bool {
	entry, lookedUp := reciprocal.(*ir.Elem)
	return !lookedUp || d.facts.At(at, entry.Index).Within(ir.Range(1, entry.Array.Len))
}

// smoothFunctions give rounded results, which a small change of argument changes but little.
var smoothFunctions = []string{"sin", "cos", "tan", "exp", "arctan", "sinh", "cosh", "tanh"}

// isInexact reports whether a rounding error has gone into e, so that no exact value could be relied on.
func (d *divider) isInexact(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Const:
		// A float32 has the 24 bits that every machine has.
		return e.Value != math.Trunc(e.Value) && e.Value != float64(float32(e.Value))
	case *ir.Var, *ir.Elem:
		return d.holdsInexact(ir.VariableOf(e))
	case *ir.Call:
		return slices.Contains(smoothFunctions, e.Name)
	case *ir.Op:
		return e.Kind != ir.Floor && slices.ContainsFunc(ir.Operands(e), d.isInexact)
	}
	return false
}

// holdsInexact reports whether all that v is ever given is inexact, or else zero.
func (d *divider) holdsInexact(v *ir.Var) bool {
	answer, asked := d.inexact[v]
	if asked || isLibrary(v) {
		return answer
	}
	d.inexact[v] = false // so that x = x + 1 proves nothing
	mayBeExact := func(e ir.Expr) bool { return !hasValue(e, 0) && !d.isInexact(e) }
	d.inexact[v] = !slices.ContainsFunc(v.Init, mayBeExact) && !slices.ContainsFunc(d.sources[v], mayBeExact) &&
		!d.facts.Of(v).Whole
	return d.inexact[v]
}

// isSensitive reports whether the last bit of an operand can make a great difference to e.
func isSensitive(e ir.Expr) bool {
	if call, ok := e.(*ir.Call); ok {
		return !slices.Contains(smoothFunctions, call.Name)
	}
	if power := ir.Operation(e, ir.Pow); power != nil {
		return !ir.Range(0, ir.Whole).Holds(ir.TypeOf(power.Y))
	}
	return ir.Operation(e, ir.Floor) != nil
}

// roundingLayouts only print what they are given. Mark I's is not one: it cuts, so 1 might become .999.
var roundingLayouts = []string{"print.whirlwind", "print.mercury", "print.unicode", "write.column"}

// sensitiveUses returns the expressions of a statement whose last bits may matter.
func sensitiveUses(s ir.Stmt) (uses []ir.Expr) {
	var printing ir.Expr
	switch s := s.(type) {
	case *ir.If:
		return []ir.Expr{s.X, s.Y}
	case *ir.Return:
		if s.Value != nil {
			return []ir.Expr{s.Value}
		}
	case *ir.Assign:
		if isLibrary(ir.VariableOf(s.Target)) {
			uses = append(uses, s.Value) // the library may do anything with it
		}
	case *ir.Do:
		if slices.Contains(roundingLayouts, s.Call.Name) {
			printing = s.Call
		}
	}
	ir.WalkStmt(s, func(e ir.Expr) {
		if quotient := ir.Operation(e, ir.Div); quotient != nil {
			uses = append(uses, quotient.Y)
		}
		if isSensitive(e) && e != printing {
			uses = append(uses, e)
		}
	})
	return uses
}

// markSensitive notes the variables from which a value may reach one of the uses.
func (d *divider) markSensitive(uses []ir.Expr) {
	for i := 0; i < len(uses); i++ {
		ir.Walk(uses[i], func(e ir.Expr) {
			if v := ir.VariableOf(e); v != nil && !d.sensitive[v] {
				d.sensitive[v] = true
				uses = append(uses, d.sources[v]...)
			}
		})
	}
}
