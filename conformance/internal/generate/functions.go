package generate

import (
	"math"
	"math/big"
	"slices"
	"sync"
)

// Six functions are summed as series. The others are defined by those.

func (f function) value(r *run) number {
	// Mercury Autocode does not say which orders work out an argument.
	defer r.force(r.dialect.hasRoundedOrders)()
	x := f.x.value(r)
	if r.flow != onward {
		return x
	}
	definition, ok := definitions[f.name]
	if ok {
		y := definition(known(x)).value(r)
		y.bound += r.library * y.size()
		return y
	}
	y := r.elementary(f.name, x)
	r.checkRange(y)
	return y
}

// A known is a value that has been worked out already.
type known number

func (k known) value(*run) number { return number(k) }

var definitions = map[string]func(x expr) expr{
	"tan":     func(x expr) expr { return over(function{"sin", x}, function{"cos", x}) },
	"sec":     func(x expr) expr { return over(whole(1), function{"cos", x}) },
	"exp-":    func(x expr) expr { return function{"exp", negation{x}} },
	"sinh":    func(x expr) expr { return over(minus(function{"exp", x}, function{"exp-", x}), whole(2)) },
	"cosh":    func(x expr) expr { return over(plus(function{"exp", x}, function{"exp-", x}), whole(2)) },
	"tanh":    func(x expr) expr { return over(function{"sinh", x}, function{"cosh", x}) },
	"sech":    func(x expr) expr { return over(whole(1), function{"cosh", x}) },
	"log10":   func(x expr) expr { return over(function{"ln", x}, function{"ln", whole(10)}) },
	"log2":    func(x expr) expr { return over(function{"ln", x}, function{"ln", whole(2)}) },
	"fr pt":   func(x expr) expr { return minus(x, function{"int pt", x}) },
	"atan/pi": func(x expr) expr { return over(function{"arctan", x}, known{exact: toRat(pi())}) },
	"arcsin": func(x expr) expr {
		return function{"arctan", over(x, function{"sqrt", minus(whole(1), times(x, x))})}
	},
}

// elementary returns a function's value. Its bound is the argument's times the steepest slope
// nearby, plus the library's own error.
func (r *run) elementary(name string, x number) number {
	const largestArgument = 200 // of a series that takes its argument as it is
	if x.size() > largestArgument && slices.Contains([]string{"exp", "sin", "cos"}, name) {
		r.end(undecided)
		return x
	}
	var y *big.Float
	slope := 1.0
	absolute := 0.0 // an error that does not shrink beside a zero of the function
	switch name {
	case "abs":
		return number{new(big.Rat).Abs(x.exact), x.bound}
	case "int pt":
		return r.integralPart(x)
	case "sqrt":
		if !r.within(r.sign(x) >= 0) || x.exact.Sign() == 0 {
			return exactly(0)
		}
		y = newFloat().Sqrt(toFloat(x.exact))
		slope = 0.5 / math.Sqrt(x.size()-x.bound)
	case "ln":
		if !r.within(r.sign(x) > 0) {
			return exactly(0)
		}
		y = logarithm(toFloat(x.exact))
		slope = 1 / (x.size() - x.bound)
		absolute = r.unit
	case "exp":
		y = exponential(toFloat(x.exact))
		slope = math.Exp(approximate(x.exact) + x.bound)
	case "arctan":
		y = arctangent(toFloat(x.exact))
	case "sin", "cos":
		y = circular(name, toFloat(x.exact))
		absolute = 2 * r.unit * x.size() // from reducing the angle
	case "cos turns":
		fraction := new(big.Rat).Sub(x.exact, floor(x.exact))
		y = circular("cos", product(toFloat(fraction), product(pi(), floatOf(2))))
		slope = 2 * math.Pi
		absolute = 4 * r.unit * slope // from the angle of at most one turn that is left
	default:
		panic("generate: no function " + name)
	}
	result := number{exact: toRat(y)}
	result.bound = slope*x.bound + r.library*result.size() + absolute
	return result
}

func (r *run) integralPart(x number) number {
	below := floor(x.exact)
	above := new(big.Rat).Add(below, big.NewRat(1, 1))
	r.sign(number{new(big.Rat).Sub(x.exact, below), x.bound})
	r.sign(number{above.Sub(above, x.exact), x.bound})
	return number{exact: below}
}

func newFloat() *big.Float                { return new(big.Float).SetPrec(workingBits) }
func toFloat(x *big.Rat) *big.Float       { return newFloat().SetRat(x) }
func floatOf(n int) *big.Float            { return newFloat().SetInt64(int64(n)) }
func sum(x, y *big.Float) *big.Float      { return newFloat().Add(x, y) }
func product(x, y *big.Float) *big.Float  { return newFloat().Mul(x, y) }
func quotient(x, y *big.Float) *big.Float { return newFloat().Quo(x, y) }

func toRat(x *big.Float) *big.Rat {
	exact, _ := x.Rat(nil)
	return exact
}

// series adds terms until they no longer count. Term k is term k-1 times x times ratio(k).
func series(first, x *big.Float, ratio func(k int) (numerator, denominator int)) *big.Float {
	total := newFloat().Set(first)
	term := newFloat().Set(first)
	factor := newFloat()
	for k := 1; term.Sign() != 0 && term.MantExp(nil) > first.MantExp(nil)-workingBits; k++ {
		numerator, denominator := ratio(k)
		term.Mul(term, x)
		term.Mul(term, factor.SetInt64(int64(numerator)))
		term.Quo(term, factor.SetInt64(int64(denominator)))
		total.Add(total, term)
	}
	return total
}

// exponential sums 1 + x + x²/2! + ..., whose terms would cancel if x were negative.
func exponential(x *big.Float) *big.Float {
	if x.Sign() < 0 {
		return quotient(floatOf(1), exponential(newFloat().Neg(x)))
	}
	return series(floatOf(1), x, func(k int) (int, int) { return 1, k })
}

// circular sums the sine or cosine of an angle of a few turns at most.
func circular(name string, x *big.Float) *big.Float {
	if name == "sin" {
		return series(x, product(x, x), func(k int) (int, int) { return -1, 2 * k * (2*k + 1) })
	}
	return series(floatOf(1), product(x, x), func(k int) (int, int) { return -1, 2 * k * (2*k - 1) })
}

// logarithm takes x as m × 2^e. It is ln m - e ln ½.
func logarithm(x *big.Float) *big.Float {
	m := newFloat()
	e := x.MantExp(m)
	return sum(logarithmNearOne(m), product(floatOf(-e), logarithmOfHalf()))
}

// logarithmNearOne sums 2(z + z³/3 + ...), where z = (x - 1)/(x + 1).
func logarithmNearOne(x *big.Float) *big.Float {
	z := quotient(sum(x, floatOf(-1)), sum(x, floatOf(1)))
	return series(sum(z, z), product(z, z), func(k int) (int, int) { return 2*k - 1, 2*k + 1 })
}

// arctangent halves the angle twice, and then sums z - z³/3 + ...
func arctangent(x *big.Float) *big.Float {
	for range 2 {
		secant := newFloat().Sqrt(sum(floatOf(1), product(x, x)))
		x = quotient(x, sum(floatOf(1), secant))
	}
	return series(product(floatOf(4), x), product(x, x), func(k int) (int, int) { return 1 - 2*k, 2*k + 1 })
}

var (
	pi              = sync.OnceValue(func() *big.Float { return product(floatOf(4), arctangent(floatOf(1))) })
	logarithmOfHalf = sync.OnceValue(func() *big.Float { return logarithmNearOne(toFloat(big.NewRat(1, 2))) })
)
