package mercury

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

// A lowering checks each statement as it turns it into IR. After an error it
// carries on with a stand-in, and the result is thrown away.
type lowering struct {
	*tape
	ir.Builder
	out     *ir.Program
	chapter *chapter

	vars   map[string]*ir.Var
	store  *ir.Var // the main variables
	labels int     // how many have been made up

	cycles   []cycle
	computed computedJumps
	downs    returns
	steps    returns
	resets   []ir.Stmt // of π, wanted only if the program alters it
	alteredπ bool
}

func lower(t *tape) *ir.Program {
	l := &lowering{tape: t, out: &ir.Program{}, vars: map[string]*ir.Var{}}
	main := &ir.Routine{Name: ir.Main}
	l.out.Routines = []*ir.Routine{main}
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
		l.Pos = syntax.At(title.Pos)
		l.Text(title.caption)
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
	l.downs.finish()
	l.addDumps()
	l.fixPlaces()
	if main.Body = l.Body; !l.alteredπ {
		main.Body = slices.DeleteFunc(main.Body, func(s ir.Stmt) bool { return slices.Contains(l.resets, s) })
	}
	return l.out
}

func (l *lowering) lowerChapter(c *chapter) {
	l.chapter, l.cycles, l.computed, l.steps = c, nil, computedJumps{}, returns{}
	if l.Pos = syntax.At(c.pos); len(l.chapters) > 1 {
		l.Emit(&ir.Label{Pos: l.Pos, Name: c.start(), Chapter: true})
	}
	for _, s := range c.lines {
		if l.Full() {
			return
		}
		l.Pos, l.Rounded = syntax.At(s.start), false
		if s.Label != nil {
			l.Label(fmt.Sprint(c.prefix, s.Label.value()))
		}
		l.statement(s)
	}
	for _, open := range l.cycles {
		if !l.damaged {
			l.Errorf(open.at, "this cycle has no repeat in its chapter")
		}
	}
	l.finishComputedJumps()
	l.steps.finish()
	if n := len(l.Body); n == 0 || ir.GoesOn(l.Body[n-1]) {
		l.Stop()
	}
}

func (c *chapter) start() string { return c.prefix + "start" }

func (l *lowering) newLabel(stem string) string {
	l.labels++
	return fmt.Sprint(stem, ".", l.labels)
}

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

// word lowers a statement of one word. Those not here guided only the translator.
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
	case "end", "stop", "halt":
		l.Stop()
	case "up":
		l.up()
	case "rmp":
		l.readMore()
	case "hoot", "preserve", "restore":
		l.Do(s.Word)
	}
}

func (l *lowering) command(c *call) {
	switch c.Name.Value {
	case "print":
		// The paper has print (x, m, n), and the manual print (x) m, n.
		if args := slices.Concat(c.Args, c.More); len(args) == 3 && len(c.Args) != 2 {
			l.print(l.real(args[0]), l.integer(args[1]), l.integer(args[2]))
		} else {
			l.Errorf(c.Name.Pos, "the form is print (x) m, n")
		}
	case "read":
		if l.shaped(c, 1, 0, forms["read"]) {
			target, value := l.target(l.single(c.Args[0])), l.data.Read(l.out)
			if ir.TypeOf(target).Int {
				value = indexOf(value)
			}
			l.Assign(target, value)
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

func (l *lowering) print(x, m, n ir.Expr) { l.Print("print.mercury", x, m, n) }

// shaped complains unless c has so many arguments within its brackets and after them.
func (l *lowering) shaped(c *call, within, after int, form string) bool {
	if len(c.Args) != within || len(c.More) != after {
		l.Errorf(c.Name.Pos, "the form is %s", form)
		return false
	}
	return true
}

func (l *lowering) assignment(a *assignment) {
	if a.Step != nil {
		l.cycle(a)
		return
	}
	if a.Function != nil && a.Function.Name.Type == operationToken {
		if l.operation(a.Function, a.Target); a.Function.Name.Value != "25" && (a.Before || a.After) {
			l.Errorf(a.Target.Pos, "? cannot print a matrix; use φ8")
		}
	} else {
		l.assign(a)
	}
	if a.Before || a.After {
		l.Text("\n")
		if x := l.factor(a.Target); ir.TypeOf(x).Int {
			l.print(asReal(x), ir.IntConst(1), ir.IntConst(0))
		} else {
			l.print(x, ir.IntConst(1), ir.IntConst(10))
		}
	}
}

func (l *lowering) assign(a *assignment) {
	target := l.target(a.Target)
	isIndex := ir.TypeOf(target).Int
	l.Rounded = a.Sign == "=" && !isIndex
	switch {
	case a.Function != nil:
		l.Assign(target, l.function(a.Function, isIndex))
	case isIndex:
		l.Assign(target, l.integer(a.Value))
	default:
		l.Assign(target, l.real(a.Value))
	}
	l.Rounded = false
}
