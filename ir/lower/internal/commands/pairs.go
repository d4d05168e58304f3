package commands

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// pairs writes out complex and double-length arithmetic. The first half of the result
// waits in a variable of its own if storing it might spoil the second.
func (w *writing) pairs(s *ir.Command) {
	first, second := halves(s.Verb, s.Operands)
	overlapsFirst := func(e ir.Expr) bool { return mayBeSame(e, s.Results[0]) }
	if !ir.Contains(second, overlapsFirst) && !ir.Contains(s.Results[1], overlapsFirst) {
		w.Assign(s.Results[0], first)
		w.Assign(s.Results[1], second)
		return
	}
	waiting := w.real("total")
	w.Assign(waiting, first)
	w.Assign(s.Results[1], second)
	w.Assign(s.Results[0], waiting)
}

// mayBeSame reports whether an expression might be a given variable or element.
func mayBeSame(e, place ir.Expr) bool {
	a, isElement := e.(*ir.Elem)
	b, alsoElement := place.(*ir.Elem)
	if !isElement || !alsoElement {
		return e == place
	}
	i, fixed := a.Index.(*ir.Const)
	j, alsoFixed := b.Index.(*ir.Const)
	if a.Array == b.Array && fixed && alsoFixed {
		return i.Value == j.Value
	}
	return true
}

// halves returns those of a result. A routine returns the first, and leaves the second in a variable.
func halves(verb string, x []ir.Expr) (first, second ir.Expr) {
	switch verb {
	case "complex.copy", "double.copy":
		return x[0], x[1]
	case "complex.add":
		return ir.Binary(ir.Add, x[0], x[2]), ir.Binary(ir.Add, x[1], x[3])
	case "complex.subtract":
		return ir.Binary(ir.Sub, x[0], x[2]), ir.Binary(ir.Sub, x[1], x[3])
	case "double.subtract":
		return halves("double.add", []ir.Expr{x[0], x[1], negated(x[2]), negated(x[3])})
	}
	return ir.Function(verb, slices.Clone(x)...), runtime.Library.Var("pair.second")
}
