package unicode

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// Arguments that are equal but for rounding are one argument. A number does not show how much
// rounding is in it: 10⁻⁸ may be meant, or be what is left of -1 + 10 × 0.1. So each argument is
// given with a tolerance, which is a small part of whatever was cancelled in forming it.
//
// This file works out those tolerances. A scalar that leads to an argument, and that may come
// of a sum, gets a second variable to hold its own. One that is stepped, as by REPLACE X BY X + H,
// is also kept from drifting, by Kahan's compensated summation.

// rounding is the part of a number that rounding may have put in it, as in the library's tolerance.ir.
const rounding = 4.8e-7

// wanted names the call that stands for the tolerance of an argument until addTolerances.
const wanted = "tolerance.wanted"

func toleranceOf(argument ir.Expr) ir.Expr { return ir.Function(wanted, argument) }

type tolerancer struct {
	*lowering
	routines map[string]*ir.Routine
	values   map[*ir.Var][]ir.Expr // all that each scalar is given
	leading  map[*ir.Var]bool      // to an argument
	heirs    map[*ir.Var][]*ir.Var // those of them that each one's tolerance passes to

	tolerances map[*ir.Var]*ir.Var
	lost       map[*ir.Var]*ir.Var // what the steps of a scalar have so far failed to add
}

func (l *lowering) addTolerances() {
	if len(l.functions) == 0 {
		return
	}
	t := &tolerancer{
		lowering: l, routines: map[string]*ir.Routine{}, values: map[*ir.Var][]ir.Expr{}, leading: map[*ir.Var]bool{},
		heirs: map[*ir.Var][]*ir.Var{}, tolerances: map[*ir.Var]*ir.Var{}, lost: map[*ir.Var]*ir.Var{},
	}
	for _, r := range l.out.Routines {
		t.routines[r.Name] = r
	}
	var leading []*ir.Var
	for _, argument := range t.survey() {
		leading = t.traceBack(argument, leading)
	}
	t.declare(leading)
	for _, r := range l.out.Routines {
		r.Body = t.Aside(func() { t.rewrite(r) })
	}
	for _, r := range l.out.Routines {
		for _, param := range r.Params {
			if tolerance := t.tolerances[param]; tolerance != nil {
				r.Params = append(r.Params, tolerance)
			}
		}
	}
}

// survey notes the values given to each scalar, and returns the arguments.
func (t *tolerancer) survey() (arguments []ir.Expr) {
	noteCall := func(e ir.Expr) {
		call, ok := e.(*ir.Call)
		switch {
		case !ok:
		case call.Name == wanted:
			arguments = append(arguments, call.Args[0])
		case t.routines[call.Name] != nil:
			for i, param := range t.routines[call.Name].Params {
				t.values[param] = append(t.values[param], call.Args[i])
			}
		}
	}
	for _, r := range t.out.Routines {
		for _, s := range r.Body {
			ir.WalkStmt(s, noteCall)
			if v, value := scalarAssigned(s); v != nil {
				t.values[v] = append(t.values[v], value)
			}
		}
	}
	return arguments
}

// traceBack adds to a list the scalars whose tolerances lead to that of an argument.
func (t *tolerancer) traceBack(argument ir.Expr, list []*ir.Var) []*ir.Var {
	add := func(v *ir.Var) {
		if !t.leading[v] {
			t.leading[v] = true
			list = append(list, v)
		}
	}
	next := len(list)
	for _, v := range inheritsFrom(argument) {
		add(v)
	}
	for ; next < len(list); next++ {
		heir := list[next]
		for _, value := range t.values[heir] {
			for _, v := range inheritsFrom(value) {
				t.heirs[v] = append(t.heirs[v], heir)
				add(v)
			}
		}
	}
	return list
}

// inheritsFrom returns the scalars whose tolerances count towards that of e.
func inheritsFrom(e ir.Expr) (vars []*ir.Var) {
	if origin := varyOrigin(e); origin != nil {
		e = origin
	}
	if !isArithmetic(e) {
		return nil
	}
	ir.Walk(e, func(e ir.Expr) {
		if v, ok := e.(*ir.Var); ok {
			vars = append(vars, v)
		}
	})
	return vars
}

// declare gives a tolerance to each scalar that may come of a sum, directly or not.
func (t *tolerancer) declare(leading []*ir.Var) {
	var sums []*ir.Var
	for _, v := range leading {
		for _, value := range t.values[v] {
			stepped := stepOf(v, value) != nil
			if stepped || t.of(value, nil) != nil {
				sums = append(sums, v)
			}
			if stepped && t.lost[v] == nil {
				t.lost[v] = t.variable(v.Name+".lost", ir.Real)
			}
		}
	}
	isParam := map[*ir.Var]bool{}
	for _, r := range t.out.Routines {
		for _, param := range r.Params {
			isParam[param] = true
		}
	}
	inexact := t.withHeirs(sums...)
	for _, v := range leading {
		switch {
		case !inexact[v]:
		case isParam[v]:
			t.tolerances[v] = &ir.Var{Name: t.fresh(v.Name + ".tolerance"), Symbol: ir.Symbol{Hidden: true}}
		default:
			t.tolerances[v] = t.variable(v.Name+".tolerance", ir.Real)
		}
	}
}

// withHeirs returns some scalars, and all to which their tolerances pass.
func (t *tolerancer) withHeirs(vars ...*ir.Var) map[*ir.Var]bool {
	found := map[*ir.Var]bool{}
	for i := 0; i < len(vars); i++ {
		if !found[vars[i]] {
			found[vars[i]] = true
			vars = append(vars, t.heirs[vars[i]]...)
		}
	}
	return found
}

func (t *tolerancer) rewrite(r *ir.Routine) {
	t.Pos = r.Pos
	for _, param := range r.Params {
		t.set(t.lost[param], nil)
	}
	for _, s := range r.Body {
		t.Pos = s.Position()
		s = ir.RewriteStmt(s, t.completeCall)
		v, value := scalarAssigned(s)
		if t.lost[v] != nil && stepOf(v, value) != nil {
			t.step(v, stepOf(v, value))
			continue
		}
		for _, stored := range ir.Stores(s) {
			if t.tolerances[stored] != nil {
				t.set(t.tolerances[stored], t.of(value, stored)) // a loop has no value here, and counts exactly
				t.set(t.lost[stored], nil)
			}
		}
		t.Emit(s)
	}
}

// set assigns to a variable, if there is one. A value of nil is zero.
func (t *tolerancer) set(v *ir.Var, value ir.Expr) {
	if v != nil {
		t.Assign(v, orZero(value))
	}
}

// step adds to a scalar the step, and with it what rounding has taken from the steps before.
func (t *tolerancer) step(v *ir.Var, step ir.Expr) {
	lost, before := t.lost[v], t.variable(v.Name+".before", ir.Real)
	t.Assign(t.tolerances[v], ir.Function("tolerance.stepped", t.tolerances[v], v, step))
	t.Assign(lost, ir.Binary(ir.Add, step, lost))
	t.Assign(before, v)
	t.Assign(v, ir.Binary(ir.Add, v, lost))
	t.Assign(lost, ir.Binary(ir.Add, ir.Binary(ir.Sub, before, v), lost))
}

// stepOf returns what is added, if value is v plus or minus something that may be rounded.
func stepOf(v *ir.Var, value ir.Expr) ir.Expr {
	op, ok := value.(*ir.Op)
	var step ir.Expr
	switch {
	case !ok || !isArithmetic(op):
		return nil
	case op.Kind == ir.Add && op.X == v:
		step = op.Y
	case op.Kind == ir.Add && op.Y == v:
		step = op.X
	case op.Kind == ir.Sub && op.X == v:
		step = negated(op.Y)
	default:
		return nil
	}
	if c, ok := step.(*ir.Const); ok && c.Value == math.Trunc(c.Value) {
		return nil
	}
	if mentions(step, func(other *ir.Var) bool { return other == v }) {
		return nil
	}
	return step
}

// completeCall fills in a tolerance that is wanted, or those that a routine's parameters now have.
func (t *tolerancer) completeCall(e ir.Expr) ir.Expr {
	call, ok := e.(*ir.Call)
	switch {
	case !ok:
	case call.Name == wanted:
		return orZero(t.of(call.Args[0], nil))
	case call.Name == cleanArgument && isZero(call.Args[1]):
		return call.Args[0]
	case t.routines[call.Name] != nil:
		for i, param := range t.routines[call.Name].Params {
			if t.tolerances[param] != nil {
				call.Args = append(call.Args, orZero(t.of(call.Args[i], param)))
			}
		}
	}
	return e
}

// of returns the tolerance of a value, or nil if nothing was cancelled in forming it.
// target is the scalar that is to be given the value, if any.
func (t *tolerancer) of(e ir.Expr, target *ir.Var) ir.Expr {
	if origin := varyOrigin(e); origin != nil {
		return larger(t.of(origin, target), cancelled(origin))
	}
	if v, ok := e.(*ir.Var); ok && t.tolerances[v] != nil {
		return t.tolerances[v]
	}
	op, ok := e.(*ir.Op)
	if !ok {
		return nil
	}
	switch op.Kind {
	case ir.Neg, ir.Abs:
		return t.of(op.X, target)
	case ir.Add, ir.Sub:
		return t.ofSum(op, target)
	case ir.Mul, ir.Div:
		return t.ofProduct(op, target)
	}
	return nil
}

// ofSum needs the size of only one term, since two that cancel are of a size.
func (t *tolerancer) ofSum(op *ir.Op, target *ir.Var) ir.Expr {
	_, constantFirst := op.X.(*ir.Const)
	term := op.Y
	if constantFirst || !isArithmetic(term) {
		term = op.X
	}
	switch {
	case isArithmetic(op):
		return larger(larger(t.of(op.X, target), t.of(op.Y, target)), cancelled(term))
	case isArithmetic(term):
		return cancelled(term)
	}
	return nil
}

func (t *tolerancer) ofProduct(op *ir.Op, target *ir.Var) ir.Expr {
	if !isArithmetic(op) || t.feedsBack(op, target) {
		return nil
	}
	x, y := t.of(op.X, target), t.of(op.Y, target)
	switch {
	case x != nil:
		return ir.Binary(op.Kind, x, magnitude(op.Y))
	case y != nil && op.Kind == ir.Mul:
		return ir.Binary(ir.Mul, y, magnitude(op.X))
	}
	return nil
}

// feedsBack reports whether a product is part of an iteration, such as X = 4 * X * (1 - X).
// Multiplying the tolerance at every turn would soon make all arguments one.
func (t *tolerancer) feedsBack(product *ir.Op, target *ir.Var) bool {
	hasTolerance := func(v *ir.Var) bool { return t.tolerances[v] != nil }
	if target == nil || !mentions(product, hasTolerance) {
		return false
	}
	heirs := t.withHeirs(target)
	return mentions(product, func(v *ir.Var) bool { return heirs[v] })
}

// maxArithmetic bounds the operations whose tolerance is worked out, and so the code for it.
const maxArithmetic = 40

// isArithmetic reports whether e is a little arithmetic on scalars and constants, which
// can be worked out a second time at no risk.
func isArithmetic(e ir.Expr) bool {
	plain, operations := true, 0
	ir.Walk(e, func(e ir.Expr) {
		switch e.(type) {
		case *ir.Const, *ir.Var:
		case *ir.Op:
			operations++
		default:
			plain = false
		}
	})
	return plain && operations <= maxArithmetic
}

// varyOrigin returns p, if e is the p + kq of a VARY that is worked out at run time.
func varyOrigin(e ir.Expr) ir.Expr {
	if call, ok := e.(*ir.Call); ok && call.Name == varyValue {
		return call.Args[0]
	}
	return nil
}

// cancelled returns the tolerance that a term leaves in a sum.
func cancelled(term ir.Expr) ir.Expr {
	c, ok := term.(*ir.Const)
	switch {
	case !ok:
		return ir.Binary(ir.Mul, ir.Unary(ir.Abs, term), ir.RealConst(rounding))
	case math.Abs(c.Value) < smallestCancelled:
		return nil
	}
	return ir.RealConst(math.Abs(c.Value) * rounding)
}

// smallestCancelled is the least constant whose tolerance every machine can hold.
const smallestCancelled = 1e-12

func larger(x, y ir.Expr) ir.Expr {
	a, firstKnown := x.(*ir.Const)
	b, secondKnown := y.(*ir.Const)
	switch {
	case x == nil:
		return y
	case y == nil:
		return x
	case firstKnown && secondKnown:
		return ir.RealConst(max(a.Value, b.Value))
	}
	return ir.Function("tolerance.larger", x, y)
}

func orZero(e ir.Expr) ir.Expr {
	if e == nil {
		return ir.RealConst(0)
	}
	return e
}
