package stl

import (
	"math"
	"strconv"

	"github.com/autocode/autocode/machines/online/internal/core"
)

// calculate obeys levels II and III.
func (s *System) calculate(c *core.Console, k core.Key) {
	isComplex := c.Level == "III"
	n := s.n()
	f := functionOf(k, isComplex)
	switch {
	case k.IsArithmetic() || k.Does("LOAD", "STORE", "SUB", "DISPLAY", "EVAL"):
		s.predicates(c, k)
	case f == nil && !k.Does("ID", "LS", "RS", "REFL", "ENL", "CON", "ATAN"):
		c.Stray(k)
	case n == 0:
		c.Ignore(noArray)
	case f != nil && isComplex:
		s.X, s.Y = f(complexValue(n, s.X, s.Y)).standard()
		if k.Does("SIN", "COS", "SQ", "SQRT") {
			s.U, s.V = s.X, s.Y
		} else if k.Does("MOD") {
			s.V = s.X
		}
	case f != nil:
		s.Y, _ = f(realValue(n, s.Y)).standard()
		if k.Does("SIN", "COS", "SQRT", "LOG", "ATAN") {
			s.V = s.Y
		}
	case k.Does("ID"):
		s.Y, _ = value{z: core.Identity(n)}.standard()
		s.X = s.Y
	case k.Does("REFL") && isComplex:
		s.X, s.Y = s.Y, s.X
	case k.Does("ATAN"): // it does nothing on level III
	default:
		s.Y = transfer(k, n, s.Y)
		if isComplex {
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
	places := 1
	if k.Does("RS") {
		places = -1
	}
	return v.moved(n, func(m core.Numbers) core.Numbers { return core.ShiftedLeft(m, places) })
}

// predicates obeys an operator for each predicate, or operand, that follows it.
func (s *System) predicates(c *core.Console, k core.Key) {
	for first := true; ; first = false {
		if !first {
			c.KeepLine()
		}
		for c.Take("$") {
			s.changeBank(c)
		}
		if c.Peek().Is("δ") {
			return
		}
		if c.AtNumber() {
			s.constant(c, k)
			continue
		}
		if letter := c.Letter(first || loneLetter(c)); letter != "" {
			s.addressed(c, k, letter)
			continue
		}
		if first {
			s.withoutPredicate(c, k)
		}
		// There may be more after RETURN.
		if !c.Take("RETURN") || !c.AtNumber() && !c.Peek().IsLetter() {
			return
		}
	}
}

func (s *System) withoutPredicate(c *core.Console, k core.Key) {
	switch {
	case k.Does("DISPLAY") && s.n() > 0:
		s.display(c, [2]vector{s.X, s.Y})
	case k.Does("LOAD", "STORE"):
		c.Want("an address, or a number written as one word")
	default:
		c.Idle(k)
	}
}

// constant obeys an operator whose predicate is a number.
func (s *System) constant(c *core.Console, k core.Key) {
	v := number(c, s.n())
	switch {
	case k.Does("STORE"), c.Level == "III" && !k.Does("LOAD", "SUB"):
		c.Refuse("%s on level %s takes only an address", k, c.Level)
	case s.n() == 0:
		c.Ignore(noArray)
	case k.Does("LOAD"):
		s.Y = v
	default:
		s.operate(c, k, [2]vector{v, v})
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

// addressed obeys an operator whose predicate is a letter of the present bank.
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
		pair[1] = s.Y.moved(a.N, whole)
		if a.Complex && c.Level == "III" {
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
	n := s.n()
	isComplex := c.Level == "III"
	c.Spend(n)
	switch {
	case k.Does("SUB"):
		s.X = p[1]
	case k.Does("LOAD") && isComplex:
		s.X, s.Y = p[0], p[1]
	case k.Does("LOAD"):
		s.Y = p[1]
	case k.Does("DISPLAY") && isComplex:
		s.display(c, p)
	case k.Does("DISPLAY"):
		s.display(c, [2]vector{s.X, p[1]})
	case k.Does("EVAL") && isComplex:
	case k.Does("EVAL"):
		s.U = p[1]
		s.V, _ = interpolate(realValue(n, s.X), realValue(n, s.Y), realValue(n, s.U)).standard()
		s.X, s.Y = s.U, s.V
	case isComplex:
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
