package mercury

import (
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// dropRepeats drops an assignment that gives a working variable the value that it still has,
// as when two statements running have the same divisor.
func (w *mercury) dropRepeats() {
	var holding []*ir.Assign // those whose two sides are still equal
	w.Rewrite(func(s ir.Stmt) {
		a, ok := s.(*ir.Assign)
		if !ok || len(core.Calls(s)) > 0 {
			holding = nil
			w.Emit(s)
			return
		}
		isSame := func(earlier *ir.Assign) bool {
			return earlier.Target == a.Target && earlier.Rounded == a.Rounded && core.Equal(earlier.Value, a.Value)
		}
		if slices.ContainsFunc(holding, isSame) {
			return
		}
		w.Emit(s)
		v := core.ScalarSetBy(a)
		if v == nil {
			holding = nil // an element may have other names
			return
		}
		holding = slices.DeleteFunc(holding, func(earlier *ir.Assign) bool {
			return earlier.Target == a.Target || core.Uses(earlier)[v] > 0
		})
		if !w.Declared[v] && core.Uses(a)[v] == 0 {
			holding = append(holding, a)
		}
	})
}
