package whirlwind

import (
	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

// A lowering turns a checked program into IR.
type lowering struct {
	*program
	out     *ir.Program
	globals map[string]*ir.Var
	at      ir.Pos // of the instruction in hand
}

func (p *program) lower() *ir.Program {
	main := &ir.Routine{Pos: syntax.At(p.statements[0].Pos), Name: ir.Main}
	l := &lowering{
		program: p,
		out:     &ir.Program{Routines: []*ir.Routine{main}, Comments: p.comments},
		globals: map[string]*ir.Var{},
	}
	for _, s := range p.statements {
		l.at = syntax.At(s.Pos)
		main.Body = append(main.Body, l.statement(s))
	}
	return l.out
}

func (l *lowering) statement(s *statement) *ir.Instruction {
	out := &ir.Instruction{Pos: l.at}
	if s.Number != nil {
		out.Number = s.number
	}
	end := s.tokens[len(s.tokens)-1].Pos
	if end.Filename == s.Pos.Filename {
		out.RunsOn = max(end.Line-s.Pos.Line, 0)
	}
	switch {
	case s.Equation != nil:
		out.Order = ir.OrderEquation
		if s.differential() {
			out.Order = ir.OrderD
		}
		out.Target = l.variable(s.Equation.Left)
		out.Operands = []ir.Expr{l.expression(s.Equation.Right)}
	case s.Print != nil:
		out.Order = ir.OrderPrint
		for _, v := range s.Print.Variables {
			out.Operands = append(out.Operands, l.variable(v))
		}
	case s.Jump != nil:
		out.Order = ir.Order(s.Jump.Order)
		if s.Jump.Letter != nil {
			out.Operands = []ir.Expr{l.global(s.Jump.Letter.Name)}
		}
		for _, t := range s.targets {
			out.To = append(out.To, t.number)
		}
	case s.Assign != nil:
		out.Order = ir.OrderAssign
		out.Target = l.element(s.Assign.Letter, wholeOf(s.Assign.Size.Text))
	case s.Table != nil:
		out.Order = ir.OrderTable
		out.Target = l.element(s.Table.Letter, 1)
		out.Entries = s.entries
	default:
		out.Order = ir.OrderStop
	}
	return out
}

// global returns the variable with a name in the IR, which is a real scalar when new.
func (l *lowering) global(identifier string) *ir.Var {
	if l.globals[identifier] == nil {
		v := &ir.Var{Name: identifier}
		l.globals[identifier] = v
		l.out.Vars = append(l.out.Vars, v)
	}
	return l.globals[identifier]
}

func (l *lowering) variable(v *variable) ir.Expr {
	switch {
	case v.Number != nil:
		return l.element(v.Letter, wholeOf(v.Number.Text))
	case v.Index == nil:
		return l.global(v.Letter.Name)
	}
	// The subscript is the integer nearest to the letter's value (section 12).
	array := l.array(v.Letter)
	nearest := ir.Unary(ir.Floor, ir.Binary(ir.Add, l.global(v.Index.Name), &ir.Const{Pos: l.at, Value: 0.5}))
	return &ir.Elem{Array: array, Index: &ir.Check{X: nearest, Max: array.Len - 1, Cause: ir.BadSubscript}}
}

func (l *lowering) element(of *letter, subscript int) ir.Expr {
	return &ir.Elem{Array: l.array(of), Index: ir.IntConst(subscript)}
}

func (l *lowering) array(of *letter) *ir.Var {
	v := l.global(of.Name + "_")
	if v.Len == 0 {
		f := l.family(of)
		v.Len = f.highest() + 1
		v.Sparse = f.reserved == 0
		v.Symbol = ir.Symbol{Names: []string{of.Name}, Element: of.Name + "|#"}
	}
	return v
}
