package mark1

import (
	"maps"
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// A store gives variables and indices their places.
type store struct {
	variables, indices map[int]*ir.Var

	// array holds all the variables, if an index ever selects one.
	array *ir.Var

	// An index that takes a product, and never selects a variable or a label, is
	// wide: it is held as a real. Brooker's translator let such a one pass maxIndex.
	wide map[int]bool
}

func newStore(instructions []*instruction) *store {
	s := &store{variables: map[int]*ir.Var{}, indices: map[int]*ir.Var{}, wide: map[int]bool{}}
	selects := map[int]bool{}
	highest := variableLimit.period
	for _, in := range instructions {
		for _, n := range in.quantities() {
			if n.Variable && n.Index {
				selects[n.Number.whole()] = true
				s.array = &ir.Var{Name: "v"}
			} else if n.Variable {
				highest = max(highest, n.Number.whole())
			}
		}
		if in.Jump != nil && in.Jump.Index != nil {
			selects[in.Jump.Index.Number.whole()] = true
		}
		if e := in.Equation; e != nil && e.Target.isIndex() && e.Y != nil && operators[e.Operator] == ir.Mul {
			s.wide[e.Target.Number.whole()] = true
		}
	}
	maps.DeleteFunc(s.wide, func(n int, _ bool) bool { return selects[n] })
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
	case s.array != nil:
		return &ir.Elem{Array: s.array, Index: ir.IntConst(i)}
	}
	if s.variables[i] == nil {
		s.variables[i] = &ir.Var{Name: "v" + strconv.Itoa(i)}
	}
	return s.variables[i]
}

func (s *store) index(i int) *ir.Var {
	if s.indices[i] == nil {
		s.indices[i] = &ir.Var{Name: "n" + strconv.Itoa(i)}
		if !s.wide[i] {
			s.indices[i].Type = ir.Range(-maxIndex, maxIndex)
		}
	}
	return s.indices[i]
}

// declarations returns what has been given a place, in order.
func (s *store) declarations() []*ir.Var {
	var vars []*ir.Var
	if s.array != nil {
		vars = append(vars, s.array)
	}
	for _, kind := range []map[int]*ir.Var{s.variables, s.indices} {
		for _, i := range slices.Sorted(maps.Keys(kind)) {
			vars = append(vars, kind[i])
		}
	}
	return vars
}
