package mark1

import (
	"bytes"
	"encoding/json"
	"math/big"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/autocode/autocode/machines"
)

func corpusFile(t testing.TB, name string) []byte {
	data, err := os.ReadFile(filepath.Join("../../../shared/corpus/mark1-machine", name))
	if err != nil {
		t.Skip("the corpus is absent:", err)
	}
	return data
}

// A state is one side of a vector. What it does not mention is unchanged.
type state struct {
	C, H                   *line
	A, D, Switches         *string
	DS, Q, Figures, Last   *int
	Store, B, Marker, Drum map[int]line
	Tape                   *[]int
	Punched                []int
	Printed, End           string
}

func (s *state) apply(m *machine) {
	for store, values := range map[*[]line]map[int]line{new(m.store[:]): s.Store, new(m.b[:]): s.B, new(m.markers[:]): s.Marker, new(m.drum[:]): s.Drum} {
		for at, value := range values {
			(*store)[at] = value
		}
	}
	m.c = *s.C
	given(s.H, func(h line) { m.hand = h })
	given(s.A, func(hex string) {
		a, _ := new(big.Int).SetString(hex, 16)
		m.l = a.Uint64() & longMask
		m.m = a.Rsh(a, longBits).Uint64()
	})
	d := uint64(m.d) & longMask
	given(s.D, func(hex string) {
		n, _ := new(big.Int).SetString(hex, 16)
		d = n.Uint64()
	})
	given(s.DS, func(on int) { m.dSigned = on == 1 })
	m.setD(d)
	given(s.Q, func(sign int) { m.q = line(sign) << (lineBits - 1) })
	given(s.Figures, func(on int) { m.printer.inFigures = on == 1 })
	given(s.Last, func(row int) { m.row = byte(row) })
	given(s.Switches, func(on string) { m.stopL, m.stopG = strings.Contains(on, "L"), strings.Contains(on, "G") })
	given(s.Tape, func(tape []int) { m.tape = rowsOf(tape) })
}

func given[T any](field *T, use func(T)) {
	if field != nil {
		use(*field)
	}
}

func rowsOf(numbers []int) []byte {
	rows := []byte{}
	for _, n := range numbers {
		rows = append(rows, byte(n))
	}
	return rows
}

// visible is what a vector can tell of a machine, but for its stores.
func (m *machine) visible() []any {
	return []any{m.c, m.m, m.l, m.d, m.dSigned, m.b, m.q >> (lineBits - 1), m.row, m.markers, m.hand, m.printer.inFigures, string(m.tape)}
}

var endings = map[string]machines.Reason{
	"": machines.Running, "stop": machines.Halted, "loop": machines.Halted, "unassigned": machines.Alarm, "no tape": machines.OutOfTape,
}

func TestVectors(t *testing.T) {
	number := 0
	for text := range bytes.Lines(corpusFile(t, "vectors.jsonl")) {
		number++
		var v struct {
			F             string
			Before, After state
		}
		if err := json.Unmarshal(text, &v); err != nil {
			t.Fatal(err)
		}
		var page, punched bytes.Buffer
		got := &machine{devices: machines.Devices{Page: &page, Punch: &punched}}
		got.printer.carriage, got.printer.column = 1, 1
		v.Before.apply(got)
		want := *got
		v.After.apply(&want)

		stop := got.Run(1)
		if got.printer.carriage == 0 {
			page.WriteString("\r") // which the printer holds back until it sees what follows
		}
		if v.F == "/W" {
			want.l = want.l&^lineMask | got.l&lineMask
		}
		if !reflect.DeepEqual(got.visible(), want.visible()) {
			t.Errorf("line %d, %s: the registers are\n%v, want\n%v", number, v.F, got.visible(), want.visible())
		}
		if got.store != want.store || got.drum != want.drum {
			t.Errorf("line %d, %s: the stores differ", number, v.F)
		}
		if page.String() != v.After.Printed || !bytes.Equal(punched.Bytes(), rowsOf(v.After.Punched)) {
			t.Errorf("line %d: printed %q and punched %v", number, &page, punched.Bytes())
		}
		if stop.Reason != endings[v.After.End] || (stop.Detail == "dead stop") != (v.After.End == "loop") {
			t.Errorf("line %d, %s: %+v, want %q", number, v.F, stop, v.After.End)
		}
	}
}

func TestProofTape(t *testing.T) {
	tape := corpusFile(t, "proof.tape")
	m, page := loaded(t, tape)
	stop := m.Run(10_000)
	if want := (machines.Stop{Reason: machines.Halted, Address: 54, Detail: "dead stop"}); stop != want {
		t.Errorf("%+v, want %+v", stop, want)
	}
	if want := string(corpusFile(t, "proof.out")); page.String() != want {
		t.Errorf("printed\n%q, want\n%q", page, want)
	}
	if clock := m.Clock(); clock.Orders != 3341 || clock.Elapsed != 38_297_520 {
		t.Errorf("%+v, want 3341 orders in 38297520 µs", clock)
	}
	image, err := read(tape)
	if err != nil || image.Title != "PROOF TAPE" {
		t.Errorf("read gives %v", err)
	}
}

func loaded(t testing.TB, tape []byte) (*machine, *bytes.Buffer) {
	t.Helper()
	page := new(bytes.Buffer)
	m := newMachine(machines.Devices{Page: page})
	if err := m.Load(tape); err != nil {
		t.Fatal(err)
	}
	return m, page
}
