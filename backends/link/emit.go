package link

import (
	"fmt"
	"strconv"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// An Emitter takes the orders of one routine from a target, and gives it the
// symbols of everything that they can refer to.
type Emitter struct {
	l       *linker
	routine *declared
	section *section
	labels  map[string]string // the symbol of each of the routine's labels
	pos     ir.Pos            // of the present statement
	code    *ir.Code          // the present statement, if it is a machine order

	labelsHere []string // those of the IR that name the next statement
}

// Errorf refuses the present statement.
func (e *Emitter) Errorf(format string, args ...any) {
	e.l.errorf(e.pos, format, args...)
}

// HasCode reports whether the program has machine orders of its own.
func (e *Emitter) HasCode() bool { return e.l.program.Machine != "" }

// Pauses reports whether the program has a stop that the operator is meant to pass.
func (e *Emitter) Pauses() bool { return e.l.pauses }

// Optimises reports whether the optimiser is on. Without it each variable is read from the
// store, where a debugger may have changed it.
func (e *Emitter) Optimises() bool { return !e.l.plain }

// OptimisesLoops reports whether a loop may be made longer to be quicker, and its variables be
// out of step within it. A post-mortem would show that.
func (e *Emitter) OptimisesLoops() bool { return !e.l.plain && e.l.program.PostMortem == "" }

// Hurries is the older name of [Emitter.OptimisesLoops].
func (e *Emitter) Hurries() bool { return e.OptimisesLoops() }

// Order emits one word.
func (e *Emitter) Order(format string, args ...any) {
	e.l.addWord(e.section, line{item: fmt.Sprintf(format, args...), code: e.code})
}

// MayCut says that a segment may end here, although the statement does not.
func (e *Emitter) MayCut() {
	if e.section.lastPiece().size > 0 {
		e.section.startPiece()
		e.section.lastPiece().pos = e.pos
	}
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
// jump order that never leaves the fast store; in a cramped store it is an integer
// local. A hand-written routine may keep its link elsewhere.
func (e *Emitter) Routine(name string) (entry, link string) {
	entry = e.l.routines[name].symbol
	return entry, e.l.returnLink(entry)
}

// linkSuffix turns the symbol of a routine into that of its return link.
const linkSuffix = ".link"

// returnLink makes the link, unless hand-written code or an earlier call has.
func (l *linker) returnLink(entry string) string {
	link := entry + linkSuffix
	if l.owner[link] == nil && l.library[link] == nil && !l.Store.isCramped() {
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
			return e.l.pooledReal(x, e.pos)
		}
	}
	return e.Constant(e.l.Ints(e.Value(x))...)
}

// Words returns a real constant as it is stored.
func (e *Emitter) Words(c *ir.Const) []string { return e.l.real(c, e.pos) }

// Value returns an integer constant, or the code of a character.
func (e *Emitter) Value(x ir.Expr) int { return e.l.integer(x, e.pos) }

// Text returns the codes that print s.
func (e *Emitter) Text(s string) []int { return e.l.text(s, e.pos) }

// Constant returns the symbol of a place that holds the given words.
func (e *Emitter) Constant(words ...string) string { return e.l.pooled(words, "").name }
