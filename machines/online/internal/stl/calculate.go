package stl

import (
	"math"
	"math/cmplx"
	"slices"
	"strconv"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// calculate obeys levels II and III.
func (s *System) calculate(c *core.Console, k core.Key) {
	complex, n := c.Level == "III", s.n()
	f := map[bool]map[string]function{false: realFunctions, true: complexFunctions}[complex][k.Name]
	switch {
	case k.Does("LOAD", "STORE", "SUB", "DISPLAY", "EVAL", "+", "-", "*", "/"):
		s.predicates(c, k)
	case f == nil && !k.Does("ID", "LS", "RS", "REFL", "ENL", "CON", "ATAN"):
		c.Stray(k)
	case n == 0:
		c.Ignore(noArray)
	case f != nil && complex:
		if s.X, s.Y = f(complexValue(n, s.X, s.Y)).standard(); k.Does("SIN", "COS", "SQ", "SQRT") {
			s.U, s.V = s.X, s.Y
		} else if k.Does("MOD") {
			s.V = s.X
		}
	case f != nil:
		if s.Y, _ = f(realValue(n, s.Y)).standard(); k.Does("SIN", "COS", "SQRT", "LOG", "ATAN") {
			s.V = s.Y
		}
	case k.Does("ID"):
		s.Y, _ = value{z: core.Identity(n)}.standard()
		s.X = s.Y
	case k.Does("REFL") && complex:
		s.X, s.Y = s.Y, s.X
	case !k.Does("ATAN"):
		if s.Y = transfer(k, n, s.Y); complex {
			s.X = transfer(k, n, s.X)
		}
	}
}

const noArray = "no array is defined, so this has no effect; start with, say, V CTX A 026 127"

// transfer obeys a key that leaves a vector's form as it is.
func transfer(k core.Key, n int, v vector) vector {
	switch k.Name {
	case "ENL":
		return v.shifted(1)
	case "CON":
		return v.shifted(-1)
	case "REFL":
		return v.moved(n, core.Reversed)
	}
	return v.moved(n, func(m core.Numbers) core.Numbers {
		return core.ShiftedLeft(m, map[string]int{"LS": 1, "RS": -1}[k.Name])
	})
}

// predicates obeys an operation on each of those that follow it.
func (s *System) predicates(c *core.Console, k core.Key) {
	for first := true; ; first = false {
		for c.Take("$") {
			s.changeBank(c)
		}
		if c.Peek().Is("δ") {
			return
		}
		isNumber, letter := c.AtNumber(), c.Letter(first || loneLetter(c))
		switch a := s.Arrays[s.Current]; {
		case !isNumber && letter == "":
			if first && k.Does("DISPLAY") && a.N > 0 {
				s.display(c, [2]vector{s.X, s.Y})
			} else if first && k.Does("LOAD", "STORE") {
				c.Want("an address, or a number written as one word")
			} else if first {
				c.Idle(k)
			}
			if !c.Take("RETURN") || !c.AtNumber() && !c.Peek().IsLetter() {
				return
			}
		case isNumber:
			constant := number(c, a.N)
			if k.Does("STORE") || c.Level == "III" && !k.Does("LOAD", "SUB") {
				c.Refuse("%s on level %s takes only an address", k, c.Level)
			}
			if a.N == 0 {
				c.Ignore(noArray)
			} else if k.Does("LOAD") {
				s.Y = constant
			} else {
				s.operate(c, k, [2]vector{constant, constant})
			}
		default:
			s.addressed(c, k, letter)
		}
	}
}

// loneLetter reports whether the next key is an I or a V, and what follows would mean nothing on that level.
func loneLetter(c *core.Console) bool {
	switch next := c.PeekAt(1); c.Peek().Letter {
	case "I":
		return !next.Does("DISPLAY", "STORE", "ERASE", "LIST") && !next.Is("$")
	case "V":
		return !next.Does("CTX", "LOAD", "ERASE", "LIST")
	}
	return false
}

// number reads eight significant digits, and two of a power of ten.
func number(c *core.Console, n int) vector {
	mantissa, power := c.Number()
	x := core.Decimal(mantissa, power[:min(len(power), len("+rs"))])
	if math.IsInf(x, 0) {
		c.Fault("this number has too many digits")
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'e', 7, 64), 64)
	v, _ := value{z: core.Constant(n, complex(x, 0))}.standard()
	return v
}

func (s *System) addressed(c *core.Console, k core.Key, letter string) {
	a := s.Arrays[s.Current]
	address := (s.bank-1)*bankSize + int(letter[0]-'A')
	pair := a.Vectors[address]
	switch {
	case a.N == 0:
		c.Ignore(noArray)
	case letter[0] > 'Z' || address >= a.M:
		c.Ignore("bank %d of array %s has no address %s, so this is ignored", s.bank, s.Current, letter)
	case k.Does("STORE"):
		whole := func(m core.Numbers) core.Numbers { return m }
		if pair[1] = s.Y.moved(a.N, whole); a.Complex && c.Level == "III" {
			pair[0] = s.X.moved(a.N, whole)
		}
		a.Vectors = core.With(a.Vectors, address, pair)
		s.Arrays = core.With(s.Arrays, s.Current, a)
	case a.Complex:
		s.operate(c, k, pair)
	default:
		s.operate(c, k, [2]vector{pair[1], pair[1]})
	}
}

// operate takes the predicate's real and imaginary parts. Level II sees only the second.
func (s *System) operate(c *core.Console, k core.Key, p [2]vector) {
	n, complex := s.n(), c.Level == "III"
	switch c.Spend(n); {
	case k.Does("SUB"):
		s.X = p[1]
	case k.Does("LOAD") && complex:
		s.X, s.Y = p[0], p[1]
	case k.Does("LOAD"):
		s.Y = p[1]
	case k.Does("DISPLAY") && complex:
		s.display(c, p)
	case k.Does("DISPLAY"):
		s.display(c, [2]vector{s.X, p[1]})
	case k.Does("EVAL") && complex:
	case k.Does("EVAL"):
		s.U = p[1]
		s.V, _ = interpolate(realValue(n, s.X), realValue(n, s.Y), realValue(n, s.U)).standard()
		s.X, s.Y = s.U, s.V
	case complex:
		s.U, s.V = p[0], p[1]
		s.X, s.Y = combine(k.Name, complexValue(n, s.X, s.Y), complexValue(n, s.U, s.V)).standard()
	default:
		s.V = p[1]
		s.Y, _ = combine(k.Name, realValue(n, s.Y), realValue(n, s.V)).standard()
	}
}

// display plots mantissas. It leaves the ordinates in V, where level IX can find their scale.
func (s *System) display(c *core.Console, p [2]vector) {
	x := p[0].Mantissas
	if c.Level == "II" && x.Largest() == 0 {
		x, _ = core.Identity(s.n()).Parts()
	}
	s.V = p[1]
	c.Draw(core.Curve{Points: core.Join(s.n(), x, p[1].Mantissas)})
}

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

// interpolate searches round from the last pair of points that it found.
func interpolate(x, y, u value) value {
	x, u = aligned(x, u)
	pairs, last := len(x.z)-1, 0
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

// A function is an operation that has no predicate.
type function func(value) value

// linear makes one that has no concern with the scale.
func linear(f func(core.Vector) core.Vector) function {
	return func(v value) value { return value{f(v.z), v.scale} }
}

func each(f func(complex128) complex128) function {
	return linear(func(z core.Vector) core.Vector { return z.Map(f) })
}

// unscaled makes one whose result does not depend on the scale.
func unscaled(f func(core.Vector) core.Vector) function {
	return func(v value) value { return value{z: f(v.z)} }
}

var (
	negate    = each(func(z complex128) complex128 { return -z })
	conjugate = each(cmplx.Conj)

	realFunctions = both(map[string]function{
		"CONJ": negate, "NEG": negate,
		"ARG":  unscaled(func(z core.Vector) core.Vector { return z.Map(core.Real(core.RealArgument)) }),
		"ATAN": func(v value) value { return value{z: v.rescaled(0).z.Map(core.Real(math.Atan))} },
		"DEL":  unscaled(func(z core.Vector) core.Vector { return delta(z, func(z complex128) float64 { return real(z) }) }),
		"MAX":  linear(func(z core.Vector) core.Vector { return greatest(z.Map(core.Swapped)).Map(core.Swapped) }),
		"LOG":  func(v value) value { return logarithm(positive(v)) },
		"SQRT": func(v value) value { return root(positive(v)) },
	})
	complexFunctions = both(map[string]function{
		"CONJ": conjugate, "NEG": conjugate, "MAX": linear(greatest), "LOG": logarithm, "SQRT": root,
		"ARG": unscaled(func(z core.Vector) core.Vector { return core.Join(len(z), z.Arguments(false), nil) }),
		"DEL": unscaled(func(z core.Vector) core.Vector {
			return combine("*", value{z: delta(z, func(z complex128) float64 { return real(z) })}, value{z: delta(z, func(z complex128) float64 { return imag(z) })}).z
		}),
	})
)

// both adds the functions that are the same on the two levels.
func both(m map[string]function) map[string]function {
	m["MOD"], m["DIFF"], m["SUM"] = each(core.Modulus), linear(core.Vector.Differences), linear(core.Vector.Sums)
	m["SQ"] = func(v value) value { return combine("*", v, v) }
	m["INV"] = func(v value) value { return combine("/", value{z: core.Constant(len(v.z), 1)}, v) }
	m["EXP"], m["SIN"], m["COS"] = exponential, circular(false), circular(true)
	return m
}

func positive(v value) value {
	return value{v.z.Map(core.Real(func(x float64) float64 { return max(x, 0) })), v.scale}
}

// greatest repeats the first component that has the greatest imaginary part.
func greatest(z core.Vector) core.Vector {
	_, im := z.Parts()
	return core.Constant(len(z), z[slices.Index(im, slices.Max(im))])
}

func delta(z core.Vector, part func(complex128) float64) core.Vector {
	return core.Generate(len(z), func(j int) complex128 {
		if part(z[j]) == 0 || j+1 < len(z) && part(z[j])*part(z[j+1]) < 0 {
			return 1
		}
		return 0
	})
}

func root(v value) value {
	v = v.rescaled(v.scale &^ 1)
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
