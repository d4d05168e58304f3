package molsf

import (
	"math"
	"math/cmplx"

	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

// obey obeys an operator key.
func (o operation) obey(k core.Key) {
	switch f := o.function(k); {
	case k.Does("LOAD"):
		o.load(o.required())
	case k.Does("STORE"):
		p, ok := o.place(true, true)
		if !ok {
			o.Want("a letter")
		}
		for ; ok; p, ok = o.place(false, true) {
			o.store(p, o.register())
		}
	case k.Does("+", "-", "*", "/", "PWR"):
		o.Idle(k)
		for v, ok := o.operand(true, false); ok; v, ok = o.operand(false, false) {
			o.set(o.register().with(o.spread(v), o.binary(k.Name)))
			o.Spend(effort * len(o.register().z))
			if !o.Take("RETURN") {
				o.unambiguous()
			}
			o.KeepLine()
		}
	case k.Does("DISPLAY"):
		o.display()
	case k.Does("ID"):
		o.identity()
	case k.Does("REFL") && o.level == arrays && !o.complex:
		o.reflect()
	case f != nil:
		positive := o.complex && k.Does("ARG", "LOG", "SQRT", "ATAN") && o.branch()
		o.trailing()
		o.set(o.register().byColumns(func(z core.Vector) core.Vector { return f(z, positive) }))
	case k.Does("SUB", "EVAL") && o.level == scalars:
		p := place{level: vectors, complex: o.complex, index: []int{o.Integer(o.Console)}}
		if k.Does("SUB") {
			o.store(p, o.register())
		} else {
			o.set(o.fetch(p))
		}
	case o.level == scalars:
		o.Stray(k)
	case k.Does("CTX"):
		o.context()
	case o.takesCount(k):
		o.shift(k)
	case o.level == arrays || o.complex:
		o.Stray(k)
	default:
		o.realVectors(k)
	}
}

// context obeys CTX. An array is square unless it is given two numbers.
func (o operation) context() {
	rows := o.Integer(o.Console)
	columns := rows
	if o.level == vectors {
		columns = 1
	} else if o.Take(",") {
		columns = o.Integer(o.Console)
	}
	o.setContext(o.Console, o.level, rows, columns)
}

// takesCount reports whether a key shifts or enlarges on this level, which is II or III.
func (o operation) takesCount(k core.Key) bool {
	if o.level == arrays {
		return k.Does("LS", "RS", "UP", "DOWN")
	}
	return k.Does("LS", "RS", "ENL", "CON")
}

// branch takes the sign that chooses a range of arguments, and reports whether that is 0 to 2π.
// The operator keys serve too, where they have no operand and so could mean nothing else.
func (o operation) branch() bool {
	choosesRange := !o.AtNumber()
	if o.Peek().Kind == core.Operator {
		choosesRange = !o.nextHasOperand()
	}
	return choosesRange && o.TakeSign() == "+"
}

// nextHasOperand reports whether an operand may follow the next key.
func (o operation) nextHasOperand() bool {
	after := o.PeekAt(1)
	if after.Is("RETURN", ")") || after.Does("STORE", "DISPLAY") {
		return false
	}
	// The last is for an operand that starts with its level or mode.
	return after.Kind >= core.Operand || after.Letter != "" || o.PeekAt(2).IsLetter()
}

// binary returns what an operator does to a component and its operand's.
func (o operation) binary(name string) func(a, b complex128) complex128 {
	switch name {
	case "+":
		return func(a, b complex128) complex128 { return a + b }
	case "-":
		return func(a, b complex128) complex128 { return a - b }
	case "*":
		return product
	case "/":
		return core.Quotient
	}
	return o.power
}

// power obeys PWR.
func (o operation) power(a, b complex128) complex128 {
	const mostFactors = 64 // up to this, a whole power is multiplied out, so that i² is exactly -1
	x, y := real(a), real(b)
	isWhole := y == math.Trunc(y)
	fewFactors := isWhole && 0 < y && y <= mostFactors
	switch {
	case b == 0:
		return 1
	case a == 0:
		return 0
	case o.complex && imag(b) == 0 && fewFactors:
		return core.Constant(int(y), a).Running(product)[int(y)-1]
	case o.complex:
		return cmplx.Pow(a, b)
	case !isWhole:
		x = math.Abs(x) // as LOG would
	}
	return complex(math.Pow(x, y), 0)
}

func product(a, b complex128) complex128 { return a * b }

// reflect transposes a real array, or reverses its columns or its rows.
func (o operation) reflect() {
	switch v := o.register(); {
	case o.Take("C"):
		o.set(v.byColumns(core.Reversed))
	case o.Take("R"):
		o.set(v.transposed().byColumns(core.Reversed).transposed())
	default:
		o.setContext(o.Console, arrays, v.columns, v.rows)
		o.set(v.transposed())
	}
}

// shift obeys the keys that take a count, or in complex mode one for each register.
func (o operation) shift(k core.Key) {
	counts := [2]int{0, 1}
	if letter := o.Peek().Letter; o.Stored[letter] != 0 && !o.PeekAt(1).Is(",", "RETURN") && !o.PeekAt(1).Does("REAL", "CMPLX") {
		o.Next()
		o.Refuse("this might be a level or a letter; write L%s for the one, or %[1]s RETURN for the other", letter)
	}
	if o.complex {
		list := o.List(o.Console, 2)
		counts = [2]int{levelzero.Or(list[0], 0), levelzero.Or(list[1], 0)}
		switch {
		case list[1] != levelzero.Missing:
		case list[0] == levelzero.Missing:
			counts = [2]int{1, 1}
		case o.level == arrays: // one count moves both parts of an array, but only the real part of a vector
			counts[1] = counts[0]
		}
	} else {
		counts[1] = levelzero.Or(o.List(o.Console, 1)[0], 1)
	}
	if k.Does("RS", "DOWN", "CON") {
		counts = [2]int{-counts[0], -counts[1]}
	}
	if k.Does("ENL", "CON") {
		o.enlarged = [2]int{o.enlarged[0] + counts[0], o.enlarged[1] + counts[1]}
		return
	}
	v := o.get(o.level, true)
	moved := func(places int) value {
		if o.level == arrays && k.Does("LS", "RS") {
			return value{v.rows, v.columns, core.ShiftedLeft(v.z, places%v.columns*v.rows), arrays}
		}
		return v.byColumns(func(z core.Vector) core.Vector { return core.ShiftedLeft(z, places) })
	}
	enlarged := o.enlarged
	o.put(o.Console, o.level, true, moved(counts[0]).with(moved(counts[1]), eachPart))
	o.enlarged = enlarged
}

// eachPart takes the real part from a, and the imaginary from b.
func eachPart(a, b complex128) complex128 { return complex(real(a), imag(b)) }

// identity obeys ID: points from -1 to 1; in complex mode a square, or with a point a circle; or random numbers.
func (o operation) identity() {
	r := o.Registers[o.level]
	id := vector(core.Identity(r.Rows))
	switch {
	case o.level == scalars:
		o.set(scalar(1))
	case o.complex && o.Take("."):
		o.load(id.each(func(t complex128) complex128 { return cmplx.Rect(1, math.Pi*(real(t)+1)) }))
	case o.complex:
		o.load(id.each(func(t complex128) complex128 {
			side, along := math.Modf(2 * (real(t) + 1))
			return []complex128{1, 1i, -1, -1i, 1}[int(side)] * complex(1-2*along, 1)
		}))
	case o.level == arrays && o.Take("R"):
		o.set(vector(core.Identity(r.Columns)).spread(r.Columns, r.Rows).transposed())
	case o.level == arrays:
		o.Take("C")
		o.load(id)
	case o.Take("X"):
		o.abscissas(id)
	case o.Take("Y"):
		o.set(id)
	case o.Peek().Is("?", "RETURN"):
		o.randomise(o.Next().Is("RETURN"))
	default:
		o.abscissas(id)
		o.set(id)
	}
}
