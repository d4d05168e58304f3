package eval

import (
	"math"

	"github.com/autocode/autocode/ir"
)

// native returns the host's version of a library routine, or nil if it has none.
func (m *machine) native(r *routine) func() {
	arg := func(i int) float64 { return *r.params[i] }
	var result value
	switch r.Name {
	case "put":
		return func() { m.print(string(m.character(int(arg(0))))) }
	case "unit":
		return func() { m.sheet = m.sheetOf(int(arg(0))) }
	case "unit.sheet":
		result = func() float64 { return float64(m.sheetOf(int(arg(0)))) }
	case "get":
		result = m.get
	case "entier":
		result = func() float64 { return math.Floor(arg(0)) }
	case "exponent":
		result = m.within(*r.Result, "the result of exponent", func() float64 {
			_, e := math.Frexp(arg(0))
			return float64(e)
		})
	case "scale":
		result = func() float64 { return math.Ldexp(arg(0), int(arg(1))) }
	case "power", "power.whole":
		result = func() float64 { return power(arg(0), arg(1)) }
	case "radius":
		result = func() float64 { return math.Hypot(arg(0), arg(1)) }
	case "angle":
		// Adding 0 turns a negative zero into the IR's only one.
		result = func() float64 { return math.Atan2(arg(1)+0, arg(0)+0) }
	case "decimal":
		return func() { m.setDecimal(exactDigits(arg(0))) }
	case "decimal.typed":
		return func() { m.setDecimal(typedDigits(arg(0))) }
	case "decimal.fill":
		return func() {} // decimal has worked out every digit
	case "read.value":
		result = m.decimalValue
	default:
		f := functions[r.Name]
		if f == nil {
			return nil
		}
		result = func() float64 { return f(arg(0)) }
	}
	return func() { r.result = finite(result()) }
}

// functions are the host's versions of the library's functions of one operand.
var functions = map[string]func(float64) float64{
	"sqrt":   sqrt,
	"sign":   sign,
	"exp":    math.Exp,
	"ln":     logarithm(math.Log),
	"log2":   logarithm(math.Log2),
	"log10":  logarithm(math.Log10),
	"sin":    math.Sin,
	"cos":    math.Cos,
	"tan":    math.Tan,
	"csc":    reciprocal(math.Sin),
	"sec":    reciprocal(math.Cos),
	"cot":    reciprocal(math.Tan),
	"arcsin": arc(math.Asin),
	"arccos": arc(math.Acos),
	"arctan": math.Atan,
	"sinh":   math.Sinh,
	"cosh":   math.Cosh,
	"tanh":   math.Tanh,
	"csch":   reciprocal(math.Sinh),
	"sech":   reciprocal(math.Cosh),
	"coth":   reciprocal(math.Tanh),
}

func sqrt(x float64) float64 {
	if x < 0 {
		fault(ir.NegativeRoot)
	}
	return math.Sqrt(x)
}

func sign(x float64) float64 {
	if x == 0 {
		return 0
	}
	return math.Copysign(1, x)
}

func reciprocal(f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 { return divide(1, f(x)) }
}

// arc forgives a sine or cosine that rounding has carried just past 1.
func arc(f func(float64) float64) func(float64) float64 {
	const forgiven = 1e-6 // as in the library's own arcsin
	return func(x float64) float64 {
		if math.Abs(x) > 1+forgiven {
			fault(ir.BadArgument)
		}
		return f(min(max(x, -1), 1))
	}
}

func logarithm(f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 {
		if x <= 0 {
			fault(ir.BadLogarithm)
		}
		return f(x)
	}
}
