package lower

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// expandMarks keeps the library's record of the last two equations, for the post-mortem. Where
// an equation can only follow the one numbered just before it, counting on is enough, and that
// takes one word of Whirlwind's store instead of five. Package backends/internal/marks
// reads both forms, to put a table in their place.
func expandMarks(body []ir.Stmt, p *ir.Program) []ir.Stmt {
	const unknown = -1
	var b ir.Builder
	last := unknown // the number last noted
	for _, s := range body {
		mark, isMark := s.(*ir.Mark)
		switch {
		case !isMark:
			b.Emit(s)
			if last != unknown && mayPassOtherMarks(s, p) {
				last = unknown
			}
		case p.PostMortem != "":
			noteMark(&b, mark, mark.Number == last+1)
			last = mark.Number
		}
	}
	return b.Body
}

// mayPassOtherMarks reports whether s is a label, or calls one of the program's own routines.
func mayPassOtherMarks(s ir.Stmt, p *ir.Program) bool {
	return isLabel(s) || ir.StmtContains(s, func(e ir.Expr) bool {
		c, ok := e.(*ir.Call)
		return ok && p.Routine(c.Name) != nil
	})
}

func noteMark(b *ir.Builder, mark *ir.Mark, isNext bool) {
	b.Pos = mark.Pos
	now := runtime.Library.Var(markNow)
	if isNext {
		b.Increase(now, 1)
		return
	}
	b.Assign(runtime.Library.Var(markBefore), now)
	b.Assign(now, ir.IntConst(mark.Number))
	b.Assign(runtime.Library.Var(markEntered), now)
}
