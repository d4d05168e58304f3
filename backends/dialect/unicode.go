package dialect

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

var unicodeFunctions = map[string]string{"sin": "SIN", "cos": "COS", "tan": "TAN", "log10": "LOG", "ln": "LN", "exp": "EXP", "sqrt": "SQRT"}

// unicodeWords are those of the language that are short enough to be taken for names.
const unicodeWords = "AND BY WITH THRU THEN TO NOT TAPE POW START STOP END VARY JUMP IF RESUME WRITE LIST TYPE PRINT SUB RESULT EXIT " +
	"DELETE CHANGE INSERT SIN COS TAN LOG LN EXP SQRT"

// A unicodeUnit writes the program, or a subprogram.
type unicodeUnit struct {
	*unit
	namer
	operations map[*unit]string // the names of the subprograms
	result     *ir.Var
	numbers    *numbers
	lines      []sentence
}

type sentence struct {
	number int
	text   string
}

func writeUnicode(t *translation) string {
	names, operations := newNamer(), map[*unit]string{}
	for word := range strings.FieldsSeq(unicodeWords) {
		names.taken[word] = true
	}
	for _, sub := range t.subprograms {
		operations[sub] = names.symbol(&ir.Var{Name: strings.TrimPrefix(sub.routine.Name, "plain.")}, "")
	}
	var lines []sentence
	for _, u := range append([]*unit{t.main}, t.subprograms...) {
		w := &unicodeUnit{unit: u, namer: newNamer(), operations: operations, result: &ir.Var{Name: "r"}}
		for name := range names.taken {
			w.namer.taken[name] = true
		}
		w.restrict()
		w.heading()
		w.statements()
		lines = append(lines, w.lines...)
	}
	var b strings.Builder
	for _, s := range append(lines, sentence{text: "END OF TAPE ."}) {
		b.WriteString(folded(fmt.Sprintf("%-6s%s", strings.TrimPrefix(strconv.Itoa(s.number), "0"), s.text)))
	}
	return b.String()
}

// folded carries a long line over, after an operation or a comma so that it plainly runs on.
func folded(line string) (text string) {
	const width, indent = 100, "          "
	for utf8Len(line) > width {
		cut := 0
		for i := len(indent) + 1; i < len(line) && utf8Len(line[:i]) <= width; i++ {
			if line[i] == ' ' && strings.IndexByte("+-*/,", line[i-1]) >= 0 {
				cut = i
			}
		}
		if cut == 0 {
			break
		}
		text, line = text+line[:cut]+"\n", indent+line[cut+1:]
	}
	return text + strings.TrimRight(line, " ") + "\n"
}

func utf8Len(s string) int { return len([]rune(s)) }

var notInSymbol = regexp.MustCompile(`[^A-Z0-9]`)

// symbol names v as nearly as six letters and digits allow, with an initial if one is given.
func (n namer) symbol(v *ir.Var, initial string) string {
	stem := strings.NewReplacer("π", "PI", "'", "P").Replace(v.Name[strings.LastIndex(v.Name, ".")+1:])
	if own := sourceName(v); own != "" && own[0] <= 'Z' {
		stem = own
	}
	if stem = notInSymbol.ReplaceAllString(strings.ToUpper(stem), ""); strings.Trim(stem, "0123456789") == "" {
		stem = "W" + stem
	}
	if initial != "" && (stem[0] < 'I' || stem[0] > 'M') {
		stem = initial + stem
	}
	for i, suffix := 1, ""; n.of[v] == ""; i, suffix = i+1, strconv.Itoa(i) {
		n.give(v, "", stem[:min(len(stem), 6-len(suffix))]+suffix)
	}
	return n.of[v]
}

// restrict leaves only what the language can say.
func (w *unicodeUnit) restrict() {
	w.expandSwitches(nil)
	w.expandLoops(func(l loop) bool {
		return !w.enteredFromOutside(l) && !slices.ContainsFunc(l.Counters, func(c ir.Counter) bool {
			return !isValue(c.By) || !isValue(c.To) || isNumber(c.By, 0) || !isValue(c.From) && len(l.Counters) > 1
		})
	})
	w.rebase(1)
	w.initialise(nil)
	w.rewrite(func(s ir.Stmt) {
		switch s := s.(type) {
		case *ir.Assign:
			target := w.subscripts(s.Target)
			if e, ok := target.(*ir.Elem); ok && !isSimple(e.Index) {
				target = &ir.Elem{Array: e.Array, Index: w.hold("work", e.Index)}
			}
			w.Assign(target, w.subscripts(s.Value))
		case *ir.Return:
			w.Assign(w.result, w.subscripts(s.Value))
			w.Emit(&ir.Return{Pos: s.Pos})
		case *ir.If:
			w.If(w.operand(s.X, true), s.Rel, w.operand(s.Y, true), s.Label)
		case *ir.Print:
			w.Print("", w.operand(s.Args[0], false))
		case *ir.Loop:
			loop := &ir.Loop{Pos: s.Pos, Name: s.Name, Counters: slices.Clone(s.Counters)}
			if c := &loop.Counters[0]; !isValue(c.From) {
				c.From = w.hold("work", w.subscripts(c.From))
			}
			w.Emit(loop)
		default:
			w.Emit(s)
		}
	})
}

// isValue reports whether a VARY could have e: a constant, or a scalar with or without a sign.
func isValue(e ir.Expr) bool {
	if op := operation(e, ir.Neg); op != nil {
		e = op.X
	}
	v, known := constant(e)
	return isSimple(e) && (!known || len(decimal(math.Abs(v))) < 20)
}

// operand returns e as a variable, or if that will do as a constant.
func (w *unicodeUnit) operand(e ir.Expr, constants bool) ir.Expr {
	if e = w.subscripts(e); variableOf(e) != nil || constants && isSimple(e) && isValue(e) {
		return e
	}
	return w.hold("work", e)
}

// subscripts takes out of each subscript any element or function.
func (w *unicodeUnit) subscripts(e ir.Expr) ir.Expr {
	return ir.Rewrite(e, func(e ir.Expr) ir.Expr {
		element, ok := e.(*ir.Elem)
		if !ok {
			return e
		}
		index, plain := unrounded(element.Index), true
		ir.Walk(index, func(e ir.Expr) { plain = plain && (isSimple(e) || operation(e, ir.Add, ir.Sub, ir.Mul) != nil) })
		if v, known := constant(index); known && (v < 0.5 || v >= float64(element.Array.First+element.Array.Len)-0.5) || !plain {
			index = w.hold("work", index)
		} else if known {
			index = ir.RealConst(math.Floor(v + 0.5))
		}
		return &ir.Elem{Array: element.Array, Index: index}
	})
}

// chooseNames lets the programmer's own names go first, if they need no change.
func (w *unicodeUnit) chooseNames() []*ir.Var {
	vars, initials := slices.Concat(w.routine.Params, w.variables()), map[*ir.Var]string{}
	for _, s := range w.Body {
		visit(s, func(e ir.Expr) {
			if element, ok := e.(*ir.Elem); ok {
				ir.Walk(element.Index, func(e ir.Expr) { initials[variableOf(e)] = "I" })
			}
		})
	}
	for pass := range 3 {
		for _, v := range vars {
			own := slices.Contains(w.source.Vars, v) && sourceName(v) != ""
			if pass == 0 && own && initials[v] == "" || pass == 1 && sourceName(v) != "" && (own || v.Len > 0) || pass == 2 {
				w.symbol(v, initials[v])
			}
		}
	}
	return vars
}

func (w *unicodeUnit) add(format string, args ...any) {
	w.lines = append(w.lines, sentence{text: fmt.Sprintf(format, args...) + " ."})
}

func (w *unicodeUnit) heading() {
	vars := w.chooseNames()
	if w.unit == w.main {
		w.add("UNICODE PROGRAM")
		if renamed := w.renamings(w.translation, vars); renamed != nil {
			comment := strings.ToUpper(strings.ReplaceAll(strings.Join(renamed, ", "), "π", "pi"))
			w.lines = append(w.lines, sentence{text: "(RENAMED: " + comment + ")"})
		}
	} else {
		w.lines = append(w.lines, sentence{})
		w.add("SUB %s (%s)", w.operations[w.unit], join(w.routine.Params, func(v *ir.Var) string { return w.of[v] }))
		w.add("RESULT %s", w.symbol(w.result, ""))
	}
	if arrays := slices.DeleteFunc(vars, func(v *ir.Var) bool { return v.Len == 0 }); len(arrays) > 0 {
		w.add("DIMENSION %s", join(arrays, func(v *ir.Var) string { return fmt.Sprintf("%s(%d)", w.of[v], v.Len) }))
	}
	w.add("START")
}

func join[T any](list []T, write func(T) string) string {
	var texts []string
	for _, item := range list {
		texts = append(texts, write(item))
	}
	return strings.Join(texts, ", ")
}

// numbered returns the number of a sentence, giving it one if need be.
func (w *unicodeUnit) numbered(i int) int {
	if w.lines[i].number == 0 {
		w.lines[i].number = w.numbers.fresh()
	}
	return w.lines[i].number
}

var unicodeRelations = map[ir.Rel]string{ir.Eq: "=", ir.Ne: "NOT =", ir.Lt: "<", ir.Ge: ">=", ir.Gt: ">", ir.Le: "<="}

func (w *unicodeUnit) statements() {
	w.numbers = numberLabels(w.Body, math.MaxInt32)
	var open []int // the VARY sentences whose ranges have not ended
	var last ir.Stmt
	label, stops := 0, false
	for _, s := range w.Body {
		first := len(w.lines)
		switch s := s.(type) {
		case *ir.Label:
			label = w.numbers.of[s.Name]
		case *ir.Assign:
			if mentions(s.Value, variableOf(s.Target)) {
				w.add("REPLACE %s BY %s", w.expression(s.Target, 0), w.expression(s.Value, 0))
			} else {
				w.add("%s = %s", w.expression(s.Target, 0), w.expression(s.Value, 0))
			}
		case *ir.If:
			w.add("IF %s %s %s, JUMP TO SENTENCE %d", w.value(s.X), unicodeRelations[s.Rel], w.value(s.Y), w.numbers.of[s.Label])
		case *ir.Goto:
			w.add("JUMP TO SENTENCE %d", w.numbers.of[s.Label])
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
			stops = true
		case *ir.Return:
			w.add("EXIT")
		case *ir.Loop:
			open = append(open, first)
			w.add("VARY %s", strings.ReplaceAll(join(s.Counters, func(c ir.Counter) string {
				return fmt.Sprintf("%s %s(%s)%s", w.of[c.Var], w.value(c.From), w.value(c.By), w.value(c.To))
			}), ",", " WITH"))
		case *ir.Repeat:
			w.endRange(open[len(open)-1], label)
			open, label = open[:len(open)-1], 0
		}
		if last = s; len(w.lines) > first && label != 0 {
			w.lines[first].number, label = label, 0
		}
	}
	if w.unit == w.main && !stops {
		w.add("STOP")
	}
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
	for _, line := range captionLines(strings.ToUpper(text)) {
		for part := range slices.Chunk([]rune(line), 84) {
			text, depth := string(part), 0
			for _, r := range part {
				if depth >= 0 {
					depth += strings.Count(string(r), "(") - strings.Count(string(r), ")")
				}
			}
			if depth != 0 {
				text = strings.NewReplacer("(", "/", ")", "/").Replace(text)
			}
			w.add("PRINT (%s)", strings.ReplaceAll(text, "Π", "PI"))
		}
	}
}

// value writes an operand of IF or VARY, where a constant must be in full.
func (w *unicodeUnit) value(e ir.Expr) string {
	if v, known := constant(e); known {
		return map[bool]string{true: "-"}[v < 0] + decimal(math.Abs(v))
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
		return w.of[e], inPrimary
	case *ir.Elem:
		return w.of[e.Array] + "(" + w.expression(e.Index, inSum) + ")", inPrimary
	case *ir.Const:
		if e.Value < 0 {
			return "-" + w.expression(negative(e), inProduct), inSum
		}
		digits, tens := scientific(e.Value)
		if tens != 0 {
			return digits + " * 10" + w.exponent(tens), inProduct
		}
		return digits, inPrimary
	case *ir.Call:
		if sub := w.subprogram(e.Name); sub != nil {
			return w.operations[sub] + "(" + join(e.Args, func(e ir.Expr) string { return w.expression(e, inSum) }) + ")", inPrimary
		}
		return unicodeFunctions[e.Name] + " " + w.expression(e.Args[0], inPrimary), inFunction
	}
	op := e.(*ir.Op)
	switch op.Kind {
	case ir.Neg:
		return "-" + w.expression(op.X, inProduct), inSum
	case ir.Abs:
		return "|" + w.expression(op.X, inSum) + "|", inPrimary
	case ir.Pow:
		if n, known := constant(op.Y); known && n == math.Trunc(n) && math.Abs(n) < 1000 {
			return w.expression(op.X, inPrimary) + w.exponent(int(n)), inPower
		}
		return w.expression(op.X, inPrimary) + " POW " + w.expression(op.Y, inPrimary), inPower
	case ir.Add, ir.Sub:
		right := termOf(op.Y)
		if product := operation(op.Y, ir.Mul); product != nil && right.negative && rank(product.X) == 0 && termOf(product.X).negative {
			op = &ir.Op{Kind: ir.Add + ir.Sub - op.Kind, X: op.X, Y: ir.Binary(ir.Mul, negative(product.X), product.Y)}
		}
		return w.expression(op.X, inSum) + map[ir.OpKind]string{ir.Add: " + ", ir.Sub: " - "}[op.Kind] + w.expression(op.Y, inProduct), inSum
	}
	// A sign at the front of a product needs no parentheses of its own.
	left, level := w.bare(op.X)
	if operation(op.X, ir.Add, ir.Sub) != nil {
		left, level = "("+left+")", inProduct
	}
	return left + map[ir.OpKind]string{ir.Mul: " * ", ir.Div: " / "}[op.Kind] + w.expression(op.Y, inFunction), min(level, inProduct)
}
