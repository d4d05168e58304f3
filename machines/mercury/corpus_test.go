package mercury

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

const corpus = "../../../shared/corpus/mercury-autocode"

func corpusFile(t testing.TB, name string) string {
	t.Helper()
	if _, err := os.Stat(corpus); err != nil {
		t.Skipf("the corpus is absent: %v", err)
	}
	data, err := os.ReadFile(filepath.Join(corpus, name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// numbers reads the whole numbers in text, and skips anything else.
func numbers[T byte | cell | int64](text string) (all []T) {
	for _, field := range strings.Fields(text) {
		if n, err := strconv.Atoi(field); err == nil {
			all = append(all, T(n))
		}
	}
	return all
}

func TestQuickies(t *testing.T) {
	const errorEntry = 9
	rows := strings.Split(strings.TrimSpace(corpusFile(t, "machine-code/quicky-vectors.tsv")), "\n")[1:]
	if len(rows) == 0 {
		t.Fatal("no vectors")
	}
	for _, row := range rows {
		field := strings.Split(row, "\t")
		t.Run(field[0]+"/"+field[1], func(t *testing.T) {
			listing := corpusFile(t, fmt.Sprintf("machine-code/quicky%02d.txt", numbers[cell](field[0])[0]))
			text := listing + "\n990 0\n@0\n+0\n-1"
			switch field[0] {
			case "9":
				text += "\n@258\n=4\n=2"
			case "15":
				var x, y float64
				fmt.Sscanf(field[1], "x=%g y=%g", &x, &y)
				text += fmt.Sprintf("\n@32\n%+g\n%+g", y, x)
			}
			var punched bytes.Buffer
			m := loadedText(t, text, machines.Devices{Punch: &punched, Data: numbers[byte](field[4])})
			m.a, m.b[sac] = numberOf(field[2]), numbers[cell](field[3])[0]
			if field[0] == "9" {
				m.b[1] = 256
			}

			stop := m.Run(10000)
			if stop.Reason != machines.Halted || (stop.Address == errorEntry) != (field[5] == "error") {
				t.Errorf("stopped with %+v, want the %s exit", stop, field[5])
			}
			got := fmt.Sprint(m.a, m.b[sac], punched.Bytes(), []int64{m.clock.Orders - 1, m.clock.Busy - 60})
			want := fmt.Sprint(numberOf(field[6]), numbers[cell](field[8])[0], numbers[byte](field[9]), numbers[int64](field[10]+" "+field[11]))
			if got != want {
				t.Errorf("A, S, tape, orders and time are\n%s, want\n%s", got, want)
			}
		})
	}
}

// The sizes are those of the table of Ferranti's routines in the machine's fact sheet.
func TestQuickiesAssembleAlone(t *testing.T) {
	const origin = 128
	sizes := map[int]int{1: 24, 2: 33, 4: 47, 6: 39, 8: 32, 9: 80, 10: 102, 12: 35, 14: 43, 15: 75, 18: 38}
	for quicky, size := range sizes {
		name := fmt.Sprintf("machine-code/quicky%02d.txt", quicky)
		a, err := Model.Assemble(name, corpusFile(t, name))
		if err != nil {
			t.Error(err)
			continue
		}
		first := a.Image.Core[0]
		if a.Image.Start != origin || first.Address != origin || len(first.Words) != size {
			t.Errorf("%s has %d words at %d and starts at %d; want %d at %d", name, len(first.Words), first.Address, a.Image.Start, size, origin)
		}
	}
}

// bootstrapped has Ferranti's sectors 0 and 1 on its drum.
func bootstrapped(t testing.TB, d machines.Devices) *machine {
	m := newMachine(d)
	for line := range strings.Lines(corpusFile(t, "machine-code/sectors-0-1.words.txt")) {
		n := numbers[cell](line)
		copy(m.sector(n[0])[2*n[1]:], n[2:])
	}
	return m
}

func TestBootstrapAssembles(t *testing.T) {
	m := bootstrapped(t, machines.Devices{})
	for s := range 2 {
		listing := corpusFile(t, fmt.Sprintf("machine-code/sector%02d.txt", s))
		if got := loadedText(t, listing, machines.Devices{}).core.page(0); got != m.drum[s] {
			t.Errorf("sector %d is\n%v, want\n%v", s, got, m.drum[s])
		}
	}
}

func TestTeleOutput(t *testing.T) {
	var punched bytes.Buffer
	var m Console = bootstrapped(t, machines.Devices{Punch: &punched})
	m.InitialTransfer()
	var stop machines.Stop
	for _, switches := range []int{512, 0, 1, 1} {
		m.SetSwitches(switches)
		stop = m.Run(100000)
	}
	want := numbers[byte](corpusFile(t, "machine-code/sectors-0-1.tape.rows"))
	if stop.Detail != "loop stop" || !bytes.Equal(punched.Bytes(), want) {
		t.Errorf("stopped with %+v, having punched\n%v, want\n%v", stop, punched.Bytes(), want)
	}
}

// teleInput runs Ferranti's loader until it has read the tape's last section.
func teleInput(t testing.TB, m *machine, trailer int) {
	m.SetSwitches(4)
	m.InitialTransfer()
	for len(m.tape) > trailer {
		if stop := m.Run(1); stop.Reason != machines.Running {
			t.Fatalf("tele-input stopped with %+v", stop)
		}
	}
}

func TestPeriodTapeLoads(t *testing.T) {
	tape := numbers[byte](corpusFile(t, "machine-code/sectors-0-1.tape.rows"))
	want := bootstrapped(t, machines.Devices{})

	byFerranti := bootstrapped(t, machines.Devices{Data: tape})
	teleInput(t, byFerranti, len(tape)-1)
	byFerranti.drum[0], byFerranti.drum[1] = page{}, page{}
	if stop := byFerranti.Run(1e6); stop.Reason != machines.Running || stop.Address < 27 || stop.Address > 30 {
		t.Errorf("tele-input is at %+v, not hooting", stop)
	}
	byUs := newMachine(machines.Devices{})
	if err := byUs.Load(tape); err != nil {
		t.Fatal(err)
	}
	for s := range cell(2) {
		if *byFerranti.sector(s) != *want.sector(s) || *byUs.sector(s) != *want.sector(s) || byUs.core.page(s+1) != byFerranti.core.page(s+1) {
			t.Errorf("sector %d or page %d was not restored", s, s+1)
		}
	}
}

func TestTeleInputLoadsOurTapes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, start := range []int{0, 1, 31, 32, 33, 49, 50, 63, 64, 65, 130, 256, 257, 321, 1000, 1023} {
		image := randomImage(random)
		image.Start = start
		if start%2 == 0 {
			image.Core = []machines.Block{{Words: randomWords(random, coreSize)}}
		}
		tape := punched(t, image)
		want := newMachine(machines.Devices{})
		if err := want.Load(tape); err != nil {
			t.Fatal(err)
		}

		m := bootstrapped(t, machines.Devices{Data: tape})
		teleInput(t, m, leaderLength)
		// The starter's last order is its only one that reads the page it is in from staging.
		for i := 0; int(m.last+1)%controlSize != start || m.t != stagingSector+m.last/pageSize || m.b != [8]cell{}; i++ {
			if stop := m.Run(1); stop.Reason != machines.Running || i > 1000 {
				t.Fatalf("start %d: the starter is at %+v", start, stop)
			}
		}
		m.t, m.last = 0, 0
		if m.core.longs != want.core.longs || m.registers != want.registers {
			t.Errorf("start %d: core or registers differ: %+v, want %+v", start, m.registers, want.registers)
		}
		for s := cell(stagingEnd); s < sectors; s++ {
			if *m.sector(s) != *want.sector(s) {
				t.Errorf("start %d: sector %d differs", start, s)
			}
		}
	}
}

func TestFilmedTapes(t *testing.T) {
	for name, want := range map[string]string{
		"a": "  -0.08208  \n 0.87    -0.08703  \n 0.88   ",
		"b": "  \n 0.14   0.08108   0.00439   0.00111  ",
	} {
		if got := Model.ReadText(numbers[byte](corpusFile(t, "tapes/buenos-aires-1962-"+name+".rows"))); got != want {
			t.Errorf("tape %s reads %q, want %q", name, got, want)
		}
	}
}
