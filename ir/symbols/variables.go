// Package symbols finds the variables and labels of a program by the names that its source
// gives them. It knows no dialect: all that it needs is in each one's [ir.Symbol].
//
// It is for the root package, whose Session is the way for other programs to do so.
package symbols

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

// A Scope is the variables that can be seen from one statement.
type Scope struct {
	program *ir.Program
	routine *ir.Routine
	visible []*ir.Var // the innermost first
	stored  Store

	Kept Finder // if it is nil, the values of functions have only their numbers
}

// A Finder looks up the value of a function by its arguments. lower.KeptValues returns one.
type Finder func(function string, args []float64, read func(*ir.Var, int) float64) (offset int, kept bool)

// A Store reads element i, counted from 0, of a variable. The routine is "" for a global.
type Store func(routine string, v *ir.Var, i int) float64

// NewScope returns the scope of the statement at a position, in the routine with the given name.
func NewScope(p *ir.Program, here ir.Pos, routine string, stored Store) *Scope {
	r, chapter := locate(p, here, routine)
	var near, far []*ir.Var
	for _, v := range p.Vars {
		switch {
		case v.Symbol.Routine == r.Name, slices.Contains(v.Symbol.Chapters, chapter):
			near = append(near, v)
		case v.Symbol.Routine == "":
			far = append(far, v)
		}
	}
	return &Scope{program: p, routine: r, visible: slices.Concat(r.Params, r.Locals, near, far), stored: stored}
}

// locate returns the routine and the chapter that hold a position. Several routines may be made
// from the same lines, as the copies of a subprogram are, and then the one named is preferred.
func locate(p *ir.Program, here ir.Pos, preferred string) (routine *ir.Routine, chapter string) {
	routine = p.Routine(ir.Main)
	if here.Line == 0 {
		return routine, ""
	}
	for _, r := range p.Routines {
		current := ""
		for _, s := range r.Body {
			if label, ok := s.(*ir.Label); ok && label.Chapter {
				current = label.Name
			}
			if s.Position() == here {
				routine, chapter = r, current
			}
		}
		if routine == r && r.Name == preferred {
			break
		}
	}
	return routine, chapter
}

// Find takes a variable, an element or a whole array. It returns a name for each value, and a
// function that reads them.
func (s *Scope) Find(written string) (names []string, read func() []float64, err error) {
	r, err := s.find(written)
	if err != nil {
		return nil, nil, err
	}
	if kept := s.keptBy(r.Var, written); len(kept) > 1 {
		names, read = s.readKept(kept)
		return names, read, nil
	}
	read = func() []float64 {
		values := make([]float64, r.count)
		for i := range values {
			values[i] = s.value(r.Var, r.offset+i)
		}
		return values
	}
	if r.count == 1 {
		return []string{written}, read, nil
	}
	return elementNames(r.Var), read, nil
}

// keptBy returns the scalars that hold the values of a function, if v is one of them and
// was found by the function's own name.
func (s *Scope) keptBy(v *ir.Var, written string) (kept []*ir.Var) {
	function := functionOf(v)
	if function == "" || !strings.EqualFold(function, plainSpelling.Replace(written)) {
		return nil
	}
	for _, other := range s.visible {
		if functionOf(other) == function && other.Symbol.Routine == v.Symbol.Routine {
			kept = append(kept, other)
		}
	}
	return kept
}

// functionOf returns the name of the function of which a scalar holds a value, or "".
func functionOf(v *ir.Var) string {
	names := v.Written()
	if v.Len > 0 || !v.Symbol.Retained || len(names) == 0 {
		return ""
	}
	return names[len(names)-1]
}

func (s *Scope) readKept(kept []*ir.Var) (names []string, read func() []float64) {
	for i, v := range kept {
		names = append(names, keptName(functionOf(v), i))
	}
	return names, func() (values []float64) {
		for _, v := range kept {
			values = append(values, s.value(v, 0))
		}
		return values
	}
}

// A reference is to a scalar, or to some elements of an array.
type reference struct {
	*ir.Var
	offset, count int
}

func whole(v *ir.Var) reference { return reference{Var: v, count: max(v.Len, 1)} }

// value reads element i of a variable, with its upper part if it is a wide number.
func (s *Scope) value(v *ir.Var, i int) float64 {
	value := s.stored(s.owner(v), v, i)
	if high := s.upperPart(v); high != nil {
		value += float64(v.Symbol.Radix) * s.stored("", high, 0)
	}
	return value
}

// owner returns the name of the routine to which a variable is local, or "".
func (s *Scope) owner(v *ir.Var) string {
	if slices.Contains(s.routine.Params, v) || slices.Contains(s.routine.Locals, v) {
		return s.routine.Name
	}
	return ""
}

// upperPart returns nil unless v is a wide number.
func (s *Scope) upperPart(v *ir.Var) *ir.Var {
	for _, high := range s.program.Vars {
		if high.Name == v.Symbol.High {
			return high
		}
	}
	return nil
}

// Names returns a name that Find takes for each variable and array in the scope, the innermost first.
func (s *Scope) Names() (names []string) {
	for _, v := range s.visible {
		if v.Written() == nil {
			continue
		}
		name := cmp.Or(functionOf(v), v.Written()[0])
		if v.Len > 0 && s.named(name) != v { // a scalar has the same name
			name = formOf(v).stem() + "()"
		}
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// plainSpelling lets a name be typed with spaces, or with its digits raised.
var plainSpelling = strings.NewReplacer(" ", "", "^", "",
	"⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")

func (s *Scope) find(written string) (reference, error) {
	name := plainSpelling.Replace(written)
	if v := s.named(name); v != nil {
		return whole(v), nil
	}
	if function, number, ok := strings.Cut(name, keptMark); ok {
		return s.findKept(function, number)
	}
	r, err := s.findElement(name)
	if err == nil && r.Var == nil {
		err = s.unknown(written)
	}
	return r, err
}

// keptMark parts a function's name from the number of one of its kept values, as in Y#2.
const keptMark = "#"

func (s *Scope) findKept(function, number string) (reference, error) {
	v := s.named(function)
	if v == nil {
		return reference{}, s.unknown(function)
	}
	if !v.Symbol.Retained {
		return reference{}, fmt.Errorf("%s is not a function, so it keeps no values", function)
	}
	scalars := s.keptBy(v, function)
	count := max(v.Len, len(scalars), 1)
	n, err := strconv.Atoi(number)
	switch {
	case err != nil || n < 1 || n > count:
		return reference{}, fmt.Errorf("the values that %s keeps are numbered from 1 to %d", function, count)
	case scalars != nil:
		return whole(scalars[n-1]), nil
	}
	return reference{Var: v, offset: n - 1, count: 1}, nil
}

// named returns the variable that is written so, or nil. Where a scalar and an array share
// a name, the scalar is meant. The IR's own names serve too, if no written one fits.
func (s *Scope) named(name string) *ir.Var {
	exact := func(written string) bool { return written == name }
	anyCase := func(written string) bool { return strings.EqualFold(written, name) }
	for _, fits := range []func(string) bool{exact, anyCase} {
		if v := s.innermost(fits); v != nil {
			return v
		}
	}
	for _, v := range slices.Concat(s.visible, s.program.Vars) {
		if anyCase(v.Name) {
			return v
		}
	}
	return nil
}

func (s *Scope) innermost(fits func(written string) bool) (found *ir.Var) {
	for _, v := range s.visible {
		if !slices.ContainsFunc(v.Written(), fits) {
			continue
		}
		if found == nil {
			found = v
		}
		// A routine's own array hides the program's scalar.
		if v.Len == 0 || v.Symbol.Routine != "" {
			return v
		}
	}
	return found
}

func (s *Scope) unknown(name string) error {
	var choices []string
	for _, v := range s.visible {
		choices = append(choices, v.Written()...)
	}
	return &Unknown{Name: name, Choices: choices}
}

// Unknown is the error for a name that the program lacks.
type Unknown struct {
	Name    string
	Choices []string // the names that it has
}

func (e *Unknown) Error() string { return "the program has no variable " + e.Name }
