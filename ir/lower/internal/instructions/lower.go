package instructions

import (
	"fmt"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// A lowering turns instructions into ordinary statements.
type lowering struct {
	*program
	ir.Builder
	out     *ir.Program
	globals map[string]*ir.Var
	preset  map[*statement]bool
	rates   map[dependent]int // how many D equations each variable has
	tables  int               // copied so far
}

func (p *program) lower() *ir.Program {
	main := &ir.Routine{Pos: p.source.Routines[0].Pos, Name: ir.Main}
	l := &lowering{
		program: p,
		out:     &ir.Program{Routines: []*ir.Routine{main}, PostMortem: "after.alarm", Comments: p.source.Comments},
		globals: map[string]*ir.Var{},
		preset:  p.presets(),
		rates:   map[dependent]int{},
	}
	for _, s := range p.differentials {
		l.rates[dependentOf(s)]++
	}
	for _, s := range p.statements {
		l.Pos = s.Pos
		if s.entered {
			l.Label(strconv.Itoa(s.number))
		}
		if s.called && s.Order != ir.OrderStop {
			l.routine(routineOf(s), func() { l.statement(s) })
			l.Do(routineOf(s))
		} else {
			l.statement(s)
		}
	}
	main.Body = l.Body

	l.Pos = ir.Pos{}
	l.routine(l.out.PostMortem, func() {
		l.Do("postmortem")
		if s := p.afterAlarm(); s != nil {
			l.Do(routineOf(s))
		}
	})
	return l.out
}

// routineOf names the routine made of an equation that SR or CR obeys.
func routineOf(s *statement) string { return fmt.Sprintf("equation.%d", s.number) }

// routine adds a routine whose body is what write emits.
func (l *lowering) routine(name string, write func()) {
	body := l.Aside(write)
	l.out.Routines = append(l.out.Routines, &ir.Routine{Pos: l.Pos, Name: name, Body: body})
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

func (l *lowering) statement(s *statement) {
	if s.differential() && s == l.differentials[0] {
		l.Emit(&ir.Step{Pos: l.Pos, T: l.named(plain("t")), H: l.named(plain("h"))})
		if l.loopsWithinStep() {
			l.Label(samePass)
		}
	}
	if s.Order.IsCounted() {
		l.Emit(&ir.Mark{Pos: l.Pos, Number: s.number})
	}
	switch s.Order {
	case ir.OrderEquation, ir.OrderD:
		l.equation(s)
	case ir.OrderPrint:
		l.print(s.Operands)
	case ir.OrderSP, ir.OrderCP, ir.OrderSR, ir.OrderCR:
		l.jump(s)
	case ir.OrderTable:
		l.table(s)
	case ir.OrderStop:
		l.Stop()
	case ir.OrderAssign:
		// The array's declaration says it all.
	default:
		panic(ir.Unexpected(s.Instruction))
	}
}

func (l *lowering) equation(s *statement) {
	target := l.expression(s.Target)
	value := l.expression(s.Operands[0])
	if s.keepsCopy {
		l.Assign(l.hidden(lastQuantity), value)
		value = l.hidden(lastQuantity)
	}
	switch {
	case !s.differential():
		l.Assign(target, value)
		return
	case l.hasAlternatives(dependentOf(s)):
		l.Assign(l.derivative(dependentOf(s)), value)
	default:
		l.Emit(&ir.Rate{Pos: l.Pos, Target: target, Value: value})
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
	n := nameOf(s.Target)
	if n.subscript != indexed {
		return dependent{name: n}
	}
	return dependent{n, s.Target.(*ir.Elem).Letter().Name}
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

// advance ends the D equations. A variable that has several gets its one rate here.
func (l *lowering) advance() {
	rated := map[dependent]bool{}
	for _, s := range l.differentials {
		d := dependentOf(s)
		if l.hasAlternatives(d) && !rated[d] {
			rated[d] = true
			l.Emit(&ir.Rate{Pos: l.Pos, Target: l.expression(s.Target), Value: l.derivative(d)})
		}
	}
	l.Emit(&ir.Advance{Pos: l.Pos})
}
