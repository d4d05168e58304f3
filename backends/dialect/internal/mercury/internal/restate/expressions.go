package restate

import (
	"math"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// Nothing here changes the order of factors, on which the last digits may depend.

const (
	variableLetters = "abcdefghuvwxyzπ"
	indexLetters    = "ijklmnopqrst"
)

func (w *writer) sums(list ...ir.Expr) string { return core.Join(list, w.sum) }

// unwrapped leaves out what the language does to every index expression.
func unwrapped(e ir.Expr) ir.Expr {
	if op := ir.Operation(e, ir.Wrap); op != nil {
		return op.X
	}
	return e
}

func (w *writer) sum(e ir.Expr) string {
	op := ir.Operation(unwrapped(e), ir.Add, ir.Sub)
	if op == nil {
		return w.term(e)
	}
	last := w.term(op.Y)
	w.require(!strings.HasPrefix(last, "-"))
	if op.Kind == ir.Sub {
		return w.sum(op.X) + " - " + last
	}
	return w.sum(op.X) + " + " + last
}

// isTerm reports whether a quotient can be written with a solidus.
func isTerm(quotient *ir.Op) bool {
	divisor, _ := core.Constant(quotient.Y)
	oneFactor := ir.Operation(quotient.Y, ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Neg) == nil && divisor >= 0
	return oneFactor && ir.Operation(quotient.X, ir.Add, ir.Sub, ir.Div) == nil
}

func (w *writer) term(e ir.Expr) string {
	if op := ir.Operation(e, ir.Div); op != nil && w.require(isTerm(op)) {
		return w.term(op.X) + "/" + w.factor(op.Y)
	}
	factors := factorsOf(e)
	sign := ""
	first, _ := core.Constant(factors[0])
	if first < 0 || ir.Operation(factors[0], ir.Neg) != nil {
		sign = "-"
		factors[0] = core.Negative(factors[0])
	}
	return sign + w.product(factors)
}

func factorsOf(e ir.Expr) []ir.Expr {
	e = unwrapped(e)
	if op := ir.Operation(e, ir.Mul); op != nil {
		return append(factorsOf(op.X), op.Y)
	}
	return []ir.Expr{e}
}

// product writes factors side by side, so that none is taken for part of the one before.
func (w *writer) product(factors []ir.Expr) string {
	texts := make([]string, len(factors))
	for i, f := range factors {
		texts[i] = w.factor(f)
	}
	for i, next := range factors[1:] {
		before := texts[i]
		isNumber := ir.IsConstant(next)
		switch f := factors[i].(type) {
		case *ir.Var:
			takesSuffix := !f.Type.Int && !strings.HasSuffix(before, "'")
			w.require(!takesSuffix || !isNumber && ir.Operation(next, ir.Float) == nil)
		case *ir.Elem:
			if isNumber && ir.IsConstant(f.Index) {
				texts[i] = w.group(f.Array) + "(" + w.factor(f.Index) + ")"
			}
		case *ir.Const:
			if isNumber {
				texts[i], texts[i+1] = w.twoNumbers(before, texts[i+1])
			}
		}
	}
	return strings.Join(texts, "")
}

// twoNumbers spells a pair that stand together. Only a second point can part them, as in 1.2.3.
func (w *writer) twoNumbers(first, second string) (string, string) {
	if !strings.Contains(first, ".") {
		first += "."
	}
	if second == "0" {
		second = "0.0"
	}
	w.require(strings.HasPrefix(second, "0."))
	return first, strings.TrimPrefix(second, "0")
}

// signed writes one variable or index, or a number with any sign.
func (w *writer) signed(e ir.Expr) string {
	if v, isNumber := core.Constant(unwrapped(e)); isNumber {
		return core.Decimal(v)
	}
	return w.factor(e)
}

func (w *writer) factor(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.Const:
		w.require(e.Value >= 0)
		return core.Decimal(e.Value)
	case *ir.Var:
		return w.scalar(e)
	case *ir.Elem:
		return w.group(e.Array) + w.suffix(e.Index)
	case *ir.Op:
		if e.Kind == ir.Float {
			return w.factor(e.X)
		}
	}
	w.require(false)
	return "?"
}

func (w *writer) suffix(e ir.Expr) string {
	op := ir.Operation(e, ir.Add, ir.Sub)
	if op == nil {
		return w.factor(e)
	}
	w.require(ir.VariableOf(op.X) != nil && ir.IsConstant(op.Y))
	return "(" + strings.ReplaceAll(w.sum(e), " ", "") + ")"
}

func (w *writer) scalar(v *ir.Var) string {
	if v.Type.Int {
		w.require(v.Type == ir.Index && isOneOf(v.Name, indexLetters) && v.Init == nil)
		return v.Name
	}
	if v.Name == "π" {
		w.require(len(v.Init) == 1 && core.IsNumber(v.Init[0], math.Pi))
	} else {
		w.require(v.Init == nil)
	}
	letter := strings.TrimSuffix(v.Name, "'")
	return w.letter(letter) + v.Name[len(letter):]
}

// group returns the letter of one, which must lie where the chapter's directives put it.
func (w *writer) group(v *ir.Var) string {
	names := v.Written()
	if !w.require(v.In != nil && v.In.Init == nil && len(names) > 0) {
		return "?"
	}
	offset, reserved := w.chapter.offsets[names[0]]
	w.require(reserved && offset == v.Offset && v.First == 0)
	return w.letter(names[0])
}

func (w *writer) letter(name string) string {
	w.require(isOneOf(name, variableLetters))
	if name == "π" {
		return w.Spell("π", "$")
	}
	return name
}

func isOneOf(name, letters string) bool {
	return utf8.RuneCountInString(name) == 1 && strings.Contains(letters, name)
}
