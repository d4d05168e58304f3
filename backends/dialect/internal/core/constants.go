package core

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/autocode/autocode/ir"
)

// Decimal writes a number in full, with the fewest digits that give it exactly.
func Decimal(v float64) string { return strconv.FormatFloat(v+0, 'f', -1, 64) }

// Scientific splits a number into its digits and a power of ten.
func Scientific(v float64) (digits string, tens int) {
	digits, power, _ := strings.Cut(strconv.FormatFloat(v, 'e', -1, 64), "e")
	tens, _ = strconv.Atoi(power)
	return digits, tens
}

// WithPowersOfTen writes as a product each number that the target's machine does not hold,
// since in full it might break a limit on digits. The others stay whole, so that two equal
// numbers are never rounded in different ways.
func (u *Unit) WithPowersOfTen() {
	u.RewriteNodes(func(e ir.Expr) ir.Expr {
		v, known := Constant(e)
		if !known || u.WritesInFull(v) {
			return e
		}
		digits, tens := Scientific(v)
		leading, _ := strconv.ParseFloat(digits, 64)
		return times(ir.RealConst(leading), ir.Binary(ir.Pow, ir.RealConst(10), ir.IntConst(tens)))
	})
}

// WritesInFull leaves a margin, since the digits of Laning and Zierler's numbers stop just
// short of the machine's range.
func (t *Translation) WritesInFull(v float64) bool {
	return t.Numbers.Holds(v) && t.Numbers.Holds(v*1.001)
}

// Raised turns a number into superscripts.
var Raised = strings.NewReplacer("0", "⁰", "1", "¹", "2", "²", "3", "³", "4", "⁴", "5", "⁵", "6", "⁶", "7", "⁷", "8", "⁸", "9", "⁹", "-", "⁻")

// Exponent writes a whole power.
func (t *Translation) Exponent(n int) string {
	return t.Spell(Raised.Replace(strconv.Itoa(n)), "^"+strconv.Itoa(n))
}

// Evaluate returns the value of a number, or of products, quotients and powers of numbers,
// such as 6.02 * 10^23. It fails where the program would.
func Evaluate(e ir.Expr) (float64, bool) {
	v := product(e)
	return trimmed(v), !math.IsNaN(v)
}

// product returns NaN for what is not made of numbers, or has no value.
func product(e ir.Expr) float64 {
	if v, known := Constant(e); known {
		return v
	}
	op := ir.Operation(e, ir.Mul, ir.Div, ir.Pow)
	if op == nil {
		return math.NaN()
	}
	x, y := product(op.X), product(op.Y)
	v := x * y
	switch {
	case math.IsNaN(v):
	case op.Kind == ir.Div:
		v = x / y
	case op.Kind == ir.Pow:
		v = math.Pow(x, y)
	}
	if math.IsInf(v, 0) {
		return math.NaN()
	}
	return v
}

// trimmed drops the digits of which float64 is not sure, to spare the reader
// 0.30000000000000004. A number that some machine holds exactly keeps them all.
func trimmed(v float64) float64 {
	const sureDigits = 15
	if !fitsBits(v, mostBits) {
		v, _ = strconv.ParseFloat(strconv.FormatFloat(v, 'g', sureDigits, 64), 64)
	}
	return v + 0 // the IR has no negative zero
}

// fitsBits reports whether v has at most n significant binary digits.
func fitsBits(v float64, n int) bool {
	fraction, _ := math.Frexp(v)
	return IsWhole(math.Ldexp(fraction, n))
}

// mostBits is the length of the longest whole numbers that any of the machines holds exactly.
const mostBits = 29

// EachConstant calls f for each starting value, and each number or product of numbers.
func (u *Unit) EachConstant(f func(ir.Pos, float64)) {
	for _, s := range u.Body {
		var look func(ir.Expr) ir.Expr
		look = func(e ir.Expr) ir.Expr {
			v, known := Evaluate(e)
			if !known {
				return ir.MapOperands(e, look)
			}
			f(s.Position(), v)
			return e
		}
		ir.MapExprs(s, look)
	}
	for _, v := range u.Variables() {
		for _, value := range v.Init {
			if c, ok := value.(*ir.Const); ok {
				f(c.Pos, c.Value)
			}
		}
	}
}

// warnOfConstant warns of one that the target's own machine cannot hold.
func (u *Unit) warnOfConstant(pos ir.Pos, v float64) {
	u.warnOfRange(pos, v)
	format := u.Numbers
	if IsWhole(v) && math.Abs(v) < 1<<mostBits && !fitsBits(v, format.Bits) {
		u.Warn(pos, fmt.Sprintf("this whole number has more than the %d binary digits of %s, and will be rounded there",
			format.Bits, format.Machine))
	}
}

func (u *Unit) warnOfRange(pos ir.Pos, v float64) {
	format := u.Numbers
	if !format.Holds(v) {
		u.Warn(pos, fmt.Sprintf("this number is beyond the range of %s, about %.0e to %.0e; run the translation on another machine",
			format.Machine, format.Smallest, format.Largest))
	}
}

// warnOfProducts follows constants through the scalars that are given only one value, and
// warns of a product of those that the target's machine cannot hold.
func (u *Unit) warnOfProducts() {
	stores := map[*ir.Var]int{}
	for _, s := range u.Body {
		for _, v := range ir.Stores(s) {
			stores[v]++
		}
	}
	values := map[*ir.Var]ir.Expr{}
	for _, s := range u.Body {
		a, ok := s.(*ir.Assign)
		if !ok {
			continue
		}
		v, known := Evaluate(ir.Rewrite(a.Value, Substitution(values)))
		if known {
			u.warnOfRange(a.Pos, v)
		}
		if known && stores[ScalarSetBy(a)] == 1 {
			values[ScalarSetBy(a)] = ir.RealConst(v)
		}
	}
}
