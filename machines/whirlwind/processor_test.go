package whirlwind

import (
	"io"
	"reflect"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

// tapeOf assembles and punches text, in which a comma also ends a line.
func tapeOf(t testing.TB, text string) []byte {
	t.Helper()
	a, err := Model.Assemble(t.Name(), strings.ReplaceAll(text, ",", "\n"))
	if err != nil {
		t.Fatal(err)
	}
	return roundTrip(t, a.Image)
}

func loaded(t testing.TB, tape []byte, d machines.Devices) *machine {
	t.Helper()
	m := newMachine(d)
	if err := m.Load(tape); err != nil {
		t.Fatal(err)
	}
	return m
}

// ran runs text, which must halt.
func ran(t *testing.T, text string, d machines.Devices) *machine {
	t.Helper()
	m := loaded(t, tapeOf(t, text), d)
	if stop := m.Run(10_000); stop.Reason != machines.Halted {
		t.Fatalf("%s: %+v", text, stop)
	}
	return m
}

func TestOrders(t *testing.T) {
	for _, c := range []struct {
		orders, a, b string
		ac, br       word
	}{
		{"ca a, ad b", "+5", "-7", ^word(2), 0},
		{"ca a, su a", "+5", "+0", minusZero, 0},
		{"ca a, su b", "+0", "-0", plusZero, 0},
		{"cs a", "+0", "+0", minusZero, 0},
		{"cm a", "-9", "+0", 9, 0},
		{"ao a, ca a", "-1", "+0", minusZero, 0},
		{"ca a, dm b", "-3", "+5", ^word(2), ^word(3)},
		{"ca a, sa a", "+20000", "+0", 40000 - 32768, 0},
		{"ca a, sa a, ca b", "+20000", "+6", 7, 0},
		{"ca a, sa a, cs b", "-20000", "+6", ^word(7), 0},
		{"ca a, sa a, ts a, cm b", "-20000", "-6", 5, 0},
		{"ca a, sa a, ad 0, ca b", "+20000", "+6", 6, 0},
		{"ca a, mr b", "0.40000", "-3", ^word(2), 0},
		{"ca a, mh b", "0.40000", "-3", ^word(1), 0o100000},
		{"ca a, mh b, ab 0", "+6", "+7", 84, 84},
		{"ca a, mh b, ab b, ca b", "+6", "+7", 91, 0},
		{"ca a, dv b", "+1", "-2", minusZero, 0o077777},
		{"ca a, dv b, slr 15", "+1", "+3", 10923, 0},
		{"ca a, dv b", "+0", "+0", plusZero, 0},
		{"ca a, srh 1", "-5", "+0", ^word(2), 0o100000},
		{"ca a, srr 1", "-5", "+0", ^word(3), 0},
		{"ca a, slh 14", "-3", "+0", ^word(0o40000), 0},
		{"ca a, sf b", "-3", "+0", ^word(0o60000), 0},
		{"ca a, sf b, ca b", "+3", "ca 077", 0o100000 + 13, 0},
		{"ca a, sf b, ca b", "-0", "+0", 33, 0},
		{"ca a, clh 4", "1.70001", "+0", 0o20, 0o17},
		{"ca a, clc 4", "1.70001", "+0", 0o20, 0},
		{"ca a, md b", "+12", "+10", 8, 0},
		{"ca a, sd b", "+12", "+10", 6, 0},
		{"ca a, ex b, su b", "+1", "+10", 9, 0},
		{"ca a, td b, ca b", "md 5", "sp 077", 0o074005, 0},
		{"sp on, si 0, on: ta b, ca b", "+0", "sp 0", 0o074041, 0},
		{"ca a, cp on, ca b, on:", "-0", "+1", minusZero, 0},
		{"ca a, cp on, ca b, on:", "+0", "+1", 1, 0},
		{"ca a, ck b", "+4", "+4", 4, 0},
		{"ca a, ts 1, ts 2, ca 1, ad 2", "+4", "+0", 5, 0},
		{"ca a, ts 02100, cf 0102, ca 02100", "+4", "+0", 0, 0},
		{"ca a, ts 02100, cf 0102, cf 0101, ca 02100", "+4", "+0", 4, 0},
		{"cf 01105", "+0", "+0", 5, 0},
		{"ca a, cf 0400, si 0, on: ta b, ca b", "+on", "+0", 0o42, 0},
	} {
		m := ran(t, c.orders+", si 0, a:"+c.a+", b:"+c.b, machines.Devices{})
		if m.ac != c.ac || m.br != c.br {
			t.Errorf("%s with %s and %s: AC %06o, BR %06o; want %06o, %06o", c.orders, c.a, c.b, m.ac, m.br, c.ac, c.br)
		}
	}
}

func TestStops(t *testing.T) {
	for _, c := range []struct {
		orders  string
		event   event
		address int
	}{
		{"si 1", halted, 0o40},
		{"sp 0", halted, 0},
		{"sp 03777, .org 03777, ca 0", halted, 0},
		{"loop: sp loop", none, 0o40},
		{"ca big, ad 1", overflowAlarm, 0o41},
		{"cs big, su 1", overflowAlarm, 0o41},
		{"ao big", overflowAlarm, 0o40},
		{"ca big, sa big, ca big", overflowAlarm, 0o42},
		{"ca big, dv big, slr 15", overflowAlarm, 0o42},
		{"ca big, dv 1", divideAlarm, 0o41},
		{"ca 1, dv 0", divideAlarm, 0o41},
		{"cs 0, ck 0", checkAlarm, 0o41},
		{"0.04000", unassignedOrder, 0o40},
		{"cf 0100", badFields, 0o40},
		{"cf 0106", badFields, 0o40},
		{"rd", noSuchUnit, 0o40},
		{"si 0211, rc", noSuchUnit, 0o41},
		{"ca big, si 0703, rd", noSuchGroup, 0o42},
		{"si 0211, rd", outOfTape, 0o41},
	} {
		m := loaded(t, tapeOf(t, c.orders+", .org 0100, big: +32767"), machines.Devices{})
		want := stops[c.event]
		want.Address = c.address
		if got := m.Run(100); got != want {
			t.Errorf("%s: got %+v, want %+v", c.orders, got, want)
		}
	}
}

func TestClock(t *testing.T) {
	for orders, want := range map[string]machines.Clock{
		"ca 1, mr 1, srh 10":    {Orders: 4, Busy: 22 + 38 + 23 + 30},
		"ca 1, sf 2":            {Orders: 3, Busy: 22 + 30 + 21 + 30},
		"si 0703, ca 1, bi 100": {Orders: 4, Busy: 30 + 22 + 15 + 8500 + 32 + 30},
		// The printer works while the second rc is being obeyed.
		"si 0225, rc, rc": {Orders: 4, Busy: 30 + 22 + 22 + 30, Elapsed: 125_000 - 22},
		"si 0205, rc, rc": {Orders: 4, Busy: 30 + 22 + 22 + 30, Elapsed: 93_000 - 22},
		"si 0211, rd":     {Orders: 3, Busy: 30 + 15 + 30, Elapsed: (gapLength + leaderLength + 1) * 5000},
	} {
		want.Elapsed += want.Busy
		if got := ran(t, orders+", si 0", machines.Devices{Data: []byte{seventhHole}}).Clock(); got != want {
			t.Errorf("%s: got %+v, want %+v", orders, got, want)
		}
	}
}

func TestSteppingEqualsRunning(t *testing.T) {
	const orders = 5000
	tape := tapeOf(t, workload)
	run, stepped := loaded(t, tape, machines.Devices{}), loaded(t, tape, machines.Devices{})
	run.Run(orders)
	stepped.Run(0)
	for range orders {
		pc := stepped.PC()
		if stop := stepped.Run(1); stop != (machines.Stop{Address: pc}) {
			t.Fatalf("at %o: %+v", pc, stop)
		}
	}
	if !reflect.DeepEqual(run, stepped) || run.Clock().Orders != orders {
		t.Errorf("run: %v %v\nstepped: %v %v", run.Registers(), run.Clock(), stepped.Registers(), stepped.Clock())
	}
}

func TestRegisters(t *testing.T) {
	got := ran(t, "cs a, sa b, si 0, a: +2, b: -32767", machines.Devices{}).Registers()
	want := []machines.Register{{Name: "PC", Value: "043"}, {Name: "AC", Value: "1.77776"},
		{Name: "BR", Value: "0.00000"}, {Name: "AR", Value: "1.00000"}, {Name: "SAM", Value: "-1"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRunDoesNotAllocate(t *testing.T) {
	m := loaded(t, tapeOf(t, "top: si 0225, rc, si 0207, rc, si 0707, ca 1, bo 100, sp top"),
		machines.Devices{Page: io.Discard, Punch: io.Discard})
	if n := testing.AllocsPerRun(10, func() { m.Run(1000) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

// workload has the habits of floating-point code: calls with an argument after
// them, altered addresses and shifts, two-word sums, jumps that follow the data.
const workload = `
top:    ca seed, mh factor, slh 15, sa 1, ts seed, srh 3, ts x
        sp square, +x, sp square, +seed
        ca seed, su half, cp top
        ca x, dv big, slr 15, ts x, sp top
square: ta get, ta exit, ao exit
get:    ca 0, td load
load:   cm 0, sf places, ts t, mh t, ts high, slh 15, ts low
        ca places, md mask, ad shift, ts align, ca high
align:  srh 0
        ex low, sa sum, ts sum, ca low, srr 1, ts high
exit:   sp 0
shift:  srh 0
seed: +1, factor: +20077, half: +16384, big: +32767, mask: +15
x: +0, t: +0, places: +0, high: +0, low: +0, sum: +0`

func BenchmarkRun(b *testing.B) {
	for _, c := range []struct{ name, text string }{
		{"tight", "top: ca x, ad 1, su 1, ts x, sp top, x: +5"},
		{"arithmetic", workload},
		{"drum", "top: ca n, si 01707, bo 0100, ca n, si 01703, bi 0100, sp top, n: +1500"},
	} {
		b.Run(c.name, func(b *testing.B) { benchmarkRun(b, loaded(b, tapeOf(b, c.text), machines.Devices{})) })
	}
	b.Run("3218m23", func(b *testing.B) {
		m := loaded(b, corpusFile(b, "tapes/3218m23-arithmetic-check.7ch"), machines.Devices{})
		m.Start(0o42)
		benchmarkRun(b, m)
	})
}

func benchmarkRun(b *testing.B, m *machine) {
	b.ReportAllocs()
	for b.Loop() {
		if stop := m.Run(100_000); stop.Reason != machines.Running {
			b.Fatal(stop)
		}
	}
	b.ReportMetric(float64(m.Clock().Orders)/b.Elapsed().Seconds()/1e6, "Morders/s")
}
