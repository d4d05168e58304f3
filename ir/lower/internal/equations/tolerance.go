package equations

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// Arguments that are equal but for rounding are one argument. A number does not show how much
// rounding is in it: 10⁻⁸ may be meant, or be what is left of -1 + 10 × 0.1. So each argument is
// given with a tolerance, which is a small part of whatever was cancelled in forming it.
//
// This file finds the variables that lead to an argument and may come of a sum, and gives each a
// second variable, or array, to hold its own tolerance. cancellation.go says what that is. A scalar that
// is stepped, as by REPLACE X BY X + H, is also kept from drifting, by Kahan's compensated summation.

// wanted names the call that stands for the tolerance of an argument until addTolerances.
const wanted = "tolerance of"

func toleranceOf(argument ir.Expr) ir.Expr { return ir.Function(wanted, argument) }

type tolerancer struct {
	*writer
	routines map[string]*ir.Routine
	values   map[*ir.Var][]ir.Expr // all that each scalar or array is given
	leading  map[*ir.Var]bool      // to an argument
	heirs    map[*ir.Var][]*ir.Var // those of them that each one's tolerance passes to

	tolerances map[*ir.Var]*ir.Var
	lost       map[*ir.Var]*ir.Var // what the steps of a scalar have so far failed to add
}

func (w *writer) addTolerances() {
	t := &tolerancer{
		writer: w, routines: map[string]*ir.Routine{}, values: map[*ir.Var][]ir.Expr{}, leading: map[*ir.Var]bool{},
		heirs: map[*ir.Var][]*ir.Var{}, tolerances: map[*ir.Var]*ir.Var{}, lost: map[*ir.Var]*ir.Var{},
	}
	for _, r := range w.out.Routines {
		t.routines[r.Name] = r
	}
	arguments := t.survey()
	if len(arguments) == 0 {
		return
	}
	var leading []*ir.Var
	for _, argument := range arguments {
		leading = t.traceBack(argument, leading)
	}
	w.tooManySums = t.countSums(leading) > MaxFollowed
	if !w.tooManySums {
		t.declare(leading)
	}
	for _, r := range w.out.Routines {
		r.Body = t.Aside(func() { t.rewrite(r) })
	}
	for _, r := range w.out.Routines {
		for _, param := range r.Params {
			if tolerance := t.tolerances[param]; tolerance != nil {
				r.Params = append(r.Params, tolerance)
			}
		}
	}
}

// survey notes the values given to each variable, and returns the arguments.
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
			if assign, ok := s.(*ir.Assign); ok && t.isFollowed(assign.Target) {
				v := ir.VariableOf(assign.Target)
				t.values[v] = append(t.values[v], assign.Value)
			}
		}
	}
	return arguments
}

// isFollowed reports whether the rounding of what is stored in a place can be followed.
func (t *tolerancer) isFollowed(place ir.Expr) bool {
	v := ir.VariableOf(place)
	return isArithmetic(place) && !v.Type.Int && !t.turns[v]
}

// traceBack adds to a list the variables whose tolerances lead to that of an argument.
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

// inheritsFrom returns the variables whose tolerances count towards that of e.
func inheritsFrom(e ir.Expr) []*ir.Var {
	if origin := varyOrigin(e); origin != nil {
		e = origin
	}
	if !isArithmetic(e) {
		return nil
	}
	return operandsOf(e)
}

// operandsOf returns the scalars and arrays in e, leaving out those in subscripts.
func operandsOf(e ir.Expr) (vars []*ir.Var) {
	if ir.TypeOf(e).Int {
		return nil
	}
	if v := ir.VariableOf(e); v != nil {
		return []*ir.Var{v}
	}
	for _, operand := range ir.Operands(e) {
		vars = append(vars, operandsOf(operand)...)
	}
	return vars
}

// MaxFollowed bounds the sums whose tolerances are worked out, since each takes code, and a
// program must not lose its place in the machine for that.
const MaxFollowed = 300

// countSums returns how many lead to the arguments.
func (t *tolerancer) countSums(leading []*ir.Var) (sums int) {
	for _, v := range leading {
		for _, value := range t.values[v] {
			if t.of(value, nil) != nil {
				sums++
			}
		}
	}
	return sums
}

// declare gives a tolerance to each variable that may come of a sum, directly or not.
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
			t.tolerances[v].First = v.First
			t.tolerances[v].Len = v.Len
		}
	}
}

// withHeirs returns some variables, and all to which their tolerances pass.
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
		t.clear(t.lost[param])
	}
	for _, s := range r.Body {
		t.Pos = s.Position()
		switch s := ir.RewriteStmt(s, t.completeCall).(type) {
		case *ir.Assign:
			t.assign(s)
		case *ir.Loop:
			for _, c := range s.Counters { // which count exactly
				t.clear(t.tolerances[c.Var])
				t.clear(t.lost[c.Var])
			}
			t.Emit(s)
		default:
			t.Emit(s)
		}
	}
}

func (t *tolerancer) assign(s *ir.Assign) {
	v := ir.VariableOf(s.Target)
	if t.lost[v] != nil && stepOf(v, s.Value) != nil {
		t.step(v, stepOf(v, s.Value))
		return
	}
	if t.tolerances[v] != nil {
		t.Assign(t.stored(s.Target), orZero(t.of(s.Value, v)))
		t.clear(t.lost[v])
	}
	t.Emit(s)
}

// stored returns the place that holds the tolerance of a scalar or an element, or nil.
func (t *tolerancer) stored(e ir.Expr) ir.Expr {
	tolerance := t.tolerances[ir.VariableOf(e)]
	if tolerance == nil {
		return nil
	}
	if element, ok := e.(*ir.Elem); ok {
		return &ir.Elem{Array: tolerance, Index: element.Index}
	}
	return tolerance
}

// clear sets a scalar to zero, if there is one.
func (t *tolerancer) clear(v *ir.Var) {
	if v != nil {
		t.Assign(v, ir.RealConst(0))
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
