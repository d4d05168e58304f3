package mark1

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// cosTurns is cos 2πx. It goes by the nearest zero, beside which a cosine would lose its digits.
func cosTurns(x float64) float64 {
	return math.Sin(2 * math.Pi * (0.25 - math.Abs(x-math.Round(x))))
}

func TestFunctionsAgainstPackageMath(t *testing.T) {
	anySize := samples(-1020, 1023)
	angles := withSigns(samples(-1020, 28))
	cosines := withSigns(samples(-1020, 0))
	growable := withSigns(samples(-1020, 9))
	for _, c := range []struct {
		expression string
		exact      func(float64) float64
		over       []float64
		relative   float64
		absolute   float64
	}{
		{"entier(x)", math.Floor, withSigns(anySize), 0, 0},
		{"float(exponent(x))", func(x float64) float64 { return math.Logb(x) + 1 }, anySize, 0, 0},
		{"scale(x, -70)", func(x float64) float64 { return x * 0x1p-70 }, withSigns(samples(-900, 1023)), 0, 0},
		{"sqrt(x)", math.Sqrt, append(anySize, 0), 3.7e-12, 0},
		{"exp(x)", math.Exp, growable, 1.5e-11, 0},
		{"ln(x)", math.Log, anySize, 1.5e-11, 0},
		{"sin(x)", math.Sin, angles, 1.5e-11, 0},
		{"cos(x)", math.Cos, angles, 1.5e-11, 0},
		{"cos.turns(x)", cosTurns, withSigns(anySize), 1.5e-11, 6e-12},
		{"arctan(x)", math.Atan, withSigns(anySize), 1.5e-11, 0},

		{"log2(x)", func(x float64) float64 { return math.Log(x) / math.Ln2 }, anySize, 3e-11, 0},
		{"log10(x)", func(x float64) float64 { return math.Log(x) / math.Ln10 }, anySize, 3e-11, 0},
		{"tan(x)", math.Tan, angles, 3e-11, 0},
		{"arcsin(x)", math.Asin, cosines, 3e-11, 0},
		{"arccos(x)", func(x float64) float64 { return 2 * math.Atan(math.Sqrt((1-x)/(1+x))) }, cosines, 3e-11, 0},
		{"angle(-0.75, x)", func(x float64) float64 { return math.Atan2(x, -0.75) }, withSigns(samples(-40, 40)), 3e-11, 0},
		{"radius(x, x)", func(x float64) float64 { return x * math.Sqrt2 }, samples(-1020, 1022), 3e-11, 0},
		{"sinh(x)", math.Sinh, growable, 1e-10, 0},
		{"cosh(x)", math.Cosh, growable, 1e-10, 0},
		{"tanh(x)", math.Tanh, growable, 1e-10, 0},
	} {
		t.Run(c.expression, func(t *testing.T) {
			r := newLibraryRig(t, "z = "+c.expression, "")
			for _, x := range c.over {
				want := c.exact(x)
				r.each(x, 0, func() {
					if got := r.z(); math.Abs(got-want) > c.relative*math.Abs(want)+c.absolute {
						t.Fatalf("at %.13g it is %.13g, want %.13g", x, got, want)
					}
				})
			}
		})
	}
}

// Mark I Autocode's layout cuts, so a result that is a unit too small would print as a row of nines.
func TestFunctionsAreExactAtTheirLandmarks(t *testing.T) {
	for expression, values := range map[string]map[float64]float64{
		"exp(x)":                        {0: 1, -800: 0, -1e300: 0},
		"ln(x)":                         {1: 0},
		"sin(x)":                        {0: 0, held(math.Pi / 2): 1, held(-math.Pi / 2): -1},
		"cos(x)":                        {0: 1, held(math.Pi): -1},
		"cos.turns(x)":                  {0: 1, 0.25: 0, 0.5: -1, -0.75: 0, 7: 1, 1000000.5: -1},
		"arctan(x) / 3.141592653589793": {0: 0, 1: 0.25, -1: -0.25, 1e300: 0.5},
		"angle(x, 0.0)":                 {1: 0, -1: held(math.Pi)},
	} {
		r := newLibraryRig(t, "z = "+expression, "")
		for x, want := range values {
			r.each(x, 0, func() {
				if got := r.z(); got != want {
					t.Errorf("%s at %g is %.13g, want %g", expression, x, got, want)
				}
			})
		}
	}
}

func TestRootsOfSquaresAreExact(t *testing.T) {
	r := newLibraryRig(t, "z = sqrt(x)", "")
	random := rand.New(rand.NewPCG(1951, 4))
	for range 2000 {
		root := math.Ldexp(float64(random.IntN(1<<random.IntN(20))), random.IntN(60)-30)
		r.each(root*root, 0, func() {
			if got := r.z(); got != root {
				t.Fatalf("the root of %g² is %.13g", root, got)
			}
		})
	}
}

func TestQuotients(t *testing.T) {
	r := newLibraryRig(t, "z = x / y", "")
	random := rand.New(rand.NewPCG(1951, 5))
	operands := withSigns(samples(-500, 500))
	for _, y := range operands[1:] {
		x := operands[random.IntN(len(operands))]
		exact := new(big.Float).SetPrec(100).Quo(big.NewFloat(x), big.NewFloat(y))
		allowed := math.Ldexp(0.51, exact.MantExp(nil)-fractionDigits) // just over half the last place
		r.each(x, y, func() {
			difference, _ := new(big.Float).Sub(exact, big.NewFloat(r.z())).Float64()
			if math.Abs(difference) > allowed {
				t.Fatalf("%.13g / %.13g is %.13g, want %.13g", x, y, r.z(), exact)
			}
		})
	}
	for range 5000 {
		digits := 1 + random.IntN(fractionDigits-1)
		y := float64(1 + random.Int64N(1<<digits))
		want := float64(random.Int64N(2<<(fractionDigits-digits)) - 1<<(fractionDigits-digits))
		r.each(want*y, y, func() {
			if got := r.z(); got != want {
				t.Fatalf("%.0f / %.0f is %.13g, want exactly %.0f", want*y, y, got, want)
			}
		})
	}
}

func TestAnIndexOverflowsAtItsLimit(t *testing.T) {
	for x, want := range map[float64]string{
		0: "", -7: "", 0x1p37: "", 0x1p38 - 1: "", 1 - 0x1p38: "", 0x1p38: "overflow", -0x1p38: "overflow", 1e30: "overflow",
	} {
		for _, otherForm := range []bool{false, true} {
			r := newLibraryRig(t, "z = wide.single.check(x)", "")
			r.set("x", x, otherForm)
			fault := r.turn()
			if fault != want || fault == "" && r.z() != x {
				t.Errorf("%.0f gives %.0f with the fault %q, want the fault %q", x, r.z(), fault, want)
			}
		}
	}
}

// The portable routines for double length were written for 24 to 30 digits, and exponents within ±256.
func TestDoubleLengthOverTheWholeRange(t *testing.T) {
	random := rand.New(rand.NewPCG(1951, 7))
	operands := withSigns(samples(-450, 450))[1:]
	for routine, exact := range map[string]func(z, x, y *big.Float) *big.Float{
		"double.add": (*big.Float).Add, "double.multiply": (*big.Float).Mul, "double.divide": (*big.Float).Quo,
	} {
		r := newLibraryRig(t, "z = "+routine+"(x, 0.0, y, 0.0)\ndo operator.pause()\nz = pair.second", "")
		for range 100 {
			x := operands[random.IntN(len(operands))]
			y := operands[random.IntN(len(operands))]
			want := exact(new(big.Float).SetPrec(200), big.NewFloat(x), big.NewFloat(y))
			lack := new(big.Float).Set(want)
			r.set("x", x, false)
			r.set("y", y, false)
			for range 2 {
				r.turn()
				lack.Sub(lack, big.NewFloat(r.z()))
			}
			if lack.Sign() != 0 && lack.MantExp(nil) > want.MantExp(nil)-70 {
				t.Fatalf("%s of %.13g and %.13g is out by %.3g in %.3g", routine, x, y, lack, want)
			}
		}
	}
}

func TestPowersBeyondOtherMachinesRange(t *testing.T) {
	r := newLibraryRig(t, "z = x ^ y", "")
	for _, c := range [][2]float64{{10, 300}, {10, -300}, {-3, 511}, {-3, -511}, {2, 1000}, {-2, -1001}, {7.5, 300.5}} {
		want := math.Pow(c[0], c[1])
		r.each(c[0], c[1], func() {
			// An error in the logarithm or in an early square is multiplied by as much as 700.
			if got := r.z(); math.Abs(got/want-1) > 5e-9 {
				t.Errorf("%g ^ %g is %.13g, want %.13g", c[0], c[1], got, want)
			}
		})
	}
}

func TestQuotientsOfTheWidestIndices(t *testing.T) {
	r := newLibraryRig(t, "z = quotient.nearest(x, y)", "")
	random := rand.New(rand.NewPCG(1951, 8))
	const limit = 1 << fractionDigits
	for range 3000 {
		y := 1 + random.Int64N(limit>>random.IntN(fractionDigits)-1)
		// The hard dividends are beside a multiple of the divisor, or beside a half of one.
		x := random.Int64N(limit)/y*y + random.Int64N(2)*y/2 + random.Int64N(3) - 1
		if x < 0 || x >= limit {
			continue
		}
		want := (2*x + y) / (2 * y)
		r.each(float64(x), float64(y), func() {
			if got := r.z(); got != float64(want) {
				t.Fatalf("%d / %d is %.0f, want %d", x, y, got, want)
			}
		})
	}
}
