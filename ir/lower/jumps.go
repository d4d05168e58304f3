package lower

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// tidyJumps drops a jump to the next statement, and turns a test that only
// skips a jump into the opposite test.
func tidyJumps(body []ir.Stmt) []ir.Stmt {
	out := make([]ir.Stmt, 0, len(body))
	for i := 0; i < len(body); i++ {
		switch s := body[i].(type) {
		case *ir.Goto:
			if startsAtLabel(body[i+1:], s.Label) {
				continue
			}
		case *ir.If:
			// A routine never ends with a test, so there is a next statement.
			skipped, jumps := body[i+1].(*ir.Goto)
			if jumps && startsAtLabel(body[i+2:], s.Label) {
				out = append(out, &ir.If{Pos: s.Pos, X: s.X, Rel: s.Rel.Not(), Y: s.Y, Label: skipped.Label})
				i++
				continue
			}
		}
		out = append(out, body[i])
	}
	return dropUnusedLabels(out)
}

// startsAtLabel reports whether a label is among any with which some statements start.
func startsAtLabel(body []ir.Stmt, name string) bool {
	for _, s := range body {
		label, ok := s.(*ir.Label)
		if !ok {
			return false
		}
		if label.Name == name {
			return true
		}
	}
	return false
}

func isLabel(s ir.Stmt) bool {
	_, ok := s.(*ir.Label)
	return ok
}

// dropUnusedLabels keeps those that start chapters, since the linker wants them.
func dropUnusedLabels(body []ir.Stmt) []ir.Stmt {
	used := map[string]bool{}
	for _, s := range body {
		for _, label := range ir.Jumps(s) {
			used[label] = true
		}
	}
	return slices.DeleteFunc(body, func(s ir.Stmt) bool {
		l, ok := s.(*ir.Label)
		return ok && !used[l.Name] && !l.Chapter
	})
}
