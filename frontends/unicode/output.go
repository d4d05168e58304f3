package unicode

import (
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

const (
	defaultTape   = 3
	maxColumns    = 5
	columnWidth   = 20 // as in the library's write.column
	periodHeading = 18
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
	if l.Pos = (ir.Pos{}); l.printer.tapes {
		r := l.routine("after.fault")
		r.Body, l.out.PostMortem = l.Aside(l.toTypewriter), r.Name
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
	t := s.table(r.Name)
	if t == nil || len(r.Args) != len(t.positions) {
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

// A form is a WRITE, sorted out.
type form struct {
	variables []*reference
	title     string
	headings  []string
	tape      int
}

func (s *scope) formOf(st *statement) form {
	f := form{variables: variablesOf(st.Write), tape: defaultTape}
	for _, item := range st.Write {
		switch {
		case item.Tape != nil:
			if f.tape, _ = strconv.Atoi(item.Tape.Digits); f.tape < 1 || f.tape > 10 {
				s.errorf(item.Tape.Pos, "the Uniservos are numbered from 1 to 10")
			}
		case item.Title.Value != "":
			if f.title != "" {
				s.errorf(item.Pos, "a WRITE has one title")
			}
			f.title = strings.TrimSpace(unquoted(item.Title))
		case item.Heading.Value != "":
			heading := strings.TrimSpace(unquoted(item.Heading))
			if f.headings = append(f.headings, heading); len(f.headings) > len(f.variables) {
				s.errorf(item.Pos, "there are more headings than variables; a title has double parentheses")
			} else if s.strict && len([]rune(heading)) > periodHeading {
				s.errorf(item.Pos, "a heading may have at most %d characters", periodHeading)
			}
		}
	}
	if n := len(f.variables); n < 1 || n > maxColumns {
		s.errorf(st.Pos, "a WRITE has from 1 to %d variables, not %d", maxColumns, n)
	}
	return f
}

// row sets out texts over the columns, each of which starts with a place for a sign.
func row(texts []string) string {
	line := ""
	for _, text := range texts {
		line += fmt.Sprintf(" %-*s ", columnWidth-2, text)
	}
	if line = strings.TrimRight(line, " "); line != "" {
		line += "\n"
	}
	return line
}

// once prints a text the first time that control comes here.
func (s *scope) once(text string) {
	done, skip := s.variable(s.prefix+"headed", ir.Range(0, 1)), s.newLabel("headed")
	s.If(done, ir.Gt, ir.IntConst(0), skip)
	s.Assign(done, ir.IntConst(1))
	s.Text(text)
	s.Label(skip)
}

// write records the present values if it is in the range of a VARY, and otherwise all
// the values that its variables have.
func (s *scope) write(st *statement) {
	f := s.formOf(st)
	if len(f.variables) == 0 {
		return
	}
	outer := s.working
	defer func() { s.working = outer }()
	s.working = map[string]ir.Expr{}
	all := func(body func()) { body() }
	if st.within == nil {
		all = func(body func()) { s.everyValue(f.variables, body) }
	}
	first := f.variables[0]
	if t := s.table(first.Name); len(f.variables) == 1 && t != nil && !t.isFunction() && len(first.Args) == len(t.positions) {
		all(func() { s.tabulate(f, t) })
		return
	}

	var names []string
	for _, r := range f.variables {
		names = append(names, r.String())
	}
	if f.title != "" {
		f.title += "\n\n"
	}
	s.direct(f.tape)
	s.once(f.title + row(names) + row(f.headings))
	all(func() {
		var values []ir.Expr
		for i, r := range f.variables {
			value := s.fetch(r)
			if r.Args != nil || s.callsSubprogram(r) {
				value = s.hold(i+1, value)
			}
			values = append(values, value)
		}
		if slices.ContainsFunc(f.variables, s.callsSubprogram) {
			s.direct(f.tape) // it may have printed elsewhere
		}
		for _, value := range values {
			s.Print("write.column", value)
		}
		s.Do("write.line")
	})
}

// tabulate adds a value to the layout for one subscripted variable: the leading
// subscripts on a line, and under them rows of five values, each below its last subscript.
func (s *scope) tabulate(f form, t *table) {
	r, owner := f.variables[0], runtime.Library.Var("table.owner")
	s.printer.writes++
	number, last := ir.IntConst(s.printer.writes), len(t.positions)-1
	value, fresh, same := s.hold(1, s.fetch(r)), s.newLabel("table"), s.newLabel("row")
	subscripts, shown := make([]ir.Expr, last+1), make([]*ir.Var, last)
	for i, p := range t.positions {
		if subscripts[i] = ir.Unary(ir.Float, s.subscript(r.Args[i], p.size)); i < last {
			shown[i] = s.variable(s.prefix+"shown", ir.Real)
			s.If(subscripts[i], ir.Ne, shown[i], fresh)
		}
	}
	s.If(owner, ir.Eq, number, same)
	s.Label(fresh)
	s.direct(f.tape)
	s.Assign(owner, number)
	s.once(strings.TrimSpace(r.String()+"\n"+f.title) + "\n" + row(f.headings))
	text := "\n"
	for i := range last {
		name := r.Args[i].variable()
		if name == "" {
			name = string(rune('I' + i))
		}
		s.Assign(shown[i], subscripts[i])
		s.Text(text + name + " = ")
		s.Do("print.whole", shown[i])
		text = ", "
	}
	s.Text("\n")
	s.Label(same)
	s.Print("table.add", value, subscripts[last])
}

// everyValue runs body for all values of the variables that stand as subscripts and
// arguments, the last written running fastest.
func (s *scope) everyValue(variables []*reference, body func()) {
	type index struct {
		name string
		t    *table
		i    int
	}
	var indices []index
	var functions []*reference
	for _, r := range variables {
		t := s.table(r.Name)
		if t == nil || len(r.Args) != len(t.positions) {
			continue
		}
		for i, name := range formalsOf(r) {
			k := slices.IndexFunc(indices, func(x index) bool { return x.name == name })
			switch {
			case name == "":
			case k < 0:
				if indices = append(indices, index{name, t, i}); t.isFunction() && !slices.Contains(functions, r) {
					functions = append(functions, r)
				}
			case t.positions[i].size < indices[k].t.positions[indices[k].i].size:
				indices[k] = index{name, t, i}
			}
		}
	}
	var feet []ir.Stmt
	for _, x := range indices {
		p, done := x.t.positions[x.i], s.newLabel("written")
		k := s.variable(s.prefix+x.name+".written", ir.Range(0, p.size))
		counter := ir.Counter{Var: k, From: ir.IntConst(1), By: ir.IntConst(1), To: ir.IntConst(p.size)}
		if s.working[x.name] = ir.Unary(ir.Float, k); p.kind != subscript {
			// The values that are retained, from the oldest.
			history := s.histories(x.t)[x.i]
			counter.From, counter.By, counter.To = history.count, ir.IntConst(-1), ir.IntConst(1)
			s.working[x.name] = &ir.Elem{Array: history.keys, Index: k}
			s.If(counter.From, ir.Le, ir.IntConst(0), done)
		}
		s.Emit(&ir.Loop{Pos: s.Pos, Name: done, Counters: []ir.Counter{counter}})
		feet = append([]ir.Stmt{&ir.Repeat{Pos: s.Pos, Name: done}, &ir.Label{Pos: s.Pos, Name: done}}, feet...)
	}
	skip := s.newLabel("skip")
	for _, r := range functions {
		s.evaluateOnce(r)
		s.If(s.look(cellRoutine, s.table(r.Name), r), ir.Le, ir.IntConst(0), skip)
	}
	body()
	s.Label(skip)
	s.Emit(feet...)
	if s.printer.tables {
		s.Do("table.end")
	}
}
