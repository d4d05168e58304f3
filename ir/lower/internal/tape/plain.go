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

// easyOperands are those for which a quarter is not lost in the rounding of a quotient of 24 bits.
var easyOperands = ir.Range(-1<<19, 1<<19)

// isEasyQuotient reports whether a division of indices can do without the library's routine.
func (h *holder) isEasyQuotient(x, y ir.Expr) bool {
	divisors := h.values(y)
	return divisors.Lo > 0 && divisors.Within(easyOperands) && h.values(x).Within(easyOperands)
}

// easyQuotient rounds a half upwards. The quarter keeps an exact quotient from being rounded to just below itself.
func easyQuotient(x, y ir.Expr) ir.Expr {
	const quarter = 0.25
	half := ir.Binary(ir.Add, ir.Binary(ir.Mul, ir.RealConst(0.5), y), ir.RealConst(quarter))
	if c, ok := y.(*ir.Const); ok {
		half = ir.RealConst(c.Value/2 + quarter)
	}
	return ir.Function("entier", ir.Binary(ir.Div, ir.Binary(ir.Add, x, half), y))
}

func isIntegralPart(e ir.Expr) bool {
	call, ok := e.(*ir.Call)
	return ok && call.Name == "entier"
}
