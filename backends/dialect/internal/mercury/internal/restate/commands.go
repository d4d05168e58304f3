package restate

import (
	"fmt"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/backends/dialect/internal/mercury/internal/spell"
	"github.com/autocode/autocode/ir"
)

// command writes one, or a transfer.
func (w *writer) command(s *ir.Command) string {
	x := s.Operands
	switch s.Verb {
	case "read":
		w.requireReading(x[0])
		return fmt.Sprintf("read (%s)", w.factor(unchecked(s.Results[0])))
	case "poly":
		return w.assigning(s.Results[0], s.Rounded) + w.function(s.Verb, x[0]) + " " + w.sums(x[1:]...)
	case "max", "min":
		return w.assigning(s.Results[0], s.Rounded) + w.function(s.Verb, x...)
	case "link":
		w.requireOwnNumbers(s.Cases)
		return fmt.Sprintf("%s) = %s)", w.factor(s.Results[0]), w.factor(x[0]))
	case "jump":
		w.requireOwnNumbers(s.Cases)
		return fmt.Sprintf("jump (%s)", w.factor(x[0]))
	case "across", "down":
		return s.Verb + " " + w.destination(s.Cases[0].Label)
	case "up", "rmp", "preserve", "restore":
		return s.Verb
	case "int.step":
		w.require(w.sums(s.Operands...) == "h, n, f0" && w.sums(s.Results...) == "x, y0, g0, h0")
		return fmt.Sprintf("int step (%d)", w.label(s.Cases[0].Label))
	case "int.return":
		return "592, 0"
	case "φ6":
		return w.drumTransfer(s, s.Results[0])
	case "φ7":
		return w.drumTransfer(s, x[2])
	}
	if strings.HasPrefix(s.Verb, "φ") {
		return w.matrix(s)
	}
	return w.pairs(s)
}

// unchecked returns a variable without the check that read gives to its suffix.
func unchecked(place ir.Expr) ir.Expr {
	return ir.MapOperands(place, func(suffix ir.Expr) ir.Expr {
		if check, ok := suffix.(*ir.Check); ok {
			return check.X
		}
		return suffix
	})
}

// requireReading is for what must be the next number of the data.
func (w *writer) requireReading(e ir.Expr) {
	if call := core.CallOf(e, "index"); call != nil {
		e = call.Args[0]
	}
	w.require(core.CallOf(e, core.ReadData, core.CarriedData) != nil)
}

// requireOwnNumbers is for the cases of a computed jump, which go by the numbers of their labels.
func (w *writer) requireOwnNumbers(cases []ir.Case) {
	for _, c := range cases {
		w.require(w.label(c.Label) == c.Value)
	}
}

// destination writes a label of any chapter. Chapter 0 is in no library programme.
func (w *writer) destination(label string) string {
	to := w.home[label]
	if !w.require(to != nil) {
		return "?"
	}
	text := fmt.Sprintf("%d/%d", w.numbers[label], to.number)
	if to.number != 0 && to.programme != w.chapter.programme {
		text += fmt.Sprint(" - ", to.programme)
	}
	return text
}

func (w *writer) operation(s *ir.Command, operands ...ir.Expr) string {
	return fmt.Sprintf("%s%s (%s)", w.Spell("φ", "F"), strings.TrimPrefix(s.Verb, "φ"), w.sums(operands...))
}

func (w *writer) drumTransfer(s *ir.Command, first ir.Expr) string {
	return w.operation(s, s.Operands[0]) + " " + w.sums(first, s.Operands[1])
}

func (w *writer) matrix(s *ir.Command) string {
	x := s.Operands
	switch s.Verb {
	case "φ8", "φ9":
		return w.operation(s, x...)
	case "φ10":
		w.requireReading(x[2])
		return w.operation(s, x[:2]...)
	case "φ25":
		return w.factor(s.Results[0]) + " = " + w.operation(s, x...)
	}
	w.require(!ir.IsConstant(x[0]))
	return w.factor(x[0]) + " = " + w.operation(s, x[1:]...)
}

func (w *writer) pairs(s *ir.Command) string {
	var halves []string
	for _, e := range append(s.Results[:2:2], s.Operands...) {
		halves = append(halves, w.signed(e))
	}
	return spell.Pairs(w.Translation, s.Verb, halves)
}
