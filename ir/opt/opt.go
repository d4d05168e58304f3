// Package opt improves programs without knowing the machine that will run them.
//
// It works on the IR after lower.Expand, in small passes that each do one thing. Results
// may change in their last digits, but never a count, the order of effects, or whether a
// result is in range: what a pass puts aside, it keeps in an extended variable. A fault keeps
// its cause and its line, and no loop is ever run at compile time.
package opt

import (
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// A Target says what the passes must know of a machine.
type Target struct {
	// Holds reports whether a number is within the range of its reals.
	Holds func(float64) bool
	// Integers are those that its own orders handle.
	Integers ir.Type
	// SlowOperations says that it has no order to divide reals, nor to multiply integers.
	SlowOperations bool
	// Extended says that its accumulator has more range than Holds allows a variable.
	Extended bool
	// TooSmall, if set, is told the place of each constant expression that may become zero.
	// It may be told twice.
	TooSmall func(ir.Pos)
}

// A program is a copy that the passes alter in place.
type program struct {
	*ir.Program
	Target
}

func open(p *ir.Program, t Target) *program {
	out := *p
	out.Vars, out.Routines = slices.Clone(p.Vars), nil
	o := &program{Program: &out, Target: t}
	for _, r := range p.Routines {
		own := *r
		own.Params, own.Locals, own.Body = slices.Clone(r.Params), slices.Clone(r.Locals), slices.Clone(r.Body)
		out.Routines = append(out.Routines, &own)
	}
	return o
}

// Fold returns a copy of p with only its constants worked out, which even a program that is
// not optimised needs: 1.5 * 10^-20 is how the dialects write a number.
func Fold(p *ir.Program, t Target) *ir.Program {
	o := open(p, t)
	o.fold()
	return o.Program
}

// Optimise returns an improved copy of p.
func Optimise(p *ir.Program, t Target) *ir.Program {
	o := open(p, t)
	o.fold()
	// Machine orders may see and alter anything.
	if p.Machine != "" {
		return o.Program
	}
	for _, pass := range []func(){
		o.inline, o.compareDirectly, o.dropDeadStores, o.narrow, o.fold, o.cheapenDivision,
		o.hoistInvariants, o.stepSubscripts, o.shareSubexpressions,
	} {
		pass()
	}
	return o.Program
}

// rewrite replaces each statement with what f returns.
func (o *program) rewrite(f func(ir.Stmt) ir.Stmt) {
	for _, r := range o.Routines {
		for i, s := range r.Body {
			r.Body[i] = f(s)
		}
	}
}

// A holder describes a variable that can take the place of an expression.
type holder struct {
	ir.Type
	extended bool
}

// holderOf returns the cheapest one that loses nothing.
func (o *program) holderOf(e ir.Expr) holder {
	t := ir.TypeOf(e)
	return holder{Type: t, extended: o.Extended && !t.Int && ir.Operation(e, ir.Float) == nil}
}

// local gives a routine a new variable.
func (o *program) local(r *ir.Routine, stem string, h holder) *ir.Var {
	v := &ir.Var{Name: stem + "." + strconv.Itoa(len(r.Locals)), Type: h.Type, Extended: h.extended}
	r.Locals = append(r.Locals, v)
	return v
}

// functions are the library's routines whose result depends on their operands alone.
var functions = []string{
	"sqrt", "exp", "ln", "log2", "log10", "sin", "cos", "tan", "cot", "sec", "csc", "arcsin", "arccos", "arctan", "angle", "radius",
	"sinh", "cosh", "tanh", "coth", "sech", "csch", "entier", "fraction", "sign", "sign.plus", "parity", "index", "sqrt.mark1",
	"quotient", "quotient.nearest",
}

// hasSideEffects reports whether e is a call that may do more than give a value.
func hasSideEffects(e ir.Expr) bool {
	call, ok := e.(*ir.Call)
	return ok && !slices.Contains(functions, call.Name)
}

// callsOut reports whether a statement makes such a call.
func callsOut(s ir.Stmt) (found bool) {
	ir.WalkStmt(s, func(e ir.Expr) { found = found || hasSideEffects(e) })
	return found
}

// equal reports whether two expressions are written alike.
func equal(a, b ir.Expr) bool {
	switch a := a.(type) {
	case *ir.Const:
		b, ok := b.(*ir.Const)
		return ok && a.Value == b.Value && a.Int == b.Int
	case *ir.Elem:
		b, ok := b.(*ir.Elem)
		return ok && a.Array == b.Array && equal(a.Index, b.Index)
	case *ir.Op:
		b, ok := b.(*ir.Op)
		return ok && a.Kind == b.Kind && equal(a.X, b.X) && equal(a.Y, b.Y)
	case *ir.Check:
		b, ok := b.(*ir.Check)
		return ok && a.Min == b.Min && a.Max == b.Max && a.Cause == b.Cause && equal(a.X, b.X)
	case *ir.Call:
		b, ok := b.(*ir.Call)
		return ok && a.Name == b.Name && slices.EqualFunc(a.Args, b.Args, equal)
	case nil, *ir.Var, *ir.Char:
		return a == b
	}
	panic(ir.Unexpected(a))
}

// replace offers f each expression of s, from the outside in. f returns nil to go further in.
func replace(s ir.Stmt, f func(ir.Expr) ir.Expr) ir.Stmt {
	var offer func(ir.Expr) ir.Expr
	offer = func(e ir.Expr) ir.Expr {
		if with := f(e); with != nil {
			return with
		}
		return ir.MapOperands(e, offer)
	}
	if do, ok := s.(*ir.Do); ok {
		return &ir.Do{Pos: do.Pos, Call: ir.MapOperands(do.Call, offer).(*ir.Call)}
	}
	return ir.MapExprs(s, offer)
}

// worthKeeping reports whether e takes longer to work out than to store and fetch.
func worthKeeping(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Op:
		if ir.TypeOf(e).Int && e.Kind != ir.Floor && e.Kind != ir.Mul || e.Kind == ir.Neg || e.Kind == ir.Abs {
			return slices.ContainsFunc(ir.Operands(e), worthKeeping) && e.Kind != ir.Add && e.Kind != ir.Sub
		}
		// Only a check may use a floor that might be out of range.
		return e.Kind != ir.Floor
	case *ir.Check:
		return true
	case *ir.Call:
		return !hasSideEffects(e)
	}
	return false
}

func isLibrary(v *ir.Var) bool { return runtime.Library.Var(v.Name) == v }

func isRounded(s ir.Stmt) bool {
	a, ok := s.(*ir.Assign)
	return ok && a.Rounded
}

// canRound reports whether e is an operation for which a machine may have a rounded order.
func canRound(e ir.Expr) bool {
	return ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Pow) != nil && !ir.TypeOf(e).Int
}
