package unicode

import (
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// A table is what a DIMENSION names: a subscripted variable, or a function.
type table struct {
	name      string
	owner     *scope
	positions []position
	values    *ir.Var // with the last position running fastest
	actual    *table  // if this is a dummy, the one that it stands for
}

// A position is a place within the parentheses.
type position struct {
	kind kind
	size int
	of   string // the X of F(X(I))

	decided bool // its kind is sure
}

type kind int

const (
	subscript           kind = iota // I: selects an element
	argument                        // X: the last few values are kept
	subscriptedArgument             // X(I): likewise, but known by the subscript
)

const (
	maxPositions = 4
	maxValues    = 1_000_000
)

func (t *table) isFunction() bool {
	return slices.ContainsFunc(t.positions, func(p position) bool { return p.kind != subscript })
}

func (s *scope) table(name string) *table {
	if t := s.tables[name]; t != nil || s.own[name] {
		return t
	}
	return s.main.tables[name]
}

// tableOf returns the table that r names, if r has the right number of subscripts for it.
func (s *scope) tableOf(r *reference) *table {
	t := s.table(r.Name)
	if t == nil || len(r.Args) != len(t.positions) {
		return nil
	}
	return t
}

// declare makes a unit's tables and notes its defining equations.
func (s *scope) declare() {
	for _, d := range s.dimensions {
		if s.tables[d.Name] != nil || s.own[d.Name] || s.subprograms[d.Name] != nil {
			s.errorf(d.Pos, "%s already has a DIMENSION, or is a dummy or a pseudo operation", d.Name)
			continue
		}
		if t := s.newTable(d); len(t.positions) > 0 {
			s.tables[d.Name] = t
		}
	}
	s.classify()
	s.declareFunctions()
	if s != s.main {
		s.noteOwnScalars()
	}
	s.noteDefinitions()
}

// noteOwnScalars finds those to which a subprogram gives values.
func (s *scope) noteOwnScalars() {
	for _, st := range s.sentences() {
		for _, r := range append(st.stores(), st.order.stores()...) {
			if r.Args == nil && s.tables[r.Name] == nil {
				s.own[r.Name] = true
			}
		}
		if st.Vary != nil {
			for _, m := range st.Vary.Modify {
				s.own[m.Name.Value] = true
			}
		}
	}
}

func (s *scope) newTable(d *reference) *table {
	t := &table{name: d.Name, owner: s, values: s.namedVariable(d.Name)}
	t.values.Symbol.Element = d.Name + "(#)"
	if len(d.Args) == 0 || len(d.Args) > maxPositions {
		s.damage(d.Pos, "%s needs from 1 to %d dimensions, as in Z(10,8)", d.Name, maxPositions)
	}
	t.values.Len = 1
	for _, arg := range d.Args {
		size := 0
		if p := arg.only(); p != nil && p.Number != nil {
			size, _ = strconv.Atoi(p.Number.Digits)
		}
		if size < 1 || size > maxValues/t.values.Len {
			s.damage(arg.Pos, "a dimension is a positive whole number, and a variable has at most %d values", maxValues)
			size = 1
		}
		t.add(size)
	}
	return t
}

// add gives a table one more position. Counting from its First saves taking 1 from each subscript.
func (t *table) add(size int) {
	t.values.First = t.values.First*size + 1
	t.values.Len *= size
	t.values.Sizes = append(t.values.Sizes, size)
	t.positions = append(t.positions, position{size: size})
}

// learnFrom settles the kind of a position, as far as something that is written there shows it.
func (p *position) learnFrom(e *expression) {
	if p.decided {
		return
	}
	k, of, sure := kindOf(e)
	if sure || k == argument {
		p.kind = k
		p.of = of
		p.decided = sure
	}
}

// classify tells subscripts from arguments by their initials (chapter II). The
// left side of an equation decides; if there is none to say, any other use.
func (s *scope) classify() {
	consider := func(r *reference) bool {
		if t := s.tables[r.Name]; t != nil && t.owner == s {
			for i := range min(len(r.Args), len(t.positions)) {
				t.positions[i].learnFrom(r.Args[i])
			}
		}
		// A dummy stands for a whole array, whatever is written after its name.
		return s.subprograms[r.Name] == nil
	}
	for _, st := range s.sentences() {
		for _, r := range st.stores() {
			consider(r)
		}
	}
	for _, st := range s.sentences() {
		st.walk(consider)
	}
}

func kindOf(e *expression) (k kind, of string, sure bool) {
	if r := e.reference(); r != nil && len(r.Args) == 1 && !isSubscript(r.Name) {
		return subscriptedArgument, r.Name, true
	}
	if e.isConstant() {
		// F(0) and F(0.5) suggest a function, unless a variable elsewhere says otherwise.
		if n, err := strconv.Atoi(e.First.First.Base.Number.Digits); err == nil && n > 0 && e.only() != nil {
			return subscript, "", false
		}
		return argument, "", false
	}
	e.walk(func(r *reference) bool {
		sure = true
		if !isSubscript(r.Name) {
			k = argument
		}
		return false
	})
	return k, "", sure
}

// dimensioned returns the table to which r refers, or nil after an error.
func (s *scope) dimensioned(r *reference) *table {
	t := s.table(r.Name)
	switch {
	case t == nil:
		s.missing(r.Pos, "%s", s.undeclared(r))
	case len(r.Args) != len(t.positions):
		s.missing(r.Pos, "the DIMENSION of %s gives it %d subscripts or arguments, not %d", t.name, len(t.positions), len(r.Args))
	default:
		return t
	}
	return nil
}

// key returns the part of an argument by which its value is known.
func (s *scope) key(p position, e *expression) *expression {
	if p.kind != subscriptedArgument {
		return e
	}
	if r := e.reference(); r != nil && len(r.Args) == 1 {
		return r.Args[0]
	}
	s.errorf(e.Pos, "this function is defined with the argument %s(I), so a value of it is named by a subscript, as in %[1]s(5)", p.of)
	return e
}

// checkLeft checks a subscripted variable or a function that is to be given a value.
func (s *scope) checkLeft(t *table, r *reference) {
	for i, arg := range r.Args {
		switch e := s.key(t.positions[i], arg); {
		case e.variable() == "" && !e.isConstant():
			s.errorf(e.Pos, "on the left of = or BY, a subscript or argument is one variable or constant; write X(I) = X(I-1), not X(I+1) = X(I)")
		case t.positions[i].kind == argument && isSubscript(e.variable()):
			s.errorf(e.Pos, "%s is a function, and an argument cannot start with I, J, K, L or M", t.name)
		}
	}
}

// checkSubscript returns the value of a subscript, still as a real.
func (s *scope) checkSubscript(e *expression) ir.Expr {
	e.walk(func(r *reference) bool {
		if r.Args != nil {
			s.errorf(r.Pos, "a subscript may not have a subscript")
		} else if !isSubscript(r.Name) {
			s.errorf(r.Pos, "%s is in a subscript, so its name must start with I, J, K, L or M", r.Name)
		}
		return false
	})
	return s.value(e)
}

// element returns one whose subscripts are constants.
func (s *scope) element(t *table, r *reference) ir.Expr {
	index := 0
	for i, arg := range s.entry(t, r).Args {
		index = index*t.positions[i].size + int(arg.(*ir.Const).Value)
	}
	return &ir.Elem{Array: t.values, Index: ir.IntConst(index)}
}
