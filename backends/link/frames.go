package link

import (
	"fmt"
	"slices"
	"strings"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// frame returns the variables that a routine needs only while it runs.
func frame(r *ir.Routine) []*ir.Var {
	if r.Primitive {
		// The first parameter stays in the accumulator.
		return r.Params[min(1, len(r.Params)):]
	}
	return slices.Concat(r.Params, r.Locals)
}

// callees returns the routines that s calls, directly or through hand-written
// code. Faults are left out: nothing comes back from one.
func (l *linker) callees(s *section) []*section {
	var found []*section
	seen := map[*section]bool{s: true}
	var search func(*section)
	search = func(s *section) {
		for name := range s.names() {
			switch named := l.owner[name]; {
			case named == nil || seen[named] || named.kind > movableCode || strings.HasPrefix(name, lower.FaultRoutine+"."):
			case named.routine != nil || named.kind == movableCode:
				seen[named] = true
				found = append(found, named)
			default:
				seen[named] = true
				search(named)
			}
		}
	}
	search(s)
	return found
}

// heights gives each section the greatest sum of weights along a chain of calls
// that starts with it.
func (l *linker) heights(weight func(*section) int) map[*section]int {
	height := map[*section]int{}
	var measure func(*section) int
	measure = func(s *section) int {
		if _, ok := height[s]; !ok {
			height[s] = 0 // hand-written routines may name each other
			below := 0
			for _, callee := range l.callees(s) {
				below = max(below, measure(callee))
			}
			height[s] = below + weight(s)
		}
		return height[s]
	}
	for _, s := range l.sections {
		if s.kind <= movableCode {
			measure(s)
		}
	}
	return height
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
	locals := func(s *section) []*ir.Var {
		if s.routine == nil {
			return nil
		}
		return slices.DeleteFunc(slices.Clone(frame(s.routine)), func(v *ir.Var) bool {
			_, named := l.owner[l.vars[v]]
			return !named || l.formOf(v) != f
		})
	}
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
