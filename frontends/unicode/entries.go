package unicode

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// declareFunctions tells the IR which of a unit's own tables are functions, once that is settled.
func (s *scope) declareFunctions() {
	for _, t := range s.tables {
		if t.owner != s || !t.isFunction() {
			continue
		}
		for _, p := range t.positions {
			t.values.Arguments = append(t.values.Arguments, ir.Argument{Retained: p.kind != subscript, Of: p.of})
		}
	}
}

// entry returns the value of a subscripted variable or a function that r names.
func (s *scope) entry(t *table, r *reference) *ir.Entry {
	args := s.arguments(t, r)
	for i, p := range t.positions {
		if p.kind == subscript {
			args[i] = s.withinBounds(args[i], r.Args[i], p.size)
		}
	}
	return &ir.Entry{Table: t.values, Args: args}
}

// withinBounds refuses a constant subscript that is not from 1 to size. It was written as e.
func (s *scope) withinBounds(value ir.Expr, e *expression, size int) ir.Expr {
	c, ok := value.(*ir.Const)
	if !ok {
		return value
	}
	tooHigh := c.Value > float64(size) && !s.inventing
	if c.Value < 1 || tooHigh || c.Value != math.Trunc(c.Value) {
		s.missing(e.Pos, "subscript out of range: the DIMENSION allows the whole numbers from 1 to %d", size)
		return ir.RealConst(1)
	}
	return c
}

func (s *scope) arguments(t *table, r *reference) (args []ir.Expr) {
	for i, arg := range r.Args {
		args = append(args, s.argument(t.positions[i], arg))
	}
	return args
}

// argument returns the value by which an argument is known, or a subscript as a real.
func (s *scope) argument(p position, e *expression) ir.Expr {
	if p.kind != argument {
		return s.checkSubscript(s.key(p, e))
	}
	e.walk(func(r *reference) bool {
		if t := s.table(r.Name); t != nil && t.isFunction() {
			s.errorf(r.Pos, "a function cannot be the argument of a function; give its value to a variable first")
		} else if t != nil && len(r.Args) > 1 && e.reference() == r {
			s.errorf(r.Pos, "a subscripted variable that is an argument may have only one subscript")
		}
		return true
	})
	return s.value(e)
}

// warnOfSums warns if the rounding in the arguments of functions will not be followed.
func (l *lowering) warnOfSums() {
	if !slices.ContainsFunc(l.out.Vars, (*ir.Var).IsFunction) {
		return
	}
	if limit, exceeded := lower.TooManySums(l.out); exceeded {
		l.Warnf(l.main.at, "more than %d sums lead to the arguments of functions, so their rounding is not followed; "+
			"an argument that should be 0, or that has drifted, may be taken for another", limit)
	}
}
