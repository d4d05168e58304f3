package ir

import (
	"slices"
	"strconv"
)

// An Entry is a value in a table: an array of reals that has Sizes, and so is numbered as if
// each subscript counted from 1. It belongs to the high form, and may be given a value like an [Elem].
//
// Args has a real for each size. A subscript is rounded to the nearest whole number, and one
// out of range is a [BadSubscript] fault. Using a value that a function has not retained is
// a [NotKept] fault. Where an [Assign] stores in a function, each argument is a constant or a scalar.
type Entry struct {
	Table *Var
	Args  []Expr
}

func (*Entry) expr() {}

// An Argument says how one position of a function selects its values.
type Argument struct {
	// Retained says that values are kept for the arguments most lately stored under, as many as
	// the size of the position. Arguments that are equal but for rounding are one. Otherwise
	// the position is a subscript.
	Retained bool

	// Of, if set, is the X of F(X(I)), in which the retained argument is the subscript I.
	Of string
}

// IsFunction reports whether v is a table that has Arguments. Only an [Entry] can name its values.
func (v *Var) IsFunction() bool { return len(v.Arguments) > 0 }

// entry = NAME "{" expr {"," expr} "}"
func (p *parser) entry(table *Var) Expr {
	e := &Entry{Table: table}
	p.list(func() { e.Args = append(e.Args, p.expr()) })
	p.expect("}")
	return e
}

// argument = "subscript" | "value" [STRING]
func (p *parser) argument() Argument {
	if p.accept("subscript") {
		return Argument{}
	}
	p.expect("value")
	if p.peek().kind == stringToken {
		return Argument{Retained: true, Of: p.quoted()}
	}
	return Argument{Retained: true}
}

func (w *printer) arguments(list []Argument) {
	w.put(" arguments(")
	for i, a := range list {
		switch {
		case !a.Retained:
			w.put(comma(i), "subscript")
		case a.Of == "":
			w.put(comma(i), "value")
		default:
			w.put(comma(i), "value ", strconv.Quote(a.Of))
		}
	}
	w.put(")")
}

// isTable reports whether the entries of v can be found.
func isTable(v *Var) bool {
	if v.Type != Real || len(v.Sizes) == 0 {
		return false
	}
	first := 0
	for _, size := range v.Sizes {
		first = first*size + 1
	}
	return v.First == first && multiplyTo(v.Sizes, v.Len)
}

func (v *verifier) checkEntry(e *Entry) {
	v.checkDeclared(e.Table)
	if v.require(isTable(e.Table), "to have entries, %s must be an array of reals with sizes, numbered as if each counted from 1", e.Table.Name) {
		v.require(len(e.Args) == len(e.Table.Sizes), "%s takes %s, not %d", e.Table.Name, counted(len(e.Table.Sizes), "argument"), len(e.Args))
	}
	for _, arg := range e.Args {
		v.number(arg, reals, "an argument")
	}
}

// checkStored checks the place to which an assignment gives a value.
func (v *verifier) checkStored(target Expr) {
	e, ok := target.(*Entry)
	if !ok || !e.Table.IsFunction() {
		return
	}
	for _, arg := range e.Args {
		v.require(isSimple(arg), "a value of a function is stored under a constant or a scalar")
	}
}

// maxArguments bounds the positions of a function, for each of which it may need routines.
const maxArguments = 8

func (v *verifier) checkFunction(x *Var) {
	if x.In != nil && (x.IsFunction() || x.In.IsFunction()) {
		alike := slices.Equal(x.Arguments, x.In.Arguments) && slices.Equal(x.Sizes, x.In.Sizes)
		v.require(alike, "a function and its view %s must have the same sizes and arguments", x.Name)
	}
	if !x.IsFunction() {
		return
	}
	fits := len(x.Arguments) == len(x.Sizes) && len(x.Arguments) <= maxArguments
	v.require(isTable(x) && fits, "the function %s must be a table of reals, with an argument for each of up to %d sizes", x.Name, maxArguments)
	placed := x.Drum != nil || x.Place != ""
	v.require(len(x.Init) == 0 && !placed, "the function %s can have no starting values, and no place", x.Name)
	for _, a := range x.Arguments {
		v.require(a.Retained || a.Of == "", "a subscript of %s cannot be that of another variable", x.Name)
	}
}
