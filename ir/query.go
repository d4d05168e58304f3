package ir

import "slices"

// Contains reports whether e, or anything inside it, passes a test.
func Contains(e Expr, test func(Expr) bool) bool {
	var room [2]Expr
	return test(e) || slices.ContainsFunc(operandsIn(&room, e), func(x Expr) bool { return Contains(x, test) })
}

// VariableOf returns the scalar that e is, or the array of which it is an element or an entry; or else nil.
func VariableOf(e Expr) *Var {
	switch e := e.(type) {
	case *Var:
		return e
	case *Elem:
		return e.Array
	case *Entry:
		return e.Table
	}
	return nil
}

// Operation returns e if it applies one of the operators, or else nil.
func Operation(e Expr, kinds ...OpKind) *Op {
	if op, ok := e.(*Op); ok && slices.Contains(kinds, op.Kind) {
		return op
	}
	return nil
}

// StmtContains reports whether anything that s evaluates passes a test.
func StmtContains(s Stmt, test func(Expr) bool) (found bool) {
	WalkStmt(s, func(e Expr) { found = found || test(e) })
	return found
}

// Mentions reports whether e reads a scalar, or an element of an array.
func Mentions(e Expr, v *Var) bool {
	return Contains(e, func(e Expr) bool { return VariableOf(e) == v })
}

// CountNodes returns the size of an expression's tree.
func CountNodes(e Expr) (nodes int) {
	Walk(e, func(Expr) { nodes++ })
	return nodes
}

// IsConstant reports whether e is a [Const].
func IsConstant(e Expr) bool {
	_, ok := e.(*Const)
	return ok
}

// IsRounded reports whether s is an assignment that asks for the rounded orders.
func IsRounded(s Stmt) bool {
	a, ok := s.(*Assign)
	return ok && a.Rounded
}
