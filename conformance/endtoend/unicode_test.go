package endtoend

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/conformance/internal/mend"
)

// The manual's table of elliptic integrals, mended as the corpus says.
func TestFigure5(t *testing.T) {
	slow(t)
	t.Parallel()
	source := mend.Figure5(string(period(t, mend.Figure5File).Data))
	const head = "ELLIPTIC INTEGRALS OF THE FIRST KIND\n\n F                   V                   W\n" +
		" INTEGRAL            ARCSIN S            UPPER LIMIT\n 1.8000"
	want := figure5()
	for _, machine := range []string{"1103a", autocode.Reference} {
		page, result := run(t, compile(t, machine, text("p.uni", source)), nil)
		const halfTheRelease = 695_000_000 / 2 // on the 1103A
		if result.Outcome != autocode.Stopped || result.Stats.Orders > halfTheRelease {
			t.Fatalf("%s: %d orders; %v", machine, result.Stats.Orders, result.Report)
		}
		if !strings.HasPrefix(page, head) {
			t.Fatalf("%s: the page starts\n%.400s", machine, page)
		}
		values := valuesOn(t, page)
		if len(values) != len(want) {
			t.Fatalf("%s: got %d values, want %d", machine, len(values), len(want))
		}
		for i := range want {
			if math.Abs(values[i]-want[i]) > want[i]*figure5Tolerance(i/3, machine) {
				t.Errorf("%s: row %d has %v, want %v", machine, i/3+1, values[i], want[i])
			}
		}
	}
}

// figure5 works out the table's 1,620 rows. The passes are counted in whole numbers, of
// ten millionths of a radian.
func figure5() (values []float64) {
	const unit, fiveDegrees, degree, panel = 1e-7, 872665, 174533, 20000
	for a := fiveDegrees; a <= 90*degree; a += fiveDegrees {
		s := math.Sin(float64(a) * unit)
		y := func(x int) float64 { return 1 / math.Sqrt(1-math.Pow(s*math.Sin(float64(x)*unit), 2)) }
		for z := degree; z <= 90*degree; z += degree {
			integral := 0.0
			for x := 0; x <= z; x += panel {
				integral += (y(x) + 4*y(x+panel/2) + y(x+panel)) / 3000
			}
			values = append(values, integral, 57.2957795*float64(a)*unit, 57.2957795*float64(z)*unit)
		}
	}
	return values
}

// figure5Tolerance is far less than one panel, which is a part in 786 at the least. But the last
// row passes within 0.0002 of a pole, where 1 - S² sin² X is only five units of the 1103A's last place.
func figure5Tolerance(row int, machine string) float64 {
	switch {
	case machine == autocode.Reference:
		return 1e-7
	case row == 1619:
		return 0.05
	}
	return 1e-5
}

// Lines wait in a block until there are six, but the page must keep the program's order.
func TestTapeAndTypewriterTakeTurns(t *testing.T) {
	source := unicode("VARY X 1(1)8 SENTENCE 1 THRU 3 .\n1 WRITE X, TAPE 10 .\nIF X NOT = 7, JUMP TO 3 .\nPRINT (SEVEN) .\n3 Y = 1/(8 - X) .")
	const want = " X\n 1.0000000\n 2.0000000\n 3.0000000\n 4.0000000\n 5.0000000\n 6.0000000\n 7.0000000\nSEVEN\n 8.0000000\n"
	everywhere(t, func(t *testing.T, machine string) {
		if page, result := outcome(t, machine, source, ""); page != want || result.Outcome != autocode.Faulted {
			t.Errorf("got %v after\n%s", result.Report, page)
		}
	})
}

func TestUnicodeFaults(t *testing.T) {
	everywhere(t, func(t *testing.T, machine string) {
		for statement, cause := range map[string]string{
			"A(I) = 1":        "subscript out of range",
			"Y = A(I - 4)":    "subscript out of range",
			"Y = A(-I^20)":    "subscript out of range",
			"Y = F(X + 0.1)":  "function value not kept",
			"Y = (-I)^(1/2)":  "square root",
			"Y = LOG (X - X)": "logarithm",
			"Y = (-I) POW X":  "domain",
			"Y = I POW 600":   "overflow",
		} {
			_, result := outcome(t, machine, unicode("I = 4 . X = 0.5 . F(X) = 1 . A(1) = 0 .\n"+statement+" ."), "")
			if !faultsAt(result, 5, cause) {
				t.Errorf("%s: got %v, want %s at line 5", statement, result.Report, cause)
			}
		}
	})
}

func TestSideBySideListing(t *testing.T) {
	listing := compile(t, "", unicode("7 X = Y * Z + 1 . (WHY)\nREPLACE Y AND Z BY 0 .")).Listing()
	word := func(op string) string { return ` +` + op + ` \d{5} \d{5}\n` }
	want := `^\.1 +UNICODE PROGRAM \.\n\.2 +DIMENSION.*\n\.3 +START \.\n7\.0 +X = Y \* Z \+ 1 \. \(WHY\)\n` +
		word("66") + word("64") + word("11") + `7\.1 `
	if !regexp.MustCompile(want).MatchString(listing) {
		t.Errorf("%.600s", listing)
	}
}

func TestMergedProgramCompilesAlike(t *testing.T) {
	long := "X = 0" + strings.Repeat(" + 1.5", 60)
	o := autocode.Options{Corrections: []autocode.File{text("c", "INSERT .\n.3.1 "+long+" .\nTYPE (X) .")}}
	first, err := autocode.Compile(t.Context(), o, unicode(""))
	if err != nil {
		t.Fatal(err)
	}
	second, err := autocode.Compile(t.Context(), autocode.Options{Strict: true}, text("p.uni", first.Source()))
	if err != nil {
		t.Fatal(err)
	}
	if page := pageOf(t, second, nil); page != "X = 90.000000\n" || len(second.Warnings) > 0 {
		t.Errorf("got %q and %v from\n%s", page, second.Warnings, first.Source())
	}
}
