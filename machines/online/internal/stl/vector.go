package stl

import (
	"math"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// The manual's limits of 2^25 on an exponent, and 26 on the scale of an angle, suggest a word of this length.
const (
	wordBits = 26
	maxScale = 1 << wordBits
)

// A vector is in floating-vector form: each component is its mantissa times two to the one Scale.
type vector struct {
	Scale     int
	Mantissas core.Numbers
}

// A value is a vector that is being worked on. Its scale can pass the range of a float64, so
// each operation works on the mantissas and the scale apart.
type value struct {
	z     core.Vector
	scale int
}

func realValue(n int, v vector) value { return value{core.Join(n, v.Mantissas, nil), v.Scale} }

func complexValue(n int, x, y vector) value {
	a, b := aligned(realValue(n, x), realValue(n, y))
	return value{core.Generate(n, func(j int) complex128 { return complex(real(a.z[j]), real(b.z[j])) }), a.scale}
}

func (v value) size() float64 {
	re, im := v.z.Parts()
	return max(re.Largest(), im.Largest())
}

func (v value) rescaled(scale int) value {
	by := v.scale - scale
	return value{v.z.Map(func(z complex128) complex128 { return complex(math.Ldexp(real(z), by), math.Ldexp(imag(z), by)) }), scale}
}

// aligned gives two values the scale of the larger.
func aligned(a, b value) (value, value) {
	scale := max(a.scale, b.scale)
	if a.size() == 0 {
		scale = b.scale
	} else if b.size() == 0 {
		scale = a.scale
	}
	return a.rescaled(scale), b.rescaled(scale)
}

// standard returns the real and imaginary parts in standard form. A scale too large for its word is
// an overflow, which gives zero.
func (v value) standard() (x, y vector) {
	fraction, shift := math.Frexp(v.size())
	if word(fraction) == 1 {
		shift++
	}
	if scale := v.scale + shift; fraction == 0 || scale > maxScale || scale < -maxScale {
		v = value{make(core.Vector, len(v.z)), 0}
	} else {
		v = v.rescaled(scale)
	}
	re, im := v.z.Map(func(z complex128) complex128 { return complex(word(real(z)), word(imag(z))) }).Parts()
	return vector{v.scale, re}, vector{v.scale, im}
}

// word rounds a mantissa to the length of a word. Adding 0 makes a negative zero positive.
func word(m float64) float64 { return math.Round(m*maxScale)/maxScale + 0 }

// shifted doubles the mantissas, or with -1 halves them, and leaves the value as it was.
func (v vector) shifted(places int) vector {
	m := make(core.Numbers, len(v.Mantissas))
	for j, old := range v.Mantissas {
		m[j] = word(math.Ldexp(old, places))
	}
	if scale := v.Scale - places; m.Largest() <= maxScale && max(scale, -scale) <= maxScale {
		return vector{scale, m}
	}
	return vector{}
}

// moved rearranges the first n components, without altering them.
func (v vector) moved(n int, move func(core.Numbers) core.Numbers) vector {
	m, _ := realValue(n, v).z.Parts()
	return vector{v.Scale, move(m)}
}
