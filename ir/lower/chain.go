package lower

import (
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// chain returns e as a chain, after emitting statements for the parts that must
// be found first.
func (f *flattener) chain(e ir.Expr) ir.Expr {
	switch e := e.(type) {
	case *ir.Elem:
		return f.element(e.Array, e.Index)
	case *ir.Check:
		x, t := f.tested(e.X)
		f.jumpOutside(x, t, e.Min, e.Max, faultLabel(e.Cause))
		return x
	case *ir.Call:
		return f.call(e)
	case *ir.Op:
		return f.operation(e)
	case *ir.Const, *ir.Char, *ir.Var:
		return e
	}
	panic(ir.Unexpected(e))
}

func (f *flattener) operation(e *ir.Op) ir.Expr {
	switch {
	case e.Y == nil:
		return ir.Unary(e.Kind, f.short(e.X))
	case e.Kind == ir.Pow:
		return f.power(e.X, int(e.Y.(*ir.Const).Value))
	case e.Kind == remainder:
		x, unit := f.scalar(e.X), e.Y.(*ir.Const).Value
		return ir.Binary(ir.Add, ir.Binary(ir.Mul, quotient(x, unit), ir.RealConst(-unit)), x)
	case e.Kind == ir.High || e.Kind == ir.Low:
		return ir.Binary(e.Kind, f.short(e.X), e.Y)
	}
	x, y, swapped := f.pair(e.X, e.Y)
	switch {
	case swapped && e.Kind == ir.Sub:
		return ir.Binary(ir.Add, ir.Unary(ir.Neg, x), y)
	case swapped && e.Kind == ir.Div:
		return ir.Binary(ir.Div, y, x)
	}
	return ir.Binary(e.Kind, x, y)
}

// pair returns x and y as a chain and an operand, or, if swapped is set, y as
// the chain and x as the operand.
func (f *flattener) pair(x, y ir.Expr) (chain, operand ir.Expr, swapped bool) {
	if isScalar(y) || isElement(y) && !hasCall(y) && !f.disturbs(x, y) {
		return f.short(x), f.chain(y), false
	}
	if !isScalar(x) && !isElement(x) || f.disturbs(y, x) {
		x = f.spill(x)
	}
	operand = f.chain(x)
	return f.short(y), operand, true
}

// short is chain, for one that is about to be made longer.
func (f *flattener) short(e ir.Expr) ir.Expr {
	used := f.used
	c := f.chain(e)
	length := 0
	ir.Walk(c, func(e ir.Expr) {
		if !isScalar(e) {
			length++
		}
	})
	if length < longestChain {
		return c
	}
	return f.keep(c, used)
}

// power multiplies out x to the power n, by squaring where that saves work.
func (f *flattener) power(x ir.Expr, n int) ir.Expr {
	switch {
	case n < 0:
		return ir.Binary(ir.Div, ir.RealConst(1), f.power(x, -n))
	case n == 1:
		return f.short(x)
	}
	x = f.scalar(x)
	switch {
	case n == 0:
		return ir.RealConst(1)
	case n%2 == 1 || n == 4:
		return ir.Binary(ir.Mul, f.power(x, n-1), x)
	}
	used := f.used
	half := f.power(x, n/2)
	if !isScalar(half) {
		half = f.keep(half, used)
	}
	return ir.Binary(ir.Mul, half, half)
}

func (f *flattener) call(e *ir.Call) ir.Expr {
	out := &ir.Call{Name: e.Name, Result: e.Result}
	if len(e.Args) == 0 {
		return out
	}
	// Routines share the places of their parameters, so no argument may be put
	// in its place while another still has a call to make.
	args := slices.Clone(e.Args)
	last := len(args) - 1
	for last >= 0 && !hasCall(args[last]) {
		last--
	}
	for i, arg := range args[:last+1] {
		if len(args) > 1 && (i == 0 || i < last) && (hasCall(arg) || f.disturbs(e, arg)) {
			args[i] = f.spill(arg)
		}
	}
	params := f.core.declaration(e.Name).Params
	if last > 0 {
		f.Assign(f.core.hold(params[last]), f.chain(args[last]))
	}
	for i := 1; i < len(args); i++ {
		if i != last {
			f.Assign(f.core.hold(params[i]), f.chain(args[i]))
		}
	}
	out.Args = []ir.Expr{f.short(args[0])}
	return out
}

func (f *flattener) index(e ir.Expr) ir.Expr {
	rest, offset := Split(e)
	if rest == nil {
		return ir.IntConst(offset)
	}
	return plus(f.scalar(rest), offset)
}

// element returns one as an operand. A constant outside the array follows a check that fails,
// so it is never used; but it must not become an address, which might be outside the store.
func (f *flattener) element(array *ir.Var, subscript ir.Expr) ir.Expr {
	index := f.index(subscript)
	if c, known := index.(*ir.Const); known && (c.Value < 0 || int(c.Value) >= array.Len) {
		index = f.spill(index)
	}
	return &ir.Elem{Array: array, Index: index}
}

// scalar returns e as a constant or a scalar variable.
func (f *flattener) scalar(e ir.Expr) ir.Expr {
	used := f.used
	c := f.chain(e)
	if isScalar(c) {
		return c
	}
	return f.keep(c, used)
}

// tested returns a whole number as a scalar, with its range if it is held as an integer.
// The type of e does not show that, since by now a Check may be of a real.
func (f *flattener) tested(e ir.Expr) (ir.Expr, ir.Type) {
	x := f.scalar(e)
	if !ir.TypeOf(x).Int {
		return x, ir.Real
	}
	return x, ir.TypeOf(e)
}

// spill copies the value that e has now into a temporary.
func (f *flattener) spill(e ir.Expr) ir.Expr {
	used := f.used
	return f.keep(f.chain(e), used)
}

// The kinds of temporary.
const (
	realTemp = iota
	integerTemp
	extendedTemp
	tempKinds
)

// tempCounts has a number for each kind of temporary.
type tempCounts [tempKinds]int

// keep assigns a chain to a temporary. Those taken since used was noted served
// only the chain, and are free again.
func (f *flattener) keep(chain ir.Expr, used tempCounts) ir.Expr {
	kind := f.tempKind(chain)
	f.used = used
	if f.used[kind] == len(f.temps[kind]) {
		f.temps[kind] = append(f.temps[kind], f.newTemp(kind))
	}
	temp := f.temps[kind][f.used[kind]]
	f.used[kind]++
	if chain != ir.Expr(temp) {
		f.Assign(temp, chain)
	}
	return temp
}

func (f *flattener) tempKind(chain ir.Expr) int {
	// The library's routines keep their own values in range, and are shorter without extended temporaries.
	own := f.core.own[f.routine.Name] != nil
	switch {
	case ir.TypeOf(chain).Int:
		return integerTemp
	case own && f.core.target.Extended && !isStorable(chain):
		return extendedTemp
	}
	return realTemp
}

// isStorable reports whether an ordinary variable is sure to hold the very value of a real chain.
func isStorable(chain ir.Expr) bool {
	switch chain := chain.(type) {
	case *ir.Var:
		return !chain.Extended
	case *ir.Op:
		return chain.Kind == ir.Float
	}
	return IsOperand(chain)
}

func (f *flattener) newTemp(kind int) *ir.Var {
	number := strconv.Itoa(len(f.temps[kind]))
	switch kind {
	case integerTemp:
		return &ir.Var{Name: "itemp" + number, Type: f.core.target.Integers}
	case extendedTemp:
		return &ir.Var{Name: "xtemp" + number, Extended: true}
	}
	return &ir.Var{Name: "temp" + number}
}

// disturbs reports whether evaluating e might change what reads gives. The
// program's routines may change any global; the library's, only the library's.
func (f *flattener) disturbs(e, reads ir.Expr) bool {
	var program, library bool
	ir.Walk(reads, func(e ir.Expr) {
		v, _ := e.(*ir.Var)
		if elem, ok := e.(*ir.Elem); ok {
			v = elem.Array
		}
		switch {
		case v == nil:
		case f.core.globals[f.core.Original(v)]:
			program = true
		case f.core.Var(v.Name) == v:
			library = true
		}
	})
	return (program || library) && ir.Contains(e, func(e ir.Expr) bool {
		c, ok := e.(*ir.Call)
		return ok && (library || f.core.own[c.Name] != nil)
	})
}

func hasCall(e ir.Expr) bool {
	return ir.Contains(e, func(e ir.Expr) bool {
		op, _ := e.(*ir.Op)
		_, ok := e.(*ir.Call)
		return ok || op != nil && op.Kind == remainder
	})
}

func isScalar(e ir.Expr) bool {
	switch e.(type) {
	case *ir.Const, *ir.Char, *ir.Var:
		return true
	}
	return false
}

// isElement reports whether e is an element that can be an operand. An integer
// one cannot: finding its address would spoil the integer accumulator.
func isElement(e ir.Expr) bool {
	elem, ok := e.(*ir.Elem)
	return ok && !elem.Array.Type.Int
}

// IsOperand reports whether a chain is no more than an operand.
func IsOperand(e ir.Expr) bool {
	_, elem := e.(*ir.Elem)
	return elem || isScalar(e)
}
