package mark1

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
	highest := variableLimit.period
	for _, in := range instructions {
		for _, n := range in.quantities() {
			if n.Variable && n.Index {
				s.array = &ir.Var{Name: "v"}
			} else if n.Variable {
				highest = max(highest, in.lastVariable(n))
			}
		}
	}
	if s.array != nil {
		s.array.Len = highest + 1
	}
	return s
}

// place returns a scalar, or an element of the array.
func (s *store) place(n *name) ir.Expr {
	i := n.Number.whole()
	switch {
	case !n.Variable:
		return s.index(i)
	case n.Index:
		return &ir.Elem{Array: s.array, Index: &ir.Check{X: s.index(i), Max: s.array.Len - 1, Cause: ir.BadSubscript}}
	}
	return s.variable(i)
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
