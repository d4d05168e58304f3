package unicode

import (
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
func shape(r *reference) string {
	text := ""
	for _, arg := range r.Args {
		if text += ","; arg.isConstant() {
			text += (&reference{Args: []*expression{arg}}).String()
		}
	}
	return text
}

// maxDefinitions bounds the equations of one variable, which are searched at each use of it.
const maxDefinitions = 200

func (s *scope) noteDefinitions() {
	lines := map[string]int{}
	for _, e := range s.equations {
		left := e.Equation.Left
		key := left.Name + shape(left)
		if line, ok := lines[key]; ok {
			s.errorf(left.Pos, "%s already has a defining equation, at line %d", left.Name, line)
			continue
		}
		if lines[key] = e.Pos.Line; len(s.defined[left.Name]) == maxDefinitions {
			s.errorf(left.Pos, "a variable may have at most %d defining equations; give the values of %s as data", maxDefinitions, left.Name)
			continue
		}
		s.defined[left.Name] = append(s.defined[left.Name], &definition{sentence: e, owner: s})
		s.checkExplicit(e.Equation)
	}
	s.checkCircles()
}

// same reports whether a reference is to the very value that left defines.
func same(r, left *reference) bool {
	return r.Name == left.Name && r.String() == left.String() && !strings.Contains(r.String(), "-,") && !strings.Contains(r.String(), "-)")
}

func (s *scope) checkExplicit(e *equation) {
	e.Right.walk(func(r *reference) bool {
		if same(r, e.Left) {
			s.errorf(r.Pos, "circular definition: %s is on both sides of its equation; to give it a new value, write REPLACE %[1]s BY the expression", r)
		}
		return s.subprograms[r.Name] == nil || r.Name != e.Left.Name && e.Left.Args == nil
	})
}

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
		if done[d] || len(path) > 1000 {
			return
		}
		done[d], path = true, append(path, d)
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
		if r := arg.reference(); r != nil && len(r.Args) == 1 {
			arg = r.Args[0]
		}
		name := arg.variable()
		if slices.Contains(names, name) {
			name = ""
		}
		names = append(names, name)
	}
	return names
}

// definitionOf chooses the equation with the most constants that r has too.
func (s *scope) definitionOf(r *reference) (best *definition) {
	owner, name := s, r.Name
	if t := s.table(name); t != nil && s.defined[name] == nil {
		owner, name = t.owner, t.name
	} else if s.defined[name] == nil && !s.own[name] {
		owner = s.main
	}
	have := strings.Split(shape(r), ",")
	for _, d := range owner.defined[name] {
		fits := slices.EqualFunc(strings.Split(shape(d.left()), ","), have, func(want, have string) bool { return want == "" || want == have })
		if fits && (best == nil || len(shape(d.left())) > len(shape(best.left()))) {
			best = d
		}
	}
	return best
}

func (s *scope) compute(r *reference) {
	var t *table
	if r.Args == nil {
		s.scalar(r.Name, r.Pos)
	} else if t = s.dimensioned(r); t == nil {
		return
	}
	d := s.definitionOf(r)
	if d == nil {
		s.missing(r.Pos, "%s has no defining equation before START; one among the statements cannot be named by COMPUTE", r)
		return
	}
	var args []ir.Expr
	for i, formal := range formalsOf(d.left()) {
		if formal != "" {
			args = append(args, s.argument(t.positions[i], r.Args[i]))
		}
	}
	s.Do(d.define().Name, args...)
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
	d.routine, d.active = s.routine(s.prefix+d.left().Name+".compute"), true
	outer, pos := s.working, s.Pos
	s.working, s.Pos = map[string]ir.Expr{}, syntax.At(d.Pos)
	for _, name := range formalsOf(d.left()) {
		if name != "" {
			param := &ir.Var{Name: s.fresh(name + "'")}
			s.working[name], d.routine.Params = param, append(d.routine.Params, param)
		}
	}
	d.routine.Pos = s.Pos
	d.routine.Body = s.Aside(func() { s.store(d.left(), s.value(d.Equation.Right)) })
	s.working, s.Pos, d.active = outer, pos, false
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
