package retention

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// gap returns the bounds of x - y, with the rounding of both.
func (s *state) gap(x, y value) bounds {
	gap, byForms := x.bounds.minus(y.bounds), s.boundsOf(x.minus(y.form))
	gap.lo = max(gap.lo, byForms.lo)
	gap.hi = min(gap.hi, byForms.hi)
	return gap
}

// where returns s as it is when a relation holds between the two sides of an IF, or nil if it cannot.
func (s *state) where(test *ir.If, rel ir.Rel, sides []value) *state {
	x, y := sides[0], sides[1]
	gap := s.gap(x, y)
	if !canHold(gap, rel) {
		return nil
	}
	if !s.narrow(test.X, rel, y.bounds, gap) || !s.narrow(test.Y, rel.Swapped(), x.bounds, gap) {
		return nil
	}
	return s
}

// margin returns how far above y a value may be, in exact arithmetic, when a machine finds
// that it is below y, or else not above.
func margin(gap bounds, rel ir.Rel) float64 {
	if gap.whole && (rel == ir.Lt || rel == ir.Gt) {
		return -1
	}
	return gap.doubt()
}

func boundsAbove(rel ir.Rel) bool { return rel == ir.Lt || rel == ir.Le || rel == ir.Eq }
func boundsBelow(rel ir.Rel) bool { return boundsAbove(rel.Swapped()) }

func canHold(gap bounds, rel ir.Rel) bool {
	if rel == ir.Ne {
		return !gap.whole || gap.magnitude() > 0
	}
	tooHigh := boundsAbove(rel) && gap.lo > margin(gap, rel)
	tooLow := boundsBelow(rel) && gap.hi < -margin(gap, rel)
	return !tooHigh && !tooLow
}

// narrow draws in the bounds of e, if it is a scalar. It reports whether any value is left.
func (s *state) narrow(e ir.Expr, rel ir.Rel, other, gap bounds) bool {
	v, scalar := e.(*ir.Var)
	if !scalar || s.atoms[v] == nil || gap.size == infinity {
		return true
	}
	b := s.factOf(v).bounds
	if boundsAbove(rel) {
		b.hi = min(b.hi, s.noteLimit(v, other.hi+margin(gap, rel)))
	}
	if boundsBelow(rel) {
		b.lo = max(b.lo, s.noteLimit(v, other.lo-margin(gap, rel)))
	}
	b = b.snapped()
	s.factOf(v).bounds = b
	return b.lo <= b.hi
}

// maxLimits bounds those that are remembered for one scalar.
const maxLimits = 24

// noteLimit also notes twice the limit, which holds a variable that is stepped once more after its test.
func (a *analysis) noteLimit(v *ir.Var, limit float64) float64 {
	if len(a.limits[v]) < maxLimits && !slices.Contains(a.limits[v], limit) {
		a.limits[v] = append(a.limits[v], limit, 2*limit)
	}
	return limit
}

// compute follows each equation that may be chosen, and joins the results.
func (s *state) compute(c *ir.Compute) (result *state) {
	args := s.evaluate(ir.Operands(c.Target)...)
	for _, name := range c.Equations {
		equation := s.routines[name]
		may, must := s.fits(equation.Definition(), args)
		if may {
			result, _ = result.join(s.clone().computeBy(c, equation, args), nil)
		}
		if must {
			break
		}
	}
	return result
}

// fits reports whether an equation may be for some arguments, and whether it must.
func (s *state) fits(d *ir.Define, args []value) (may, must bool) {
	table, formals := ir.VariableOf(d.Target), ir.Operands(d.Target)
	must = true
	for i, formal := range formals {
		earliest := slices.Index(formals, formal)
		other := args[earliest]
		if ir.IsConstant(formal) {
			other = s.valueOf(formal)
		} else if earliest == i {
			continue
		}
		gap := s.gap(args[i], other)
		within := gap.doubt()
		if !gap.whole && !IsByValue(table, i) {
			within++ // they are rounded to whole numbers
		}
		if gap.distance() > within {
			return false, false
		}
		must = must && s.same(args[i].form, other.form)
	}
	return true, must
}

// IsByValue reports whether an equation is chosen by the value in a position of a table, and not
// by the whole number nearest to it.
func IsByValue(table *ir.Var, position int) bool {
	return table.IsFunction() && table.Arguments[position] == ir.Argument{Retained: true}
}

func (s *state) computeBy(c *ir.Compute, equation *ir.Routine, args []value) *state {
	d, keys := equation.Definition(), s.keys[equation]
	s.assignAll(keys, args)
	for _, param := range equation.Params {
		s.assign(param, args[slices.Index(ir.Operands(d.Target), ir.Expr(param))])
	}
	if f := s.functions[ir.VariableOf(d.Target)]; f != nil {
		s.follow(d.Value)
		var stored []value
		for _, key := range keys {
			stored = append(stored, s.valueOfScalar(key))
		}
		s.keep(f, c, stored)
	} else {
		s.store(c, d.Target, d.Value)
	}
	s.forgetAll(equation.Params)
	s.forgetAll(keys)
	return s
}
