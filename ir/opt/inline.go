package opt

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// inline puts a routine of a few plain assignments in place of its call, if it has only the
// one. UNICODE's defining equations are such, and the other passes then see them in their loops.
func (o *program) inline() {
	calls := map[string]int{o.PostMortem: 2}
	for _, r := range o.Routines {
		for _, s := range r.Body {
			ir.WalkStmt(s, func(e ir.Expr) {
				if call, ok := e.(*ir.Call); ok {
					calls[call.Name]++
				}
			})
		}
	}
	plain := map[string]*ir.Routine{}
	for _, r := range o.Routines {
		if calls[r.Name] == 1 && r.Result == nil && !r.Primitive && !slices.ContainsFunc(r.Body, func(s ir.Stmt) bool {
			_, assigns := s.(*ir.Assign)
			return !assigns
		}) {
			plain[r.Name] = r
		}
	}
	done := map[*ir.Routine]bool{}
	for _, r := range o.Routines {
		var b ir.Builder
		for _, s := range r.Body {
			do, _ := s.(*ir.Do)
			if do == nil || plain[do.Call.Name] == nil {
				b.Emit(s)
				continue
			}
			callee := plain[do.Call.Name]
			b.Pos, done[callee] = do.Pos, true
			for i, param := range callee.Params {
				b.Assign(param, do.Call.Args[i])
			}
			b.Emit(callee.Body...)
			r.Locals = slices.Concat(r.Locals, callee.Params, callee.Locals)
		}
		r.Body = b.Body
	}
	o.Routines = slices.DeleteFunc(o.Routines, func(r *ir.Routine) bool { return done[r] })
}
