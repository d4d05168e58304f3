package mercury

import (
	"slices"

	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

// registers notes what the machine's registers are known to hold: the address of
// a variable, or "".
type registers struct {
	a        string
	b        [sac + 1]string
	suffixes []int // the B registers that may hold suffixes, the least recently used first
	tested   bool  // the Sac test shows what S holds
}

func (r *registers) Forget() {
	r.a = ""
	clear(r.b[:])
	r.tested = false
}

// isScalar reports whether e is an operand other than an element.
func isScalar(e ir.Expr) bool {
	_, element := e.(*ir.Elem)
	return lower.IsOperand(e) && !element
}

// rightHalf follows an address to name the second of its two cells.
const rightHalf = "+"

// place returns the address of an operand, and the suffix that must modify it, if any.
func (s *selector) place(e ir.Expr) (address string, suffix ir.Expr) {
	if selection.IsZero(e) && !ir.TypeOf(e).Int {
		return "zero", nil // the library has one already
	}
	element, ok := e.(*ir.Elem)
	if !ok {
		return s.Address(e), nil
	}
	suffix, n := lower.Split(element.Index)
	array := s.Address(element.Array)
	if !element.Array.Type.Int {
		return link.Offset(array, realWidth*n), suffix
	}
	address = link.Offset(array, n>>1) // two integers to a word; unlike n/2, this rounds a negative n down
	if n&1 != 0 {
		address += rightHalf
	}
	return address, suffix
}

// modifier returns a B register that holds a suffix, loading one if need be.
func (s *selector) modifier(suffix ir.Expr) int {
	if suffix == nil {
		return noB
	}
	if s.isIndex(suffix) {
		return indexB
	}
	address := s.Address(suffix)
	if s.b[sac] == address {
		return sac
	}
	i := slices.IndexFunc(s.suffixes, func(b int) bool { return s.b[b] == address })
	if i < 0 {
		i = 0
		s.emitB(loadB, s.suffixes[i], address)
	}
	b := s.suffixes[i]
	s.b[b] = address
	s.suffixes = append(slices.Delete(s.suffixes, i, i+1), b)
	return b
}

// refer emits an order that addresses an operand, and returns that address if it is fixed.
func (s *selector) refer(f function, operand ir.Expr) string {
	address, suffix := s.place(operand)
	s.emitB(f, s.modifier(suffix), address)
	if suffix != nil {
		return ""
	}
	return address
}

// onA emits an order that changes A.
func (s *selector) onA(f function, operand ir.Expr) {
	s.refer(f, operand)
	s.a = ""
}

// onS emits an order on S, in its form for a number if the operand is one.
func (s *selector) onS(f function, operand ir.Expr) {
	switch operand.(type) {
	case *ir.Const, *ir.Char:
		s.emit(f.withNumber(), tenBits(s.Value(operand)))
	default:
		if s.isIndex(operand) {
			s.emitB(f.withNumber(), indexB, 0) // the number is 0 + B6
		} else {
			s.refer(f, operand)
		}
	}
	if f == compareS {
		s.tested = false // it shows the difference
		return
	}
	s.changedS()
}

// changeS emits an order that changes S, and has no operand in the IR.
func (s *selector) changeS(f function, b int, address any) {
	s.emitB(f, b, address)
	s.changedS()
}

// changedS notes that S has a new value, and that the Sac test shows it.
func (r *registers) changedS() {
	r.b[sac] = ""
	r.tested = true
}

// holds reports whether a real operand is in A.
func (s *selector) holds(e ir.Expr) bool {
	if !lower.IsOperand(e) {
		return false
	}
	address, suffix := s.place(e)
	return suffix == nil && address == s.a
}

func (s *selector) Fetch(operand ir.Expr) {
	v, isVariable := operand.(*ir.Var)
	switch {
	case !ir.TypeOf(operand).Int:
		if !s.holds(operand) {
			s.a = s.refer(loadA, operand)
		}
	case !isVariable || s.isIndex(v):
		s.onS(loadS, operand)
	case s.b[sac] != s.Address(v):
		s.onS(loadS, v)
		s.b[sac] = s.Address(v)
	}
}

func (s *selector) Store(target ir.Expr) {
	if !ir.TypeOf(target).Int {
		s.a = s.refer(storeA, target)
		return
	}
	address := s.refer(storeS, target)
	if _, isVariable := target.(*ir.Var); !isVariable {
		return
	}
	if s.isIndex(target) {
		s.emitB(loadB, indexB, address)
		return
	}
	for b := range s.b {
		if s.b[b] == address {
			s.b[b] = "" // it has the old value
		}
	}
	s.b[sac] = address
}
