package mark1

import (
	"fmt"
	"io/fs"
	"math"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode/backends/link"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/lower"
	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/mark1"
)

// A libraryRig is a machine that obeys some statements again and again. Between turns it pauses,
// so that a test can set the reals x and y, and look at z.
type libraryRig struct {
	t       *testing.T
	object  *link.Object
	machine machines.Machine
	page    strings.Builder
}

func newLibraryRig(t *testing.T, statements, data string) *libraryRig {
	t.Helper()
	text := "ir 1\nvar x real\nvar y real\nvar z real\nroutine main()\nagain:\ndo operator.pause()\n" +
		statements + "\ngoto again\nend\n"
	program, err := ir.Parse("rig.ir", text, runtimeLibrary)
	if err != nil {
		t.Fatal(err)
	}
	r := &libraryRig{t: t}
	r.object, err = link.Link(Target(), program, link.Options{Plain: true, Debug: true})
	if err != nil {
		t.Fatal(err)
	}
	rows, err := mark1.Model.PunchText(data)
	if err != nil {
		t.Fatal(err)
	}
	r.machine = mark1.Model.New(machines.Devices{Page: &r.page, Data: rows})
	if err := r.machine.Load(r.object.Tape); err != nil {
		t.Fatal(err)
	}
	r.turn()
	return r
}

// turn runs to the next stop, and returns the cause of any fault.
func (r *libraryRig) turn() (fault string) {
	r.t.Helper()
	const plenty = 200_000 // orders
	r.page.Reset()
	stop := r.machine.Run(plenty)
	if stop.Reason != machines.Halted {
		r.t.Fatalf("it stopped with %+v", stop)
	}
	at, canFault := r.object.Symbol(lower.FaultCause)
	if !canFault || r.machine.Examine(at) == 0 {
		return ""
	}
	return ir.Cause(r.machine.Examine(at)).Name()
}

// set gives a power of two in either of its forms, as the kernel might leave it.
func (r *libraryRig) set(name string, v float64, otherForm bool) {
	at, used := r.object.Symbol("v." + name)
	if !used {
		return
	}
	fraction, exponent, _ := pack(v)
	isPowerOfTwo := max(fraction, -fraction) == 1<<(fractionDigits-1)
	if otherForm && isPowerOfTwo && exponent > 0 {
		fraction *= 2
		exponent -= 2
	}
	for i, line := range []int64{fraction, fraction >> lineDigits, int64(exponent)} {
		r.machine.Deposit(at+i, machines.Word(line&(1<<lineDigits-1)))
	}
}

func (r *libraryRig) z() float64 {
	r.t.Helper()
	at, _ := r.object.Symbol("v.z")
	fraction := int64(intValue(r.machine.Examine, at, 1))<<lineDigits + int64(r.machine.Examine(at))
	z := storedReal{fraction, intValue(r.machine.Examine, at, exponentLine)/2 - exponentBias}
	if !z.isWellFormed() {
		r.t.Fatalf("the result %v is no real", z)
	}
	return realValue(r.machine.Examine, at)
}

// each takes a turn for both forms of the operands, and calls check after each.
func (r *libraryRig) each(x, y float64, check func()) {
	r.t.Helper()
	for _, otherForm := range []bool{false, true} {
		r.set("x", x, otherForm)
		r.set("y", y, otherForm)
		if fault := r.turn(); fault != "" {
			r.t.Fatalf("x = %.13g and y = %.13g give the fault %s", x, y, fault)
		}
		check()
		if !isPowerOfTwo(x) && !isPowerOfTwo(y) {
			return
		}
	}
}

func isPowerOfTwo(v float64) bool {
	fraction, _ := math.Frexp(math.Abs(v))
	return fraction == 0.5
}

// held returns the real that is nearest to v.
func held(v float64) float64 {
	fraction, e := math.Frexp(v)
	return math.Ldexp(math.Round(math.Ldexp(fraction, fractionDigits)), e-fractionDigits)
}

// samples returns each power of two in a range of exponents, its neighbours, and some reals at random.
// The exponents beyond ±48 are thinned out.
func samples(least, most int) []float64 {
	random := rand.New(rand.NewPCG(1951, 3))
	var all []float64
	for e := least; e <= most; e++ {
		isFar := e < -48 || e > 48
		if isFar && e != least && e != most && e%37 != 0 {
			continue
		}
		count := 6
		if -3 <= e && e <= 3 {
			count = 100
		}
		fractions := []float64{0.5, 0.5 + 0x1p-38, 1 - 0x1p-38}
		for range count {
			fractions = append(fractions, held(0.5+random.Float64()/2))
		}
		for _, fraction := range fractions {
			all = append(all, math.Ldexp(fraction, e))
		}
	}
	return all
}

// withSigns adds zero, and the negative of each number.
func withSigns(positive []float64) []float64 {
	all := []float64{0}
	for _, v := range positive {
		all = append(all, v, -v)
	}
	return all
}

func TestOwnRoutinesPassTheVerifier(t *testing.T) {
	program := &ir.Program{Routines: []*ir.Routine{{Name: ir.Main}}}
	entries, _ := ownRoutines.ReadDir(".")
	for _, entry := range entries {
		text, _ := ownRoutines.ReadFile(entry.Name())
		for line := range strings.Lines(string(text)) {
			if heading, ok := strings.CutPrefix(line, "routine "); ok {
				name, _, _ := strings.Cut(heading, "(")
				program.Routines = append(program.Routines, runtimeLibrary.Routine(name))
			}
		}
	}
	if err := ir.Verify(program, runtimeLibrary); err != nil {
		t.Error(err)
	}
}

func TestLibraryFaults(t *testing.T) {
	for _, c := range []struct {
		expression string
		x          float64
		want       string
	}{
		{"1.0 / x", 0, "division"}, {"x / x", 0, "division"}, {"1e10 / x", 1e-300, "overflow"},
		{"sqrt(x)", -1e-300, "root"}, {"ln(x)", 0, "logarithm"}, {"ln(x)", -2, "logarithm"},
		{"exp(x)", 710, "overflow"}, {"exp(x)", 1e300, "overflow"}, {"scale(x, 500)", 1e200, "overflow"},
		{"arcsin(x)", 1.001, "argument"},
	} {
		r := newLibraryRig(t, "z = "+c.expression, "")
		r.set("x", c.x, false)
		if got := r.turn(); got != c.want {
			t.Errorf("%s of %g gives the fault %q, want %s", c.expression, c.x, got, c.want)
		}
	}
}

func TestEveryCharacterPrints(t *testing.T) {
	const text = "A1 B.\n-2=/E@:SIU½DRJNFCKTZLWHYPQOG\"MXV£+ 0123456789\n\nZ"
	r := newLibraryRig(t, fmt.Sprintf("text %q", text), "")
	r.turn()
	if got := r.page.String(); got != text {
		t.Errorf("printed %q, want %q", got, text)
	}
}

func TestGetReadsMercurysCode(t *testing.T) {
	const data = "AZ 09.-+=\nQ,7/"
	r := newLibraryRig(t, "do put(get())", data)
	var got string
	for range len(data) {
		r.turn()
		got += r.page.String()
	}
	if want := strings.Replace(data, ",", ":", 1); got != want {
		t.Errorf("copied %q, want %q", got, want)
	}
}

// A label that has the name of a portable routine takes its place. Only an entry is meant to.
func TestLabelsReplaceNothingByAccident(t *testing.T) {
	names, _ := fs.Glob(library, "*.asm")
	for _, name := range names {
		if name == "drum.asm" {
			continue // its section has two entries
		}
		text, _ := library.ReadFile(name)
		for section := range strings.SplitSeq(string(text), "\n.section") {
			labels := regexp.MustCompile(`(?m)^(?:\.local )?([a-z][\w.]+)[: ]`).FindAllStringSubmatch(section, -1)
			for i, label := range labels {
				if i > 0 && runtimeLibrary.Routine(label[1]) != nil {
					t.Errorf("%s: the library has %s already", name, label[1])
				}
			}
		}
	}
}
