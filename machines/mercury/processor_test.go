package mercury

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

// loaded assembles, punches and loads text, in which | also ends a line.
func loaded(t testing.TB, text string, d machines.Devices) *machine {
	t.Helper()
	return loadedText(t, strings.ReplaceAll(text, "|", "\n"), d)
}

// loadedText is loaded for text in which | does not stand for a new line.
func loadedText(t testing.TB, text string, d machines.Devices) *machine {
	t.Helper()
	a, err := Model.Assemble("test", text)
	if err != nil {
		t.Fatal(err)
	}
	m := newMachine(d)
	if err := m.Load(punched(t, a.Image)); err != nil {
		t.Fatal(err)
	}
	return m
}

func TestTenBitGroups(t *testing.T) {
	const r, v, y = 0b1100_1010_11, 0b1010_0110_01, 3
	results := map[int]cell{0: v, 2: r + v, 3: r - v, 4: (r>>1 - v) & cellMask, 5: r & v, 6: r ^ v, 7: r - v}
	// Each address comes to v, with B2 = -2 and v in the left of medium 600.
	for group, operand := range map[int]string{
		0: "7 600", 1: fmt.Sprint("7 ", v), 7: fmt.Sprint("7 ", v-y),
		2: "2 601", 3: fmt.Sprint("2 ", v+2), 9: fmt.Sprint("0 ", v-y),
	} {
		for digit, result := range results {
			order := fmt.Sprintf("%d%d%s", group, digit, operand)
			m := loaded(t, fmt.Sprintf("%s|.org 600|=%d", order, v), machines.Devices{})
			m.a.y, m.b[2], m.b[sac] = y, -2&cellMask, r
			want := m.registers
			want.c = 1
			if digit != 7 {
				want.b[sac] = result & cellMask
			}
			want.bt = result & cellMask
			if group == 2 || group == 3 || group == 9 {
				want.st, want.bt = want.bt, 0
			}
			m.Run(1)
			if m.registers != want || m.clock.Busy != 60 {
				t.Errorf("%s leaves %+v after %d µs, want %+v", order, m.registers, m.clock.Busy, want)
			}
		}
	}
}

func TestOrders(t *testing.T) {
	// Each program ends on the stop that a clear store holds, or at 40 if it jumps.
	for _, c := range []struct{ name, text, want string }{
		{"B0 stays zero but sets Bt", "100 5|300 0|010 30|200 30", "Bt=5 S=0"},
		{"halves", "101 7|011 30+|300 9|210 30|002 30|003 30+", "B2=9 B3=7"},
		{"stores leave the tests", "101 7|300 9|100 1|370 7|011 30|210 30", "Bt=1 St=2"},
		{"modifier crosses quarters", "101 1|300 9|211 511+|002 512", "B2=9"},
		{"modifier wraps", "101 -1|300 9|211 0|002 1023+", "B2=9"},
		{"long modifier wraps", "101 -1|401 0|410 30|.org 2046|+2.5", "A=2.5"},
		{"long seen as cells", "400 30|410 32|001 32|002 33+|.org 30|+10", "B1=4 B2=320"},
		{"08 taken", "100 1|080 40", "C=41"},
		{"08 not", "300 1|080 40", "C=3"},
		{"09 taken", "100 511|090 40", "C=41"},
		{"09 not", "100 512|090 40", "C=3"},
		{"28 taken", "300 1|280 40", "C=41"},
		{"28 not", "100 1|280 40", "C=3"},
		{"29 taken", "101 30|291 10", "C=41"},
		{"29 not", "300 -1|290 40", "C=3"},
		{"18 tests before it counts", "101 -3|l: 320 1|181 l", "S=4 B1=1 Bt=1"},
		{"38 may jump to itself", "300 -3|l: 380 l", "S=1 C=3"},
		{"38 is modified by the old S", "300 30|387 10", "S=31 C=41"},
		{"48 taken", "400 30|440 30|480 40|.org 30|+1", "C=41"},
		{"48 not", "400 30|440 32|480 40|.org 30|+1|+1,10", "C=4"},
		{"49 taken", "490 40", "C=41"},
		{"49 not", "400 30|490 40|.org 30|-1", "C=3"},
		{"return", "101 40|591 0", "C=41"},
		{"control wraps", ".start 1023|.org 1023|570 0", "C=1"},
		{"71", "400 30|101 -1|711 0|.org 30|+3", "A=0.375"},
		{"91", "400 30|300 1|910 2|.org 30|+3", "A=6"},
		{"dummies", "570 0|580 0|640 0|650 0|660 0|560 0", "C=7"},
		{"switches", "610 30|200 30", "S=341"},
		{"reader", "600 30+|001 30+|901 100|921 0", "B1=3 S=109"},
		{"altered address", "300 9|210 x+|x: 101 0", "B1=9"},
		{"altered function", "200 y|210 x|x: 101 4|990 0|y: 102 0", "B1=0 B2=4"},
		{"drum", "101 1|671 1022|690 2|681 34|200 3.0|.org 128|=77", "S=77 T=1023"},
		{"read over the running page", "670 200|680 0|101 1|.drum 12802|101 2", "B1=2"},
	} {
		m := loaded(t, c.text, machines.Devices{Data: []byte{3, 4, 5}})
		m.SetSwitches(341)
		stop := m.Run(100)
		got := " "
		for _, r := range m.Registers() {
			got += r.Name + "=" + r.Value + " "
		}
		for want := range strings.FieldsSeq(c.want) {
			if stop.Detail != "stop order" || !strings.Contains(got, " "+want+" ") {
				t.Errorf("%s: %+v with%s; want %s", c.name, stop, got, want)
			}
		}
	}
}

func TestStops(t *testing.T) {
	for _, c := range []struct {
		text        string
		reason      machines.Reason
		address, pc int
		orders      int64
	}{
		{"570 0|990 0", machines.Halted, 1, 2, 2},
		{"570 0|590 1", machines.Halted, 1, 1, 2},
		{"090 0", machines.Halted, 0, 0, 1},
		{"590 1|590 0", machines.Running, 1, 0, 10},
		{"400 2|500 2|+1,60", machines.Overflow, 1, 2, 2},
		{"570 0|600 9", machines.OutOfTape, 1, 1, 1},
		{"901 0", machines.OutOfTape, 0, 0, 0},
		{"902 0", machines.Alarm, 0, 1, 1},
		{"810 0", machines.Alarm, 0, 1, 1},
		{"=512 =0", machines.Alarm, 0, 1, 1},
	} {
		m := loaded(t, c.text, machines.Devices{})
		stop := m.Run(10)
		rightStop := stop.Reason == c.reason && stop.Address == c.address
		if !rightStop || m.PC() != c.pc || m.Clock().Orders != c.orders {
			t.Errorf("%s: %+v at PC %d after %d orders, want %+v", c.text, stop, m.PC(), m.Clock().Orders, c)
		}
	}
}

func TestRestartAfterOverflow(t *testing.T) {
	m := loaded(t, "400 2|500 2|-1,60|410 8", machines.Devices{})
	m.Run(10)
	m.Start(4)
	if stop := m.Run(10); stop.Reason != machines.Halted || m.Examine(8) != m.Examine(2) || m.Examine(9) != m.Examine(3) {
		t.Errorf("%+v, with A = %v", stop, m.a)
	}
}

func TestClock(t *testing.T) {
	for _, c := range []struct {
		text          string
		busy, elapsed int64 // without the stop
	}{
		{"400 8|440 8|520 8", 600, 600},
		{"680 1", 7680, 7680},
		{"570 0|690 1", 17280 + 7680, 17280 + 7680},
		{"680 1|670 1|680 2|670 2|680 3", 2*8640 + 7680, 2*8640 + 7680},
		{"620 0|620 0|911 0", 360, 120 + 2*30000},
		{"600 9|901 0", 240, 120 + 5000},
		{"620 0|620 0|680 1", 240 + 2*17280 - 30120 + 7680, 2*17280 + 7680},
	} {
		m := loaded(t, c.text, machines.Devices{Data: []byte{1, 2}})
		m.Run(100)
		if got := m.Clock(); got.Busy-60 != c.busy || got.Elapsed-60 != c.elapsed {
			t.Errorf("%s: %+v, want %d and %d and a stop", c.text, got, c.busy, c.elapsed)
		}
	}
}

func TestOutput(t *testing.T) {
	var page, punch bytes.Buffer
	var points []int
	d := machines.Devices{Page: &page, Punch: &punch, Scope: func(x, y int) { points = append(points, x, y) }}
	loaded(t, "620 27|101 32|621 8|630 30+|620 0|300 10|911 3|560 30|.org 30|=0 =9|=260 =5", d).Run(100)
	if got := fmt.Sprintf("%q %v %v", &page, punch.Bytes(), points); got != `"HI\n" [27 8 9 0 13] [4 5]` {
		t.Error(got)
	}
}

func TestSteppingIsRunning(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 200 {
		whole := newMachine(machines.Devices{Data: []byte{1, 2, 3}})
		for address, w := range randomWords(random, coreSize) {
			whole.Deposit(address, w)
		}
		stepped := *whole
		for range 20 {
			want, got := whole.Run(50), machines.Stop{}
			for i := 0; i < 50 && got.Reason == machines.Running; i++ {
				got = stepped.Run(1)
			}
			sameState := stepped.core == whole.core && stepped.registers == whole.registers && stepped.clock == whole.clock
			if got != want || !sameState {
				t.Fatalf("stepping gives %+v %+v, running %+v %+v", got, stepped.registers, want, whole.registers)
			}
		}
	}
}

func TestRunDoesNotAllocate(t *testing.T) {
	// Each turn calculates, prints, and moves a page to and from a new sector.
	m := loaded(t, "l: 400 x|500 x|420 x|410 y|620 1|121 1|671 0|690 2|680 3|590 l|.org 32|x: +0.1|y: +0",
		machines.Devices{Page: io.Discard, Punch: io.Discard})
	var stop machines.Stop
	if n := testing.AllocsPerRun(10, func() { stop = m.Run(500) }); n != 0 || stop.Reason != machines.Running {
		t.Errorf("%v allocations, and then %+v", n, stop)
	}
}

func BenchmarkRun(b *testing.B) {
	for _, c := range []struct{ name, text string }{
		{"loop", "l: 200 30|320 1|210 30|121 1|590 l"},
		// Horner's rule, at an argument that keeps moving.
		{"floating", `l: 400 x|420 step|410 x|400 c|101 -5|term: 500 x|421 c+12|181 term|410 y|450 c|490 l|590 l
			.org 32|x: +0.1|step: +1,-8|y: +0|c: +0.3|-1.7|+0.01|+12.5|-0.4|+1|-3`},
	} {
		b.Run(c.name, func(b *testing.B) {
			m := loaded(b, c.text, machines.Devices{})
			for b.Loop() {
				if stop := m.Run(1e6); stop.Reason != machines.Running {
					b.Fatal(stop)
				}
			}
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "Morders/s")
		})
	}
}
