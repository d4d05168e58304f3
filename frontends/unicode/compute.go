package unicode

import (
	"slices"

	"github.com/autocode/autocode/frontends/internal/syntax"
	"github.com/autocode/autocode/frontends/internal/trees"
	"github.com/autocode/autocode/ir"
)

// A variable may have several defining equations: Y(0) beside Y(X), or A(I,I) beside A(I,J).
// COMPUTE uses the most particular one that fits the values of its arguments. If that
// cannot be told from the text, a routine chooses at run time.

// A fit says whether an equation is for some arguments.
type fit int

const (
	never fit = iota
	perhaps
	always
)

func (s *scope) compute(r *reference) {
	var t *table
	var args []ir.Expr
	if r.Args == nil {
		s.scalar(r.Name, r.Pos)
	} else {
		t = s.dimensioned(r)
		if t == nil {
			return
		}
		for i, arg := range r.Args {
			args = append(args, s.argument(t.positions[i], arg))
		}
	}
	definitions := s.definitionsOf(r)
	for _, d := range definitions {
		switch d.fits(args) {
		case always:
			d.call(args)
			return
		case perhaps:
			s.Do(definitions[0].chooser(t, definitions).Name, args...)
			return
		}
	}
	s.missing(r.Pos, "%s has no defining equation before START; one among the statements cannot be named by COMPUTE", r)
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

// call passes the arguments for which the equation has working locations.
func (d *definition) call(args []ir.Expr) {
	var passed []ir.Expr
	for i, formal := range formalsOf(d.left()) {
		if formal != "" {
			passed = append(passed, args[i])
		}
	}
	d.owner.Do(d.define().Name, passed...)
}

// chooser returns the routine that tries each of a variable's equations, of which d is the first.
// If none is for its arguments, that is a fault.
func (d *definition) chooser(t *table, all []*definition) *ir.Routine {
	if d.chosenBy != nil {
		return d.chosenBy
	}
	s := d.owner
	defer s.restorePos(s.Pos)
	r := s.routine(s.prefix + d.left().Name + ".choose")
	r.Pos = syntax.At(d.Pos)
	var args []ir.Expr
	for range t.positions {
		param := &ir.Var{Name: s.fresh(r.Name + ".argument"), Symbol: ir.Symbol{Hidden: true}}
		r.Params = append(r.Params, param)
		args = append(args, param)
	}
	r.Body = s.Aside(func() {
		for _, each := range all {
			if each.try(t, args) == always {
				return
			}
		}
		s.Fault(ir.BadArgument)
	})
	d.chosenBy = r
	return r
}

// try works out the equation and returns, if the arguments meet its demands.
func (d *definition) try(t *table, args []ir.Expr) fit {
	s := d.owner
	s.Pos = syntax.At(d.Pos)
	if len(d.demands()) == 0 {
		d.call(args)
		return always
	}
	other := s.NewLabel("other")
	for _, m := range d.demands() {
		x, y := m.operands(args)
		if t.positions[m.position].kind == argument {
			gap := ir.Unary(ir.Abs, ir.Binary(ir.Sub, x, y))
			tolerance := larger(toleranceOf(x), toleranceOf(y))
			same := &ir.Call{Name: "tolerance.covers", Args: []ir.Expr{gap, x, tolerance}, Result: ir.Range(0, 1)}
			s.If(same, ir.Le, ir.IntConst(0), other)
		} else {
			s.If(nearestWhole(x), ir.Ne, nearestWhole(y), other)
		}
	}
	d.call(args)
	s.Emit(&ir.Return{Pos: s.Pos})
	s.Label(other)
	return perhaps
}

// nearestWhole rounds a subscript, as a real.
func nearestWhole(x ir.Expr) ir.Expr {
	if _, ok := x.(*ir.Const); ok {
		return x
	}
	return trees.Rounded(x)
}
