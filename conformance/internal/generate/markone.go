package generate

import (
	"fmt"
	"strings"
)

// markOne writes Mark I Autocode, an operation to a line.
type markOne struct{ *text }

// The program's own variables and indices are numbered from 1. After them come these.
const (
	markOneSpare      = 11
	markOneArrays     = 30
	markOneSpareIndex = 9
	markOneLink       = "n18" // the way back from a procedure
)

var markOneFunctions = map[string]int{"sqrt": 1, "cos turns": 2, "exp": 3, "ln": 4, "atan/pi": 5, "abs": 6}

func (w markOne) program() {
	start := w.label()
	w.mark(start)
	w.block(w.main)
	w.line("H")
	for _, p := range w.procedures {
		w.mark(p.label)
		w.block(p.body)
		w.line("j%s", markOneLink)
	}
	w.line("(j%d)", start)
	if len(w.data) > 0 {
		w.line("%s", strings.Join(w.data, "\n"))
	}
}

func (w markOne) name(v variable) string {
	if v.index {
		return fmt.Sprint("n", 1+v.number)
	}
	return fmt.Sprint("v", 1+v.number)
}

func (w markOne) spare(index bool) string {
	if index {
		w.spareIndices++
		return fmt.Sprint("n", markOneSpareIndex+w.spareIndices-1)
	}
	w.spareReals++
	return fmt.Sprint("v", markOneSpare+w.spareReals-1)
}

// operand returns a variable or a signed constant, after the lines that work it out.
func (w markOne) operand(e expr, indices bool) string {
	digits, ok := signedConstant(e)
	if ok {
		return digits
	}
	switch e := e.(type) {
	case variable:
		return w.name(e)
	case element:
		position := markOneArrays + e.array.base + e.offset
		if e.index == nil {
			return fmt.Sprint("v", position)
		}
		selector := w.spare(true)
		w.line("%s = %s + %d", selector, w.name(*e.index), position)
		return "v" + selector
	}
	right := w.operation(e, indices)
	name := w.spare(indices)
	w.line("%s = %s", name, right)
	return name
}

// operation returns the right-hand side of a line.
func (w markOne) operation(e expr, indices bool) string {
	_, isConstant := signedConstant(e)
	switch e := e.(type) {
	case negation:
		if !isConstant {
			return "0 - " + w.operand(e.x, indices)
		}
	case function:
		return fmt.Sprintf("F%d(%s)", markOneFunctions[e.name], w.operand(e.x, indices))
	case binary:
		sign := strings.Replace(string(e.operator), "*", "⊗", 1)
		return fmt.Sprintf("%s %s %s", w.operand(e.x, indices), sign, w.operand(e.y, indices))
	}
	return w.operand(e, indices)
}

func (w markOne) assign(a assignment) {
	indices := isIndex(a.to)
	w.line("%s = %s", w.operand(a.to, indices), w.operation(a.from, indices))
}

func (w markOne) print(o output) { w.line("*%s = %s", w.spare(isIndex(o.x)), w.operand(o.x, false)) }
func (w markOne) jump(label int) { w.line("j%d", label) }

func (w markOne) jumpIf(c condition, label int) {
	c = c.withoutLess()
	w.line("j%d, %s %c %s", label, w.operand(c.x, c.ofIndices()), c.relation, w.operand(c.y, c.ofIndices()))
}

func (w markOne) other(s statement) bool {
	switch s := s.(type) {
	case input:
		w.line("%s = I", w.name(s.to))
		w.data = append(w.data, w.operand(s.from, false))
	case *procedure:
		back := w.label()
		w.line("%s = %d", markOneLink, back)
		w.jump(s.label)
		w.mark(back)
	default:
		return false
	}
	return true
}
