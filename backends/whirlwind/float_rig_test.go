package whirlwind

import (
	"flag"
	"fmt"
	"math"
	"math/big"
	"os"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
	ww "github.com/autocode/autocode/machines/whirlwind"
	"pgregory.net/rapid"
)

// accumulatorDigits is the length of the fraction in fp.hi and fp.lo.
const accumulatorDigits = 30

// A floatRig is a machine holding the arithmetic routines, and for each a
// caller that stops when it returns.
type floatRig struct {
	machine machines.Machine
	symbols map[string]int
	orders  int64 // of the last call, from its sp to the order after its words
}

// A failer is a *testing.T or a *rapid.T.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func newFloatRig(t *testing.T) *floatRig {
	t.Helper()
	var text strings.Builder
	for _, file := range []string{"float.asm", "float_rules.asm", "float_whole.asm", "float_extended.asm"} {
		source, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		text.Write(source)
	}
	text.WriteString("fault.overflow: si 0\nfault.division: si 0\nscale.n: +0\nn: +0\nx: .block 3\n")
	for _, name := range strings.Fields("fp.load fp.store fp.add fp.sub fp.mul fp.div fp.divinto") {
		fmt.Fprintf(&text, "call.%s: ca n\nsp %[1]s\nca x\nts n\ndone.%[1]s: si 0\n", name)
		fmt.Fprintf(&text, "call.%s: ca n\nsp %[1]s\nca x\nts n\ndone.%[1]s: si 0\n", name+extendedSuffix)
	}
	for _, name := range strings.Fields("fp.neg fp.abs fp.float fp.floor entier exponent scale") {
		fmt.Fprintf(&text, "call.%s: ca n\nsp %[1]s\nts n\ndone.%[1]s: si 0\n", name)
	}
	assembly, err := ww.Model.Assemble("float", text.String())
	if err != nil {
		t.Fatal(err)
	}
	tape, err := ww.Model.Punch(assembly.Image)
	if err != nil {
		t.Fatal(err)
	}
	r := &floatRig{machine: ww.Model.New(machines.Devices{}), symbols: assembly.Symbols}
	if err := r.machine.Load(tape); err != nil {
		t.Fatal(err)
	}
	return r
}

func (r *floatRig) word(name string) uint16 { return uint16(r.machine.Examine(r.symbols[name])) }

func (r *floatRig) setWord(name string, w uint16) {
	r.machine.Deposit(r.symbols[name], machines.Word(w))
}

func (r *floatRig) integer(name string) int {
	n, negative := splitSign(r.word(name))
	if negative {
		return -n
	}
	return n
}

func (r *floatRig) setInteger(name string, n int) { r.setWord(name, withSign(max(n, -n), n < 0)) }

func (r *floatRig) operand() [2]uint16 {
	return [2]uint16{r.word("x"), uint16(r.machine.Examine(r.symbols["x"] + 1))}
}

// try calls a routine with x as its operand, and names the fault if there is
// one. If there is none, it checks what float.asm promises of the accumulator.
func (r *floatRig) try(t failer, routine string, x float64) (fault string) {
	t.Helper()
	for i, w := range operandWords(t, routine, x) {
		r.machine.Deposit(r.symbols["x"]+i, machines.Word(w))
	}
	r.machine.Start(r.symbols["call."+routine])
	before := r.machine.Clock().Orders
	stop := r.machine.Run(200)
	r.orders = r.machine.Clock().Orders - before - 3
	for _, fault := range []string{"fault.overflow", "fault.division"} {
		if stop.Address == r.symbols[fault] {
			return fault
		}
	}
	if stop.Reason != machines.Halted || stop.Address != r.symbols["done."+routine] {
		t.Fatalf("%s %x: stopped with %+v", routine, x, stop)
	}
	hi, lo, negexp := r.integer("fp.hi"), r.integer("fp.lo"), r.word("fp.negexp")
	zero := r.word("fp.hi") == 0 && lo == 0 && negexp == 0o177777
	if normal := max(hi, -hi) >= 1<<14 && hi*lo >= 0 && negexp != 0; !zero && !normal {
		t.Fatalf("%s %x: left hi %06o, lo %06o, negexp %06o", routine, x, r.word("fp.hi"), r.word("fp.lo"), negexp)
	}
	return ""
}

// operandWords returns x in the form that a routine takes.
func operandWords(t failer, routine string, x float64) []uint16 {
	t.Helper()
	if strings.HasSuffix(routine, extendedSuffix) {
		words := accumulatorWords(x)
		return words[:]
	}
	words, ok := pack(x)
	if !ok {
		t.Fatalf("%x is no operand", x)
	}
	return words[:]
}

// accumulatorWords returns hi, lo and negexp for a number of up to 30 digits.
func accumulatorWords(v float64) [3]uint16 {
	x, y := math.Frexp(v)
	digits := int(math.Ldexp(x, accumulatorDigits))
	word := func(n int) uint16 { return withSign(max(n, -n), n < 0) }
	return [3]uint16{word(digits / (1 << 15)), word(digits % (1 << 15)), withSign(max(y, -y), y >= 0)}
}

// call is try where there should be no fault.
func (r *floatRig) call(t failer, routine string, x float64) {
	t.Helper()
	if fault := r.try(t, routine, x); fault != "" {
		t.Fatalf("%s %x: %s", routine, x, fault)
	}
}

// set puts a number of up to 30 digits in the accumulator.
func (r *floatRig) set(v float64) {
	words := accumulatorWords(v)
	for i, name := range []string{"fp.hi", "fp.lo", "fp.negexp"} {
		r.setWord(name, words[i])
	}
}

// value reads the accumulator, with room for exact sums and products.
func (r *floatRig) value() *big.Float {
	v := exactly(float64(r.integer("fp.hi")<<15 + r.integer("fp.lo")))
	return v.SetMantExp(v, -r.integer("fp.negexp")-accumulatorDigits)
}

func (r *floatRig) expect(t failer, what string, want float64) {
	t.Helper()
	if got := r.value(); got.Cmp(exactly(want)) != 0 {
		t.Fatalf("%s = %.8x, want %x", what, got, want)
	}
}

func exactly(v float64) *big.Float { return big.NewFloat(v).SetPrec(512) }

// checkSeeded checks a property on the same cases each time, unless
// -rapid.seed chooses others.
func checkSeeded(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		if err := flag.Set("rapid.seed", "1954"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		for range 30 { // a case takes microseconds
			property(t)
		}
	})
}

// drawReal draws a number of so many digits, favouring those that strain the
// arithmetic: zero, powers of two, runs of ones and of zeros, short fractions.
func drawReal(t *rapid.T, digits, minExponent, maxExponent int) float64 {
	half := uint64(1) << (digits - 1)
	// rapid favours small numbers; the odd factor spreads them over all digits.
	noise := rapid.Uint64().Draw(t, "noise") * 0x9e3779b97f4a7c15 >> (65 - digits)
	tail := uint64(1)<<rapid.IntRange(0, digits-1).Draw(t, "tail") - 1
	shapes := []uint64{noise, noise &^ tail, noise | tail, noise & tail, (half - 1) &^ (noise & tail), tail, half - 1 - tail}
	shape := rapid.IntRange(0, 3*len(shapes)).Draw(t, "shape")
	if shape == 3*len(shapes) {
		return 0
	}
	v := math.Ldexp(float64(half|shapes[shape%len(shapes)]), rapid.IntRange(minExponent, maxExponent).Draw(t, "exponent")-digits)
	if rapid.Bool().Draw(t, "negative") {
		return -v
	}
	return v
}
