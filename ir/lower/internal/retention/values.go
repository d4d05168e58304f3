package retention

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// A value is what is known of an expression.
type value struct {
	*form
	bounds bounds
}

var unknown = value{bounds: unbounded}

// evaluate follows the calls and the uses of functions in some expressions, in the order in which
// they are made, and returns the values of the expressions.
func (s *state) evaluate(list ...ir.Expr) []value {
	for _, e := range list {
		s.follow(e)
	}
	return s.valuesOf(list)
}

// valuesOf returns those of expressions that have been followed.
func (s *state) valuesOf(list []ir.Expr) []value {
	// A routine may have changed what was read before it was called.
	calls := slices.ContainsFunc(list, func(e ir.Expr) bool { return ir.Contains(e, s.isOwnCall) })
	values := make([]value, len(list))
	for i, e := range list {
		values[i] = unknown
		if !calls {
			values[i] = s.valueOf(e)
		}
	}
	return values
}

func (a *analysis) isOwnCall(e ir.Expr) bool {
	call, ok := e.(*ir.Call)
	return ok && a.routines[call.Name] != nil
}

func (s *state) follow(e ir.Expr) {
	operands := ir.Operands(e)
	for _, x := range operands {
		s.follow(x)
	}
	switch e := e.(type) {
	case *ir.Entry:
		if f := s.functions[e.Table]; f != nil {
			s.use(f, e, s.valuesOf(operands))
		}
	case *ir.Call:
		if r := s.routines[e.Name]; r != nil {
			s.call(r, s.valuesOf(operands))
		} else if f := s.askedAbout(e); f != nil {
			s.ask(f, e)
		}
	}
}

func (s *state) valueOf(e ir.Expr) value {
	switch e := e.(type) {
	case *ir.Const:
		x := AsWritten(e.Value)
		return value{constantForm(x), exactly(x)}
	case *ir.Var:
		return s.valueOfScalar(e)
	case *ir.Op:
		return s.valueOfOperation(e)
	case *ir.Call:
		if e.Name == ArgumentQuestion {
			return value{bounds: s.retainedArguments(s.askedAbout(e))}
		}
	}
	return value{s.formula(e), ofType(ir.TypeOf(e))}
}

func (s *state) valueOfScalar(v *ir.Var) value {
	if s.atoms[v] == nil {
		return value{bounds: ofType(v.Type)}
	}
	x := value{s.atoms[v].form(), s.factOf(v).bounds}
	if known := s.resolved(x.form).known(); known != nil {
		x.bounds = x.bounds.at(known)
	}
	return x
}

func (s *state) valueOfOperation(e *ir.Op) value {
	x, y := s.valueOf(e.X), value{constantForm(zero), unbounded}
	if e.Y != nil {
		y = s.valueOf(e.Y)
	}
	result := value{bounds: ofType(ir.TypeOf(e))}
	switch e.Kind {
	case ir.Float:
		return x
	case ir.Neg:
		return value{x.times(minusOne), x.bounds.times(exactly(minusOne))}
	case ir.Add:
		result = value{x.plus(y.form), x.bounds.plus(y.bounds)}
	case ir.Sub:
		result = value{x.minus(y.form), x.bounds.minus(y.bounds)}
	case ir.Mul:
		result = value{s.product(x.form, y.form), x.bounds.times(y.bounds)}
	case ir.Div:
		result.bounds = x.bounds.times(y.bounds.reciprocal())
		if divisor := s.resolved(y.form).known(); divisor != nil && divisor.Sign() != 0 {
			result.form = x.times(quotient(one, divisor))
		}
	}
	// A formula that cancels out must still be worked out, since it might fault.
	if result.form == nil || !result.keepsFormulas(x.form) || !result.keepsFormulas(y.form) {
		result.form = s.formula(e)
	}
	return result
}

// product needs one of the factors to be known. In the first pass of a loop both may be, as in
// I * H, and the form then keeps the one that is going to change.
func (s *state) product(x, y *form) *form {
	if x == nil || y == nil {
		return nil
	}
	if s.isSteady(x) && !s.isSteady(y) {
		x, y = y, x
	}
	if factor := s.resolved(y).known(); factor != nil {
		return x.times(factor)
	}
	if factor := s.resolved(x).known(); factor != nil {
		return y.times(factor)
	}
	return nil
}

func (a *analysis) isSteady(f *form) bool {
	return !slices.ContainsFunc(f.terms, func(t term) bool { return a.stores[t.scalar] > 1 })
}

// maxFormula bounds the nodes of an atom, each of which is looked at again for every one above it.
const maxFormula = 40

// formula returns the atom that an expression is, or nil if it may change by itself.
func (a *analysis) formula(e ir.Expr) *form {
	if ir.CountNodes(e) > maxFormula || ir.Contains(e, a.changesByItself) {
		return nil
	}
	var reads []*ir.Var
	key := ir.Format(e)
	ir.Walk(e, func(e ir.Expr) {
		if v := ir.VariableOf(e); v != nil {
			reads = append(reads, v)
			key += fmt.Sprintf(" %p", v) // two routines may have variables of one name
		}
	})
	if a.formulas[key] == nil {
		a.formulas[key] = &atom{number: len(a.scalars) + len(a.formulas), reads: reads}
	}
	return a.formulas[key].form()
}

func (a *analysis) changesByItself(e ir.Expr) bool {
	if call, ok := e.(*ir.Call); ok {
		return !runtime.Is(call.Name, ir.Pure)
	}
	v := ir.VariableOf(e)
	return v != nil && (v.IsFunction() || runtime.Library.Var(v.Name) == v)
}
