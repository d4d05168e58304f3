// Package ranges works out which values of a program are whole numbers, and their bounds.
//
// It follows the flow within each routine, so it knows that a counter stops at its limit.
// Between routines it knows only all that a variable is ever given. Loops are not run:
// a bound that keeps moving is pushed out to the next number with which its variable
// is compared, and then drawn in again. Compiler books call the two steps widening and narrowing.
//
// range.go is the arithmetic of ranges. analyse.go goes over the whole program in rounds,
// sweep.go over one routine by its outline.go, and flow.go and conditions.go over one statement.
package ranges

import (
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// Facts are what is known of one program.
type Facts struct {
	ever    map[*ir.Var]Range // of a scalar, or of an array's elements
	results map[string]Range  // of each of the program's routines
	before  map[ir.Stmt]readings
}

// Readings are the scalars that one statement reads. They are few, so a list is cheaper than a map.
type readings []reading

type reading struct {
	scalar *ir.Var
	value  Range
}

// of returns the range with which v is read, or nil if it is not.
func (all readings) of(v *ir.Var) *Range {
	for i := range all {
		if all[i].scalar == v {
			return &all[i].value
		}
	}
	return nil
}

// with notes the range with which v is read, in place of any earlier one.
func (all readings) with(v *ir.Var, r Range) readings {
	if was := all.of(v); was != nil {
		*was = r
		return all
	}
	return append(all, reading{v, r})
}

// Of returns a range for all that a variable ever holds.
func (f *Facts) Of(v *ir.Var) Range {
	if v.In != nil {
		v = v.In
	}
	if r, ok := f.ever[v]; ok {
		return r
	}
	return ofType(v.Type)
}

// At returns a range for an expression, or a part of one, as a statement evaluates it.
func (f *Facts) At(s ir.Stmt, e ir.Expr) Range {
	read := f.before[s]
	scalar := func(v *ir.Var) Range {
		if r := read.of(v); r != nil {
			return *r
		}
		return f.Of(v)
	}
	return evaluation{f, scalar, ir.IsRounded(s)}.value(e)
}

// An evaluation works out ranges at one point of a program.
type evaluation struct {
	*Facts
	scalar  func(*ir.Var) Range
	rounded bool // the rounded orders are in use, which make even 7 + 1 inexact
}

func (v evaluation) value(e ir.Expr) Range {
	switch e := e.(type) {
	case *ir.Const:
		return exactly(e.Value)
	case *ir.Char:
		return ofType(ir.Character)
	case *ir.Var:
		return v.scalar(e)
	case *ir.Elem:
		return v.Of(e.Array)
	case *ir.Check:
		return v.value(e.X).between(float64(e.Min), float64(e.Max))
	case *ir.Call:
		return v.call(e)
	case *ir.Op:
		return v.operation(e)
	}
	panic(ir.Unexpected(e))
}

func (v evaluation) call(e *ir.Call) Range {
	result, own := v.results[e.Name]
	switch {
	case own:
		return result
	case runtime.Is(e.Name, ir.Wraps):
		return v.value(e.Args[0]).floor().wrapped()
	case runtime.Is(e.Name, ir.Floors):
		return v.value(e.Args[0]).floor()
	case runtime.Is(e.Name, ir.Divides):
		return v.value(e.Args[0]).over(v.value(e.Args[1]))
	}
	return ofType(e.Result)
}

func (v evaluation) operation(e *ir.Op) Range {
	if v.rounded && e.Y != nil && !ir.TypeOf(e).Int {
		return unknown
	}
	x := v.value(e.X)
	switch e.Kind {
	case ir.Add:
		return x.plus(v.value(e.Y))
	case ir.Sub:
		return x.plus(v.value(e.Y).negated())
	case ir.Mul:
		return x.times(v.value(e.Y))
	case ir.Div, ir.Pow:
		return unknown
	case ir.Neg:
		return x.negated()
	case ir.Abs:
		return x.between(0, inf).Join(x.negated().between(0, inf))
	case ir.Float:
		return x
	case ir.Floor:
		return x.floor()
	case ir.Wrap:
		return x.wrapped()
	case ir.High, ir.Low:
		return ofType(ir.TypeOf(e))
	}
	panic(ir.Unexpected(e.Kind))
}
