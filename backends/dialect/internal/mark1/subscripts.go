package mark1

import (
	"slices"

	"github.com/autocode/autocode/backends/dialect/internal/core"
	"github.com/autocode/autocode/ir"
)

// How the indices are worked on, and how an element becomes vn.

// A scratch is a working index.
type scratch struct {
	*ir.Var
	holds ir.Expr // its value, if that is still known, so that it need not be worked out again
}

// usualScratch is how many there are, unless one instruction needs more: one for each of its places.
const usualScratch = 3

// takeScratch returns a working index, which is busy until the instruction in hand is written.
func (p *page) takeScratch() *scratch {
	free := slices.DeleteFunc(slices.Clone(p.scratch), func(s *scratch) bool { return slices.Contains(p.busy, s) })
	empty := slices.IndexFunc(free, func(s *scratch) bool { return s.holds == nil })
	var s *scratch
	switch {
	case empty >= 0:
		s = free[empty]
	case len(free) > 0 && len(p.scratch) >= usualScratch:
		s = free[0]
	default:
		s = &scratch{Var: &ir.Var{Name: "scratch"}}
		p.scratch = append(p.scratch, s)
	}
	s.holds = nil
	p.busy = append(p.busy, s)
	return s
}

// forget drops what is known of the working indices that depend on v, or if that is nil, of all.
func (p *page) forget(v *ir.Var) {
	for _, s := range p.scratch {
		if v == nil || s.holds != nil && ir.Mentions(s.holds, v) {
			s.holds = nil
		}
	}
}

// element returns the variable that an element has become.
func (p *page) element(e *ir.Elem) ir.Quantity {
	offset := p.offsets[e.Array]
	if n, fixed := core.FixedSubscript(e); fixed {
		return ir.Quantity{Kind: aVariable, Number: offset + n}
	}
	var selector ir.Quantity
	if isIndexExpression(e.Index, p.indexed) {
		selector = p.asIndex(sumOf(ir.Binary(ir.Add, e.Index, ir.IntConst(offset))).expression())
	} else {
		selector = p.countedSubscript(e.Index, offset)
	}
	return ir.Quantity{Kind: aSelected, Number: selector.Number}
}

// countedSubscript counts up to a subscript that is known only as a variable.
func (p *page) countedSubscript(subscript ir.Expr, offset int) ir.Quantity {
	if s := p.holding(core.Shifted(subscript, offset)); s != nil {
		return p.index(s.Var)
	}
	counted := p.count(subscript)
	s := p.takeScratch()
	p.setIndex(s.Var, core.Plus(counted, ir.IntConst(offset)))
	isElement := func(e ir.Expr) bool { return ir.VariableOf(e) != nil && !core.IsSimple(e) }
	if !ir.Contains(subscript, isElement) {
		s.holds = core.Shifted(subscript, offset)
	}
	return p.index(s.Var)
}

// count returns the scalar in which the subroutine leaves a whole number, in both kinds.
func (p *page) count(whole ir.Expr) *ir.Var {
	if core.CallOf(whole, "entier") != nil || ir.Operation(whole, ir.Floor) != nil {
		whole = ir.Operands(whole)[0]
	}
	return p.call(p.counting, whole, p.counting.result)
}

// holding returns the working index that already has a value, and makes it busy; or else nil.
func (p *page) holding(value ir.Expr) *scratch {
	for _, s := range p.scratch {
		if s.holds != nil && core.Equal(s.holds, value) {
			p.busy = append(p.busy, s)
			return s
		}
	}
	return nil
}

// asIndex returns an index that has the value of an expression on indices.
func (p *page) asIndex(e ir.Expr) ir.Quantity {
	if v, ok := e.(*ir.Var); ok {
		return p.index(v)
	}
	s := p.holding(e)
	if s == nil {
		s = p.takeScratch()
		p.setIndex(s.Var, e)
		s.holds = e
	}
	return p.index(s.Var)
}

func (p *page) indexOperand(e ir.Expr) ir.Quantity {
	if value, known := core.Constant(e); known {
		return number(value)
	}
	return p.asIndex(e)
}

// setIndex works out an expression on indices. The target holds the running total, unless it is yet to be read.
func (p *page) setIndex(target *ir.Var, e ir.Expr) {
	busy := len(p.busy)
	op, isOperation := e.(*ir.Op)
	switch {
	case !isOperation:
		p.equation(p.index(target), "=", p.indexOperand(e))
	case op.Kind == ir.Neg:
		p.equation(p.index(target), "-", number(0), p.indexOperand(op.X))
	case !core.IsSimple(op.X) && !ir.Mentions(op.Y, target):
		p.setIndex(target, op.X)
		p.equation(p.index(target), operators[op.Kind], p.index(target), p.indexOperand(op.Y))
	default:
		p.equation(p.index(target), operators[op.Kind], p.indexOperand(op.X), p.indexOperand(op.Y))
	}
	p.forget(target)
	p.busy = p.busy[:busy]
}
