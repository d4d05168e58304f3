package ir

import (
	"slices"
	"strings"
)

// A Symbol says how the source writes a variable or a label, for the debugger and the
// translator. It changes nothing that a program does. The zero Symbol is that of
// something which the source writes just as the IR does.
type Symbol struct {
	// Names are the ways in which the source writes it, the usual one first, if that
	// is not the IR's name. They are all that a label has.
	Names []string
	// Hidden says that the compiler made it, so the source has no name for it.
	Hidden bool

	// Element is how an element of an array is written, with # for its subscripts: "y|#",
	// "Z(#)". If it is not set, they follow the name directly. A scalar has one if the
	// source takes it for an element: x|3 has "x|#".
	Element string
	// Retained says that an array holds the latest values of a function, which the
	// source finds by their arguments and not by subscripts. A scalar holds one of them, and
	// the last of its names is the function's.
	Retained bool

	// Routine, if set, names the only one in which the source sees a variable of the program.
	Routine string
	// Chapters names the labels of those in which this variable is the one meant, where
	// several are written alike.
	Chapters []string

	// High, if set, names the scalar that holds the upper part of a wide number.
	// The whole number is this variable + High × Radix.
	High  string
	Radix int
}

// Written returns the ways in which the source writes v, the usual one first. There are
// none if the compiler made it.
func (v *Var) Written() []string { return v.Symbol.namesOr(v.Name) }

// Written is like [Var.Written].
func (l *Label) Written() []string { return l.Symbol.namesOr(l.Name) }

func (s *Symbol) namesOr(own string) []string {
	switch {
	case s != nil && s.Hidden:
		return nil
	case s != nil && len(s.Names) > 0:
		return s.Names
	}
	return []string{own}
}

// checkSymbol must follow the declaration of all the program's variables. The routine and the
// chapters need not exist, since the optimiser may have done away with them.
func (v *verifier) checkSymbol(x *Var) {
	s := x.Symbol
	v.checkNames(s.Names, x.Name)
	v.checkFunction(x)
	v.require(!s.Hidden || len(s.Names) == 0, "%s is hidden, so the source has no name for it", x.Name)
	v.require(s.Element == "" || strings.Count(s.Element, "#") == 1, "the form of an element of %s needs one #, for its subscripts", x.Name)
	v.require(len(x.Sizes) == 0 || multiplyTo(x.Sizes, x.Len), "the sizes of %s must be positive, and multiply to its length", x.Name)
	v.require(s.Routine == "" || isName(s.Routine), "%q is not a name for a routine", s.Routine)
	for _, chapter := range s.Chapters {
		v.require(isLabel(chapter), "%q is not a name for a label", chapter)
	}
	if s.High != "" {
		high := v.globals[s.High]
		scalars := high != nil && high.Len == 0 && x.Len == 0
		v.require(scalars, "%s and its upper part %s must be scalars, and that a variable of the program", x.Name, s.High)
		v.require(s.Radix > 1 && isWhole(s.Radix), "the upper part of %s must count in units of 2 to %d", x.Name, Whole)
	}
}

func (v *verifier) checkNames(names []string, of string) {
	v.require(!slices.Contains(names, ""), "a written name of %s is empty", of)
}

// multiplyTo reports whether some positive sizes have a given product.
func multiplyTo(sizes []int, product int) bool {
	for _, size := range sizes {
		if size < 1 || product%size != 0 {
			return false
		}
		product /= size
	}
	return product == 1
}
