package unicode

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A printer is what every piece of output must allow for.
type printer struct {
	tapes  map[int]bool // that are written on; if there are any, the output must be directed
	tables bool         // there is a WRITE of a single subscripted variable, which holds back a row
	writes int

	headings map[heading]int // numbered from 1
	headed   *ir.Var         // see lastHeading
}

func (p printer) severalTapes() bool { return len(p.tapes) > 1 }

func (l *lowering) surveyOutput(main *unit) printer {
	p := printer{tapes: map[int]bool{}, headings: map[heading]int{}}
	for _, u := range append(slices.Collect(maps.Values(l.subprograms)), main) {
		for _, s := range u.body {
			if s.Write == nil {
				continue
			}
			variables := variablesOf(s.Write)
			p.tapes[tapeOf(s.Write)] = true
			p.tables = p.tables || len(variables) == 1 && variables[0].Args != nil
		}
	}
	return p
}

// tapeOf returns the Uniservo that a WRITE uses.
func tapeOf(items []*item) int {
	tape := defaultTape
	for _, item := range items {
		if item.Tape != nil {
			tape, _ = strconv.Atoi(item.Tape.Digits)
		}
	}
	return tape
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
	switch {
	case l.printer.severalTapes():
		l.Do("write.select", ir.IntConst(unit))
	case len(l.printer.tapes) > 0:
		l.Do("unit", ir.IntConst(unit))
	}
}

func (l *lowering) toTypewriter() { l.direct(0) }

// closeOutputAfterFault saves the lines that are waiting to fill a block.
func (l *lowering) closeOutputAfterFault() {
	l.Pos = ir.Pos{}
	if len(l.printer.tapes) > 0 {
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
			s.Do("print.argument", s.standIn("clean value", ir.Real, value))
		}
		text = ","
		if p.kind == subscriptedArgument {
			text = "),"
		}
	}
	return strings.TrimSuffix(text, ",") + ")"
}
