package generate

import "fmt"

// laning writes Laning and Zierler's language. The letter e is tested, w holds the way back
// from a procedure, and h and t belong to differential equations.
type laning struct{ *text }

const (
	laningReals   = "abcdfguvxy"
	laningIndices = "ijklmnop"
	laningSpares  = "qrsz" // for subscripts that have an offset
	laningArrays  = "uvabcdfghijklmnpqrswxyz"
)

var laningFunctions = map[string]string{
	"sqrt": "F¹", "sin": "F2", "cos": "F³", "tan": "F4", "arcsin": "F5", "arctan": "F^7", "sec": "F8",
	"abs": "F11", "exp": "F13", "exp-": "F14", "sinh": "F15", "cosh": "F16", "tanh": "F17", "sech": "F18",
	"log10": "F21", "log2": "F22", "ln": "F²³",
}

func (w laning) program() {
	for _, a := range w.arrays {
		if !a.undeclared {
			w.line("ASSIGN %c|%d,", laningArrays[a.number], a.size)
		}
	}
	w.block(w.main)
	if len(w.procedures) > 0 {
		end := w.label()
		w.jump(end)
		for _, p := range w.procedures {
			w.mark(p.label)
			w.block(p.body)
			w.settle()
			w.line("SP w,")
		}
		w.mark(end)
	}
	w.line("STOP")
}

func (w laning) name(v variable) string {
	if v.index {
		return string(laningIndices[v.number])
	}
	return string(laningReals[v.number])
}

func (w laning) expr(e expr) string {
	switch e := e.(type) {
	case constant:
		if e.power != 0 {
			return fmt.Sprintf("%s·10^%d", digitsOf(e.digits), e.power)
		}
		return digitsOf(e.digits)
	case variable:
		return w.name(e)
	case element:
		return w.element(e)
	case negation:
		return "-" + enclosed(e.x, productLevel, w.expr)
	case power:
		_, isLetter := e.x.(variable)
		if isLetter {
			return fmt.Sprintf("%s^%d", w.expr(e.x), e.exponent)
		}
		return fmt.Sprintf("(%s)^%d", w.expr(e.x), e.exponent)
	case function:
		return fmt.Sprintf("%s(%s)", laningFunctions[e.name], w.expr(e.x))
	case binary:
		return w.binary(e)
	}
	panic(fmt.Sprintf("generate: Laning and Zierler cannot say %T", e))
}

func (w laning) binary(b binary) string {
	if levelOf(b) == sumLevel {
		return fmt.Sprintf("%s %c %s", w.expr(b.x), b.operator, enclosed(b.y, productLevel, w.expr))
	}
	// After a slash the factors divide, so a quotient on the left needs parentheses.
	level := productLevel
	left, ok := b.x.(binary)
	if ok && left.operator == '/' {
		level = powerLevel
	}
	sign := "/"
	if b.operator == '*' {
		sign = "·"
	}
	return enclosed(b.x, level, w.expr) + sign + enclosed(b.y, powerLevel, w.expr)
}

// element may first work out the subscript, which can only be a number or a letter.
func (w laning) element(e element) string {
	letter := laningArrays[e.array.number]
	if e.index == nil || e.offset == 0 {
		return fmt.Sprintf("%c|%s", letter, w.subscript(e))
	}
	n := w.spareIndices
	w.spareIndices++
	if n < len(laningSpares) {
		w.line("%c = %s,", laningSpares[n], w.subscript(e))
		return fmt.Sprintf("%c|%c", letter, laningSpares[n])
	}
	// The letters have run out, so this is not the left-hand side, and a copy will do.
	w.line("e = %s, e|%d = %c|e,", w.subscript(e), n, letter)
	return fmt.Sprintf("e|%d", n)
}

func (w laning) assign(a assignment) { w.line("%s = %s,", w.expr(a.to), w.expr(a.from)) }
func (w laning) print(o output)      { w.line("PRINT %s.", w.expr(o.x)) }

func (w laning) jump(label int) {
	w.settle() // a jump may not have a number of its own
	w.line("SP %d,", label)
}

// jumpIf has only CP, which jumps on a negative quantity.
func (w laning) jumpIf(c condition, label int) {
	var negative expr
	switch c.relation {
	case '<':
		negative = minus(c.x, c.y)
	case '>':
		negative = minus(c.y, c.x)
	case '≠':
		negative = negation{function{"abs", minus(c.x, c.y)}}
	default:
		after := w.label()
		w.jumpIf(c.opposite(), after)
		w.jump(label)
		w.mark(after)
		return
	}
	w.line("e = %s, CP %d,", w.expr(negative), label)
}

func (w laning) other(s statement) bool {
	p, ok := s.(*procedure)
	if ok {
		back := w.label()
		w.line("w = %d, SP %d,", back, p.label)
		w.mark(back)
	}
	return ok
}
