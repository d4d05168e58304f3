package laning

import (
	"cmp"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// A notation writes expressions.
type notation struct {
	t     *core.Translation
	names map[*ir.Var]string

	// asWritten leaves each sign and factor where the programmer put it.
	asWritten bool
	// sparing leaves out the brackets round a subscripted variable that has an exponent.
	sparing bool
}

func (w *notation) subscripted(array *ir.Var, index string) string {
	if index[0] <= '9' {
		index = w.t.Spell(core.Raised.Replace(index), index)
	}
	return cmp.Or(w.names[array], "x") + "|" + index
}

func (w *notation) expression(e ir.Expr) string {
	if w.asWritten {
		return core.WriteSum(termsAsWritten(e), w.term)
	}
	return core.WriteSum(core.Terms(e), w.term)
}

// termsAsWritten takes a sum apart so that the front end would build the same tree again.
func termsAsWritten(e ir.Expr) []core.Term {
	if sum := ir.Operation(e, ir.Add, ir.Sub); sum != nil {
		return append(termsAsWritten(sum.X), termAsWritten(sum.Y, sum.Kind == ir.Sub))
	}
	if minus := ir.Operation(e, ir.Neg); minus != nil {
		return []core.Term{termAsWritten(minus.X, true)}
	}
	return []core.Term{termAsWritten(e, false)}
}

func termAsWritten(e ir.Expr, negative bool) core.Term {
	if quotient := ir.Operation(e, ir.Div); quotient != nil {
		return core.Term{Negative: negative, Factors: factorsAsWritten(quotient.X), Divisor: quotient.Y}
	}
	return core.Term{Negative: negative, Factors: factorsAsWritten(e)}
}

func factorsAsWritten(e ir.Expr) []ir.Expr {
	if product := ir.Operation(e, ir.Mul); product != nil {
		return append(factorsAsWritten(product.X), product.Y)
	}
	return []ir.Expr{e}
}

// term uses one solidus, since a second would multiply again.
func (w *notation) term(t core.Term) string {
	if t.Divisor == nil {
		return w.product(t.Factors)
	}
	divisors := core.FactorsOf(t.Divisor)
	if w.asWritten {
		divisors = factorsAsWritten(t.Divisor)
	}
	if w.isDividedInParts(divisors) {
		return w.product(t.Factors) + "/" + w.factor(t.Divisor)
	}
	// The front end may have made these two divisions of one long divisor.
	if inner := ir.Operation(t.Factors[0], ir.Div); w.asWritten && inner != nil && len(t.Factors) == 1 {
		first := factorsAsWritten(inner.Y)
		if !w.isDividedInParts(first) && w.isDividedInParts(append(first, divisors[0])) {
			return w.term(termAsWritten(inner, false)) + w.t.Spell("·", " ") + w.divisor(divisors)
		}
	}
	return w.product(t.Factors) + "/" + w.divisor(divisors)
}

// divisor has no star, which after the solidus would look as if it multiplied. A space joins factors too.
func (w *notation) divisor(factors []ir.Expr) string {
	return strings.ReplaceAll(w.product(factors), "*", " ")
}

// isDividedInParts reports whether the numbers among some divisors pass the machine's range.
// Unless they are bracketed, the front end then divides by a few at a time.
func (w *notation) isDividedInParts(factors []ir.Expr) bool {
	product := 1.0
	for i, f := range factors {
		if v, known := core.Evaluate(f); known {
			product *= v
		}
		if i > 0 && !(w.t.WritesInFull(product) && w.t.WritesInFull(1/product)) {
			return true
		}
	}
	return false
}

func (w *notation) product(factors []ir.Expr) (text string) {
	for _, f := range factors {
		next := w.factor(f)
		long := utf8.RuneCountInString(next) > 1 && next[0] != '('
		switch {
		case text == "":
		case '0' <= next[0] && next[0] <= '9':
			text += w.t.Spell("·", "*")
		case long || strings.ContainsAny(text, "|^"):
			text += " "
		}
		text += next
	}
	return text
}

func (w *notation) factor(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.Const:
		if e.Value == largestNumber {
			return strconv.FormatInt(largestNumber, 10) // with fewer digits it would be rounded up
		}
		if e.Value >= 0 {
			return core.Decimal(e.Value)
		}
	case *ir.Var:
		// Until names are chosen, a scalar is measured as if it will need a subscript.
		return cmp.Or(w.names[e], "x|1")
	case *ir.Elem:
		return w.subscripted(e.Array, w.factor(e.Index))
	case *ir.Call:
		if minus := ir.Operation(e.Args[0], ir.Neg); minus != nil && e.Name == "exp" {
			return w.function(laningNegativeExponential, minus.X)
		}
		return w.function(laningFunctions[e.Name], e.Args[0])
	case *ir.Op:
		switch e.Kind {
		case ir.Abs:
			return w.function(laningModulus, e.X)
		case ir.Pow:
			n, _ := core.Constant(e.Y)
			return w.base(e.X) + w.t.Exponent(int(n))
		}
	}
	if !ir.IsConstant(e) && !core.IsFormula(e) {
		w.t.Unknown(ir.Pos{}, e)
		return "?"
	}
	return "(" + w.expression(e) + ")"
}

func (w *notation) function(number string, x ir.Expr) string {
	return "F" + w.t.Spell(core.Raised.Replace(number), number) + "(" + w.expression(x) + ")"
}

// base keeps an exponent apart from any raised number before it.
func (w *notation) base(e ir.Expr) string {
	text := w.factor(e)
	subscripted := ir.VariableOf(e) != nil && strings.Contains(text, "|")
	switch {
	case subscripted && w.sparing:
		return text + " "
	case subscripted, ir.Operation(e, ir.Pow) != nil:
		return "(" + text + ")"
	}
	return text
}

// brackets returns how many are open at once when e is written.
func (w *notation) brackets(e ir.Expr) (most int) {
	open := 0
	for _, r := range w.expression(e) {
		switch r {
		case '(':
			open++
			most = max(most, open)
		case ')':
			open--
		}
	}
	return most
}
