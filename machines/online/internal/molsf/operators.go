package molsf

import (
	"math"
	"math/cmplx"
	"slices"

	"github.com/autocode/autocode/machines/online/internal/core"
	"github.com/autocode/autocode/machines/online/internal/levelzero"
)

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
		rows, columns := o.Integer(o.Console), 1
		if o.level == arrays {
			if columns = rows; o.Take(",") {
				columns = o.Integer(o.Console)
			}
		}
		o.setContext(o.Console, o.level, rows, columns)
	case k.Does("LS", "RS") || k.Does("UP", "DOWN") && o.level == arrays || k.Does("ENL", "CON") && o.level == vectors:
		o.shift(k)
	case o.level == arrays || o.complex:
		o.Stray(k)
	default:
		o.realVectors(k)
	}
}

// branch takes the sign that chooses a range of arguments, and reports whether that is 0 to 2π.
// The operator keys serve too, where they have no operand and so could mean nothing else.
func (o operation) branch() bool {
	k, next := o.Peek(), o.PeekAt(1)
	idle := k.Kind == core.Operator && (next.Kind < core.Operand && next.Letter == "" && !o.PeekAt(2).IsLetter() || next.Is("RETURN", ")") || next.Does("STORE", "DISPLAY"))
	return (idle || k.Kind != core.Operator && !o.AtNumber()) && o.TakeSign() == "+"
}

func (o operation) binary(name string) func(a, b complex128) complex128 {
	return map[string]func(a, b complex128) complex128{
		"+": func(a, b complex128) complex128 { return a + b },
		"-": func(a, b complex128) complex128 { return a - b },
		"*": product,
		"/": core.Quotient,
		"PWR": func(a, b complex128) complex128 {
			x, y := real(a), real(b)
			switch {
			case b == 0:
				return 1
			case a == 0:
				return 0
			case !o.complex && y != math.Trunc(y):
				x = math.Abs(x) // as LOG would
			case o.complex && imag(b) == 0 && y == math.Trunc(y) && 0 < y && y <= 64:
				return core.Constant(int(y), a).Running(product)[int(y)-1]
			case o.complex:
				return cmplx.Pow(a, b)
			}
			return complex(math.Pow(x, y), 0)
		},
	}[name]
}

func product(a, b complex128) complex128 { return a * b }

// A function gives a column from a column. Only one with branches heeds their choice.
type function func(z core.Vector, positive bool) core.Vector

func each(f func(complex128) complex128) function {
	return func(z core.Vector, _ bool) core.Vector { return z.Map(f) }
}

func eachReal(f func(float64) float64) function { return each(core.Real(f)) }

func whole(f func(core.Vector) core.Vector) function {
	return func(z core.Vector, _ bool) core.Vector { return f(z) }
}

const logOfZero = -183.846

var (
	eitherMode = map[string]function{
		"SQ": each(func(z complex128) complex128 { return z * z }), "INV": each(func(z complex128) complex128 { return core.Quotient(1, z) }),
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
	switch {
	case o.level == scalars && (k.Does("DIFF", "SUM", "PROD", "MAX") || k.Does("REFL") && !o.complex):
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
		if list[0] == levelzero.Missing && list[1] == levelzero.Missing {
			counts = [2]int{1, 1}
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
	o.put(o.Console, o.level, true, moved(counts[0]).with(moved(counts[1]), func(a, b complex128) complex128 { return complex(real(a), imag(b)) }))
	o.enlarged = enlarged
}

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
