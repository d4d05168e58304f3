package mercury

import (
	"math/rand/v2"
	"testing"

	"github.com/autocode/autocode/machines"
)

func TestCellsAreThoseOfTheirLongs(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	var s store
	var plain page
	for range 5000 {
		i, c := random.UintN(pageCells), cell(random.IntN(cellMask+1))
		s.setCell(i, c)
		plain[i] = c
		if s.cell(i) != c || s.page(0) != plain {
			t.Fatalf("setting cell %d to %d leaves %v, want %v", i, c, s.page(0), plain)
		}
	}
}

// Random orders write over each other, as shorts, longs, rows of tape and pages from the drum, with
// deposits between runs. The plain machine decodes each order afresh.
func TestRunningIsSteppingPlainly(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	d := machines.Devices{Data: []byte{1, 31, 10, 21}}
	fast, plain := newMachine(d), newMachine(d)
	for s := range fast.drum {
		for i := range fast.drum[s] {
			fast.drum[s][i] = cell(random.IntN(cellMask + 1))
		}
	}
	plain.drum = fast.drum
	for trial := range 5000 {
		address, start := random.IntN(coreSize), random.IntN(controlSize)
		w := random.Uint64N(1 << (2 * cellBits))
		for _, m := range []*machine{fast, plain} {
			m.Deposit(address, w)
			m.Start(start)
			m.tape = d.Data
		}
		orders := 1 + random.Int64N(50)
		got, want := fast.Run(orders), machines.Stop{Reason: machines.Running}
		for ; orders > 0 && want.Reason == machines.Running; orders-- {
			plain.core.function[plain.PC()] = undecoded
			want = plain.Run(1)
		}
		if got != want || fast.clock != plain.clock {
			t.Fatalf("trial %d ends with %+v at %+v, want %+v at %+v", trial, got, fast.clock, want, plain.clock)
		}
		if fast.registers != plain.registers || fast.core.longs != plain.core.longs {
			t.Fatalf("trial %d leaves %+v, want %+v; or the stores differ", trial, fast.registers, plain.registers)
		}
	}
}
