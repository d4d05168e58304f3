package laning

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

func (w *laning) subscripted(array *ir.Var, index string) string {
	if index[0] <= '9' {
		index = w.Spell(core.Raised.Replace(index), index)
	}
	return cmp.Or(w.Of[array], "x") + "|" + index
}

// A laningLine is an instruction. One that counts is an equation, of which there may be 200.
type laningLine struct {
	number int
	text   string
	counts bool
	pos    ir.Pos
}

// isPrintAt reports whether l is a PRINT made from a statement of the source, whose other values may join it.
func (l laningLine) isPrintAt(pos ir.Pos) bool {
	return l.pos == pos && strings.HasPrefix(l.text, "PRINT")
}

func (w *laning) instructions(labels *core.Numbering) (lines []laningLine) {
	for _, v := range w.Variables() {
		if v.Len > 0 && !v.Sparse {
			lines = append(lines, laningLine{text: "ASSIGN " + w.subscripted(v, strconv.Itoa(max(core.LastSubscript(v), 1))) + ","})
		}
	}
	for _, v := range w.tables {
		var values []string
		for _, value := range v.Init[1-v.First:] {
			values = append(values, w.tableValue(value))
		}
		lines = append(lines, laningLine{text: w.Of[v] + "|N = " + strings.Join(values, ", ") + ",", counts: true})
	}
	number := 0
	for _, s := range w.Body {
		line := laningLine{number: number, counts: true, pos: s.Position()}
		switch s := s.(type) {
		case *ir.Label:
			number = labels.Of[s.Name]
			continue
		case *ir.Assign:
			value := w.expression(s.Value)
			if label := w.links.Label(s); label != "" {
				value = strconv.Itoa(labels.Of[label])
			}
			line.text = w.factor(s.Target) + " = " + value + ","
		case *ir.Print:
			if last := len(lines) - 1; number == 0 && last >= 0 && lines[last].isPrintAt(line.pos) {
				lines[last].text = strings.TrimSuffix(lines[last].text, ".") + ", " + w.factor(s.Args[0]) + "."
				continue
			}
			line.text = "PRINT " + w.factor(s.Args[0]) + "."
		case *ir.Stop:
			line.text = "STOP"
			line.counts = false
		default:
			// A jump cannot be numbered, so it is given an equation to stand behind.
			if number != 0 {
				lines = append(lines, laningLine{number, w.Of[w.test] + " = 0,", true, line.pos})
			}
			line = laningLine{text: w.jump(s, labels)}
		}
		lines = append(lines, line)
		number = 0
	}
	return lines
}

func (w *laning) jump(s ir.Stmt, labels *core.Numbering) string {
	switch s := s.(type) {
	case *ir.If:
		return fmt.Sprintf("CP %d,", labels.Of[s.Label])
	case *ir.Switch:
		return "SP " + w.factor(s.X) + ","
	case *ir.Goto:
		return fmt.Sprintf("SP %d,", labels.Of[s.Label])
	}
	w.Unknown(s.Position(), s)
	return ""
}

func (w *laning) text() string {
	labels := core.NumberLabels(w.Body, laningNumbered)
	lines := w.instructions(labels)
	var b strings.Builder
	total, unnumbered := 0, 0
	for _, line := range lines {
		if line.counts || line.number != 0 {
			total++
		}
	}
	for _, line := range lines {
		if line.counts && line.number == 0 {
			unnumbered++
			if unnumbered > laningUnnumbered {
				line.number = labels.Fresh()
			}
		}
		if line.number > laningNumbered {
			w.Refuse(line.pos, "%s has room for 200 equations, of which 100 may be numbered; "+
				"the translation has %d, and runs out of numbers here", w.Title, total)
			break
		}
		fmt.Fprintf(&b, "%-3s%s\n", strings.TrimPrefix(strconv.Itoa(line.number), "0"), line.text)
	}
	return b.String()
}

// tableValue writes a number, which in a table may have a power of ten.
func (w *laning) tableValue(e ir.Expr) string {
	v, _ := core.Constant(e)
	if w.WritesInFull(v) {
		return core.Decimal(v)
	}
	digits, tens := core.Scientific(v)
	return digits + w.Spell("·", "*") + "10" + w.Exponent(tens)
}

// expression uses one solidus to a term, since a second would multiply again.
func (w *laning) expression(e ir.Expr) string {
	return core.WriteSum(core.Terms(e), func(t core.Term) string {
		if t.Divisor == nil {
			return w.product(t.Factors)
		}
		return w.product(t.Factors) + "/" + w.divisor(t.Divisor)
	})
}

// divisor brackets a product whose numbers pass the machine's range. Without the brackets
// it would be divided by in parts.
func (w *laning) divisor(e ir.Expr) string {
	factors := core.FactorsOf(e)
	product := 1.0
	for _, f := range factors {
		if v, known := core.Evaluate(f); known {
			product *= v
		}
		if len(factors) > 1 && !(w.WritesInFull(product) && w.WritesInFull(1/product)) {
			return w.factor(e)
		}
	}
	// A star after the solidus would look as if it multiplied. A space joins factors too.
	return strings.ReplaceAll(w.product(factors), "*", " ")
}

func (w *laning) product(factors []ir.Expr) (text string) {
	for _, f := range factors {
		next := w.factor(f)
		long := utf8.RuneCountInString(next) > 1 && next[0] != '('
		switch {
		case text == "":
		case '0' <= next[0] && next[0] <= '9':
			text += w.Spell("·", "*")
		case long || strings.ContainsAny(text, "|^"):
			text += " "
		}
		text += next
	}
	return text
}

func (w *laning) factor(e ir.Expr) string {
	switch e := e.(type) {
	case *ir.Const:
		if e.Value >= 0 {
			return core.Decimal(e.Value)
		}
	case *ir.Var:
		// Until names are chosen, a scalar is measured as if it will need a subscript.
		return cmp.Or(w.Of[e], "x|1")
	case *ir.Elem:
		return w.subscripted(e.Array, w.factor(e.Index))
	case *ir.Call:
		return w.function(laningFunctions[e.Name], e.Args[0])
	case *ir.Op:
		switch e.Kind {
		case ir.Abs:
			return w.function(laningModulus, e.X)
		case ir.Pow:
			n, _ := core.Constant(e.Y)
			return w.base(e.X) + w.Exponent(int(n))
		}
	}
	if !ir.IsConstant(e) && !core.IsFormula(e) {
		w.Unknown(ir.Pos{}, e)
		return "?"
	}
	return "(" + w.expression(e) + ")"
}

func (w *laning) function(number string, x ir.Expr) string {
	return "F" + w.Spell(core.Raised.Replace(number), number) + "(" + w.expression(x) + ")"
}

// base brackets whatever ends in a raised number of its own.
func (w *laning) base(e ir.Expr) string {
	text := w.factor(e)
	subscripted := ir.VariableOf(e) != nil && strings.Contains(text, "|")
	if subscripted || ir.Operation(e, ir.Pow) != nil {
		return "(" + text + ")"
	}
	return text
}
