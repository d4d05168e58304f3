package univac

import (
	"math/rand/v2"
	"testing"

	"github.com/autocode/autocode/machines"
)

var floatingOrders = []uint{opFA, opFS, opFM, opFD, opFP, opFI}

// awkwardFloat favours mantissas with long runs of ones or zeros, whose sums, products and
// quotients fall on or just beside a half. Some are not normalised, and some are near the ends of the range.
func awkwardFloat(random *rand.Rand) word {
	run := func() word { return 1<<random.IntN(mantissaBits+1) - 1 }
	f := []word{random.Uint64(), run(), ^run(), run() << random.IntN(mantissaBits), run() + 2, 0}[random.IntN(6)] & mantissaMask
	if random.IntN(8) != 0 {
		f |= 1 << (mantissaBits - 1)
	}
	c := []word{112 + random.Uint64N(32), 128, random.Uint64N(maxCharacteristic + 1)}[random.IntN(3)]
	return (c<<mantissaBits | f) ^ wordMask*random.Uint64N(2)
}

func TestHostGivesTheBitsOfTheIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1103))
	host, plain := newMachine(machines.Devices{}), newMachine(machines.Devices{})
	trials := 200_000
	if testing.Short() {
		trials = 40_000
	}
	for range trials {
		op := floatingOrders[random.IntN(len(floatingOrders))]
		x, y, q := awkwardFloat(random), awkwardFloat(random), awkwardFloat(random)
		r := []rounding{rounded, rounded, rounded, truncated}[random.IntN(4)]
		for _, m := range []*machine{host, plain} {
			m.rounding = r
			m.store[0o200], m.store[0o201], m.store[regQ] = x, y, q
		}
		host.Deposit(0o100, order(op, 0o200, 0o201))
		host.Start(0o100)
		got, want := host.Run(1), stops[plain.floatInIntegers(op, x, y)]
		sameWords := host.store[regQ] == plain.store[regQ] && host.store[f4] == plain.store[f4]
		if !sameWords || got.Detail != want.Detail {
			t.Fatalf("%s %012o %012o with Q = %012o gives %012o %q, want %012o %q",
				operations[op].name, x, y, q, host.store[regQ], got.Detail, plain.store[regQ], want.Detail)
		}
	}
}

// stepPlainly obeys one order with no help from what is kept: it is fetched
// afresh by prepare, and a floating order is worked in integers.
func stepPlainly(m *machine) event {
	why := m.prepare()
	if why != proceed {
		return why
	}
	m.orders++
	switch d := &m.decoded; d.op[pcr] {
	case opFA, opFS, opFM, opFD, opFP, opFI:
		m.busy += d.time[pcr]
		m.pak = uint(d.next[pcr])
		return m.floatInIntegers(uint(d.op[pcr]), m.store[d.u[pcr]], m.store[d.v[pcr]])
	}
	why, _, time := m.compute(1)
	m.busy += time
	if why == uncommon {
		return m.calculate()
	}
	return why
}

// Random orders work on each other, in core and on the drum, and are changed by deposits between runs.
func TestRunningIsSteppingPlainly(t *testing.T) {
	const span = 12 // of the addresses used after each base
	random := rand.New(rand.NewPCG(2, 1103))
	bases := []uint{0, 0, 0, 0, 0, 0, coreSize - span/2, coreSize, unassigned - span + 1, regQ, regA, drumStart}
	address := func() uint { return bases[random.IntN(len(bases))] + random.UintN(span) }
	fast, plain := newMachine(machines.Devices{}), newMachine(machines.Devices{})
	for trial := range 10_000 {
		w := order(random.UintN(64), address(), address())
		if random.IntN(3) == 0 {
			w = order(floatingOrders[random.IntN(len(floatingOrders))], address(), address())
		}
		at, start := int(address()), int(address())
		for _, m := range []*machine{fast, plain} {
			m.Deposit(at, w)
			m.Start(start)
		}
		orders := 1 + random.Int64N(40)
		got, why := fast.Run(orders), proceed
		for ; orders > 0 && why == proceed; orders-- {
			why = stepPlainly(plain)
		}
		want := stops[why]
		want.Address = int(plain.last)
		if got != want || fast.Clock() != plain.Clock() {
			t.Fatalf("trial %d ends with %+v at %+v, want %+v at %+v", trial, got, fast.Clock(), want, plain.Clock())
		}
		if fast.pak != plain.pak || fast.al != plain.al {
			t.Fatalf("trial %d leaves %v, want %v", trial, fast.Registers(), plain.Registers())
		}
		for _, base := range bases {
			for a := int(base); a < int(base)+span; a++ {
				if fast.Examine(a) != plain.Examine(a) {
					t.Fatalf("trial %d leaves %012o at %05o, want %012o", trial, fast.Examine(a), a, plain.Examine(a))
				}
			}
		}
	}
}
