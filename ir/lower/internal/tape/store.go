package tape

import (
	"maps"
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// A store gives variables and indices their places.
type store struct {
	variables map[int]*ir.Var
	indices   map[int]*ir.Var // which are reals, until holdIndices

	// array holds all the variables, if an index ever selects one.
	array *ir.Var
}

// printed numbers the index that takes the result of *=n1+n2, which no program can name.
const printed = -1

func newStore(instructions []*instruction) *store {
	s := &store{variables: map[int]*ir.Var{}, indices: map[int]*ir.Var{}}
	highest := periodVariables
	note := func(in *instruction, q ir.Quantity) {
		switch {
		case q.Kind == aSelected:
			s.array = &ir.Var{Name: "v"}
		case q.Kind == aVariable && in.onPairs():
			highest = max(highest, q.Number+1)
		case q.Kind == aVariable:
			highest = max(highest, q.Number)
		}
	}
	for _, in := range instructions {
		if in.Target != nil {
			note(in, *in.Target)
		}
		for _, q := range in.Operands {
			note(in, q)
		}
	}
	if s.array != nil {
		s.array.Len = highest + 1
	}
	return s
}

// place returns a constant, a scalar, or an element of the array.
func (s *store) place(q ir.Quantity) ir.Expr {
	switch q.Kind {
	case aConstant:
		return &ir.Const{Pos: q.Pos, Value: q.Value}
	case anIndex:
		return s.index(q.Number)
	case aSelected:
		return &ir.Elem{Array: s.array, Index: &ir.Check{X: s.index(q.Number), Max: s.array.Len - 1, Cause: ir.BadSubscript}}
	}
	return s.variable(q.Number)
}

func (s *store) variable(i int) ir.Expr {
	if s.array != nil {
		return &ir.Elem{Array: s.array, Index: ir.IntConst(i)}
	}
	if s.variables[i] == nil {
		s.variables[i] = &ir.Var{Name: "v" + strconv.Itoa(i)}
	}
	return s.variables[i]
}

func (s *store) index(i int) *ir.Var {
	switch {
	case s.indices[i] != nil:
	case i == printed:
		s.indices[i] = &ir.Var{Name: "printed", Symbol: ir.Symbol{Hidden: true}}
	default:
		s.indices[i] = &ir.Var{Name: "n" + strconv.Itoa(i)}
	}
	return s.indices[i]
}

// reals returns the variables that have been given a place, in order.
func (s *store) reals() []*ir.Var {
	if s.array != nil {
		return []*ir.Var{s.array}
	}
	return inOrder(s.variables)
}

func inOrder(numbered map[int]*ir.Var) (vars []*ir.Var) {
	for _, i := range slices.Sorted(maps.Keys(numbered)) {
		vars = append(vars, numbered[i])
	}
	return vars
}

// hidden adds a variable for which the source has no name.
func hidden(p *ir.Program, name string, t ir.Type) *ir.Var {
	v := &ir.Var{Name: name, Type: t, Symbol: ir.Symbol{Hidden: true}}
	p.Vars = append(p.Vars, v)
	return v
}
