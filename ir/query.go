package ir

import "slices"

// Contains reports whether e, or anything inside it, passes a test.
func Contains(e Expr, test func(Expr) bool) bool {
	return test(e) || slices.ContainsFunc(Operands(e), func(x Expr) bool { return Contains(x, test) })
}

// VariableOf returns the scalar that e is, or the array of which it is an element; or else nil.
func VariableOf(e Expr) *Var {
	if element, ok := e.(*Elem); ok {
		return element.Array
	}
	v, _ := e.(*Var)
	return v
}

// Operation returns e if it applies one of the operators, or else nil.
func Operation(e Expr, kinds ...OpKind) *Op {
	if op, ok := e.(*Op); ok && slices.Contains(kinds, op.Kind) {
		return op
	}
	return nil
}
