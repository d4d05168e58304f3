package core

import (
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"
)

// A Vector is worked on as complex numbers, on every level. Its methods return new ones.
type Vector []complex128

// Generate returns the vector whose components f gives, counting from 0.
func Generate(n int, f func(j int) complex128) Vector {
	v := make(Vector, n)
	for j := range v {
		v[j] = f(j)
	}
	return v
}

// Constant returns n components that are all the same.
func Constant(n int, z complex128) Vector { return slices.Repeat(Vector{z}, n) }

// Identity returns n real points evenly spaced from -1 to 1.
func Identity(n int) Vector {
	return Generate(n, func(j int) complex128 { return complex(float64(2*j+1-n)/float64(max(n-1, 1)), 0) })
}

// Join makes a vector of its real and imaginary parts. Either may be short, or missing.
func Join(n int, re, im Numbers) Vector {
	return Generate(n, func(j int) complex128 { return complex(re.at(j), im.at(j)) })
}

// Parts is the inverse of Join.
func (v Vector) Parts() (re, im Numbers) {
	re, im = make(Numbers, len(v)), make(Numbers, len(v))
	for j, z := range v {
		re[j], im[j] = real(z), imag(z)
	}
	return re, im
}

// Map applies f to each component.
func (v Vector) Map(f func(complex128) complex128) Vector {
	return Generate(len(v), func(j int) complex128 { return f(v[j]) })
}

// Real makes a function of the real part alone.
func Real(f func(float64) float64) func(complex128) complex128 {
	return func(z complex128) complex128 { return complex(f(real(z)), 0) }
}

// Quotient is a/b. By the consoles' convention, dividing by zero gives zero.
func Quotient(a, b complex128) complex128 {
	if b == 0 {
		return 0
	}
	return a / b
}

// Swapped interchanges the real and imaginary parts.
func Swapped(z complex128) complex128 { return complex(imag(z), real(z)) }

// Modulus returns |z| as the real part.
func Modulus(z complex128) complex128 { return complex(cmplx.Abs(z), 0) }

// RealArgument is π for a negative number, and 0 for any other.
func RealArgument(x float64) float64 {
	if x < 0 {
		return math.Pi
	}
	return 0
}

// Differences returns the forward differences. The last is extrapolated from the two before it.
func (v Vector) Differences() Vector {
	n := len(v)
	return Generate(n, func(j int) complex128 {
		switch {
		case j < n-1:
			return v[j+1] - v[j]
		case n > 2:
			return 2*v[j] - 3*v[j-1] + v[j-2]
		}
		return v[j] - v[0]
	})
}

// Running gives, for each component, the combination of it and all before it.
func (v Vector) Running(combine func(a, b complex128) complex128) Vector {
	out := slices.Clone(v)
	for j := 1; j < len(out); j++ {
		out[j] = combine(out[j-1], out[j])
	}
	return out
}

// Sums returns the running sums.
func (v Vector) Sums() Vector { return v.Running(func(a, b complex128) complex128 { return a + b }) }

// Arguments are continuous from one component to the next, passing over zeros, whose argument is 0.
// The first is from -π to π, or if positive is set from 0 to 2π.
func (v Vector) Arguments(positive bool) Numbers {
	angles := make(Numbers, len(v))
	var last float64
	var started bool
	for j, z := range v {
		if z == 0 {
			continue
		}
		angle := math.Atan2(imag(z)+0, real(z)) // adding 0 makes a negative zero positive
		switch {
		case started:
			angle += 2 * math.Pi * math.RoundToEven((last-angle)/(2*math.Pi))
		case positive && angle < 0:
			angle += 2 * math.Pi
		}
		angles[j] = angle
		last = angle
		started = true
	}
	return angles
}

// Roots are square roots, on the branch that Arguments gives.
func (v Vector) Roots(positive bool) Vector {
	angles := v.Arguments(positive)
	return Generate(len(v), func(j int) complex128 {
		root := cmplx.Sqrt(v[j])
		if real(root*cmplx.Rect(1, -angles[j]/2)) < 0 {
			return -root
		}
		return root
	})
}

// ShiftedLeft moves the components round so many places; if that is negative, to the right.
func ShiftedLeft[S ~[]E, E any](v S, places int) S {
	places = (places%len(v) + len(v)) % len(v)
	return slices.Concat(v[places:], v[:places])
}

// Reversed has the last component first.
func Reversed[S ~[]E, E any](v S) S {
	v = slices.Clone(v)
	slices.Reverse(v)
	return v
}

// Numbers are real components as they are stored. In a file they are one string.
type Numbers []float64

func (x Numbers) at(j int) float64 {
	if j < len(x) {
		return x[j]
	}
	return 0
}

// Largest returns the greatest magnitude.
func (x Numbers) Largest() (size float64) {
	for _, v := range x {
		size = max(size, math.Abs(v))
	}
	return size
}

// MarshalText loses no digit.
func (x Numbers) MarshalText() ([]byte, error) {
	words := make([]string, len(x))
	for j, v := range x {
		words[j] = strconv.FormatFloat(v, 'g', -1, 64)
	}
	return []byte(strings.Join(words, " ")), nil
}

// UnmarshalText takes only finite numbers.
func (x *Numbers) UnmarshalText(text []byte) error {
	*x = nil
	for word := range strings.FieldsSeq(string(text)) {
		v, err := strconv.ParseFloat(word, 64)
		const limit = 1e76 // just above MOLSF's largest number
		if err != nil || math.IsNaN(v) || math.Abs(v) >= limit {
			return fmt.Errorf("%q is not a number that a console can hold", word)
		}
		*x = append(*x, v)
	}
	return nil
}
