package equations

import (
	"math"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower/internal/retention"
)

// A keeper is one way to keep the values of a function. The arguments that it is given have
// been written out; the entries and statements are the source's.
type keeper interface {
	fetch(use *ir.Entry, args []ir.Expr) ir.Expr
	store(s ir.Stmt, args []ir.Expr, value ir.Expr)
	computed(s *ir.Compute) // follows the call of its equation

	// These answer the questions below.
	has(args []ir.Expr) ir.Expr
	count(position int) ir.Expr
	argument(position int, k ir.Expr) ir.Expr
}

// An earlier pass may ask the questions below, each of which is a call by a name that no routine can have.
const cleanQuestion = "clean value"

// Has returns an integer that is positive if a function has retained a value.
func Has(e *ir.Entry) ir.Expr {
	return &ir.Call{Name: retention.HasQuestion, Args: append([]ir.Expr{e.Table}, e.Args...), Result: ir.Range(0, lastIndex(e.Table))}
}

// Count returns how many arguments a function retains in a position, counted from 0.
func Count(f *ir.Var, position int) ir.Expr {
	return &ir.Call{Name: retention.CountQuestion, Args: []ir.Expr{f, ir.IntConst(position)}, Result: ir.Range(0, f.Sizes[position])}
}

// Argument returns one of those arguments, the newest being number 1.
func Argument(f *ir.Var, position int, k ir.Expr) ir.Expr {
	return ir.Function(retention.ArgumentQuestion, f, ir.IntConst(position), k)
}

// Clean returns an argument, or zero if it is that but for rounding.
func Clean(x ir.Expr) ir.Expr { return ir.Function(cleanQuestion, x) }

// cleanArgument names the library's routine that does so.
const cleanArgument = "tolerance.clean"

func clean(x ir.Expr) ir.Expr { return ir.Function(cleanArgument, x, toleranceOf(x)) }

// value writes out the entries and the questions in an expression.
func (w *writer) value(source ir.Expr) ir.Expr {
	switch e := ir.MapOperands(source, w.value).(type) {
	case *ir.Entry:
		if e.Table.IsFunction() {
			return w.keepers[e.Table].fetch(source.(*ir.Entry), e.Args)
		}
		return element(e.Table, func(i int) ir.Expr { return Subscript(e.Args[i], e.Table.Sizes[i]) })
	case *ir.Call:
		return w.answer(e)
	default:
		return e
	}
}

// answer returns a call as it is, unless it is a question.
func (w *writer) answer(call *ir.Call) ir.Expr {
	function := func() keeper { return w.keepers[call.Args[0].(*ir.Var)] }
	position := func() int { return int(call.Args[1].(*ir.Const).Value) }
	switch call.Name {
	case retention.HasQuestion:
		return function().has(call.Args[1:])
	case retention.CountQuestion:
		return function().count(position())
	case retention.ArgumentQuestion:
		return function().argument(position(), call.Args[2])
	case cleanQuestion:
		return clean(call.Args[0])
	}
	return call
}

// store writes out a statement that gives a place a value.
func (w *writer) store(s ir.Stmt, place, value ir.Expr) {
	if e, ok := place.(*ir.Entry); ok && e.Table.IsFunction() {
		w.keepers[e.Table].store(s, e.Args, w.value(value))
		return
	}
	w.Assign(w.value(place), w.value(value))
}

// arrayFor declares an ordinary array in place of a function.
func (w *writer) arrayFor(f *ir.Var) *ir.Var {
	array := *f
	array.Arguments = nil
	array.Symbol.Retained = true
	w.out.Vars = append(w.out.Vars, &array)
	return &array
}

// Subscript returns the whole number nearest to a real, and is a fault unless that is from 1 to size.
func Subscript(x ir.Expr, size int) ir.Expr { return nearestWithin(x, size, ir.BadSubscript) }

func nearestWithin(x ir.Expr, size int, cause ir.Cause) ir.Expr {
	if c, ok := x.(*ir.Const); ok {
		n := math.Floor(c.Value + 0.5)
		if 1 <= n && n <= float64(size) {
			return ir.IntConst(int(n))
		}
	}
	nearest := ir.Unary(ir.Floor, ir.Binary(ir.Add, x, ir.RealConst(0.5)))
	if whole := ir.Operation(x, ir.Float); whole != nil {
		nearest = whole.X
	}
	return &ir.Check{X: nearest, Min: 1, Max: size, Cause: cause}
}

// element joins one number for each position of a table. They count from 1, and the table's
// First allows for that.
func element(table *ir.Var, number func(position int) ir.Expr) *ir.Elem {
	var index ir.Expr
	for i, size := range table.Sizes {
		n := number(i)
		high, highKnown := index.(*ir.Const)
		low, lowKnown := n.(*ir.Const)
		switch {
		case index == nil:
			index = n
		case highKnown && lowKnown:
			index = ir.IntConst(int(high.Value)*size + int(low.Value))
		default:
			index = ir.Binary(ir.Add, ir.Binary(ir.Mul, index, ir.IntConst(size)), n)
		}
	}
	return &ir.Elem{Array: table, Index: index}
}
