package retention

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/autocode/autocode/ir"
)

// A form is a constant plus multiples of some atoms. Nil is a value of which nothing is known,
// and arithmetic on that gives nil. Forms are never changed once built.
type form struct {
	constant *big.Rat
	terms    []term // in the order of their atoms' numbers
}

type term struct {
	factor *big.Rat // not zero
	*atom
}

// An atom is a scalar, or else a formula such as SIN X that stays the same until what it reads is changed.
type atom struct {
	number int
	scalar *ir.Var
	reads  []*ir.Var
}

var (
	zero     = new(big.Rat)
	one      = big.NewRat(1, 1)
	minusOne = big.NewRat(-1, 1)
)

// These bound the work, since a few lines could make a form of any length.
const (
	maxBits  = 400
	maxTerms = 12
)

// AsWritten takes a constant for the shortest decimal that gives it, so that 0.1 is a tenth.
func AsWritten(value float64) *big.Rat {
	x, _ := new(big.Rat).SetString(strconv.FormatFloat(value, 'g', -1, 64))
	return x
}

func nearest(x *big.Rat) float64 {
	value, _ := x.Float64()
	return value
}

// sum and product save the reckoning where they can, since fractions are slow.
func sum(x, y *big.Rat) *big.Rat {
	if x.Sign() == 0 {
		return y
	}
	if y.Sign() == 0 {
		return x
	}
	return new(big.Rat).Add(x, y)
}

func product(x, y *big.Rat) *big.Rat {
	if x == one || y.Sign() == 0 {
		return y
	}
	if y == one || x.Sign() == 0 {
		return x
	}
	return new(big.Rat).Mul(x, y)
}

func difference(x, y *big.Rat) *big.Rat { return new(big.Rat).Sub(x, y) }
func quotient(x, y *big.Rat) *big.Rat   { return new(big.Rat).Quo(x, y) }

func floor(x *big.Rat) *big.Rat {
	return new(big.Rat).SetInt(new(big.Int).Div(x.Num(), x.Denom()))
}

func isTooLong(x *big.Rat) bool { return x.Num().BitLen()+x.Denom().BitLen() > maxBits }

func constantForm(x *big.Rat) *form { return &form{constant: x} }

func (a *atom) form() *form { return &form{zero, []term{{one, a}}} }

// known returns the value of a form that has no atoms, or else nil.
func (f *form) known() *big.Rat {
	if f == nil || len(f.terms) > 0 {
		return nil
	}
	return f.constant
}

// plusTimes returns f + k × g.
func (f *form) plusTimes(k *big.Rat, g *form) *form {
	if f == nil || g == nil {
		return nil
	}
	terms := slices.Clone(f.terms)
	for _, t := range g.terms {
		i, found := slices.BinarySearchFunc(terms, t, func(a, b term) int { return a.number - b.number })
		if !found {
			terms = slices.Insert(terms, i, term{zero, t.atom})
		}
		terms[i].factor = sum(terms[i].factor, product(k, t.factor))
	}
	terms = slices.DeleteFunc(terms, func(t term) bool { return t.factor.Sign() == 0 })
	constant := sum(f.constant, product(k, g.constant))
	hasLongFactor := slices.ContainsFunc(terms, func(t term) bool { return isTooLong(t.factor) })
	if len(terms) > maxTerms || hasLongFactor || isTooLong(constant) {
		return nil
	}
	return &form{constant, terms}
}

func (f *form) plus(g *form) *form     { return f.plusTimes(one, g) }
func (f *form) minus(g *form) *form    { return f.plusTimes(minusOne, g) }
func (f *form) times(k *big.Rat) *form { return constantForm(zero).plusTimes(k, f) }

// mentions reports whether f depends directly on a scalar or an array.
func (f *form) mentions(v *ir.Var) bool {
	return f != nil && slices.ContainsFunc(f.terms, func(t term) bool { return slices.Contains(t.reads, v) })
}

// replaced returns f with another form in place of a variable.
func (f *form) replaced(v *ir.Var, by *form) *form {
	if !f.mentions(v) {
		return f
	}
	result := f
	for _, t := range f.terms {
		if t.scalar == v {
			result = result.plusTimes(t.factor, by.minus(t.form()))
		} else if slices.Contains(t.reads, v) {
			return nil
		}
	}
	return result
}

// keepsFormulas reports whether f has every atom of g that is not a scalar.
func (f *form) keepsFormulas(g *form) bool {
	return !slices.ContainsFunc(g.terms, func(t term) bool {
		return t.scalar == nil && !slices.ContainsFunc(f.terms, func(u term) bool { return u.atom == t.atom })
	})
}
