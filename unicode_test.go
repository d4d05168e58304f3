package autocode_test

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// The manual's table of elliptic integrals, mended as the corpus says.
func TestFigure5(t *testing.T) {
	t.Parallel()
	source := strings.NewReplacer(
		"LINE NUMBERS\tSENTENCES AND COMMENTS", "", "S <sup>2</sup> * SIN X) <sup>1/2</sup>", "S² * (SIN X)²)¹ᐟ²",
		"Y = 57", "V = 57", "DIMENSIONS", "DIMENSION",
	).Replace(string(period(t, "univac/appb-fig5-elliptic-table.ocr.txt").Data))
	page := pageOf(t, compile(t, "1103a", text("p.uni", source)), nil)
	const head = "ELLIPTIC INTEGRALS OF THE FIRST KIND\n\n F                   V                   W\n" +
		" INTEGRAL            ARCSIN S            UPPER LIMIT\n 1.8000"
	values := valuesOn(t, page)
	if !strings.HasPrefix(page, head) || len(values) != 3*1620 {
		t.Fatalf("got %d values, on a page that starts\n%.400s", len(values), page)
	}
	// At 30 and 45 degrees the program's 393 panels reach 0.786.
	integral := 0.0
	for x := 0.00005; x < 0.786; x += 0.0001 {
		integral += 0.0001 / math.Sqrt(1-math.Pow(math.Sin(x)/2, 2))
	}
	tolerance{relative: 1e-5}.compare(t, values[3*(5*90+44):][:3], []float64{integral, 30, 45})
}

func unicode(statements string) autocode.File {
	return text("p.uni", "UNICODE PROGRAM .\nDIMENSION A(3), F(1) .\nSTART .\n"+statements+"\nSTOP .\nEND OF TAPE .")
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
			if r := result.Report; result.Outcome != autocode.Faulted || r[0].Pos.Line != 5 || !strings.Contains(r[0].Message, cause) {
				t.Errorf("%s: got %v, want %s at line 5", statement, r, cause)
			}
		}
	})
}

func TestSideBySideListing(t *testing.T) {
	listing := compile(t, "", unicode("7 X = Y * Z + 1 . (WHY)\nREPLACE Y AND Z BY 0 .")).Listing()
	word := func(op string) string { return ` +` + op + ` \d{5} \d{5}\n` }
	want := `^\.1 +UNICODE PROGRAM \.\n\.2 +DIMENSION.*\n\.3 +START \.\n7\.0 +X = Y \* Z \+ 1 \. \(WHY\)\n` + word("66") + word("64") + word("11") + `7\.1 `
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
