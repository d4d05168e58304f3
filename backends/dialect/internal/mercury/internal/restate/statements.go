package restate

import (
	"fmt"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/mercury/internal/spell"
	"github.com/autocode/autocode/ir"
)

func (w *writer) statement(s ir.Stmt) {
	switch s := s.(type) {
	case *ir.Label:
		w.lines = append(w.lines, line{Pos: s.Pos, label: fmt.Sprint(w.label(s.Name), ")")})
	case *ir.Text:
		w.text(s)
	case *ir.Command:
		if s.Verb == "query" {
			w.query(s)
			return
		}
		w.put(s.Pos, "%s", w.command(s))
	default:
		w.put(s.Position(), "%s", w.oneLine(s))
	}
}

// put adds a line, which takes any label that is waiting.
func (w *writer) put(pos ir.Pos, format string, args ...any) {
	l := line{Pos: pos, text: fmt.Sprintf(format, args...)}
	last := len(w.lines) - 1
	if last >= 0 && w.lines[last].text == "" {
		l.label = w.lines[last].label
		w.lines = w.lines[:last]
	}
	w.lines = append(w.lines, l)
}

func (w *writer) text(s *ir.Text) {
	switch s.Text {
	case " ":
		w.put(s.Pos, "space")
	case "\n":
		w.put(s.Pos, "newline")
	default:
		w.put(s.Pos, "caption")
		w.lines[len(w.lines)-1].below = w.caption(s)
	}
}

// caption returns the line that follows that word, or title.
func (w *writer) caption(s *ir.Text) []string {
	words, isLine := strings.CutSuffix(s.Text, "\n")
	w.require(isLine && !strings.Contains(words, "\n"))
	if w.inASCII(words) != words {
		w.Warn(s.Pos, "a caption is printed as it stands, so this one is left with characters that are not ASCII")
	}
	return []string{words}
}

// query marks the assignment that has just been written.
func (w *writer) query(s *ir.Command) {
	target := w.factor(s.Operands[0]) + " "
	last := len(w.lines) - 1
	if w.require(last >= 0 && strings.HasPrefix(w.lines[last].text, target)) {
		w.lines[last].text += "?"
	}
}

func (w *writer) oneLine(s ir.Stmt) string {
	switch s := s.(type) {
	case *ir.Assign:
		return w.assigning(s.Target, s.Rounded) + w.rightSide(s.Value)
	case *ir.Goto:
		return fmt.Sprint("jump ", w.label(s.Label))
	case *ir.If:
		return w.test(s)
	case *ir.Loop:
		return w.cycle(s)
	case *ir.Repeat:
		last := len(w.cycles) - 1
		if w.require(last >= 0 && w.cycles[last] == s.Name) {
			w.cycles = w.cycles[:last]
		}
		return "repeat"
	case *ir.Print:
		w.require(s.Format == spell.Layout)
		return fmt.Sprintf("print (%s) %s", w.sum(s.Args[0]), w.sums(s.Args[1:]...))
	case *ir.Stop:
		return "end"
	case *ir.Do:
		if ir.IsPause(s) {
			return "halt"
		}
		w.require(s.Call.Name == "hoot")
		return "hoot"
	case *ir.Code:
		return w.order(s)
	case *ir.Transfer:
		return w.command((*ir.Command)(s))
	case *ir.Directive:
		return w.directive(s)
	}
	w.require(false)
	return "?"
}

// assigning returns the left side of an assignment, and its sign.
func (w *writer) assigning(target ir.Expr, rounded bool) string {
	if rounded || ir.TypeOf(target).Int {
		return w.factor(target) + " = "
	}
	return w.factor(target) + w.Spell(" ≈ ", " ~ ")
}

func (w *writer) rightSide(e ir.Expr) string {
	if op := ir.Operation(e, ir.Abs); op != nil {
		return w.function("mod", op.X)
	}
	if op := ir.Operation(e, ir.Div); op != nil && !isTerm(op) {
		return w.function("divide", op.X, op.Y)
	}
	call, isCall := e.(*ir.Call)
	if isCall {
		name := spell.Function(call.Name)
		w.require(name != "")
		return w.function(name, call.Args...)
	}
	text := w.sum(e)
	if spell.LooksLikeFunction(text) {
		return "+" + text
	}
	return text
}

func (w *writer) function(name string, args ...ir.Expr) string {
	return fmt.Sprintf("%s %s (%s)", w.Spell("φ", "F"), name, w.sums(args...))
}

func (w *writer) test(s *ir.If) string {
	size := ir.Operation(s.X, ir.Abs)
	if size == nil {
		return fmt.Sprintf("jump %d, %s %s %s", w.label(s.Label), w.signed(s.X), spell.Relation(w.Translation, s.Rel), w.signed(s.Y))
	}
	difference := ir.Operation(size.X, ir.Sub)
	if !w.require(difference != nil && s.Rel == ir.Lt) {
		return "?"
	}
	return fmt.Sprintf("check (%s, %d)", w.sums(difference.X, difference.Y, s.Y), w.label(s.Label))
}

func (w *writer) cycle(s *ir.Loop) string {
	c := s.Counters[0]
	w.require(len(s.Counters) == 1 && c.Exact)
	w.cycles = append(w.cycles, s.Name)
	return fmt.Sprintf("%s = %s(%s)%s", w.factor(c.Var), w.signed(c.From), w.sum(c.By), w.signed(c.To))
}

func (w *writer) order(s *ir.Code) string {
	digits, address, fixed := strings.Cut(s.Order, " ")
	w.require(s.Second == nil && fixed == (len(s.Addresses()) == 0))
	switch {
	case fixed:
		return digits + ", " + address
	case s.Operand != nil:
		return fmt.Sprintf("%s (%s)", digits, w.signed(s.Operand))
	}
	return fmt.Sprintf("%s (%d)", digits, w.label(s.Label))
}

func (w *writer) directive(s *ir.Directive) string {
	switch s.Word {
	case "reserve":
		return fmt.Sprint(w.letter(s.Name), w.Spell(" → ", " -> "), s.Numbers[0])
	case "variables":
		return fmt.Sprint("variables ", s.Numbers[0])
	case "double.length":
		return "double length"
	case "quickie":
		return w.Spell("φ ", "F ") + s.Name
	}
	w.require(s.Word == "close" || s.Word == "psa")
	return s.Word
}
