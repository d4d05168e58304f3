package mark1

import (
	"math"
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// A subscript must be an index, and indices and variables do not mix. So a whole number that is
// wanted in both kinds is worked out twice over, as Brooker's users did. One that can only be
// worked out among the variables is counted into an index, by a subroutine.

var indexRange = ir.Range(-largestIndex, largestIndex)

// isIndexExpression reports whether e can be worked out from small whole numbers and some scalars,
// by the three rules that are exact.
func isIndexExpression(e ir.Expr, scalars map[*ir.Var]bool) bool {
	switch e := e.(type) {
	case *ir.Const:
		return core.IsWhole(e.Value) && math.Abs(e.Value) <= largestIndex
	case *ir.Var:
		return scalars[e]
	}
	if ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Neg) == nil {
		return false
	}
	return !slices.ContainsFunc(ir.Operands(e), func(x ir.Expr) bool { return !isIndexExpression(x, scalars) })
}

// valuesGiven returns the right sides of the assignments to each scalar.
func (w *writer) valuesGiven() map[*ir.Var][]ir.Expr {
	values := map[*ir.Var][]ir.Expr{}
	for _, s := range w.Body {
		if v := core.ScalarSetBy(s); v != nil {
			values[v] = append(values[v], s.(*ir.Assign).Value)
		}
	}
	return values
}

// fitScalars returns those that an index can hold: whole numbers that have a small bound, or that
// only count. One that feeds on itself in any other way, as a factorial does, would soon overflow.
func (w *writer) fitScalars(given map[*ir.Var][]ir.Expr) map[*ir.Var]bool {
	fit := map[*ir.Var]bool{}
	scalars := slices.DeleteFunc(w.Variables(), func(v *ir.Var) bool { return v.Len > 0 || w.links[v] != nil })
	for _, v := range scalars {
		if w.Facts.Of(v).Within(indexRange) || indexRange.Holds(v.Type) {
			fit[v] = true
		}
	}
	for known := -1; len(fit) > known; {
		known = len(fit)
		for _, v := range scalars {
			leaps := func(value ir.Expr) bool { return !isIndexExpression(stepOf(v, value), fit) }
			if !slices.ContainsFunc(given[v], leaps) {
				fit[v] = true
			}
		}
	}
	return fit
}

// stepOf returns what a value adds to v or takes from it, or else the whole value.
func stepOf(v *ir.Var, value ir.Expr) ir.Expr {
	op := ir.Operation(value, ir.Add, ir.Sub)
	switch {
	case op != nil && op.X == ir.Expr(v):
		return op.Y
	case op != nil && op.Y == ir.Expr(v):
		return op.X
	}
	return value
}

// wantedIndices returns the scalars that are best made indices, the worthiest first: those in
// subscripts, and then those from which they are worked out or with which they are compared.
func (w *writer) wantedIndices() (wanted []*ir.Var) {
	given := w.valuesGiven()
	fit := w.fitScalars(given)
	uses := map[*ir.Var]int{}
	want := func(e ir.Expr) {
		if !isIndexExpression(e, fit) {
			return
		}
		ir.Walk(e, func(e ir.Expr) {
			v := ir.VariableOf(e)
			if v != nil && uses[v] == 0 {
				wanted = append(wanted, v)
			}
			uses[v]++
		})
	}
	var tests []ir.Expr
	for _, s := range w.Body {
		core.Visit(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				want(element.Index)
			}
		})
		if test, ok := s.(*ir.If); ok {
			tests = append(tests, ir.Binary(ir.Sub, test.X, test.Y))
		}
	}
	slices.SortStableFunc(wanted, func(a, b *ir.Var) int { return uses[b] - uses[a] })
	for i := 0; i < len(wanted); i++ { // the list grows as it is gone through
		for _, value := range given[wanted[i]] {
			want(value)
		}
		for _, test := range tests {
			if ir.Mentions(test, wanted[i]) {
				want(test)
			}
		}
	}
	return wanted
}

// A sum is an expression on indices, multiplied out. That changes nothing, since it is exact.
type sum struct {
	terms    []term
	constant float64
}

// A term is a multiple of a scalar, or of a product that has no constant factor.
type term struct {
	times float64
	of    ir.Expr
}

func sumOf(e ir.Expr) (s sum) {
	s.add(1, e)
	// A term that is added goes first, since only a constant may have a sign.
	slices.SortStableFunc(s.terms, func(a, b term) int { return a.rank() - b.rank() })
	return s
}

func (t term) rank() int {
	switch t.times {
	case 1:
		return 1
	case -1:
		return 2
	}
	return 0
}

func (s *sum) add(times float64, e ir.Expr) {
	op, _ := e.(*ir.Op)
	value, isConstant := core.Constant(e)
	switch {
	case isConstant:
		s.constant += times * value
	case op == nil:
		s.terms = append(s.terms, term{times, e})
	case op.Kind == ir.Neg:
		s.add(-times, op.X)
	case op.Kind == ir.Add:
		s.add(times, op.X)
		s.add(times, op.Y)
	case op.Kind == ir.Sub:
		s.add(times, op.X)
		s.add(-times, op.Y)
	case ir.IsConstant(op.X):
		s.add(times*op.X.(*ir.Const).Value, op.Y)
	case ir.IsConstant(op.Y):
		s.add(times*op.Y.(*ir.Const).Value, op.X)
	default:
		s.terms = append(s.terms, term{times, e})
	}
}

// expression returns the sum in the form that takes the fewest instructions.
func (s sum) expression() ir.Expr {
	constant := s.constant
	var total ir.Expr
	for _, t := range s.terms {
		switch {
		case total == nil && t.times == -1:
			total = ir.Binary(ir.Sub, ir.RealConst(constant), t.of)
			constant = 0
		case total == nil:
			total = multiple(t.times, t.of)
		case t.times < 0:
			total = ir.Binary(ir.Sub, total, multiple(-t.times, t.of))
		default:
			total = ir.Binary(ir.Add, total, multiple(t.times, t.of))
		}
	}
	if total == nil {
		return ir.RealConst(constant)
	}
	return core.Plus(total, ir.RealConst(constant))
}

func multiple(times float64, e ir.Expr) ir.Expr {
	if times == 1 {
		return e
	}
	return ir.Binary(ir.Mul, ir.RealConst(times), e)
}
