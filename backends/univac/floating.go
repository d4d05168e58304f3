package univac

import (
	"slices"

	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

var floating = map[ir.OpKind]string{ir.Add: "FA", ir.Sub: "FS", ir.Mul: "FM", ir.Div: "FD"}

// first returns the u address with which to go on from a chain: Q, unless the chain is
// an operand that can be taken straight from the store.
func (s *selector) first(x ir.Expr) address {
	if lower.IsOperand(x) {
		return s.place(x)
	}
	s.evaluate(x)
	return inQ
}

func (s *selector) realOp(e *ir.Op) {
	switch e.Kind {
	case ir.Float:
		if n := s.inCore(e.X); n.field != "work" {
			s.order("TP", n, address{field: "work"})
		}
		s.Order("NP work float")
		s.Order("TP work Q")
	case ir.Abs:
		s.order("TM", s.first(e.X), inQ)
	case ir.Neg:
		// By way of A, so that zero does not become minus zero.
		s.order("TN", s.first(e.X), inA)
		s.Order("TP A Q")
	case ir.Add:
		if !s.fused(e) {
			s.binary(ir.Add, e.X, e.Y)
		}
	case ir.Sub, ir.Mul, ir.Div:
		s.binary(e.Kind, e.X, e.Y)
	default:
		panic(ir.Unexpected(e.Kind))
	}
}

func (s *selector) binary(kind ir.OpKind, x, y ir.Expr) {
	v := s.inCore(y)
	s.order(floating[kind], s.first(x), v)
}

// fused emits a sum in a shorter form, if its first term allows one.
func (s *selector) fused(sum *ir.Op) bool {
	term, ok := sum.X.(*ir.Op)
	switch {
	case !ok:
		return false
	case term.Kind == ir.Neg:
		s.binary(ir.Sub, sum.Y, term.X)
		return true
	case term.Kind != ir.Mul:
		return false
	}
	u, v := s.place(term.Y), s.place(sum.Y)
	if lower.IsOperand(term.X) {
		x := s.place(term.X)
		if v.index == nil && v.field == s.q {
			s.order("FI", x, u)
			return true
		}
		// FM and FA are quicker than a fetch and FP.
		if x.index != nil || x.field != s.q {
			return false
		}
	}
	if !s.polynomial(sum) {
		s.evaluate(term.X)
		s.order("FP", u, v)
	}
	return true
}

// polynomial repeats FP over a table of coefficients, where that saves words.
func (s *selector) polynomial(sum *ir.Op) bool {
	const worthwhile = 4
	x, scalar := sum.X.(*ir.Op).Y.(*ir.Var)
	var coefficients []string
	rest := ir.Expr(sum)
	for scalar {
		add, _ := rest.(*ir.Op)
		if add == nil || add.Kind != ir.Add {
			break
		}
		product, _ := add.X.(*ir.Op)
		c, known := add.Y.(*ir.Const)
		if product == nil || product.Kind != ir.Mul || product.Y != ir.Expr(x) || !known {
			break
		}
		coefficients, rest = append(coefficients, s.Words(c)...), product.X
	}
	if len(coefficients) < worthwhile {
		return false
	}
	slices.Reverse(coefficients)
	s.evaluate(rest)
	on := s.NewLabel()
	s.Order("RP 010000+%d %s", len(coefficients), on)
	s.Order("FP %s %s", s.Address(x), s.Constant(coefficients...))
	s.Label(on)
	return true
}
