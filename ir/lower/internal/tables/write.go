package tables

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/equations"
	"github.com/autocode/autocode/ir/runtime"
)

// columnWidth is as in the library's write.column.
const columnWidth = 20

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

// tabulated returns the element that is all that s writes, or nil. Without a name it is an ordinary column.
func tabulated(s *ir.Write) *ir.Entry {
	entry, ok := s.Columns[0].Value.(*ir.Entry)
	alone := len(s.Columns) == 1 && s.Columns[0].Name != ""
	if !ok || !alone || entry.Table.IsFunction() {
		return nil
	}
	return entry
}

func (w *printer) write(s *ir.Write) {
	record := func(values []ir.Expr) { w.tabulate(s, values[0].(*ir.Entry)) }
	if tabulated(s) == nil {
		w.direct(s.Tape)
		w.head(columnsHeading(s))
		record = func(values []ir.Expr) { w.writeRow(s, values) }
	}
	var values []ir.Expr
	for _, c := range s.Columns {
		values = append(values, c.Value)
	}
	if s.All {
		w.everyValue(s.Over, values, record)
	} else {
		record(values)
	}
}

// columnsHeading returns what stands over a column for each variable.
func columnsHeading(s *ir.Write) heading {
	var names, headings []string
	for _, c := range s.Columns {
		names = append(names, c.Name)
		headings = append(headings, c.Heading)
	}
	title := s.Title
	if title != "" {
		title += "\n\n"
	}
	return heading{s.Tape, title + row(names) + row(headings)}
}

// writeRow works out every value before it writes any, so that a fault leaves no half line.
func (w *printer) writeRow(s *ir.Write, values []ir.Expr) {
	var held []ir.Expr
	for i, value := range values {
		if _, scalar := s.Columns[i].Value.(*ir.Var); !scalar {
			value = w.hold(i+1, value)
		}
		held = append(held, value)
	}
	if slices.ContainsFunc(s.Columns, func(c ir.Column) bool { return w.callsSubprogram(c.Value) }) {
		w.direct(s.Tape) // it may have printed elsewhere
		w.restoreHeading(columnsHeading(s))
	}
	for _, value := range held {
		w.Print("write.column", value)
	}
	w.Do("write.line")
}

// tabulate adds a value to the layout for one subscripted variable: the leading
// subscripts on a line, and under them rows of five values, each below its last subscript.
func (w *printer) tabulate(s *ir.Write, entry *ir.Entry) {
	last := len(entry.Args) - 1
	owner := runtime.Library.Var("table.owner") // the number of the WRITE whose row is waiting
	w.tables++
	number := ir.IntConst(w.tables)
	value := w.hold(1, entry)

	// A fresh row starts if a leading subscript has changed, or another WRITE has come between.
	fresh, same := w.newLabel("table"), w.newLabel("row")
	shown := make([]*ir.Var, last)
	for i := range last {
		shown[i] = w.variable("shown", ir.Real)
		w.If(wholeSubscript(entry, i), ir.Ne, shown[i], fresh)
	}
	w.If(owner, ir.Eq, number, same)
	w.Label(fresh)
	w.direct(s.Tape)
	w.Assign(owner, number)
	column := s.Columns[0]
	w.head(heading{s.Tape, strings.TrimSpace(column.Name+"\n"+s.Title) + "\n" + row([]string{column.Heading})})
	text := "\n"
	for i := range last {
		w.Assign(shown[i], wholeSubscript(entry, i))
		w.Text(text + subscriptName(tabulated(s), i) + " = ")
		w.Do("print.whole", shown[i])
		text = ", "
	}
	w.Text("\n")
	w.Label(same)
	w.Print("table.add", value, wholeSubscript(entry, last))
}

// subscriptName returns that of the variable which stands in a position, or else a letter from I on.
func subscriptName(entry *ir.Entry, position int) string {
	if v, ok := entry.Args[position].(*ir.Var); ok && v.Written() != nil {
		return v.Written()[0]
	}
	return string(rune('I' + position))
}

// A sweep takes a variable through all the values of one position of an array or a function.
type sweep struct {
	table    *ir.Var
	position int
}

func (s sweep) size() int { return s.table.Sizes[s.position] }

// sweepOf returns the shortest position in which a variable stands, and the first of the values
// in which it does. That is -1 if there is none.
func sweepOf(v *ir.Var, values []ir.Expr) (shortest sweep, first int) {
	first = -1
	for i, value := range values {
		ir.Walk(value, func(e ir.Expr) {
			entry, ok := e.(*ir.Entry)
			if !ok || !slices.Contains(entry.Args, ir.Expr(v)) {
				return
			}
			next := sweep{entry.Table, slices.Index(entry.Args, ir.Expr(v))}
			if first < 0 {
				shortest, first = next, i
			} else if next.size() < shortest.size() {
				shortest = next
			}
		})
	}
	return shortest, first
}

// openSweep emits the head of a loop. It returns the name of the loop, which must also label
// its end, and the value that the variable has within it.
func (w *printer) openSweep(v *ir.Var, s sweep) (name string, value ir.Expr) {
	name = w.newLabel("written")
	k := w.variable(strings.TrimSuffix(v.Name, "'")+".written", ir.Range(0, s.size()))
	counter := ir.Counter{Var: k, From: ir.IntConst(1), By: ir.IntConst(1), To: ir.IntConst(s.size())}
	value = ir.Unary(ir.Float, k)
	if argumentOf(s.table, s.position).Retained {
		// The values that are retained, from the oldest.
		count := equations.Count(s.table, s.position)
		counter = ir.Counter{Var: k, From: count, By: ir.IntConst(-1), To: ir.IntConst(1)}
		value = equations.Argument(s.table, s.position, k)
		w.If(count, ir.Le, ir.IntConst(0), name)
	}
	w.Emit(&ir.Loop{Pos: w.Pos, Name: name, Counters: []ir.Counter{counter}})
	return name, value
}

// everyValue records some values for all values of the variables that stand as their
// subscripts and arguments, the last running fastest.
func (w *printer) everyValue(over []*ir.Var, written []ir.Expr, record func([]ir.Expr)) {
	var loops []string
	values := slices.Clone(written)
	leads := make([]bool, len(values)) // it brings in one of the variables
	for _, v := range over {
		s, first := sweepOf(v, written)
		if first < 0 {
			continue
		}
		leads[first] = true
		w.swept[v] = true
		name, present := w.openSweep(v, s)
		loops = append(loops, name)
		for i, value := range values {
			values[i] = substituted(value, v, present)
		}
	}
	// A function may have no value for some of the arguments.
	skip := w.newLabel("skip")
	for i, value := range values {
		entry, ok := value.(*ir.Entry)
		if ok && leads[i] && entry.Table.IsFunction() {
			values[i] = w.evaluatedOnce(entry)
			w.If(equations.Has(values[i].(*ir.Entry)), ir.Le, ir.IntConst(0), skip)
		}
	}
	record(values)
	w.Label(skip)
	for _, name := range slices.Backward(loops) {
		w.Emit(&ir.Repeat{Pos: w.Pos, Name: name})
		w.Label(name)
	}
	if w.holdsRows {
		w.Do("table.end")
	}
}

func substituted(e ir.Expr, v *ir.Var, value ir.Expr) ir.Expr {
	return ir.Rewrite(e, func(e ir.Expr) ir.Expr {
		if e == ir.Expr(v) {
			return value
		}
		return e
	})
}
