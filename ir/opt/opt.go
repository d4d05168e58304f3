// Package opt improves programs without knowing the machine that will run them.
//
// It works on the IR after lower.Expand, in small passes that each do one thing and have a
// file each. Results may change in their last digits, but never a count, the order of effects,
// or whether a result is in range: what a pass puts aside, it keeps in an extended variable.
// A fault keeps its cause and its line, and no loop is ever run at compile time.
package opt

import (
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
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

// passes are run in this order.
var passes = []func(*program){
	(*program).fold,                // constant folding
	(*program).inline,              // of small routines that are called once
	(*program).compareDirectly,     // x < y in place of x - y < 0
	(*program).dropDeadStores,      // dead store elimination
	(*program).narrow,              // integers in place of reals that only count
	(*program).fold,                // again, for the constants that narrow leaves
	(*program).cheapenDivision,     // multiplication by a reciprocal
	(*program).hoistInvariants,     // loop-invariant code motion
	(*program).stepSubscripts,      // strength reduction
	(*program).shareSubexpressions, // common subexpression elimination
}

// Optimise returns an improved copy of p.
func Optimise(p *ir.Program, t Target) *ir.Program {
	if p.Machine != "" {
		return Fold(p, t) // machine orders may see and alter anything
	}
	o := copyOf(p, t)
	for _, pass := range passes {
		pass(o)
	}
	return o.Program
}

// Fold returns a copy of p with only its constants worked out, which even a program that is
// not optimised needs: 1.5 * 10^-20 is how the dialects write a number.
func Fold(p *ir.Program, t Target) *ir.Program {
	o := copyOf(p, t)
	o.fold()
	return o.Program
}

// A program is a copy that the passes alter in place.
type program struct {
	*ir.Program
	Target
}

// copyOf copies the lists that a pass may alter. Statements and expressions are shared,
// so a pass replaces those and never changes them.
func copyOf(p *ir.Program, t Target) *program {
	out := *p
	out.Vars = slices.Clone(p.Vars)
	out.Routines = nil
	for _, r := range p.Routines {
		own := *r
		own.Params = slices.Clone(r.Params)
		own.Locals = slices.Clone(r.Locals)
		own.Body = slices.Clone(r.Body)
		out.Routines = append(out.Routines, &own)
	}
	return &program{Program: &out, Target: t}
}

// eachStatement calls visit for each statement of each routine.
func (o *program) eachStatement(visit func(ir.Stmt)) {
	for _, r := range o.Routines {
		for _, s := range r.Body {
			visit(s)
		}
	}
}

// rewrite replaces each statement with what f returns.
func (o *program) rewrite(f func(ir.Stmt) ir.Stmt) {
	for _, r := range o.Routines {
		for i, s := range r.Body {
			r.Body[i] = f(s)
		}
	}
}

// A tempType describes a temporary variable that can take the place of an expression.
type tempType struct {
	ir.Type
	extended bool
}

// tempTypeOf returns the cheapest one that loses nothing.
func (o *program) tempTypeOf(e ir.Expr) tempType {
	t := ir.TypeOf(e)
	isWholeNumber := t.Int || ir.Operation(e, ir.Float) != nil
	return tempType{Type: t, extended: o.Extended && !isWholeNumber}
}

// newTemp gives a routine a new local variable.
func newTemp(r *ir.Routine, stem string, t tempType) *ir.Var {
	v := &ir.Var{Name: stem + "." + strconv.Itoa(len(r.Locals)), Type: t.Type, Extended: t.extended}
	r.Locals = append(r.Locals, v)
	return v
}
