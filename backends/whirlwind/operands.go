package whirlwind

import (
	"fmt"

	"github.com/autocode/autocode/backends/internal/selection"
	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
)

const (
	// Registers 0 and 1 of test storage hold the integers 0 and 1.
	zero = "0"
	one  = "1"

	// planted is written for the address of an order that td fills in as the program runs.
	planted = "0"
)

// place returns the address of an operand, if that is known before the program runs.
func (s *selector) place(e ir.Expr) (address string, fixed bool) {
	return selection.Place(e, s.scalar, s.element)
}

// scalar returns the address of a variable, a constant or a character.
func (s *selector) scalar(e ir.Expr) string {
	if c, ok := e.(*ir.Const); ok && c.Int && inTestStorage(c.Value) {
		return fmt.Sprint(c.Value)
	}
	return s.Address(e)
}

// inTestStorage reports whether an integer is its own address.
func inTestStorage(n float64) bool { return n == 0 || n == 1 }

// element returns the address of element n of an array.
func (s *selector) element(array *ir.Var, n int) string {
	return link.Offset(s.Address(array), n*width(array))
}

// plant works out the address of an element, and puts it in the order that the
// caller emits at the label returned.
func (s *selector) plant(e *ir.Elem) (site string) {
	index, offset := lower.Split(e.Index)
	s.Evaluate(index)
	for range width(e.Array) - 1 {
		s.Order("ad %s", s.scalar(index))
	}
	s.clobber("ad %s", s.Constant("+"+s.element(e.Array, offset)))
	site = s.NewLabel()
	s.Order("td %s", site)
	return site
}

// width returns the number of words in an element.
func width(array *ir.Var) int {
	if array.Type.Int {
		return 1
	}
	return realWidth
}
