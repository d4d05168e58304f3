// Package ir is the form in which front ends hand programs to back ends.
//
// A [Program] is variables and routines. A routine is a flat list of
// statements that hold expression trees: accumulator machines and readable
// translations both want trees, and the source languages jump too freely for
// closed blocks. There are two types, real and integer with a stated range.
// Nothing is recursive, so every variable has one fixed place.
//
// Elementary functions, number layouts and the like are not operators but
// calls, by name, to the library in package runtime.
//
// Front ends use the high form, which keeps what a reader recognises: [Loop],
// [Print], [Step], [Mark]. Package lower rewrites it into a small core.
// docs/ir.md gives the text form.
package ir

import "fmt"

// A Pos is a place in a source file. Line and Col count from 1, Col in
// characters. The zero Pos belongs to code that no source line asked for.
type Pos struct {
	File      string
	Line, Col int
}

// Position returns p, and so gives the place of any node that embeds one.
func (p Pos) Position() Pos { return p }

// An Error is a complaint about a place in a program.
type Error struct {
	Pos     Pos
	Message string
}

func (e *Error) Error() string {
	if e.Pos.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("%s:%d:%d: %s", e.Pos.File, e.Pos.Line, e.Pos.Col, e.Message)
}

// Unexpected returns the internal error for a statement, expression or operator that a pass
// does not know. The pass panics with it, so that nothing is left out in silence, and
// [Recover] turns it back into an error.
func Unexpected(node any) *Error {
	err := &Error{Message: fmt.Sprintf("internal error: unexpected %T", node)}
	switch node := node.(type) {
	case Stmt:
		err.Pos = node.Position()
	case OpKind, Rel:
		err.Message += fmt.Sprint(" ", node)
	}
	return err
}

// Recover, when deferred, stops a panic with an [*Error] and puts that in *err.
func Recover(err *error) {
	switch r := recover().(type) {
	case nil:
	case *Error:
		*err = r
	default:
		panic(r)
	}
}

// Main names the routine with which a program starts.
const Main = "main"

// A Program is a whole program, or a part of the library.
type Program struct {
	Vars     []*Var
	Routines []*Routine

	// PostMortem, if set, names a routine without parameters that is run once
	// after a fault, before the machine stops.
	PostMortem string

	// Machine, if set, names the only machine that can run the program: the one
	// in whose written form its [Code] and the places of its variables are given.
	Machine string

	// Data is lines of text for its machine orders to read. They are punched after
	// the program, on its tape.
	Data []*Text

	// Comments are the source's, in its order. Only the translator reads them.
	Comments []*Comment
}

// Routine returns the routine with the given name, or nil.
func (p *Program) Routine(name string) *Routine {
	for _, r := range p.Routines {
		if r.Name == name {
			return r
		}
	}
	return nil
}

// A Routine is a subroutine or function. Running off its end returns; in
// [Main] it stops the machine.
type Routine struct {
	Pos
	Name   string
	Params []*Var // scalars, passed by value
	Result *Type  // nil if there is none
	Locals []*Var // scalars that are undefined on entry, so that routines can share their places
	Body   []Stmt

	// A Primitive routine has no body: every target supplies its own.
	Primitive bool

	Attributes []Attribute
}

// A Type is real, or the integers from Min to Max. The zero Type is real.
type Type struct {
	Int      bool
	Min, Max int
}

// Whole is the magnitude up to which every target's reals hold whole numbers
// exactly. No integer is wider.
const Whole = 1 << 24

// Range returns the type of the integers from lo to hi, cut to ±[Whole].
func Range(lo, hi int) Type {
	return Type{Int: true, Min: min(max(lo, -Whole), Whole), Max: min(max(hi, -Whole), Whole)}
}

// Holds reports whether t and u are integer types and every u is a t.
func (t Type) Holds(u Type) bool {
	bothIntegers := t.Int && u.Int
	return bothIntegers && t.Min <= u.Min && u.Max <= t.Max
}

// The types that front ends and the library share.
var (
	Real = Type{}
	// Index is a Mercury index, the result of [Wrap].
	Index = Range(-512, 511)
	// Character holds a [Char]. Its values are the target's own codes, and may
	// only be moved and tested for equality.
	Character = Range(0, 511)
)

// A Var is a scalar or an array. Those of a Program start at zero, unless Init
// says otherwise. Whoever assigns to an integer keeps it in range, if need be
// with [Wrap] or [Check].
//
// A name is a letter followed by letters, digits and the marks _ . and '.
type Var struct {
	Name string
	Type Type // of the scalar, or of each element

	// An array has Len > 0 elements, numbered from First.
	First, Len int
	// Sizes, if set, says that the source gave it so many subscripts, each from 1 and the last
	// running fastest. Only an [Entry] goes by it.
	Sizes []int
	// Arguments, if set, has one for each of the Sizes, and makes the array a function: see [Entry].
	Arguments []Argument
	// Symbol says how the source writes the variable.
	Symbol Symbol

	// Init gives the starting value of a scalar, or of an array's first
	// elements. Each is a *Const or a *Char.
	Init []Expr

	// If In is set, this array is a view: another name for the elements of In, the
	// first being number Offset there. Its subscripts may stray anywhere within In.
	In     *Var
	Offset int

	// Sparse says that a run is expected to use few of this array's elements. A target
	// that lacks room for them all may keep only those stored in, with a [NoRoom] fault
	// if they are too many. The array is of reals, numbered from 0, and starts at zero.
	Sparse bool

	// Drum, if set, says that this array of reals lives on the drum, whatever room there is.
	Drum *Drum

	// Place, if set, is the address at which machine orders expect the variable.
	Place string

	// Extended asks that a real parameter or local be held with all the range and digits of
	// the target's accumulator, which on Whirlwind has more of both than the store. Keeping
	// part of an expression in such a variable never changes the result.
	Extended bool
}

// A Drum says how the elements of an array lie on the drum. A subscript out of its range is a
// [BadDrumAddress] fault. With neither routine named, the elements lie in order.
type Drum struct {
	// Place names a routine that turns a subscript into a place, counted from 0.
	Place string
	// Crowded names one that does so if the drum has less room than the array is long. It is
	// also given the array's drum address and that room. Without it the array must fit whole.
	Crowded string
}
