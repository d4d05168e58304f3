package lower

import (
	"slices"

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
		// x - unit * entier(x / unit)
		x := f.scalar(e.X)
		unit := e.Y.(*ir.Const).Value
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
	if f.canFollow(x, y) {
		return f.short(x), f.chain(y), false
	}
	isOperand := isScalar(x) || isElement(x)
	if !isOperand || f.disturbs(y, x) {
		x = f.spill(x)
	}
	operand = f.chain(x)
	return f.short(y), operand, true
}

// canFollow reports whether y can be the operand after a chain for x. The subscript of an
// element is worked out before that chain, so neither may notice the other.
func (f *flattener) canFollow(x, y ir.Expr) bool {
	if isScalar(y) {
		return true
	}
	return isElement(y) && !hasCall(y) && !f.disturbs(x, y)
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
	case n%2 == 1 || n == 4: // three multiplications are no more work than two and a temporary
		return ir.Binary(ir.Mul, f.power(x, n-1), x)
	}
	used := f.used
	half := f.power(x, n/2)
	if !isScalar(half) {
		half = f.keep(half, used)
	}
	return ir.Binary(ir.Mul, half, half)
}

// call assigns all the arguments but the first to their parameters, and returns a call with that one.
func (f *flattener) call(e *ir.Call) ir.Expr {
	out := &ir.Call{Name: e.Name, Result: e.Result}
	if len(e.Args) == 0 {
		return out
	}
	// Routines share the places of their parameters, so no argument may be put
	// in its place while another still has a call to make.
	last := lastWithCall(e.Args)
	args := f.spillEarlyArguments(e, last)
	params := f.core.declaration(e.Name).Params
	pass := func(i int) { f.Assign(f.core.hold(params[i]), f.chain(args[i])) }
	if last > 0 {
		pass(last)
	}
	for i := 1; i < len(args); i++ {
		if i != last {
			pass(i)
		}
	}
	out.Args = []ir.Expr{f.short(args[0])}
	return out
}

// lastWithCall returns the number of the last argument that makes a call, or -1.
func lastWithCall(args []ir.Expr) int {
	for i, arg := range slices.Backward(args) {
		if hasCall(arg) {
			return i
		}
	}
	return -1
}

// spillEarlyArguments returns those of a call, with temporaries in place of any that must be worked
// out before number last is passed. The first is passed after all others, so it may be one even if it is that number.
func (f *flattener) spillEarlyArguments(e *ir.Call, last int) []ir.Expr {
	args := slices.Clone(e.Args)
	if len(args) == 1 {
		return args
	}
	for i, arg := range args[:last+1] {
		early := i < last || i == 0
		if early && (hasCall(arg) || f.disturbs(e, arg)) {
			args[i] = f.spill(arg)
		}
	}
	return args
}

// index returns a subscript in the form that the core allows.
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

// disturbs reports whether evaluating e might change what reads gives. The
// program's routines may change any global; the library's, only the library's.
func (f *flattener) disturbs(e, reads ir.Expr) bool {
	var readsProgram, readsLibrary bool
	ir.Walk(reads, func(e ir.Expr) {
		v := ir.VariableOf(e)
		switch {
		case v == nil:
		case f.core.globals[f.core.Original(v)]:
			readsProgram = true
		case f.core.Var(v.Name) == v:
			readsLibrary = true
		}
	})
	if !readsProgram && !readsLibrary {
		return false
	}
	return ir.Contains(e, func(e ir.Expr) bool {
		c, ok := e.(*ir.Call)
		return ok && (readsLibrary || f.core.own[c.Name] != nil)
	})
}

// hasCall counts a remainder too, since that will become one.
func hasCall(e ir.Expr) bool {
	return ir.Contains(e, func(e ir.Expr) bool {
		_, isCall := e.(*ir.Call)
		return isCall || ir.Operation(e, remainder) != nil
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
