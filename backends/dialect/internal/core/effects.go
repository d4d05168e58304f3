package core

import (
	"maps"
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// effects says what a routine or an expression may do, with all that it calls, besides
// giving a value or a fault. A routine's own parameters and locals are left out.
type effects struct {
	reads, stores map[*ir.Var]bool
	visible       bool // it prints, reads data or stops
}

func newEffects() *effects {
	return &effects{reads: map[*ir.Var]bool{}, stores: map[*ir.Var]bool{}}
}

func (e *effects) include(other *effects) {
	maps.Copy(e.reads, other.reads)
	maps.Copy(e.stores, other.stores)
	e.visible = e.visible || other.visible
}

func (e *effects) hasSideEffects() bool { return e.visible || len(e.stores) > 0 }

// alters reports whether something that other reads is stored in.
func (e *effects) alters(other *effects) bool {
	for v := range other.reads {
		if e.stores[v] {
			return true
		}
	}
	return false
}

func (t *Translation) effectsOfRoutine(name string) *effects {
	if t.effects[name] != nil {
		return t.effects[name]
	}
	e := newEffects()
	t.effects[name] = e
	r := t.definition(name)
	if r == nil {
		if t.IsPairOperation(name) {
			e.stores[PairSecond()] = true
		} else {
			e.visible = !runtime.Is(name, ir.Pure)
		}
		return e
	}
	e.visible = r.Primitive
	for _, s := range r.Body {
		e.include(t.effectsOfStatement(s))
	}
	for _, v := range slices.Concat(r.Params, r.Locals) {
		delete(e.reads, v)
		delete(e.stores, v)
	}
	return e
}

func (t *Translation) effectsOfStatement(s ir.Stmt) *effects {
	e := newEffects()
	switch s.(type) {
	case *ir.Print, *ir.Text, *ir.Stop:
		e.visible = true
	}
	for _, v := range ir.Stores(s) {
		e.stores[storeOf(v)] = true
	}
	ir.WalkStmt(s, func(node ir.Expr) { t.noteEffects(e, node) })
	return e
}

func (t *Translation) effectsOf(list ...ir.Expr) *effects {
	e := newEffects()
	for _, x := range list {
		ir.Walk(x, func(node ir.Expr) { t.noteEffects(e, node) })
	}
	return e
}

func (t *Translation) noteEffects(e *effects, node ir.Expr) {
	switch node := node.(type) {
	case *ir.Call:
		e.include(t.effectsOfRoutine(node.Name))
	case *ir.Var, *ir.Elem:
		e.reads[storeOf(ir.VariableOf(node))] = true
	}
}

// isPure reports whether a routine only works out a value from its operands.
func (t *Translation) isPure(name string) bool {
	e := t.effectsOfRoutine(name)
	return t.definition(name).Result != nil && !e.hasSideEffects() && len(e.reads) == 0
}

// sequence gives each call that has side effects a statement of its own, and first works
// out whatever stands to its left and could notice the call. Later passes may then take
// the parts of any statement in any order.
func (u *Unit) sequence() {
	u.Rewrite(func(s ir.Stmt) {
		var operands []ir.Expr
		ir.MapExprs(s, func(e ir.Expr) ir.Expr {
			operands = append(operands, e)
			return e
		})
		if !u.effectsOf(operands...).hasSideEffects() {
			u.Emit(s)
			return
		}
		operands = u.inOrder(operands, endsInCall(s))
		u.Emit(ir.MapExprs(s, takeInTurn(operands)))
	})
}

// endsInCall reports whether s does no more with its last operand than to store, return
// or drop it, so that a call there needs no other statement.
func endsInCall(s ir.Stmt) bool {
	switch s.(type) {
	case *ir.Assign, *ir.Do, *ir.Return:
		return true
	}
	return false
}

// takeInTurn returns a function that replaces each operand with the next of a list.
func takeInTurn(list []ir.Expr) func(ir.Expr) ir.Expr {
	return func(ir.Expr) ir.Expr {
		next := list[0]
		list = list[1:]
		return next
	}
}

// inOrder returns operands without side effects, having emitted their calls from left to
// right. If keepLast is set, a call that is the whole of the last operand stays there.
func (u *Unit) inOrder(operands []ir.Expr, keepLast bool) (out []ir.Expr) {
	for i, e := range operands {
		e = u.withPlainOperands(e)
		call, isCall := e.(*ir.Call)
		stays := keepLast && i == len(operands)-1
		mustMove := isCall && !stays && u.effectsOfRoutine(call.Name).hasSideEffects()
		if mustMove || u.couldNotice(e, operands[i+1:]) {
			e = u.Hold(e)
		}
		out = append(out, e)
	}
	return out
}

// withPlainOperands returns e with no side effects but its own.
func (u *Unit) withPlainOperands(e ir.Expr) ir.Expr {
	operands := ir.Operands(e)
	if !u.effectsOf(operands...).hasSideEffects() {
		return e
	}
	return ir.MapOperands(e, takeInTurn(u.inOrder(operands, false)))
}

// couldNotice reports whether it matters that e is worked out before some later operands:
// they alter what it reads, or they print or stop where it might have faulted first.
func (u *Unit) couldNotice(e ir.Expr, later []ir.Expr) bool {
	coming := u.effectsOf(later...)
	return coming.alters(u.effectsOf(e)) || coming.visible && !IsSimple(e)
}

// mayFault reports whether a node could be a fault in itself, on any machine.
func mayFault(e ir.Expr) bool {
	switch e := e.(type) {
	case *ir.Check:
		return true
	case *ir.Call:
		return !isFloor(e.Name)
	case *ir.Elem:
		_, fixed := FixedSubscript(e)
		return !fixed
	case *ir.Op:
		safeDivisor := ir.IsConstant(e.Y) && !IsNumber(e.Y, 0)
		return e.Kind == ir.Pow || e.Kind == ir.Div && !safeDivisor
	}
	return false
}
