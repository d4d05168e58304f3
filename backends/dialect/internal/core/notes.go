package core

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
)

// Every pass keeps the Pos of the statements that it rewrites. So a statement of a routine that
// has been written out is given a Pos with a negative column, by which its note is found
// again: for the comment above it, and to say what has filled the target's room.

// A note says what one copy of a routine is.
type note struct {
	title        string // such as "the integral part"
	call         ir.Pos // the first that it serves
	isSubroutine bool
}

// An annotation is what a Pos with a negative column stands for.
type annotation struct {
	pos  ir.Pos
	note *note
}

// titles says in ordinary words what the library's routines work out. One that is not here
// is too slight to need a comment, or is part of another.
var titles = map[string]string{
	"entier": "the integral part", "sqrt": "the square root", "exp": "the exponential", "ln": "the logarithm",
	"sin": "the sine", "cos": "the cosine", "tan": "the tangent", "cot": "the cotangent", "cos.turns": "the cosine of an angle in turns",
	"arcsin": "the arc sine", "arccos": "the arc cosine", "arctan": "the arc tangent",
	"arcsin.near": "the arc sine of a small number", "arccos.near": "the arc cosine of a number near 1",
	"sinh": "the hyperbolic sine", "cosh": "the hyperbolic cosine", "tanh": "the hyperbolic tangent",
	"coth": "the hyperbolic cotangent", "sech": "the hyperbolic secant", "csch": "the hyperbolic cosecant",
	"angle": "the angle of a point", "radius": "the distance of a point", "sign": "the sign", "sign.plus": "the sign",
	"power": "a power", "power.whole": "a whole power", "root": "a fractional power",
	"exponent": "the binary exponent", "scale": "scaling by a power of 2", "quotient.nearest": "the nearest whole quotient",
	"complex.multiply": "complex multiplication", "complex.divide": "complex division", "complex.sqrt": "the complex square root",
	"complex.exp": "the complex exponential", "complex.ln": "the complex logarithm",
	"double.add": "double-length addition", "double.multiply": "double-length multiplication", "double.divide": "double-length division",
	"matrix.print": "the printing of a matrix", "matrix.copy": "the copying of a matrix", "matrix.add": "matrix addition",
	"matrix.combine": "the adding of a multiple of a row", "matrix.swap": "the exchange of two rows",
	"matrix.unit": "the adding of a unit matrix", "matrix.diagonal": "the adding of a diagonal matrix",
	"matrix.transpose": "matrix transposition", "matrix.product": "matrix multiplication", "matrix.reduce": "Gaussian elimination",
	"matrix.determinant": "the determinant", "matrix.divide": "matrix division", "matrix.apart": "the test that matrices do not overlap",
	"wide.multiply": "the product of long indices", "wide.divide": "the quotient of long indices",
	CarriedData: "the next number of the data",
}

// titleOf says what any routine is.
func titleOf(name string) string {
	if defined, ok := strings.CutSuffix(name, ".compute"); ok {
		return "the equation for " + defined[strings.LastIndex(defined, ".")+1:]
	}
	return cmp.Or(titles[name], strings.ReplaceAll(name, ".", " "))
}

// noteOfSubroutine returns the note for a routine that is jumped to, or called.
func (u *Unit) noteOfSubroutine(name string) *note {
	n := &note{title: titleOf(name), isSubroutine: true}
	for _, s := range u.Body {
		if n.call.Line == 0 && ir.StmtContains(s, func(e ir.Expr) bool { return CallOf(e, name) != nil }) {
			n.call = u.sourcePos(s.Position())
		}
	}
	return n
}

// noteOfCopy returns the note for a routine that is copied to the statement in hand. Part of
// something that has a note needs no other.
func (u *Unit) noteOfCopy(name string) *note {
	outer := u.annotationAt(u.Pos).note
	if outer != nil || titles[name] == "" || name == CarriedData {
		return outer
	}
	return &note{title: titles[name], call: u.Pos}
}

// annotated returns a place in the same line that also stands for a note, if there is one.
func (t *Translation) annotated(pos ir.Pos, n *note) ir.Pos {
	if n == nil {
		return pos
	}
	a := annotation{t.annotationAt(pos).pos, n}
	if t.columns[a] == 0 {
		t.annotations = append(t.annotations, a)
		t.columns[a] = -len(t.annotations)
	}
	return ir.Pos{File: pos.File, Line: pos.Line, Col: t.columns[a]}
}

func (t *Translation) annotationAt(pos ir.Pos) annotation {
	if pos.Col >= 0 {
		return annotation{pos: pos}
	}
	return t.annotations[-pos.Col-1]
}

// sourcePos returns the place at which to complain of a statement.
func (t *Translation) sourcePos(pos ir.Pos) ir.Pos {
	a := t.annotationAt(pos)
	if a.pos.Line == 0 && a.note != nil {
		return a.note.call
	}
	return a.pos
}

// placeNotes puts each note above the first of its lines.
func (t *Translation) placeNotes(places []ir.Pos, remarks []Remarks) {
	placed := map[*note]bool{nil: true}
	for i, pos := range places {
		n := t.annotationAt(pos).note
		switch {
		case placed[n]:
		case n.isSubroutine:
			remarks[i].Above = append(remarks[i].Above, "Subroutine: "+n.title)
		default:
			remarks[i].Above = append(remarks[i].Above, "Written out: "+n.title)
		}
		placed[n] = true
	}
}

// RefuseForLength says that the translation has too many statements. If most of them stand
// for things that the target lacks, that is the real cause, and the largest is blamed.
func (u *Unit) RefuseForLength(pos ir.Pos, format string, args ...any) {
	sizes := map[*note]int{}
	var largest *note
	total := 0
	for _, s := range u.Body {
		n := u.annotationAt(s.Position()).note
		if n == nil {
			continue
		}
		total++
		sizes[n]++
		if sizes[n] > sizes[largest] {
			largest = n
		}
	}
	message := fmt.Sprintf(format, args...)
	if 2*total < len(u.Body) {
		u.Refuse(pos, "%s", message)
		return
	}
	u.Refuse(cmp.Or(largest.call, pos), "%s has no statement for %s, and written out it does not fit: %s",
		u.Title, largest.title, strings.Replace(message, u.Title, "the language", 1))
}

// RefuseForArray says that an array is too long for a limit, such as "subscripts up to 1023".
// It says what the array is, since the programmer may never have declared it.
func (u *Unit) RefuseForArray(v *ir.Var, limit string, needed int) {
	places := u.unbounded[v.Name]
	for _, pos := range places {
		if n := u.annotationAt(pos).note; n != nil {
			u.Refuse(n.call, "%s has no statement for %s, and written out it may reach any of %s, which are too many for a language with %s",
				u.Title, n.title, u.describe(v), limit)
			return
		}
	}
	if len(places) > 0 {
		u.Refuse(places[0], "%s has %s, and there is no telling how far into %s this reaches", u.Title, limit, u.describe(v))
		return
	}
	u.Refuse(u.FirstMention(v), "%s has %s, and with %s the translation needs %d", u.Title, limit, u.describe(v), needed)
}

func (t *Translation) describe(v *ir.Var) string {
	table := t.source.Routine(CarriedData)
	switch {
	case t.Written.Of(v) != nil:
		return "array " + t.Written.Of(v)[0]
	case t.GroupsIn[v.Name] != nil:
		return "the main variables"
	case v.Name == runtime.Auxiliary().Name:
		return "Mercury's auxiliary variables"
	case table != nil && slices.ContainsFunc(variablesIn(table.Body), func(a *ir.Var) bool { return a.Name == v.Name }):
		return "the table of data"
	}
	return "the working array for this statement"
}
