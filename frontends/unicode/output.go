package unicode

import (
	"maps"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A printer is what every piece of output must allow for.
type printer struct {
	tapes  bool // there is a WRITE, so the output must be directed
	tables bool // there is one of a single subscripted variable, which holds back a row
	writes int
}

func (l *lowering) surveyOutput(main *unit) (p printer) {
	for _, u := range append(slices.Collect(maps.Values(l.subprograms)), main) {
		for _, s := range u.body {
			variables := variablesOf(s.Write)
			p.tapes = p.tapes || s.Write != nil
			p.tables = p.tables || len(variables) == 1 && variables[0].Args != nil
		}
	}
	return p
}

func variablesOf(items []*item) (variables []*reference) {
	for _, item := range items {
		if item.Variable != nil {
			variables = append(variables, item.Variable)
		}
	}
	return variables
}

// direct sends what follows to a Uniservo, or with 0 to the typewriter.
func (l *lowering) direct(unit int) {
	if l.printer.tables {
		l.Do("table.end")
	}
	if l.printer.tapes {
		l.Do("unit", ir.IntConst(unit))
	}
}

func (l *lowering) toTypewriter() { l.direct(0) }

// closeOutputAfterFault saves the lines that are waiting to fill a block.
func (l *lowering) closeOutputAfterFault() {
	l.Pos = ir.Pos{}
	if l.printer.tapes {
		r := l.routine("after.fault")
		r.Body = l.Aside(l.toTypewriter)
		l.out.PostMortem = r.Name
	}
}

// typeOut types NAME = value, with the values of any subscripts and arguments.
func (s *scope) typeOut(list []*reference) {
	s.toTypewriter()
	for _, r := range list {
		s.evaluateOnce(r)
		value := s.fetch(r)
		if r.Args != nil || s.callsSubprogram(r) {
			// Any fault, and anything that a subprogram prints, comes before the line is begun.
			value = s.hold(1, value)
		}
		if s.callsSubprogram(r) {
			s.toTypewriter()
		}
		s.Text(s.typeName(r) + " = ")
		s.Print("print.unicode", value)
		s.Text("\n")
	}
}

// typeName types a name with its subscripts and arguments, but for the last of the text, which it returns.
func (s *scope) typeName(r *reference) string {
	t := s.tableOf(r)
	if t == nil {
		return r.Name
	}
	text := r.Name + "("
	for i, p := range t.positions {
		if p.kind == subscriptedArgument {
			text += p.of + "("
		}
		s.Text(text)
		if p.kind == subscript {
			s.Do("print.whole", ir.Unary(ir.Float, s.subscript(r.Args[i], p.size)))
		} else {
			value := s.argument(p, r.Args[i])
			s.Do("print.argument", ir.Function(cleanArgument, value, toleranceOf(value)))
		}
		text = ","
		if p.kind == subscriptedArgument {
			text = "),"
		}
	}
	return strings.TrimSuffix(text, ",") + ")"
}
