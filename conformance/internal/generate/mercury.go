package generate

import (
	"fmt"
	"strings"
)

// mercury writes Mercury Autocode. It has no parentheses, so parts of an expression go into the
// primed variables, or the indices q to s. The index t holds the way back from a procedure.
type mercury struct{ *text }

const (
	mercuryReals        = "abcdeuvwyz"
	mercuryIndices      = "ijklmnop"
	mercurySpares       = "abcdeghuvwyz"
	mercurySpareIndices = "qrs"
	mercuryGroups       = "uvabcdewz" // leaving f, g, h and y to int step
)

var mercuryFunctions = map[string]string{
	"sqrt": "sqrt", "sin": "sin", "cos": "cos", "tan": "tan", "exp": "exp", "ln": "log", "abs": "mod",
	"int pt": "int pt", "fr pt": "fr pt",
}

func (w mercury) program() {
	for _, p := range w.procedures {
		if p.chapter != 0 {
			w.chapter(p)
		}
	}
	w.head(0)
	w.block(w.main)
	w.line("end")
	for _, p := range w.procedures {
		if p.chapter == 0 {
			w.mark(p.label)
			w.block(p.body)
			w.line("jump (t)")
		}
	}
	w.line("close")
	if len(w.data) > 0 {
		w.line("→\n%s", strings.Join(w.data, "\n"))
	}
}

func (w mercury) head(chapter int) {
	w.line("chapter %d", chapter)
	for _, a := range w.arrays {
		w.line("%c → %d", mercuryGroups[a.number], a.size)
	}
	for _, d := range w.directives {
		w.line("%s", d)
	}
}

func (w mercury) chapter(p *procedure) {
	w.head(p.chapter)
	w.mark(p.label)
	w.block(p.body)
	if p.across != 0 {
		w.line("across %d/0", p.across)
	} else {
		w.line("up")
	}
	w.line("close")
}

func (w mercury) name(v variable) string {
	if v.index {
		return string(mercuryIndices[v.number])
	}
	return string(mercuryReals[v.number])
}

// An equation writes the right-hand side of one assignment.
type equation struct {
	mercury
	sign    string
	indices bool
}

func (w mercury) equation(indices, rounded bool) equation {
	if indices || rounded {
		return equation{w, "=", indices}
	}
	return equation{w, "≈", indices}
}

func (w mercury) assign(a assignment) {
	q := w.equation(isIndex(a.to), a.rounded)
	q.write(q.factor(a.to), a.from)
}

func (q equation) write(to string, e expr) {
	f, ok := e.(function)
	if ok {
		q.line("%s = φ %s (%s)", to, mercuryFunctions[f.name], q.sum(f.x))
		return
	}
	q.line("%s %s %s", to, q.sign, q.sum(e))
}

func (q equation) sum(e expr) string {
	switch e := e.(type) {
	case negation:
		return "-" + q.term(e.x)
	case binary:
		if levelOf(e) == sumLevel {
			return fmt.Sprintf("%s %c %s", q.sum(e.x), e.operator, q.term(e.y))
		}
	}
	return q.term(e)
}

func (q equation) term(e expr) string {
	b, ok := e.(binary)
	if ok && b.operator == '/' {
		return q.product(b.x) + "/" + q.factor(b.y)
	}
	return q.product(e)
}

// product never puts a constant or an index after a variable, where it would be a suffix.
func (q equation) product(e expr) string {
	b, ok := e.(binary)
	if !ok || b.operator != '*' {
		return q.factor(e)
	}
	left := q.product(b.x)
	_, constantFirst := b.x.(constant)
	_, constantSecond := b.y.(constant)
	looksLikeSuffix := isIndex(b.y) && !q.indices && !constantFirst
	if constantSecond || looksLikeSuffix {
		return left + q.spare(b.y)
	}
	return left + q.factor(b.y)
}

func (q equation) factor(e expr) string {
	switch e := e.(type) {
	case constant:
		return digitsOf(e.exact())
	case variable:
		return q.name(e)
	case element:
		return fmt.Sprintf("%c(%s)", mercuryGroups[e.array.number], q.subscript(e))
	}
	return q.spare(e)
}

// spare works out e in working space, and returns the name of that.
func (q equation) spare(e expr) string {
	var name string
	if q.indices {
		name = string(mercurySpareIndices[q.spareIndices])
		q.spareIndices++
	} else {
		name = string(mercurySpares[q.spareReals]) + "'"
		q.spareReals++
	}
	q.write(name, e)
	return name
}

// operand writes a variable or a signed constant.
func (w mercury) operand(e expr, indices bool) string {
	digits, ok := signedConstant(e)
	if ok {
		return digits
	}
	return w.equation(indices, false).factor(e)
}

func (w mercury) print(o output) {
	w.line("print (%s) %d, %d", w.operand(o.x, false), o.before, o.after)
	w.line("newline")
}

func (w mercury) jump(label int) { w.line("jump %d", label) }

func (w mercury) jumpIf(c condition, label int) {
	c = c.withoutLess()
	w.line("jump %d, %s %c %s", label, w.operand(c.x, c.ofIndices()), c.relation, w.operand(c.y, c.ofIndices()))
}

func (w mercury) other(s statement) bool {
	switch s := s.(type) {
	case cycle:
		w.line("%s = %s(%d)%s", w.name(s.index), w.operand(s.from, true), s.by, w.operand(s.to, true))
		w.loop(&loopLabels{}, s.body, func() { w.line("repeat") })
	case input:
		w.line("read (%s)", w.name(s.to))
		w.data = append(w.data, w.operand(s.from, false))
	case *procedure:
		w.call(s)
	default:
		return false
	}
	return true
}

func (w mercury) call(p *procedure) {
	if p.chapter != 0 {
		w.line("down %d/%d", p.label, p.chapter)
		w.mark(p.across)
		return
	}
	back := w.label()
	w.line("t) = %d)", back)
	w.jump(p.label)
	w.mark(back)
}
