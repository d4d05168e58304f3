package whirlwind

import (
	"fmt"
	"strconv"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

// A lowering turns a checked program into IR.
type lowering struct {
	*program
	out     *ir.Program
	globals map[string]*ir.Var
	preset  map[*statement]bool
	rates   map[dependent]int // how many D equations each variable has
	tables  int               // copied so far

	body []ir.Stmt // of the routine in hand
	pos  ir.Pos    // of the instruction in hand
}

func (p *program) lower() *ir.Program {
	main := &ir.Routine{Pos: syntax.At(p.statements[0].Pos), Name: ir.Main}
	l := &lowering{
		program: p,
		out:     &ir.Program{Routines: []*ir.Routine{main}, PostMortem: "after.alarm"},
		globals: map[string]*ir.Var{},
		preset:  p.presets(),
		rates:   map[dependent]int{},
	}
	for _, s := range p.differentials {
		l.rates[dependentOf(s)]++
	}
	for _, s := range p.statements {
		l.pos = syntax.At(s.Pos)
		if s.entered {
			l.label(strconv.Itoa(s.number))
		}
		if s.called && !s.Stop {
			l.routine(routineOf(s), func() { l.statement(s) })
			l.do(routineOf(s))
		} else {
			l.statement(s)
		}
	}
	main.Body = l.body

	l.pos = ir.Pos{}
	l.routine(l.out.PostMortem, func() {
		l.do("postmortem")
		if s := p.afterAlarm(); s != nil {
			l.do(routineOf(s))
		}
	})
	return l.out
}

// routineOf names the routine made of an equation that SR or CR obeys.
func routineOf(s *statement) string { return fmt.Sprintf("equation.%d", s.number) }

// routine adds a routine whose body is what write emits.
func (l *lowering) routine(name string, write func()) *ir.Routine {
	outer := l.body
	l.body = nil
	write()
	r := &ir.Routine{Pos: l.pos, Name: name, Body: l.body}
	l.out.Routines, l.body = append(l.out.Routines, r), outer
	return r
}

// global returns the variable with a name in the IR, which is a real scalar when new.
func (l *lowering) global(identifier string, symbol ir.Symbol) *ir.Var {
	if l.globals[identifier] == nil {
		v := &ir.Var{Name: identifier, Symbol: symbol}
		l.globals[identifier] = v
		l.out.Vars = append(l.out.Vars, v)
	}
	return l.globals[identifier]
}

// named returns one of the programmer's variables.
func (l *lowering) named(n name) *ir.Var { return l.global(n.identifier(), n.symbol()) }

// hidden returns one of the compiler's own.
func (l *lowering) hidden(identifier string) *ir.Var {
	return l.global(identifier, ir.Symbol{Hidden: true})
}

func (l *lowering) emit(s ...ir.Stmt) { l.body = append(l.body, s...) }
func (l *lowering) label(name string) { l.emit(&ir.Label{Pos: l.pos, Name: name}) }

func (l *lowering) assign(target, value ir.Expr) {
	l.emit(&ir.Assign{Pos: l.pos, Target: target, Value: value})
}

func (l *lowering) do(routine string, args ...ir.Expr) {
	l.emit(&ir.Do{Pos: l.pos, Call: &ir.Call{Name: routine, Args: args}})
}

func (l *lowering) statement(s *statement) {
	if s.differential() && s == l.differentials[0] {
		l.emit(&ir.Step{Pos: l.pos, T: l.named(plain("t")), H: l.named(plain("h"))})
		if l.loopsWithinStep() {
			l.label(samePass)
		}
	}
	if s.counts() {
		l.emit(&ir.Mark{Pos: l.pos, Number: s.number})
	}
	switch {
	case s.Equation != nil:
		l.equation(s)
	case s.Print != nil:
		l.print(s.Print)
	case s.Jump != nil:
		l.jump(s)
	case s.Table != nil:
		l.table(s)
	case s.Stop:
		l.emit(&ir.Stop{Pos: l.pos})
	}
}

func (l *lowering) equation(s *statement) {
	target, value := l.variable(s.Equation.Left), l.expression(s.Equation.Right)
	if s.keeps {
		l.assign(l.hidden(lastQuantity), value)
		value = l.hidden(lastQuantity)
	}
	switch {
	case !s.differential():
		l.assign(target, value)
		return
	case l.hasAlternatives(dependentOf(s)):
		l.assign(l.derivative(dependentOf(s)), value)
	default:
		l.emit(&ir.Rate{Pos: l.pos, Target: target, Value: value})
	}
	if s == l.differentials[len(l.differentials)-1] {
		l.advance()
	}
}

// A dependent is what a D equation moves, as it is written.
type dependent struct {
	name
	index string // the letter that is its subscript, if it has one
}

func dependentOf(s *statement) dependent {
	v := s.Equation.Left
	if v.Index == nil {
		return dependent{name: nameOf(v)}
	}
	return dependent{nameOf(v), v.Index.Name}
}

// hasAlternatives reports whether a variable has several D equations, for jumps
// to choose among. It must still move only once. Two equations for y|n are for
// one variable only if n stays as it is.
func (l *lowering) hasAlternatives(d dependent) bool {
	return l.rates[d] > 1 && !l.changesWithinStep[d.index]
}

// derivative returns the variable in which the D equations for d leave its rate.
func (l *lowering) derivative(d dependent) *ir.Var {
	if d.subscript == unsubscripted {
		return l.named(plain(d.letter + "'")) // y', as any reader would write it
	}
	return l.hidden(d.identifier() + d.index + "'")
}

func (l *lowering) advance() {
	rated := map[dependent]bool{}
	for _, s := range l.differentials {
		d := dependentOf(s)
		if l.hasAlternatives(d) && !rated[d] {
			rated[d] = true
			l.emit(&ir.Rate{Pos: l.pos, Target: l.variable(s.Equation.Left), Value: l.derivative(d)})
		}
	}
	l.emit(&ir.Advance{Pos: l.pos})
}
