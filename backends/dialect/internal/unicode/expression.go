package unicode

import (
	"fmt"
	"math"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// A speller writes expressions.
type speller struct {
	*core.Translation
	name      func(*ir.Var) string
	operation func(routine string) string // the name of a subprogram, or ""

	// asWritten says that the program is UNICODE's own, so that its signs stay where they are.
	asWritten bool
	unknown   ir.Expr // one that it could not write
}

// The hierarchy of operations.
const (
	inSum = iota
	inProduct
	inFunction
	inPower
	inPrimary
)

func (s *speller) expression(e ir.Expr) string { return s.operand(e, inSum) }

// operand writes e, in parentheses if it binds more loosely than the given level.
func (s *speller) operand(e ir.Expr, level int) string {
	text, own := s.bare(e)
	if own < level {
		return "(" + text + ")"
	}
	return text
}

func (s *speller) bare(e ir.Expr) (text string, level int) {
	switch e := e.(type) {
	case *ir.Var:
		return s.name(e), inPrimary
	case *ir.Entry:
		return s.entry(e), inPrimary
	case *ir.Elem:
		if !s.asWritten {
			return s.name(e.Array) + "(" + s.expression(e.Index) + ")", inPrimary
		}
	case *ir.Const:
		if e.Value < 0 {
			return core.Decimal(e.Value), inSum
		}
		return core.Decimal(e.Value), inPrimary
	case *ir.Call:
		return s.call(e)
	case *ir.Op:
		return s.operator(e)
	}
	s.unknown = e
	return "", inPrimary
}

func (s *speller) entry(e *ir.Entry) string {
	var args []string
	for i, arg := range e.Args {
		text := s.expression(arg)
		if e.Table.IsFunction() && e.Table.Arguments[i].Of != "" {
			text = e.Table.Arguments[i].Of + "(" + text + ")"
		}
		args = append(args, text)
	}
	return s.name(e.Table) + "(" + strings.Join(args, ",") + ")"
}

func (s *speller) call(e *ir.Call) (text string, level int) {
	sub := s.operation(e.Name)
	switch {
	case sub != "" && len(e.Args) == 0:
		return sub, inPrimary
	case sub != "":
		return sub + "(" + core.Join(e.Args, s.actual) + ")", inPrimary
	case e.Name == "arctan":
		return "ATAN (" + s.expression(e.Args[0]) + ")", inFunction
	case unicodeFunctions[e.Name] != "" && ir.IsConstant(e.Args[0]):
		// SIN 2 * X would look like the sine of the product.
		return unicodeFunctions[e.Name] + " (" + s.expression(e.Args[0]) + ")", inFunction
	case callsInChain(e) > readableChain:
		// Only so many parentheses may be open at once.
		return unicodeFunctions[e.Name] + " " + s.operand(e.Args[0], inFunction), inFunction
	case unicodeFunctions[e.Name] != "":
		return unicodeFunctions[e.Name] + " " + s.operand(e.Args[0], inPrimary), inFunction
	}
	s.unknown = e
	return "", inPrimary
}

// readableChain is how many functions of functions are written with parentheses.
const readableChain = 4

// callsInChain counts the functions in one such as SIN COS SIN X.
func callsInChain(e ir.Expr) int {
	call, ok := e.(*ir.Call)
	if !ok || unicodeFunctions[call.Name] == "" {
		return 0
	}
	return 1 + callsInChain(call.Args[0])
}

// actual writes an operand of a subprogram. A whole array is given by a view that is written in only that way.
func (s *speller) actual(e ir.Expr) string {
	if entry, ok := e.(*ir.Entry); ok && entry.Table.In != nil && len(entry.Table.Written()) == 1 {
		return asOperand(entry.Table)
	}
	return s.expression(e)
}

// asOperand returns the last way in which a variable is written, which for a view is as in G(J).
func asOperand(v *ir.Var) string {
	names := append([]string{v.Name}, v.Written()...)
	return names[len(names)-1]
}

var operators = map[ir.OpKind]string{ir.Add: " + ", ir.Sub: " - ", ir.Mul: " * ", ir.Div: " / "}

func (s *speller) operator(op *ir.Op) (text string, level int) {
	switch op.Kind {
	case ir.Neg:
		if s.asWritten {
			return "-" + s.operand(op.X, inFunction), inSum
		}
		return "-" + s.operand(op.X, inProduct), inSum
	case ir.Abs:
		return "|" + s.expression(op.X) + "|", inPrimary
	case ir.Pow:
		return s.power(op.X, op.Y), inPower
	case ir.Add, ir.Sub:
		kind, right := op.Kind, op.Y
		if size, isNegative := core.Unsigned(op.Y); isNegative && !s.asWritten {
			kind, right = ir.Add+ir.Sub-kind, size
		}
		return s.expression(op.X) + operators[kind] + s.operand(right, inProduct), inSum
	case ir.Mul, ir.Div:
		// A sign at the front of a product needs no parentheses of its own.
		left, level := s.bare(op.X)
		if ir.Operation(op.X, ir.Add, ir.Sub) != nil {
			left = "(" + left + ")"
			level = inProduct
		}
		return left + operators[op.Kind] + s.operand(op.Y, inFunction), min(level, inProduct)
	}
	s.unknown = op
	return "", inPrimary
}

// longestRaised is the largest number that is written as a superscript.
const longestRaised = 999

var raised = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹", "-", "⁻", "/", "ᐟ")

// power writes a superscript where it can. In ASCII it writes POW, since the manual has no sign for a power.
func (s *speller) power(x, y ir.Expr) string {
	base := s.operand(x, inPrimary)
	top, bottom := asFraction(y)
	switch bottom {
	case 0:
		return base + " POW " + s.operand(y, inPrimary)
	case 1:
		return base + s.Spell(raised.Replace(fmt.Sprint(top)), fmt.Sprint(" POW ", top))
	}
	fraction := fmt.Sprint(top, "/", bottom)
	return base + s.Spell(raised.Replace(fraction), " POW ("+fraction+")")
}

// asFraction returns an exponent that is a whole number, or reads better as a fraction than
// as a decimal. For any other the bottom is 0.
func asFraction(y ir.Expr) (top, bottom int) {
	if op := ir.Operation(y, ir.Div); op != nil && isRaisable(op.X) && isRaisable(op.Y) {
		x, _ := core.Constant(op.X)
		y, _ := core.Constant(op.Y)
		if y > 1 {
			return int(x), int(y)
		}
	}
	v, known := core.Constant(y)
	if !known || math.Abs(v) > longestRaised {
		return 0, 0
	}
	isShort := len(core.Decimal(v)) <= longestValue/2
	for bottom = 1; bottom <= longestRaised; bottom++ {
		top := math.Round(v * float64(bottom))
		if top/float64(bottom) == v && (bottom <= 2 || !isShort) {
			return int(top), bottom
		}
	}
	return 0, 0
}

func isRaisable(e ir.Expr) bool {
	v, known := core.Constant(e)
	return known && core.IsWhole(v) && math.Abs(v) <= longestRaised
}
