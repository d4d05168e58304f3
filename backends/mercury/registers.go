package mercury

import (
	"slices"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

const sac = 7

// registers notes what the machine's registers are known to hold: the address of
// a variable, or "".
type registers struct {
	a        string
	b        [8]string
	suffixes []int // the B registers that may be used for them, the longest idle first
	tested   bool  // the Sac test shows what S holds
}

func (r *registers) forget() { r.a, r.b, r.tested = "", [8]string{}, false }

func isOperand(e ir.Expr) bool { return lower.IsOperand(e) }

func isScalar(e ir.Expr) bool {
	_, element := e.(*ir.Elem)
	return isOperand(e) && !element
}

// place returns the address of an operand, and the suffix that must modify it, if any.
func (s *selector) place(e ir.Expr) (address string, suffix ir.Expr) {
	element, ok := e.(*ir.Elem)
	if c, known := e.(*ir.Const); known && !c.Int && c.Value == 0 {
		return "zero", nil
	} else if !ok {
		return s.Address(e), nil
	}
	suffix, n := lower.Split(element.Index)
	switch array := s.Address(element.Array); {
	case !element.Array.Type.Int:
		return link.Offset(array, 2*n), suffix
	case n&1 == 0:
		return link.Offset(array, n>>1), suffix
	default:
		return link.Offset(array, n>>1) + "+", suffix
	}
}

// modifier returns a B register that holds a suffix, loading one if need be.
func (s *selector) modifier(suffix ir.Expr) int {
	if suffix == nil {
		return 0
	}
	address := s.Address(suffix)
	if s.b[sac] == address {
		return sac
	}
	i := slices.IndexFunc(s.suffixes, func(b int) bool { return s.b[b] == address })
	b := s.suffixes[max(i, 0)]
	if i < 0 {
		s.Order("00%d %s", b, address)
		s.b[b] = address
	}
	s.suffixes = append(slices.Delete(s.suffixes, max(i, 0), max(i, 0)+1), b)
	return b
}

// refer emits an order that addresses an operand, and returns that address if it is fixed.
func (s *selector) refer(function int, operand ir.Expr) string {
	address, suffix := s.place(operand)
	s.Order("%d%d %s", function, s.modifier(suffix), address)
	if suffix != nil {
		return ""
	}
	return address
}

// long emits an order that changes A.
func (s *selector) long(function int, operand ir.Expr) {
	s.refer(function, operand)
	s.a = ""
}

// short emits an order on S, in its form for a constant if the operand is one.
func (s *selector) short(function int, operand ir.Expr) {
	switch operand.(type) {
	case *ir.Const, *ir.Char:
		s.Order("%d0 %d", function+10, tenBits(s.Value(operand)))
	default:
		s.refer(function, operand)
	}
	s.tested = function != compareS
	if s.tested {
		s.b[sac] = ""
	}
}

// onSac emits any other order that changes S and its test.
func (s *selector) onSac(format string, args ...any) {
	s.Order(format, args...)
	s.b[sac], s.tested = "", true
}

// holds reports whether a real operand is in A.
func (s *selector) holds(e ir.Expr) bool {
	if !isOperand(e) {
		return false
	}
	address, suffix := s.place(e)
	return suffix == nil && address == s.a
}

func (s *selector) fetch(operand ir.Expr) {
	v, scalar := operand.(*ir.Var)
	switch {
	case !ir.TypeOf(operand).Int:
		if !s.holds(operand) {
			s.a = s.refer(40, operand)
		}
	case !scalar:
		s.short(loadS, operand)
	case s.b[sac] != s.Address(v):
		s.short(loadS, v)
		s.b[sac] = s.Address(v)
	}
}

func (s *selector) store(target ir.Expr) {
	if !ir.TypeOf(target).Int {
		s.a = s.refer(41, target)
		return
	}
	address := s.refer(21, target)
	if _, scalar := target.(*ir.Var); scalar {
		for b := range s.b {
			if s.b[b] == address {
				s.b[b] = ""
			}
		}
		s.b[sac] = address
	}
}
