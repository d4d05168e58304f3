package unicode

import (
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// restrict leaves only what the language can say.
func (w *unicodeUnit) restrict() {
	w.ExpandSwitches(nil)
	w.RaiseAllLoops()
	w.NameLastValues()
	w.ExpandLoops(w.suitsVary)
	w.Rebase()
	w.countBySubscripts()
	w.Initialise(nil)
	w.RoundPi()
	w.WithPowersOfTen()
	w.RewriteNodes(inPeriodWords)
	w.shareSubscripts()
	w.Rewrite(w.statement)
	w.gatherOutput()
}

// These have a digit more than any of the machines.
const (
	naturalBase = 2.7182818285
	lnOfTen     = 2.302585093
)

// inPeriodWords does without SQRT, EXP and LN, which the manual lacks.
func inPeriodWords(e ir.Expr) ir.Expr {
	if call := core.CallOf(e, "sqrt"); call != nil {
		return ir.Binary(ir.Pow, call.Args[0], ir.RealConst(0.5))
	}
	if call := core.CallOf(e, "exp"); call != nil {
		return ir.Binary(ir.Pow, ir.RealConst(naturalBase), call.Args[0])
	}
	if call := core.CallOf(e, "ln"); call != nil {
		return ir.Binary(ir.Mul, ir.RealConst(lnOfTen), ir.Function("log10", call.Args[0]))
	}
	return e
}

// suitsVary reports whether a VARY is sure to make the same passes as a loop, with the same
// values. The two end tests differ only for a limit that is less than a step away, but not
// less than ir.Nearly of one. Whole numbers cannot come so near unless the step is long.
func (w *unicodeUnit) suitsVary(l core.Loop) bool {
	const longStep = 1 / (1 - ir.Nearly)
	for i, c := range l.Counters {
		by := w.Facts.At(l.Loop, c.By)
		whole := by.Whole && w.Facts.At(l.Loop, c.From).Whole && w.Facts.At(l.Loop, c.To).Whole
		oneWay := 0 < by.Lo || by.Hi < 0
		short := oneWay && -longStep < by.Lo && by.Hi < longStep
		agrees := whole && short || w.MeetsLimit(l.Loop, c)
		// The first value of the first counter can be worked out beforehand.
		canStart := i == 0 || w.isValue(c.From)
		written := canStart && w.isValue(c.By) && w.isValue(c.To)
		if !agrees || !written {
			return false
		}
	}
	return w.IsRegular(l)
}

func (w *unicodeUnit) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Assign:
		target := w.shallow(s.Target)
		if e, ok := target.(*ir.Elem); ok && !core.IsSimple(e.Index) {
			target = &ir.Elem{Array: e.Array, Index: w.Hold(e.Index)}
		}
		w.Assign(target, w.shallow(s.Value))
	case *ir.Return:
		w.Assign(w.result, w.shallow(s.Value))
		w.Emit(&ir.Return{Pos: s.Pos})
	case *ir.If:
		if ir.IsConstant(s.X) {
			s = core.Swapped(s)
		}
		w.If(w.comparand(s.X), s.Rel, w.comparand(s.Y), s.Label)
	case *ir.Print:
		w.Print("", w.variable(s.Args[0]))
	case *ir.Loop:
		counters := slices.Clone(s.Counters)
		first := &counters[0]
		if !w.isValue(first.From) || ir.Mentions(first.From, first.Var) {
			first.From = w.Hold(w.shallow(first.From))
		}
		w.Emit(&ir.Loop{Pos: s.Pos, Name: s.Name, Counters: counters})
	default:
		w.Emit(s)
	}
}

// longestValue is the most characters of a number in a VARY, whose parts cannot be carried
// over to another line.
const longestValue = 20

// isValue reports whether a VARY could have e: a constant, or a scalar with or without a sign.
func (w *unicodeUnit) isValue(e ir.Expr) bool {
	if v, known := core.Constant(e); known {
		return len(core.Decimal(v)) <= longestValue
	}
	if op := ir.Operation(e, ir.Neg); op != nil {
		e = op.X
	}
	_, scalar := e.(*ir.Var)
	return scalar
}

// comparand returns e as a variable or a constant.
func (w *unicodeUnit) comparand(e ir.Expr) ir.Expr {
	if ir.IsConstant(e) && w.isValue(e) {
		return e
	}
	return w.variable(e)
}

func (w *unicodeUnit) variable(e ir.Expr) ir.Expr {
	e = w.shallow(e)
	if ir.VariableOf(e) != nil {
		return e
	}
	return w.Hold(e)
}

// longestWord is the most characters that may stand together with no place to carry a line
// over. It also keeps the brackets that are open at once within what a front end allows.
const longestWord = 70

// shallow takes out of each subscript any element or function, and out of e any part that
// is so deep in brackets that it might not fit a line.
func (w *unicodeUnit) shallow(e ir.Expr) ir.Expr {
	if element, ok := e.(*ir.Elem); ok {
		return &ir.Elem{Array: element.Array, Index: w.subscript(element)}
	}
	return ir.MapOperands(e, func(x ir.Expr) ir.Expr {
		x = w.shallow(x)
		if !core.IsSimple(x) && width(x) > longestWord {
			return w.Hold(x)
		}
		return x
	})
}

// width returns at least the characters of the deepest operand in e, with all the
// brackets and function names around it.
func width(e ir.Expr) int {
	if v, known := core.Constant(e); known {
		return len(core.Decimal(v)) + len("()")
	}
	around := longestSymbol + len(" ()")
	if ir.Operation(e, ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Neg, ir.Abs) != nil {
		around = len("-()")
	}
	if ir.Operation(e, ir.Pow) != nil {
		around = len("(() POW (1/2))")
	}
	widest := 0
	for i, x := range ir.Operands(e) {
		if i == 0 && continues(e, x) {
			widest = width(x) - around
		} else {
			widest = max(widest, width(x))
		}
	}
	return widest + around
}

// continues reports whether e is a sum or a product that its left operand x begins, without brackets.
func continues(e, x ir.Expr) bool {
	isSum := ir.Operation(e, ir.Add, ir.Sub) != nil
	isProduct := ir.Operation(e, ir.Mul, ir.Div) != nil
	return isSum || isProduct && ir.Operation(x, ir.Mul, ir.Div) != nil
}

func (w *unicodeUnit) subscript(e *ir.Elem) ir.Expr {
	if n, fixed := core.FixedSubscript(e); fixed {
		return ir.RealConst(float64(n))
	}
	index := w.shallow(core.Unrounded(e.Index))
	forbidden := func(e ir.Expr) bool { return !core.IsSimple(e) && ir.Operation(e, ir.Add, ir.Sub, ir.Mul) == nil }
	if ir.IsConstant(index) || ir.Contains(index, forbidden) || width(index) > longestWord/2 {
		return w.Hold(index)
	}
	return index
}
