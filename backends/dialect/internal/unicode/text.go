package unicode

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// folded carries a long line over, where it plainly runs on.
func folded(line string) (text string) {
	const width, indent = 100, "          "
	if printsText.MatchString(line) {
		return line + "\n"
	}
	for utf8.RuneCountInString(line) > width {
		cut := 0
		for i := len(indent) + 1; i < len(line) && utf8.RuneCountInString(line[:i]) <= width; i++ {
			if line[i] == ' ' && runsOn.MatchString(line[:i]) {
				cut = i
			}
		}
		if cut == 0 {
			break
		}
		text += line[:cut] + "\n"
		line = indent + line[cut+1:]
	}
	return text + strings.TrimRight(line, " ") + "\n"
}

var printsText = regexp.MustCompile(`^[\d ]+PRINT `)

// runsOn matches the start of a sentence that cannot be the whole of one.
var runsOn = regexp.MustCompile(`([-+*/,=<>]| (BY|POW|WITH|THRU))$`)

func (w *unicodeUnit) add(format string, args ...any) {
	w.lines = append(w.lines, sentence{text: fmt.Sprintf(format, args...) + " ."})
}

func (w *unicodeUnit) heading() {
	vars := w.chooseNames()
	if w.Unit == w.Main {
		w.add("UNICODE PROGRAM")
		if renamed := w.Renamings(w.Translation, vars); renamed != nil {
			comment := strings.ToUpper(strings.ReplaceAll(strings.Join(renamed, ", "), "π", "pi"))
			w.lines = append(w.lines, sentence{text: "(RENAMED: " + comment + ")"})
		}
	} else {
		w.lines = append(w.lines, sentence{})
		w.add("SUB %s (%s)", w.operations[w.Unit], core.Join(w.Routine.Params, func(v *ir.Var) string { return w.Of[v] }))
		w.add("RESULT %s", symbol(w.Namer, w.result, w.result.Name, ""))
	}
	if arrays := slices.DeleteFunc(vars, func(v *ir.Var) bool { return v.Len == 0 }); len(arrays) > 0 {
		w.add("DIMENSION %s", core.Join(arrays, func(v *ir.Var) string { return fmt.Sprintf("%s(%d)", w.Of[v], v.Len) }))
	}
	w.add("START")
}

// numbered returns the number of a sentence, giving it one if need be.
func (w *unicodeUnit) numbered(i int) int {
	if w.lines[i].number == 0 {
		w.lines[i].number = w.numbers.Fresh()
	}
	return w.lines[i].number
}

var unicodeRelations = map[ir.Rel]string{ir.Eq: "=", ir.Ne: "NOT =", ir.Lt: "<", ir.Ge: ">=", ir.Gt: ">", ir.Le: "<="}

func (w *unicodeUnit) statements() {
	w.numbers = core.NumberLabels(w.Body, math.MaxInt32)
	var open []int // the VARY sentences whose ranges have not ended
	var last ir.Stmt
	label := 0
	for _, s := range w.Body {
		first := len(w.lines)
		switch s := s.(type) {
		case *ir.Label:
			label = w.numbers.Of[s.Name]
		case *ir.Assign:
			if ir.Mentions(s.Value, ir.VariableOf(s.Target)) {
				w.add("REPLACE %s BY %s", w.expression(s.Target, 0), w.expression(s.Value, 0))
			} else {
				w.add("%s = %s", w.expression(s.Target, 0), w.expression(s.Value, 0))
			}
		case *ir.If:
			w.add("IF %s %s %s, JUMP TO SENTENCE %d", w.value(s.X), unicodeRelations[s.Rel], w.value(s.Y), w.numbers.Of[s.Label])
		case *ir.Goto:
			w.add("JUMP TO SENTENCE %d", w.numbers.Of[s.Label])
		case *ir.Print:
			if before, ok := last.(*ir.Print); ok && before.Pos == s.Pos {
				w.lines[first-1].text = strings.TrimSuffix(w.lines[first-1].text, ") .") + ", " + w.value(s.Args[0]) + ") ."
			} else {
				w.add("TYPE (%s)", w.value(s.Args[0]))
			}
		case *ir.Text:
			w.print(s.Text)
		case *ir.Stop:
			w.add("STOP")
		case *ir.Return:
			w.add("EXIT")
		case *ir.Loop:
			open = append(open, first)
			w.vary(s.Counters)
		case *ir.Repeat:
			w.endRange(open[len(open)-1], label)
			open = open[:len(open)-1]
			label = 0
		default:
			w.Unknown(s.Position(), s)
		}
		last = s
		if len(w.lines) > first && label != 0 {
			w.lines[first].number = label
			label = 0
		}
	}
	// The rules ask for a way out, even if it is never taken.
	wayOut := "EXIT"
	if w.Unit == w.Main {
		wayOut = "STOP"
	}
	if !slices.ContainsFunc(w.lines, func(s sentence) bool { return s.text == wayOut+" ." }) {
		w.add("%s", wayOut)
	}
}

// vary begins one, to which endRange adds its range.
func (w *unicodeUnit) vary(counters []ir.Counter) {
	var parts []string
	for _, c := range counters {
		parts = append(parts, fmt.Sprintf("%s %s(%s)%s", w.Of[c.Var], w.value(c.From), w.value(c.By), w.value(c.To)))
	}
	w.add("VARY %s", strings.Join(parts, " WITH "))
}

// endRange finishes a VARY. A jump to the foot of its loop needs a sentence to land on.
func (w *unicodeUnit) endRange(vary, label int) {
	if label != 0 || vary == len(w.lines)-1 {
		w.add("RESUME %d", w.numbered(vary))
		w.lines[len(w.lines)-1].number = label
	}
	scope := fmt.Sprint(" SENTENCE ", w.numbered(vary+1))
	if last := len(w.lines) - 1; last > vary+1 {
		scope = fmt.Sprintf(" SENTENCES %d THRU %d", w.numbered(vary+1), w.numbered(last))
	}
	w.lines[vary].text = strings.TrimSuffix(w.lines[vary].text, " .") + scope + " ."
}

// print keeps each line within a blockette, and its parentheses in pairs.
func (w *unicodeUnit) print(text string) {
	const room = 84 // what a line has left beside its number and the word PRINT
	for _, line := range core.CaptionLines(strings.ToUpper(text)) {
		for part := range slices.Chunk([]rune(line), room) {
			text := string(part)
			if !isBalanced(text) {
				text = strings.NewReplacer("(", "/", ")", "/").Replace(text)
			}
			w.add("PRINT (%s)", strings.ReplaceAll(text, "Π", "PI"))
		}
	}
}

// isBalanced reports whether the parentheses of a text are in pairs.
func isBalanced(text string) bool {
	depth := 0
	for _, r := range text {
		switch r {
		case '(':
			depth++
		case ')':
			depth--
		}
		if depth < 0 {
			return false
		}
	}
	return depth == 0
}

// value writes an operand of IF or VARY, where a constant must be in full.
func (w *unicodeUnit) value(e ir.Expr) string {
	if v, known := core.Constant(e); known {
		return core.Decimal(v)
	}
	return w.expression(e, 0)
}

// The hierarchy of operations.
const (
	inSum = iota
	inProduct
	inFunction
	inPower
	inPrimary
)

// expression writes e, in parentheses if it binds more loosely than the given level.
func (w *unicodeUnit) expression(e ir.Expr, level int) string {
	text, own := w.bare(e)
	if own < level {
		return "(" + text + ")"
	}
	return text
}

func (w *unicodeUnit) bare(e ir.Expr) (text string, level int) {
	switch e := e.(type) {
	case *ir.Var:
		return w.Of[e], inPrimary
	case *ir.Elem:
		return w.Of[e.Array] + "(" + w.expression(e.Index, inSum) + ")", inPrimary
	case *ir.Const:
		if e.Value < 0 {
			return core.Decimal(e.Value), inSum
		}
		return core.Decimal(e.Value), inPrimary
	case *ir.Call:
		if sub := w.Subprogram(e.Name); sub != nil {
			return w.operations[sub] + "(" + core.Join(e.Args, func(e ir.Expr) string { return w.expression(e, inSum) }) + ")", inPrimary
		}
		return unicodeFunctions[e.Name] + " " + w.expression(e.Args[0], inPrimary), inFunction
	case *ir.Op:
		return w.operation(e)
	}
	w.Unknown(ir.Pos{}, e)
	return "", inPrimary
}

var unicodeOperators = map[ir.OpKind]string{ir.Add: " + ", ir.Sub: " - ", ir.Mul: " * ", ir.Div: " / "}

func (w *unicodeUnit) operation(op *ir.Op) (text string, level int) {
	switch op.Kind {
	case ir.Neg:
		return "-" + w.expression(op.X, inProduct), inSum
	case ir.Abs:
		return "|" + w.expression(op.X, inSum) + "|", inPrimary
	case ir.Pow:
		const longestRaised = 999
		n, known := core.Constant(op.Y)
		if known && core.IsWhole(n) && math.Abs(n) <= longestRaised {
			return w.expression(op.X, inPrimary) + w.Exponent(int(n)), inPower
		}
		return w.expression(op.X, inPrimary) + " POW " + w.expression(op.Y, inPrimary), inPower
	case ir.Add, ir.Sub:
		right, isNegative := core.Unsigned(op.Y)
		kind := ir.Add
		if isNegative != (op.Kind == ir.Sub) {
			kind = ir.Sub
		}
		return w.expression(op.X, inSum) + unicodeOperators[kind] + w.expression(right, inProduct), inSum
	case ir.Mul, ir.Div:
		// A sign at the front of a product needs no parentheses of its own.
		left, level := w.bare(op.X)
		if ir.Operation(op.X, ir.Add, ir.Sub) != nil {
			left = "(" + left + ")"
			level = inProduct
		}
		return left + unicodeOperators[op.Kind] + w.expression(op.Y, inFunction), min(level, inProduct)
	}
	w.Unknown(ir.Pos{}, op)
	return "", inPrimary
}
