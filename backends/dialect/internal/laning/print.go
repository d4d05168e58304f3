package laning

import (
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// joinPrints makes one PRINT of those that follow one another. Its values are all worked out
// before the first is typed, so one that might fail starts a new PRINT.
func (w *laning) joinPrints() {
	var open *ir.Print
	w.Analyse()
	w.Rewrite(func(s ir.Stmt) {
		print, prints := s.(*ir.Print)
		switch {
		case !prints:
			open = nil
			w.Emit(s)
		case open != nil && hasRoom(open, print) && w.cannotFail(print):
			open.Args = append(open.Args, print.Args[0])
		default:
			open = &ir.Print{Pos: print.Pos, Args: []ir.Expr{print.Args[0]}}
			w.Emit(open)
		}
	})
}

// hasRoom reports whether the value of another print may join p. One from another
// statement of the source may not spill over the line that Whirlwind types.
func hasRoom(p, other *ir.Print) bool {
	const perLine = 6
	return len(p.Args) < perLine || p.Pos == other.Pos && ir.VariableOf(other.Args[0]) != nil
}

// cannotFail reports whether the value of a print is sure to be worked out without a fault.
func (w *laning) cannotFail(p *ir.Print) bool {
	if element, ok := p.Args[0].(*ir.Elem); ok {
		subscripts := ir.Range(element.Array.First, core.LastSubscript(element.Array))
		if !w.Facts.At(p, element.Index).Within(subscripts) {
			return false
		}
	}
	return canWaitInPrint(p.Args[0])
}

// canWaitInPrint reports whether all that must be worked out before e is printed is sums, and multiples of a letter.
func canWaitInPrint(e ir.Expr) bool {
	if element, ok := e.(*ir.Elem); ok {
		e = core.Unrounded(element.Index)
	}
	return !ir.Contains(e, func(x ir.Expr) bool {
		product := ir.Operation(x, ir.Mul)
		multiple := product != nil && slices.ContainsFunc(ir.Operands(x), ir.IsConstant)
		return !core.IsSimple(x) && !multiple && ir.Operation(x, ir.Add, ir.Sub, ir.Neg) == nil
	})
}

// print puts in a variable each value that is not one.
func (w *laning) print(values []ir.Expr) {
	var variables []ir.Expr
	for _, value := range values {
		value = w.shallow(value)
		if ir.VariableOf(value) == nil {
			value = w.Hold(value)
		}
		variables = append(variables, value)
	}
	w.Print("", variables...)
}
