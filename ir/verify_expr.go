package ir

import (
	"fmt"
	"math"
	"math/bits"
	"unicode/utf8"
)

const charsOnlyMove = "a character may only be moved and tested for equality"

func classOf(t Type) typeClass {
	if t.Int {
		return integers
	}
	return reals
}

const lacksPart = "a statement lacks a part, or has an unknown operator"

// flawIn returns why s cannot be walked and printed, or "" if it can.
func flawIn(s Stmt) string {
	var parts []Expr
	switch s := s.(type) {
	case nil:
		return lacksPart
	case *Assign:
		parts = []Expr{s.Target, s.Value}
	case *Rate:
		parts = []Expr{s.Target, s.Value}
	case *If:
		if s.Rel < Eq || s.Rel > Le {
			return lacksPart
		}
		parts = []Expr{s.X, s.Y}
	case *Switch:
		parts = []Expr{s.X}
	case *Do:
		parts = []Expr{s.Call}
	case *Return:
		if s.Value != nil {
			parts = []Expr{s.Value}
		}
	case *Code:
		for _, a := range s.Addresses() {
			if a.Operand != nil {
				parts = append(parts, a.Operand)
			}
		}
	case *Print:
		parts = []Expr{&Call{Args: s.Args}}
	case *Step:
		parts = []Expr{s.T, s.H}
	case *Loop:
		for _, c := range s.Counters {
			parts = append(parts, c.Var, c.From, c.By, c.To)
		}
	case phrase:
		values, places := partsOf(s)
		parts = append(values, places...)
	case *Label, *Goto, *Stop, *Fault, *Text, *Repeat, *Advance, *Mark:
	default:
		return Unexpected(s).Message
	}
	return flawAmong(parts, maxDepth)
}

// flawAmong is flawIn for expressions, which may have so many levels.
func flawAmong(list []Expr, levels int) string {
	var room [2]Expr
	for _, e := range list {
		if flaw := flawAtTop(e); flaw != "" {
			return flaw
		}
		if levels == 0 {
			return fmt.Sprintf("an expression is more than %d levels deep, each term or factor counting as one; work out a part of it first", maxDepth)
		}
		if flaw := flawAmong(operandsIn(&room, e), levels-1); flaw != "" {
			return flaw
		}
	}
	return ""
}

func flawAtTop(e Expr) string {
	complete := true
	switch e := e.(type) {
	case nil:
		complete = false
	case *Var:
		complete = e != nil
	case *Call:
		complete = e != nil
	case *Elem:
		complete = e.Array != nil
	case *Entry:
		complete = e != nil && e.Table != nil
	case *Op:
		complete = Add <= e.Kind && e.Kind <= Low && len(Operands(e)) == operators[e.Kind].operands
	case *Const, *Char, *Check:
	default:
		return Unexpected(e).Message
	}
	if !complete {
		return lacksPart
	}
	return ""
}

// expr checks e and returns its kind of type. If that is in doubt it returns
// numbers, so that one mistake makes one complaint.
func (v *verifier) expr(e Expr) typeClass {
	switch e := e.(type) {
	case *Const:
		v.require(!math.IsNaN(e.Value) && !math.IsInf(e.Value, 0), "a constant is not finite")
		v.require(!e.Int || e.Value == math.Trunc(e.Value) && math.Abs(e.Value) <= Whole,
			"the integer %v is not a whole number within ±%d", e.Value, Whole)
	case *Char:
		v.require(utf8.ValidRune(e.Rune), "%#x is not a character", e.Rune)
	case *Var:
		v.checkDeclared(e)
		v.require(e.Len == 0, "array %s needs a subscript", e.Name)
	case *Elem:
		v.checkDeclared(e.Array)
		v.require(e.Array.Len > 0, "%s is not an array", e.Array.Name)
		v.require(!e.Array.IsFunction(), "%s is a function, so a value of it is written %[1]s{X}", e.Array.Name)
		v.number(e.Index, integers, "a subscript")
	case *Entry:
		v.checkEntry(e)
	case *Check:
		v.number(e.X, integers, "the operand of check")
		v.checkType(Type{true, e.Min, e.Max}, checkWord)
		v.checkCause(e.Cause)
	case *Call:
		r := v.call(e.Name, e.Args)
		if r == nil || !v.require(r.Result != nil, "%s has no result; call it with do", e.Name) {
			return numbers
		}
		v.require(e.Result == *r.Result, "the result of %s is %s, not %s", e.Name, formatType(*r.Result), formatType(e.Result))
	case *Op:
		return v.op(e)
	default:
		panic(Unexpected(e))
	}
	return classOf(TypeOf(e))
}

func (v *verifier) op(e *Op) typeClass {
	op := operators[e.Kind]
	x := v.number(e.X, op.takes, "the operand of "+op.spelling)
	switch e.Kind {
	case Add, Sub, Mul, Div:
		v.number(e.Y, x, "the right operand of "+op.spelling)
	case Pow:
		v.number(e.Y, numbers, "the exponent")
	case High, Low:
		most := bits.TrailingZeros(Whole)
		n, ok := intValue(e.Y)
		if v.require(ok && 0 <= n && n <= most, "the second operand of %s must be a constant from 0 to %d", op.spelling, most) {
			v.expr(e.Y)
		}
	}
	if op.gives == numbers {
		return x
	}
	return op.gives
}

// operand checks e, which must be of a wanted kind of type, and returns that kind.
func (v *verifier) operand(e Expr, want typeClass, role string) typeClass {
	if got := v.expr(e); got&want != 0 {
		return got & want
	}
	if want == reals {
		v.require(false, "%s must be a real; write a constant with a point, or use float", role)
	} else {
		v.require(false, "%s must be an integer; write a constant without a point, or use floor", role)
	}
	return want
}

// number is operand for a place where a character will not do.
func (v *verifier) number(e Expr, want typeClass, role string) typeClass {
	v.require(!isChar(e), charsOnlyMove)
	return v.operand(e, want, role)
}

func (v *verifier) target(e Expr) typeClass {
	switch e.(type) {
	case *Var, *Elem, *Entry:
		return v.expr(e)
	}
	v.require(false, "only a variable or an element can be given a value")
	return numbers
}

// checkDeclared checks that x is what its name means here, as it would be in the text form.
func (v *verifier) checkDeclared(x *Var) {
	if found := v.findVar(x.Name); v.require(found != nil, "variable %s is not declared", x.Name) {
		v.require(found == x, "variable %s is not the one that has this name here", x.Name)
	}
}

// call checks a call and returns the routine, or nil if there is none.
func (v *verifier) call(name string, args []Expr) *Routine {
	r := v.findRoutine(name)
	if !v.require(r != nil, "routine %s is not declared", name) {
		return nil
	}
	v.require(name != Main, "%s cannot be called", Main)
	if v.require(len(args) == len(r.Params), "%s takes %s, not %d", name, counted(len(r.Params), "argument"), len(args)) {
		for i, param := range r.Params {
			v.operand(args[i], classOf(param.Type), "argument "+param.Name+" of "+name)
		}
	}
	return r
}
