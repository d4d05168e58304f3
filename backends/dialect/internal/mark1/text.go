package mark1

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// spell returns a line for each statement of a tape. The instructions stand in one column,
// with their labels, brackets and stars in the margin.
func spell(t *core.Translation, tape []ir.Stmt) (lines []string) {
	margin := len("1 *")
	for _, s := range tape {
		if in, ok := s.(*ir.TapeLine); ok && in.Labelled {
			margin = max(margin, len(strconv.Itoa(in.Label)+" *"))
		}
	}
	for _, s := range tape {
		switch s := s.(type) {
		case *ir.TapeLine:
			lines = append(lines, strings.TrimRight(instructionText(t, s, margin), " "))
		case *ir.Numbers:
			lines = append(lines, numbersText(s))
		}
	}
	return lines
}

func numbersText(s *ir.Numbers) string {
	var words []string
	for _, value := range s.Values {
		words = append(words, core.Decimal(value.Value))
	}
	if s.Unreadable != "" {
		words = append(words, s.Unreadable)
	}
	return strings.Join(words, "  ")
}

func instructionText(t *core.Translation, in *ir.TapeLine, margin int) string {
	var label, marks string
	if in.Labelled {
		label = strconv.Itoa(in.Label)
	}
	if in.Opens {
		marks = "("
	}
	prefixes := in.Prefixes
	switch {
	case prefixes == "*", prefixes == "P":
		marks += prefixes
		prefixes = ""
	case prefixes != "" && in.Operation != "" && in.Target != nil:
		prefixes += " "
	}
	line := fmt.Sprintf("%-*s", margin-len(marks), label) + marks + prefixes + operationText(t, in)
	if in.Closes {
		line += ")"
	}
	return line
}

func operationText(t *core.Translation, in *ir.TapeLine) string {
	switch in.Operation {
	case "", "H", "T":
		return in.Operation
	case "j":
		if len(in.Operands) == 0 {
			return "j" + quantityText(*in.Target)
		}
		return "j" + quantityText(*in.Target) + ", " + operandsText(in, relationText(t, in.Rel))
	}
	if in.Target == nil {
		return "= " + valueText(t, in)
	}
	return quantityText(*in.Target) + " = " + valueText(t, in)
}

func valueText(t *core.Translation, in *ir.TapeLine) string {
	switch in.Operation {
	case "I":
		return "I"
	case "F":
		return fmt.Sprintf("F%d(%s)", in.Function, core.Join(in.Operands, quantityText))
	case "=":
		return quantityText(in.Operands[0])
	case "*":
		return operandsText(in, t.Spell("⊗", "x"))
	case "/":
		return quantityText(in.Operands[0]) + "/" + quantityText(in.Operands[1])
	}
	return operandsText(in, in.Operation)
}

func operandsText(in *ir.TapeLine, sign string) string {
	return quantityText(in.Operands[0]) + " " + sign + " " + quantityText(in.Operands[1])
}

func relationText(t *core.Translation, rel ir.Rel) string {
	return map[ir.Rel]string{
		ir.Eq: "=", ir.Ne: t.Spell("≠", "!="),
		ir.Gt: ">", ir.Ge: t.Spell("≥", ">="),
		ir.Lt: "<", ir.Le: t.Spell("≤", "<="),
	}[rel]
}

func quantityText(q ir.Quantity) string {
	if q.Kind == aConstant {
		return core.Decimal(q.Value)
	}
	return q.Kind + strconv.Itoa(q.Number)
}
