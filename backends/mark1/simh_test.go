package mark1_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode"
	"github.com/autocode/autocode/machines"
	"github.com/autocode/autocode/machines/mark1"
)

// The cases in which SIMH departs from the manuals. docs/mark1.md says what it does in each.
const (
	leastNegated     = "TN or TF on -2^39"
	randomDigits     = "/W"
	lineBefore       = "T@"
	rareDummy        = "TM, TX or TV"
	emptyDestination = "a jump to a line that holds 0"
	emptyControl     = "a jump whose control number is 0"
	bareHoot         = "a loop that only hoots"
	drumComparison   = "a comparison with the drum"
	figureY          = "Y printed in figure shift"
	smudge           = "a smudge"
)

// A watcher runs a machine an order at a time, looking for those cases.
type watcher struct {
	t       *testing.T
	machine machines.Machine
	page    strings.Builder

	inFigures bool
	hoots     []int // the addresses of those obeyed since the last order that did any other work
}

// newWatcher loads a tape, and leaves its starter still to be obeyed.
func newWatcher(t *testing.T, tape []byte) *watcher {
	t.Helper()
	w := &watcher{t: t}
	w.machine = mark1.Model.New(machines.Devices{Page: &w.page})
	// Load obeys the starter only if the tape begins with our signature. So this goes first:
	// a K group that clears line 192.
	otherGroup := []byte{15, 0, 6, 1, 0, 0, 0, 0}
	if err := w.machine.Load(slices.Concat(otherGroup, tape)); err != nil {
		t.Fatal(err)
	}
	return w
}

// run returns the first case that it meets, or "" if the machine comes to a halt without one.
func (w *watcher) run() (found string, address int) {
	w.t.Helper()
	const plenty = 1_000_000 // orders
	for range plenty {
		address = w.machine.PC()
		name, operand := w.nextOrder()
		found = w.inspect(name, operand)
		if found != "" {
			return found, address
		}
		stop := w.machine.Run(1)
		switch {
		case isJump(name) && w.machine.Examine(w.machine.PC()) == 0:
			return emptyDestination, address
		case name == "/:" && strings.HasSuffix(w.page.String(), "~"):
			return smudge, address
		case stop.Reason == machines.Halted:
			return "", address
		case stop.Reason != machines.Running:
			w.t.Fatalf("it stopped with %+v", stop)
		}
	}
	w.t.Fatal("it did not stop")
	return "", 0
}

// functionNames has the two characters of each function, by the top six digits of an order.
var functionNames = func() (names []string) {
	for _, second := range `/E@A:SIU½DRJNFCKTZLWHYPQOBG"MXV£` {
		names = append(names, "/"+string(second), "T"+string(second))
	}
	return names
}()

// nextOrder returns the function and address of the next order, once its B line has been added.
func (w *watcher) nextOrder() (name string, operand int) {
	const unmodified = 0b110001 // the digits common to TO and the T functions after it
	order := w.machine.Examine(w.machine.PC())
	if order>>14&unmodified != unmodified {
		order += w.console(fmt.Sprint("b", order>>10%8))
	}
	return functionNames[order>>14%64], int(order % 1024)
}

func (w *watcher) console(name string) machines.Word {
	value, err := w.machine.(machines.Operator).Get(name)
	if err != nil {
		w.t.Fatal(err)
	}
	return value
}

func isJump(name string) bool {
	return slices.Contains([]string{"/P", "/H", "/T", "/Q", "/M", "/O"}, name)
}

// inspect returns the case, if any, that an order is about to meet.
func (w *watcher) inspect(name string, operand int) string {
	line := w.machine.Examine(operand)
	if isJump(name) {
		if line == 0 {
			return emptyControl
		}
		return ""
	}
	if name == "/V" {
		if slices.Contains(w.hoots, w.machine.PC()) {
			return bareHoot
		}
		w.hoots = append(w.hoots, w.machine.PC())
		return ""
	}
	w.hoots = nil

	switch name {
	case "TN", "TF":
		const tubeLines, sign = 64, 1 << 19
		upperHalf := operand/tubeLines*tubeLines + (operand+1)%tubeLines
		if line == 0 && w.machine.Examine(upperHalf) == sign {
			return leastNegated
		}
	case "/W":
		return randomDigits
	case "T@":
		return lineBefore
	case "TM", "TX", "TV":
		return rareDummy
	case "/:":
		return w.inspectMagnetic(line)
	case "//":
		return w.inspectMagnetic(w.console("hand"))
	}
	return ""
}

func (w *watcher) inspectMagnetic(word machines.Word) string {
	const printRow, figureShift, letterShift, rowY = 16, 20, 21, 21
	switch operation := word >> 10 % 32; operation {
	case 4, 5, 6, 7, 12, 13, 14, 15:
		return drumComparison
	case figureShift, letterShift:
		w.inFigures = operation == figureShift
	case printRow:
		if w.inFigures && w.console("m")>>35 == rowY {
			return figureY
		}
	}
	return ""
}

func TestWatcherCatchesEachCase(t *testing.T) {
	const constants = `
stop:	/Q back
back:	-1
zero:	+0
least:	+0
	+524288
rowY:	+0
	///Y
rowR:	+0
	///R
toZero:	+zero-1
toStart: +start-1
makeW:	/W 0
readCheck: MAG 20,4,7
writeCheck: MAG 20,15,6
print:	MAG 0,16,0
figures: MAG 0,20,0
letters: MAG 0,21,0
`
	for orders, want := range map[string]string{
		"TN least":           leastNegated,
		"TF least":           leastNegated,
		"TC least; TN rowY":  "",
		"/W":                 randomDigits,
		"TO makeW,1; // 0,1": randomDigits,
		"T@ least":           lineBefore,
		"TM":                 rareDummy,
		"TX":                 rareDummy,
		"TV":                 rareDummy,
		"T£":                 "",
		"/P toZero":          emptyDestination,
		"/Q zero":            emptyControl,
		"/V; /P toStart":     bareHoot,
		"/V; /V":             "",
		"/: readCheck":       drumComparison,
		"/: writeCheck":      drumComparison,
		"/J rowY; /: print":  "",
		"/J rowR; /: print":  "",

		"/: figures; /J rowY; /: print":             figureY,
		"/: figures; /J rowR; /: print":             smudge,
		"/: figures; /: letters; /J rowY; /: print": "",
	} {
		t.Run(orders, func(t *testing.T) {
			text := "start: " + strings.ReplaceAll(orders, "; ", "\n\t") + constants
			program, err := autocode.Assemble(autocode.File{Name: "case.asm", Data: []byte(text)}, "mark1")
			if err != nil {
				t.Fatal(err)
			}
			found, _ := newWatcher(t, program.Tape()).run()
			if found != want {
				t.Errorf("found %q, want %q", found, want)
			}
		})
	}
}

// The starter jumps to the line before the program's first, wherever that is.
func TestStarterAvoidsWhereSIMHDiffers(t *testing.T) {
	for _, start := range []int{0, 1, 2, 3, 33, 64, 65, 66, 192, 510} {
		text := fmt.Sprintf(".org %d\nstop: /Q back\nback: -1\n", start)
		program, err := autocode.Assemble(autocode.File{Name: "stop.asm", Data: []byte(text)}, "mark1")
		if err != nil {
			t.Fatal(err)
		}
		found, address := newWatcher(t, program.Tape()).run()
		if found != "" || address != start {
			t.Errorf("started at %d, it ended at %d with %q", start, address, found)
		}
	}
}

// extraPrograms do what the examples do not. The page of each must end as given.
var extraPrograms = []struct{ name, text, ending string }{
	{"hoot.mer", "caption\nyes why 12\nhoot\nhoot\nend\n", "YES WHY 12"},
	{"fault.mer", "caption\nbefore\nx = 0\ny = 1/x\nprint (y) 1, 2\nend\n", "BEFORE"},
	{"drum.mer", "a → 400\ni = 0(1)400\nai = i\nrepeat\nx = 0\ni = 0(20)400\nx = x + ai\nrepeat\nprint (x) 4, 0\nend\n", "4200"},
}

func TestProgramsAvoidWhereSIMHDiffers(t *testing.T) {
	leftOut := []string{
		"unicode/cosines.uni", // it has orders of the 1103A
		"whirlwind/orbit.lz",  // it takes millions of orders
	}
	for _, example := range autocode.Examples() {
		if slices.Contains(leftOut, example.Source.Name) {
			continue
		}
		t.Run(example.Source.Name, func(t *testing.T) {
			t.Parallel()
			watchCompiled(t, example.Source, example.Data)
		})
	}
	for _, extra := range extraPrograms {
		t.Run(extra.name, func(t *testing.T) {
			page := watchCompiled(t, autocode.File{Name: extra.name, Data: []byte(extra.text)}, nil)
			if !strings.HasSuffix(strings.TrimSpace(page), extra.ending) {
				t.Errorf("the page does not end with %q:\n%s", extra.ending, page)
			}
		})
	}
}

// watchCompiled fails if a program meets any of the cases, and returns its page.
func watchCompiled(t *testing.T, source autocode.File, data *autocode.File) string {
	t.Helper()
	program, err := autocode.Compile(t.Context(), autocode.Options{Machine: "mark1", Data: data}, source)
	if err != nil {
		t.Fatal(err)
	}
	w := newWatcher(t, program.Tape())
	found, address := w.run()
	if found != "" {
		t.Fatalf("%s, at line %d", found, address)
	}

	// An ordinary run prints the same, and does not count the starter's orders.
	var page strings.Builder
	ordinary := mark1.Model.New(machines.Devices{Page: &page})
	if err := ordinary.Load(program.Tape()); err != nil {
		t.Fatal(err)
	}
	watched := w.machine.Clock().Orders
	ordinary.Run(watched)
	if ordinary.Clock().Orders >= watched {
		t.Error("the starter was not watched")
	}
	if page.String() != w.page.String() {
		t.Errorf("watched, it printed\n%s\nbut otherwise\n%s", &w.page, &page)
	}
	return page.String()
}
