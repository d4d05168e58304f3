package mark1

import (
	"bytes"
	"io"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/autocode/autocode/machines"
)

func assembled(t testing.TB, text string, d machines.Devices) *machine {
	t.Helper()
	a, err := Model.Assemble("test", text)
	if err != nil {
		t.Fatal(err)
	}
	m := newMachine(d)
	if err := m.Load(appendData(punched(t, a.Image), a.Data)); err != nil {
		t.Fatal(err)
	}
	return m
}

func TestProductsAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	factor := func() int64 { return random.Int64N(2<<longBits) - 1<<longBits }
	whole := func(high, low uint64) *big.Int {
		n := new(big.Int).SetUint64(high)
		return n.Lsh(n, longBits).Add(n, new(big.Int).SetUint64(low))
	}
	modulus := whole(1<<longBits, 0)
	for range 1000 {
		high, low, x, y := random.Uint64()&longMask, random.Uint64()&longMask, factor(), factor()
		want := new(big.Int).Mul(big.NewInt(x), big.NewInt(y))
		want.Add(want, whole(high, low)).Mod(want, modulus)
		if got := whole(sumOfProduct(high, low, x, y)); got.Cmp(want) != 0 {
			t.Fatalf("%v + %d × %d is %v, want %v", whole(high, low), x, y, got, want)
		}
	}
}

func TestTimes(t *testing.T) {
	const words = "\nx: +0\n+0\nread: MAG 20,0,7\nwrite: MAG 20,8,7\nprint: MAG 0,16,0\nspace: MAG 0,17,0\ntape: MAG 0,24,0\n.data \"12\""
	for _, c := range []struct {
		text                  string
		orders, busy, elapsed int64
	}{
		{"T/ x", 1, 1200, 1200},
		{"/F x", 1, 2160, 2160},
		{"/W", 1, 5760, 5760},
		{"TO x,1", 1, 960, 960},
		{"/: read", 1, 40_000, 40_000},
		{"/: write", 1, 90_000, 90_000},
		{"/: print", 1, 960, 960},
		{"/: print\n/: print", 2, 1920, 150_960},
		{"/: space", 1, 960, 150_960},
		{"/: tape\n/: tape", 2, 1920, 5960},
	} {
		m := assembled(t, c.text+words, machines.Devices{})
		m.Run(c.orders)
		if want := (machines.Clock{Orders: c.orders, Busy: c.busy, Elapsed: c.elapsed}); m.Clock() != want {
			t.Errorf("%q: %+v, want %+v", c.text, m.Clock(), want)
		}
	}
}

// Turing says that a loop of eight beats sounds the C above middle C, 521 Hz.
func TestHooter(t *testing.T) {
	var pulses []int64
	m := assembled(t, "loop: /V\n/P back\nback: +loop-1", machines.Devices{Hooter: func(time int64) { pulses = append(pulses, time) }})
	m.Run(6)
	if want := []int64{960, 2880, 4800}; !slices.Equal(pulses, want) {
		t.Errorf("pulses at %v, want %v", pulses, want)
	}
}

func TestStops(t *testing.T) {
	m := assembled(t, "/L\n/G\n/L\n/: tape\n+0\ntape: MAG 0,24,0", machines.Devices{})
	expect := func(reason machines.Reason, address, next int, detail string) {
		t.Helper()
		want := machines.Stop{Reason: reason, Address: address, Detail: detail}
		if got := m.Run(100); got != want || m.PC() != next {
			t.Errorf("%+v and then %d, want %+v and then %d", got, m.PC(), want, next)
		}
	}
	expect(machines.Halted, 1, 2, "/G stop")
	if err := m.Set("stop-l", 1); err != nil {
		t.Fatal(err)
	}
	expect(machines.Halted, 2, 3, "/L stop")
	expect(machines.OutOfTape, 3, 3, "")
	if m.Clock().Orders != 3 {
		t.Errorf("%d orders were counted, and 3 obeyed", m.Clock().Orders)
	}
	m.Deposit(4, machines.Word(order(storeM+1, 0)))
	m.Start(4)
	expect(machines.Alarm, 4, 4, "unassigned function TE")
	m.Start(100)
	expect(machines.Alarm, 100, 100, "an empty line, which would fetch the input routine")
}

func TestPrinter(t *testing.T) {
	// In figure shift Z is a space, L a return and W a line feed.
	for rows, want := range map[string]string{
		"E@LWA":   "12\n3",
		"E@WLA":   "12\n3",
		"E@WA":    "12\n  3",
		"E@LZA":   "12\r 3",
		"FPMQ\"£": ".+-=\"£",
		"RYR":     "~R",
	} {
		p := printer{inFigures: true}
		var page bytes.Buffer
		for _, row := range typed(rows) {
			page.Write(p.print(row))
		}
		if page.String() != want {
			t.Errorf("%s prints %q, want %q", rows, &page, want)
		}
	}
}

func TestCharacterIsTheInverseOfPrinting(t *testing.T) {
	for _, r := range `0123456789.+-=ABCDEFGHIJKLMNOPQRSTUVWXYZ/@:½"£` {
		row, letters, ok := Character(r)
		p := printer{inFigures: !letters}
		if got := string(p.print(byte(row))); !ok || got != string(r) {
			t.Errorf("%c prints as %q", r, got)
		}
	}
	for _, r := range ",()~ a" {
		if _, _, ok := Character(r); ok {
			t.Errorf("the printer has %q", r)
		}
	}
}

func TestMonitorShowsTwoColumns(t *testing.T) {
	m := newMachine(machines.Devices{})
	m.Deposit(3*64+5, 1)
	m.Deposit(3*64+37, 2)
	if got, err := m.Get("tube3-5"); got != 1|2<<20 || err != nil {
		t.Errorf("%#x, %v", got, err)
	}
}

func TestRunningAllocatesNothing(t *testing.T) {
	const loop = "top: /: print\n/: write\n/P back\nback: top-1\nprint: MAG 0,16,0\nwrite: MAG 20,10,4"
	m := assembled(t, loop, machines.Devices{Page: io.Discard, Punch: io.Discard})
	if n := testing.AllocsPerRun(5, func() { m.Run(30) }); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func BenchmarkLoop(b *testing.B) {
	m := assembled(b, "top: T½ x\nTC one\nTN one\n/S x\n/P back\nback: +top-1\nx: +5\n+0\none: +1\n+0", machines.Devices{})
	b.ResetTimer()
	m.Run(int64(b.N))
}
