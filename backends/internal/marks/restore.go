package marks

import (
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// restore returns a copy of p with an [ir.Mark] again for each that lower.Expand wrote out as
// assignments. It returns nil if there are none, or if anything else may see their record.
func restore(p *ir.Program) *ir.Program {
	if p.PostMortem == "" || p.Machine != "" {
		return nil
	}
	out := *p
	out.Routines = nil
	marked := false
	for _, r := range p.Routines {
		own := *r
		own.Body = restoreMarks(r.Body)
		for i, s := range own.Body {
			_, isMark := s.(*ir.Mark)
			marked = marked || isMark
			startsPostMortem := r.Name == p.PostMortem && i == 0
			if !startsPostMortem && seesRecord(s, p) {
				return nil
			}
		}
		out.Routines = append(out.Routines, &own)
	}
	if !marked {
		return nil
	}
	return &out
}

func restoreMarks(body []ir.Stmt) (out []ir.Stmt) {
	last := 0 // the number of the last mark
	for len(body) > 0 {
		number, length := readMark(body, last)
		if length == 0 {
			out = append(out, body[0])
			body = body[1:]
			continue
		}
		out = append(out, &ir.Mark{Pos: body[0].Position(), Number: number})
		last = number
		body = body[length:]
	}
	return out
}

// readMark returns the mark with which some statements start, and how many it takes; or none.
func readMark(body []ir.Stmt, last int) (number, length int) {
	// valueOf returns what statement i assigns to a variable, or nil.
	valueOf := func(i int, v *ir.Var) ir.Expr {
		if i >= len(body) {
			return nil
		}
		if a, ok := body[i].(*ir.Assign); ok && a.Target == v {
			return a.Value
		}
		return nil
	}
	now := markNow()
	if ir.Operation(valueOf(0, now), ir.Add) != nil && last > 0 {
		return last + 1, 1
	}
	set, isNumber := valueOf(1, now).(*ir.Const)
	if isNumber && valueOf(0, markBefore()) == now && valueOf(2, runtime.Library.Var("mark.entered")) != nil {
		return int(set.Value), 3
	}
	return 0, 0
}

// seesRecord reports whether a statement uses the record of equations, or calls something that types it.
func seesRecord(s ir.Stmt, p *ir.Program) bool {
	isRecord := func(v *ir.Var) bool { return v != nil && strings.HasPrefix(v.Name, "mark.") }
	return slices.ContainsFunc(ir.Stores(s), isRecord) || ir.StmtContains(s, func(e ir.Expr) bool {
		if call, ok := e.(*ir.Call); ok {
			return call.Name == "postmortem" || call.Name == p.PostMortem
		}
		return isRecord(ir.VariableOf(e))
	})
}
