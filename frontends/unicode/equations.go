package unicode

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/ir"
)

// A definition is an equation before START. It becomes a routine when first computed.
type definition struct {
	*sentence
	owner   *scope
	routine *ir.Routine
	active  bool
}

func (d *definition) left() *reference { return d.Equation.Left }

// shape tells apart the equations of one variable: X(1) may have one beside X(I).
func (d *definition) shape() string {
	text := fmt.Sprint(d.left().Name, " ", len(d.left().Args))
	for _, m := range d.demands() {
		if m.constant != nil {
			text += fmt.Sprint(" ", m.position, " is ", m.constant.Value)
		} else {
			text += fmt.Sprint(" ", m.position, " as ", m.earlier)
		}
	}
	return text
}

// maxDefinitions bounds the equations of one variable, which are searched at each use of it.
const maxDefinitions = 200

func (s *scope) noteDefinitions() {
	lines := map[string]int{}
	for _, e := range s.equations {
		d := &definition{sentence: e, owner: s}
		left := d.left()
		if line, ok := lines[d.shape()]; ok {
			s.errorf(left.Pos, "%s already has a defining equation, at line %d", left.Name, line)
			continue
		}
		lines[d.shape()] = e.Pos.Line
		if len(s.defined[left.Name]) == maxDefinitions {
			s.errorf(left.Pos, "a variable may have at most %d defining equations; give the values of %s as data", maxDefinitions, left.Name)
			continue
		}
		s.defined[left.Name] = append(s.defined[left.Name], d)
		s.checkExplicit(e.Equation)
	}
	s.checkCircles()
}

// same reports whether a reference is to the very value that left defines.
func same(r, left *reference) bool {
	if r.Name != left.Name {
		return false
	}
	// String shows any formula as a dash, so two such arguments may differ.
	text := r.String()
	hasFormula := strings.Contains(text, "-,") || strings.Contains(text, "-)")
	return text == left.String() && !hasFormula
}

func (s *scope) checkExplicit(e *equation) {
	e.Right.walk(func(r *reference) bool {
		if same(r, e.Left) {
			s.errorf(r.Pos, "circular definition: %s is on both sides of its equation; "+
				"to give it a new value, write REPLACE %[1]s BY the expression", r)
		}
		return s.subprograms[r.Name] == nil || r.Name != e.Left.Name && e.Left.Args == nil
	})
}

// longestCircle bounds the depth of the search for one.
const longestCircle = 1000

// checkCircles looks for defining equations that depend on each other.
func (s *scope) checkCircles() {
	done := map[*definition]bool{}
	var path []*definition
	var visit func(d *definition)
	visit = func(d *definition) {
		if i := slices.Index(path, d); i >= 0 {
			names := ""
			for _, member := range path[i:] {
				names += member.left().String() + " depends on "
			}
			s.errorf(d.Pos, "circular definition: %s%s", names, d.left())
		}
		if done[d] || len(path) > longestCircle {
			return
		}
		done[d] = true
		path = append(path, d)
		formals := formalsOf(d.left())
		d.Equation.Right.walk(func(r *reference) bool {
			for _, other := range s.defined[r.Name] {
				if other != d && same(r, other.left()) && !slices.Contains(formals, r.Name) {
					visit(other)
				}
			}
			return true
		})
		path = path[:len(path)-1]
	}
	for _, name := range slices.Sorted(maps.Keys(s.defined)) {
		for _, d := range s.defined[name] {
			visit(d)
		}
	}
}

// formalsOf returns, for each position on the left of an equation, the variable that
// stands for it, or "" if it is a constant or repeats an earlier one.
func formalsOf(left *reference) (names []string) {
	for _, arg := range left.Args {
		name := arg.withinSubscripted().variable()
		if slices.Contains(names, name) {
			name = ""
		}
		names = append(names, name)
	}
	return names
}

// define makes the routine, whose parameters are the working locations.
func (d *definition) define() *ir.Routine {
	s := d.owner
	if d.active {
		s.errorf(d.Pos, "circular definition: computing %s leads, through a subprogram, to computing it again", d.left())
	}
	if d.routine != nil {
		return d.routine
	}
	defer s.restorePos(s.Pos)
	s.Pos = syntax.At(d.Pos)
	d.routine = s.routine(s.prefix + d.left().Name + ".compute")
	d.routine.Pos = s.Pos

	outer := s.working
	s.working = map[string]ir.Expr{}
	for _, name := range formalsOf(d.left()) {
		if name != "" {
			param := &ir.Var{Name: s.fresh(name + "'"), Symbol: ir.Symbol{Names: []string{name}}}
			s.working[name] = param
			d.routine.Params = append(d.routine.Params, param)
		}
	}
	d.active = true
	value := s.value(d.Equation.Right)
	d.routine.Body = []ir.Stmt{&ir.Define{Pos: s.Pos, Target: s.target(d.left()), Value: value}}
	d.active = false
	s.working = outer
	return d.routine
}

// defineAll compiles the equations that no COMPUTE has named.
func (s *scope) defineAll() {
	for _, name := range slices.Sorted(maps.Keys(s.defined)) {
		for _, d := range s.defined[name] {
			d.define()
		}
	}
}
