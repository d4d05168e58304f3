package endtoend

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// Brooker's own figures were 89 registers and 11.3 s.
func TestFourierBeatsBrooker(t *testing.T) {
	_, result := outcome(t, "mercury", period(t, "mercury-autocode/autocode/brooker1958-fourier.mer"), "")
	if s := result.Stats; s.ProgramWords > 80 || s.BusyUS > 11_300_000*0.42 {
		t.Errorf("got %+v", s)
	}
}

// The manual's examples print nothing, so a print is put before each one's end.
func TestManualExamplesOnMercury(t *testing.T) {
	for name, c := range map[string]struct {
		variables string
		tolerance
		want []float64
	}{
		"runge-kutta":               {"x y1 y2", tolerance{absolute: 1e-6}, []float64{0.2, 1.222975817, 0.232371371}},
		"least-squares":             {"a b", tolerance{absolute: 1e-7}, []float64{1, 2}},
		"polynomial-machine-orders": {"u", tolerance{relative: 2e-8}, []float64{3.9873046875}},
		"random-seed":               {"a", tolerance{}, []float64{147008443}},
	} {
		prints := "\n"
		for v := range strings.FieldsSeq(c.variables) {
			prints += "print (" + v + ") 1, 10\n"
		}
		source := string(period(t, "mercury-autocode/manual-derived/"+name+".mer").Data)
		data := period(t, "mercury-autocode/manual-derived/least-squares.data").Data
		page, _ := outcome(t, "mercury", text("p.mer", strings.Replace(source, "\nend", prints+"end", 1)), string(data))
		t.Run(name, func(t *testing.T) { c.compare(t, valuesOn(t, page), c.want) })
	}
}

func TestMercuryFaults(t *testing.T) {
	everywhere(t, func(t *testing.T, machine string) {
		for _, c := range []struct{ statement, data, cause string }{
			{"read (x)", "12x4", "bad data"},
			{"read (x)", "1.2.3", "bad data"},
			{"read (x)", "-", "bad data"},
			{"read (x)", "1,2.5", "bad data"},
			{"read (x)", "1,400", "overflow"},
			{"x = φ sqrt (-x)", "", "square root"},
			{"1) x = xx\njump 1", "", "overflow"},
			{"x ≈ x/y", "", "division by zero"},
			{"φ7 (20000) x, 1", "", "drum address"},
			{"φ6 (-3073) x, 1", "", "drum address"},
			{"a' = φ28 (9, 2, 1)", "", "singular"},
		} {
			_, result := outcome(t, machine, text("p.mer", "x = 3\n"+c.statement+"\nend"), c.data)
			if !faultsAt(result, 2, c.cause) {
				t.Errorf("%q on %q: got %v, want %s at line 2", c.statement, c.data, result.Report, c.cause)
			}
		}
	})
}

func TestReading(t *testing.T) {
	const data = "15 015.0  +15.\r\n\t-.25\n\n2.5,-5 -1.25, 12 // a comment\n0.000000000000000000000001,20 123456789012345678901234,-20 0 7"
	want := []float64{15, 15, 15, -0.25, 2.5e-5, -1.25e12, 1e-4, 1234.56789, 0, 7}
	everywhere(t, func(t *testing.T, machine string) {
		page, result := outcome(t, machine, text("p.mer", "1) read (x)\nprint (x) 0, 8\njump 1"), data)
		tolerance{relative: 1e-6}.compare(t, valuesOn(t, page), want)
		hasNote := len(result.Report) == 1 && strings.Contains(result.Report[0].Message, "end of the data")
		if result.Outcome != autocode.Stopped || !hasNote {
			t.Errorf("got %v, want a normal stop with a note", result.Report)
		}
	})
}

// Every operand has 24 bits, so the exact result is the same for each machine.
// The program subtracts it, given as three such numbers, and prints what is left.
func TestDoubleLength(t *testing.T) {
	random := rand.New(rand.NewPCG(1961, 1))
	number := func(size float64) float64 { return float64(float32(size * (random.Float64()*2 - 1))) }
	exact := func(a, b float64) *big.Float {
		return new(big.Float).SetPrec(200).Add(big.NewFloat(a), big.NewFloat(b))
	}
	source := "double length\n"
	const trials = 24
	for i := range trials {
		a, c := number(100), number(100)
		b, d := number(a*1e-8), number(c*1e-8)
		x, y := exact(a, b), exact(c, d)
		operation := []func(x, y *big.Float) *big.Float{x.Add, x.Sub, x.Mul, x.Quo}[i%4]
		size, _ := operation(x, y).Float64()
		source += fmt.Sprintf("((u, v)) = ((%.50f, %.50f)) %c ((%.50f, %.50f))\n", a, b, "+-*/"[i%4], c, d)
		for range 2 {
			part, _ := x.Float32()
			x.Sub(x, big.NewFloat(float64(part)))
			source += fmt.Sprintf("((u, v)) = ((u, v)) - ((%.50f, 0))\n", part)
		}
		source += fmt.Sprintf("print (u/%.9f) 0, 2\n", math.Abs(size)+100)
	}
	everywhere(t, func(t *testing.T, machine string) {
		page, _ := outcome(t, machine, text("p.mer", source), "")
		tolerance{absolute: 3e-14}.compare(t, valuesOn(t, page), make([]float64, trials))
	})
}

func TestRoundedOrders(t *testing.T) {
	const source = "a = 7 + 1\nb ≈ 7 + 1\nc = 6\nc = c/3\ni = φ int pt (c)\nprint (a) 1, 9\nprint (b) 1, 9\nprint (i) 1, 0"
	page, _ := outcome(t, "mercury", text("p.mer", source), "")
	if want := " 8.000000030   8.000000000   2  "; page != want {
		t.Errorf("got %q, want %q", page, want)
	}
}

func TestMachineOrders(t *testing.T) {
	for source, want := range map[string]string{
		// An index is its register, and a suffix leaves the B test alone.
		"j = 5\n200, 58+\n327, 0\n210 (t)\nprint (t) 1, 0":                            " 10  ",
		"a → 2\ni = 2\na2 = 7\n100, 0\n400 (ai)\n080 (1)\n410 (x)\n1) print (x) 1, 0": " 7  ",
		// A cycle leaves A alone; a function leaves B5.
		"105, 9\n400 (0)\ni = 1(1)4\n440 (1.5)\nrepeat\n410 (x)\nx ≈ φ sqrt (x + 3)\n015 (k)\nprint (x + k) 1, 0": " 12  ",
		// print finds its way back to figure shift.
		"620, 27\n620, 1\nprint (1) 1, 0":                            "A 1  ",
		"300, 77\n210, 15.10+\n300, 0\n200, 15.10+\n210 (i)\ni = i?": "\n 77  ",
	} {
		if page, _ := outcome(t, "", text("p.mer", source), ""); page != want {
			t.Errorf("%s\ngot %q, want %q", source, page, want)
		}
	}
	for machine, want := range map[string]string{
		"whirlwind": "p.mer:2:1: .*cannot run on machine whirlwind",
		"mercury":   "p.mer:2:1: .*not a Mercury order",
	} {
		_, err := autocode.Compile(t.Context(), autocode.Options{Machine: machine}, text("p.mer", "x = 1\n400, 33"))
		if !matches(err, want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// The chapter is far longer than the 832 registers of 1961, and all 480 variables are in use.
func TestFullChapterWithTheWholeLibrary(t *testing.T) {
	slow(t)
	source := "chapter 1\na → 479\ndouble length\n1) read (x)\ni = 0(1)479\nai ≈ i\nrepeat\n"
	want := 0.0
	functions := map[string]func(float64) float64{
		"sqrt": math.Sqrt, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "exp": math.Exp, "log": math.Log,
	}
	for i := range 8 {
		for name, f := range functions {
			source += fmt.Sprintf("u = φ %s (a%d/400 + x)\ny = y + u\n", name, 50*i)
			want += f(float64(i)/8 + 0.25)
		}
		source += "u = φ arctan (1, x)\nv = φ radius (x, 1)\n(u, v) = φ exp (u, v)\n" +
			"((u, v)) = ((u, v)) / ((x, 0))\nφ7 (0) a0, 4\nu = φ25 (0, 2)\n"
	}
	source += "down 1/2\nend\nclose\nchapter 2\n1) print (y) 1, 6\nprint (u) 1, 6\nup\nclose\nacross 1/1\nclose\n"
	everywhere(t, func(t *testing.T, machine string) {
		page, _ := outcome(t, machine, text("p.mer", source), "0.25")
		tolerance{relative: 1e-6}.compare(t, valuesOn(t, page), []float64{want, -2})
	})
}

// The place is set in one overlay, and jumped to from another by an order and by a statement.
func TestPlacesOutliveOverlays(t *testing.T) {
	filler := strings.Repeat("x ≈ x + y + 1\n", 300)
	source := "n) = 3)\nm) = 4)\njump 2\n3) print (x) 3, 0\njump 5\n4) print (x) 3, 0\nend\n" +
		"2) " + filler + "200 (n)\n597, 0\n5) " + filler + "jump (m)\n"
	program := compileWith(t, "mercury", text("p.mer", source), nil)
	if !strings.Contains(program.Assembly(), "Segment 2") {
		t.Fatal("the program was meant to need overlays")
	}
	tolerance{}.compare(t, valuesOn(t, pageOf(t, program, nil)), []float64{300, 600})
}

// Text for machine orders is on the object tape, by whatever road that is made.
func TestTextDataTravels(t *testing.T) {
	source := text("p.mer", "1) 600 (k)\n630 (k)\njump 1\n->\nHELLO 1\n")
	compiled, err := autocode.Compile(t.Context(), autocode.Options{Data: new(text("data", "AGAIN\n"))}, source)
	if err != nil {
		t.Fatal(err)
	}
	loaded, err := autocode.Load(autocode.File{Name: "p.tape", Data: compiled.Tape()}, "")
	if err != nil {
		t.Fatal(err)
	}
	assembled, err := autocode.Assemble(text("p.asm", compiled.Assembly()), "")
	if err != nil {
		t.Fatal(err)
	}
	fromIR := compileWith(t, "", text("p.ir", compiled.IR()), nil)
	for road, program := range map[string]*autocode.Program{"tape": loaded, "assembly": assembled, "IR": fromIR} {
		const want = "HELLO 1\nAGAIN\n"
		if page, _ := run(t, program, nil); page != want {
			t.Errorf("by way of the %s: got %q, want %q", road, page, want)
		}
	}
}
