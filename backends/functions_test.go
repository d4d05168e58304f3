package backends_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// A sampler draws arguments from the range of a function.
type sampler func(*rand.Rand) float64

func between(lo, hi float64) sampler {
	return func(r *rand.Rand) float64 { return lo + (hi-lo)*r.Float64() }
}

// magnitudes spreads evenly over the powers of ten from lo to hi.
func magnitudes(lo, hi float64) sampler {
	return func(r *rand.Rand) float64 { return math.Pow(10, between(lo, hi)(r)) }
}

func signed(s sampler) sampler {
	return func(r *rand.Rand) float64 { return s(r) * float64(1-2*r.IntN(2)) }
}

func either(a, b sampler) sampler {
	return func(r *rand.Rand) float64 { return []sampler{a, b}[r.IntN(2)](r) }
}

func inverse(f func(float64) float64) func(float64) float64 {
	return func(x float64) float64 { return 1 / f(x) }
}

var (
	anySize  = either(magnitudes(-18, 18), between(0.5, 2))
	angles   = either(signed(magnitudes(-9, 3)), between(-7, 7))
	cosines  = either(between(-1, 1), signed(func(r *rand.Rand) float64 { return 1 - magnitudes(-8, 0)(r) }))
	growable = either(between(-42, 42), signed(magnitudes(-9, 1)))
)

// functions gives each with the range that every machine can hold.
var functions = map[string]struct {
	exact func(float64) float64
	over  sampler
}{
	"x":         {func(x float64) float64 { return x }, signed(anySize)},
	"1.0 / x":   {func(x float64) float64 { return 1 / x }, signed(anySize)},
	"sqrt(x)":   {math.Sqrt, anySize},
	"exp(x)":    {math.Exp, growable},
	"ln(x)":     {math.Log, anySize},
	"log2(x)":   {math.Log2, anySize},
	"log10(x)":  {math.Log10, anySize},
	"sin(x)":    {math.Sin, angles},
	"cos(x)":    {math.Cos, angles},
	"tan(x)":    {math.Tan, angles},
	"cot(x)":    {inverse(math.Tan), angles},
	"sec(x)":    {inverse(math.Cos), angles},
	"csc(x)":    {inverse(math.Sin), angles},
	"arcsin(x)": {math.Asin, cosines},
	"arccos(x)": {math.Acos, cosines},
	"arctan(x)": {math.Atan, signed(either(anySize, between(0, 4)))},
	"sinh(x)":   {math.Sinh, growable},
	"cosh(x)":   {math.Cosh, growable},
	"tanh(x)":   {math.Tanh, growable},
	"coth(x)":   {inverse(math.Tanh), growable},
	"sech(x)":   {inverse(math.Cosh), growable},
	"csch(x)":   {inverse(math.Sinh), growable},
	"entier(x)": {math.Floor, signed(magnitudes(-3, 9))},
	"sign(x)":   {func(x float64) float64 { return math.Copysign(1, x) }, signed(anySize)},

	"angle(x, -0.75)": {func(x float64) float64 { return math.Atan2(-0.75, x) }, signed(anySize)},
	"angle(-0.75, x)": {func(x float64) float64 { return math.Atan2(x, -0.75) }, signed(anySize)},
	"radius(x, -3.0)": {func(x float64) float64 { return math.Hypot(x, 3) }, signed(anySize)},
	"x ^ 1.25":        {func(x float64) float64 { return math.Pow(x, 1.25) }, magnitudes(-2, 2)},

	"(-1.5) ^ entier(x)": {func(x float64) float64 { return math.Pow(-1.5, math.Floor(x)) }, between(-20, 20)},
}

// values runs a program that prints numbers with print.whirlwind, each followed by a space.
func values(t *testing.T, machine, text string) (values []float64) {
	t.Helper()
	page, _ := run(t, machine, text)
	for word := range strings.FieldsSeq(page) {
		v, err := strconv.ParseFloat(word[:min(10, len(word))]+"e"+word[min(10, len(word)):], 64)
		if err != nil {
			t.Fatalf("%v on the page\n%s", err, page)
		}
		values = append(values, v)
	}
	return values
}

// tabulate prints an expression in x for each argument.
func tabulate(expression string, args []float64) string {
	var list []string
	for _, x := range args {
		list = append(list, fmt.Sprintf("%.17e", x))
	}
	return program(fmt.Sprintf("var x real\nvar i int 0..500\nvar a[1..%d] real = %s", len(args), strings.Join(list, ", ")),
		fmt.Sprint("loop l: i from 1 by 1 to ", len(args)), "x = a[i]", "print print.whirlwind("+expression+")", `text " "`, "repeat l")
}

// The error includes that of printing. Beside the zeros and poles of the circular
// functions, it also allows for an angle that is out by a part in 10^10,
// or on Mercury, which reduces it for speed, by a few units of its last place.
func TestFunctionsToOnePartInAMillion(t *testing.T) {
	skipIfShort(t)
	onEachMachine(t, func(t *testing.T, machine string) {
		angleError := 1e-10
		if machine == "mercury" {
			angleError = 1.5e-8
		}
		for expression, f := range functions {
			random := rand.New(rand.NewPCG(1954, 1))
			args := make([]float64, 400)
			for i := range args {
				args[i] = float64(float32(f.over(random)))
			}
			got := values(t, machine, tabulate(expression, args))
			for i, x := range args {
				want := f.exact(x)
				slack := 0.0
				if !strings.Contains(expression, "entier") && math.Abs(x) > 1 {
					slack = math.Abs(f.exact(x*(1+angleError)) - want)
				}
				if math.Abs(got[i]-want) > 1e-6*math.Abs(want)+slack {
					t.Errorf("%s at %.9g is %.9g, want %.9g", expression, x, got[i], want)
					break
				}
			}
		}
	})
}

func TestExactValuesStayExact(t *testing.T) {
	skipIfShort(t)
	onEachMachine(t, func(t *testing.T, machine string) {
		for expression, args := range map[string][]float64{
			"x":              {0, 1, -1, 0.5, 0.375, 6400, 999999, 9999999, 16777215, 1e10},
			"sqrt(x * x)":    {0, 1, 2, 3, 5, 7, 10, 12, 100, 1001},
			"x * 7.0 / 7.0":  {1, 3, -3, 6, 49, 1000003},
			"cos(x)":         {0},
			"sin(x)":         {0},
			"exp(x)":         {0, -1000},
			"ln(x)":          {1},
			"arccos(x)":      {1},
			"arcsin(x)":      {0},
			"tanh(x)":        {0, 1000, -1000},
			"x ^ (x - x)":    {0, 2},
			"x ^ x":          {1, 2, 5, 7, -1, -2},
			"angle(x, 0.0)":  {0, 1},
			"radius(x, 0.0)": {0, -3},
		} {
			agree(t, machine, tabulate(expression, args))
		}
	})
}

func TestArcsineAtItsEndsAndJoins(t *testing.T) {
	args := []float64{1, 1.0000005, 0.875, 0.87500006, 0.5, 0.70710677, 0.70710683, 1e-15}
	for _, x := range args {
		args = append(args, -x)
	}
	onEachMachine(t, func(t *testing.T, machine string) {
		for i, got := range values(t, machine, tabulate("arcsin(x)", args)) {
			if want := math.Asin(max(-1, min(args[i], 1))); math.Abs(got/want-1) > 1e-6 {
				t.Errorf("arcsin %g is %.9g, want %.9g", args[i], got, want)
			}
		}
	})
}

func TestSineOfAHugeAngleIsBounded(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		for _, v := range values(t, machine, tabulate("sin(x)", []float64{1e6, 3e7, -1e9, 7e12, 9e18})) {
			if math.Abs(v) > 1 {
				t.Errorf("got %v", v)
			}
		}
	})
}

// A program may take the integral part of these, so no rounding error will do.
func TestRootsAndQuotientsThatAreWhole(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		agree(t, machine, program("var x real\nvar y real",
			"loop l: x from 1.0 by 1.0 to 4000.0", "y = sqrt(x * x)", "if y != x goto wrong",
			"if x * 37.0 / -y != -37.0 goto wrong", "repeat l",
			"loop m: x from -40.0 by 1.0 to 40.0", "y = 2.0 ^ x", "if 1.0 / y * y != 1.0 goto wrong", "if 1.0 / -y * y != -1.0 goto wrong", "repeat m",
			"wrong:", "print print.whirlwind(x)"))
	})
}

func TestMercuryFunctionsAtTheEndsOfItsRange(t *testing.T) {
	for expression, args := range map[string][]float64{
		"sqrt(x)": {1e-76, 3e-76, 2e76, 5e76}, "ln(x)": {1e-76, 5e76}, "1.0 / x": {1e-75, -3e67},
		"exp(x)": {-175, -130, 130, 176}, "angle(x, x)": {1e-67, -4e66},
	} {
		want := values(t, "reference", tabulate(expression, args))
		got := values(t, "mercury", tabulate(expression, args))
		for i := range want {
			if math.Abs(got[i]/want[i]-1) > 1e-6 {
				t.Errorf("%s at %g is %g, want %g", expression, args[i], got[i], want[i])
			}
		}
	}
}

// Mercury's reciprocal takes other roads for a power of two, and for a huge number.
func TestMercuryReciprocalsOfPowersOfTwoAreExact(t *testing.T) {
	page, _ := run(t, "mercury", program("var n int -254..255\nvar x real",
		"loop l: n from -253 by 1 to 254", "x = scale(1.0, n)",
		"if 1.0 / x * x != 1.0 goto wrong", "x = -x", "if 1.0 / x * x != 1.0 goto wrong", "repeat l",
		`text "1"`, "wrong:"))
	if strings.TrimSpace(page) != "1" {
		t.Error("one of them is not exact")
	}
}

// The angles lie in every eighth of a turn, on both sides of each join.
func TestFunctionsAtTheirJoins(t *testing.T) {
	var angles []float64
	for eighths := -9; eighths <= 9; eighths++ {
		join := float64(eighths) * math.Pi / 4
		angles = append(angles, float64(float32(join-1e-3)), float64(float32(join+1e-3)))
	}
	for expression, args := range map[string][]float64{
		"sin(x)": angles, "cos(x)": angles,
		"ln(x)":           {0.70703119, 0.70703125, 0.99999994, 1.0000001, 1.4140624, 1.4140625},
		"exp(x)":          {-0.3466, -0.3465, -1e-12, 1e-12, 0.3465, 0.3466},
		"angle(x, -0.75)": {-0.7501, -0.75, -0.7499, 0, 0.7499, 0.75, 0.7501},
	} {
		for i, got := range values(t, "mercury", tabulate(expression, args)) {
			want := functions[expression].exact(args[i])
			if math.Abs(got-want) > 1e-7*max(1, math.Abs(want)) {
				t.Errorf("%s at %g is %.9g, want %.9g", expression, args[i], got, want)
			}
		}
	}
}
