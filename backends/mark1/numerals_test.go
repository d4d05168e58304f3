package mark1

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"
)

// backends/printing_test.go tries every layout on every machine. These tests add the two
// forms of a power of two, and the ends of this machine's range.

// exactDecimals returns |x| to more places than any real has.
func exactDecimals(x float64) (whole, fraction string) {
	const places = 1100
	whole, fraction, _ = strings.Cut(big.NewFloat(math.Abs(x)).Text('f', places), ".")
	return strings.TrimPrefix(whole, "0"), fraction
}

// roundNumbers returns the reals nearest to some short decimals, and their neighbours.
func roundNumbers() (all []float64) {
	for tens := -30; tens <= 30; tens++ {
		for _, v := range []float64{1, 2.5, 3} {
			x := held(v * math.Pow10(tens))
			all = append(all, x, held(x*(1+0x1p-37)), held(x*(1-0x1p-37)))
		}
	}
	return all
}

func TestDecimalFindsTheDigitsThatAreHeld(t *testing.T) {
	r := newLibraryRig(t, "z = float(decimal.first(x))\ndo decimal.cut(22)\ndo decimal.put(1, 22)", "")
	for i, x := range append(samples(-1020, 1023), roundNumbers()...) {
		whole, fraction := exactDecimals(x)
		digits := strings.TrimLeft(whole+fraction, "0")
		power := len(digits) - len(fraction)
		if i%2 == 1 {
			x = -x
		}
		r.each(x, 0, func() {
			if got := r.page.String(); got != digits[:22] || r.z() != float64(power) {
				t.Fatalf("%g is .%s × 10^%g, want .%s × 10^%d", x, got, r.z(), digits[:22], power)
			}
		})
	}
}

func markOneLayout(x float64) string {
	switch {
	case math.Abs(x) >= 0x1p38:
		fraction, twos := math.Frexp(x)
		return markOneLayout(fraction/2) + markOneLayout(float64(twos+1))
	case math.Abs(x) < 0x1p-40:
		return "+. "
	}
	sign := "+"
	if x < 0 {
		sign = "-"
	}
	whole, fraction := exactDecimals(x)
	if x == math.Floor(x) {
		return sign + whole + ". "
	}
	return sign + whole + "." + fraction[:10] + " "
}

func TestMarkOneLayout(t *testing.T) {
	r := newLibraryRig(t, "print print.mark1(x)", "")
	numbers := append(samples(-1020, 1023), roundNumbers()...)
	for n := range 110 { // those below 100 take a shorter way
		numbers = append(numbers, float64(n))
	}
	for _, x := range withSigns(numbers) {
		r.each(x, 0, func() {
			if got, want := r.page.String(), markOneLayout(x); got != want {
				t.Fatalf("%.13g prints as %q, want %q", x, got, want)
			}
		})
	}
}

func TestPowersOfTenAreMarkedWithE(t *testing.T) {
	const factorial100 = 9.332621544394415e157
	for _, c := range []struct {
		layout string
		x      float64
		want   string
	}{
		{"print.mercury(x, 0, 2)", 0.0175, " 1.75E-2   "},
		{"print.mercury(x, 0, 2)", -5, "-5.00E0    "},
		{"print.mercury(x, 0, 2)", 0, " 0.00E-128  "},
		{"print.mercury(x, 3, 9)", factorial100, " 9.332621544E157  "},
		{"print.unicode(x)", 0.0175, "1.75000000E-2"},
		{"print.unicode(x)", -factorial100, "-9.33262154E157"},
		{"print.whirlwind(x)", factorial100, "+.93326215+158"},
	} {
		r := newLibraryRig(t, "print "+c.layout, "")
		r.each(c.x, 0, func() {
			if got := r.page.String(); got != c.want {
				t.Errorf("%s of %g printed %q, want %q", c.layout, c.x, got, c.want)
			}
		})
	}
}

func TestReadGivesTheNearestReal(t *testing.T) {
	numbers := []string{"0", "-0.0", "+.5", "5.", "-4", "0.001", "274877906943", "1,-400", "0,999", "8.9,307", "-3, -308.",
		"123456789012345678901234567890.5", "0.000000000000000000000000000000123", "1,-99999999999"}
	random := rand.New(rand.NewPCG(1951, 6))
	for range 200 {
		numbers = append(numbers, fmt.Sprintf("%.*f", random.IntN(25), random.NormFloat64()*1000),
			fmt.Sprintf("%.12f,%+d", random.Float64(), random.IntN(600)-300))
	}
	r := newLibraryRig(t, "z = read()", strings.Join(numbers, " \n")+"\n")
	for _, number := range numbers {
		text := strings.TrimSuffix(strings.NewReplacer(",", "e", " ", "").Replace(number), ".")
		want := 0.0
		if exact, _, err := big.ParseFloat(text, 10, fractionDigits, big.ToNearestEven); err == nil {
			want, _ = exact.Float64()
		}
		if fault := r.turn(); fault != "" || r.z() != want {
			t.Fatalf("%s is read as %.13g with the fault %q, want %.13g", number, r.z(), fault, want)
		}
	}
}

func TestReadRefusesWhatIsNoNumber(t *testing.T) {
	for data, want := range map[string]string{
		"A": "data", "1B": "data", "-": "data", ".": "data", "1.2.3": "data", "1-2": "data", "--1": "data", ",5": "data",
		"1,": "data", "1,2,3": "data", "1,2.5": "data", "1=": "data", "1,309": "overflow", "1,99999999999": "overflow",
	} {
		if got := newLibraryRig(t, "z = read()", data+"\n").turn(); got != want {
			t.Errorf("%s gives the fault %q, want %s", data, got, want)
		}
	}
}

func TestAnIndexIsReadExactly(t *testing.T) {
	for data, want := range map[string]float64{
		"15": 15, "0": 0, "3.0": 3, "-3.000": -3, "-2.5": -3, "2.5,+10": 25e9, "1200,-2": 12, "-4": -4,
		"2.99999999999999999": 2, "-3.00000000000000001": -4, "-4.00000000000000001": -5, "3.00000000000000001": 3,
		"274877906942.7": 274877906942,
	} {
		r := newLibraryRig(t, "do wide.read()\nz = wide.high * 1000000.0 + wide.low", data+"\n")
		if fault := r.turn(); fault != "" || r.z() != want {
			t.Errorf("%s is read as %.0f with the fault %q, want %.0f", data, r.z(), fault, want)
		}
	}
}
