package whirlwind

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

var floatRules = []string{"fp.add", "fp.sub", "fp.mul", "fp.div", "fp.divinto"}

// checkRule applies a rule to the accumulator and x, and compares the result
// with exact arithmetic. The error allowed is in units of the 30th digit; 64
// of them make a unit in the last place of a stored number.
func (r *floatRig) checkRule(t failer, routine string, x float64) {
	t.Helper()
	rule := strings.TrimSuffix(routine, extendedSuffix)
	a, b, want := r.value(), exactly(x), exactly(0)
	what := fmt.Sprintf("%.8x %s %x", a, routine, x)
	if rule == "fp.divinto" {
		a, b = b, a
	}
	var units float64
	switch rule {
	case "fp.add":
		want.Add(a, b)
		units = 2
	case "fp.sub":
		want.Sub(a, b)
		units = 2
	case "fp.mul":
		want.Mul(a, b)
		units = 4
	default:
		if b.Sign() == 0 {
			if fault := r.try(t, routine, x); fault != "fault.division" {
				t.Fatalf("%s: fault %q", what, fault)
			}
			return
		}
		want.Quo(a, b)
		units = 10
	}
	r.call(t, routine, x)

	// A sum that cancels keeps the error of the digits that were shifted off.
	exponent := want.MantExp(nil)
	if rule == "fp.add" || rule == "fp.sub" {
		exponent = max(exponent, b.MantExp(nil))
	}
	bound := exactly(0).SetMantExp(exactly(units), exponent-accumulatorDigits)
	if max(a.MinPrec(), b.MinPrec()) <= fractionDigits {
		bound.SetMantExp(exactly(units), want.MantExp(nil)-accumulatorDigits)
	}
	if want.MinPrec() <= fractionDigits && max(a.MinPrec(), b.MinPrec()) < accumulatorDigits {
		bound = exactly(0)
	}
	got := r.value()
	if miss := exactly(0).Sub(got, want); miss.Abs(miss).Cmp(bound) > 0 {
		t.Fatalf("%s = %.8x, want %.12x within %x", what, got, want, bound)
	}
}

// checkStore stores the accumulator, and compares that with pack.
func (r *floatRig) checkStore(t failer) {
	t.Helper()
	const old = 1954
	v, _ := r.value().Float64()
	fault := r.try(t, "fp.store", old)
	want, ok := pack(v)
	wantFault := ""
	if !ok && math.Abs(v) > 1 {
		want, _ = pack(old)
		wantFault = "fault.overflow"
	}
	if got := r.operand(); got != want || fault != wantFault {
		t.Fatalf("storing %x gives %06o %s, want %06o %s", v, got, fault, want, wantFault)
	}
	if fault == "" {
		r.expect(t, "the accumulator after storing", unpack(want))
	}
}

func TestFloatLoadAndStore(t *testing.T) {
	r := newFloatRig(t)
	checkSeeded(t, func(t *rapid.T) {
		x := drawReal(t, fractionDigits, -63, 63)
		r.call(t, "fp.load", x)
		r.expect(t, "fp.load", x)
		r.checkStore(t)
		r.set(drawReal(t, accumulatorDigits, -66, 66))
		r.checkStore(t)
	})
}

func TestFloatRulesAgainstExactArithmetic(t *testing.T) {
	r := newFloatRig(t)
	for _, rule := range floatRules {
		t.Run(rule, func(t *testing.T) {
			checkSeeded(t, func(t *rapid.T) {
				spread := rapid.SampledFrom([]int{1, 18, 63}).Draw(t, "spread")
				digits := rapid.SampledFrom([]int{fractionDigits, accumulatorDigits}).Draw(t, "digits")
				r.set(drawReal(t, digits, -spread, spread))
				r.checkRule(t, rule, drawReal(t, fractionDigits, -spread, spread))
			})
		})
	}
}

func TestFloatRulesOnEveryPairOfEdges(t *testing.T) {
	exponents := []int{-63, 0, 1, 15, 29, 30, 63}
	if testing.Short() {
		exponents = []int{-63, 0, 15}
	}
	edges := func(digits int) []float64 {
		values := []float64{0}
		unit := math.Ldexp(1, -digits)
		for _, x := range []float64{0.5, 0.5 + unit, 0.5 + 0x1p-15 - unit, 0.5 + 0x1p-15, 0.75, 1 - 0x1p-15, 1 - unit} {
			for _, y := range exponents {
				values = append(values, math.Ldexp(x, y), math.Ldexp(-x, y))
			}
		}
		return values
	}
	r := newFloatRig(t)
	for _, rule := range floatRules {
		for _, a := range append(edges(fractionDigits), edges(accumulatorDigits)...) {
			for _, x := range edges(fractionDigits) {
				r.set(a)
				r.checkRule(t, rule, x)
				if x != 0 && a != 0 {
					r.checkStore(t)
				}
			}
		}
	}
}

func TestFloatWholeQuotientsAreExact(t *testing.T) {
	r := newFloatRig(t)
	checkSeeded(t, func(t *rapid.T) {
		digits := rapid.IntRange(1, fractionDigits-1).Draw(t, "digits")
		a := drawReal(t, digits, digits, digits)
		b := drawReal(t, fractionDigits-digits, fractionDigits-digits, fractionDigits-digits)
		r.set(a)
		r.checkRule(t, "fp.mul", b)
		r.checkRule(t, "fp.div", b)
		r.set(a)
		r.checkRule(t, "fp.divinto", a*b)
	})
}

func TestFloatChainsWithoutAStore(t *testing.T) {
	r := newFloatRig(t)
	checkSeeded(t, func(t *rapid.T) {
		r.call(t, "fp.load", drawReal(t, fractionDigits, -4, 4))
		for _, rule := range rapid.SliceOfN(rapid.SampledFrom(floatRules), 2, 8).Draw(t, "rules") {
			r.checkRule(t, rule, drawReal(t, fractionDigits, -4, 4))
		}
		r.checkStore(t)
	})
}

func TestFloatCancellationUsesAllThirtyDigits(t *testing.T) {
	r := newFloatRig(t)
	for _, sign := range []float64{1, -1} {
		r.set(sign * (0.75 + 0x1p-30))
		r.call(t, "fp.sub", sign*0.75)
		r.expect(t, "the last digit", sign*0x1p-30)
		r.set(sign * (0.75 - 0x1p-30))
		r.call(t, "fp.sub", sign*0.75)
		r.expect(t, "the last digit, borrowed", -sign*0x1p-30)
	}
}

func TestFloatExponentNeverFillsItsWord(t *testing.T) {
	r := newFloatRig(t)
	r.setInteger("scale.n", 511)
	for _, c := range []struct {
		routine string
		x       float64
		fault   string
	}{
		{"fp.mul", 0x1p62, "fault.overflow"},
		{"fp.mul", 0x1.fp62, "fault.overflow"},
		{"fp.div", 0x1p-64, "fault.overflow"},
		{"scale", 0, "fault.overflow"},
		{"fp.mul", -0x1p-64, ""},
		{"fp.div", 0x1p62, ""},
	} {
		r.call(t, "fp.load", 1)
		fault := ""
		for i := 0; i < 1000 && fault == ""; i++ {
			fault = r.try(t, c.routine, c.x)
		}
		if fault != c.fault || fault == "" && r.value().Sign() != 0 {
			t.Errorf("a chain of %s %x ends with %x and fault %q", c.routine, c.x, r.value(), fault)
		}
	}
}

func TestFloatRoutinesWithoutAnOperand(t *testing.T) {
	r := newFloatRig(t)
	check := func(t failer, v float64, n int) {
		r.setInteger("scale.n", n)
		for routine, want := range map[string]float64{
			"fp.neg": -v, "fp.abs": math.Abs(v), "entier": math.Floor(v), "scale": math.Ldexp(v, n),
		} {
			r.set(v)
			r.call(t, routine, 0)
			r.expect(t, fmt.Sprintf("%s %x", routine, v), want)
		}
		_, exponent := math.Frexp(v)
		for routine, want := range map[string]int{
			"fp.floor": int(max(-16383, min(math.Floor(v), 16383))), "exponent": exponent,
		} {
			r.set(v)
			r.call(t, routine, 0)
			if got := r.word("n"); got != withSign(max(want, -want), want < 0) {
				t.Fatalf("%s %x = %06o, want %d", routine, v, got, want)
			}
			r.expect(t, "the accumulator after "+routine, v)
		}
	}
	for _, v := range []float64{0, 0x1p-64, 0.5, 1, 16382.5, 16383, 16383.5, 16384, 32767.5, 32768, 0x1p29 - 0.5, 0x1p30 - 1} {
		check(t, v, 0)
		check(t, -v, 0)
	}
	checkSeeded(t, func(t *rapid.T) {
		check(t, drawReal(t, accumulatorDigits, -20, 40), rapid.IntRange(-511, 511).Draw(t, "n"))
	})
}

func TestFloatTakesEveryIntegerWord(t *testing.T) {
	r := newFloatRig(t)
	for w := range 1 << 16 {
		r.setWord("n", uint16(w))
		want := float64(r.integer("n"))
		r.call(t, "fp.float", 0)
		r.expect(t, "fp.float", want)
	}
	r.set(0.75)
	r.setWord("scale.n", 0o177777)
	r.call(t, "scale", 0)
	r.expect(t, "scaling by -0", 0.75)
}

// The operands have either sign, and sizes spread evenly in the logarithm from
// 1/16 to 16. The count includes the words of the call.
func TestFloatMeanOrders(t *testing.T) {
	r := newFloatRig(t)
	random := rand.New(rand.NewPCG(19, 54))
	draw := func() float64 { return math.Copysign(math.Exp2(8*random.Float64()-4), random.Float64()-0.5) }
	for _, c := range []struct {
		routine string
		budget  float64
	}{
		{"fp.load", 17}, {"fp.store", 26}, {"fp.add", 56}, {"fp.sub", 58}, {"fp.mul", 42},
		{"fp.div", 83}, {"fp.divinto", 81}, {"fp.neg", 10}, {"fp.abs", 7}, {"fp.floor", 20}, {"entier", 45},
	} {
		const calls = 2000
		var total int64
		for range calls {
			r.set(draw())
			r.call(t, c.routine, draw())
			total += r.orders
		}
		mean := float64(total) / calls
		t.Logf("%-10s %5.1f orders", c.routine, mean)
		if mean > c.budget {
			t.Errorf("%s takes %.1f orders, over its budget of %v", c.routine, mean, c.budget)
		}
	}
}

func TestFloatRulesWithExtendedOperands(t *testing.T) {
	r := newFloatRig(t)
	for _, rule := range floatRules {
		t.Run(rule, func(t *testing.T) {
			checkSeeded(t, func(t *rapid.T) {
				spread := rapid.SampledFrom([]int{1, 18, 1000}).Draw(t, "spread")
				digits := rapid.SampledFrom([]int{fractionDigits, accumulatorDigits}).Draw(t, "digits")
				r.set(drawReal(t, digits, -spread, spread))
				r.checkRule(t, rule+extendedSuffix, drawReal(t, digits, -spread, spread))
			})
		})
	}
}

func TestExtendedLoadAndStoreLoseNothing(t *testing.T) {
	r := newFloatRig(t)
	checkSeeded(t, func(t *rapid.T) {
		x := drawReal(t, accumulatorDigits, -1000, 1000)
		r.call(t, "fp.load.x", x)
		r.expect(t, "fp.load.x", x)
		r.call(t, "fp.store.x", 1954)
		if got := extendedValue(r.machine.Examine, r.symbols["x"]); got != x {
			t.Fatalf("storing %x gives %x", x, got)
		}
	})
}
