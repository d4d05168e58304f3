package mercury

import (
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// Mercury Autocode keeps its own statements for complex and double-length numbers, since the
// library's routines for them rely on every last bit.
//
// Each routine returns the first of its pair and leaves the second in a variable. Once split,
// a call is a Do whose operands are those two places, and then the routine's own.

var pairRoutines = []string{
	doubleAdd, doubleSubtract, "double.multiply", "double.divide",
	"complex.multiply", "complex.divide", "complex.sqrt", "complex.exp", "complex.ln",
}

const (
	doubleAdd      = "double.add"
	doubleSubtract = "double.subtract" // a pseudo-routine: the front end adds the negative instead
)

func (w *mercury) assignPair(target ir.Expr, call *ir.Call) {
	name := call.Name
	args := slices.Clone(call.Args)
	isNegated := func(e ir.Expr) bool { return ir.Operation(e, ir.Neg) != nil }
	if name == doubleAdd && slices.ContainsFunc(args[2:], isNegated) {
		name = doubleSubtract
		args[2] = core.Negative(args[2])
		args[3] = core.Negative(args[3])
	}
	for i, arg := range args {
		args[i] = w.variable(arg)
	}
	first := w.Temporary()
	w.Do(name, slices.Concat([]ir.Expr{first, core.PairSecond()}, args)...)
	w.used = 0
	w.assign(target, first)
}

// fusePairs puts a pair straight where it is wanted. A statement of the source has become
// the operation, a copy of the first half to wait in, and a copy of each half to its place.
func (w *mercury) fusePairs() {
	reads := map[*ir.Var]int{}
	fusible := map[*ir.Var]int{}
	for i, s := range w.Body {
		if call := w.pairAt(i); call != nil {
			s = &ir.Do{Call: &ir.Call{Args: call.Args[2:]}} // the first two are written, not read
		}
		for v, n := range core.Uses(s) {
			reads[v] += n
		}
		if copies := w.pairCopies(i); copies != nil {
			fusible[core.ScalarSetBy(copies[0])]++
			fusible[core.PairSecond()]++
		}
	}
	for i := 0; i < len(w.Body); i++ {
		copies := w.pairCopies(i)
		if copies == nil {
			continue
		}
		// Nothing else may look for the halves where they waited.
		waiting := core.ScalarSetBy(copies[0])
		if reads[waiting] == fusible[waiting] && reads[core.PairSecond()] == fusible[core.PairSecond()] {
			do := w.Body[i].(*ir.Do)
			args := slices.Concat([]ir.Expr{copies[2].Target, copies[1].Target}, do.Call.Args[2:])
			var fused ir.Stmt = &ir.Do{Pos: do.Pos, Call: &ir.Call{Name: do.Call.Name, Args: args}}
			w.Body = slices.Replace(w.Body, i, i+1+len(copies), fused)
		}
	}
}

// pairAt returns the operation on pairs that statement i is, or nil.
func (w *mercury) pairAt(i int) *ir.Call {
	if do, ok := w.Body[i].(*ir.Do); ok && w.IsPairOperation(do.Call.Name) {
		return do.Call
	}
	return nil
}

// pairCopies returns the three copies that follow an operation on pairs, or nil.
func (w *mercury) pairCopies(i int) (copies []*ir.Assign) {
	call := w.pairAt(i)
	if call == nil || i+3 >= len(w.Body) {
		return nil
	}
	for _, s := range w.Body[i+1 : i+4] {
		a, ok := s.(*ir.Assign)
		if !ok || w.indices[ir.VariableOf(a.Target)] {
			return nil
		}
		copies = append(copies, a)
	}
	waits := copies[0].Value == call.Args[0] && core.IsSimple(copies[0].Target)
	if !waits || copies[1].Value != call.Args[1] || copies[2].Value != copies[0].Target {
		return nil
	}
	return copies
}
