package molsf

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// A function gives a column from a column. Only one with branches heeds their choice.
type function func(z core.Vector, positive bool) core.Vector

func each(f func(complex128) complex128) function {
	return func(z core.Vector, _ bool) core.Vector { return z.Map(f) }
}

func eachReal(f func(float64) float64) function { return each(core.Real(f)) }

func whole(f func(core.Vector) core.Vector) function {
	return func(z core.Vector, _ bool) core.Vector { return f(z) }
}

// logOfZero is what LOG gives for zero. It is below the logarithm of any number that can be held.
const logOfZero = -183.846

var (
	eitherMode = map[string]function{
		"SQ":  each(func(z complex128) complex128 { return z * z }),
		"INV": each(func(z complex128) complex128 { return core.Quotient(1, z) }),
		"MOD": each(core.Modulus), "DIFF": whole(core.Vector.Differences), "SUM": whole(core.Vector.Sums),
		"PROD": whole(func(z core.Vector) core.Vector { return z.Running(product) }),
		"MAX": whole(func(z core.Vector) core.Vector {
			re, im := z.Parts()
			return core.Constant(len(z), complex(slices.Max(re), slices.Max(im)))
		}),
	}
	realMode = map[string]function{
		"SIN": eachReal(math.Sin), "COS": eachReal(math.Cos), "EXP": eachReal(math.Exp), "ATAN": eachReal(math.Atan),
		"SQRT": eachReal(func(x float64) float64 { return math.Sqrt(max(x, 0)) }),
		"NEG":  eachReal(func(x float64) float64 { return -x }),
		"ARG":  eachReal(core.RealArgument), "REFL": whole(core.Reversed), "DEL": whole(delta),
		"LOG": func(z core.Vector, _ bool) core.Vector { return logarithm(z.Map(core.Modulus), false) },
	}
	complexMode = map[string]function{
		"SIN": each(cmplx.Sin), "COS": each(cmplx.Cos), "EXP": each(cmplx.Exp), "NEG": each(cmplx.Conj), "REFL": each(core.Swapped),
		"SQRT": core.Vector.Roots, "LOG": logarithm, "ATAN": arctangent,
		"ARG": func(z core.Vector, positive bool) core.Vector { return core.Join(len(z), z.Arguments(positive), nil) },
		"DEL": whole(func(z core.Vector) core.Vector {
			return vector(delta(z)).with(vector(delta(z.Map(imaginaryPart))), product).z
		}),
	}
)

// function returns what a key does to each column, if it is such a key on this level.
func (o operation) function(k core.Key) function {
	name := k.Name
	if name == "CONJ" {
		name = "NEG" // as in 1964
	}
	needsColumn := k.Does("DIFF", "SUM", "PROD", "MAX") || k.Does("REFL") && !o.complex
	switch {
	case o.level == scalars && needsColumn:
		return nil
	case eitherMode[name] != nil:
		return eitherMode[name]
	case o.complex:
		return complexMode[name]
	}
	return realMode[name]
}

func logarithm(z core.Vector, positive bool) core.Vector {
	angles := z.Arguments(positive)
	return core.Generate(len(z), func(j int) complex128 {
		if z[j] == 0 {
			return logOfZero
		}
		return complex(math.Log(cmplx.Abs(z[j])), angles[j])
	})
}

// arctangent is log((1 + iz)/(1 - iz)) / 2i.
func arctangent(z core.Vector, positive bool) core.Vector {
	logs := logarithm(z.Map(func(z complex128) complex128 { return core.Quotient(1+1i*z, 1-1i*z) }), positive)
	return core.Generate(len(z), func(j int) complex128 {
		if z[j] == -1i {
			return complex(0, logOfZero/2)
		}
		return logs[j] / 2i
	})
}

// delta marks zeros of the real part, and the nearer side of each change of sign.
func delta(z core.Vector) core.Vector {
	x, _ := z.Parts()
	marks := make(core.Vector, len(x))
	for k := range x {
		switch {
		case x[k] == 0:
			marks[k] = 1
		case k+1 == len(x) || x[k+1] == 0 || x[k] < 0 == (x[k+1] < 0):
		case math.Abs(x[k]) <= math.Abs(x[k+1]):
			marks[k] = 1
		default:
			marks[k+1] = 1
		}
	}
	return marks
}
