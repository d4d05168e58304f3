package core

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
)

// withSharedSteps returns a program in which Mercury's int step stands once for each set of
// equations, as a subsequence just before them. Written out, it is too long to be repeated.
func withSharedSteps(p *ir.Program) *ir.Program {
	main := p.Routine(ir.Main)
	if main == nil {
		return p
	}
	out := *p
	shared := *main
	out.Vars = slices.Clone(p.Vars)
	out.Routines = slices.Clone(p.Routines)
	out.Routines[slices.Index(p.Routines, main)] = &shared
	for _, s := range main.Body {
		equations, ok := s.(*ir.Label)
		if !ok || equations.Chapter {
			continue
		}
		steps := stepsOf(main.Body, equations)
		if len(steps) > 1 && areAlike(steps) {
			link := &ir.Var{Name: "link." + equations.Name, Type: ir.Range(0, len(steps)), Symbol: ir.Symbol{Hidden: true}}
			out.Vars = append(out.Vars, link)
			shared.Body = shareStep(shared.Body, equations, steps, link)
		}
	}
	return &out
}

// stepsOf returns each int step whose equations start at a label.
func stepsOf(body []ir.Stmt, equations *ir.Label) (steps []*ir.Command) {
	for _, s := range body {
		command, ok := s.(*ir.Command)
		if ok && command.Verb == "int.step" && command.Cases[0].Label == equations.Name {
			steps = append(steps, command)
		}
	}
	return steps
}

// areAlike reports whether the commands all work on the same variables.
func areAlike(commands []*ir.Command) bool {
	first := commands[0]
	return !slices.ContainsFunc(commands, func(c *ir.Command) bool {
		return !slices.EqualFunc(c.Operands, first.Operands, Equal) || !slices.EqualFunc(c.Results, first.Results, Equal)
	})
}

func shareStep(body []ir.Stmt, equations *ir.Label, steps []*ir.Command, link *ir.Var) []ir.Stmt {
	entry := "step of " + equations.Name
	var returns []ir.Case
	for n := 1; n <= len(steps); n++ {
		returns = append(returns, ir.Case{Value: n, Label: fmt.Sprint(entry, " ", n)})
	}
	var b ir.Builder
	for _, s := range body {
		b.Pos = s.Position()
		command, _ := s.(*ir.Command)
		site := slices.Index(steps, command)
		switch {
		case site >= 0:
			b.Assign(link, ir.IntConst(returns[site].Value))
			b.Goto(entry)
			b.Label(returns[site].Label)
		case s == ir.Stmt(equations):
			b.Goto(equations.Name)
			b.Pos = steps[0].Pos
			b.Label(entry)
			b.Emit(steps[0])
			b.Switch(link, ir.BadReturn).Cases = returns
			b.Emit(s)
		default:
			b.Emit(s)
		}
	}
	return b.Body
}
