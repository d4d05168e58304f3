package mercury

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/alecthomas/participle/v2/lexer"

	"github.com/autocode/autocode/frontends/internal/data"
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
	irlower "github.com/autocode/autocode/ir/lower"
)

// A lowering checks each statement as it turns it into IR. After an error it
// carries on with a stand-in, and the result is thrown away.
type lowering struct {
	*tape
	ir.Builder
	trees.Labels
	out     *ir.Program
	chapter *chapter
	line    *line
	data    data.Tape // the numbers that the program carries

	vars  map[string]*ir.Var
	store *ir.Var // the main variables

	uses     []use
	cycles   []cycle
	downs    int                    // how many there have been
	steps    int                    // likewise int steps, in the present chapter
	reads    map[ir.Pos]*ir.Command // by their places
	changes  []*ir.Command          // of chapter
	altersPi bool

	drumOrder    *order // the first machine order that uses the drum
	packsIndices bool   // the indices may be parts of a long number, so wrapping is meant
	auxiliary    bool   // some statement uses the auxiliary variables
}

// lower returns nil if the program has errors.
func lower(t *tape) *ir.Program {
	l := &lowering{tape: t, out: &ir.Program{Comments: t.comments}, vars: map[string]*ir.Var{}, reads: map[ir.Pos]*ir.Command{}}
	main := &ir.Routine{Name: ir.Main}
	l.out.Routines = []*ir.Routine{main}
	l.packsIndices = t.hasOrder((*order).packsIndices)
	l.carryData()
	for i, c := range t.chapters {
		if c.number != 0 || c.reading != 0 {
			c.prefix = fmt.Sprintf("c%d.", c.number)
		}
		if slices.ContainsFunc(t.chapters[:i], func(o *chapter) bool { return o.number == c.number }) {
			c.prefix = fmt.Sprintf("c%d_%d.", c.number, i)
		}
		l.declare(c)
	}
	for _, title := range t.titles {
		l.title(title)
	}
	// With the first chapter 0 in front, no jump is needed to start.
	first := t.find(0, 0, 0)
	if first != nil {
		l.lowerChapter(first)
	}
	for _, c := range t.chapters {
		if c != first {
			l.lowerChapter(c)
		}
	}
	l.fixPlaces()
	l.resetPi()
	if l.Failed() {
		return nil
	}
	for _, c := range t.chapters {
		l.finishComputedJumps(c)
	}
	main.Body = l.Body
	l.check()
	return l.out
}

// check warns of what a sound program may not mean. It follows the program as that is
// written out, but with numbers for the places of labels even among machine orders.
func (l *lowering) check() {
	portable := *l.out
	portable.Machine = ""
	plain := irlower.WriteOut(&portable)
	plain.Machine = l.out.Machine
	l.warnOfMisreadings()
	l.warnOfUnset(plain)
	l.checkBounds(plain)
	l.warnOfMisusedPlaces(plain)
	l.warnOfMissingUps()
	l.warnOfSharedDrum()
}

func (l *lowering) lowerChapter(c *chapter) {
	l.chapter = c
	l.cycles = nil
	l.steps = 0
	l.Pos = syntax.At(c.pos)
	if len(l.chapters) > 1 {
		l.Emit(&ir.Label{Pos: l.Pos, Name: c.start(), Chapter: true})
	}
	l.heading(c)
	for _, s := range c.lines {
		if l.Full() {
			return
		}
		l.line = s
		l.Pos = syntax.At(s.start)
		l.Rounded = false
		if s.Label != nil {
			l.setLabel(s.Label.value())
		}
		l.statement(s)
	}
	for _, open := range l.cycles {
		if !l.damaged {
			l.Errorf(open.at, "this cycle has no repeat in its chapter; write repeat after its last statement")
		}
	}
	l.stopAtClose(c)
	if len(c.lines) > 0 && c.lines[len(c.lines)-1].Word == "close" {
		l.directive("close", "")
	}
}

// stopAtClose ends the program if control can run off the end of a chapter.
func (l *lowering) stopAtClose(c *chapter) {
	last := l.lastStatement()
	if !ir.GoesOn(last) {
		return
	}
	// A machine order at the end is most likely a jump, and a halt is not meant to be passed.
	_, endsInOrder := last.(*ir.Code)
	c.runsOut = !endsInOrder && !ir.IsPause(last)
	l.Stop()
}

// lastStatement returns the one most lately emitted, directives aside, or nil.
func (l *lowering) lastStatement() ir.Stmt {
	for _, s := range slices.Backward(l.Body) {
		if _, isDirective := s.(*ir.Directive); !isDirective {
			return s
		}
	}
	return nil
}

// emitCommand adds one, whose results and cases may be filled in later.
func (l *lowering) emitCommand(verb string, operands ...ir.Expr) *ir.Command {
	s := &ir.Command{Pos: l.Pos, Verb: verb, Operands: operands, Rounded: l.Rounded}
	l.Emit(s)
	return s
}

func (l *lowering) emitTransfer(verb string, operands ...ir.Expr) *ir.Transfer {
	s := &ir.Transfer{Pos: l.Pos, Verb: verb, Operands: operands}
	l.Emit(s)
	return s
}

// warnAt warns of a statement that has been lowered.
func (l *lowering) warnAt(pos ir.Pos, format string, args ...any) {
	l.Warnf(lexer.Position{Filename: pos.File, Line: pos.Line, Column: pos.Col}, format, args...)
}

func (c *chapter) start() string { return c.prefix + "start" }

func (l *lowering) statement(s *line) {
	switch {
	case s.Assignment != nil:
		l.assignment(s.Assignment)
	case s.Jump != nil:
		l.jump(s.Jump)
	case s.Link != nil:
		l.link(s.Link)
	case s.Transfer != nil:
		l.transfer(s.Transfer)
	case s.Call != nil:
		l.command(s.Call)
	case s.Pairs != nil:
		l.pairs(s.Pairs)
	case s.Order != nil:
		l.order(s.Order)
	default:
		l.word(s)
	}
}

// word lowers a statement of one word.
func (l *lowering) word(s *line) {
	switch s.Word {
	case "repeat":
		l.repeat(s.start)
	case "space":
		l.Text(" ")
	case "newline":
		l.Text("\n")
	case "caption":
		l.Text(s.caption)
	case "end", "stop":
		l.Stop()
	case "halt":
		l.Do(ir.Pause)
	case "up":
		l.leaveChapter(s.Word)
	case "rmp":
		l.readMore()
	case "hoot":
		l.Do(s.Word)
	case "preserve", "restore":
		l.dump(s.Word)
	default:
		l.noteDirective(s)
	}
}

func (l *lowering) command(c *call) {
	switch c.Name.Value {
	case "print":
		// The paper has print (x, m, n), and the manual print (x) m, n.
		if args := slices.Concat(c.Args, c.More); len(args) == 3 && len(c.Args) != 2 {
			l.Print("print.mercury", l.real(args[0]), l.integer(args[1]), l.integer(args[2]))
		} else {
			l.Errorf(c.Name.Pos, "the form is print (x) m, n")
		}
	case "read":
		if l.shaped(c, 1, 0, forms["read"]) {
			l.readNumber(l.single(c.Args[0]))
		}
	case "check":
		if l.shaped(c, 4, 0, forms["check"]) {
			difference := ir.Unary(ir.Abs, ir.Binary(ir.Sub, l.real(c.Args[0]), l.real(c.Args[1])))
			l.If(difference, ir.Lt, l.real(c.Args[2]), l.labelIn(c.Args[3]))
		}
	case "intstep":
		if l.shaped(c, 1, 0, forms["intstep"]) {
			l.intStep(c)
		}
	default:
		l.operation(c, nil)
	}
}

func (l *lowering) readNumber(into *factor) {
	target := l.target(into)
	value := l.data.Read(l.out)
	if ir.TypeOf(target).Int {
		value = indexOf(value)
	}
	s := l.emitCommand("read", value)
	s.Results = []ir.Expr{target}
	l.reads[l.Pos] = s
}

// shaped complains unless c has so many arguments within its brackets and after them.
func (l *lowering) shaped(c *call, within, after int, form string) bool {
	if len(c.Args) != within || len(c.More) != after {
		l.Errorf(c.Name.Pos, "the form is %s", form)
		return false
	}
	return true
}

func (l *lowering) assignment(a *assignment) {
	switch {
	case a.Step != nil:
		l.cycle(a)
		return
	case a.Function != nil && a.Function.Name.Type == operationToken:
		l.operation(a.Function, a.Target)
		if a.prints() && a.Function.Name.Value != determinant {
			l.Errorf(a.Target.Pos, "? cannot print a matrix; use φ8")
		}
	default:
		l.assign(a)
	}
	if a.prints() {
		l.emitCommand("query", l.factor(a.Target))
	}
}

func (l *lowering) assign(a *assignment) {
	target := l.target(a.Target)
	isIndex := ir.TypeOf(target).Int
	l.Rounded = a.Sign == "=" && !isIndex
	switch {
	case a.Function != nil:
		l.function(a.Function, target)
	case isIndex && l.packsIndices:
		l.Assign(target, l.tenBits(a.Value))
	case isIndex:
		l.Assign(target, l.integer(a.Value))
	default:
		l.Assign(target, l.real(a.Value))
	}
	l.Rounded = false
}

// setLabel emits one of the programmer's. From another chapter, label 5 of chapter 1 is written 5/1.
func (l *lowering) setLabel(n int) {
	label := &ir.Label{Pos: l.Pos, Name: l.chapter.labelName(n)}
	if len(l.chapters) > 1 {
		label.Symbol = &ir.Symbol{Names: []string{strconv.Itoa(n), fmt.Sprintf("%d/%d", n, l.chapter.number)}}
	}
	l.Emit(label)
}
