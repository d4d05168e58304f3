package stl

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// A function is an operation that has no predicate.
type function func(value) value

// linear makes a function that leaves the scale as it is.
func linear(f func(core.Vector) core.Vector) function {
	return func(v value) value { return value{f(v.z), v.scale} }
}

// each makes a linear function that works a component at a time.
func each(f func(complex128) complex128) function {
	return linear(func(z core.Vector) core.Vector { return z.Map(f) })
}

// unscaled makes a function whose result does not depend on the scale.
func unscaled(f func(core.Vector) core.Vector) function {
	return func(v value) value { return value{z: f(v.z)} }
}

var (
	negate    = each(func(z complex128) complex128 { return -z })
	conjugate = each(cmplx.Conj)

	// commonFunctions are the same on levels II and III.
	commonFunctions = map[string]function{
		"MOD":  each(core.Modulus),
		"DIFF": linear(core.Vector.Differences),
		"SUM":  linear(core.Vector.Sums),
		"SQ":   func(v value) value { return combine("*", v, v) },
		"INV":  func(v value) value { return combine("/", value{z: core.Constant(len(v.z), 1)}, v) },
		"EXP":  exponential,
		"SIN":  circular(false),
		"COS":  circular(true),
	}
	realFunctions = map[string]function{
		"CONJ": negate,
		"NEG":  negate,
		"ARG":  unscaled(func(z core.Vector) core.Vector { return z.Map(core.Real(core.RealArgument)) }),
		"ATAN": func(v value) value { return value{z: v.rescaled(0).z.Map(core.Real(math.Atan))} },
		"DEL":  unscaled(delta),
		"MAX":  linear(func(z core.Vector) core.Vector { return greatest(z.Map(core.Swapped)).Map(core.Swapped) }),
		"LOG":  func(v value) value { return logarithm(positive(v)) },
		"SQRT": func(v value) value { return root(positive(v)) },
	}
	complexFunctions = map[string]function{
		"CONJ": conjugate,
		"NEG":  conjugate,
		"ARG":  unscaled(func(z core.Vector) core.Vector { return core.Join(len(z), z.Arguments(false), nil) }),
		"DEL":  unscaled(complexDelta),
		"MAX":  linear(greatest),
		"LOG":  logarithm,
		"SQRT": root,
	}
)

// functionOf returns what a key does, or nil if it is not a function on that level.
func functionOf(k core.Key, isComplex bool) function {
	switch {
	case commonFunctions[k.Name] != nil:
		return commonFunctions[k.Name]
	case isComplex:
		return complexFunctions[k.Name]
	}
	return realFunctions[k.Name]
}

// delta is 1 where the real part is zero or is about to change sign, and otherwise 0.
func delta(z core.Vector) core.Vector {
	return core.Generate(len(z), func(j int) complex128 {
		changesSign := j+1 < len(z) && real(z[j])*real(z[j+1]) < 0
		if real(z[j]) == 0 || changesSign {
			return 1
		}
		return 0
	})
}

// complexDelta is 1 where delta is for both parts.
func complexDelta(z core.Vector) core.Vector {
	return combine("*", value{z: delta(z)}, value{z: delta(z.Map(core.Swapped))}).z
}

// combine obeys + - * or /.
func combine(operator string, a, b value) value {
	each := func(f func(a, b complex128) complex128) core.Vector {
		return core.Generate(len(a.z), func(j int) complex128 { return f(a.z[j], b.z[j]) })
	}
	switch operator {
	case "*":
		return value{each(func(a, b complex128) complex128 { return a * b }), a.scale + b.scale}
	case "/":
		return value{each(core.Quotient), a.scale - b.scale}
	case "-":
		b.z = b.z.Map(func(z complex128) complex128 { return -z })
	}
	a, b = aligned(a, b)
	return value{each(func(a, b complex128) complex128 { return a + b }), a.scale}
}

// interpolate gives y at each abscissa in u, or 0 outside x. It searches round from the last pair of points that it found.
func interpolate(x, y, u value) value {
	x, u = aligned(x, u)
	pairs := len(x.z) - 1
	last := 0
	return value{u.z.Map(func(at complex128) complex128 {
		for i := range pairs {
			k := (last + i) % pairs
			if a, b := real(x.z[k]), real(x.z[k+1]); min(a, b) <= real(at) && real(at) <= max(a, b) {
				last = k
				return y.z[k] + core.Quotient(at-x.z[k], x.z[k+1]-x.z[k])*(y.z[k+1]-y.z[k])
			}
		}
		return 0
	}), y.scale}
}

// positive puts zero in place of each negative component.
func positive(v value) value {
	return value{v.z.Map(core.Real(func(x float64) float64 { return max(x, 0) })), v.scale}
}

// greatest repeats the first component that has the greatest imaginary part.
func greatest(z core.Vector) core.Vector {
	_, im := z.Parts()
	return core.Constant(len(z), z[slices.Index(im, slices.Max(im))])
}

func root(v value) value {
	v = v.rescaled(v.scale &^ 1) // an even scale can be halved
	return value{v.z.Roots(false), v.scale / 2}
}

func logarithm(v value) value {
	angles := v.z.Arguments(false)
	return value{z: core.Generate(len(v.z), func(j int) complex128 {
		if v.z[j] == 0 {
			return 0
		}
		return complex(math.Log(cmplx.Abs(v.z[j]))+float64(v.scale)*math.Ln2, angles[j])
	})}
}

// numbers returns the components themselves, unless one is above 2^25. Then the result is to be zero.
func (v value) numbers() (core.Vector, bool) {
	v = v.rescaled(0)
	return v.z, v.size() <= maxScale/2
}

func exponential(v value) value {
	z, ok := v.numbers()
	if !ok {
		return value{z: make(core.Vector, len(z))}
	}
	x, _ := z.Parts()
	scale := math.Floor(slices.Max(x) / math.Ln2)
	return value{z.Map(func(z complex128) complex128 { return cmplx.Exp(z - complex(scale*math.Ln2, 0)) }), int(scale)}
}

// circular makes SIN or COS. The growth with the imaginary part goes into the scale.
func circular(cosine bool) function {
	return func(v value) value {
		z, ok := v.numbers()
		if !ok {
			return value{z: make(core.Vector, len(z))}
		}
		_, y := z.Parts()
		scale := math.Floor(y.Largest() / math.Ln2)
		return value{z.Map(func(z complex128) complex128 {
			sin, cos := math.Sincos(real(z))
			if cosine {
				sin, cos = cos, -sin
			}
			up, down := math.Exp(imag(z)-scale*math.Ln2), math.Exp(-imag(z)-scale*math.Ln2)
			sinh := (up - down) / 2
			if scale == 0 {
				sinh = math.Sinh(imag(z)) // the difference would lose a small one
			}
			return complex(sin*(up+down)/2, cos*sinh)
		}), int(scale)}
	}
}
