package backends_test

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"regexp"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

func TestMain(m *testing.M) {
	debug.SetGCPercent(400) // compiling makes much garbage and keeps little
	m.Run()
}

var programsFlag = flag.Int("programs", 0, "how many programs of each size to generate; by default 40, or 1 with -short")

func programs() int { return cmp.Or(*programsFlag, fullOrShort(40, 1)) }

// fullOrShort returns how much a test is to do.
func fullOrShort(full, short int) int {
	if testing.Short() {
		return short
	}
	return full
}

// skipIfShort is for a test whose programs must be very long, or very many.
func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("it is slow")
	}
}

// scaled returns how many statements take the same share of a machine's store as so many take of the larger ones.
func scaled(machine string, statements int) int {
	if machine == "mark1" {
		return statements / 6
	}
	return statements
}

// onEachMachine runs a test for every machine but the evaluator.
func onEachMachine(t *testing.T, test func(t *testing.T, machine string)) {
	for _, machine := range autocode.Machines() {
		if machine != autocode.Reference {
			t.Run(machine, func(t *testing.T) {
				t.Parallel()
				test(t, machine)
			})
		}
	}
}

func compile(machine, text string) (*autocode.Program, error) {
	return autocode.Compile(context.Background(), autocode.Options{Machine: machine}, autocode.File{Name: "p.ir", Data: []byte(text)})
}

// run returns the page, with the report of any fault after it.
func run(t *testing.T, machine, text string) (string, *autocode.Program) {
	t.Helper()
	p, err := compile(machine, text)
	if err != nil {
		t.Fatalf("%v\n%.3000s", err, text)
	}
	var page strings.Builder
	result, err := p.Run(context.Background(), autocode.RunOptions{Page: &page, MaxSteps: autocode.DefaultMaxSteps})
	if err != nil {
		t.Fatalf("%v\n%.3000s", err, text)
	}
	for _, d := range result.Report {
		fmt.Fprintf(&page, "\n%d: %s", d.Pos.Line, d.Message)
	}
	return page.String(), p
}

// agree checks a machine against the evaluator.
func agree(t *testing.T, machine, text string) *autocode.Program {
	t.Helper()
	want, _ := run(t, autocode.Reference, text)
	got, p := run(t, machine, text)
	if machine == "mark1" { // whose printer has no bracket or comma
		standIns := strings.NewReplacer("(", "/", ")", "/", ",", ":")
		got, want = standIns.Replace(got), standIns.Replace(want)
	}
	if !strings.EqualFold(got, want) {
		same := 0
		for same < min(len(got), len(want)) && got[same] == want[same] {
			same++
		}
		from := max(same-30, 0)
		t.Fatalf("%s\nfrom character %d it printed\n%.90q, want\n%.90q", text, from, got[from:], want[from:])
	}
	return p
}

func TestGeneratedPrograms(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		for seed := range uint64(programs()) {
			agree(t, machine, generate(seed, 4, 8))
			agree(t, machine, generate(seed, 20, 8))
		}
	})
}

func TestGeneratedProgramsOnTheDrum(t *testing.T) {
	skipIfShort(t)
	// So many statements are sure to need more than one segment.
	statements := map[string]int{"whirlwind": 150, "mercury": 150, "1103a": 300, "mark1": 30}
	const longArray = 4200 // more elements than any machine's store has words
	onEachMachine(t, func(t *testing.T, machine string) {
		for seed := range uint64(max(programs()/8, 1)) {
			listing := agree(t, machine, generate(seed, statements[machine], longArray)).Listing()
			_, drum, _ := strings.Cut(listing, "drum\n")
			if !strings.Contains(drum, "v.big") || !strings.Contains(drum, "segment 2") {
				t.Errorf("seed %d: want an array and segments on the drum:\n%.2000s", seed, listing)
			}
		}
	})
}

// program wraps statements, each of which gets its line number as its position.
func program(declarations string, statements ...string) string {
	text := "ir 1\nfile \"p.ir\"\n" + declarations + "\nroutine main()\n"
	for i, s := range statements {
		text += fmt.Sprintf("%s @%d:1\n", s, i+1)
	}
	return text + "end\n"
}

func TestFaultsNameTheirCauseAndLine(t *testing.T) {
	const vars = "var x real\nvar a[1..5000] real\nvar n int 0..9999 = 5001"
	onEachMachine(t, func(t *testing.T, machine string) {
		// In full, there are enough of these to need overlays.
		padding := slices.Repeat([]string{"x = x * x + x"}, fullOrShort(scaled(machine, 1500), 1))
		for statement, cause := range map[string]string{
			"x = 1.0 / x":           "division by zero",
			"x = sqrt(x - 1.0)":     "square root",
			"x = ln(x)":             "logarithm",
			"x = arcsin(x + 2.0)":   "domain",
			"x = arcsin(x - 1.001)": "domain",
			"x = exp(x + 1000.0)":   "overflow",
			"x = (x + 1.0e9) ^ 100": "overflow",
			"x = a[n]":              "subscript",
			"x = float(check(floor(x + 1.0e15), 0, 9, jump))": "computed jump",
		} {
			for _, before := range [][]string{nil, padding} {
				got, _ := run(t, machine, program(vars, slices.Concat(before, []string{statement, "x = 0.0"})...))
				if !strings.HasPrefix(got, fmt.Sprintf("\n%d: ", len(before)+1)) || !strings.Contains(got, cause) {
					t.Errorf("%s at line %d: got %q, want %s", statement, len(before)+1, got, cause)
				}
			}
		}
	})
}

func TestABadSubscriptOnTheDrumIsADrumFault(t *testing.T) {
	const vars = "var a[1..99] real drum\nvar x real\nvar n int 0..100 = 100"
	for _, machine := range autocode.Machines() {
		for _, statement := range []string{"x = a[n]", "a[n - 100] = x", "x = a[0]"} {
			got, _ := run(t, machine, program(vars, "a[n - 1] = 2.0", "print print.whirlwind(a[99])", statement))
			if want := "+.20000000+01\n3: drum address out of range"; got != want {
				t.Errorf("%s on %s: got %q, want %q", statement, machine, got, want)
			}
		}
	}
}

func TestAnInnerLoopIsNotCut(t *testing.T) {
	skipIfShort(t)
	onEachMachine(t, func(t *testing.T, machine string) {
		statements := []string{"outer:"}
		for n := range 60 {
			statements = append(statements, "i = 0", fmt.Sprint("inner", n, ":"))
			for range scaled(machine, 30) {
				statements = append(statements, "x = y * x + y")
			}
			statements = append(statements, "i = i + 1", fmt.Sprint("if i < 3 goto inner", n))
		}
		text := program("var x real\nvar y real\nvar i int 0..3", append(statements, "if x > y goto outer")...)
		assembly := agree(t, machine, text).Assembly()
		if !strings.Contains(assembly, "outer.far") || regexp.MustCompile(`inner\d+\.far`).MatchString(assembly) {
			t.Errorf("only the outer loop should jump between segments:\n%.3000s", assembly)
		}
	})
}

func TestScalarsGoToTheDrumWhenTheyMust(t *testing.T) {
	skipIfShort(t)
	var vars, statements []string
	for n := range 1100 {
		vars = append(vars, fmt.Sprint("var x", n, " real"))
		statements = append(statements, fmt.Sprintf("x%d = x%d + 1.0", n, max(n-1, 0)))
	}
	onEachMachine(t, func(t *testing.T, machine string) {
		agree(t, machine, program(strings.Join(vars, "\n"), append(statements, "print print.whirlwind(x1099)")...))
	})
}

func TestOnlyWhatIsUsedIsLinked(t *testing.T) {
	onEachMachine(t, func(t *testing.T, machine string) {
		assembly := agree(t, machine, program("var x real\nvar unused real", "x = sqrt(x + 4.0)")).Assembly()
		for name, want := range map[string]bool{"sqrt:": true, "v.x:": true, "v.unused:": false, "sin:": false, "put:": false, "overlay": false} {
			if strings.Contains(assembly, "\n"+name) != want {
				t.Errorf("%s linked: %v", name, !want)
			}
		}
	})
}

func TestRefusals(t *testing.T) {
	skipIfShort(t)
	onEachMachine(t, func(t *testing.T, machine string) {
		refusals := map[string]string{
			program("var a[1..40000] real\nvar n int 1..9 = 1", "a[n] = 1.0", "a[40000] = 2.0"): `too big .* needs \d+ words of the drum, and there are \d+`,
		}
		if machine != "mark1" { // whose range is about that of the IR's own constants
			refusals[program("var x real", "x = 0.0", "x = x + 1.0e200")] = `p.ir:2:.*constant 1e\+200 is outside the range`
			refusals[program("var x real", "x = x * 1.0e-200")] = `p.ir:1:.*outside the range`
		}
		for text, want := range refusals {
			if _, err := compile(machine, text); err == nil || !regexp.MustCompile(want).MatchString(err.Error()) {
				t.Errorf("%s: got %v, want %s", text, err, want)
			}
		}
	})
}
