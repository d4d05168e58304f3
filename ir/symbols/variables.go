// Package symbols finds the variables and labels of a program by the names that its source
// gives them. It is for the root package, whose Session is the way for other programs to do so.
package symbols

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/autocode/autocode/ir"
)

// A Scope turns names as the dialects write them into the IR's variables, as they are seen from
// one statement. In the IR, x|3 is x_3 or an element of x_, 2B is n2B, and a subprogram's own
// variables have its name in front.
type Scope struct {
	program *ir.Program
	routine *ir.Routine
	views   []*ir.Var // that the present chapter uses
	stored  Store
}

// A Store reads element i, counted from 0, of a variable. The routine is "" for a global.
type Store func(routine string, v *ir.Var, i int) float64

// A reference is to a scalar, or to some elements of an array.
type reference struct {
	*ir.Var
	routine       string // if it is local
	offset, count int
	first         int // the source's subscript for the first of them
}

// NewScope returns the scope of the statement at a position, in the routine with the given name.
func NewScope(p *ir.Program, here ir.Pos, routine string, stored Store) *Scope {
	s := &Scope{program: p, routine: p.Routine(ir.Main), stored: stored}
	for _, r := range p.Routines {
		var views []*ir.Var
		within := false
		for _, st := range r.Body {
			if l, ok := st.(*ir.Label); ok && l.Chapter {
				views, within = nil, false
			}
			ir.RewriteStmt(st, func(e ir.Expr) ir.Expr {
				if element, ok := e.(*ir.Elem); ok && element.Array.In != nil {
					views = append(views, element.Array)
				}
				return e
			})
			if within = within || here.Line > 0 && st.Position() == here; within {
				s.routine, s.views = r, views
			}
		}
		// A subprogram has a copy for each set of arrays that it is given, all from the same lines.
		if s.routine == r && routine == r.Name {
			break
		}
	}
	return s
}

// Find takes a variable, an element or a whole array. It returns a name for each value, and a
// function that reads them.
func (s *Scope) Find(written string) (names []string, read func() []float64, err error) {
	r, err := s.find(written)
	if err != nil {
		return nil, nil, err
	}
	return s.names(r, written), func() []float64 {
		values := make([]float64, r.count)
		for i := range values {
			values[i] = s.value(r, i)
		}
		return values
	}, nil
}

func (s *Scope) value(r reference, i int) float64 {
	value := s.stored(r.routine, r.Var, r.offset+i)
	// A whole number too wide for one real keeps its millions in a second.
	for _, v := range s.program.Vars {
		if v.Name == r.Name+".millions" {
			value += 1e6 * s.stored("", v, 0)
		}
	}
	return value
}

var plainSpelling = strings.NewReplacer(" ", "", "^", "", "⁰", "0", "¹", "1", "²", "2", "³", "3", "⁴", "4", "⁵", "5", "⁶", "6", "⁷", "7", "⁸", "8", "⁹", "9")

func (s *Scope) find(written string) (reference, error) {
	name := plainSpelling.Replace(written)
	if r, ok := s.named(name); ok {
		return r, nil
	}
	if r, ok := s.array(name); ok {
		return r, nil
	}
	// The subscripts follow a bar or a bracket, or else the first letter.
	cut := strings.IndexAny(name, "|([")
	_, letter := utf8.DecodeRuneInString(name)
	stem, subscripts := name[:letter], name[letter:]
	if cut > 0 {
		stem, subscripts = name[:cut], strings.TrimRight(name[cut+1:], ")]")
	}
	var values []int
	for subscript := range strings.SplitSeq(subscripts, ",") {
		n, err := s.subscript(subscript)
		if err != nil && cut > 0 {
			return reference{}, fmt.Errorf("a subscript is a whole number, or a variable with perhaps one added, and %q is neither", subscript)
		} else if err != nil {
			return reference{}, s.unknown(written)
		}
		values = append(values, n)
	}
	if r, ok := s.named(fmt.Sprint(stem, "_", values[0])); ok && len(values) == 1 && r.Len == 0 {
		return r, nil
	}
	if r, ok := s.array(stem); ok {
		return s.element(r, stem, values)
	}
	return reference{}, s.unknown(written)
}

func (s *Scope) subscript(text string) (int, error) {
	name, offset := text, "0"
	if i := strings.LastIndexAny(text, "+-"); i > 0 {
		name, offset = text[:i], text[i:]
	}
	if r, ok := s.named(name); ok && r.Len == 0 {
		n, err := strconv.Atoi(offset)
		return n + int(math.Round(s.value(r, 0))), err
	}
	return strconv.Atoi(text)
}

// names writes one for each value of a reference, in its dialect's way.
func (s *Scope) names(r reference, written string) []string {
	if r.count == 1 {
		return []string{written}
	}
	names, stem, function := make([]string, r.count), strings.TrimSuffix(written, "|"), s.isFunction(r)
	for i := range names {
		switch {
		case function:
			names[i] = fmt.Sprintf("%s, value %d of those kept", stem, i+1)
		case r.Sizes != nil:
			list, rest := ")", i
			for _, size := range slices.Backward(r.Sizes) {
				list, rest = fmt.Sprint(",", rest%size+1, list), rest/size
			}
			names[i] = stem + "(" + list[1:]
		case r.In == nil && strings.HasSuffix(r.Name, "_"):
			names[i] = fmt.Sprint(stem, "|", r.first+i)
		default:
			names[i] = fmt.Sprint(stem, r.first+i)
		}
	}
	return names
}

func (s *Scope) isFunction(r reference) bool {
	return slices.ContainsFunc(s.program.Vars, func(v *ir.Var) bool { return strings.HasPrefix(v.Name, r.Name+".key") })
}

// named prefers the spelling as it is given to one in the other case.
func (s *Scope) named(name string) (reference, bool) {
	if strings.EqualFold(name, "pi") || name == "$" {
		name = "π"
	}
	locals := slices.Concat(s.routine.Params, s.routine.Locals)
	for _, same := range []func(a, b string) bool{func(a, b string) bool { return a == b }, strings.EqualFold} {
		for i, v := range slices.Concat(locals, s.program.Vars) {
			if i < len(locals) && same(v.Name, name+"'") || same(v.Name, s.routine.Name+"."+name) {
				return s.whole(v, i < len(locals)), true
			}
		}
		for i, v := range slices.Concat(locals, s.program.Vars) {
			if same(v.Name, name) || name != "" && name[0] <= '9' && strings.ContainsFunc(name, func(r rune) bool { return r >= 'A' }) && same(v.Name, "n"+name) {
				return s.whole(v, i < len(locals)), true
			}
		}
	}
	return reference{}, false
}

func (s *Scope) whole(v *ir.Var, local bool) reference {
	r := reference{Var: v, count: max(v.Len, 1), first: v.First}
	if local {
		r.routine = s.routine.Name
	}
	if v.Sizes != nil {
		r.first = 1
	}
	return r
}

func (s *Scope) array(stem string) (reference, bool) {
	stem = strings.TrimSuffix(stem, "|")
	for _, v := range s.views {
		if strings.HasPrefix(v.Name, strings.ToLower(stem)+"_") {
			return s.whole(v, false), true
		}
	}
	for _, name := range []string{stem + "_", stem} {
		if r, ok := s.named(name); ok && r.Len > 0 {
			return r, true
		}
	}
	return reference{}, false
}

func (s *Scope) element(r reference, stem string, subscripts []int) (reference, error) {
	if s.isFunction(r) {
		return r, fmt.Errorf("%s is a function, which keeps its values by argument; name it alone to see those that are kept", stem)
	}
	sizes := r.Sizes
	if sizes == nil {
		sizes = []int{r.Len}
	}
	if len(subscripts) != len(sizes) {
		return r, fmt.Errorf("%s takes %d subscripts, not %d", stem, len(sizes), len(subscripts))
	}
	for i, n := range subscripts {
		if n < r.first || n-r.first >= sizes[i] {
			return r, fmt.Errorf("that subscript of %s runs from %d to %d, and this is %d", stem, r.first, r.first+sizes[i]-1, n)
		}
		r.offset = r.offset*sizes[i] + n - r.first
	}
	r.count = 1
	return r, nil
}

func (s *Scope) unknown(name string) error {
	var names []string
	for _, v := range s.program.Vars {
		names = append(names, strings.TrimSuffix(v.Name, "_"))
	}
	return &Unknown{Name: name, Choices: names}
}

// Unknown is the error for a name that the program lacks.
type Unknown struct {
	Name    string
	Choices []string // the names that it has
}

func (e *Unknown) Error() string { return "the program has no variable " + e.Name }
