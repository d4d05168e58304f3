package molsf

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// realVectors obeys the keys that only level II REAL has.
func (o operation) realVectors(k core.Key) {
	switch k.Name {
	case "SUB":
		o.abscissas(o.spread(o.required()))
	case "EVAL":
		o.evaluate()
	case "SORT":
		o.sort()
	case "CONV":
		o.convolve()
	default:
		o.Stray(k)
	}
}

// abscissas loads the first register, and leaves the second.
func (o operation) abscissas(v value) {
	replace := func(old, x complex128) complex128 { return eachPart(x, old) }
	o.put(o.Console, vectors, true, o.get(vectors, true).with(v, replace))
}

// randomise goes on with one sequence, or starts another from what the register holds.
func (o operation) randomise(fromRegister bool) {
	v := o.register()
	if fromRegister {
		o.random = 0
		for _, z := range v.z {
			o.random = rand.NewPCG(o.random, math.Float64bits(real(z))).Uint64()
		}
	}
	const stream = 1971 // any number would do, but another would change every sequence
	source := rand.NewPCG(o.random, stream)
	o.set(v.each(func(complex128) complex128 {
		x := float64(source.Uint64()>>11) / (1 << 52) // 53 random bits, from 0 up to 2
		return complex(x-1, 0)
	}))
	o.random = source.Uint64()
}

// termsPerComponent is how many turns of a plain inner loop count as one component's work.
const termsPerComponent = 8

// evaluate looks each component of its operand up among the abscissas, which may be in any order.
func (o operation) evaluate() {
	bound := o.TakeSign()
	at := o.spread(o.required())
	x, y := o.get(vectors, true).z.Parts()
	o.Spend(len(x) * at.rows / termsPerComponent)
	o.setContext(o.Console, vectors, at.rows, 1)
	o.put(o.Console, vectors, true, at.each(func(s complex128) complex128 {
		below, above := -1, -1
		for k := range x {
			if x[k] <= real(s) && (below < 0 || x[k] > x[below]) {
				below = k
			}
			if x[k] >= real(s) && (above < 0 || x[k] < x[above]) {
				above = k
			}
		}
		switch {
		case above < 0:
			return complex(real(s), y[below])
		case below < 0:
			return complex(real(s), y[above])
		case bound == "-" || x[below] == x[above]:
			return complex(real(s), y[below])
		case bound == "+":
			return complex(real(s), y[above])
		}
		return complex(real(s), y[below]+(real(s)-x[below])/(x[above]-x[below])*(y[above]-y[below]))
	}))
}

// realVector takes the letter of a real vector, and returns its components.
func (o operation) realVector() core.Numbers {
	letter := o.Letter(true)
	if letter == "" {
		o.Want("the letter of a vector")
	}
	x, _ := o.source(place{level: vectors, letter: letter}).z.Parts()
	return x
}

// sort sorts the register, and leaves in the first register where each component came from.
// With a comma, as in SORT A,B, it takes instead the components of A that B numbers.
func (o operation) sort() {
	if o.Peek().Is(",") || o.PeekAt(1).Is(",") && !o.AtNumber() {
		a, _ := o.get(vectors, false).z.Parts()
		if !o.Peek().Is(",") {
			a = o.realVector()
		}
		o.Next()
		index := o.realVector()
		o.put(o.Console, vectors, false, vector(core.Generate(len(index), func(k int) complex128 {
			return complex(a[int(min(max(index[k], 1), float64(len(a))))-1], 0)
		})))
		return
	}
	o.trailing()
	y := o.get(vectors, false).z
	pairs := core.Generate(len(y), func(k int) complex128 { return complex(float64(k+1), real(y[k])) })
	slices.SortStableFunc(pairs, func(a, b complex128) int { return cmp.Compare(imag(a), imag(b)) })
	o.put(o.Console, vectors, true, vector(pairs))
}

// convolve multiplies the register by the matrix whose first row starts at component j of the kernel,
// and whose every row is the last moved one place right.
func (o operation) convolve() {
	kernel := o.realVector()
	if !o.Take(",") {
		o.Want("a comma, and the component of the kernel that starts beside the first of the function")
	}
	j := o.Integer(o.Console)
	if j < 1 || j > len(kernel) {
		o.Fault("the kernel has no component %d; its context is %d", j, len(kernel))
	}
	f := o.get(vectors, false).z
	o.Spend(len(f) * len(kernel) / termsPerComponent)
	o.put(o.Console, vectors, false, vector(core.Generate(len(f), func(row int) complex128 {
		sum := 0.0
		for k, weight := range kernel {
			if column := row + k + 1 - j; column >= 0 && column < len(f) {
				sum += weight * real(f[column])
			}
		}
		return complex(sum, 0)
	})))
}
