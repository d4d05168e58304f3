package laning

import (
	"math"
	"slices"
	"strings"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

const (
	shortestTable = 2 // the fewest equations that are worth a table
	shortestRun   = 5 // the fewest values that are worth writing with an increment
)

// initialise turns starting values into statements. Those for an array include its zeros,
// which a table cannot pass over.
func (w *laning) initialise() {
	w.tables = map[*ir.Var][]float64{}
	w.Initialise(func(v *ir.Var) bool {
		var values []float64
		for i, e := range v.Init {
			value, _ := core.Constant(e)
			if v.First+i > 0 {
				values = append(values, value)
			}
		}
		if v.First > 1 || len(values) < shortestTable {
			return false
		}
		w.tables[v] = values
		if v.First == 0 && !core.IsNumber(v.Init[0], 0) {
			w.Assign(&ir.Elem{Array: v, Index: ir.IntConst(0)}, v.Init[0]) // a table starts at subscript 1
		}
		return true
	})
}

// gatherTables makes tables of the numbers that the opening equations give to elements, up to
// the first that names the array otherwise.
func (w *laning) gatherTables() {
	given := map[*ir.Var]map[int]float64{}
	source := map[ir.Stmt]*ir.Var{}
	touched := map[*ir.Var]bool{}
	for _, s := range w.Body {
		a, ok := s.(*ir.Assign)
		if !ok {
			break
		}
		array := ir.VariableOf(a.Target)
		n := subscriptSetToNumber(a)
		switch {
		case n == 0:
		case n < 0 || array.Sparse, touched[array] || w.tables[array] != nil:
			core.Visit(s, func(e ir.Expr) { touched[ir.VariableOf(e)] = true })
		default:
			if given[array] == nil {
				given[array] = map[int]float64{}
			}
			given[array][n], _ = core.Constant(a.Value)
			source[s] = array
		}
	}
	for array, elements := range given {
		var values []float64
		for n, value := range elements {
			values = append(values, make([]float64, max(n-len(values), 0))...)
			values[n-1] = value
		}
		// A table that is mostly zeros would hide the few values in it.
		if len(elements) >= shortestTable && len(values) <= 3*len(elements) {
			w.tables[array] = values
		}
	}
	w.Body = slices.DeleteFunc(w.Body, func(s ir.Stmt) bool { return w.tables[source[s]] != nil })
}

// subscriptSetToNumber returns n if a is like x|n = 2.5 for a fixed n, or else -1.
func subscriptSetToNumber(a *ir.Assign) int {
	element, ok := a.Target.(*ir.Elem)
	if !ok || !ir.IsConstant(a.Value) {
		return -1
	}
	n, fixed := core.FixedSubscript(element)
	if !fixed {
		return -1
	}
	return n
}

// entriesFor writes each long run of whole numbers in equal steps as one entry.
func entriesFor(values []float64) (entries []ir.TableEntry) {
	for len(values) > 0 {
		entries = append(entries, ir.TableEntry{Value: values[0]})
		n := evenSteps(values)
		if n >= shortestRun {
			entries = append(entries, ir.TableEntry{Increment: values[1] - values[0], Value: values[n-1]})
			values = values[n:]
		} else {
			values = values[1:]
		}
	}
	return entries
}

// evenSteps returns how many of the first values are whole, and rise or fall in equal steps.
func evenSteps(values []float64) (n int) {
	for ; n < len(values); n++ {
		whole := core.IsWhole(values[n]) && math.Abs(values[n]) <= ir.Whole
		even := n == 0 || values[n] != values[0] && values[n]-values[n-1] == values[1]-values[0]
		if !whole || !even {
			break
		}
	}
	return n
}

func (w *notation) table(array *ir.Var, entries []ir.TableEntry) string {
	var b strings.Builder
	for i, e := range entries {
		switch {
		case e.Increment != 0:
			b.WriteString(" (" + w.tableValue(e.Increment) + ") ")
		case i > 0:
			b.WriteString(", ")
		}
		b.WriteString(w.tableValue(e.Value))
	}
	return w.names[array] + "|N = " + b.String() + ","
}

// tableValue writes a number, with a power of ten if that saves a row of zeros.
func (w *notation) tableValue(v float64) string {
	const sureDigits = 15 // the front end rounds a product to so many
	plain := core.Decimal(v)
	digits, tens := core.Scientific(v)
	manyZeros := strings.HasSuffix(plain, "000000") || strings.Contains(plain, "0.00000")
	keepsValue := len(strings.Trim(strings.Replace(digits, ".", "", 1), "-")) <= sureDigits
	tooLong := !w.t.WritesInFull(v) && !w.asWritten
	if !tooLong && !(manyZeros && keepsValue) {
		return plain
	}
	return digits + w.t.Spell("·", "*") + "10" + w.t.Exponent(tens)
}
