package univac

import (
	"slices"

	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// floating gives the instruction for Q = (u) op (v).
var floating = map[ir.OpKind]string{ir.Add: "FA", ir.Sub: "FS", ir.Mul: "FM", ir.Div: "FD"}

func (s *selector) RealOp(e *ir.Op) {
	switch e.Kind {
	case ir.Float:
		// NP makes a floating number in place, so it is given a copy.
		if n := s.inCore(e.X); n.field != inWork.field {
			s.order("TP", n, inWork)
		}
		s.Order("NP work float")
		s.order("TP", inWork, inQ)
	case ir.Abs:
		s.order("TM", s.first(e.X), inQ)
	case ir.Neg:
		s.negate(s.first(e.X))
	case ir.Add:
		s.sum(e)
	case ir.Sub, ir.Mul, ir.Div:
		s.binary(e.Kind, e.X, e.Y)
	default:
		panic(ir.Unexpected(e.Kind))
	}
	s.Forget() // a floating instruction clobbers A too
}

// first returns the u address with which to go on from a chain: Q, unless the chain is
// an operand that can be taken straight from the store.
func (s *selector) first(x ir.Expr) address {
	if lower.IsOperand(x) {
		return s.place(x)
	}
	s.Evaluate(x)
	return inQ
}

// negate leaves -(u) in Q. It goes by way of A, so that zero does not become minus zero.
func (s *selector) negate(u address) {
	s.order("TN", u, inA)
	s.order("TP", inA, inQ)
}

func (s *selector) binary(kind ir.OpKind, x, y ir.Expr) {
	v := s.inCore(y)
	s.order(floating[kind], s.first(x), v)
}

// sum has shorter forms for a first term that is a negative or a product.
func (s *selector) sum(e *ir.Op) {
	if negative := selection.AsOp(e.X, ir.Neg); negative != nil {
		s.binary(ir.Sub, e.Y, negative.X)
	} else if product := selection.AsOp(e.X, ir.Mul); product != nil {
		s.multiplyAdd(e, product)
	} else {
		s.binary(ir.Add, e.X, e.Y)
	}
}

// multiplyAdd evaluates x × y + z. FI does that if z is in Q, and FP if x is.
func (s *selector) multiplyAdd(sum, product *ir.Op) {
	y, z := s.place(product.Y), s.place(sum.Y)
	if lower.IsOperand(product.X) {
		x := s.place(product.X)
		if s.isInQ(z) {
			s.order("FI", x, y)
			return
		}
		if !s.isInQ(x) {
			s.binary(ir.Add, product, sum.Y) // FM and FA are quicker than a fetch and FP
			return
		}
	}
	if p := asPolynomial(sum, product.Y); len(p.coefficients) >= fewestSteps {
		s.repeatHorner(p)
		return
	}
	s.Evaluate(product.X)
	s.order("FP", y, z)
}

func (s *selector) isInQ(a address) bool { return a.index == nil && a.field == s.q }

// A polynomial is a chain in Horner's form: (leading × x + c₁) × x + c₂, and so on.
type polynomial struct {
	leading      ir.Expr
	x            ir.Expr
	coefficients []*ir.Const // the last first
}

// asPolynomial takes off the end of a chain all the steps that multiply by the variable x and add a constant.
func asPolynomial(chain, x ir.Expr) polynomial {
	p := polynomial{leading: chain, x: x}
	if _, isVariable := x.(*ir.Var); !isVariable {
		return p
	}
	for {
		sum := selection.AsOp(p.leading, ir.Add)
		if sum == nil {
			return p
		}
		product := selection.AsOp(sum.X, ir.Mul)
		c, known := sum.Y.(*ir.Const)
		if product == nil || product.Y != x || !known {
			return p
		}
		p.coefficients = append(p.coefficients, c)
		p.leading = product.X
	}
}

// fewestSteps is the length from which a polynomial is repeated. RP and its FP are two
// words, and a table shares none of its constants, so a shorter one would save little.
const fewestSteps = 4

// repeatHorner repeats FP over a table of coefficients.
func (s *selector) repeatHorner(p polynomial) {
	var table []string
	for _, c := range p.coefficients {
		table = append(table, s.Words(c)...)
	}
	slices.Reverse(table)
	s.Evaluate(p.leading)
	on := s.NewLabel()
	s.Order("RP %#o+%d %s", stepV, len(table), on)
	s.Order("FP %s %s", s.Address(p.x), s.Constant(table...))
	s.Label(on)
}
