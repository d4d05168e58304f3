package mercury

import (
	"math"
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// Mercury Autocode has no brackets, and a function is a whole statement. So statements are
// split, with as few temporaries as will serve.

// mergeNumbers works out products and powers of numbers, which cannot stand side by side.
func (w *mercury) mergeNumbers() {
	w.Rewrite(func(s ir.Stmt) {
		w.Emit(ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
			op := ir.Operation(e, ir.Mul, ir.Pow)
			if op == nil || ir.IsRounded(s) || core.IsNumber(op.Y, math.Pi) {
				return e
			}
			if v, known := core.Evaluate(e); known && w.Numbers.Holds(v) {
				return ir.RealConst(v)
			}
			return e
		}))
	})
}

func (w *mercury) statement(s ir.Stmt) {
	w.used = 0
	w.Rounded = ir.IsRounded(s)
	switch s := s.(type) {
	case *ir.Assign:
		if call, ok := s.Value.(*ir.Call); ok && w.IsPairOperation(call.Name) {
			w.assignPair(s.Target, call)
		} else {
			w.assign(s.Target, s.Value)
		}
	case *ir.If:
		if w.isIndex(s.X) && w.isIndex(s.Y) {
			w.Emit(s)
		} else {
			w.If(w.variable(s.X), s.Rel, w.variable(s.Y), s.Label)
		}
	case *ir.Print:
		w.print(s)
	case *ir.Loop:
		w.Emit(ir.MapExprs(s, withoutWraps))
	default:
		w.Emit(s)
	}
	w.Rounded = false
}

// A value that the source laid out in some other way is printed as a whole number if it is
// a short one, and otherwise in floating form.
const (
	longestWhole   = 999_999
	floatingPlaces = 7
)

func (w *mercury) print(s *ir.Print) {
	r := w.Facts.At(s, s.Args[0])
	value := w.flat(s.Args[0])
	switch {
	case s.Format == w.Layout:
		// The places before and after the point may each need a spare index.
		if w.used > 0 && w.used+2 > len(w.scratch) {
			value = w.Hold(value)
			w.used = 0
		}
		w.Print(s.Format, value, w.index(s.Args[1]), w.index(s.Args[2]))
	case r.Within(ir.Range(-longestWhole, longestWhole)):
		w.Print("", value, ir.IntConst(len(core.Decimal(max(-r.Lo, r.Hi, 0)))), ir.IntConst(0))
	default:
		w.Print("", value, ir.IntConst(0), ir.IntConst(floatingPlaces))
	}
}

func (w *mercury) assign(target, value ir.Expr) {
	v := ir.VariableOf(target)
	element, _ := target.(*ir.Elem)
	switch {
	case w.links[v] != nil:
		w.Assign(target, value)
	case w.indices[v]:
		w.assignIndex(v, value)
	case w.isOnDrum(v):
		value = w.variable(value)
		if ir.IsConstant(value) {
			value = w.Hold(value)
		}
		w.Do(toDrum, w.address(element), value)
	case element != nil:
		value = w.rightSide(value)
		w.Assign(w.element(element), value)
	default:
		w.Assign(target, w.rightSide(value))
	}
}

// assignIndex is given a whole number that either fits an index or is meant to wrap.
func (w *mercury) assignIndex(index *ir.Var, value ir.Expr) {
	if bare := withoutWraps(value); w.isIndexExpression(bare) {
		w.Assign(index, bare)
		return
	}
	if wrap := ir.Operation(value, ir.Wrap); wrap != nil {
		value = wrap.X
	}
	if call := core.CallOf(value, "entier"); call != nil {
		value = call.Args[0]
	}
	w.Assign(index, ir.Function("entier", w.flat(value)))
}

func (w *mercury) isOnDrum(v *ir.Var) bool {
	_, found := w.drum[v]
	return found
}

// rightSide returns a sum, or a function of sums.
func (w *mercury) rightSide(e ir.Expr) ir.Expr {
	if op := ir.Operation(e, ir.Abs); op != nil {
		return ir.Function("mod", w.flat(op.X))
	}
	if op := ir.Operation(e, ir.Div); op != nil && (isSum(op.X) || isSum(op.Y)) {
		return ir.Function("divide", w.flat(op.X), w.flat(op.Y))
	}
	if _, function := e.(*ir.Call); function {
		return ir.MapOperands(e, w.flat)
	}
	return w.flat(e)
}

func isSum(e ir.Expr) bool { return ir.Operation(e, ir.Add, ir.Sub) != nil }

// spill works e out in a statement of its own, after which its suffixes are free again.
func (w *mercury) spill(e ir.Expr) ir.Expr {
	used, held := w.used, w.Held
	value := w.rightSide(e)
	w.used = used
	w.Held = held
	return w.Hold(value)
}

// variable returns e as one variable or constant, and not an index.
func (w *mercury) variable(e ir.Expr) ir.Expr {
	e = w.factor(e)
	if w.indices[ir.VariableOf(e)] {
		return w.Hold(e)
	}
	return e
}

// flat returns a sum of products, each with at most one divisor.
func (w *mercury) flat(e ir.Expr) (total ir.Expr) {
	for _, t := range core.Terms(e) {
		x := w.product(t)
		switch {
		case total == nil && t.Negative:
			total = ir.Unary(ir.Neg, x)
		case total == nil:
			total = x
		case t.Negative:
			total = ir.Binary(ir.Sub, total, x)
		default:
			total = ir.Binary(ir.Add, total, x)
		}
	}
	return total
}

// product returns a term without its sign. Where a factor cannot be written next, the
// product so far is worked out first.
func (w *mercury) product(t core.Term) ir.Expr {
	t = w.multiplyOut(t)
	var row []ir.Expr
	for _, f := range t.Factors {
		f = w.factor(f)
		switch {
		case len(row) == 0 || w.canFollow(row[len(row)-1], f):
			row = append(row, f)
		case len(row) == 1 && w.canFollow(f, row[0]):
			row = []ir.Expr{f, row[0]}
		default:
			row = []ir.Expr{f, w.Hold(core.ProductOf(row...))}
		}
	}
	if t.Divisor == nil {
		return core.ProductOf(row...)
	}
	return ir.Binary(ir.Div, core.ProductOf(row...), w.factor(t.Divisor))
}

// canFollow reports whether two factors can stand side by side. A number comes only first,
// and an index after a bare letter would be its suffix.
func (w *mercury) canFollow(before, next ir.Expr) bool {
	if w.indices[ir.VariableOf(next)] {
		_, suffixed := before.(*ir.Elem)
		return suffixed || w.indices[ir.VariableOf(before)] || core.IsDigits(before)
	}
	return !core.IsDigits(next)
}

// multiplyOut opens up a power or a product, if it is the first thing that a term works out
// or can be exchanged with that. Any other is left to be worked out beforehand.
func (w *mercury) multiplyOut(t core.Term) core.Term {
	factors := w.withCoefficient(t.Factors)
	if len(factors) > 1 && w.canGoLast(factors[0]) && ir.Operation(factors[1], ir.Mul, ir.Pow) != nil {
		factors[0], factors[1] = factors[1], factors[0]
	}
	power := ir.Operation(factors[0], ir.Pow)
	if power == nil {
		t.Factors = slices.Concat(core.FactorsOf(factors[0]), factors[1:])
		if len(t.Factors) > len(factors) {
			return w.multiplyOut(t)
		}
		return t
	}
	n, _ := core.Constant(power.Y)
	switch {
	case n >= 0:
		t.Factors = slices.Concat(w.repeated(power.X, int(n)), factors[1:])
	case len(factors) == 1 && t.Divisor == nil:
		t.Factors = []ir.Expr{ir.RealConst(1)}
		t.Divisor = core.ProductOf(w.repeated(power.X, int(-n))...)
	}
	return t
}

// largestCoefficient keeps one exact, with room for what it multiplies.
const largestCoefficient = 1000

// withCoefficient opens up 5x³ as 5xxx, and (3x)² as 9xx. With a small whole number in front,
// no product on the way is out of range, or inexact, unless the last one is.
func (w *mercury) withCoefficient(factors []ir.Expr) []ir.Expr {
	isSmall := func(c float64) bool { return core.IsWhole(c) && 1 < c && c <= largestCoefficient }
	coefficient, rest := 1.0, factors
	if c, _ := core.Constant(factors[0]); isSmall(c) && len(factors) > 1 {
		coefficient, rest = c, factors[1:]
	}
	power := ir.Operation(rest[0], ir.Pow)
	if power == nil {
		return slices.Clone(factors)
	}
	n, _ := core.Constant(power.Y)
	base := power.X
	if parts := core.FactorsOf(base); len(parts) == 2 {
		if c, _ := core.Constant(parts[0]); isSmall(c) {
			coefficient *= math.Pow(c, n)
			base = parts[1]
		}
	}
	if n < 2 || !isSmall(coefficient) {
		return slices.Clone(factors)
	}
	return slices.Concat([]ir.Expr{ir.RealConst(coefficient)}, w.repeated(base, int(n)), rest[1:])
}

// canGoLast reports whether e is a variable, which may follow any factor.
func (w *mercury) canGoLast(e ir.Expr) bool {
	return ir.VariableOf(e) != nil && !w.indices[ir.VariableOf(e)]
}

// repeated returns n factors that are each the value of e. For none, e is still worked out.
func (w *mercury) repeated(e ir.Expr, n int) []ir.Expr {
	e = w.factor(e)
	if ir.IsConstant(e) {
		e = w.Hold(e)
	}
	return slices.Repeat([]ir.Expr{e}, n)
}

// factor returns e as one number, index or variable.
func (w *mercury) factor(e ir.Expr) ir.Expr {
	used := w.used
	element, isElement := e.(*ir.Elem)
	switch {
	case core.IsSimple(e):
		return e
	case ir.Operation(e, ir.Wrap) != nil:
		e = w.Hold(w.inScratch(e))
	case core.IsFormula(e):
		return w.spill(e)
	case !isElement:
		w.Unknown(w.Pos, e)
		return ir.IntConst(0)
	case w.isOnDrum(element.Array):
		address := w.address(element)
		e = w.Temporary()
		w.Do(fromDrum, address, e)
	case used+1 >= len(w.scratch) && !w.isSuffix(element):
		// The last spare index is lent for only one statement at a time.
		e = w.Hold(w.element(element))
	default:
		return w.element(element)
	}
	w.used = used
	return e
}

func (w *mercury) address(e *ir.Elem) ir.Expr {
	index := e.Index
	if op := ir.Operation(index, ir.Floor); op != nil {
		index = op.X // φ6 and φ7 take the integral part
	}
	return w.flat(core.Plus(index, ir.IntConst(w.drum[e.Array])))
}

// isSuffix reports whether an element's subscript is a number within its array, an index,
// or an index and a number.
func (w *mercury) isSuffix(e *ir.Elem) bool {
	if v, known := core.Constant(e.Index); known {
		return core.IsWhole(v) && 0 <= v && v <= float64(core.LastSubscript(e.Array))
	}
	x, n := core.Offset(e.Index)
	return w.indices[ir.VariableOf(x)] && w.isIndex(ir.RealConst(n))
}

func (w *mercury) element(e *ir.Elem) ir.Expr {
	if w.isSuffix(e) {
		return e
	}
	return &ir.Elem{Array: e.Array, Index: w.inScratch(e.Index)}
}

// index returns e as an index or a whole number without a sign.
func (w *mercury) index(e ir.Expr) ir.Expr {
	if w.isIndex(e) && !core.TermOf(e).Negative {
		return e
	}
	return w.inScratch(e)
}

// inScratch puts e in a spare index.
func (w *mercury) inScratch(e ir.Expr) ir.Expr {
	if op := ir.Operation(e, ir.Floor); op != nil {
		e = op.X
	}
	used := w.used
	if used == len(w.scratch) {
		w.Refuse(w.Pos, "%s has %d indices; counters and subscripts take %d, and the rest are too few to work out the subscripts of this statement",
			w.Title, mercuryIndices, mercuryIndices-len(w.scratch))
		return ir.IntConst(0)
	}
	v := w.scratch[used]
	w.indices[v] = true
	w.assignIndex(v, e)
	w.used = used + 1
	return v
}
