package unicode

import (
	"slices"

	"github.com/autocode/autocode/ir"
)

// A variable may have several defining equations: Y(0) beside Y(X), or A(I,I) beside A(I,J).
// COMPUTE uses the most particular one that fits the values of its arguments. If that
// cannot be told from the text, it names them all.

// A fit says whether an equation is for some arguments.
type fit int

const (
	never fit = iota
	perhaps
	always
)

func (s *scope) compute(r *reference) {
	var target ir.Expr
	if r.Args == nil {
		target = s.scalar(r.Name, r.Pos)
	} else {
		t := s.dimensioned(r)
		if t == nil {
			return
		}
		target = &ir.Entry{Table: t.values, Args: s.arguments(t, r)}
	}
	definitions := s.definitionsOf(r)
	for _, d := range definitions {
		switch d.fits(ir.Operands(target)) {
		case always:
			s.computeBy(target, d)
			return
		case perhaps:
			s.computeBy(target, definitions...)
			return
		}
	}
	s.missing(r.Pos, "%s has no defining equation before START; one among the statements cannot be named by COMPUTE", r)
}

func (s *scope) computeBy(target ir.Expr, definitions ...*definition) {
	compute := &ir.Compute{Pos: s.Pos, Target: target}
	for _, d := range definitions {
		compute.Equations = append(compute.Equations, d.define().Name)
	}
	s.Emit(compute)
}

// definitionsOf returns the equations of the variable that r names, the most particular first.
func (s *scope) definitionsOf(r *reference) []*definition {
	owner := s
	name := r.Name
	if t := s.table(name); t != nil && s.defined[name] == nil {
		// A dummy is computed by the equations of the array that it stands for.
		owner = t.owner
		name = t.name
	} else if s.defined[name] == nil && !s.own[name] {
		owner = s.main
	}
	definitions := slices.DeleteFunc(slices.Clone(owner.defined[name]), func(d *definition) bool {
		return len(d.left().Args) != len(r.Args)
	})
	slices.SortStableFunc(definitions, func(a, b *definition) int {
		return len(b.demands()) - len(a.demands())
	})
	return definitions
}

// A demand is what an equation asks of one position: that it equal a constant, or an earlier position.
type demand struct {
	position int
	constant *ir.Const
	earlier  int
}

func (d *definition) demands() (list []demand) {
	var names []string
	for i, arg := range d.left().Args {
		key := arg.withinSubscripted()
		earlier := slices.Index(names, key.variable())
		names = append(names, key.variable())
		switch {
		case key.isConstant():
			list = append(list, demand{position: i, constant: d.owner.value(key).(*ir.Const)})
		case key.variable() != "" && earlier >= 0:
			list = append(list, demand{position: i, earlier: earlier})
		}
	}
	return list
}

// operands returns the two values that must be equal.
func (m demand) operands(args []ir.Expr) (x, y ir.Expr) {
	if m.constant != nil {
		return args[m.position], m.constant
	}
	return args[m.position], args[m.earlier]
}

func (d *definition) fits(args []ir.Expr) fit {
	result := always
	for _, m := range d.demands() {
		x, y := m.operands(args)
		a, firstKnown := x.(*ir.Const)
		b, secondKnown := y.(*ir.Const)
		switch {
		case firstKnown && secondKnown && a.Value != b.Value:
			return never
		case firstKnown && secondKnown, x == y:
		default:
			result = perhaps
		}
	}
	return result
}
