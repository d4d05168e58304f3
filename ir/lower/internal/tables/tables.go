// Package tables writes out UNICODE's reports and typed values as calls of the library's
// layouts (ir/runtime/unicode.ir), and takes away the headings of its subprograms.
package tables

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
)

// A printer writes out the output of one program.
type printer struct {
	ir.Builder
	out     *ir.Program
	routine *ir.Routine
	taken   map[string]bool // the names of variables, routines and labels
	labels  int             // how many have been made up
	held    map[int]*ir.Var // the routine's temporaries

	swept map[*ir.Var]bool // the variables that whole reports run over

	tapes     map[int]bool // that are written on; if there are any, the output must be directed
	holdsRows bool         // there is a table of one array, which holds back a row
	tables    int          // how many of those have been met

	headings map[heading]int // numbered from 1
	headed   *ir.Var         // see lastHeading
}

// WriteOut returns a verified program without [ir.Write], [ir.TypeOut] and [ir.Heading].
func WriteOut(p *ir.Program) *ir.Program {
	if !slices.ContainsFunc(p.Routines, hasPhrases) {
		return p
	}
	w := &printer{
		out: withoutHeadings(p), swept: map[*ir.Var]bool{},
		taken: map[string]bool{}, tapes: map[int]bool{}, headings: map[heading]int{},
	}
	w.survey()
	for _, r := range w.out.Routines {
		w.routine = r
		w.held = map[int]*ir.Var{}
		r.Body = w.Aside(func() {
			for _, s := range r.Body {
				w.statement(s)
			}
		})
	}
	w.closeAfterFault()
	w.dropSwept()
	return w.out
}

// dropSwept takes away the variables for which counters now stand, lest they hide the program's own of those names.
func (w *printer) dropSwept() {
	if len(w.swept) == 0 {
		return
	}
	for _, r := range w.out.Routines {
		for _, s := range r.Body {
			ir.RewriteStmt(s, func(e ir.Expr) ir.Expr {
				delete(w.swept, ir.VariableOf(e))
				return e
			})
		}
	}
	w.out.Vars = slices.DeleteFunc(w.out.Vars, func(v *ir.Var) bool { return w.swept[v] })
}

func hasPhrases(r *ir.Routine) bool {
	return slices.ContainsFunc(r.Body, func(s ir.Stmt) bool {
		switch s.(type) {
		case *ir.Write, *ir.TypeOut, *ir.Heading:
			return true
		}
		return false
	})
}

func (w *printer) survey() {
	for _, v := range w.out.Vars {
		w.taken[v.Name] = true
	}
	for _, r := range w.out.Routines {
		w.taken[r.Name] = true
		for _, v := range slices.Concat(r.Params, r.Locals) {
			w.taken[v.Name] = true
		}
		for _, s := range r.Body {
			switch s := s.(type) {
			case *ir.Label:
				w.taken[s.Name] = true
			case *ir.Write:
				w.tapes[s.Tape] = true
				w.holdsRows = w.holdsRows || tabulated(s) != nil
			}
		}
	}
}

func (w *printer) statement(s ir.Stmt) {
	w.Pos = s.Position()
	switch s := s.(type) {
	case *ir.Write:
		w.write(s)
	case *ir.TypeOut:
		w.typeOut(s)
	case *ir.Text, *ir.Print, *ir.Stop:
		w.toTypewriter()
		w.Emit(s)
	default:
		w.Emit(s)
	}
}

// fresh takes a name that nothing else has.
func (w *printer) fresh(stem string) string {
	name := stem
	for i := 2; w.taken[name]; i++ {
		name = fmt.Sprint(stem, ".", i)
	}
	w.taken[name] = true
	return name
}

func (w *printer) newLabel(stem string) string {
	w.labels++
	return w.fresh(fmt.Sprint(stem, ".w", w.labels))
}

// variable adds a hidden one to the program.
func (w *printer) variable(name string, t ir.Type) *ir.Var {
	if w.routine.Name != ir.Main {
		name = w.routine.Name + "." + name
	}
	v := &ir.Var{Name: w.fresh(name), Type: t, Symbol: ir.Symbol{Hidden: true}}
	w.out.Vars = append(w.out.Vars, v)
	return v
}

// hold keeps the value of a column, numbered from 1, for the rest of a sentence.
func (w *printer) hold(column int, value ir.Expr) ir.Expr {
	if _, scalar := value.(*ir.Var); scalar {
		return value
	}
	if w.held[column] == nil {
		w.held[column] = w.variable(fmt.Sprint("value", column), ir.Real)
	}
	w.Assign(w.held[column], value)
	return w.held[column]
}

func (w *printer) callsSubprogram(e ir.Expr) bool {
	return ir.Contains(e, func(e ir.Expr) bool {
		call, ok := e.(*ir.Call)
		return ok && w.out.Routine(call.Name) != nil
	})
}

// evaluatedOnce is for a value whose arguments are wanted twice. If one of them calls a
// subprogram, they are all worked out now.
func (w *printer) evaluatedOnce(value ir.Expr) ir.Expr {
	entry, ok := value.(*ir.Entry)
	if !ok || !w.callsSubprogram(entry) {
		return value
	}
	return ir.MapOperands(entry, func(arg ir.Expr) ir.Expr {
		held := w.variable("argument", ir.Real)
		w.Assign(held, arg)
		return held
	})
}

// argumentOf describes a position of an array or a function.
func argumentOf(table *ir.Var, position int) ir.Argument {
	if !table.IsFunction() {
		return ir.Argument{}
	}
	return table.Arguments[position]
}
