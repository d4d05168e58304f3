package link

import (
	"fmt"
	"slices"

	"github.com/autocode/autocode/ir"
)

// frame returns the variables that a routine needs only while it runs.
func frame(r *ir.Routine) []*ir.Var {
	if r.Primitive {
		// The first parameter stays in the accumulator.
		return r.Params[min(1, len(r.Params)):]
	}
	return slices.Concat(r.Params, r.Locals)
}

// A form is one of the ways in which a scalar is held.
type form int

const (
	realForm form = iota
	integerForm
	extendedForm
)

func (t *Target) formOf(v *ir.Var) form {
	switch {
	case v.Type.Int:
		return integerForm
	case v.Extended && t.Extended != nil:
		return extendedForm
	}
	return realForm
}

// blank returns the words of a place for a local variable.
func (t *Target) blank(f form) []string {
	switch f {
	case integerForm:
		return t.Ints(0)
	case extendedForm:
		return slices.Repeat(t.Ints(0), t.Extended.Words)
	}
	return t.zero()
}

// shareFrames gives local variables their places. Nothing is recursive, so two
// routines can use the same ones unless a chain of calls leads from one to the other.
func (l *linker) shareFrames() {
	for _, f := range []form{realForm, integerForm, extendedForm} {
		for _, symbols := range l.sharers(f) {
			place := newSection(l.newSymbol(fmt.Sprint("local.", len(l.sections))), variable)
			place.reals = f != integerForm
			for _, symbol := range symbols {
				place.add(line{label: symbol})
			}
			for _, word := range l.blank(f) {
				place.add(line{item: word})
			}
			l.link(place)
		}
	}
}

// sharers returns, for each place of one form, the symbols of the variables that take turns in it.
func (l *linker) sharers(f form) (places [][]string) {
	// A local that no order names needs no place.
	locals := func(s *section) []*ir.Var {
		if s.routine == nil {
			return nil
		}
		return slices.DeleteFunc(slices.Clone(frame(s.routine)), func(v *ir.Var) bool {
			_, named := l.owner[l.vars[v]]
			return !named || l.formOf(v) != f
		})
	}
	// A routine's locals lie just above those of everything that it calls.
	height := l.heights(func(s *section) int { return len(locals(s)) })
	for _, s := range l.sections {
		for len(places) < height[s] {
			places = append(places, nil)
		}
		for i, v := range locals(s) {
			level := height[s] - 1 - i
			places[level] = append(places[level], l.vars[v])
		}
	}
	return places
}
