package mark1

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/mark1"
)

// A kernelRig is a machine that holds kernel.asm, and for each routine a caller that stops when it returns.
type kernelRig struct {
	t       *testing.T
	machine machines.Machine
	symbols map[string]int
}

// kernelCaller takes x and y, or n, and leaves z and n.
const kernelCaller = `
call.%[1]s: T/ x
	TO x+2,4
	/K y
	TO y+2,5
	TO n,1
link.%[1]s: TO link.%[1]s,7
	/P {fp.%[1]s-1}
	/S z
	TB z+2,4
	TB n,1
done.%[1]s: /Q fp.minus1
`

func newKernelRig(t *testing.T) *kernelRig {
	source, err := os.ReadFile("kernel.asm")
	if err != nil {
		t.Fatal(err)
	}
	// The lines of data come first, where none is at the end of a tube.
	code, data, _ := strings.Cut(string(source), ".section variable")
	text := data + "x: .block 4\ny: .block 4\nz: .block 4\nn: 0\n.org 128\nfault.overflow: /Q fp.minus1\n" + code
	for _, name := range strings.Fields("add mul float floor") {
		text += fmt.Sprintf(kernelCaller, name)
	}
	text = regexp.MustCompile(`(?m)^\.section.*`).ReplaceAllString(text, "")
	assembly, err := mark1.Model.Assemble("kernel", withoutLiterals(text)+".start call.add\n")
	if err != nil {
		t.Fatal(err)
	}
	tape, err := mark1.Model.Punch(assembly.Image)
	if err != nil {
		t.Fatal(err)
	}
	r := &kernelRig{t: t, machine: mark1.Model.New(machines.Devices{}), symbols: assembly.Symbols}
	if err := r.machine.Load(tape); err != nil {
		t.Fatal(err)
	}
	return r
}

// withoutLiterals gives each a line at the end, as the linker would.
func withoutLiterals(text string) string {
	var pool []string
	text = regexp.MustCompile(`\{.*\}`).ReplaceAllStringFunc(text, func(literal string) string {
		name := fmt.Sprint("literal.", len(pool))
		pool = append(pool, name+": "+signed(strings.Trim(literal, "{}"))+"\n")
		return name
	})
	return text + strings.Join(pool, "")
}

// A storedReal is the fraction F and the exponent e of real.go.
type storedReal struct {
	fraction int64
	e        int
}

var storedZero = storedReal{0, -exponentBias}

// exact has digits enough for any sum.
func (x storedReal) exact() *big.Float {
	f := new(big.Float).SetPrec(4 * exponentBias).SetInt64(x.fraction)
	return f.SetMantExp(f, x.e-fractionDigits)
}

func (r *kernelRig) setLines(name string, lines ...int64) {
	for i, line := range lines {
		r.machine.Deposit(r.symbols[name]+i, machines.Word(line&(1<<lineDigits-1)))
	}
}

func (r *kernelRig) setReal(name string, x storedReal) {
	r.setLines(name, x.fraction, x.fraction>>lineDigits, int64(2*(x.e+exponentBias)))
}

// call reports whether a routine returns, and does not overflow.
func (r *kernelRig) call(routine string) bool {
	const plenty = 200 // orders
	r.machine.Start(r.symbols["call."+routine])
	stop := r.machine.Run(plenty)
	returned := stop.Address == r.symbols["done."+routine]
	if !returned && stop.Address != r.symbols["fault.overflow"] {
		r.t.Fatalf("%s stopped with %+v", routine, stop)
	}
	return returned
}

func (r *kernelRig) result() storedReal {
	z := r.symbols["z"]
	fraction := int64(intValue(r.machine.Examine, z, 1))<<lineDigits + int64(r.machine.Examine(z))
	return storedReal{fraction, intValue(r.machine.Examine, z, exponentLine)/2 - exponentBias}
}

func (x storedReal) isWellFormed() bool {
	size := max(x.fraction, -x.fraction)
	normal := 1<<(fractionDigits-1) <= size && size <= 1<<fractionDigits
	inRange := -exponentBias <= x.e && x.e < exponentBias
	return x == storedZero || normal && inRange
}

// check holds an operation to its exact result: it must be the nearest number that there is.
func (r *kernelRig) check(routine string, x, y storedReal) {
	want := x.exact()
	switch routine {
	case "add":
		want.Add(want, y.exact())
	case "mul":
		want.Mul(want, y.exact())
	}
	r.setReal("x", x)
	r.setReal("y", y)
	returned := r.call(routine)
	got := r.result()

	// A power of two may be taken in either form, so each limit of the range is one binade wide.
	e := want.MantExp(nil)
	switch {
	case !returned:
		rounded := new(big.Float).SetPrec(fractionDigits).Set(want)
		if rounded.MantExp(nil) < exponentBias {
			r.t.Fatalf("%s of %v and %v overflows", routine, x, y)
		}
		return
	case !got.isWellFormed():
		r.t.Fatalf("%s of %v and %v is %v, which is no real", routine, x, y, got)
	case got == storedZero && e <= 1-exponentBias:
		return
	}
	halfPlace := e - fractionDigits - 1
	if routine != "mul" && max(x.e-y.e, y.e-x.e) > fractionDigits {
		halfPlace++ // the lesser is dropped, though the places are closer just below a power of two
	}
	difference := new(big.Float).Sub(want, got.exact())
	allowed := new(big.Float).SetMantExp(big.NewFloat(1), halfPlace)
	wrongZero := want.Sign() == 0 && got != storedZero
	if wrongZero || difference.Abs(difference).Cmp(allowed) > 0 {
		r.t.Fatalf("%s of %v and %v is %v, want %.14g", routine, x, y, got, want)
	}
}

var operations = []string{"add", "mul"}

// edgeReals returns zero, and the fractions at which a carry or a sign changes with each of some exponents.
func edgeReals(exponents ...int) []storedReal {
	const least, most = 1 << (fractionDigits - 1), 1 << fractionDigits
	reals := []storedReal{storedZero}
	for _, e := range exponents {
		for _, f := range []int64{least, least + 1, least + 1<<lineDigits, 3 * least / 2, most - 1, most} {
			reals = append(reals, storedReal{f, e}, storedReal{-f, e})
		}
	}
	return reals
}

func TestKernelAtTheEdges(t *testing.T) {
	r := newKernelRig(t)
	for _, x := range edgeReals(-1024, -1023, 0, 512, 1023) {
		for _, y := range edgeReals(-1024, -1, 0, 1, 2, 18, 19, 20, 37, 38, 39, 40, 512, 1022, 1023) {
			for _, routine := range operations {
				r.check(routine, x, y)
			}
		}
	}
}

func TestKernelOnSeededOperands(t *testing.T) {
	r := newKernelRig(t)
	random := rand.New(rand.NewPCG(1951, 2))
	const least = 1 << (fractionDigits - 1)
	pick := func() storedReal {
		sign := int64(2*random.IntN(2) - 1)
		return storedReal{sign * (least + random.Int64N(least)), random.IntN(45) - 22}
	}
	for range 5000 {
		x, y := pick(), pick()
		for _, routine := range operations {
			r.check(routine, x, y)
		}
		// Any number of leading digits cancel.
		near := storedReal{-x.fraction ^ random.Int64N(1<<random.IntN(fractionDigits-1)), x.e}
		r.check("add", x, near)
	}
}

func TestFloatIsExact(t *testing.T) {
	r := newKernelRig(t)
	for k := range lineDigits - 1 {
		for _, n := range []int64{1<<k - 1, 1 - 1<<k, 1 << k / 2, -1 << k / 2} {
			r.setLines("n", n)
			r.call("float")
			got := realValue(r.machine.Examine, r.symbols["z"])
			if got != float64(n) || !r.result().isWellFormed() {
				t.Errorf("%d becomes %v", n, r.result())
			}
		}
	}
}

func TestFloorSaturates(t *testing.T) {
	r := newKernelRig(t)
	for _, x := range edgeReals(-1024, -3, -2, -1, 0, 1, 2, 10, 17, 18, 19, 20, 1023) {
		r.setReal("x", x)
		r.call("floor")
		value, _ := x.exact().Float64()
		want := int(max(-largestInteger-1, min(math.Floor(value), largestInteger+1)))
		got := intValue(r.machine.Examine, r.symbols["n"], 0)
		if got != want {
			t.Errorf("the floor of %v is %d, want %d", value, got, want)
		}
	}
}

func TestConstantsHaveTheirForm(t *testing.T) {
	// 0.75 × 2^2 has F = 3 × 2^36, and -0.5 × 2^0 has F = -2^37.
	for v, want := range map[float64]string{0: "+0 +0 +0", 3: "+0 +196608 +2052", -0.5: "+0 -131072 +2048"} {
		words, ok := realWords(v)
		if got := strings.Join(words, " "); !ok || got != want {
			t.Errorf("%v is written %s, want %s", v, got, want)
		}
	}
	for _, v := range []float64{1e308, 1e-310, math.Inf(1), math.NaN()} {
		if _, ok := realWords(v); ok {
			t.Errorf("%v is taken to be in range", v)
		}
	}
}

// signed gives a sum the sign that tells it from an order.
func signed(sum string) string {
	if strings.HasPrefix(sum, "-") {
		return sum
	}
	return "+" + sum
}
