package endtoend

import (
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/conformance"
	"github.com/autocode/autocode/ir"
	"github.com/autocode/autocode/ir/runtime"
	"github.com/autocode/autocode/machines/online"
	"github.com/autocode/autocode/machines/whirlwind"
)

// released holds files that the first release made. Its README says how.
const released = "conformance/testdata/release/"

// releasedMachines are those for which it made tapes. This list does not grow.
var releasedMachines = []string{"whirlwind", "mercury", "1103a"}

// runReleased runs one of the stored programs, and checks its values and its layout.
func runReleased(t *testing.T, name string, program *autocode.Program) {
	t.Helper()
	var data *autocode.File
	if fileExists(released + name + ".data") {
		data = new(readFile(t, released+name+".data"))
	}
	page, result := run(t, program, data)

	values, want := valuesOn(t, page), autocode.Stopped
	switch name {
	case "large":
		// Each of 1,500 sentences adds 2X to S, and one adds X to T, for X from 1 to 5.
		const sumOfX = 1 + 2 + 3 + 4 + 5
		tolerance{}.compare(t, values, []float64{1500 * 2 * sumOfX, sumOfX})
	case "fault":
		// Three cubes. Then the post-mortem names the fault's equation and the one before it.
		tolerance{}.compare(t, values, []float64{1, 8, 27, 104, 103})
		want = autocode.Faulted
		if !matches(result.Report, "division by zero") {
			t.Errorf("got %v, want a division by zero", result.Report)
		}
	default:
		mathematics[name].compare(t, values, mathematics[name].values())
	}
	if result.Outcome != want {
		t.Errorf("the outcome is %v, want %v: %v", result.Outcome, want, result.Report)
	}
	recorded := readText(t, released+name+".page")
	if layout(page) != layout(recorded) {
		t.Errorf("the page is\n%s\nwant it laid out as\n%s", page, recorded)
	}
}

func TestReleasedTapesRun(t *testing.T) {
	for _, name := range []string{"spread", "weather", "large", "fault"} {
		for _, machine := range releasedMachines {
			t.Run(name+"/"+machine, func(t *testing.T) {
				program, err := loadTape(t, "", readFile(t, released+name+"."+machine+".tape").Data)
				if err != nil {
					t.Fatal(err)
				}
				if program.Machine != machine {
					t.Errorf("taken for a tape of %s", program.Machine)
				}
				runReleased(t, name, program)
			})
		}
	}
}

// Whirlwind's tapes now have other titles and another bootstrap, so reading these is a separate path.
func TestReleasedWhirlwindTapesDisassemble(t *testing.T) {
	for _, name := range []string{"spread", "weather", "large", "fault"} {
		t.Run(name, func(t *testing.T) {
			image, err := whirlwind.Model.Read(readFile(t, released+name+".whirlwind.tape").Data)
			if err != nil {
				t.Fatal(err)
			}
			if !strings.HasPrefix(image.Title, name) || name == "large" && len(image.Drum) == 0 {
				t.Errorf("the title is %q, and there are %d blocks for the drum", image.Title, len(image.Drum))
			}
			program, err := autocode.Assemble(text("again.asm", whirlwind.Model.Disassemble(image)), "whirlwind")
			if err != nil {
				t.Fatal(err)
			}
			runReleased(t, name, program)
		})
	}
}

func TestReleasedAssemblyRuns(t *testing.T) {
	for _, machine := range releasedMachines {
		t.Run(machine, func(t *testing.T) {
			program, err := autocode.Assemble(readFile(t, released+"fault."+machine+".asm"), "")
			if err != nil {
				t.Fatal(err)
			}
			runReleased(t, "fault", program)
		})
	}
}

func TestReleasedIRRuns(t *testing.T) {
	for _, name := range []string{"orbit", "parabola", "spread", "weather"} {
		t.Run(name, func(t *testing.T) {
			everywhere(t, func(t *testing.T, machine string) {
				runReleased(t, name, compile(t, machine, readFile(t, released+name+".ir")))
			})
		})
	}
}

// IR text may call any routine of the library, so each keeps its name and suits its old callers.
func TestReleasedLibraryRemains(t *testing.T) {
	// A routine's first line is a whole declaration, if it is called a primitive.
	declarations := strings.ReplaceAll(readText(t, released+"library.txt"), "routine ", "primitive ")
	library, err := ir.Parse("library.txt", "ir 1\n"+declarations, nil)
	if err != nil {
		t.Fatal(err)
	}
	if len(library.Routines) != 104 {
		t.Errorf("found %d routines, want 104", len(library.Routines))
	}
	for _, old := range library.Routines {
		now := runtime.Library.Routine(old.Name)
		switch {
		case now == nil:
			t.Errorf("the library no longer has %s", old.Name)
		case !slices.EqualFunc(old.Params, now.Params, func(was, is *ir.Var) bool { return fitsIn(was.Type, is.Type) }):
			t.Errorf("%s no longer takes the arguments that it took", old.Name)
		case old.Result != nil && (now.Result == nil || !fitsIn(*now.Result, *old.Result)):
			t.Errorf("%s no longer gives the result that it gave", old.Name)
		}
	}
}

// fitsIn reports whether every value of one type is a value of another.
func fitsIn(inner, outer ir.Type) bool {
	if !inner.Int || !outer.Int {
		return inner == outer
	}
	return outer.Min <= inner.Min && inner.Max <= outer.Max
}

func TestReleasedSuitePasses(t *testing.T) {
	suite, err := conformance.Load(os.DirFS(released), ".")
	if err != nil {
		t.Fatal(err)
	}
	if len(suite.Cases) != 7 {
		t.Errorf("found %d cases, want 7", len(suite.Cases))
	}
	trials, err := conformance.Run(t.Context(), suite.Cases, conformance.Options{})
	if err != nil || conformance.Count(trials, conformance.Passed) != len(trials) {
		t.Errorf("%v\n%s", err, conformance.Summary(trials))
	}
}

func TestReleasedConsoleFilesLoad(t *testing.T) {
	for _, c := range []struct{ system, script, want string }{
		// A is 20 times five points from -1 to 1. The program under + shows one component, and moves on.
		{"stl", "II LOAD A XI REPEAT + 5", "-20 -10 0 10 20"},
		// The program squares the vector 3, 5, 7. X and N were stored on the other levels.
		{"molsf", "USER II +\nI DISPLAY X\nL0 DISPLAY N", "9 2.5+01 4.9+01 1.5 7"},
		// The program puts POOL for WIND in the string W.
		{"col", "USER II +", "WHIRLPOOL"},
	} {
		t.Run(c.system, func(t *testing.T) {
			var transcript strings.Builder
			console, err := online.New(c.system, online.Options{Transcript: &transcript, MaxSteps: online.DefaultMaxSteps})
			if err != nil {
				t.Fatal(err)
			}
			if err := console.Load(readFile(t, released+c.system+".json").Data); err != nil {
				t.Fatal(err)
			}
			problems, err := console.Run(t.Context(), c.script)
			if err != nil || len(problems) > 0 {
				t.Fatal(problems, err)
			}
			if got := strings.Join(strings.Fields(transcript.String()), " "); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}
