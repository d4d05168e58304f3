package opt

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// narrow uses what package ranges can prove. A real that counts, or serves as a subscript,
// becomes an integer if it is always a small whole number; an integer's type shrinks to the
// values that it takes; and a check or a wrap that can do nothing is dropped.
func (o *program) narrow() {
	n := narrower{program: o, facts: ranges.Analyse(o.Program), as: map[*ir.Var]*ir.Var{}}
	n.choose()
	for _, r := range o.Routines {
		for i, s := range r.Body {
			r.Body[i] = n.statement(s)
		}
	}
	for _, list := range n.declarations() {
		for i, v := range list {
			if n.as[v] != nil {
				list[i] = n.as[v]
			}
		}
	}
}

type narrower struct {
	*program
	facts *ranges.Facts
	as    map[*ir.Var]*ir.Var
	at    ir.Stmt
}

func (n *narrower) declarations() [][]*ir.Var {
	lists := [][]*ir.Var{n.Vars}
	for _, r := range n.Routines {
		if !r.Primitive {
			lists = append(lists, r.Params, r.Locals)
		}
	}
	return lists
}

func (n *narrower) choose() {
	wanted, sources := map[*ir.Var]bool{}, map[*ir.Var][]ir.Expr{}
	var want func(ir.Expr)
	want = func(e ir.Expr) {
		if v, ok := e.(*ir.Var); ok && !wanted[v] {
			wanted[v] = true
			for _, source := range sources[v] {
				ir.Walk(source, want)
			}
		}
	}
	var seeds []ir.Expr
	for _, r := range n.Routines {
		for _, s := range r.Body {
			if a, ok := s.(*ir.Assign); ok {
				v, scalar := a.Target.(*ir.Var)
				if sum := ir.Operation(a.Value, ir.Add, ir.Sub); scalar && sum != nil && (sum.X == a.Target || sum.Y == a.Target) {
					seeds = append(seeds, v)
				}
				sources[v] = append(sources[v], a.Value)
			}
			if test, ok := s.(*ir.If); ok {
				// A counter's limit had better be of its own kind.
				for _, side := range []ir.Expr{test.X, test.Y} {
					ir.Walk(side, func(e ir.Expr) {
						if v, ok := e.(*ir.Var); ok {
							sources[v] = append(sources[v], test.X, test.Y)
						}
					})
				}
			}
			ir.WalkStmt(s, func(e ir.Expr) {
				if ir.Operation(e, ir.Floor) != nil {
					seeds = append(seeds, e)
				}
			})
		}
	}
	small := func(v *ir.Var) bool { return n.facts.Of(v).Within(n.Integers) }
	for v := range sources {
		if v != nil && !small(v) {
			delete(sources, v)
		}
	}
	for _, seed := range seeds {
		ir.Walk(seed, want)
	}
	for _, v := range slices.Concat(n.declarations()...) {
		t, bounded := n.facts.Of(v).Type()
		gains := bounded && t != v.Type && (v.Type.Int || wanted[v] && small(v))
		if !gains || v.Len > 0 || holdsCharacter(v) {
			continue
		}
		n.as[v] = &ir.Var{Name: v.Name, Type: t}
		for _, start := range v.Init {
			n.as[v].Init = []ir.Expr{ir.IntConst(int(start.(*ir.Const).Value))}
		}
	}
}

func holdsCharacter(v *ir.Var) bool {
	return v.Type == ir.Character || slices.ContainsFunc(v.Init, func(e ir.Expr) bool { return !isConstant(e) })
}

func (n *narrower) statement(s ir.Stmt) ir.Stmt {
	n.at = s
	switch s := s.(type) {
	case *ir.Assign:
		a := *s
		if v, ok := s.Target.(*ir.Var); ok && n.as[v] != nil {
			a.Target, a.Value = n.as[v], n.integer(s.Value)
			return &a
		}
	case *ir.If:
		if test := n.test(s); test != nil {
			return test
		}
	}
	return ir.MapExprs(s, n.expr)
}

// expr returns e with the same kind of type.
func (n *narrower) expr(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Var:
		if v := n.as[e]; v != nil && e.Type.Int {
			return v
		} else if v != nil {
			return ir.Unary(ir.Float, v)
		}
	case *ir.Check:
		if n.facts.At(n.at, e.X).Within(ir.TypeOf(e)) {
			return n.expr(e.X)
		}
	case *ir.Call:
		if r := n.Routine(e.Name); r != nil {
			call := ir.MapOperands(e, n.expr).(*ir.Call)
			for i, param := range r.Params {
				if n.as[param] != nil {
					call.Args[i] = n.integer(e.Args[i])
				}
			}
			return call
		}
	case *ir.Op:
		if better := n.operation(e); better != nil {
			return better
		}
	}
	return ir.MapOperands(e, n.expr)
}

func (n *narrower) operation(e *ir.Op) ir.Expr {
	switch sum := ir.Operation(e.X, ir.Add); {
	case e.Kind == ir.Wrap && n.facts.At(n.at, e.X).Within(ir.Index):
		return n.expr(e.X)
	case e.Kind == ir.Floor && sum != nil && equal(sum.Y, ir.RealConst(0.5)) && n.facts.At(n.at, sum.X).Whole:
		if whole := n.whole(sum.X); whole != nil {
			return whole
		}
	case e.Kind == ir.Floor:
		return n.whole(e.X)
	case e.Kind != ir.Float && !ir.TypeOf(e).Int && !isRounded(n.at):
		// One conversion of the result is quicker than one of each operand.
		if whole := n.whole(e); whole != nil && (!n.SlowOperations || !ir.Contains(whole, multipliesVariables)) {
			return ir.Unary(ir.Float, whole)
		}
	}
	return nil
}

func multipliesVariables(e ir.Expr) bool {
	op := ir.Operation(e, ir.Mul)
	return op != nil && !isConstant(op.X) && !isConstant(op.Y)
}

func isConstant(e ir.Expr) bool {
	_, ok := e.(*ir.Const)
	return ok
}

// integer returns a number that is known to be small and whole as an integer.
func (n *narrower) integer(e ir.Expr) ir.Expr {
	if ir.TypeOf(e).Int {
		return n.expr(e)
	}
	if whole := n.whole(e); whole != nil {
		return whole
	}
	return ir.Unary(ir.Floor, ir.Binary(ir.Add, n.expr(e), ir.RealConst(0.5)))
}

// largestWhole bounds the nodes of an expression that is made integer. Each of its parts is
// analysed in turn, so a very long sum would take too long.
const largestWhole = 64

// whole returns a real as an integer, if the machine's integer orders can work it out; or nil.
func (n *narrower) whole(e ir.Expr) ir.Expr {
	nodes := 0
	ir.Walk(e, func(ir.Expr) { nodes++ })
	if nodes > largestWhole {
		return nil
	}
	whole := n.asInteger(e)
	if whole == nil || !n.Integers.Holds(ir.TypeOf(whole)) || !n.facts.At(n.at, e).Within(n.Integers) {
		return nil
	}
	return whole
}

// asInteger is whole, without the proof that the result is in range.
func (n *narrower) asInteger(e ir.Expr) ir.Expr {
	if c, ok := e.(*ir.Const); ok && isWhole(c.Value) {
		return ir.IntConst(int(c.Value))
	}
	if v, ok := e.(*ir.Var); ok && n.as[v] != nil {
		return n.as[v]
	}
	if float := ir.Operation(e, ir.Float); float != nil {
		return n.expr(float.X)
	}
	op := ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Neg)
	if op == nil {
		return nil
	}
	x := n.whole(op.X)
	if x == nil {
		return nil
	}
	if op.Y == nil {
		return ir.Unary(op.Kind, x)
	}
	y := n.whole(op.Y)
	if y == nil {
		return nil
	}
	return ir.Binary(op.Kind, x, y)
}

// test returns a comparison of reals as one of integers, or nil.
func (n *narrower) test(s *ir.If) ir.Stmt {
	x, rel, y := s.X, s.Rel, s.Y
	if ir.TypeOf(x).Int {
		return nil
	}
	if isConstant(x) {
		x, rel, y = y, rel.Swapped(), x
	}
	if c, ok := y.(*ir.Const); ok && isClearlyFraction(c.Value) {
		// A whole number is below 6.5 if it is no more than 6.
		switch rel {
		case ir.Lt, ir.Le:
			y, rel = ir.RealConst(math.Floor(c.Value)), ir.Le
		case ir.Gt, ir.Ge:
			y, rel = ir.RealConst(math.Floor(c.Value)), ir.Gt
		}
	}
	if difference := ir.Operation(x, ir.Sub); difference != nil && equal(y, ir.RealConst(0)) {
		x, y = difference.X, difference.Y
	}
	x, y = n.whole(x), n.whole(y)
	if x == nil || y == nil {
		return nil
	}
	return &ir.If{Pos: s.Pos, X: x, Rel: rel, Y: y, Label: s.Label}
}

// isClearlyFraction reports whether every machine tells v from the nearest whole number.
func isClearlyFraction(v float64) bool { return math.Abs(v-math.Round(v)) > math.Abs(v)*1e-6 }
