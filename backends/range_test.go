package backends_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"sort"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/ir"
)

// A trial is a program that leaves a result in r, and what mathematics says that is.
type trial struct {
	statements string // parted by semicolons
	want       float64
}

const trialVariables = `var r real
var x real
var y real
var z real
var k real
var i int -512..511
var n int 0..9
var a[0..9] real`

// outcome runs statements, and returns the number that is then in r, or the report of a fault.
func outcome(t *testing.T, o autocode.Options, declarations, statements string) (r float64, fault string) {
	t.Helper()
	text := program(declarations, append(strings.Split(statements, ";"), "print print.whirlwind(r)")...)
	p, err := autocode.Compile(t.Context(), o, autocode.File{Name: "p.ir", Data: []byte(text)})
	if err != nil {
		t.Fatalf("%s: %v", statements, err)
	}
	var page strings.Builder
	result, err := p.Run(t.Context(), autocode.RunOptions{Page: &page, MaxSteps: autocode.DefaultMaxSteps})
	if err != nil {
		t.Fatalf("%s: %v", statements, err)
	}
	if result.Outcome != autocode.Stopped {
		return 0, result.Report[0].Message
	}
	const fraction = len("+.12345678")
	r, err = strconv.ParseFloat(page.String()[:fraction]+"e"+page.String()[fraction:], 64)
	if err != nil {
		t.Fatalf("%s: %v", statements, err)
	}
	return r, ""
}

// try checks each trial with the optimiser and without, to one part in a million.
// With -short it checks only the first two.
func try(t *testing.T, machine, declarations string, trials []trial) {
	t.Helper()
	if testing.Short() {
		trials = trials[:min(len(trials), 2)]
	}
	for _, c := range trials {
		for _, plain := range []bool{false, true} {
			got, fault := outcome(t, autocode.Options{Machine: machine, Plain: plain}, declarations, c.statements)
			if fault != "" || math.Abs(got-c.want) > 1e-6*math.Abs(c.want) {
				t.Errorf("%s\nwith Plain %v gives %.9g %s, want %.9g", c.statements, plain, got, fault, c.want)
			}
		}
	}
}

// Whirlwind stores nothing beyond 10^±19. Each of these has a part that is, and a result that is not.
func TestPartsOfAnExpressionKeepTheirRange(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		try(t, machine, trialVariables, []trial{
			{"x = 1.0e-12;y = 1.0e9;z = x * x * y;r = x * x * y * 2.0 + z", 3e-15},
			{"x = 1.0e12;y = 1.0e-9;z = x * x * y;r = x * x / x + z", 1.001e15},
			{"x = 1.0e12;y = 1.0e-9;l:;r = r + x * x * z;z = y;n = n + 1;if n < 3 goto l", 2e15},
			{"x = 1.0e-10;l:;k = k + 100.0;r = x * x * k;if k < 500.0 goto l", 5e-18},
			{"x = 3.0e-15;y = 4.0e-15;r = (x * x) / (y * y)", 0.5625},
			{"x = 3.0e15;y = 4.0e15;r = (x * x - y * y) / (x * y + y * y)", -0.25},
			{"x = 1.0e-9;r = (x * x) ^ 2 / x ^ 3", 1e-9},
			{"x = 3.0e-15;y = 4.0e-15;r = sqrt(x * x + y * y)", 5e-15},
			{"x = 3.0e15;y = 4.0e15;r = sqrt(x * x + y * y)", 5e15},
			{"x = 1.0e-15;r = log10(x * x)", -30},
			{"x = 1.0e16;r = (x * x) ^ 0.25", 1e8},
			{"x = 10.0;i = 25;r = x ^ i / x ^ (i - 2)", 100},
		})
	})
}

func TestConstantExpressionsNeedOnlyTheirResultInRange(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		try(t, machine, trialVariables, []trial{
			{"x = 16.0 * 10.0 ^ -20;r = 32.0 * 10.0 ^ -20 + x", 4.8e-19},
			{"r = 5.0 * 10.0 ^ -90 * 10.0 ^ 80", 5e-10},
			{"r = 10.0 ^ 100 / 10.0 ^ 98", 100},
			{"x = 1.0e10;r = x * 10.0 ^ -25", 1e-15},
		})
	})
}

// belowMark1 takes powers of ten that are too small for the other machines beyond the Mark I's range too.
var belowMark1 = strings.NewReplacer("^ -100", "^ -310", "^ -70", "^ -292")

func TestAConstantThatBecomesZeroGetsAWarning(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		for statement, warns := range map[string]bool{
			"x = 10.0 ^ -100":              true,
			"x = 10.0 ^ -400":              true,
			"x = sin(-(10.0 ^ -100))":      true,
			"x = x - 1.0e-18 * 10.0 ^ -70": true,
			"x = 10.0 ^ -25":               machine == "whirlwind",
			"x = x * 10.0 ^ -100":          machine != "whirlwind",
			"x = 10.0 ^ -100 * 10.0 ^ 90":  false,
			"x = 0.0 * 10.0 ^ -100":        false,
		} {
			if machine == "mark1" && warns {
				statement = belowMark1.Replace(statement)
			}
			p, err := compile(machine, program("var x real", statement))
			if err != nil {
				t.Fatal(err)
			}
			warned := len(p.Warnings) == 1 && p.Warnings[0].Pos.Line > 0 && strings.Contains(p.Warnings[0].Message, "too small")
			if warned != warns {
				t.Errorf("%s: the warnings are %v", statement, p.Warnings)
			}
		}
	})
}

// largest is the power of two that each machine's reals just fail to reach.
var largest = map[string]int{"whirlwind": 63, "1103a": 127, "mercury": 255, "mark1": 1023}

func TestNegativePowersDoNotOverflow(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		top := largest[machine]
		base, power := 2, top
		if top > ir.Index.Max {
			base, power = 8, top/3
		}
		try(t, machine, trialVariables, []trial{
			{fmt.Sprintf("x = %d.0;r = x ^ -%d", base, power), math.Ldexp(1, -top)},
			{fmt.Sprintf("x = %d.0;i = -%d;r = x ^ i", base, power), math.Ldexp(1, -top)},
			{fmt.Sprintf("x = %e;r = x ^ -2 + 1.0", math.Ldexp(1, top-1)), 1},
			{"x = 1.0e11;r = x ^ -30 + 1.0", 1},
			{"x = 1.0e11;y = -30.0;r = x ^ y + 1.0", 1},
			{"x = -10.0;i = -17;r = x ^ i", -1e-17},
			{"x = 0.001;i = -6;r = x ^ i", 1e18},
			{"x = 3.0;r = x ^ -3 * 27.0 + x ^ -7 * 2187.0", 2},
		})
		for statements, want := range map[string]ir.Cause{
			"x = 1.0e-11;i = -30;r = x ^ i": ir.Overflow,
			"x = 1.0e-11;r = x ^ -30":       ir.Overflow,
			"i = -3;r = x ^ i":              ir.DivisionByZero,
			"r = x ^ -2":                    ir.DivisionByZero,
		} {
			if _, fault := outcome(t, autocode.Options{Machine: machine}, trialVariables, statements); fault != want.String() {
				t.Errorf("%s: the fault is %q, want %q", statements, fault, want)
			}
		}
	})
}

func TestHyperbolicFunctionsReachTheEndOfTheRange(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		x := math.Round(float64(largest[machine])*math.Ln2*4+1) / 4 // e^x is too large, but not half of it
		try(t, machine, trialVariables, []trial{
			{fmt.Sprintf("r = sinh(%f)", -x), math.Sinh(-x)},
			{fmt.Sprintf("r = cosh(%f)", x), math.Cosh(x)},
		})
	})
}

func TestMercuryDividesAtTheEndsOfItsRange(t *testing.T) {
	var trials []trial
	for _, c := range [][2]float64{{1e-76, 3}, {-2e-75, 7e-74}, {5, -3e75}, {1, 7e75}, {1e-70, 3e-5}, {5e76, 7}, {4e76, 3e76}, {0, 1e-70}} {
		trials = append(trials,
			trial{fmt.Sprintf("x = %e;y = %e;r = x / y", c[0], c[1]), c[0] / c[1]},
			trial{fmt.Sprintf("y = %e;r = 1.0 / y", c[1]), 1 / c[1]})
	}
	try(t, "mercury", trialVariables, append(trials, trial{"x = 1.0e-60;y = 1.0e60;r = x / y", 0}))
}

func TestWholeQuotientsOf24BitsAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1957, 1))
	var divisors, quotients []string
	const count = 150
	for range count {
		divisor := 1 + random.IntN(1<<(1+random.IntN(4))-1)
		divisors = append(divisors, fmt.Sprint(divisor*(1-2*random.IntN(2)), ".0"))
		quotients = append(quotients, fmt.Sprint((ir.Whole/divisor-random.IntN(ir.Whole/divisor/2))*(1-2*random.IntN(2)), ".0"))
	}
	declarations := fmt.Sprintf("var r real\nvar x real\nvar i int 1..%[1]d = 1\nvar d[1..%[1]d] real = %s\nvar q[1..%[1]d] real = %s",
		count, strings.Join(divisors, ", "), strings.Join(quotients, ", "))
	onEachMachine(t, func(t *testing.T, machine string) {
		try(t, machine, declarations, []trial{
			{fmt.Sprint("loop l: i from 1 by 1 to ", count, ";x = q[i] * d[i];if x / d[i] != q[i] goto m;r = r + 1.0;m:;repeat l"), count},
		})
	})
}

// The half in a keeps the optimiser from knowing that the other elements are whole.
func TestAWholeQuotientPrintsAsWhole(t *testing.T) {
	text := program("var a[0..3] real = 0.5, 15.0, 35.0, 45.0\nvar x real\nvar i int 0..3",
		"loop l: i from 1 by 1 to 3", "x = a[i] / 5.0", "print print.mercury(x, 1, 8)", "repeat l")
	onEachMachine(t, func(t *testing.T, machine string) {
		if page, _ := run(t, machine, text); strings.Join(strings.Fields(page), " ") != "3.00000000 7.00000000 9.00000000" {
			t.Errorf("got %q", page)
		}
	})
}

func TestIntegersThatNoWordHolds(t *testing.T) {
	const far = "\nvar far[100000..100009] real\nvar w int 100000..100009 = 100003\nvar ints[0..9] int 0..99 = 1, 2, 3, 4, 5, 6, 7, 8, 9"
	onEachMachine(t, func(t *testing.T, machine string) {
		try(t, machine, trialVariables+far, []trial{
			{"x = -1.0;if x < 0.0 goto l;k = 50000.0;l:;k = k + 1.0;r = k", 1},
			{"if x == 0.0 goto l;n = 5000000;r = a[5000000] + a[i + 5000000] + a[i - 70000];l:;r = 2.0", 2},
			{"far[w] = 7.0;r = far[100003] + far[w + 1]", 7},
			{"i = 2;if ints[3] > i goto l;stop;l:;if i + 1 <= ints[3] goto m;stop;m:;r = 5.0", 5},
			{"i = 400;r = float(ints[i * 2 - 795])", 6},
			{"switch w: 100001 l, 100002 l, 100003 m, 100004 l;l:;stop;m:;r = 3.0", 3},
			{"x = 1.0;switch check(floor(x), -512, 511, jump): 1025 l, 70000 l;r = 4.0;l:", 4},
			{"x = 7.0;r = float(check(check(floor(x), -512, 511, jump), -70000, 1000, jump))", 7},
		})
		for statements, want := range map[string]ir.Cause{
			"r = a[2100]":     ir.BadSubscript,
			"r = a[10]":       ir.BadSubscript,
			"a[-70000] = 1.0": ir.BadSubscript,
			"i = 5;r = a[check(i, 1025, 70000, jump) - 1025]": ir.BadJump,
		} {
			if _, fault := outcome(t, autocode.Options{Machine: machine, Plain: true}, trialVariables, statements); fault != want.String() {
				t.Errorf("%s: the fault is %q, want %q", statements, fault, want)
			}
		}
	})
}

func TestTheOptimiserAssumesNothingFalse(t *testing.T) {
	const routines = `
var c int -512..511 = 'a'
routine bump() real
  k = 400.0
  return 5.0
end`
	onEachMachine(t, func(t *testing.T, machine string) {
		try(t, machine, trialVariables+routines, []trial{
			// The test reads k before the call alters it.
			{"if k < bump() goto l;stop;l:;if k > 100.0 goto m;stop;m:;k = k + 1000.0;k = k * 1000.0;r = k", 1.4e6},
			// The integral part is out of range, but is never taken.
			{"x = 1.0e18;l:;n = n + 1;if x > 1.0 goto m;r = float(wrap(floor(x)));m:;if n < 3 goto l;r = r + 1.0", 1},
			{"if c != 'a' goto l;r = 1.0;l:", 1},
		})
	})
}

func TestHalvingAndDoublingAreExact(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		try(t, machine, trialVariables, []trial{
			{"x = 0.9;y = x / 2.0;y = 2.0 * y;r = y - x", 0},
			{"x = -0.9;y = 0.25 * x;y = z - y * 4.0;r = y + x", 0},
			{"x = 0.7;y = z - 8.0 * x;r = y / 8.0 + x", 0},
		})
	})
}

// Mercury holds these selectors as reals, since its integers end at 511.
func TestAWideNumberThatHasBeenCheckedIsStillWide(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		try(t, machine, trialVariables, []trial{
			{"x = 2.5;switch check(floor(x), 1, 20000, jump): 1 l, 2 m, 3 l, 4 l, 20000 l;l:;stop;m:;r = 1.0", 1},
			{"x = 19999.5;switch check(floor(x), 1, 20000, jump) + 1: 1 l, 20000 m;l:;stop;m:;r = 1.0", 1},
			{"x = 7.5;r = float(check(check(floor(x), 0, 20000, jump), 5, 19000, jump))", 7},
		})
	})
}

// A program may take the root of 1 - sin² x, or of cosh² x - 1.
func TestFunctionsKeepWithinTheirBounds(t *testing.T) {
	const sweep = "loop l: k from -%[1]d.0 by 1.0 to %[1]d.0;x = k * 1.0e-6;if %s goto m;r = r + 1.0;m:;repeat l"
	reach := fullOrShort(400, 10)
	var trials []trial
	for _, beyond := range []string{
		"sin(x + 1.5707963) > 1.0", "sin(x - 1.5707963) < -1.0", "sin(x + 4.712389) < -1.0", "sin(x - 4.712389) > 1.0",
		"cos(x) > 1.0", "cos(x + 3.1415927) < -1.0", "cosh(x) < 1.0", "tanh(x * 8000.0 + 9.0) > 1.0",
	} {
		trials = append(trials, trial{fmt.Sprintf(sweep, reach, beyond), float64(2*reach + 1)})
	}
	trials = append(trials, trial{"x = 1.5707963268;r = sin(x) - 1.0", 0}, trial{"x = 3.1415926536;r = cos(x) + 1.0", 0})
	// A sine 2e-8 short of its peak is told from it, although Whirlwind could not store the two apart.
	trials = append(trials, trial{"x = 1.571;if sin(x) ^ 2 >= 1.0 goto l;r = 1.0;l:", 1})
	onEachMachine(t, func(t *testing.T, machine string) { try(t, machine, trialVariables, trials) })
}

func TestVeryLongSums(t *testing.T) {
	skipIfShort(t)
	onEachMachine(t, func(t *testing.T, machine string) {
		try(t, machine, trialVariables, []trial{
			{"l:;k = k + 1.0;r = k" + strings.Repeat(" + k", 999) + ";if k < 2.0 goto l", 2000},
			{"n = 1;l:;r = r + float(n" + strings.Repeat(" + n", 999) + ");if r < 1500.0 goto l", 2000},
		})
	})
}

// What the optimiser takes out of these loops needs words of its own.
func TestWhatFitsWithoutTheOptimiserFitsWithIt(t *testing.T) {
	skipIfShort(t)
	var loops []string
	for n := range 200 {
		loops = append(loops, fmt.Sprint("l", n, ":"), "x = x + y * y", fmt.Sprint("if x < y goto l", n))
	}
	fits := func(length int, plain bool) bool {
		text := program(fmt.Sprintf("var x real\nvar y real = 0.3\nvar a[0..%d] real", length), append(loops, "a[1] = x")...)
		_, err := autocode.Compile(t.Context(), autocode.Options{Machine: "whirlwind", Plain: plain}, autocode.File{Name: "p.ir", Data: []byte(text)})
		return err == nil
	}
	const fewest, more = 8000, 4096
	longest := fewest + sort.Search(more, func(n int) bool { return !fits(fewest+n+1, true) })
	if !fits(longest, false) {
		t.Errorf("an array of %d fits only without the optimiser", longest)
	}
}
