package tables

import (
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/equations"
)

// direct sends what follows to a Uniservo, or with 0 to the typewriter.
func (w *printer) direct(unit int) {
	if w.holdsRows {
		w.Do("table.end")
	}
	switch {
	case w.severalTapes():
		w.Do("write.select", ir.IntConst(unit))
	case len(w.tapes) > 0:
		w.Do("unit", ir.IntConst(unit))
	}
}

func (w *printer) severalTapes() bool { return len(w.tapes) > 1 }

func (w *printer) toTypewriter() { w.direct(0) }

// closeAfterFault saves the lines that are waiting to fill a block.
func (w *printer) closeAfterFault() {
	if len(w.tapes) == 0 {
		return
	}
	w.Pos = ir.Pos{}
	w.toTypewriter()
	if w.out.PostMortem != "" {
		w.Do(w.out.PostMortem)
	}
	w.out.PostMortem = w.fresh("after.fault")
	w.out.Routines = append(w.out.Routines, &ir.Routine{Name: w.out.PostMortem, Body: w.Body})
}

// typeOut types NAME = value, with the values of any subscripts and arguments.
func (w *printer) typeOut(s *ir.TypeOut) {
	w.toTypewriter()
	for _, c := range s.Columns {
		named := w.evaluatedOnce(c.Value)
		// Any fault, and anything that a subprogram prints, comes before the line is begun.
		value := w.hold(1, named)
		if w.callsSubprogram(c.Value) {
			w.toTypewriter()
		}
		w.Text(w.typeName(c.Name, named) + " = ")
		w.Print("print.unicode", value)
		w.Text("\n")
	}
}

// typeName types a name with its subscripts and arguments, but for the last of the text, which it returns.
func (w *printer) typeName(name string, value ir.Expr) string {
	entry, ok := value.(*ir.Entry)
	if !ok {
		return name
	}
	text := name + "("
	for i, arg := range entry.Args {
		position := argumentOf(entry.Table, i)
		if position.Of != "" {
			text += position.Of + "("
		}
		w.Text(text)
		if position.Retained {
			w.Do("print.argument", equations.Clean(arg))
		} else {
			w.Do("print.whole", wholeSubscript(entry, i))
		}
		text = ","
		if position.Of != "" {
			text = "),"
		}
	}
	return strings.TrimSuffix(text, ",") + ")"
}

// wholeSubscript returns a subscript, rounded and checked, as a real.
func wholeSubscript(entry *ir.Entry, position int) ir.Expr {
	return ir.Unary(ir.Float, equations.Subscript(entry.Args[position], entry.Table.Sizes[position]))
}
