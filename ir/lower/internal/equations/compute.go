package equations

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/retention"
)

// A variable may have several defining equations: Y(0) beside Y(X), or A(I,I) beside A(I,J).
// If the text does not show which one a COMPUTE is to use, a routine chooses at run time.

func (w *writer) compute(s *ir.Compute) {
	args := ir.Operands(ir.MapOperands(s.Target, w.value))
	first := w.routines[s.Equations[0]]
	if len(demands(first, args)) == 0 {
		w.call(first, args)
	} else {
		w.Do(w.chooser(s), args...)
	}
	if keeper := w.keepers[ir.VariableOf(s.Target)]; keeper != nil {
		keeper.computed(s)
	}
}

// A demand is that the argument in one position should equal a constant, or an earlier argument.
type demand struct {
	position int
	other    ir.Expr
}

// demands returns those that an equation makes of some arguments, unless they are plainly met.
func demands(equation *ir.Routine, args []ir.Expr) (list []demand) {
	formals := ir.Operands(equation.Definition().Target)
	for i, formal := range formals {
		other := formal
		if !ir.IsConstant(formal) {
			other = args[slices.Index(formals, formal)]
		}
		if !plainlyEqual(args[i], other) {
			list = append(list, demand{i, other})
		}
	}
	return list
}

func plainlyEqual(x, y ir.Expr) bool {
	a, firstKnown := x.(*ir.Const)
	b, secondKnown := y.(*ir.Const)
	sameNumber := firstKnown && secondKnown && a.Value == b.Value
	return x == y || sameNumber
}

// call passes the arguments for which an equation has parameters.
func (w *writer) call(equation *ir.Routine, args []ir.Expr) {
	formals := ir.Operands(equation.Definition().Target)
	var passed []ir.Expr
	for _, param := range equation.Params {
		passed = append(passed, args[slices.Index(formals, ir.Expr(param))])
	}
	w.Do(equation.Name, passed...)
}

// chooser returns the name of a routine that tries each of the equations that s names.
func (w *writer) chooser(s *ir.Compute) string {
	key := strings.Join(s.Equations, " ")
	if w.choosers[key] != "" {
		return w.choosers[key]
	}
	table := ir.VariableOf(s.Target)
	r := &ir.Routine{Pos: w.routines[s.Equations[0]].Pos, Name: w.fresh(table.Name + ".choose")}
	w.out.Routines = append(w.out.Routines, r)
	var args []ir.Expr
	for range table.Sizes {
		param := &ir.Var{Name: w.fresh(r.Name + ".argument"), Symbol: ir.Symbol{Hidden: true}}
		r.Params = append(r.Params, param)
		args = append(args, param)
	}
	r.Body = w.Aside(func() { w.choose(table, s.Equations, args) })
	w.Pos = s.Pos
	w.choosers[key] = r.Name
	return r.Name
}

// choose works out the first equation whose demands the arguments meet, and returns.
func (w *writer) choose(table *ir.Var, equations []string, args []ir.Expr) {
	for _, name := range equations {
		equation := w.routines[name]
		w.Pos = equation.Definition().Pos
		list := demands(equation, args)
		if len(list) == 0 {
			w.call(equation, args)
			return
		}
		other := w.newLabel("other")
		for _, d := range list {
			w.jumpUnlessMet(table, d, args[d.position], other)
		}
		w.call(equation, args)
		w.Emit(&ir.Return{Pos: w.Pos})
		w.Label(other)
	}
	w.Fault(ir.BadArgument)
}

func (w *writer) jumpUnlessMet(table *ir.Var, d demand, x ir.Expr, label string) {
	if !retention.IsByValue(table, d.position) {
		w.If(nearestWhole(x), ir.Ne, nearestWhole(d.other), label)
		return
	}
	if isZero(d.other) {
		w.If(clean(x), ir.Ne, d.other, label)
		return
	}
	gap := ir.Unary(ir.Abs, ir.Binary(ir.Sub, x, d.other))
	tolerance := toleranceOf(x)
	if !ir.IsConstant(d.other) {
		tolerance = larger(tolerance, toleranceOf(d.other))
	}
	same := &ir.Call{Name: "tolerance.covers", Args: []ir.Expr{gap, x, tolerance}, Result: ir.Range(0, 1)}
	w.If(same, ir.Le, ir.IntConst(0), label)
}

// nearestWhole rounds a subscript, as a real.
func nearestWhole(x ir.Expr) ir.Expr {
	if ir.IsConstant(x) {
		return x
	}
	return ir.Function("entier", ir.Binary(ir.Add, x, ir.RealConst(0.5)))
}
