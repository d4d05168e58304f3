package dialect

import (
	"math"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

const wrapWarning = "an index wraps round beyond -512 and 511, and the translation does not; the two agree only if this stays within those bounds"

// arithmetic leaves only the four rules, signs, moduli, powers and the target's functions.
// A Floor that is left stands for the target's own rounding of a subscript.
func (u *unit) arithmetic() {
	u.analyse()
	u.warnOfWraps()
	u.shrinkArrays()
	u.analyse()
	u.rewrite(func(s ir.Stmt) { u.Emit(u.untyped(s)) })
	// What that has called for brings in integers of its own.
	for n := -1; n != u.labels && u.errors == nil; {
		n = u.labels
		u.inline()
		u.analyse()
		u.rewrite(func(s ir.Stmt) { u.Emit(u.untyped(s)) })
	}
}

func (u *unit) warnOfWraps() {
	loops := map[string]*ir.Loop{}
	for _, s := range u.Body {
		wraps := false
		ir.WalkStmt(s, func(e ir.Expr) {
			if op := operation(e, ir.Wrap); op != nil && !u.facts.At(s, op.X).Within(ir.Index) {
				wraps = true
			}
		})
		switch s := s.(type) {
		case *ir.Loop:
			loops[s.Name] = s
		case *ir.Repeat:
			head := loops[s.Name]
			if c := head.Counters[0]; c.Exact && u.facts.At(s, c.Var).Lo == -512 && u.facts.At(s, c.Var).Hi == 511 && !u.meetsLimit(head) {
				u.warn(head.Pos, "a cycle that misses its limit wraps round, and the translation stops instead; the two agree only if this one meets it")
			}
		}
		if wraps && u.name != "mercury" {
			u.warn(s.Position(), wrapWarning)
		}
	}
}

// meetsLimit reports whether a loop's first counter is sure to land on its limit.
func (u *unit) meetsLimit(head *ir.Loop) bool {
	c := head.Counters[0]
	from, by, to := u.facts.At(head, c.From), u.facts.At(head, c.By), u.facts.At(head, c.To)
	switch {
	case c.Exact && u.name == "mercury":
		return true // or else misses it in just the same way
	case !from.Whole || !to.Whole || !by.Whole || by.Lo != by.Hi || by.Lo == 0:
		return false
	case math.Abs(by.Lo) > 1 && (from.Lo != from.Hi || to.Lo != to.Hi || math.Mod(to.Lo-from.Lo, by.Lo) != 0):
		return false
	case by.Lo > 0:
		return from.Hi <= to.Lo
	}
	return from.Lo >= to.Hi
}

// shrinkArrays gives up the elements of a long array that no subscript can reach.
func (u *unit) shrinkArrays() {
	highest := map[*ir.Var]float64{}
	for _, s := range u.Body {
		visit(s, func(e ir.Expr) {
			if e, ok := e.(*ir.Elem); ok {
				highest[e.Array] = max(highest[e.Array], u.facts.At(s, e.Index).Hi, float64(e.Array.First+len(e.Array.Init)))
			}
		})
	}
	short := map[*ir.Var]*ir.Var{}
	for v, last := range highest {
		if length := last - float64(v.First) + 1; (v.Len > 1000 || v == runtime.Auxiliary()) && length < float64(v.Len) {
			short[v] = &ir.Var{Name: v.Name, Type: v.Type, First: v.First, Len: int(length), Init: v.Init}
		}
	}
	u.replaceArrays(short)
}

// replaceArrays puts some arrays in place of others, keeping the order of the elements.
func (u *unit) replaceArrays(with map[*ir.Var]*ir.Var) {
	u.rewrite(func(s ir.Stmt) {
		u.Emit(ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
			if e, ok := e.(*ir.Elem); ok && with[e.Array] != nil {
				return &ir.Elem{Array: with[e.Array], Index: shifted(e.Index, with[e.Array].First-e.Array.First)}
			}
			return e
		}))
	})
}

// rebase makes each array start from the target's first subscript. One that starts a
// little later keeps its subscripts, and wastes a few places.
func (u *unit) rebase(first int) {
	moved := map[*ir.Var]*ir.Var{}
	for _, v := range u.variables() {
		if v.Len > 0 && (v.First < first || v.First > 1) {
			moved[v] = &ir.Var{Name: v.Name, First: first, Len: v.Len, Init: v.Init}
		}
	}
	u.replaceArrays(moved)
}

// shifted returns e + n, within any rounding.
func shifted(e ir.Expr, n int) ir.Expr {
	by := float64(n)
	if v, ok := constant(e); ok {
		return &ir.Const{Value: v + by, Int: true}
	}
	if op := operation(e, ir.Floor); op != nil && n != 0 && isRounding(op) {
		return rounding(shifted(op.X.(*ir.Op).X, n))
	}
	if op := operation(e, ir.Add, ir.Sub); op != nil {
		if v, ok := constant(op.Y); ok {
			e, by = op.X, by+map[ir.OpKind]float64{ir.Add: v, ir.Sub: -v}[op.Kind]
		}
	}
	return plus(e, &ir.Const{Value: by, Int: true})
}

func isRounding(floor *ir.Op) bool {
	sum := operation(floor.X, ir.Add)
	return sum != nil && isNumber(sum.Y, 0.5)
}

func rounding(x ir.Expr) ir.Expr { return ir.Unary(ir.Floor, ir.Binary(ir.Add, x, ir.RealConst(0.5))) }

// unrounded returns a subscript for a target that rounds it unasked.
func unrounded(index ir.Expr) ir.Expr {
	if op := operation(index, ir.Floor); op != nil {
		return op.X.(*ir.Op).X
	}
	return index
}

// untyped simplifies a statement's expressions, from the outside in so that the facts apply.
func (u *unit) untyped(s ir.Stmt) ir.Stmt {
	var simplify func(e ir.Expr, subscript bool) ir.Expr
	simplify = func(e ir.Expr, subscript bool) ir.Expr {
		inner := func(e ir.Expr) ir.Expr { return simplify(e, false) }
		switch e := e.(type) {
		case *ir.Elem:
			return &ir.Elem{Array: e.Array, Index: simplify(e.Index, true)}
		case *ir.Check:
			return simplify(e.X, subscript)
		case *ir.Call:
			if e.Name == "entier" {
				return simplify(ir.Unary(ir.Floor, e.Args[0]), false)
			}
		case *ir.Op:
			switch {
			case e.Kind == ir.Float || e.Kind == ir.Wrap:
				return simplify(e.X, subscript)
			case e.Kind != ir.Floor:
				return u.operator(s, e, ir.MapOperands(e, inner).(*ir.Op))
			case u.facts.At(s, e.X).Whole:
				return inner(e.X)
			case isRounding(e) && u.facts.At(s, e.X.(*ir.Op).X).Whole:
				return inner(e.X.(*ir.Op).X)
			case isRounding(e) && subscript:
				return rounding(inner(e.X.(*ir.Op).X))
			}
			if v, ok := constant(inner(e.X)); ok {
				return ir.RealConst(math.Floor(v))
			}
			return ir.Function("entier", inner(e.X))
		}
		return ir.MapOperands(e, inner)
	}
	switch s := s.(type) {
	case *ir.Assign:
		return &ir.Assign{Pos: s.Pos, Target: simplify(s.Target, false), Value: simplify(s.Value, false)}
	case *ir.Switch:
		return &ir.Switch{Pos: s.Pos, X: simplify(s.X, true), Cases: s.Cases}
	}
	return ir.MapExprs(s, func(e ir.Expr) ir.Expr { return simplify(e, false) })
}

// operator finishes an operation whose operands are simple. was is how it stood before.
func (u *unit) operator(s ir.Stmt, was, e *ir.Op) ir.Expr {
	x, xKnown := constant(e.X)
	y, yKnown := constant(e.Y)
	switch e.Kind {
	case ir.Neg:
		return negative(e.X)
	case ir.Add:
		return plus(e.X, e.Y)
	case ir.Sub:
		return plus(e.X, negative(e.Y))
	case ir.Mul:
		if xKnown && yKnown && x*y == math.Trunc(x*y) && math.Abs(x*y) < ir.Whole {
			return ir.RealConst(x*y + 0)
		} else if xKnown && x == 1 {
			return e.Y
		} else if yKnown && y == 1 {
			return e.X
		}
	case ir.High, ir.Low:
		high := ir.Function("entier", ir.Binary(ir.Div, e.X, ir.RealConst(math.Exp2(y))))
		if e.Kind == ir.High {
			return high
		}
		return ir.Binary(ir.Sub, e.X, ir.Binary(ir.Mul, ir.RealConst(math.Exp2(y)), high))
	case ir.Pow:
		return u.power(e, u.facts.At(s, was.Y).Within(ir.Range(-511, 511)))
	}
	return e
}

func (u *unit) power(e *ir.Op, whole bool) ir.Expr {
	y, known := constant(e.Y)
	switch {
	case u.name == "unicode", known && whole && (u.name == "whirlwind" || math.Abs(y) <= longestProduct):
		return e
	case whole:
		return ir.Function("power.whole", e.X, e.Y)
	case known && y > 0 && y != math.Trunc(y):
		return ir.Function("root", e.X, e.Y)
	}
	return ir.Function("power", e.X, e.Y)
}

func negative(x ir.Expr) ir.Expr {
	if v, ok := constant(x); ok {
		return ir.RealConst(0 - v)
	}
	if op := operation(x, ir.Neg); op != nil {
		return op.X
	}
	return ir.Unary(ir.Neg, x)
}

// plus returns x + y as one would write it, with a minus for a negative y.
func plus(x, y ir.Expr) ir.Expr {
	a, xKnown := constant(x)
	switch b, known := constant(y); {
	case known && b == 0:
		return x
	case xKnown && a == 0:
		return y
	case known && xKnown && a == math.Trunc(a) && b*2 == math.Trunc(b*2) && math.Abs(a)+math.Abs(b) < ir.Whole:
		return ir.RealConst(a + b)
	case known && b < 0, operation(y, ir.Neg) != nil:
		return ir.Binary(ir.Sub, x, negative(y))
	}
	return ir.Binary(ir.Add, x, y)
}
