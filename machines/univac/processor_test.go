package univac

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

// orderCases are obeyed with the words x, y and z, and then a stop. A jump to
// yes sets z to 1. The time is that of the last order, if it is given.
var orderCases = []struct {
	orders, xyz, want string
	time              int64
}{
	{"TP x y", "-0", "y=-0 AR=+0", 38},
	{"TP x A", "-0", "AL=+0 AR=+0", 38},
	{"TP x 037777/TP 032123 031777", "-5", "AL=-0 AR=-5 Q=-5", 38},
	{"SP x 0/TP A A", "-5", "AL=-0 AR=-5", 38},
	{"TP x+010000 y+020000", "+5", "y=+5", 38},
	{"TM x y/TM y z", "-5", "y=+5 z=+5", 38},
	{"TN x y", "+0", "y=-0", 38},
	{"TU x y", "-0 +0", "y=007777700000", 38},
	{"TV x y", "+0 -0", "y=777777700000", 38},
	{"RA x y", "377777777777 +1", "AL=+0 AR=400000000000 x=400000000000", 60},
	{"RA x y", "-0 -0", "AL=+0 x=+0", 60},
	{"RA x A", "-4", "x=-8 AL=-0", 60},
	{"RS x y", "+3 +5", "x=-2 AL=-0", 62},
	{"RS x A", "+3", "x=+0", 62},
	{"TP x Q/RS Q Q", "+3", "Q=+0 AR=+0", 62},
	{"TP x A/AT x A/AT x y", "377777777777", "AL=+1 y=377777777775", 44},
	{"TP x A/ST y Q", "+3 +3", "Q=+0 AL=+0", 46},
	{"TP z A/CC x y", "+12 +10 -1", "x=+6 AL=-0 AR=+6", 52},
	{"CC x A", "+12", "x=+0", 52},
	{"SP x 3", "-0", "AL=+7 AR=-7", 38},
	{"SP x 0/SA y 1", "-0 +1", "AL=+2 AR=+0", 34},
	{"SN x 0", "+5", "AL=-0 AR=777777777772", 34},
	{"SN x 0", "+0", "AL=+0 AR=+0", 34},
	{"SP x 0/SS y 36", "+5 +3", "AL=+2 AR=+0", 106},
	{"LA x 71", "-7", "AL=377777777777 AR=777777777774 x=-3", 186},
	{"SP x 36/LA A 73", "+1", "AL=+2 AR=+0", 190},
	{"LQ x 39", "700000000001", "x=+017 Q=+017", 120},
	{"SP x 0/LT 39 y/LT 010001 z", "700000000001", "y=+010 z=+016", 34},
	{"TP y Q/QT x z", "-0 -7", "z=-7 AL=+0", 44},
	{"TP y Q/SP y 0/QA x z", "+12 +10", "z=+18", 46},
	{"TP z Q/QS x y", "+01234 +05670 +077", "y=+05634", 74},
	{"TP y Q/QS x Q", "+4 +7", "Q=-3", 74},
	{"MP x y", "-3 +5", "AL=-0 AR=777777777760 Q=777777777774", 116 + 8*34 + 10},
	{"MP x Q", "377777777777", "AL=177777777777 AR=+1", 116 + 8*34 + 4},
	{"MP x y", "+0 -5", "AL=+0 AR=+0", 116},
	{"TP x A/MP x A", "+2", "AR=+0", 124},
	{"TP z A/MA x y", "+2 -5 +1", "AL=-0 AR=-9", 196},
	{"SP y 36/MA x A", "+2 +5", "AL=+5 AR=+10", 196},
	{"TP x A/DV y z", "+7 +2", "z=+3 Q=+3 AR=+1", 482},
	{"TP x A/DV y z", "-7 +2", "z=-4 AL=+0 AR=+1", 490},
	{"TP x A/DV y z", "+7 -2", "z=-3 AR=+1", 482},
	{"TP x A/DV y z", "-7 -2", "z=+4 AR=+1", 490},
	{"TP x A/DV y A", "+7 +2", "AR=+3", 482},
	{"SF x y", "+1", "AR=200000000000 y=+38", 122 + 2*70},
	{"SF x y", "+5", "AR=240000000000 y=+40", 0},
	{"SF x y", "-1", "AR=577777777777 y=+38", 0},
	{"SF x y", "200000000000 -0", "y=777777700000", 0},
	{"SF x y", "+0", "y=+37", 0},
	{"SP x 40/SF A y", "+1", "y=+6", 0},

	{"RJ x yes", "-0", "x=777777700101 z=+1", 0},
	{"IJ x yes", "+1", "x=+0 z=+1", 0},
	{"IJ x yes", "+0", "x=+0 z=+0 AR=-1", 44},
	{"IJ x next/next:", "+3", "x=+2", 54},
	{"here: IJ x here", "+9", "x=+0", 0},
	{"SP x 36/IJ A yes", "+1", "AL=+0 AR=-0 z=+1", 0},
	{"TP x A/TJ y yes", "-2 -1", "z=+1 AR=-2", 0},
	{"TP x A/TJ x yes", "+2", "z=+0", 42},
	{"TP x A/EJ x yes", "-2", "z=+1 Q=+0", 0},
	{"SP x 0/EJ x yes", "-2", "z=+0", 56},
	{"TP x Q/QJ yes no", "400000000000", "z=+1 Q=+1", 0},
	{"TP x Q/QJ yes no", "+1", "z=+0 Q=+2", 18},
	{"MJ 0 yes", "", "z=+1", 0},
	{"MJ 10000 yes", "", "z=+0", 18},
	{"MS 30000 yes", "", "z=+1", 0},
	{"TP x A/SJ yes no", "-1", "z=+1", 0},
	{"SJ yes no", "", "z=+0", 18},
	{"SP x 36/CC x y/ZJ yes no", "-0", "z=+1", 0},
	{"ZJ yes no", "", "z=+0", 30},
	{"TP x Q/MJ 0 Q", "450000000200", "z=+1", 0},

	{"RP 30002 no/TP y x", "+1 +2 +3", "x=+2 y=+3", 0},
	{"RP 10003 no/TP one x", "", "x=+1 y=+1 z=+1", 0},
	{"RP 00005 no/RA x one", "", "x=+5", 0},
	{"RP 0 no/TP one x", "", "x=+0", 0},
	{"RP 10003 no/LQ x 1", "+1", "x=+64", 0},
	{"TP y A/RP 20005 no/EJ x yes", "+4 +5", "Q=000000020003 z=+1", 0},
	{"TP one A/RP 20002 no/TJ x yes", "", "Q=+0 z=+0", 0},
	{"TP y A/RP 60001 no/EJ x yes", "+4 +5", "Q=000000067777 z=+1", 0},
	{"RP 5 no/RJ x yes", "", "x=+0102 z=+1", 0},
	{"RP 5 yes/RP 2 no/RA x one", "", "x=+2 z=+0", 0},
	{"RP 10002 on/TP one 77777/on: TP 40000 x", "", "x=+1", 0},
	{"RP 20002 no/TP 07777 x", "", "x=450000000102", 0},

	{"FA x y", "+1.0 146400000000", "Q=201400000001", 200},
	{"FR 10000/FA x y", "+1.0 146400000000", "Q=201400000000", 0},
	{"FM x y", "177525252525 +3.0", "Q=201400000000", 270},
	{"FR 10000/FM x y", "177525252525 +3.0", "Q=200777777777", 0},
	{"FR 10000/FR 0/FM x y", "177525252525 +3.0", "Q=201400000000", 0},
	{"TP x A/FS x x", "-1.5", "Q=+0 AL=+0 AR=+0", 200},
	{"FM x x", "+1e-30", "Q=+0", 0},
	{"FD x y", "+1.0 +3.0", "Q=177525252525", 650},
	{"TP x Q/FP y z", "+2.0 +3.0 +4.0", "Q=+10.0", 440},
	{"TP x Q/FI y z/TP 3 y", "+2.0 +3.0 +4.0", "Q=+14.0 y=+2.0", 0},
	{"FI x y", "", "Q=+0", 460},
	{"UP x y", "573277777777", "x=777277777777 y=204000000000", 54},
	{"NP x y", "+5 233000000000", "x=203500000000", 160},
}

func TestOrders(t *testing.T) {
	for _, c := range orderCases {
		t.Run(c.orders, func(t *testing.T) {
			v := append(strings.Fields(c.xyz), "+0", "+0", "+0")
			text := fmt.Sprintf("%s/no: PS/.org 0200/yes: TP one z/PS/one: +1/x: %s/y: %s/z: %s", c.orders, v[0], v[1], v[2])
			r := load(t, text)
			if r.Run(1000).Reason != machines.Halted {
				t.Fatal("it did not halt")
			}
			r.expect(t, c.want)

			// One order at a time, it must come to the same.
			stepped := load(t, text)
			var times []int64
			for range r.orders {
				before := stepped.busy
				stepped.Run(1)
				times = append(times, stepped.busy-before)
			}
			if stepped.store != r.store || stepped.Clock() != r.Clock() || !slices.Equal(stepped.Registers(), r.Registers()) {
				t.Errorf("stepping ends with %v, running with %v", stepped.Registers(), r.Registers())
			}
			if got := times[len(times)-2]; c.time != 0 && got != c.time {
				t.Errorf("it took %d µs, want %d", got, c.time)
			}
		})
	}
}

func TestInterpret(t *testing.T) {
	r := load(t, "IP 12345 12345/PS/.org 1/TP 0100 Q/MJ 0 0/.start 0100")
	r.runTo(t, programStop)
	r.expect(t, "Q=141234512345")
}

func TestStops(t *testing.T) {
	for _, c := range []struct {
		text        string
		want        event
		address, pc int
	}{
		{"PS", programStop, 0o100, 0o100},
		{"MS 0 0300", manualStop, 0o100, 0o300},
		{"x: MJ 0 x", loopStop, 0o100, 0o100},
		{"x: ZJ 0 x", loopStop, 0o100, 0o100},
		{"+0", mctFault, 0o100, 0o101},
		{"TP 30000 Q", sccFault, 0o100, 0o101},
		{"MJ 0 A", sccFault, regA, regA},
		{"TU 0 A", sccFault, 0o100, 0o101},
		{"TV 0 Q", sccFault, 0o100, 0o101},
		{"SF 0 Q", sccFault, 0o100, 0o101},
		{"RJ A 0", sccFault, 0o100, 0o101},
		{"DV x Q/x: -0", divideFault, 0o100, 0o101},
		{"SP x 35/DV x Q/x: +1", divideFault, 0o101, 0o102},
		{"FD x x/x: 201000000000", divideFault, 0o100, 0o101},
		{"FM x x/x: +1e30", characteristicFault, 0o100, 0o101},
		{"FI x x/x: +1e30", characteristicFault, 0o100, 0o101},
		{"NP x x/x: 377777777777", characteristicFault, 0o100, 0o101},
		{"SP x 70/MA x x/x: +1", overflowFault, 0o101, 0o102},
		{"PR 0 x/x: +010", printFault, 0o100, 0o101},
		{"ER 0 Q", ioFault, 0o100, 0o101},
		{"ER 10000 Q", ioFault, 0o100, 0o101},
		{"EW 10000 Q", ioFault, 0o100, 0o101},
		{"EF 0 Q", ioFault, 0o100, 0o101},
		{"EF 0 x/x: 02 00646 00000", tapeFault, 0o100, 0o101},
		{"EF 0 x/x: 02 00004 10001", tapeFault, 0o100, 0o101},
		{"EF 0 x/EF 0 x/x: 02 00400 10000", tapeFault, 0o101, 0o102},
		{"EF 0 x/ER 10000 Q/x: 02 00602 10000", tapeFault, 0o101, 0o102},
		{"EF 0 x/EW 10000 Q/EF 0 x/x: 02 00606 10000", ioFault, 0o102, 0o103},
		{"RP 40000 0/TP Q Q", proceed, 0o101, 0o101},
	} {
		r := load(t, c.text)
		want := stops[c.want]
		want.Address = c.address
		if got := r.Run(10_000); got != want || r.PC() != c.pc {
			t.Errorf("%s: %+v with PAK %o, want %+v with %o", c.text, got, r.PC(), want, c.pc)
		}
	}
}

func TestStartAfterFaultEndsRepeat(t *testing.T) {
	r := load(t, "TP x Q/RP 9 0/FM Q Q/after: PS/x: 263400000000")
	r.runTo(t, characteristicFault)
	r.expect(t, "Q=345400000000")
	r.Start(r.symbols["after"])
	r.runTo(t, programStop)
}

func TestSwitches(t *testing.T) {
	r := load(t, "MJ 20000 on/PS/on: MS 30000 on")
	Console(r).SetSwitches([3]bool{1: true}, [3]bool{2: true})
	r.runTo(t, manualStop)
}

func TestBlockCopyTimes(t *testing.T) {
	const overhead = 54 + 14 + 18 + 16 // RP, the fetch, the jump in F1, PS
	for source, want := range map[string]int64{
		"01000": overhead + 100*24,
		"40020": 16*32 + 99*32 + 24 + 18 + 16,
		"40001": 34048 + 32 + 99*32 + 24 + 18 + 16, // it has just gone by
	} {
		r := load(t, "RP 030000+100 end/TP "+source+" 02000/end: PS")
		r.runTo(t, programStop)
		if got := r.Clock(); got != (machines.Clock{Orders: 103, Busy: want, Elapsed: want}) {
			t.Errorf("from %s: %+v, want %d µs", source, got, want)
		}
	}
}

func TestOrdersOnTheDrum(t *testing.T) {
	r := load(t, "MJ 0 40010/x: +7/.drum 8/RA Q x/PS")
	r.runTo(t, programStop)
	r.expect(t, "Q=+7")
	if want := int64(9*32 + 34048 + 16); r.busy != want { // the second order is missed by a turn
		t.Errorf("it took %d µs, want %d", r.busy, want)
	}
}

func TestOrderAlteredAfterItWasObeyed(t *testing.T) {
	r := load(t, "l: RA s x/RA l one/IJ n l/PS 0 0/one: +1/n: +2/s: +0/x: +1/+20/+300")
	start := r.symbols["l"]
	r.runTo(t, programStop)
	r.expect(t, "s=+321")

	r.Deposit(start, order(opTN, uint(r.symbols["x"]), uint(r.symbols["s"])))
	r.Start(start)
	r.runTo(t, programStop)
	r.expect(t, "s=-1")
}

func TestRunDoesNotAllocate(t *testing.T) {
	r := load(t, "l: FM x x/FD Q x/MP x x/TP x 040000/RP 030002 on/TP x t/on: PR 0 key/PU 0 key/MJ 0 l/"+
		"x: +0.7/key: +030/t: .block 2")
	r.devices = machines.Devices{Page: io.Discard, Punch: io.Discard}
	var stop machines.Stop
	if n := testing.AllocsPerRun(10, func() { stop = r.Run(1000) }); n != 0 || stop.Reason != machines.Running {
		t.Errorf("%v allocations, and then %+v", n, stop)
	}
}

func BenchmarkRun(b *testing.B) {
	const data = "/one: +1/many: +1000/n: +0/s: +0/x: +0.7/y: +1.3/z: -0.37/t: +0/.block 200"
	for _, c := range [][2]string{
		{"loop", "top: TP many n/l: RA s one/TP s t/MJ 0 on/on: IJ n l/MJ 0 top"},
		{"floating", "l: FM x y/FA Q z/FM Q x/FS Q y/TP Q t/FD t y/FA Q x/TP Q s/MJ 0 l"},
		{"subscripts", "l: MP one one/AT model do/do: +0/SP one 15/AT model t/TJ one l/MJ 0 l/model: TP x t"},
		{"repeat", "l: RP 030000+100 l/TP t t+100"},
	} {
		b.Run(c[0], func(b *testing.B) {
			r := load(b, c[1]+data)
			b.ResetTimer()
			if stop := r.Run(int64(b.N)); stop.Reason != machines.Running {
				b.Fatal(stop)
			}
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds()/1e6, "Morders/s")
		})
	}
}
