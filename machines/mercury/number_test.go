package mercury

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autocode/autocode/machines"
)

// numberOf reads four cells.
func numberOf(cells string) number { return unpack((*[4]cell)(numbers[cell](cells))) }

// obey gives the accumulator after one order on a and l.
func obey(t *testing.T, m *machine, function int, a, l number) (number, machines.Reason) {
	t.Helper()
	m.Deposit(0, word(t, fmt.Sprintf("%d0 28", function)))
	m.core.setLong(14, l)
	m.a = a
	m.Start(0)
	stop := m.Run(1)
	return m.a, stop.Reason
}

func TestWorkedArithmetic(t *testing.T) {
	const zero, one, three, five, tenth = "768 0 0 0", "1 0 0 256", "2 0 0 384", "3 0 0 320", "1021 410 614 409"
	for _, c := range []struct {
		function   int
		a, l, want string
	}{
		{44, "1 0 0 480", three, "3 0 0 312"},
		{51, "2 0 0 288", "0 0 0 256", "1 2 0 736"},
		{42, one, one, "2 1 0 256"},
		{43, one, one, "997 0 0 256"},
		{45, one, one, zero},
		{46, one, one, "2 0 0 256"},
		{50, three, three, "4 1 0 288"},
		{52, three, three, "4 0 0 288"},
		{50, zero, five, "768 0 0 256"},
		{42, zero, five, five},
		{54, tenth, tenth, "989 164 860 163"},
		{78, "2 0 0 480", zero, "29 3 0 0"},
		{78, "2 0 0 544", zero, "29 1020 1023 1023"},
		{47, zero, "0 0 0 512", one}, // -(-1) does not fit unshifted
		{40, one, "300 5 0 0", "300 5 0 0"},
	} {
		if got, _ := obey(t, newMachine(machines.Devices{}), c.function, numberOf(c.a), numberOf(c.l)); got != numberOf(c.want) {
			t.Errorf("%d on %s and %s gives %v, want %v", c.function, c.a, c.l, got, numberOf(c.want))
		}
	}
}

// slowly follows the rules one place at a time, in unbounded integers.
func slowly(function int, a, l number) (result number, overflowed bool) {
	x, v, y := big.NewInt(a.x), big.NewInt(l.x), a.y
	if function%2 == 1 {
		v.Neg(v)
	}
	round := slices.Contains([]int{42, 43, 50, 51}, function)
	force := func() {
		if round {
			x.SetBit(x, 0, 1)
		}
	}
	halve := func() {
		x.Rsh(x, 1)
		y++
	}
	fits := func(bits uint) bool {
		top := new(big.Int).Rsh(x, bits).Int64()
		return top == 0 || top == -1
	}
	switch {
	case function < 50:
		shift := uint(max(a.y-l.y, l.y-a.y))
		if y < l.y {
			x, v, y = v, x, l.y
		}
		round = round && shift < 32
		if shift < 32 {
			x.Add(x, v.Rsh(v, shift))
		}
		if function >= 46 && (shift < 32 || !fits(29)) {
			halve()
		}
	case function < 54:
		x.Rsh(x.Mul(x, v), 29)
		y += l.y
	default:
		x.Mod(x.Mul(x, v), big.NewInt(1<<29))
		y += l.y - 29
	}
	if function%10 < 4 || function == 44 || function == 45 {
		force()
		if !fits(29) {
			halve()
			force()
		}
		for ; x.Sign() != 0 && fits(28); y-- {
			x.Lsh(x, 1)
		}
		if x.Sign() == 0 {
			y = -256
		}
	}
	if y > 255 {
		return a, true
	}
	return number{x.Int64(), max(y, -256)}, false
}

func TestArithmeticAgainstBigIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	edges := []int64{0, 1, -1, 1 << 28, -1 << 28, 1<<29 - 1, -1 << 29}
	draw := func(spread int) number {
		a := number{random.Int64N(1<<30) - 1<<29, random.IntN(2*spread) - spread}
		switch random.IntN(4) {
		case 0:
			a.x = edges[random.IntN(len(edges))]
		case 1:
			a.x >>= random.IntN(30)
		}
		return a
	}
	trials := 10000
	if testing.Short() {
		trials = 1000
	}
	m := newMachine(machines.Devices{})
	for _, function := range []int{42, 43, 44, 45, 46, 47, 50, 51, 52, 53, 54, 55} {
		for i := range trials {
			spread := []int{2, 24, 512}[i%3]
			a, l := draw(spread), draw(spread)
			want, overflowed := slowly(function, a, l)
			if got, reason := obey(t, m, function, a, l); got != want || overflowed != (reason == machines.Overflow) {
				t.Fatalf("%d on %v and %v gives %v (%v), want %v (%v)", function, a, l, got, reason, want, overflowed)
			}
		}
	}
}

func TestLongIsNearest(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 20000 {
		v := math.Ldexp(random.NormFloat64(), random.IntN(400)-200)
		want, _ := new(big.Float).SetPrec(fractionBits).SetFloat64(v).Float64()
		if words, ok := Long(v); !ok || Value(words) != want {
			t.Fatalf("Long(%g) is %g, %v; want %g", v, Value(words), ok, want)
		}
	}
}

func TestLongAtTheEdges(t *testing.T) {
	for v, cells := range map[float64]string{
		0: "768 0 0 0", 1: "1 0 0 256", -1: "0 0 0 512", -0.5: "1023 0 0 512", 10: "4 0 0 320",
		0.1: "1021 410 614 409", 1 - 1e-12: "1 0 0 256", 0x1p-257: "768 0 0 256", -0x1p255: "255 0 0 512",
	} {
		c := numbers[cell](cells)
		if got, ok := Long(v); !ok || got != [2]machines.Word{join(c[0], c[1]), join(c[2], c[3])} {
			t.Errorf("Long(%g) = %v, %v; want cells %s", v, got, ok, cells)
		}
	}
	for _, v := range []float64{0x1p255, 0x1p-258, -0x1p-257, math.Inf(1), math.NaN()} {
		if _, ok := Long(v); ok {
			t.Errorf("Long(%g) is in range", v)
		}
	}
}
