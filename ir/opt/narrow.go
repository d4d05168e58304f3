package opt

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// narrow uses what package ranges can prove. A real that counts, or serves as a subscript,
// becomes an integer if it is always a small whole number; an integer's type shrinks to the
// values that it takes; and a check or a wrap that can do nothing is dropped.
//
// This file chooses the variables, and integers.go rewrites the statements to suit.
func (o *program) narrow() {
	n := narrower{program: o, facts: ranges.Analyse(o.Program), narrowed: map[*ir.Var]*ir.Var{}}
	n.chooseVariables()
	o.rewrite(n.statement)
	for _, list := range n.declarations() {
		for i, v := range list {
			if n.narrowed[v] != nil {
				list[i] = n.narrowed[v]
			}
		}
	}
}

type narrower struct {
	*program
	facts    *ranges.Facts
	narrowed map[*ir.Var]*ir.Var // the integer that takes the place of each variable chosen
	at       ir.Stmt             // the statement that is being rewritten
}

// declarations returns the program's own lists of variables, and not copies of them.
func (n *narrower) declarations() [][]*ir.Var {
	lists := [][]*ir.Var{n.Vars}
	for _, r := range n.Routines {
		if !r.Primitive {
			lists = append(lists, r.Params, r.Locals)
		}
	}
	return lists
}

// isSmall reports whether v only ever holds whole numbers that the machine's integers can.
func (n *narrower) isSmall(v *ir.Var) bool { return n.facts.Of(v).Within(n.Integers) }

func (n *narrower) chooseVariables() {
	wanted := n.wantedAsIntegers()
	for _, v := range slices.Concat(n.declarations()...) {
		if v.Len > 0 || holdsCharacter(v) {
			continue
		}
		t, bounded := n.facts.Of(v).Type()
		if !bounded || t == v.Type {
			continue
		}
		if v.Type.Int || wanted[v] && n.isSmall(v) {
			n.narrowed[v] = asIntegerVariable(v, t)
		}
	}
}

func asIntegerVariable(v *ir.Var, t ir.Type) *ir.Var {
	integer := &ir.Var{Name: v.Name, Type: t}
	if len(v.Init) > 0 {
		start := v.Init[0].(*ir.Const)
		integer.Init = []ir.Expr{ir.IntConst(int(start.Value))}
	}
	return integer
}

func holdsCharacter(v *ir.Var) bool {
	return v.Type == ir.Character || len(v.Init) > 0 && !ir.IsConstant(v.Init[0])
}

// wantedAsIntegers returns the scalars that it would pay to make integers: counters, those in
// subscripts, and whatever goes into or is compared with one of them that can be made so.
// Any other would only have to be converted back at each use.
func (n *narrower) wantedAsIntegers() map[*ir.Var]bool {
	related := n.relatedExpressions()
	wanted := map[*ir.Var]bool{}
	var want func(ir.Expr)
	want = func(e ir.Expr) {
		v, scalar := e.(*ir.Var)
		if !scalar || wanted[v] {
			return
		}
		wanted[v] = true
		if n.isSmall(v) {
			for _, other := range related[v] {
				ir.Walk(other, want)
			}
		}
	}
	n.eachStatement(func(s ir.Stmt) {
		if a, ok := s.(*ir.Assign); ok && isCounting(a) {
			want(a.Target)
		}
		ir.WalkStmt(s, func(e ir.Expr) {
			if ir.Operation(e, ir.Floor) != nil {
				ir.Walk(e, want)
			}
		})
	})
	return wanted
}

// isCounting reports whether an assignment has a form such as k = k + x.
func isCounting(a *ir.Assign) bool {
	sum := ir.Operation(a.Value, ir.Add, ir.Sub)
	return sum != nil && (sum.X == a.Target || sum.Y == a.Target)
}

// relatedExpressions gives for each scalar what is assigned to it, and both sides of each test
// that it is in: a counter's limit had better be of its own kind.
func (n *narrower) relatedExpressions() map[*ir.Var][]ir.Expr {
	related := map[*ir.Var][]ir.Expr{}
	n.eachStatement(func(s ir.Stmt) {
		switch s := s.(type) {
		case *ir.Assign:
			if v, scalar := s.Target.(*ir.Var); scalar {
				related[v] = append(related[v], s.Value)
			}
		case *ir.If:
			ir.WalkStmt(s, func(e ir.Expr) {
				if v, scalar := e.(*ir.Var); scalar {
					related[v] = append(related[v], s.X, s.Y)
				}
			})
		}
	})
	return related
}
