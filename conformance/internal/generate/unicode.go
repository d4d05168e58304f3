package generate

import (
	"fmt"
	"strings"
)

// unicode writes UNICODE. A subprogram's own variables have the same names as the program's.
type unicode struct{ *text }

var (
	unicodeReals     = strings.Fields("A B C D E G P Q X Y DX END1 DY END2")
	unicodeIndices   = strings.Fields("I J K L M IA JA KA")
	unicodeFunctions = map[string]string{
		"sqrt": "SQRT", "sin": "SIN", "cos": "COS", "tan": "TAN", "exp": "EXP", "ln": "LN", "log10": "LOG",
	}
	unicodeRelations = map[rune]string{'=': "=", '≠': "NOT =", '<': "<", '≤': "<=", '>': ">", '≥': ">="}
)

func (w unicode) program() {
	w.line("UNICODE PROGRAM .")
	w.dimension()
	for _, f := range w.functions {
		if f.special != nil {
			w.line("%s = %s .", w.expr(retained{f, []expr{f.special}}), w.expr(f.atSpecial))
		}
		if f.definition != nil {
			w.line("%s = %s .", w.expr(retained{f, []expr{f.dummy}}), w.expr(f.definition))
		}
	}
	w.line("START .")
	w.block(w.main)
	w.line("STOP .")
	for _, s := range w.subprograms {
		w.line("SUB S%d (H(J), A) .\nRESULT B .\nSTART .", s.number)
		w.block(s.body)
		w.line("EXIT .")
	}
	w.line("END OF TAPE .")
}

func (w unicode) dimension() {
	var items []string
	for _, a := range w.arrays {
		items = append(items, w.expr(element{array: a, offset: a.size}))
	}
	for _, f := range w.functions {
		v := retained{function: f}
		for _, n := range f.dimensions {
			v.arguments = append(v.arguments, whole(n))
		}
		items = append(items, w.expr(v))
	}
	if len(items) > 0 {
		w.line("DIMENSION %s .", strings.Join(items, ", "))
	}
}

func (w unicode) name(v variable) string {
	if v.index {
		return unicodeIndices[v.number]
	}
	return unicodeReals[v.number]
}

func (w unicode) expr(e expr) string {
	switch e := e.(type) {
	case constant:
		if e.power != 0 {
			return fmt.Sprintf("%s * 10^%d", digitsOf(e.digits), e.power)
		}
		return digitsOf(e.digits)
	case variable:
		return w.name(e)
	case element:
		return w.element(e.array, w.subscript(e))
	case retained:
		return fmt.Sprintf("F%d(%s)", e.function.number, w.list(e.arguments))
	case call:
		return fmt.Sprintf("S%d(%s, %s)", e.subprogram.number, w.element(e.array, "I"), w.expr(e.x))
	case negation:
		return "-" + enclosed(e.x, productLevel, w.expr)
	case power:
		return fmt.Sprintf("%s^%d", enclosed(e.x, atomLevel, w.expr), e.exponent)
	case function:
		if e.name == "abs" {
			return "|" + enclosed(e.x, atomLevel, w.expr) + "|"
		}
		return unicodeFunctions[e.name] + " " + enclosed(e.x, atomLevel, w.expr)
	case binary:
		level := levelOf(e)
		return fmt.Sprintf("%s %c %s", enclosed(e.x, level, w.expr), e.operator, enclosed(e.y, level+1, w.expr))
	}
	panic(fmt.Sprintf("generate: UNICODE cannot say %T", e))
}

func (w unicode) list(items []expr) string {
	var written []string
	for _, e := range items {
		written = append(written, w.expr(e))
	}
	return strings.Join(written, ", ")
}

func (w unicode) element(a *array, subscript string) string {
	switch {
	case a.dummy:
		return fmt.Sprintf("H(%s)", subscript)
	case a.matrix:
		return fmt.Sprintf("U%d(2, %s)", a.number, subscript)
	}
	return fmt.Sprintf("U%d(%s)", a.number, subscript)
}

// operand writes a place or a signed constant, after an equation that works it out if need be.
func (w unicode) operand(e expr) string {
	digits, ok := signedConstant(e)
	if ok {
		return digits
	}
	_, ok = e.(place)
	if ok {
		return w.expr(e)
	}
	w.spareReals++
	name := fmt.Sprint("T", w.spareReals)
	w.line("REPLACE %s BY %s .", name, w.expr(e))
	return name
}

func (w unicode) assign(a assignment) {
	left := w.expr(a.to)
	e, ok := a.to.(element)
	if ok && e.index != nil && e.offset != 0 {
		w.line("MA = %s .", w.subscript(e)) // a subscript on the left cannot be an expression
		left = w.element(e.array, "MA")
	}
	right := w.expr(a.from)
	symbol, _, _ := strings.Cut(left, "(")
	if strings.Contains(right, symbol) {
		w.line("REPLACE %s BY %s .", left, right)
	} else {
		w.line("%s = %s .", left, right)
	}
}

func (w unicode) print(o output) { w.line("TYPE (%s) .", w.expr(o.x)) }
func (w unicode) jump(label int) { w.line("JUMP TO SENTENCE %d .", label) }

func (w unicode) jumpIf(c condition, label int) {
	w.line("IF %s %s %s, JUMP TO SENTENCE %d .", w.operand(c.x), unicodeRelations[c.relation], w.operand(c.y), label)
}

func (w unicode) other(s statement) bool {
	switch s := s.(type) {
	case cycle:
		w.vary(varyOf([]modify{{x: s.index, p: s.from, q: whole(s.by), r: s.to}}, s.body))
	case vary:
		w.vary(s)
	case resume:
		head := w.innermost().vary
		if head == nil {
			return false
		}
		w.line("RESUME %d .", w.numbered(&head.label))
	case compute:
		w.line("COMPUTE %s .", w.expr(retained{s.function, []expr{s.argument}}))
	default:
		return false
	}
	return true
}

// vary numbers the first and the last sentence of the range. An inner range may end at the same one.
func (w unicode) vary(v vary) {
	var parts []string
	for _, m := range v.parts {
		values := w.list(m.list)
		if m.list == nil {
			values = fmt.Sprintf("%s(%s)%s", w.operand(m.p), w.operand(m.q), w.operand(m.r))
		}
		parts = append(parts, w.name(m.x)+" "+values)
	}
	w.line("VARY %s", strings.Join(parts, " WITH "))
	head := w.lines[len(w.lines)-1]
	first := w.label()
	w.mark(first)
	w.loop(&loopLabels{vary: head}, v.body, func() {
		w.settle()
		last := w.numbered(&w.lines[len(w.lines)-1].label)
		if last == first {
			head.text += fmt.Sprintf(" SENTENCE %d", first)
		} else {
			head.text += fmt.Sprintf(" SENTENCES %d THRU %d", first, last)
		}
	})
	if v.ifLeft != nil {
		finished := w.label()
		head.text += fmt.Sprintf(" THEN JUMP TO %d", finished)
		w.block(v.ifLeft)
		w.mark(finished)
	}
	head.text += " ."
}
