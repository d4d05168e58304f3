package symbols

import (
	"errors"
	"fmt"
	"math"

	"github.com/autocode/autocode/ir"
)

// A Writer is the inverse of a [Store].
type Writer func(routine string, v *ir.Var, i int, value float64) error

// widest is the magnitude up to which the library's arithmetic on wide numbers is exact.
const widest = 1 << 37

// Set gives a value to one variable or element, unless its type forbids that.
func (s *Scope) Set(written string, value float64, write Writer) error {
	r, err := s.find(written)
	if err != nil {
		return err
	}
	if err := s.checkSingle(r, written); err != nil {
		return err
	}
	if err := s.store(r, value, write); err != nil {
		return fmt.Errorf("%s cannot be set: %w", written, err)
	}
	return nil
}

// Check returns an error unless a text names one value, or may do so when its subscripts are in range.
func (s *Scope) Check(written string) error {
	r, err := s.find(written)
	if _, outOfRange := errors.AsType[rangeError](err); outOfRange {
		return nil
	}
	if err != nil {
		return err
	}
	return s.checkSingle(r, written)
}

func (s *Scope) checkSingle(r reference, written string) error {
	if count := max(r.count, len(s.keptBy(r.Var, written))); count > 1 {
		return fmt.Errorf("%s has %d values; name one of them, such as %s", written, count, firstOf(r.Var))
	}
	return nil
}

// firstOf writes the first element of an array, or the first value that a function keeps.
func firstOf(v *ir.Var) string {
	switch {
	case v.Len == 0:
		return functionOf(v) + keptMark + "1"
	case v.Symbol.Retained:
		return formOf(v).stem() + keptMark + "1"
	}
	return formOf(v).write(subscriptsAt(v, 0)...)
}

func (s *Scope) store(r reference, value float64, write Writer) error {
	high := s.upperPart(r.Var)
	switch {
	case math.IsNaN(value) || math.IsInf(value, 0):
		return fmt.Errorf("%g is not a number", value)
	case high != nil && !isWholeWithin(value, -widest, widest):
		return notWithin(-widest, widest)
	case r.Type.Int && !isWholeWithin(value, int64(r.Type.Min), int64(r.Type.Max)):
		return notWithin(int64(r.Type.Min), int64(r.Type.Max))
	case high == nil:
		return write(s.owner(r.Var), r.Var, r.offset, value)
	}
	radix := float64(r.Symbol.Radix)
	upper := math.Trunc(value / radix)
	if err := write("", high, 0, upper); err != nil {
		return err
	}
	return write(s.owner(r.Var), r.Var, 0, value-upper*radix)
}

func isWholeWithin(x float64, least, most int64) bool {
	return x == math.Trunc(x) && float64(least) <= x && x <= float64(most)
}

func notWithin(least, most int64) error {
	return fmt.Errorf("it holds only whole numbers from %d to %d", least, most)
}
