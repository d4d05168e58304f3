package opt

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// inline puts a routine of nothing but assignments in place of its call, if it has only the
// one. UNICODE's defining equations are such, and the other passes then see them in their loops.
func (o *program) inline() {
	candidates := o.inlineCandidates()
	inlined := map[*ir.Routine]bool{}
	for _, r := range o.Routines {
		var b ir.Builder
		for _, s := range r.Body {
			do, isCall := s.(*ir.Do)
			if !isCall || candidates[do.Call.Name] == nil {
				b.Emit(s)
				continue
			}
			callee := candidates[do.Call.Name]
			b.Pos = do.Pos
			for i, param := range callee.Params {
				b.Assign(param, do.Call.Args[i])
			}
			b.Emit(callee.Body...)
			r.Locals = slices.Concat(r.Locals, callee.Params, callee.Locals)
			inlined[callee] = true
		}
		r.Body = b.Body
	}
	o.Routines = slices.DeleteFunc(o.Routines, func(r *ir.Routine) bool { return inlined[r] })
}

// inlineCandidates returns the routines that may be inlined, by name.
func (o *program) inlineCandidates() map[string]*ir.Routine {
	calls := map[string]int{}
	o.eachStatement(func(s ir.Stmt) {
		ir.WalkStmt(s, func(e ir.Expr) {
			if call, ok := e.(*ir.Call); ok {
				calls[call.Name]++
			}
		})
	})
	candidates := map[string]*ir.Routine{}
	for _, r := range o.Routines {
		// Any fault calls the post-mortem too.
		calledOnce := calls[r.Name] == 1 && r.Name != o.PostMortem
		if calledOnce && onlyAssigns(r) {
			candidates[r.Name] = r
		}
	}
	return candidates
}

func onlyAssigns(r *ir.Routine) bool {
	for _, s := range r.Body {
		if _, assigns := s.(*ir.Assign); !assigns {
			return false
		}
	}
	return r.Result == nil && !r.Primitive
}
