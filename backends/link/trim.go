package link

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/ranges"
)

// lengthsUsed returns, for each array whose subscripts can be shown to stay low, how many of its
// elements can be reached. A Mark I Autocode program has thousands of variables, and may use ten.
func lengthsUsed(p *ir.Program) map[*ir.Var]int {
	if p.Machine != "" {
		return nil // a machine order may reach any
	}
	lengths := map[*ir.Var]int{}
	for _, v := range p.Vars {
		if v.Len > 0 && v.Drum == nil && v.Place == "" {
			lengths[v] = max(len(v.Init), 1)
		}
	}
	if len(lengths) == 0 {
		return nil
	}
	facts := ranges.Analyse(p)
	eachElement(p, func(s ir.Stmt, e *ir.Elem) {
		v := e.Array
		subscript := facts.At(s, e.Index)
		mayStray := subscript.Lo < float64(v.First) || subscript.Hi >= float64(v.First+v.Len)
		switch {
		case lengths[v] == 0:
		case mayStray:
			lengths[v] = v.Len
		case subscript.Hi >= float64(v.First+lengths[v]):
			lengths[v] = int(subscript.Hi) - v.First + 1
		}
	})
	return lengths
}

// eachElement visits those that a program reads or stores in.
func eachElement(p *ir.Program, visit func(ir.Stmt, *ir.Elem)) {
	for _, r := range p.Routines {
		for _, s := range r.Body {
			note := func(e ir.Expr) {
				if element, ok := e.(*ir.Elem); ok {
					visit(s, element)
				}
			}
			ir.WalkStmt(s, note)
			if a, ok := s.(*ir.Assign); ok {
				note(a.Target)
			}
		}
	}
}
