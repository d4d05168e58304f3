package unicode

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// The limits and the layout of a WRITE.
const (
	defaultTape   = 3
	lastTape      = 10
	maxColumns    = 5
	columnWidth   = 20 // as in the library's write.column
	periodHeading = 18
)

// A form is a WRITE, sorted out.
type form struct {
	variables []*reference
	title     string
	headings  []string
	tape      int
}

func (s *scope) formOf(st *statement) form {
	f := form{variables: variablesOf(st.Write), tape: tapeOf(st.Write)}
	for _, item := range st.Write {
		switch {
		case item.Tape != nil:
			if tape, _ := strconv.Atoi(item.Tape.Digits); tape < 1 || tape > lastTape {
				s.errorf(item.Tape.Pos, "the Uniservos are numbered from 1 to %d", lastTape)
			}
		case item.Title.Value != "":
			if f.title != "" {
				s.errorf(item.Pos, "a WRITE has one title")
			}
			f.title = strings.TrimSpace(unquoted(item.Title))
		case item.Heading.Value != "":
			heading := strings.TrimSpace(unquoted(item.Heading))
			f.headings = append(f.headings, heading)
			if len(f.headings) > len(f.variables) {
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
	line = strings.TrimRight(line, " ")
	if line != "" {
		line += "\n"
	}
	return line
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

	var record func()
	if t := s.tableOf(f.variables[0]); len(f.variables) == 1 && t != nil && !t.isFunction() {
		record = func() { s.tabulate(f, t) }
	} else {
		s.direct(f.tape)
		s.head(f.columnsHeading())
		record = func() { s.writeRow(f) }
	}
	if st.within != nil {
		record()
	} else {
		s.everyValue(f.variables, record)
	}
}

// columnsHeading returns what stands over a column for each variable.
func (f form) columnsHeading() heading {
	var names []string
	for _, r := range f.variables {
		names = append(names, r.String())
	}
	if f.title != "" {
		f.title += "\n\n"
	}
	return heading{f.tape, f.title + row(names) + row(f.headings)}
}

// writeRow works out every value before it writes any, so that a fault leaves no half line.
func (s *scope) writeRow(f form) {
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
		s.restoreHeading(f.columnsHeading())
	}
	for _, value := range values {
		s.Print("write.column", value)
	}
	s.Do("write.line")
}

// A sweep is a variable that a WRITE takes through all the values of one position of a table.
type sweep struct {
	name  string
	table *table
	place int // of the position
}

func (w sweep) position() position { return w.table.positions[w.place] }

// sweepsOf returns one for each variable that stands as a subscript or an argument, over the
// shortest position in which it stands. It also returns the functions that bring one in.
func (s *scope) sweepsOf(variables []*reference) (sweeps []sweep, functions []*reference) {
	for _, r := range variables {
		t := s.tableOf(r)
		if t == nil {
			continue
		}
		for i, name := range formalsOf(r) {
			next := sweep{name, t, i}
			earlier := slices.IndexFunc(sweeps, func(w sweep) bool { return w.name == name })
			switch {
			case name == "":
			case earlier < 0:
				sweeps = append(sweeps, next)
				if t.isFunction() && !slices.Contains(functions, r) {
					functions = append(functions, r)
				}
			case next.position().size < sweeps[earlier].position().size:
				sweeps[earlier] = next
			}
		}
	}
	return sweeps, functions
}

// openSweep emits the head of a loop. It returns the name of the loop, which must also label its end.
func (s *scope) openSweep(w sweep) string {
	p := w.position()
	name := s.NewLabel("written")
	k := s.variable(s.prefix+w.name+".written", ir.Range(0, p.size))
	counter := trees.UpTo(k, p.size)
	s.working[w.name] = ir.Unary(ir.Float, k)
	if p.kind != subscript {
		// The values that are retained, from the oldest.
		count := s.standIn("count of", ir.Range(0, p.size), w.table.values, ir.IntConst(w.place))
		counter = ir.Counter{Var: k, From: count, By: ir.IntConst(-1), To: ir.IntConst(1)}
		s.working[w.name] = s.standIn("argument of", ir.Real, w.table.values, ir.IntConst(w.place), k)
		s.If(count, ir.Le, ir.IntConst(0), name)
	}
	s.Emit(&ir.Loop{Pos: s.Pos, Name: name, Counters: []ir.Counter{counter}})
	return name
}

// tabulate adds a value to the layout for one subscripted variable: the leading
// subscripts on a line, and under them rows of five values, each below its last subscript.
func (s *scope) tabulate(f form, t *table) {
	r := f.variables[0]
	last := len(t.positions) - 1
	owner := runtime.Library.Var("table.owner") // the number of the WRITE whose row is waiting
	s.printer.writes++
	number := ir.IntConst(s.printer.writes)
	value := s.hold(1, s.fetch(r))

	// A fresh row starts if a leading subscript has changed, or another WRITE has come between.
	fresh, same := s.NewLabel("table"), s.NewLabel("row")
	subscripts := make([]ir.Expr, last+1)
	shown := make([]*ir.Var, last)
	for i, p := range t.positions {
		subscripts[i] = ir.Unary(ir.Float, s.subscript(r.Args[i], p.size))
		if i < last {
			shown[i] = s.variable(s.prefix+"shown", ir.Real)
			s.If(subscripts[i], ir.Ne, shown[i], fresh)
		}
	}
	s.If(owner, ir.Eq, number, same)
	s.Label(fresh)
	s.direct(f.tape)
	s.Assign(owner, number)
	s.head(heading{f.tape, strings.TrimSpace(r.String()+"\n"+f.title) + "\n" + row(f.headings)})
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
	sweeps, functions := s.sweepsOf(variables)
	var loops []string
	for _, w := range sweeps {
		loops = append(loops, s.openSweep(w))
	}
	// A function may have no value for some of the arguments.
	skip := s.NewLabel("skip")
	for _, r := range functions {
		s.evaluateOnce(r)
		s.If(s.standIn("has value", ir.Range(0, 1), append([]ir.Expr{s.table(r.Name).values}, s.entry(s.table(r.Name), r).Args...)...), ir.Le, ir.IntConst(0), skip)
	}
	body()
	s.Label(skip)
	for _, name := range slices.Backward(loops) {
		s.Emit(&ir.Repeat{Pos: s.Pos, Name: name})
		s.Label(name)
	}
	if s.printer.tables {
		s.Do("table.end")
	}
}
