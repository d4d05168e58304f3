package tables

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// withoutHeadings returns a copy of a program without what is there only for a reader. Each
// subprogram then names the very arrays that it is given, and takes only single values.
func withoutHeadings(p *ir.Program) *ir.Program {
	out := *p
	out.Vars = slices.DeleteFunc(slices.Clone(p.Vars), isAlias)
	out.Routines = nil
	dummies := map[string][]*ir.Var{} // of each subprogram
	for _, r := range p.Routines {
		if sub := r.Heading(ir.SubPart); sub != nil {
			dummies[r.Name] = sub.Vars
		}
	}
	direct := func(e ir.Expr) ir.Expr {
		if call, ok := e.(*ir.Call); ok {
			return &ir.Call{Name: call.Name, Args: singleValues(call.Args, dummies[call.Name]), Result: call.Result}
		}
		return withRoot(throughAlias(e))
	}
	var title []*ir.Comment
	for _, r := range p.UsedRoutines() {
		plain := *r
		plain.Params = singleValues(r.Params, dummies[r.Name])
		plain.Body = nil
		for _, s := range r.Body {
			heading, isHeading := s.(*ir.Heading)
			switch {
			case !isHeading:
				plain.Body = append(plain.Body, ir.RewriteStmt(s, direct))
			case heading.Part == ir.TitlePart:
				title = append(title, &ir.Comment{Pos: heading.Pos, Text: heading.Text})
			}
		}
		out.Routines = append(out.Routines, &plain)
	}
	out.Comments = slices.Concat(title, p.Comments)
	return &out
}

// singleValues returns the operands or parameters whose dummies are not arrays.
func singleValues[T any](operands []T, dummies []*ir.Var) (single []T) {
	for i, operand := range operands {
		if dummies == nil || dummies[i].Len == 0 {
			single = append(single, operand)
		}
	}
	return single
}

// isAlias reports whether v is another name for the whole of an array or a function.
func isAlias(v *ir.Var) bool {
	if v.In == nil || len(v.Sizes) == 0 {
		return false
	}
	sameShape := slices.Equal(v.Sizes, v.In.Sizes) && slices.Equal(v.Arguments, v.In.Arguments)
	return sameShape && v.First == v.In.First
}

func throughAlias(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Entry:
		if isAlias(e.Table) {
			return &ir.Entry{Table: e.Table.In, Args: e.Args}
		}
	case *ir.Elem:
		if isAlias(e.Array) {
			return &ir.Elem{Array: e.Array.In, Index: e.Index}
		}
	}
	return e
}

// withRoot takes the power ½, the manual's way to write a root, for the library's square root.
func withRoot(e ir.Expr) ir.Expr {
	power := ir.Operation(e, ir.Pow)
	if power == nil || !ir.IsConstant(power.Y) {
		return e
	}
	switch power.Y.(*ir.Const).Value {
	case 0.5:
		return ir.Function("sqrt", power.X)
	case -0.5:
		return ir.Binary(ir.Div, ir.RealConst(1), ir.Function("sqrt", power.X))
	}
	return e
}
