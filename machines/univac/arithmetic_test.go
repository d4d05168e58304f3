package univac

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"
)

// words favours small numbers, long runs of ones and both signs.
var words = rapid.Custom(func(t *rapid.T) word {
	w := rapid.Uint64Range(0, wordMask).Draw(t, "bits")
	if rapid.Bool().Draw(t, "complemented") {
		w ^= wordMask
	}
	return rotateWord(w, rapid.SampledFrom([]uint{0, 0, 9, 26, 35}).Draw(t, "rotation"))
})

func pattern(a double) *big.Int {
	n := new(big.Int).SetUint64(a.left)
	return n.Lsh(n, wordBits).Or(n, new(big.Int).SetUint64(a.right))
}

var allOnes = pattern(double{wordMask, wordMask})

func value(a double) *big.Int {
	n := pattern(a)
	if n.Bit(71) == 1 {
		n.Sub(n, allOnes)
	}
	return n
}

func TestFixedPointAgainstBig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		x, y := words.Draw(t, "x"), words.Draw(t, "y")
		a, b := double{words.Draw(t, "AL"), words.Draw(t, "AR")}, double{x, y}
		same := func(what string, got, want *big.Int) {
			if got.Cmp(want) != 0 {
				t.Fatalf("%s is %o, want %o", what, got, want)
			}
		}

		difference := new(big.Int).Sub(pattern(a), pattern(b))
		if difference.Sign() < 0 {
			difference.Add(difference, allOnes)
		}
		same("difference", pattern(a.minus(b)), difference)
		same("short sum", pattern(widen(integer(x)+integer(y))), pattern(double{}.plus(extend(x)).plus(extend(y))))
		same("product", value(product(x, y)), new(big.Int).Mul(value(extend(x)), value(extend(y))))

		k := rapid.UintRange(0, 127).Draw(t, "k")
		rotated := new(big.Int).Lsh(pattern(a), k%72)
		rotated.Or(rotated, new(big.Int).Rsh(rotated, 72)).And(rotated, allOnes)
		same("rotation", pattern(a.rotate(k)), rotated)

		q, r, ok := a.divide(x)
		wantQ, wantR := new(big.Int), new(big.Int)
		fits := integer(x) != 0
		if fits {
			wantQ.DivMod(value(a), value(extend(x)), wantR)
			fits = wantQ.BitLen() < wordBits
		}
		if ok != fits {
			t.Fatalf("divide succeeded: %v, want %v", ok, fits)
		} else if ok {
			same("quotient", value(extend(q)), wantQ)
			same("remainder", value(split(r)), wantR)
		}
	})
}

// exact has room for any sum or product of floating words.
func exact() *big.Float { return new(big.Float).SetPrec(400) }

func floatValue(w word) *big.Float {
	x := exact().SetUint64(magnitude(w) % (1 << 27))
	x.SetMantExp(x, int(magnitude(w)>>27)-155)
	if w >= signBit {
		x.Neg(x)
	}
	return x
}

func packExactly(x *big.Float, r rounding) word {
	mode := map[rounding]big.RoundingMode{rounded: big.ToNearestAway, truncated: big.ToZero}[r]
	g := new(big.Float)
	c := new(big.Float).SetMode(mode).SetPrec(27).Set(x).MantExp(g) + 128
	if x.Sign() == 0 || c < 0 {
		return 0
	} else if c > 255 {
		return tooLarge
	}
	f, _ := g.SetMantExp(g.Abs(g), 27).Uint64()
	if x.Sign() < 0 {
		return (word(c)<<27 | f) ^ wordMask
	}
	return word(c)<<27 | f
}

func TestFloatingPointAgainstBig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := rapid.IntRange(0, 255).Draw(t, "c")
		draw := func(c int) word {
			w := word(uint8(c))<<27 | words.Draw(t, "f")&mantissaMask | rapid.SampledFrom([]word{1 << 26, 0}).Draw(t, "first bit")
			return w ^ rapid.SampledFrom([]word{0, wordMask}).Draw(t, "sign")
		}
		x, y := draw(c), draw(c+rapid.IntRange(-128, 128).Draw(t, "shift"))
		for _, r := range []rounding{rounded, truncated} {
			same := func(what string, got word, exactly *big.Float) {
				if want := packExactly(exactly, r); got != want {
					t.Fatalf("%s of %012o and %012o, rounding %v, is %012o, want %012o", what, x, y, r == rounded, got, want)
				}
			}
			same("sum", r.add(x, y), exact().Add(floatValue(x), floatValue(y)))
			same("product", r.multiply(x, y), exact().Mul(floatValue(x), floatValue(y)))
			same("NP", r.pack(integer(y), c), exact().SetMantExp(exact().SetInt64(integer(y)), c-155))
			if !isFloatingZero(y) {
				same("quotient", r.divide(x, y), exact().Quo(floatValue(x), floatValue(y)))
			}
		}
	})
}

func TestFloat(t *testing.T) {
	for v, want := range map[float64]word{
		0: 0, 1: 0o201400000000, -1: 0o576377777777, 0.5: 0o200400000000, 10: 0o204500000000, 400: 0o211620000000,
		0.1: 0o175631463146, 0.01: 0o172507534122, 1.0 / 3: 0o177525252525, math.Pi: 0o202622077325,
		0x1p-129: 0o000400000000, 0x1p127 - 0x1p100: 0o377777777777,
	} {
		if got, ok := Float(v); !ok || got != want {
			t.Errorf("Float(%g) = %012o, %v; want %012o", v, got, ok, want)
		}
	}
	for _, v := range []float64{0x1p127 - 0x1p99, -1e39, 1e-39, math.Inf(1), math.NaN()} {
		if got, ok := Float(v); ok || got != 0 {
			t.Errorf("Float(%g) = %012o, %v", v, got, ok)
		}
	}
}
