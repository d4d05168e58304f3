package link

import "github.com/autocode/autocode/ir"

// withFreshReads returns the target with a selector that carries nothing in a register from
// one source statement to the next. It shows the selector a label there, at which any selector
// must forget what the registers hold.
func (t *Target) withFreshReads() *Target {
	fresh := *t
	fresh.Select = func(e *Emitter, r *ir.Routine) func(ir.Stmt) {
		selectOrders := t.Select(e, r)
		var last ir.Pos
		return func(s ir.Stmt) {
			if e.pos != last {
				selectOrders(&ir.Label{})
			}
			last = e.pos
			selectOrders(s)
		}
	}
	return &fresh
}
