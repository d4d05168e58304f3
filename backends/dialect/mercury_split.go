package dialect

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Mercury Autocode has no brackets, and a function is a whole statement. So statements are
// split, with as few temporaries as will serve.

func (w *mercury) statement(s ir.Stmt) {
	w.used = 0
	switch s := s.(type) {
	case *ir.Assign:
		w.assign(s.Target, s.Value)
	case *ir.If:
		x, y := s.X, s.Y
		if !isSimple(x) || !isSimple(y) || !w.isIndex(x) || !w.isIndex(y) {
			x, y = w.variable(x), w.variable(y)
		}
		w.If(x, s.Rel, y, s.Label)
	case *ir.Print:
		print := &ir.Print{Pos: s.Pos, Args: []ir.Expr{w.flat(s.Args[0]), ir.IntConst(0), ir.IntConst(7)}}
		if r := w.facts.At(s, s.Args[0]); s.Format == mercuryLayout {
			print.Format, print.Args[1], print.Args[2] = s.Format, w.index(s.Args[1]), w.index(s.Args[2])
		} else if r.Within(ir.Range(-999_999, 999_999)) {
			print.Args[1], print.Args[2] = ir.IntConst(len(decimal(max(-r.Lo, r.Hi, 0)))), ir.IntConst(0)
		}
		w.Emit(print)
	default:
		w.Emit(s)
	}
}

func (w *mercury) assign(target, value ir.Expr) {
	element, _ := target.(*ir.Elem)
	switch _, onDrum := w.drum[variableOf(target)]; {
	case onDrum:
		value = w.variable(value)
		if _, known := constant(value); known {
			value = w.hold("work", value)
		}
		w.Do(toDrum, w.address(element), value)
	case w.links[variableOf(target)] != nil, w.indices[variableOf(target)] && w.isIndex(value):
		w.Assign(target, value)
	case w.indices[variableOf(target)]:
		if call, ok := value.(*ir.Call); ok && call.Name == "entier" {
			value = call.Args[0]
		}
		w.Assign(target, ir.Function("entier", w.flat(value)))
	default:
		value = w.rightSide(value)
		if element != nil {
			if _, function := value.(*ir.Call); w.used == len(w.scratch) && (function || !isSimple(value)) {
				value, w.used = w.hold("work", value), 0
			}
			target = w.element(element)
		}
		w.Assign(target, value)
	}
}

// rightSide returns a sum, or a function of sums.
func (w *mercury) rightSide(e ir.Expr) ir.Expr {
	if op := operation(e, ir.Abs); op != nil {
		return ir.Function("mod", w.flat(op.X))
	}
	if op := operation(e, ir.Div); op != nil && (operation(op.X, ir.Add, ir.Sub) != nil || operation(op.Y, ir.Add, ir.Sub) != nil) {
		return ir.Function("divide", w.flat(op.X), w.flat(op.Y))
	}
	if _, function := e.(*ir.Call); function {
		return ir.MapOperands(e, w.flat)
	}
	return w.flat(e)
}

// spill works e out in a statement of its own, after which its suffixes are free again.
func (w *mercury) spill(e ir.Expr) ir.Expr {
	used, held := w.used, w.held
	value := w.rightSide(e)
	w.used, w.held = used, held
	return w.hold("work", value)
}

// variable returns e as one variable or constant, and not an index.
func (w *mercury) variable(e ir.Expr) ir.Expr {
	if e = w.factor(e); w.indices[variableOf(e)] {
		return w.hold("work", e)
	}
	return e
}

// flat returns a sum of products, each with at most one divisor.
func (w *mercury) flat(e ir.Expr) (total ir.Expr) {
	for _, t := range terms(e) {
		t = w.multiplyOut(t)
		if len(t.divisors) > 1 {
			t.divisors = []ir.Expr{w.spill(productOf(t.divisors))}
		}
		for i, f := range t.factors {
			t.factors[i] = w.factor(f)
		}
		x := productOf(t.factors)
		if len(t.divisors) > 0 {
			x = ir.Binary(ir.Div, x, w.factor(t.divisors[0]))
		}
		switch {
		case total == nil && t.negative:
			total = ir.Unary(ir.Neg, x)
		case total == nil:
			total = x
		case t.negative:
			total = ir.Binary(ir.Sub, total, x)
		default:
			total = ir.Binary(ir.Add, total, x)
		}
	}
	return total
}

func productOf(factors []ir.Expr) ir.Expr {
	x := ir.Expr(ir.RealConst(1))
	for i, f := range factors {
		if x = ir.Binary(ir.Mul, x, f); i == 0 {
			x = f
		}
	}
	return x
}

// multiplyOut writes powers as repeated factors, and merges the numbers, which could not
// stand side by side.
func (w *mercury) multiplyOut(t term) term {
	out := term{negative: t.negative}
	for side, list := range [][]ir.Expr{t.factors, t.divisors} {
		for _, f := range list {
			times := 1.0
			if op := operation(f, ir.Pow); op != nil {
				times, _ = constant(op.Y)
				if f = w.factor(op.X); termOf(f).negative {
					f = w.hold("work", f)
				}
			}
			if repeated := slices.Repeat([]ir.Expr{f}, int(math.Abs(times))); times < 0 != (side == 1) {
				out.divisors = append(out.divisors, repeated...)
			} else {
				out.factors = append(out.factors, repeated...)
			}
		}
	}
	merge := func(list []ir.Expr) (merged []ir.Expr) {
		number := 1.0
		for _, f := range list {
			if v, known := constant(f); known && v != math.Pi {
				number *= v
			} else {
				merged = append(merged, f)
			}
		}
		if number != 1 {
			merged = append([]ir.Expr{ir.RealConst(number)}, merged...)
		}
		return merged
	}
	out.factors, out.divisors = merge(out.factors), merge(out.divisors)
	return out
}

func (w *mercury) factor(e ir.Expr) ir.Expr {
	element, ok := e.(*ir.Elem)
	_, onDrum := w.drum[variableOf(e)]
	switch {
	case isSimple(e):
		return e
	case !ok:
		return w.spill(e)
	case onDrum:
		used, address := w.used, w.address(element)
		v := w.temporary("work")
		w.Do(fromDrum, address, v)
		w.used = used
		return v
	case w.used+1 >= len(w.scratch) && !w.isSuffix(element.Index):
		// The last spare index is lent for only one statement at a time.
		used := w.used
		v := w.hold("work", w.element(element))
		w.used = used
		return v
	}
	return w.element(element)
}

func (w *mercury) address(e *ir.Elem) ir.Expr {
	index := e.Index
	if op := operation(index, ir.Floor); op != nil {
		index = op.X // φ6 and φ7 take the integral part
	}
	return w.flat(plus(index, ir.IntConst(w.drum[e.Array])))
}

// isSuffix reports whether e is a number, an index, or an index and a number.
func (w *mercury) isSuffix(e ir.Expr) bool {
	if op := operation(e, ir.Add, ir.Sub); op != nil {
		return w.indices[variableOf(op.X)] && rank(op.Y) == 0 && w.isIndex(e)
	}
	v, known := constant(e)
	return w.indices[variableOf(e)] || known && v >= 0 && v == math.Trunc(v)
}

func (w *mercury) element(e *ir.Elem) ir.Expr {
	if v, known := constant(e.Index); w.isSuffix(e.Index) && (!known || int(v) < e.Array.First+e.Array.Len) {
		return e
	}
	return &ir.Elem{Array: e.Array, Index: w.inScratch(e.Index)}
}

// index returns e as an index or a whole number.
func (w *mercury) index(e ir.Expr) ir.Expr {
	if isSimple(e) && w.isIndex(e) && !termOf(e).negative {
		return e
	}
	return w.inScratch(e)
}

func (w *mercury) inScratch(e ir.Expr) ir.Expr {
	if op := operation(e, ir.Floor); op != nil {
		e = op.X
	}
	used := w.used
	if used == len(w.scratch) {
		w.refuse(w.Pos, "%s has twelve indices, and the translation of this needs more", w.title)
		return ir.IntConst(0)
	}
	v := w.scratch[used]
	w.indices[v] = true
	w.assign(v, e)
	w.used = used + 1
	return v
}
