package endtoend

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/autocode/autocode"
)

// bare returns a program as it is known from its tape alone. The evaluator has none, so it is given the IR.
func bare(t *testing.T, p *autocode.Program) *autocode.Program {
	t.Helper()
	if p.Machine == autocode.Reference {
		return compile(t, p.Machine, text("p.ir", p.IR()))
	}
	loaded, err := autocode.Load(autocode.File{Name: "p.tape", Data: p.Tape()}, "")
	if err != nil {
		t.Fatal(err)
	}
	return loaded
}

const threeTapes = `VARY X 2(1)3 SENTENCES 1 THRU 2 .
1 Y = X * X .
WRITE X, ((ONE)), TAPE 1 .
WRITE Y, ((TWO)), TAPE 2 .
PRINT (NEXT) .
2 WRITE Y, ((TEN)), TAPE 10 .`

func TestAListingHoldsOnlyItsOwnTape(t *testing.T) {
	const wantListing = "TWO\n\n Y\n 4.0000000\n 9.0000000\n"
	const wantPage = "ONE\n\n X\n 2.0000000\nNEXT\nTEN\n\n Y\n 4.0000000\n" +
		"ONE\n\n X\n 3.0000000\nNEXT\nTEN\n\n Y\n 9.0000000\n"
	for _, machine := range []string{"1103a", autocode.Reference} {
		compiled := compile(t, machine, unicode(threeTapes))
		for _, p := range []*autocode.Program{compiled, bare(t, compiled)} {
			var page, listing strings.Builder
			_, err := p.Run(t.Context(), autocode.RunOptions{Page: &page, Uniservos: map[int]io.Writer{2: &listing}})
			if err != nil || page.String() != wantPage || listing.String() != wantListing {
				t.Errorf("%s: error %v, page\n%s\nand listing\n%s", machine, err, &page, &listing)
			}
		}
	}
}

func TestAListingThatCannotBeWrittenIsAnError(t *testing.T) {
	for _, machine := range []string{"1103a", autocode.Reference} {
		_, closed := io.Pipe()
		closed.Close()
		_, err := compile(t, machine, unicode(threeTapes)).Run(t.Context(), autocode.RunOptions{Uniservos: map[int]io.Writer{2: closed}})
		if !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("%s: got %v", machine, err)
		}
	}
}

// withDataPhase returns the bare tape of a program that reads its data.
func withDataPhase(t *testing.T, machine string, source autocode.File) *autocode.Program {
	t.Helper()
	p, err := autocode.Compile(t.Context(), autocode.Options{Machine: machine, DataPhase: true}, source)
	if err != nil {
		t.Fatal(err)
	}
	if matches(p.Warnings, "value") {
		t.Errorf("no variable lacks a value, but got %v", p.Warnings)
	}
	return bare(t, p)
}

// The names begin alike, end on and off a group of four, and have the letters that Mercury has twice.
// S starts from whatever the data says, and B is too big for any fast store.
const dataProgram = `UNICODE PROGRAM .
DIMENSION A(2,2), B(5000), F(2) .
U = IDLE + 1 .
F(T) = T .
START .
VARY X 0(H)N SENTENCES 1 THRU 1 .
1 REPLACE S BY S + 1 .
TYPE (S, A(1,2), A(2,1), B(2), VELO, VELOCITY, VELOCITY9) .
WRITE S, X, TAPE 4 .
STOP .
END OF TAPE .`

func TestOneTapeRunsWithDifferentData(t *testing.T) {
	runs := []struct{ data, want string }{
		{"H = 0.1\nN = 1\nA = 1, -2.5,\n3.0(-4)\nidle = 1, 2\nvelocity = 1e10", "[11 -2.5 0.0003 0 0 1e+10 0 11 1]"},
		{"S = 100 H = -2 N = -7 B = 1, 0.5 VELO = 3 VELOCITY9 = 4", "[104 0 0 0.5 3 0 4 104 -6]"},
		{"LOCATIONS OF VARIABLES\nH(1), N(10), A(4), S(4)\nTAPE 10\nN = 7\nTAPE 4\nS = 1\nA = 5, 6\nTAPE 1\nH = 2", "[5 6 0 0 0 0 0 5 6]"},
	}
	everywhere(t, func(t *testing.T, machine string) {
		p := withDataPhase(t, machine, text("p.uni", dataProgram))
		for _, r := range runs {
			values := valuesOn(t, pageOf(t, p, new(text("data", r.data))))
			if got := fmt.Sprintf("%.6g", values); got != r.want {
				t.Errorf("%q gives %s, want %s", r.data, got, r.want)
			}
		}
	})
}

// The lists, and the directory too, run over several blocks of tape.
func TestLongData(t *testing.T) {
	slow(t)
	const scalars, elements = 150, 700
	var sum, data strings.Builder
	for i := 1; i <= scalars; i++ {
		fmt.Fprintf(&sum, "REPLACE S BY S + V%d .\n", i)
		fmt.Fprintf(&data, "V%d = %d\n", i, i)
	}
	data.WriteString("B = 1")
	for i := 2; i <= elements; i++ {
		fmt.Fprintf(&data, ", %d", i)
	}
	source := fmt.Sprintf("UNICODE PROGRAM .\nDIMENSION B(%d) .\nSTART .\n%sVARY I 1(1)%[1]d SENTENCES 1 THRU 1 .\n"+
		"1 REPLACE T BY T + B(I) .\nTYPE (S, T) .\nSTOP .\nEND OF TAPE .", elements, &sum)
	want := fmt.Sprint([]float64{scalars * (scalars + 1) / 2, elements * (elements + 1) / 2})
	everywhere(t, func(t *testing.T, machine string) {
		page := pageOf(t, withDataPhase(t, machine, text("p.uni", source)), new(text("data", data.String())))
		if got := fmt.Sprint(valuesOn(t, page)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	})
}

func TestDataThatDoesNotSuitTheProgramIsAFault(t *testing.T) {
	faults := map[string]string{
		"VELOC = 1":         "VELOC: unknown name",
		"VEL = 1":           "VEL: unknown name",
		"VELOCITY99 = 1":    "VELOCITY99: unknown name",
		"F = 1":             "F: unknown name",
		"N = 1, 2":          "N: too many values",
		"A = 1, 2, 3, 4, 5": "A: too many values",
		"A = 1, 1E200":      "A: overflow",
	}
	everywhere(t, func(t *testing.T, machine string) {
		p := withDataPhase(t, machine, text("p.uni", dataProgram))
		for list, want := range faults {
			holdsAnyDatum := machine == autocode.Reference || machine == "mark1"
			if holdsAnyDatum && strings.HasSuffix(want, "overflow") {
				continue
			}
			page, result := run(t, p, new(text("data", "H = 1\n"+list+"\nS = 2")))
			if page != "" || !faultsAt(result, 2, want) || result.Report[0].Line != list {
				t.Errorf("%s gives %q and %v", list, page, result.Report)
			}
		}
	})
}

func TestAFaultAfterTheDataPhaseIsTheProgramsOwn(t *testing.T) {
	everywhere(t, func(t *testing.T, machine string) {
		p, err := autocode.Compile(t.Context(), autocode.Options{Machine: machine, DataPhase: true}, unicode("X = 1 .\nY = A(I) .\nTYPE (Y) ."))
		if err != nil {
			t.Fatal(err)
		}
		_, result := run(t, p, new(text("data", "I = 4")))
		if !faultsAt(result, 5, "subscript") {
			t.Errorf("got %v", result.Report)
		}
	})
}

func TestBadDataIsRefusedBeforeTheRun(t *testing.T) {
	const directory = "LOCATIONS OF VARIABLES\n"
	p := withDataPhase(t, "1103a", text("p.uni", dataProgram))
	for data, want := range map[string]string{
		"H = 1, six":                      `data:1:8: .*"SIX" is not what is wanted`,
		"H = 1\nH = 2":                    `data:2:1: .*already has its values`,
		"H =\nN = 1":                      `data:1:1: .*no values`,
		"H_1 = 1":                         `data:1:1: .*only letters and digits`,
		"H = 1\nTAPE 3\n2":                `data:3:1: .*"2" is not what is wanted`,
		directory + "H(11)\nH = 1":        `data:2:1: .*from 1 to 10`,
		directory + "H(2), H(3)\nH = 1":   `data:2:7: .*already in the directory`,
		directory + "H(2), N(2)\nH = 1":   `data:2:7: .*no line N = `,
		directory + "H(2)\nH = 1\nN = 1":  `data:4:1: .*not in the directory`,
		directory + "H(2)\nTAPE 3\nH = 1": `data:4:1: .*on tape 2, but this is tape 3`,
		directory + "H 2\nH = 1":          `data:2:1: .*entries such as X\(5\)`,
	} {
		_, err := p.Run(t.Context(), autocode.RunOptions{Data: new(text("data", data))})
		if !matches(err, want) {
			t.Errorf("%q: got %v, want %s", data, err, want)
		}
	}
}
