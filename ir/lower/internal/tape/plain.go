package tape

import (
	"math"
	"slices"

	"github.com/autocode/autocode/ir"
)

// Most indices that have no known bound only count, or come from the data. One real holds such
// an index exactly in any likely run.

// needsAllDigits reports whether the draft shows that some index is meant to outgrow a real.
func (h *holder) needsAllDigits(draft []ir.Stmt) bool {
	return slices.ContainsFunc(h.lines, h.bringsWideNumber) || slices.ContainsFunc(draft, h.makesWideNumber)
}

func (h *holder) bringsWideNumber(in *instruction) bool {
	limit := float64(small.Max)
	switch {
	case !in.OnIndices():
		return false
	case in.reads():
		return h.data.largest() > limit
	}
	return slices.ContainsFunc(in.Operands, func(q ir.Quantity) bool { return math.Abs(q.Value) > limit })
}

// makesWideNumber looks for a result that is sure to be wide, or that grows by leaps as a factorial does.
func (h *holder) makesWideNumber(s ir.Stmt) bool {
	assign, ok := s.(*ir.Assign)
	if !ok || !h.isDraftIndex(assign.Target) {
		return false
	}
	values := h.facts.At(s, assign.Value)
	if values.Within(small) {
		return false
	}
	if values.Lo > float64(small.Max) || values.Hi < float64(small.Min) {
		return true
	}
	op := ir.Operation(assign.Value, ir.Mul, ir.Add)
	if op == nil {
		return false
	}
	if op.Kind == ir.Add {
		return op.X == assign.Target && op.Y == assign.Target
	}
	return op.X == assign.Target || op.Y == assign.Target
}

func (h *holder) isDraftIndex(e ir.Expr) bool {
	return slices.ContainsFunc(h.drafted, func(index *ir.Var) bool { return e == ir.Expr(index) })
}
