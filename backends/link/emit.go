package link

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/machines"
)

// An Emitter takes the orders of one routine from a target, and gives it the
// symbols of everything that they can refer to.
type Emitter struct {
	l       *linker
	routine *declared
	section *section
	labels  map[string]string
	pos     ir.Pos
	code    *ir.Code // the present statement, if it is a machine order
}

// compile has the target select the orders for a routine.
func (l *linker) compile(d *declared) *section {
	e := &Emitter{l: l, routine: d, section: newSection(d.symbol, movableCode), labels: map[string]string{}}
	e.section.routine, e.section.own = d.Routine, d.own
	if d.Primitive {
		l.errors = append(l.errors, &ir.Error{Pos: d.Pos, Message: fmt.Sprintf(
			"machine %s has no code for the primitive %s", l.Model.Name, d.Name)})
		return e.section
	}
	// The page buffer and the way to the post-mortem must be at hand everywhere.
	if !d.own && (strings.HasPrefix(d.Name, lower.FaultRoutine) || isPager(d.Name)) {
		e.section.kind = fixedCode
	}
	for _, callee := range ir.Callees(d.Routine) {
		l.declareLibrary(callee)
	}
	statement := l.Select(e, d.Routine)
	e.section.pieces[0].entry = len(e.section.pieces[0].lines)
	joined := true // a piece does not end with a label or with the entry
	orders := 0    // nor among machine orders, unless there are more than a segment might hold
	for i, s := range d.Body {
		if orders++; !startsWithCode(d.Body[i:]) || orders > longestOrders {
			orders = 0
		}
		if !joined && orders < 2 {
			e.section.pieces = append(e.section.pieces, piece{})
		}
		e.pos = s.Position()
		e.section.pieces[len(e.section.pieces)-1].pos = e.pos
		label, isLabel := s.(*ir.Label)
		joined = isLabel
		if isLabel {
			e.Label(e.Target(label.Name))
			last := &e.section.pieces[len(e.section.pieces)-1]
			last.chapter = last.chapter || label.Chapter
		}
		if jumpsToItself(d.Body[:i+1]) {
			on := e.NewLabel()
			e.Order("%s", l.Jump(on))
			e.Label(on)
		}
		e.code, _ = s.(*ir.Code)
		if e.code != nil {
			e.pos = placeOf(e.code)
			e.checkOperand(e.code)
		}
		statement(s)
	}
	return e.section
}

const longestOrders = 256

// jumpsToItself reports whether the last statement does. Some machines take such an order for a
// stop, so a loop that is meant to be endless needs two.
func jumpsToItself(body []ir.Stmt) bool {
	jump, ok := body[len(body)-1].(*ir.Goto)
	for i := len(body) - 2; ok && i >= 0; i-- {
		var label *ir.Label
		label, ok = body[i].(*ir.Label)
		if ok && label.Name == jump.Label {
			return true
		}
	}
	return false
}

func startsWithCode(body []ir.Stmt) bool {
	for _, s := range body {
		if _, label := s.(*ir.Label); !label {
			_, code := s.(*ir.Code)
			return code
		}
	}
	return false
}

// Errorf refuses the present statement.
func (e *Emitter) Errorf(format string, args ...any) {
	e.l.errors = append(e.l.errors, &ir.Error{Pos: e.pos, Message: fmt.Sprintf(format, args...)})
}

// HasCode reports whether the program has machine orders of its own.
func (e *Emitter) HasCode() bool { return e.l.program.Machine != "" }

// Hurries reports whether a loop may be made longer to be quicker, and its variables be
// out of step within it. A post-mortem would show that.
func (e *Emitter) Hurries() bool { return !e.l.plain && e.l.program.PostMortem == "" }

// Order emits one word.
func (e *Emitter) Order(format string, args ...any) {
	e.section.add(line{item: fmt.Sprintf(format, args...), code: e.code})
}

// Label names the next word.
func (e *Emitter) Label(symbol string) { e.section.add(line{label: symbol}) }

// NewLabel returns a symbol for a label that the IR lacks.
func (e *Emitter) NewLabel() string { return e.l.newSymbol("l." + strconv.Itoa(len(e.l.taken))) }

// Target returns the symbol to jump to for a label in the IR.
func (e *Emitter) Target(label string) string {
	if entry, ok := lower.FaultEntry(label); ok {
		return entry
	}
	if e.labels[label] == "" {
		e.labels[label] = e.l.newSymbol(e.routine.symbol + "." + label)
	}
	return e.labels[label]
}

// Routine returns the symbols of a routine's entry and of its return link, a
// jump order that never leaves the fast store. A hand-written routine may keep
// its link elsewhere.
func (e *Emitter) Routine(name string) (entry, link string) {
	entry = e.l.routines[name].symbol
	return entry, e.l.returnLink(entry)
}

// linkSuffix turns the symbol of a routine into that of its return link.
const linkSuffix = ".link"

func (l *linker) returnLink(entry string) string {
	link := entry + linkSuffix
	if l.owner[link] == nil && l.library[link] == nil {
		l.define(newSection(link, variable, l.Jump("0")))
	}
	return link
}

// Returns reports whether the present routine ever returns, and so needs its link.
func (e *Emitter) Returns() bool { return e.section.returns() }

// Address returns the symbol of a variable, an array, or a place that holds a
// constant or a character.
func (e *Emitter) Address(x ir.Expr) string {
	switch x := x.(type) {
	case *ir.Var:
		return e.l.variable(x)
	case *ir.Const:
		if !x.Int {
			s := e.l.pooled(e.l.real(x, e.pos), strconv.FormatFloat(x.Value, 'g', 10, 64))
			s.reals = true
			return s.name
		}
	}
	return e.Constant(e.l.Ints(e.Value(x))...)
}

// Words returns a real constant as it is stored.
func (e *Emitter) Words(c *ir.Const) []string { return e.l.real(c, e.pos) }

// Offset returns the address that is some words on from another.
func Offset(address string, words int) string {
	if words == 0 {
		return address
	}
	return fmt.Sprintf("%s%+d", address, words)
}

// Signed returns integers as the ones' complement machines write them, one to a word.
func Signed(values ...int) []string {
	words := make([]string, len(values))
	for i, n := range values {
		words[i] = fmt.Sprintf("%+d", n)
	}
	return words
}

// SignedValue is the IntValue that goes with Signed, for words of so many bits.
func SignedValue(bits int) func(func(int) machines.Word, int, int) int {
	return func(store func(int) machines.Word, address, element int) int {
		w := int(store(address + element))
		return w - w>>(bits-1)*(1<<bits-1)
	}
}

// Value returns an integer constant, or the code of a character.
func (e *Emitter) Value(x ir.Expr) int { return e.l.integer(x, e.pos) }

// Text returns the codes that print s.
func (e *Emitter) Text(s string) []int { return e.l.text(s, e.pos) }

// Constant returns the symbol of a place that holds the given words.
func (e *Emitter) Constant(words ...string) string { return e.l.pooled(words, "").name }

func (l *linker) pooled(words []string, comment string) *section {
	key := strings.Join(words, "\n")
	if l.pool[key] == "" {
		l.pool[key] = l.newSymbol("c." + strconv.Itoa(len(l.pool)))
		s := l.define(newSection(l.pool[key], constant, words...))
		s.pieces[0].lines[1].comment = comment
	}
	return l.owner[l.pool[key]]
}
