package endtoend

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
)

// resumed runs a program with so many presses of Continue, and returns the values that it printed.
func resumed(t *testing.T, program *autocode.Program, presses int) ([]float64, *autocode.Result) {
	t.Helper()
	var page strings.Builder
	result, err := program.Run(t.Context(), autocode.RunOptions{Page: &page, Resume: presses, MaxSteps: autocode.DefaultMaxSteps})
	if err != nil {
		t.Fatal(err)
	}
	return valuesOn(t, page.String()), result
}

// The pages are those of Brooker's own translator. Its quirks, and the routines that were
// rewritten in restoring it, are left out.
func TestMark1Original(t *testing.T) {
	slow(t)
	const folder = "mark1-original/"
	for row := range strings.Lines(string(period(t, folder+"index.tsv").Data)) {
		columns := strings.Fields(row)
		name, kind := columns[0], columns[1]
		if kind != "rule" && kind != "job" {
			continue
		}
		presses, _ := strconv.Atoi(columns[2])
		tapes := []autocode.File{period(t, folder+name+".mk1")}
		if fileExists("../shared/corpus/" + folder + name + ".data") {
			tapes = append(tapes, period(t, folder+name+".data"))
		}
		want := valuesOn(t, string(period(t, folder+name+".out").Data))
		t.Run(name, func(t *testing.T) {
			everywhere(t, func(t *testing.T, machine string) {
				program, err := autocode.Compile(t.Context(), autocode.Options{Machine: machine}, tapes...)
				if err != nil {
					t.Fatal(err)
				}
				got, result := resumed(t, program, presses)
				// It starts with 50!, or 2^214. Whirlwind's numbers end at 2^63, and the 1103A's at 2^127.
				if name == "number-range" && (machine == "whirlwind" || machine == "1103a") {
					if len(got) > 0 || !faultsAt(result, 5, "overflow") {
						t.Errorf("got %v and %v, want an overflow", got, result.Report)
					}
					return
				}
				if result.Outcome != autocode.Stopped {
					t.Fatal(result.Report)
				}
				want := want
				// Its fifth value comes by way of 2^-428, and Mercury's numbers end at 2^-256.
				if name == "number-range" && machine == "mercury" {
					got, want = aroundFifth(got), aroundFifth(want)
				}
				originalTolerance(name, machine).compare(t, got, want)
			})
		})
	}
}

// aroundFifth returns the first four values and the last four.
func aroundFifth(values []float64) []float64 {
	return slices.Concat(values[:4], values[len(values)-4:])
}

// originalTolerance allows for the original's eleven digits and its logarithm, and for a machine's seven.
func originalTolerance(name, machine string) tolerance {
	switch {
	case strings.HasPrefix(name, "index-"):
		return tolerance{}
	case machine == autocode.Reference:
		return tolerance{relative: 3e-8, absolute: 1e-9}
	}
	return tolerance{relative: 2e-6, absolute: 1e-6}
}

// halting prints 1 to 3, with a halt after each, then 4. Nothing leads to the 5.
var halting = text("p.mer", "i = 1(1)3\nk = i?\nhalt\nrepeat\nk = 4?\njump 1, k = 0\nend\n1) k = 5?\nend")

func upTo(n int) []float64 { return []float64{1, 2, 3, 4}[:min(n, 4)] }

func TestBareTapeHaltsAsItsSourceDoes(t *testing.T) {
	onComputers(t, func(t *testing.T, machine string, _ *machines.Model) {
		bare, err := autocode.Load(autocode.File{Name: "tape", Data: compile(t, machine, halting).Tape()}, "")
		if err != nil {
			t.Fatal(err)
		}
		for _, presses := range []int{0, 1, 2, 3, 4, math.MaxInt - 1} {
			got, result := resumed(t, bare, presses)
			if !slices.Equal(got, upTo(presses+1)) || result.Outcome != autocode.Stopped {
				t.Errorf("%d presses: got %v and %v", presses, got, result.Report)
			}
		}
	})
}

// An operator who knows nothing of the program presses Continue whenever the machine stops.
func TestFinalStopHoldsOnTheMachineItself(t *testing.T) {
	onComputers(t, func(t *testing.T, machine string, model *machines.Model) {
		var page strings.Builder
		m := model.New(machines.Devices{Page: &page})
		if err := m.Load(compile(t, machine, halting).Tape()); err != nil {
			t.Fatal(err)
		}
		for presses := range 8 {
			stop := m.Run(autocode.DefaultMaxSteps)
			if got := valuesOn(t, page.String()); !slices.Equal(got, upTo(presses+1)) || stop.Reason != machines.Halted {
				t.Fatalf("%d presses: got %v and %v", presses, got, stop)
			}
		}
	})
}

func TestProgramWithoutHaltsIsNotContinued(t *testing.T) {
	everywhere(t, func(t *testing.T, machine string) {
		source := text("p.mer", "read (x)\njump 1, x = 0\nk = 1?\nend\n1) k = 2?\nend")
		got, result := resumed(t, compileWith(t, machine, source, new(text("data", "1"))), 5)
		if !slices.Equal(got, upTo(1)) || result.Outcome != autocode.Stopped {
			t.Errorf("got %v and %v", got, result.Report)
		}
	})
}

func TestHandWrittenStopsCanBePassed(t *testing.T) {
	// Each passes one stop, and comes to a dead stop at its third word.
	for machine, orders := range map[string]string{
		"mercury":   "990 0\n300 1\ndead: 990 0\n590 dead",
		"whirlwind": "si 0\nca dead\ndead: si 0\nsp dead",
		"1103a":     "MS 0 next\nnext: TP next A\nPS",
	} {
		program, err := autocode.Assemble(text("p.asm", ".machine "+machine+"\n"+orders), "")
		if err != nil {
			t.Fatal(err)
		}
		for presses, want := range []int64{1, 3, 3} {
			if _, result := resumed(t, program, presses); result.Stats.Orders != want {
				t.Errorf("%s, %d presses: %d orders, want %d", machine, presses, result.Stats.Orders, want)
			}
		}
	}
}

func TestTranslationKeepsAHaltOrWarns(t *testing.T) {
	source := text("p.mk1", "1 *n1 = n1 + 1\nH\nj1, 3 > n1\n(j1)")
	for to, want := range map[string][]float64{"mercury": upTo(3), "whirlwind": upTo(1), "unicode": upTo(1)} {
		translation, err := autocode.Translate(t.Context(), autocode.TranslateOptions{To: to}, source)
		if err != nil {
			t.Fatal(err)
		}
		warned := matches(translation.Warnings, `p.mk1:2:1: .*no stop that the operator can pass`)
		got, _ := resumed(t, compile(t, autocode.Reference, text("p"+autocode.Ending(to), translation.Text)), 9)
		if !slices.Equal(got, want) || warned != (to != "mercury") {
			t.Errorf("%s: got %v and %v from\n%s", to, got, translation.Warnings, translation.Text)
		}
	}
}
