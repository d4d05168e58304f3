package commands

import "github.com/autocode/autocode/ir"

// These commands work along a row of main variables, given by its first.

// onwards returns the element k places after a first one. It may lie in the next group,
// but is a fault if it leaves them all.
func onwards(first, k ir.Expr) ir.Expr {
	start := first.(*ir.Elem)
	suffix, fixed := start.Index.(*ir.Const)
	if !fixed || suffix.Value != 0 {
		k = ir.Binary(ir.Add, k, start.Index)
	}
	group := start.Array
	check := &ir.Check{X: k, Min: group.First, Max: lastOf(group), Cause: ir.BadSubscript}
	if group.In != nil {
		check.Min = group.First + group.In.First - group.Offset
		check.Max = check.Min + group.In.Len - 1
	}
	return &ir.Elem{Array: group, Index: check}
}

func lastOf(array *ir.Var) int { return array.First + array.Len - 1 }

// polynomial uses Horner's rule.
func (w *writing) polynomial(s *ir.Command) {
	x, total, k := w.real("argument"), w.real("total"), w.index("count")
	coefficient := onwards(s.Operands[1], k)
	arithmetic := func(target, value ir.Expr) {
		w.Emit(&ir.Assign{Pos: w.Pos, Target: target, Value: value, Rounded: s.Rounded})
	}
	next, done := w.newLabel("term"), w.newLabel("summed")
	arithmetic(x, s.Operands[0])
	w.Assign(k, &ir.Check{X: s.Operands[2], Max: ir.Index.Max, Cause: ir.BadArgument})
	w.Assign(total, coefficient)
	w.Label(next)
	w.If(k, ir.Le, ir.IntConst(0), done)
	w.Increase(k, -1)
	arithmetic(total, multiplyAdd(total, x, coefficient))
	w.Goto(next)
	w.Label(done)
	arithmetic(s.Results[0], total)
}

func multiplyAdd(a, b, c ir.Expr) ir.Expr { return ir.Binary(ir.Add, ir.Binary(ir.Mul, a, b), c) }

// extreme finds the suffix of the first element than which all the others are no better.
func (w *writing) extreme(s *ir.Command, noBetter ir.Rel) {
	row, from, to := s.Operands[0], s.Operands[1], s.Operands[2]
	best, k := w.index("best"), w.index("count")
	better, next, done := w.newLabel("better"), w.newLabel("next"), w.newLabel("found")
	w.Assign(k, from)
	w.Label(better)
	w.Assign(best, k)
	w.Label(next)
	w.If(k, ir.Ge, to, done)
	w.Increase(k, 1)
	w.If(onwards(row, k), noBetter, onwards(row, best), next)
	w.Goto(better)
	w.Label(done)
	w.Assign(s.Results[0], best)
}

func (w *writing) fromDrum(address, v ir.Expr) { w.Assign(v, ir.Function("auxiliary.get", address)) }
func (w *writing) toDrum(address, v ir.Expr)   { w.Do("auxiliary.put", address, v) }

// drumTransfer moves count variables: those from one element onwards, or the first of some scalars.
func (w *writing) drumTransfer(start, count ir.Expr, row []ir.Expr, move func(address, v ir.Expr)) {
	at := w.real("argument")
	w.Assign(at, ir.Function("entier", start))
	moveOne := func(v, k ir.Expr) { move(ir.Binary(ir.Add, ir.Unary(ir.Float, k), at), v) }
	if _, suffixed := row[0].(*ir.Elem); suffixed {
		w.countUp(count, func(k ir.Expr) { moveOne(onwards(row[0], k), k) })
		return
	}
	done := w.newLabel("moved")
	for i, v := range row {
		w.If(ir.IntConst(i), ir.Ge, count, done)
		moveOne(v, ir.IntConst(i))
	}
	w.If(count, ir.Le, ir.IntConst(len(row)), done)
	w.Fault(ir.BadSubscript)
	w.Label(done)
}

// countUp has body obeyed count times, with k from 0. If it is sure to be, the test comes at the foot.
func (w *writing) countUp(count ir.Expr, body func(k ir.Expr)) {
	times := ir.TypeOf(count)
	if ir.IsConstant(count) && times.Min == 1 {
		body(ir.IntConst(0))
		return
	}
	k := w.index("count")
	next, done := w.newLabel("move"), w.newLabel("moved")
	w.Assign(k, ir.IntConst(0))
	w.Label(next)
	if times.Min < 1 {
		w.If(k, ir.Ge, count, done)
	}
	body(k)
	w.Increase(k, 1)
	if times.Min < 1 {
		w.Goto(next)
	} else {
		w.If(k, ir.Lt, count, next)
	}
	w.Label(done)
}
